//! Finding one's way in a picture of any size: what a step names, what a thing is and what happens to
//! it, and where it is. Every lab's overview and close-up share one.

mod finder;
mod views;

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    kind::narration::spans,
    trace::Replay,
    wording::{capitalised, shortened},
};
use web_time::Instant;

use crate::{
    browser,
    lab::{
        Lab,
        run::Run,
        session::{Session, Shown},
    },
    order::OrderBy,
    scene::{Camera, Guide, Key, Subject},
    selection::Selection,
};

/// How long a search of the run goes on before the page gets a frame.
const SEARCH_SLICE_MS: u128 = 12;

pub type Event<L> = <<L as replicaflow::internal::kind::Kind>::Problem as Replay>::Event;

/// What a lab knows of its things. A thing's [`Key`] is its noun and its row in the scenario.
pub trait Things: Lab {
    /// Each noun as keys have it, and as people read it. The camera follows the earlier by preference.
    const NOUNS: &'static [(&'static str, &'static str)];

    /// `None` past the last of its noun.
    fn name(run: &Run<Self>, key: Key) -> Option<String>;

    /// A few words on a thing that has a name, at the step on show.
    fn state(shown: &Shown<Self>, key: Key) -> String;

    /// A test of whether an event concerns a thing that has a name.
    fn involving(run: &Run<Self>, key: Key) -> impl Fn(&Event<Self>) -> bool;

    /// Whether there are too many things to name them all at once, so that a close-up is needed.
    fn is_crowded(problem: &Self::Problem) -> bool;
}

#[derive(Clone, Copy)]
pub struct Explorer {
    pub guide: Guide,
    pub camera: Camera,
    pub is_crowded: Memo<bool>,
    chosen: Memo<Option<Key>>,
    nouns: &'static [(&'static str, &'static str)],
    follows: RwSignal<bool>,
    find: Callback<String, Vec<(Key, String)>>,
    /// Goes to the chosen thing's next step or, with false, to its previous one.
    jump: Callback<bool>,
    /// Why the last jump went nowhere.
    remark: RwSignal<&'static str>,
}

/// The things that a sentence names, each once.
pub fn named_in<L: Things>(sentence: &str) -> Vec<Subject> {
    let mut subjects: Vec<Subject> = Vec::new();
    for span in spans(sentence) {
        let known = |(noun, index)| Some((L::NOUNS.iter().find(|it| it.0 == noun)?.0, index));
        let key = span.thing.and_then(known).filter(|&key| subjects.iter().all(|it| it.key != key));
        subjects.extend(key.map(|key| Subject { key, name: span.text.into(), is_chosen: false }));
    }
    subjects
}

/// The rows of those of `subjects` that have this noun.
pub fn rows_of<'a>(subjects: &'a [Subject], noun: &'a str) -> impl Iterator<Item = u32> + Clone {
    subjects.iter().filter(move |it| it.key.0 == noun).map(|it| it.key.1 as u32)
}

/// The first `most` different ones, in the order in which they come.
pub fn first_few(most: usize, candidates: impl IntoIterator<Item = u32>) -> Vec<u32> {
    let (mut few, mut candidates) = (Vec::new(), candidates.into_iter());
    while let Some(next) = candidates.next().filter(|_| few.len() < most) {
        few.extend(Some(next).filter(|next| !few.contains(next)));
    }
    few
}

/// "Disk d4".
fn title<L: Things>(run: &Run<L>, key: Key) -> Option<String> {
    let &(_, noun) = L::NOUNS.iter().find(|it| it.0 == key.0)?;
    Some(format!("{} {}", capitalised(noun), shortened(&L::name(run, key)?, 60)))
}

