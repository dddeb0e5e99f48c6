//! The network lab.

mod arcs;
mod arranging;
mod close_up;
mod editor;
mod edits;
mod forms;
mod geometry;
mod layout;
mod nodes;
mod picture;
mod routing;
mod stage;
#[cfg(test)]
mod tests;
mod things;
mod typing;
mod workings;

use leptos::prelude::*;
use replicaflow::internal::{
    error::Result,
    formats::{dimacs_out, dot_out},
    kind::{Kind, Settings},
    problems::network::{Algorithm, Arc, Network, Node, Scenario},
};

use crate::{
    forms::{FormSpec, Store},
    lab::{Example, Lab, Views, captioned, example_file, game::Game, session::Session},
    widgets::{section, when},
};

fn has_costs(scenario: &Scenario) -> bool {
    scenario.arcs.iter().any(|arc: &Arc| !arc.cost.is_zero())
}

/// The first cost that is typed would otherwise be ignored by a maximum-flow method.
fn heed_new_costs(session: Session<Network>) {
    let Session { document, algorithm, .. } = session;
    Effect::new(move |before: Option<(u32, bool)>| {
        let (loads, has_costs) = (document.loads.get(), has_costs(&document.scenario()));
        if has_costs
            && before == Some((loads, false))
            && !algorithm.get_untracked().minimises_cost()
        {
            algorithm.set(Network::algorithm_for(&document.peek(), algorithm.get_untracked()));
        }
        (loads, has_costs)
    });
}

impl Lab for Network {
    const TITLE: &'static str = "Network";
    const QUESTION: &'static str =
        "Each arc carries only so much. How much can get through the network, and how cheaply?";
    const EXAMPLES: &'static [Example<Self>] = &[
        example_file!("A first network", Algorithm::EdmondsKarp, "network/first"),
        example_file!("Changing your mind", Algorithm::EdmondsKarp, "network/back-arc"),
        example_file!("Ford-Fulkerson's slow case", Algorithm::FordFulkerson, "network/slow-paths"),
        example_file!("Matching people to jobs", Algorithm::Dinic, "network/matching"),
        Example {
            settings: Settings { global_relabel: false, ..Settings::DEFAULT },
            ..example_file!("Where the gap rule pays", Algorithm::PushRelabel, "network/gap")
        },
        example_file!(
            "Assigning work at least cost",
            Algorithm::ShortestPaths,
            "network/assignment"
        ),
        example_file!("From mills to towns", Algorithm::NetworkSimplex, "network/transport"),
        example_file!("A pivot round a cycle", Algorithm::NetworkSimplex, "network/pivot"),
        example_file!("A negative cycle", Algorithm::CycleCancelling, "network/negative-cycle"),
    ];
    const PAPER: &'static str =
        "the textbook methods of Ford and Fulkerson, Dinic, Goldberg and Tarjan, and others";
    const GESTURES: &'static [(&'static str, &'static str)] = &[
        ("N", "In the drawing, add a node"),
        ("A", "Start an arc at the selected node; again, to end it at another"),
        ("S and T", "Make the selected node the source or the sink"),
        ("Shift+S and Shift+T", "Make it one of several sources or sinks"),
        ("U", "Make the selected arc undirected, or directed again"),
        ("Enter", "Edit the selected name or capacity in place"),
        ("0 to 9", "Type the selected arc's capacity"),
        ("Ctrl+Arrows", "Move the selected nodes"),
        ("Wheel or pinch", "Zoom; the middle button or two fingers pan"),
    ];
    const GAME: Option<Game<Self>> = Game::PRACTICE;

    captioned!();

    fn blank() -> Scenario {
        Scenario::default()
    }

    /// A drawing may have its source before it has its sink.
    fn admit(scenario: &Scenario) -> Result<()> {
        let [sources, sinks] = scenario.terminals();
        let is_known = |id: &&String| scenario.nodes.iter().any(|node| node.id == **id);
        if sources.is_empty() != sinks.is_empty() && sources.iter().chain(&sinks).all(is_known) {
            let mut unfinished = scenario.clone();
            unfinished.set_terminals(Default::default());
            return Self::validate(&unfinished).map(drop);
        }
        Self::validate(scenario).map(drop)
    }

    fn is_same_problem(a: &Scenario, b: &Scenario) -> bool {
        let alike =
            |(a, b): (&Node, &Node)| (&a.id, a.supply, a.capacity) == (&b.id, b.supply, b.capacity);
        (a.terminals(), a.surplus, &a.arcs, a.nodes.len())
            == (b.terminals(), b.surplus, &b.arcs, b.nodes.len())
            && a.nodes.iter().zip(&b.nodes).all(alike)
    }

    fn algorithm_for(scenario: &Scenario, present: Algorithm) -> Algorithm {
        match has_costs(scenario) {
            _ if scenario.arcs.is_empty() => present,
            _ if scenario.arcs.len() > 5_000 => Algorithm::Fast,
            true if !present.minimises_cost() => Algorithm::ShortestPaths,
            false if present.minimises_cost() && present != Algorithm::Fast => {
                Algorithm::EdmondsKarp
            }
            _ => present,
        }
    }

    fn settings(algorithm: Algorithm) -> Option<&'static FormSpec<Settings>> {
        algorithm.has_switches().then_some(&forms::SWITCHES)
    }

    fn views(session: Session<Self>) -> Views {
        heed_new_costs(session);
        let editor = editor::Editor::new(session);
        let export = session.export_button("Save as DIMACS", |scenario| {
            Ok((dimacs_out::extension(scenario), dimacs_out::write(scenario)?))
        });
        let drawing =
            session.export_button("Save as DOT", |scenario| Ok(("dot", dot_out::write(scenario))));
        let has_supplies =
            move || session.document.scenario().nodes.iter().any(|it| !it.supply.is_zero());
        let supplies =
            move || section("Supplies", session.document.bind(&forms::SURPLUS).fields(0));
        let panel = (
            section("Type arcs", editor.typing()),
            section("Selection", editor.selection.inspector("Select a node in the drawing to make it the source or the sink, or to give it a supply or a limit; or an arc, to give it a cost or make it undirected. The Table has them all.")),
            when(has_supplies, supplies),
            section("Files", (view! { <p class="hint">"Open takes JSON, DIMACS, DOT, GraphML, edge lists, matrices, tables and workbooks."</p> }, export, drawing)),
        );
        Views { editor: panel.into_any(), stage: stage::view(session, editor) }
    }
}
