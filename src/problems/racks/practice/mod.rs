//! The game of racks: take HQFR's place, and choose the node for the next copy.

mod copies;
mod exercise;
#[cfg(test)]
mod tests;

use super::{
    Algorithm, Event, Placement, Problem, Racks, Replica, Scenario, Solution, State,
    cost::{Cost, LATE, UNPLACED},
    hqfr,
    narration::Narrator,
};
use crate::{
    error::Result,
    kind::{
        Random,
        narration::{ms, strong},
    },
    practice::{Game, Log, Position, Practice, Score, past_limits},
    trace::Observer,
};
use copies::Copies;

impl Practice for Racks {
    fn playable(_: &Problem, _: Algorithm) -> Algorithm {
        Algorithm::Hqfr
    }

    fn too_large(problem: &Problem) -> Option<String> {
        past_limits(&[
            (problem.rack_ids.len(), 30, "racks"),
            (problem.nodes.len(), 30, "nodes"),
            (problem.copy_count().max(problem.requests.len()), 60, "copies"),
        ])
    }

    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<Event> + 'a>> {
        let Position { problem, algorithm, state, .. } = position;
        let (Event::Turn { request } | Event::Place { request, .. }) = *position.event? else {
            return None;
        };
        let placement = Placement::at(problem, state);
        let open: Vec<u32> = placement.open_to(request).collect();
        if placement.missing(request) == 0 || open.is_empty() {
            return None;
        }
        Some(Box::new(Copies { words: Narrator { problem, algorithm, state }, request, open }))
    }

    fn carry_on(
        Position { problem, state, .. }: Position<Self>,
        log: &mut Log<Event>,
    ) -> Result<Solution> {
        let placement =
            hqfr::resume(problem, Placement::at(problem, state), state.turns as usize, log);
        log.report(|| Event::Done { proven: false });
        Ok(Solution { holders: placement.holders, prices: None })
    }

    fn score(problem: &Problem, _: Algorithm, end: &State) -> Score {
        score(problem, &end.copies)
    }

    fn draw(_: Algorithm, title: String, random: &mut Random) -> Scenario {
        exercise::draw(title, random)
    }
}

fn score(problem: &Problem, copies: &[Vec<Replica>]) -> Score {
    let totals = problem.totals(copies);
    let late = if totals.violations == 0 { "none".into() } else { totals.violations.to_string() };
    let mut result = format!("{} in all, {} late", ms(totals.cost), strong(late));
    if totals.unplaced > 0 {
        result += &format!(" and {} unplaced", strong(totals.unplaced));
    }
    let penalty = totals.unplaced as Cost * UNPLACED
        + totals.violations as Cost * LATE
        + Cost::from(totals.cost);
    Score { penalty, result, effort: None }
}
