//! The retrieval lab.

mod disks_panel;
mod edits;
mod examples;
mod finish_times;
mod focus;
mod forms;
mod grid;
mod grid_editor;
mod grid_picture;
mod network;
mod search;
mod stage;
#[cfg(test)]
mod tests;
mod things;

use leptos::prelude::*;
use replicaflow::internal::problems::retrieval::{
    Algorithm, Retrieval, Scenario, generate::generate,
};

use crate::{
    lab::{Example, Lab, Views, captioned, game::Game, session::Session},
    selection::Selection,
    widgets::when,
};
use grid::Grid;

impl Lab for Retrieval {
    const TITLE: &'static str = "Retrieval";
    const QUESTION: &'static str =
        "Each bucket of data has copies on several disks. Which copies give the fastest read?";
    const EXAMPLES: &'static [Example<Self>] = examples::EXAMPLES;
    const PAPER: &'static str = "Altiparmak and Tosun, “Integrated Maximum Flow Algorithm for Optimal Response Time \
        Retrieval of Replicated Data”";
    const GESTURES: &'static [(&'static str, &'static str)] = &[
        ("Drag on the grid", "Use the tool; with Shift, add a range to the query"),
        ("Arrows on the grid", "Move; with Shift, stretch a range"),
        ("Enter on the grid", "Use the tool there"),
        ("Drag a disk", "Move it to another site"),
    ];
    const GAME: Option<Game<Self>> = Game::PRACTICE;

    captioned!();

    fn blank() -> Scenario {
        examples::blank()
    }

    fn algorithm_for(_: &Scenario, present: Algorithm) -> Algorithm {
        if present == Algorithm::FordFulkersonBasic { Algorithm::FordFulkerson } else { present }
    }

    fn views(session: Session<Self>) -> Views {
        let document = session.document;
        // A selected disk is also the one that paints.
        let selection = Selection::new(document, forms::ALL);
        let editor = (
            when(
                move || Grid::exists(&document.scenario()),
                move || grid_editor::view(session, selection),
            ),
            disks_panel::view(session, selection),
            session.generator(
                "The paper's experiments",
                &forms::RECIPE,
                examples::RECIPE,
                generate,
            ),
        );
        Views { editor: editor.into_any(), stage: stage::view(session, selection) }
    }
}
