//! The tree lab.

mod editor;
mod forms;
mod layout;
mod picture;
mod stage;
#[cfg(test)]
mod tests;
mod things;
mod workings;

use leptos::prelude::*;
use replicaflow::internal::problems::tree::{
    Algorithm, Scenario, Tree,
    generate::{Hops, Recipe, generate},
};

use crate::{
    lab::{Example, Lab, Views, captioned, example_file, game::Game, session::Session},
    widgets::section,
};

const RECIPE: Recipe =
    Recipe { nodes: 14, objects: 1, hops: Hops::Half, most_storage_cost: 20, seed: 1 };
const LARGEST: &str = "5,000 nodes, 100 objects";

fn largest() -> Scenario {
    let description = "The paper's largest case, solved exactly, with objects shared among threads. Zoom in, or find a node by its name.";
    let recipe = Recipe { nodes: 5_000, objects: 100, ..RECIPE };
    Scenario {
        title: Some(LARGEST.into()),
        description: Some(description.into()),
        ..generate(&recipe)
    }
}

impl Lab for Tree {
    const TITLE: &'static str = "Tree";
    const QUESTION: &'static str =
        "Reads travel up to the nearest copy. Where do replicas save most, within the limits?";
    const EXAMPLES: &'static [Example<Self>] = &[
        example_file!("A link overflows", Algorithm::Bchmc, "tree/link-overflows"),
        example_file!("A link that just fits", Algorithm::Bchmc, "tree/link-fits"),
        example_file!("Loose hop limits", Algorithm::Bchmc, "tree/loose-hops"),
        example_file!("Tight hop limits", Algorithm::Bchmc, "tree/tight-hops"),
        example_file!("A tiered science grid", Algorithm::Optimal, "tree/science-grid"),
        example_file!("The greedy repair loses", Algorithm::Bchmc, "tree/greedy-repair-loses"),
        Example::generated("tree/largest", LARGEST, Algorithm::Optimal, largest),
    ];
    const PAPER: &'static str = "Chamkoori, Heidari and Parhizgar, “Cost Optimization of Replicas in Tree Network of \
        Data Grid with QoS and Bandwidth Constraints”";
    const GESTURES: &'static [(&'static str, &'static str)] = &[
        ("Drag a node", "Move its subtree under another node"),
        ("N", "In the drawing, give the selected node a child"),
        ("R", "Place or remove your own replica at the selected node"),
        ("F", "Fold or unfold the selected node"),
        ("Wheel or pinch", "Zoom; drag the background to pan"),
    ];
    const GAME: Option<Game<Self>> = Game::PRACTICE;

    captioned!();

    fn blank() -> Scenario {
        let mut scenario = Scenario::default();
        forms::add_object(&mut scenario);
        forms::add_child(&mut scenario, 0);
        scenario
    }

    fn views(session: Session<Self>) -> Views {
        let editor = editor::Editor::new(session);
        let hint =
            "Click a node to edit it and the link above it, or click any number in the picture.";
        let panel = (
            section(
                "Draw",
                (
                    editor.selection.add_buttons(&[forms::NODE, forms::OBJECT]),
                    editor.selection.inspector(hint),
                ),
            ),
            session.generator("Generate", &forms::RECIPE, RECIPE, generate),
        );
        Views { editor: panel.into_any(), stage: stage::view(session, editor) }
    }
}