impl Explorer {
    pub fn new<L: Things>(session: Session<L>, selection: Selection<L>) -> Self {
        let is_known =
            move |&key: &Key| session.run.get().is_some_and(|run| title(&run, key).is_some());
        let chosen = Memo::new(move |_| selection.only().filter(is_known));
        let subjects = Memo::new(move |_| {
            let mut subjects = named_in::<L>(&session.explanation.read().narration);
            if let (Some(key), Some(run)) = (chosen.get(), session.run.get()) {
                let name = shortened(&L::name(&run, key).unwrap_or_default(), 40);
                subjects.retain(|it| it.key != key);
                subjects.insert(0, Subject { key, name, is_chosen: true });
            }
            subjects
        });
        let describe = move |key| {
            let shown = session.shown.get()?;
            Some(format!("{}: {}", title(&shown.run, key)?, L::state(&shown, key)))
        };
        let (camera, remark) = (Camera::new(session.document.loads), RwSignal::new(""));
        let jump = move |is_forward| {
            let (Some(key), Some(run)) = untrack(|| (chosen.get(), session.run.get())) else {
                return;
            };
            spawn_local(async move {
                let found =
                    step_involving(&run, key, untrack(|| session.player.step()), is_forward).await;
                if session
                    .run
                    .try_get_untracked()
                    .flatten()
                    .is_some_and(|now| Arc::ptr_eq(&now, &run))
                {
                    match found {
                        Some(step) => session.player.seek(step),
                        None => remark.set(if is_forward {
                            "No later step."
                        } else {
                            "No earlier step."
                        }),
                    }
                }
            });
        };
        let explorer = Self {
            guide: Guide {
                subjects,
                describe: Callback::new(describe),
                choose: Callback::new(move |key| selection.set(key)),
            },
            is_crowded: Memo::new(move |_| {
                session.run.get().is_some_and(|run| L::is_crowded(&run.problem))
            }),
            nouns: L::NOUNS,
            follows: RwSignal::new(false),
            find: Callback::new(move |text: String| {
                session.run.get().map_or(Vec::new(), |run| finder::matches(&run, &text))
            }),
            jump: Callback::new(jump),
            camera,
            chosen,
            remark,
        };
        Effect::watch(
            move || (session.player.step(), chosen.get()),
            move |_, _, _| remark.set(""),
            false,
        );
        // With something chosen, that is what the camera follows.
        let follow = move |&(follows, _): &(bool, usize), _: Option<&_>, _| {
            if follows {
                camera.seek(explorer.focus());
            }
        };
        Effect::watch(move || (explorer.follows.get(), session.player.step()), follow, false);
        explorer
    }

    /// What the camera should go to, best first: the chosen thing, and then the step's by their nouns.
    fn focus(self) -> Vec<Key> {
        let mut subjects = self.guide.subjects.get_untracked();
        let rank = |key: Key| self.nouns.iter().position(|it| it.0 == key.0).unwrap_or(0) as f64;
        subjects.order_by(|it| if it.is_chosen { -1.0 } else { rank(it.key) });
        subjects.into_iter().map(|it| it.key).collect()
    }

    pub fn subjects(self) -> Vec<Subject> {
        self.guide.subjects.get()
    }
}

async fn step_involving<L: Things>(
    run: &Run<L>,
    key: Key,
    from: usize,
    is_forward: bool,
) -> Option<usize> {
    let (test, timeline) = (L::involving(run, key), &run.timeline);
    let (mut within, mut slice) = (from, Instant::now());
    loop {
        let (steps, stretch) = timeline.steps_where::<L::Problem>(within, &test);
        let mut steps = steps.into_iter();
        let found =
            if is_forward { steps.find(|&it| it > from) } else { steps.rfind(|&it| it < from) };
        if found.is_some() {
            return found;
        }
        within = if is_forward { stretch.end } else { stretch.start.checked_sub(1)? };
        if within > timeline.last_step() {
            return None;
        }
        if slice.elapsed().as_millis() > SEARCH_SLICE_MS {
            browser::pause(0).await;
            slice = Instant::now();
        }
    }
}
