//! The workload lab.

mod bins;
mod charts;
mod editor;
mod forms;
mod hypergraph;
mod matrix;
mod outline;
mod picture;
mod stage;
#[cfg(test)]
mod tests;
mod things;

use leptos::prelude::*;
use replicaflow::internal::{
    amount::Amount,
    formats::hmetis,
    kind::Settings,
    problems::workload::{
        Algorithm, Scenario, Workload,
        generate::{Recipe, Schema, generate},
    },
};

use crate::{
    forms::{FormSpec, Store},
    lab::{Example, Lab, SEED, Views, captioned, example_file, game::Game, session::Session},
    widgets::section,
};

const RECIPE: Recipe = Recipe {
    schema: Schema::Snowflake,
    items: 2_000,
    queries: 4_000,
    smallest_query: 3,
    largest_query: 11,
    density: 2,
    filled: 20,
    partitions: 40,
    seed: 1,
};
const LARGEST: &str = "4,000 queries on a snowflake";

fn largest() -> Scenario {
    let description =
        "One copy of everything fills 20 partitions. Watch the spans fall as copies fill 20 more.";
    Scenario {
        title: Some(LARGEST.into()),
        description: Some(description.into()),
        ..generate(&RECIPE)
    }
}

impl Lab for Workload {
    const TITLE: &'static str = "Workload";
    const QUESTION: &'static str =
        "A query's span is the partitions that it must visit. Where do copies cut spans most?";
    const EXAMPLES: &'static [Example<Self>] = &[
        example_file!("Eight items, four partitions", Algorithm::Lmbr, "workload/eight-items"),
        example_file!("A snowflake schema", Algorithm::Pra, "workload/snowflake"),
        example_file!("Skewed sizes", Algorithm::Lmbr, "workload/skewed"),
        example_file!("One spare partition", Algorithm::Ds, "workload/dense-core"),
        example_file!("No room to spare", Algorithm::Hpa, "workload/no-room"),
        example_file!("Greedy gets stuck", Algorithm::Best, "workload/local-trap"),
        example_file!("Three copies anyway", Algorithm::PraThreeWay, "workload/three-copies"),
        Example::generated("workload/largest", LARGEST, Algorithm::Lmbr, largest),
    ];
    const PAPER: &'static str = "Kayyoor, Deshpande and Khuller, “Data Placement and Replica Selection for Improving \
        Co-location in Distributed Environments”";
    const GESTURES: &'static [(&'static str, &'static str)] = &[
        ("Drag to a partition", "Copy an item there; or move a copy, or with Shift copy it"),
        ("Drag out of a partition", "Remove the copy"),
        ("1 to 9", "In the drawing, add or remove the selected item's copy in that partition"),
    ];
    const GAME: Option<Game<Self>> = Game::PRACTICE;

    captioned!();

    fn blank() -> Scenario {
        Scenario { partitions: Some(3), capacity: Some(Amount::whole(3)), ..Scenario::default() }
    }

    fn complete(scenario: &mut Scenario) -> Option<String> {
        if scenario.partitions.is_some() && scenario.capacity.is_some() {
            return None;
        }
        let (partitions, capacity) = scenario.suggest_room();
        let room = (
            *scenario.partitions.get_or_insert(partitions),
            *scenario.capacity.get_or_insert(capacity),
        );
        Some(format!(
            "the room is not given, so it starts with {} partitions of {}",
            room.0, room.1
        ))
    }

    fn is_same_problem(a: &Scenario, b: &Scenario) -> bool {
        (a.partitions, a.capacity, &a.queries, a.items.len())
            == (b.partitions, b.capacity, &b.queries, b.items.len())
            && a.items.iter().zip(&b.items).all(|(a, b)| a.id == b.id && a.size == b.size)
    }

    fn settings(algorithm: Algorithm) -> Option<&'static FormSpec<Settings>> {
        Some(if algorithm == Algorithm::Best { &forms::EFFORT } else { &SEED })
    }

    fn views(session: Session<Self>) -> Views {
        let (document, editor) = (session.document, editor::Editor::new(session));
        let hint = "Click an item to size it. Click a query's name to weigh it, and to see how it is covered.";
        let export = session
            .export_button("Save as hMETIS", |scenario| Ok(("hgr", hmetis::write(scenario)?)));
        let panel = (
            section("Room", document.bind(&forms::ROOM).fields(0)),
            section(
                "Draw",
                (
                    editor.selection.add_buttons(&[forms::ITEM, forms::QUERY]),
                    editor.selection.inspector(hint),
                ),
            ),
            session.generator("Generate", &forms::RECIPE, RECIPE, generate),
            section(
                "Files",
                (
                    view! { <p class="hint">"Open takes JSON, hMETIS (.hgr) and a CSV log of queries."</p> },
                    export,
                ),
            ),
        );
        Views { editor: panel.into_any(), stage: stage::view(session, editor) }
    }
}
