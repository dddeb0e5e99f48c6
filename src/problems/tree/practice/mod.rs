//! The game of the tree: place an object's replicas by hand, before the algorithm costs it.

mod exercise;
mod replicas;
#[cfg(test)]
mod tests;

use rand::SeedableRng;

use super::{
    Algorithm, DeadLink, Event, Placement, Problem, Scenario, State, Tree, objects, optimal,
    repair::Repairer, two_phase,
};
use crate::{
    error::Result,
    kind::{Random, narration::strong},
    practice::{Game, Log, Position, Practice, Score, past_limits},
    trace::Observer,
    wording::grouped,
};
use replicas::Replicas;

impl Practice for Tree {
    fn playable(_: &Problem, algorithm: Algorithm) -> Algorithm {
        algorithm
    }

    fn too_large(problem: &Problem) -> Option<String> {
        past_limits(&[(problem.nodes.len(), 25, "nodes"), (problem.objects.len(), 8, "objects")])
    }

    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<Event> + 'a>> {
        let Position { problem, algorithm, state, .. } = position;
        if !matches!(position.event?, Event::Begin { .. } | Event::ByHand { .. })
            || problem.nodes.len() < 2
        {
            return None;
        }
        let (object, placed) = (state.object()?, &state.objects.last()?.replicas);
        Some(Box::new(Replicas {
            problem,
            object,
            placed,
            is_exact: algorithm == Algorithm::Optimal,
        }))
    }

    /// A two-phase method keeps the replicas in hand. The exact one keeps only what is cheapest.
    fn carry_on(
        position: Position<Self>,
        log: &mut Log<Event>,
    ) -> Result<Result<Placement, DeadLink>> {
        let Position { problem, algorithm, settings, state, .. } = position;
        let mut repairer = algorithm
            .rule()
            .map(|rule| Repairer { rule, random: Random::seed_from_u64(settings.seed) });
        let mut replicas = Vec::new();
        for object in 0..problem.objects.len() as u32 {
            let work = state.objects.get(object as usize);
            let given = work.map_or(&[][..], |work| &work.replicas);
            match work {
                Some(work) if work.cost.is_some() => {
                    replicas.push(given.to_vec());
                    continue;
                }
                Some(_) => log.omit_next(),
                None => {}
            }
            let nodes = match &mut repairer {
                Some(repairer) => two_phase::place(problem, object, given, repairer, log)?,
                None => optimal::place(problem, object, log)?,
            };
            replicas.push(objects::announce(problem, object, nodes, log));
        }
        let is_optimal = repairer.is_none();
        log.report(|| Event::Done { is_optimal });
        Ok(Ok(Placement { replicas, is_optimal }))
    }

    fn score(_: &Problem, _: Algorithm, end: &State) -> Score {
        let result = format!("a cost of {}", strong(grouped(end.cost())));
        Score { penalty: end.cost().trillionths(), result, effort: None }
    }

    fn draw(_: Algorithm, title: String, random: &mut Random) -> Scenario {
        exercise::draw(title, random)
    }
}
