//! A session without its lab's types, so that the site's tools are compiled once for all labs.

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::{
    formats,
    job::Job,
    kind::{
        Settings,
        narration::{Explanation, Method},
    },
};

use super::Site;
use crate::{
    lab::{Example, Lab, opening::USUAL_SETTINGS, session::Session},
    player::Player,
    selection::Tables,
    workbench::Parts,
};

#[derive(Clone, Copy)]
pub struct AnySession {
    pub site: Site,
    pub kind: &'static str,
    pub text: Signal<Arc<str>>,
    /// The same with made-up names, if the lab can make them.
    pub text_without_names: Option<Signal<Arc<str>>>,
    pub title: Signal<Option<String>>,
    /// The name of the example that is open, with the settings that it starts with.
    pub example: Signal<Option<(&'static str, Settings)>>,
    pub algorithm: Signal<&'static str>,
    pub method: Signal<Method>,
    pub tables: Tables,
    pub settings: RwSignal<Settings>,
    pub job: Signal<Job>,
    /// Whether the learner has the move.
    pub is_exercise: RwSignal<bool>,
    pub player: Player,
    pub explanation: Memo<Explanation>,
}

impl AnySession {
    pub fn of<L: Lab>(site: Site, session: Session<L>, parts: &Parts, tables: Tables) -> Self {
        let document = session.document;
        let example = |it: &Example<L>| {
            (it.name, Settings { threads: USUAL_SETTINGS.threads, ..it.settings.clone() })
        };
        Self {
            site,
            kind: L::NAME,
            text: Signal::derive(move || document.version().text),
            text_without_names: L::WITHOUT_NAMES.map(|rename| {
                Signal::derive(move || formats::write::<L>(&rename(&document.scenario())).into())
            }),
            title: Signal::derive(move || L::caption(&document.scenario()).0.map(str::to_owned)),
            example: Signal::derive(move || Example::<L>::of(&document.scenario()).map(example)),
            algorithm: Signal::derive(move || session.algorithm.get().into()),
            method: Signal::derive(move || L::method(session.algorithm.get())),
            tables,
            settings: session.settings,
            job: Signal::derive(move || session.job_for(&document.version())),
            is_exercise: parts.board.is_on,
            player: session.player,
            explanation: parts.explanation,
        }
    }
}
