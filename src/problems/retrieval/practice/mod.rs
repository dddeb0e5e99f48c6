//! Retrieval's games: an augmenting path for a bucket, and push or relabel.

mod exercise;
mod paths;
#[cfg(test)]
mod tests;
mod words;

use super::{
    Algorithm, Event, Problem, Retrieval, Scenario, Schedule, State, announce, ford_fulkerson,
    network::Network,
    push_relabel::{Memory, Search},
};
use crate::{
    error::Result,
    flow_engine::{FlowEvent, MaxFlow, PushRelabel},
    kind::{Random, narration::ms},
    practice::{Game, Heights, Log, Position, Practice, Score, past_limits},
    trace::Silent,
};
use paths::Paths;

impl Practice for Retrieval {
    fn playable(_: &Problem, algorithm: Algorithm) -> Algorithm {
        playable(algorithm)
    }

    fn too_large(problem: &Problem) -> Option<String> {
        past_limits(&[
            (problem.bucket_count(), 40, "queried buckets"),
            (problem.disks.len(), 20, "disks"),
        ])
    }

    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<Event> + 'a>> {
        use FlowEvent::*;
        let Position { problem, algorithm, state, .. } = position;
        match position.event? {
            Event::CountingBound { .. } | Event::Raise { .. } | Event::Flow(Augment { .. })
                if takes_paths(algorithm) =>
            {
                Some(Box::new(Paths::at(problem, state)?))
            }
            // Draining what cannot be placed is long and teaches little, so the algorithm does it.
            Event::Flow(ExactHeights { .. } | Push { .. } | Relabel { .. }) => {
                let game = heights(problem, state);
                if game.hopeful().is_empty() { None } else { Some(Box::new(game)) }
            }
            _ => None,
        }
    }

    fn carry_on(position: Position<Self>, log: &mut Log<Event>) -> Result<Option<Schedule>> {
        let Position { problem, algorithm, state, event, .. } = position;
        let memory =
            if algorithm == Algorithm::BlackBox { Memory::None } else { Memory::KeepsFlow };
        let search = || Search::new(problem, PushRelabel::default(), memory);
        let network = || Network::at(problem, &state.flow);
        let mut schedule = match (algorithm, event) {
            (Algorithm::FordFulkerson, _) => {
                ford_fulkerson::place_each(network(), log, Network::raise_cheapest)
            }
            (Algorithm::FordFulkersonBasic, None) => ford_fulkerson::basic(problem, log)?,
            (Algorithm::FordFulkersonBasic, _) => {
                ford_fulkerson::place_each(network(), log, Network::raise_all)
            }
            (Algorithm::PushRelabelIncremental, None) => search().step_up(log),
            (_, None) => search().bisect(log),
            _ => search().resume(state, &heights(problem, state).active(), log),
        };
        // The cut that proves the answer may date from before the move, so it is found again.
        let mut sooner = Network::new(problem);
        sooner.allow_until(problem.response(&schedule.disk_of) - 1);
        PushRelabel::default().maximize(&mut sooner.graph, &mut Silent);
        schedule.bottleneck = Some(sooner.bottleneck());
        announce(problem, &schedule, log);
        Ok(Some(schedule))
    }

    fn score(_: &Problem, algorithm: Algorithm, end: &State) -> Score {
        let (response, counts) = (end.response.unwrap_or(0), &end.flow.counts);
        Score {
            penalty: response.into(),
            result: format!("a response time of {}", ms(response)),
            effort: (!takes_paths(algorithm))
                .then_some((counts.pushes + counts.relabels, "operation")),
        }
    }

    fn draw(algorithm: Algorithm, title: String, random: &mut Random) -> Scenario {
        exercise::draw(playable(algorithm), title, random)
    }
}

fn playable(algorithm: Algorithm) -> Algorithm {
    match algorithm {
        Algorithm::PushRelabelParallel | Algorithm::PushRelabelSynchronous => {
            Algorithm::PushRelabel
        }
        Algorithm::Fast | Algorithm::Greedy | Algorithm::FirstCopy => Algorithm::FordFulkerson,
        _ => algorithm,
    }
}

fn takes_paths(algorithm: Algorithm) -> bool {
    matches!(algorithm, Algorithm::FordFulkerson | Algorithm::FordFulkersonBasic)
}

fn heights<'a>(problem: &'a Problem, state: &'a State) -> Heights<'a, Event> {
    let (topology, flow) = (problem.topology(), &state.flow);
    Heights { topology, flow, words: problem, has_gap_rule: false, wrap: Event::Flow }
}
