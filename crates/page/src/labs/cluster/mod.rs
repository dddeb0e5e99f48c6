//! The cluster lab.

mod conversions;
mod edits;
mod export;
mod forms;
mod layout;
mod picture;
mod risks;
mod rival;
mod stacks;
mod stage;
#[cfg(test)]
mod tests;
mod things;

use leptos::prelude::*;
use replicaflow::internal::problems::{
    AnyScenario,
    cluster::{
        Algorithm, Cluster, Scenario,
        generate::{Recipe, generate},
    },
};

use crate::{
    actions::Action,
    forms::Store,
    lab::{Example, Lab, SiteServices, Views, captioned, example_file, session::Session},
    selection::Selection,
    widgets::section,
};
use forms::{GROUP, NODE, SHARD};

const LARGEST: &str = "100,000 shards on 200 nodes";

fn largest() -> Scenario {
    let description = "Twenty nodes have joined, and every shard has its own size. The plan moves the fewest copies, and of those the smallest.";
    Scenario {
        title: Some(LARGEST.into()),
        description: Some(description.into()),
        ..generate(&Recipe::LARGEST)
    }
}

impl Lab for Cluster {
    const TITLE: &'static str = "Cluster";
    const QUESTION: &'static str =
        "What would a failure cost this cluster, and which fewest moves even it out?";
    const EXAMPLES: &'static [Example<Self>] = &[
        example_file!("Three new brokers", Algorithm::Optimal, "cluster/new-brokers"),
        example_file!("One copy makes way", Algorithm::Optimal, "cluster/chain"),
        example_file!("Where greedy loses", Algorithm::Optimal, "cluster/greedy"),
        example_file!("A host is down", Algorithm::Optimal, "cluster/host-down"),
        example_file!("Leaders after a restart", Algorithm::Leaders, "cluster/leaders"),
        Example::generated("cluster/largest", LARGEST, Algorithm::Optimal, largest),
    ];
    const PAPER: &'static str = "the minimum-cost flows of the racks lab and the colouring of the transfers lab, with a placement to start from";
    const GESTURES: &'static [(&'static str, &'static str)] = &[
        ("Stop or Drain, then click", "Stop or drain a node or a whole domain, or bring it back"),
        ("Add, then click", "Add a node beside that one, or to that domain"),
        ("Weigh, then drag", "Up gives a node a larger share, and down a smaller one"),
        ("S, D, + and −", "In the drawing, stop, drain or reweigh what is selected"),
    ];
    const WITHOUT_NAMES: Option<fn(&Scenario) -> Scenario> = Some(conversions::without_names);

    captioned!();

    fn blank() -> Scenario {
        Scenario::default()
    }

    fn algorithm_for(_: &Scenario, _: Algorithm) -> Algorithm {
        Algorithm::Optimal
    }

    fn views(session: Session<Self>) -> Views {
        let (document, selection) =
            (session.document, Selection::new(session.document, forms::ALL));
        let hint =
            "Click a node or a copy in the picture to edit it. The Table has the groups' rules.";
        let to_retrieval = use_context::<SiteServices>().map(|site| {
            let open = move || {
                site.open.run(AnyScenario::Retrieval(conversions::as_retrieval(&document.peek())))
            };
            Action::new("Open in Retrieval", &[], icondata_lu::LuArrowRight.data, open)
                .labelled_button()
        });
        let editor = (
            section("Plan", (document.bind(&forms::AIM).fields(0), export::view(session))),
            section(
                "Change",
                (
                    selection.add_buttons(&[NODE, GROUP, SHARD]),
                    selection.inspector(hint),
                    to_retrieval,
                ),
            ),
            session.generator(
                "A made-up cluster",
                &forms::RECIPE,
                Recipe {
                    nodes: 27,
                    new_nodes: 3,
                    racks: 3,
                    groups: 6,
                    shards: 300,
                    ..Recipe::LARGEST
                },
                generate,
            ),
        );
        Views { editor: editor.into_any(), stage: stage::view(session, selection) }
    }
}
