//! A workload's games: take LMBR's place and add copies, and then cover some queries.

mod copies;
mod covers;
mod exercise;
#[cfg(test)]
mod tests;

use super::{
    Algorithm, Event, Problem, Run, Scenario, Solution, State, Step, Workload, lmbr,
    packing::Packing, partition_name, shortage, span_text,
};
use crate::{
    error::{Error, Result},
    kind::{Random, narration::strong},
    practice::{Game, Log, Pick, Piece, Position, Practice, Score, past_limits},
    wording::listed,
};
use copies::Copies;
use covers::Covers;

impl Practice for Workload {
    fn playable(_: &Problem, _: Algorithm) -> Algorithm {
        Algorithm::Lmbr
    }

    fn too_large(problem: &Problem) -> Option<String> {
        past_limits(&[
            (problem.graph.sizes.len(), 40, "items"),
            (problem.graph.weights.len(), 60, "queries"),
            (problem.partitions as usize, 12, "partitions"),
        ])
    }

    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<Event> + 'a>> {
        let (problem, placement) = (position.problem, &position.state.placement);
        Some(match &position.event?.step {
            Step::Survey { .. } | Step::Copy { .. } => {
                let first_query = *covers::queries(problem, placement).first()?;
                Box::new(Copies { problem, placement, first_query })
            }
            Step::Cover(cover) => Box::new(Covers::at(problem, placement, cover)?),
            _ => return None,
        })
    }

    fn carry_on(position: Position<Self>, log: &mut Log<Event>) -> Result<Solution> {
        let Position { problem, settings, state, event, .. } = position;
        let run = &mut Run::new(problem, packing(problem)?, settings.seed, log);
        run.shown.clone_from(&state.placement);
        let placement = match (event, &state.cover) {
            (None, _) => lmbr::solve(run),
            (_, None) => lmbr::add_copies(run, state.placement.clone()),
            (_, Some(cover)) => {
                let mut cover = cover.clone();
                while let Some(partition) = covers::greedy_pick(problem, &state.placement, &cover) {
                    cover.partitions.push(partition);
                    run.tell(|| Step::Cover(cover.clone()));
                }
                state.placement.clone()
            }
        };
        run.finish(&placement);
        Ok(Solution { required_copies: 1, placement: Ok(placement) })
    }

    fn score(problem: &Problem, _: Algorithm, end: &State) -> Score {
        let total = problem.total_span(&end.placement);
        let result = format!("an average span of {}", strong(span_text(problem.average(total))));
        Score { penalty: total.into(), result, effort: None }
    }

    fn draw(_: Algorithm, title: String, random: &mut Random) -> Scenario {
        exercise::draw(title, random)
    }
}

fn packing(problem: &Problem) -> Result<Packing> {
    shortage::pack(problem, 1).map_err(|it| Error::new(it.reason))
}

/// An event that moves no copy.
fn told(step: Step) -> Event {
    Event { step, changes: Vec::new(), total_span: None }
}

fn items(problem: &Problem, items: &[u32]) -> String {
    listed(items.iter().map(|&item| strong(problem.item_id(item))), 6)
}

fn partition_pieces(problem: &Problem, group: &'static str) -> impl Iterator<Item = Piece> {
    (0..problem.partitions).map(move |it| {
        Piece::new(group, Pick::Place(it), partition_name(it)).drawn_as("bin", it as usize)
    })
}
