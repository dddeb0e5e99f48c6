//! Nodes and arcs as things to find and ask about.

use replicaflow::internal::{
    amount::Total,
    flow_engine::{Edge, Node},
    problems::network::{Event, Network, Problem, View},
    wording::counted,
};

use super::{
    forms::{ARC, NODE},
    layout,
};
use crate::{
    explorer::Things,
    lab::{run::Run, session::Shown},
    scene::Key,
};

impl Things for Network {
    const NOUNS: &'static [(&'static str, &'static str)] = &[(NODE, NODE), (ARC, ARC)];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        let problem = &run.problem;
        if noun == NODE {
            return problem.ids.get(row).cloned();
        }
        let &(tail, head) = problem.topology.arcs[..problem.arc_count()].get(row)?;
        Some(format!("{} → {}", problem.id(tail), problem.id(head)))
    }

    fn state(shown: &Shown<Self>, (noun, row): Key) -> String {
        let (view, node) = (View::new(&shown.run.problem, &shown.frame), row as Node);
        let facts = if noun == NODE {
            let arcs = view.problem.topology.arcs[..view.problem.arc_count()].iter().enumerate();
            let arcs_in: Vec<usize> =
                arcs.clone().filter(|(_, ends)| ends.1 == node).map(|(arc, _)| arc).collect();
            let arcs_out: Vec<usize> =
                arcs.filter(|(_, ends)| ends.0 == node).map(|(arc, _)| arc).collect();
            let told = |arcs: &[usize], way| {
                let flow = Total::from_millionths(
                    arcs.iter().map(|&arc| i128::from(view.flow(arc).millionths())).sum(),
                );
                Some(format!("{flow} {way} by {}", counted(arcs.len(), "arc")))
            };
            vec![
                told(&arcs_in, "in"),
                told(&arcs_out, "out"),
                view.is_active(node).then(|| format!("excess {}", view.excess(node))),
                view.height(node).map(|height| format!("height {height}")),
                view.level(node).map(|level| format!("level {level}")),
                view.tree_of(node).map(|tree| <&str>::from(tree).into()),
                view.price(node).map(|price| format!("price {price}")),
            ]
        } else {
            let edge = Edge::forward(row);
            vec![
                Some(format!("carries {}", view.flow(row))),
                Some(
                    view.room(edge)
                        .map_or("no limit".into(), |room| format!("room for {room} more")),
                ),
                view.reduced_cost_sum(edge).map(|sum| format!("reduced cost {sum}")),
            ]
        };
        facts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn involving(run: &Run<Self>, (noun, row): Key) -> impl Fn(&Event) -> bool {
        let topology = &run.problem.topology;
        let is_on = move |edge: &Edge| match topology.arcs[edge.arc()] {
            (tail, head) if noun == NODE => [tail, head].contains(&(row as Node)),
            _ => edge.arc() == row,
        };
        move |event| match event {
            Event::Flow(event) if noun == NODE => event.involves(topology, row as Node),
            Event::Flow(event) => event.edges().iter().any(is_on),
            Event::IdleCycle { cycle, .. } => cycle.iter().any(is_on),
            _ => false,
        }
    }

    fn is_crowded(problem: &Problem) -> bool {
        layout::is_crowded(problem.node_count(), problem.arc_count())
    }
}
