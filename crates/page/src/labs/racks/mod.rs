//! The racks lab.

mod forms;
mod layout;
mod network;
mod picture;
mod recoveries;
mod stage;
#[cfg(test)]
mod tests;
mod things;

use leptos::prelude::*;
use replicaflow::internal::{
    kind::Settings,
    problems::racks::{
        Algorithm, Racks, Scenario,
        generate::{Recipe, Transfer, generate},
    },
};

use crate::{
    forms::{FormSpec, Store},
    lab::{Example, Lab, SEED, Views, captioned, example_file, game::Game, session::Session},
    selection::Selection,
    widgets::section,
};
use forms::{NODE, RACK, REQUEST};

const RECIPE: Recipe = Recipe {
    racks: 100,
    nodes: 3_500,
    requests: 2_500,
    replicas: 2,
    most_space: 50,
    device_types: 3,
    most_background: 50,
    transfer: Transfer::EveryLink,
    seed: 1,
};
const LARGEST: &str = "3,500 nodes in 100 racks";

fn largest() -> Scenario {
    let description = "The paper's cluster, with 2,500 requests: over eight million pairs, solved exactly. Fail a rack to see what is recovered.";
    Scenario {
        title: Some(LARGEST.into()),
        description: Some(description.into()),
        ..generate(&RECIPE)
    }
}

impl Lab for Racks {
    const TITLE: &'static str = "Racks";
    const QUESTION: &'static str = "Each block needs copies in other racks, readable by a deadline. Which nodes should hold them?";
    const EXAMPLES: &'static [Example<Self>] = &[
        example_file!("The paper's example", Algorithm::Mcmfr, "racks/paper"),
        example_file!("The good nodes are taken", Algorithm::Hqfr, "racks/taken"),
        example_file!("Merging racks", Algorithm::CMcmfr, "racks/merging"),
        example_file!("Two passes overpay", Algorithm::Mcmfr, "racks/overpay"),
        example_file!("Two passes strand a copy", Algorithm::Mcmfr, "racks/strand"),
        Example::generated("racks/largest", LARGEST, Algorithm::Optimal, largest),
    ];
    const PAPER: &'static str = "Lin, Chen and Chang, “QoS-Aware Data Replication for Data-Intensive Applications in \
        Cloud Computing Systems”";
    const GESTURES: &'static [(&'static str, &'static str)] = &[
        ("Drag onto a rack", "Move a node into it, or hang a rack under it"),
        ("Drag onto a node", "Make it a request's home"),
        ("F", "In the drawing, fail the selected node or rack"),
    ];
    const GAME: Option<Game<Self>> = Game::PRACTICE;

    captioned!();

    fn blank() -> Scenario {
        Scenario { replicas: 1, ..Scenario::default() }
    }

    fn algorithm_for(scenario: &Scenario, present: Algorithm) -> Algorithm {
        if scenario.nodes.len() > 200 { Algorithm::Optimal } else { present }
    }

    fn settings(algorithm: Algorithm) -> Option<&'static FormSpec<Settings>> {
        matches!(algorithm, Algorithm::Random | Algorithm::Hadoop).then_some(&SEED)
    }

    fn views(session: Session<Self>) -> Views {
        let (document, selection) =
            (session.document, Selection::new(session.document, forms::ALL));
        let hint = "Click anything in the picture to edit it, or drag it to move it. A selected request lights up the nodes that meet its deadline.";
        let draw = (
            selection.add_buttons(&[RACK, NODE, REQUEST]),
            selection.inspector(hint),
            document.bind(&forms::REPLICAS).fields(0),
        );
        let editor = (
            section("Draw", draw),
            session.generator("The paper's cluster", &forms::RECIPE, RECIPE, generate),
        );
        Views { editor: editor.into_any(), stage: stage::view(session, selection) }
    }
}
