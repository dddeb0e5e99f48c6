//! The "What if" panel. Each question is asked again whenever the scenario changes.

mod algorithms;
mod controls;
mod failures;
mod pin;
mod retrieval;
mod side_by_side;
mod sweep;

use leptos::prelude::*;
use replicaflow::internal::{
    job::Job,
    kind::{Kind, what_if::Summary},
    problems::retrieval::Retrieval,
    what_if::{Question, Row},
};

use super::{any_session::AnySession, stream::Stream};
use crate::{
    solver::cores,
    widgets::{keyed, switch},
};
pub use controls::ScenarioControls;

/// Edits come in bursts.
const DELAY_MS: i32 = 200;
/// The failures of a smaller scenario are all tried before the solver with threads has arrived.
const LEAST_BYTES_FOR_THREADS: usize = 200_000;

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Failures,
    Suggest,
    Pin,
    Algorithms,
    Sweep,
    Schemes,
}

/// It outlives its view, so that a pin is still there after a look at the explanation.
#[derive(Clone, Copy)]
pub struct WhatIf {
    session: AnySession,
    controls: ScenarioControls,
    tab: RwSignal<Tab>,
    pinned: RwSignal<Option<Job>>,
}

impl WhatIf {
    pub fn new(session: AnySession, controls: ScenarioControls) -> Self {
        let first = Self::tabs(session, controls).first().map_or(Tab::Pin, |&(tab, _)| tab);
        Self { session, controls, tab: RwSignal::new(first), pinned: RwSignal::default() }
    }

    /// The questions that the lab's kind can answer.
    fn tabs(session: AnySession, controls: ScenarioControls) -> Vec<(Tab, &'static str)> {
        let is_retrieval = session.kind == Retrieval::NAME;
        let tabs = [
            (Tab::Failures, "Failures", controls.can_fail),
            (Tab::Suggest, "Suggest", is_retrieval),
            (Tab::Pin, "Pin", controls.choice_headings != [""; 2]),
            (Tab::Algorithms, "Compare", controls.can_compare),
            (Tab::Sweep, "Sweep", controls.can_sweep),
            (Tab::Schemes, "Schemes", is_retrieval),
        ];
        tabs.into_iter()
            .filter_map(|(tab, label, is_offered)| is_offered.then_some((tab, label)))
            .collect()
    }

    pub fn has_questions(self) -> bool {
        !Self::tabs(self.session, self.controls).is_empty()
    }

    pub fn view(self) -> AnyView {
        let tabs = Self::tabs(self.session, self.controls);
        let content = move |tab| match tab {
            Tab::Failures => failures::view(self),
            Tab::Suggest => retrieval::suggestions(self),
            Tab::Pin => pin::view(self),
            Tab::Algorithms => algorithms::view(self),
            Tab::Sweep => sweep::view(self),
            Tab::Schemes => retrieval::schemes(self),
        };
        view! {
            <section class="what-if" aria-label="What if">
                {switch("Question", &tabs, self.tab)}
                {keyed(move || self.tab.get(), content)}
            </section>
        }
        .into_any()
    }

    /// The rows that answer whatever `asked` gives, and their status line.
    fn ask(
        self,
        asked: impl Fn() -> Option<(Job, Question)> + Send + Sync + 'static,
    ) -> (Stream<Row>, AnyView) {
        let (stream, asked) = (Stream::new(), Memo::new(move |_| asked()));
        let start = move || match asked.get() {
            Some(request) => {
                let threads = threads_for(&request);
                stream.start(self.session.site.explorer, "what_if", request, threads, DELAY_MS)
            }
            None => stream.clear(),
        };
        Effect::new(start);
        let counts = Signal::derive(move || match stream.rows.read().as_slice() {
            [Row::Expect(all), rest @ ..] => Some((rest.len(), *all)),
            _ => None,
        });
        (stream, stream.status(counts, Some(Callback::new(move |()| untrack(start)))))
    }

    fn ask_now(
        self,
        question: impl Fn() -> Question + Send + Sync + 'static,
    ) -> (Stream<Row>, AnyView) {
        self.ask(move || Some((self.session.job.get(), question())))
    }

    /// Makes a change to the scenario, and shows before and after.
    fn try_out(self, change: impl FnOnce()) {
        self.pinned.set(Some(self.session.job.get_untracked()));
        self.session.player.seek(usize::MAX);
        change();
        self.tab.set(Tab::Pin);
    }
}

fn threads_for((job, question): &(Job, Question)) -> usize {
    let is_shared =
        matches!(question, Question::Failures { .. }) && job.text.len() >= LEAST_BYTES_FOR_THREADS;
    if is_shared && job.settings.threads == 1 { cores() } else { job.settings.threads }
}

/// The rows of one variant.
macro_rules! rows {
    ($stream:expr, $variant:ident) => {
        $stream.rows.with(|rows| {
            let wanted = |row: &_| match row {
                replicaflow::internal::what_if::Row::$variant(it) => Some(it.clone()),
                _ => None,
            };
            rows.iter().filter_map(wanted).collect::<Vec<_>>()
        })
    };
}
use rows;

/// The objective's terms, or why there are none.
fn result(summary: &Summary) -> AnyView {
    let terms: Vec<_> =
        summary.measures.iter().filter(|it| it.is_objective).map(|it| it.text()).collect();
    match &summary.reason {
        Some(reason) if terms.is_empty() => {
            view! { <span class="failure" title=reason.clone()>"No answer"</span> }.into_any()
        }
        _ => terms.join(" · ").into_any(),
    }
}

/// The heading over [`result`]s.
fn objective<'a>(mut summaries: impl Iterator<Item = &'a Summary>) -> String {
    let measures =
        summaries.find(|it| !it.measures.is_empty()).into_iter().flat_map(|it| &it.measures);
    let labels: Vec<_> =
        measures.filter(|it| it.is_objective).map(|it| it.label.as_str()).collect();
    if labels.is_empty() { "Result".into() } else { labels.join(" · ") }
}
