//! Nodes and objects as things to find and ask about.

use replicaflow::internal::{
    problems::tree::{Event, Problem, Tree, evaluate},
    wording::{counted, grouped},
};

use super::forms::{NODE, OBJECT};
use crate::{
    explorer::Things,
    lab::{run::Run, session::Shown},
    scene::Key,
};

impl Things for Tree {
    const NOUNS: &'static [(&'static str, &'static str)] = &[(NODE, NODE), (OBJECT, OBJECT)];

    fn name(run: &Run<Self>, (noun, row): Key) -> Option<String> {
        Some(
            if noun == NODE {
                &run.problem.nodes.get(row)?.id
            } else {
                &run.problem.objects.get(row)?.id
            }
            .clone(),
        )
    }

    fn state(shown: &Shown<Self>, (noun, row): Key) -> String {
        let (problem, state) = (&*shown.run.problem, &shown.frame.state);
        if noun == OBJECT {
            let placed =
                state.objects.get(row).and_then(|work| Some((work.replicas.len(), work.cost?)));
            return placed.map_or("not placed yet".into(), |(count, cost)| {
                format!("{}, cost {}", counted(count, "replica"), grouped(cost))
            });
        }
        let node = &problem.nodes[row];
        let Some(parent) = node.parent else { return "the root, which holds every object".into() };
        let held =
            state.objects.iter().filter(|work| work.replicas.contains(&(row as u32))).count();
        let link =
            state.object().zip(node.bandwidth).map_or(String::new(), |(object, bandwidth)| {
                let load =
                    evaluate(problem, object, &state.objects[object as usize].replicas).loads[row];
                format!(
                    "; sends up {} of {} for {}",
                    grouped(load),
                    grouped(bandwidth),
                    problem.objects[object as usize].id
                )
            });
        format!("under {}, holds {}{link}", problem.node(parent).id, counted(held, "replica"))
    }

    fn involving(_: &Run<Self>, (noun, row): Key) -> impl Fn(&Event) -> bool {
        let row = row as u32;
        move |event| match *event {
            Event::Begin { object } | Event::Placed { object, .. } if noun == OBJECT => {
                object == row
            }
            _ if noun == OBJECT => false,
            Event::Table { node, .. }
            | Event::Front { node, .. }
            | Event::Decide { node, .. }
            | Event::Pick { node, .. }
            | Event::ByHand { node, .. } => node == row,
            Event::Overflow(overflow) => [overflow.node, overflow.link].contains(&row),
            Event::Rank { ref candidates } => candidates.iter().any(|it| it.node == row),
            Event::Placed { ref replicas, .. } => replicas.contains(&row),
            _ => false,
        }
    }

    fn is_crowded(problem: &Problem) -> bool {
        problem.nodes.len() > 24
    }
}
