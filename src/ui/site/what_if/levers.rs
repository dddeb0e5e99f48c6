//! What the questions need of a lab, without its types.

use std::any::Any;

use leptos::prelude::*;
use strum::VariantArray;

use crate::{
    problems::{
        algorithm_named, retrieval,
        what_if::{Parameter, Sort},
    },
    ui::{document::Version, forms::Store, lab::Lab, session::Session},
    what_if::parameters,
    worker::Job,
};

#[derive(Clone, Copy)]
pub struct Levers {
    pub choice_headings: [&'static str; 2],
    /// Each algorithm's name and label.
    pub algorithms: fn() -> Vec<(&'static str, &'static str)>,
    pub parameters: Signal<Vec<Parameter>>,
    pub sorts: Signal<Vec<Sort>>,
    /// Takes a sort and an index.
    pub fail: Callback<(usize, usize)>,
    pub apply: Callback<retrieval::Edit>,
    /// Goes back to a job's scenario, algorithm and settings.
    pub restore: Callback<Job>,
}

impl Levers {
    pub fn of<L: Lab>(session: Session<L>) -> Self {
        let document = session.document;
        let apply = move |edit: retrieval::Edit| {
            document.edit(|it| {
                (it as &mut dyn Any).downcast_mut().into_iter().for_each(|it| edit.apply(it))
            });
        };
        let restore = move |job: Job| {
            algorithm_named::<L>(Some(&job.algorithm))
                .into_iter()
                .for_each(|it| session.algorithm.set(it));
            session.settings.update(|it| {
                *it = crate::problems::Settings { threads: it.threads, ..job.settings }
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
            parameters: Signal::derive(move || parameters::<L>(&document.scenario())),
            sorts: Signal::derive(move || L::sorts(&document.scenario())),
            fail: Callback::new(move |(sort, index)| {
                document.edit(|it| *it = L::fail(it, sort, index))
            }),
            apply: Callback::new(apply),
            restore: Callback::new(restore),
        }
    }

    pub fn label_of(self, algorithm: &str) -> &'static str {
        (self.algorithms)().into_iter().find(|it| it.0 == algorithm).map_or("", |it| it.1)
    }
}
