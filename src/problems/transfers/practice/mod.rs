//! The games of transfers: choose a read's sender or pass reads along a path, and then its stage.

mod paths;
mod senders;
mod stages;
#[cfg(test)]
mod tests;

use rand::RngExt;

use super::{
    Algorithm, Event, Problem, Scenario, State, Timetable, Transfers, augmenting_paths, baselines,
    generate::{Pattern, Recipe, generate},
    narration::Narrator,
    routing::Routing,
};
use crate::{
    error::Result,
    kind::{Random, narration::strong},
    practice::{Game, Log, Pick, Piece, Position, Practice, Score, past_limits},
    trace::Silent,
    wording::counted,
};
use paths::Paths;
use senders::Senders;
use stages::Stages;

impl Practice for Transfers {
    fn playable(_: &Problem, algorithm: Algorithm) -> Algorithm {
        match algorithm {
            Algorithm::AugmentingPaths | Algorithm::FlowSearch => Algorithm::AugmentingPaths,
            Algorithm::Lddf | Algorithm::Random => Algorithm::Lddf,
        }
    }

    fn too_large(problem: &Problem) -> Option<String> {
        past_limits(&[
            (problem.reads.len(), 40, "reads"),
            (problem.io_ids.len(), 16, "I/O nodes"),
            (problem.data_ids.len(), 40, "data items"),
            (problem.compute_ids.len(), 40, "compute nodes"),
        ])
    }

    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<Event> + 'a>> {
        let Position { problem, algorithm, state, event, .. } = position;
        let words = Narrator { problem, state };
        let first_without =
            |known: &[Option<u32>]| known.iter().position(Option::is_none).map(|it| it as u32);
        Some(match event {
            None | Some(Event::Place { .. })
                if algorithm == Algorithm::Lddf && problem.stranded.is_empty() =>
            {
                Box::new(Senders { words, read: first_without(&state.senders)? })
            }
            Some(Event::Level { .. } | Event::Turn { .. }) if is_level_known(state) => {
                Box::new(Paths { words })
            }
            Some(Event::Stages { .. } | Event::Colour { .. }) => {
                Box::new(Stages { words, read: first_without(&state.stages)? })
            }
            _ => return None,
        })
    }

    fn carry_on(position: Position<Self>, log: &mut Log<Event>) -> Result<Option<Timetable>> {
        let Position { problem, algorithm, state, event, .. } = position;
        let routing = || Routing::by_senders(problem, &known(&state.senders));
        let proven = |(senders, proof)| (senders, Some(proof));
        let (senders, proof) = match (algorithm, event) {
            (Algorithm::Lddf, _) => {
                (baselines::least_loaded(problem, known(&state.senders), log), None)
            }
            (_, None) => proven(augmenting_paths::solve(problem, log)),
            // No path is left, so this moves nothing, and finds the proof again.
            _ if state.stage_count.is_some() => {
                proven(augmenting_paths::balance(routing(), &mut Silent))
            }
            _ => {
                if is_level_known(state) {
                    log.omit_next();
                }
                proven(augmenting_paths::balance(routing(), log))
            }
        };
        Ok(Some(Timetable::new(problem, senders, &known(&state.stages), proof, log)))
    }

    fn score(_: &Problem, algorithm: Algorithm, end: &State) -> Score {
        let (load, stages) = (end.max_load(), end.stage_count.unwrap_or(0));
        Score {
            penalty: load.into(),
            result: format!("a highest load of {}, in {}", strong(load), counted(stages, "stage")),
            effort: (algorithm != Algorithm::Lddf).then_some((end.path_count.into(), "path")),
        }
    }

    fn draw(_: Algorithm, title: String, random: &mut Random) -> Scenario {
        let (pattern, seed) = (Pattern::HotSpots, random.random());
        let recipe =
            Recipe { compute_nodes: 4, data: 6, io_nodes: 4, copies: 2, reads: 2, pattern, seed };
        let description = "Give the busiest I/O node as few reads as you can, and then fit the reads into stages.";
        Scenario { title: Some(title), description: Some(description.into()), ..generate(&recipe) }
    }
}

/// Whether the run has announced the present highest load.
fn is_level_known(state: &State) -> bool {
    state.level == Some(state.max_load())
}

/// Senders and stages are given out in order, so those known are those of the first reads.
fn known(by_read: &[Option<u32>]) -> Vec<u32> {
    by_read.iter().flatten().copied().collect()
}

fn holders(problem: &Problem, read: u32) -> &[u32] {
    problem.holders(problem.reads[read as usize].data)
}

fn io_pieces(problem: &Problem, group: &'static str) -> impl Iterator<Item = Piece> {
    let piece = move |(node, id): (u32, &String)| {
        Piece::new(group, Pick::Place(node), id).drawn_as("I/O node", node as usize)
    };
    (0..).zip(&problem.io_ids).map(piece)
}

/// Why `node` cannot send `read`, if it cannot.
fn lacks_copy(words: &Narrator, read: u32, node: u32) -> Option<String> {
    let (holders, [data, ..]) = (holders(words.problem, read), words.names(read));
    let (name, names) = (words.io_node(node), words.io_nodes(holders));
    (!holders.contains(&node))
        .then(|| format!("{name} has no copy of {data}, which is on {names}."))
}
