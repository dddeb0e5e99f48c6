//! The "What if" panel. Each question is asked again whenever the scenario changes.

mod algorithms;
mod failures;
mod levers;
mod pin;
mod retrieval;
mod side_by_side;
mod sweep;

use leptos::prelude::*;

use super::{desk::Desk, stream::Stream};
use crate::{
    problems::{Kind, retrieval::Retrieval, what_if::Summary},
    ui::widgets::{keyed, switch},
    what_if::{Question, Row},
    worker::Job,
};
pub use levers::Levers;

/// Edits come in bursts.
const DELAY_MS: i32 = 200;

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
    desk: Desk,
    levers: Levers,
    tab: RwSignal<Tab>,
    pinned: RwSignal<Option<Job>>,
}

impl WhatIf {
    pub fn new(desk: Desk, levers: Levers) -> Self {
        Self { desk, levers, tab: RwSignal::new(Tab::Failures), pinned: RwSignal::default() }
    }

    pub fn view(self) -> AnyView {
        let mut tabs = vec![
            (Tab::Failures, "Failures"),
            (Tab::Suggest, "Suggest"),
            (Tab::Pin, "Pin"),
            (Tab::Algorithms, "Compare"),
            (Tab::Sweep, "Sweep"),
            (Tab::Schemes, "Schemes"),
        ];
        tabs.retain(|it| {
            self.desk.kind == Retrieval::NAME || !matches!(it.0, Tab::Suggest | Tab::Schemes)
        });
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
                let threads = request.0.settings.threads;
                stream.start(self.desk.site.explorer, "what_if", request, threads, DELAY_MS)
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
        self.ask(move || Some((self.desk.job.get(), question())))
    }

    /// Makes a change to the scenario, and shows before and after.
    fn try_out(self, change: impl FnOnce()) {
        self.pinned.set(Some(self.desk.job.get_untracked()));
        self.desk.player.seek(usize::MAX);
        change();
        self.tab.set(Tab::Pin);
    }
}

/// The rows of one sort.
macro_rules! rows {
    ($stream:expr, $sort:ident) => {
        $stream.rows.with(|rows| {
            let wanted = |row: &_| match row {
                $crate::what_if::Row::$sort(it) => Some(it.clone()),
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
