//! The transfers lab.

mod charts;
mod forms;
mod loads;
mod picture;
mod stage;
#[cfg(test)]
mod tests;
mod things;

use leptos::prelude::*;
use replicaflow::internal::problems::transfers::{
    Algorithm, Scenario, Transfers,
    generate::{Pattern, Recipe, generate},
};

use crate::{
    forms::FormSpec,
    lab::{Example, Lab, SEED, Views, captioned, example_file, game::Game, session::Session},
    selection::Selection,
    widgets::section,
};
use forms::{COMPUTE, DATA, IO};

const RECIPE: Recipe = Recipe {
    compute_nodes: 6,
    data: 10,
    io_nodes: 5,
    copies: 2,
    reads: 3,
    pattern: Pattern::HotSpots,
    seed: 1,
};
const LARGEST: &str = "100,000 reads";

fn largest() -> Scenario {
    let recipe = Recipe { compute_nodes: 2_000, data: 20_000, io_nodes: 500, reads: 50, ..RECIPE };
    let description =
        "Two thousand compute nodes read from 500 I/O nodes, a tenth of which are hot spots.";
    Scenario {
        title: Some(LARGEST.into()),
        description: Some(description.into()),
        ..generate(&recipe)
    }
}

impl Lab for Transfers {
    const TITLE: &'static str = "Transfers";
    const QUESTION: &'static str =
        "A node sends or receives one item at a time. Which copy should serve each read, and when?";
    const EXAMPLES: &'static [Example<Self>] = &[
        example_file!("Pass it on", Algorithm::AugmentingPaths, "transfers/pass-it-on"),
        example_file!("Least loaded first loses", Algorithm::Lddf, "transfers/lddf-loses"),
        example_file!("Shared data", Algorithm::AugmentingPaths, "transfers/shared-data"),
        example_file!("A hot spot", Algorithm::FlowSearch, "transfers/hot-spot"),
        example_file!("One busy reader", Algorithm::AugmentingPaths, "transfers/busy-reader"),
        Example::generated("transfers/largest", LARGEST, Algorithm::FlowSearch, largest),
    ];
    const PAPER: &'static str =
        "Liu, Wang and Wu, “Efficient Parallel I/O Scheduling in the Presence of Data Duplication”";
    const GESTURES: &'static [(&'static str, &'static str)] = &[(
        "Drag between two",
        "Connect a data item to a compute node or an I/O node, or part them",
    )];
    const GAME: Option<Game<Self>> = Game::PRACTICE;

    captioned!();

    fn blank() -> Scenario {
        Scenario::default()
    }

    fn settings(
        algorithm: Algorithm,
    ) -> Option<&'static FormSpec<replicaflow::internal::kind::Settings>> {
        (algorithm == Algorithm::Random).then_some(&SEED)
    }

    fn views(session: Session<Self>) -> Views {
        let selection = Selection::new(session.document, forms::ALL);
        let hint = "Drag from a data item to a compute node that reads it, or to an I/O node that holds a \
                    copy. Drag again to part them. Click anything to edit it.";
        let editor = (
            section(
                "Draw",
                (selection.add_buttons(&[COMPUTE, DATA, IO]), selection.inspector(hint)),
            ),
            session.generator("Generate", &forms::RECIPE, RECIPE, generate),
        );
        Views { editor: editor.into_any(), stage: stage::view(session, selection) }
    }
}
