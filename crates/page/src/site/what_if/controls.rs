//! What the questions need of a lab, without its types.

use leptos::prelude::*;
use replicaflow::internal::{
    job::Job,
    kind::{
        algorithm_named,
        what_if::{FailureMode, Parameter},
    },
    what_if::parameters,
};
use strum::VariantArray;

use crate::{
    forms::Store,
    lab::{Lab, document::Version, session::Session},
};

#[derive(Clone, Copy)]
pub struct ScenarioControls {
    pub choice_headings: [&'static str; 2],
    /// Each algorithm's name and label.
    pub algorithms: fn() -> Vec<(&'static str, &'static str)>,
    pub can_compare: bool,
    pub can_fail: bool,
    pub can_sweep: bool,
    pub parameters: Signal<Vec<Parameter>>,
    pub failure_modes: Signal<Vec<FailureMode>>,
    /// Takes a mode and an index.
    pub fail: Callback<(usize, usize)>,
    /// Goes back to a job's scenario, algorithm and settings.
    pub restore: Callback<Job>,
}

impl ScenarioControls {
    pub fn of<L: Lab>(session: Session<L>) -> Self {
        let (document, example) = (session.document, L::EXAMPLES[0].scenario());
        let restore = move |job: Job| {
            algorithm_named::<L>(Some(&job.algorithm))
                .into_iter()
                .for_each(|it| session.algorithm.set(it));
            session.settings.update(|it| {
                *it = replicaflow::internal::kind::Settings { threads: it.threads, ..job.settings }
            });
            Version::<L>::parse(job.text.into())
                .into_iter()
                .for_each(|version| document.commit(version));
        };
        Self {
            choice_headings: L::CHOICE_HEADINGS,
            algorithms: || {
                L::Algorithm::VARIANTS.iter().map(|&it| (it.into(), L::method(it).label)).collect()
            },
            can_compare: !L::QUICKEST_FIRST.is_empty(),
            can_fail: !L::failure_modes(&example).is_empty(),
            can_sweep: !L::parameters(&example).is_empty(),
            parameters: Signal::derive(move || parameters::<L>(&document.scenario())),
            failure_modes: Signal::derive(move || L::failure_modes(&document.scenario())),
            fail: Callback::new(move |(mode, index)| {
                document.edit(|it| *it = L::fail(it, mode, index))
            }),
            restore: Callback::new(restore),
        }
    }

    pub fn label_of(self, algorithm: &str) -> &'static str {
        (self.algorithms)()
            .into_iter()
            .find(|&(name, _)| name == algorithm)
            .map_or("", |(_, label)| label)
    }
}
