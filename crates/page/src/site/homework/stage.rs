//! A lab's picture of an attempt, with nothing that would give the answer away.

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::{
    error::Result, homework::Attempt, kind::algorithm_named, trace::Timeline,
};

use crate::{
    display_mode::DisplayMode,
    lab::{
        Lab,
        document::{Document, Version},
        history::History,
        opening::Opening,
        session::Session,
    },
    player::Player,
    site::Site,
    workbench::narration,
};

pub struct Stage {
    pub task: String,
    pub cards: AnyView,
    pub narration: AnyView,
    pub player: Player,
}

/// The run to show, and its step.
pub type Position = Signal<(Arc<Timeline>, usize)>;
pub type Show = fn(Site, &dyn Attempt, &str, Position) -> Result<Stage>;

pub fn show<L: Lab>(
    site: Site,
    attempt: &dyn Attempt,
    algorithm: &str,
    position: Position,
) -> Result<Stage> {
    provide_context(DisplayMode { is_embedded: false, is_editable: false });
    let version = Version::<L>::parse(attempt.scenario().into())?;
    let task = L::caption(&version.scenario).1.unwrap_or_default().to_owned();
    let opening = Opening {
        document: Document::new(version, History::default()),
        algorithm: algorithm_named::<L>(Some(algorithm))?,
        settings: attempt.settings(),
        notes: Vec::new(),
    };
    let session = Session::start(opening, site.solver, site.notices);
    // The solver's own run arrives too, and gives way to the student's.
    Effect::new(move || {
        let (timeline, step) = position.get();
        if session.run.get().is_some_and(|run| !Arc::ptr_eq(&run.timeline, &timeline)) {
            session.show_played(timeline, false);
        }
        session.player.seek(step);
    });
    let (player, cards) = (session.player, L::views(session).stage);
    Ok(Stage { task, cards, narration: narration(session.explanation, player), player })
}
