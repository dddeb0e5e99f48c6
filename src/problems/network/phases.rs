//! Where a network's phases begin, and what they are called.

use super::{Algorithm, Event, Problem, State};
use crate::{
    flow::{FlowEvent, NO_LEVEL},
    trace::{Mark, Tone},
    wording::grouped,
};

/// A network has one path, cycle or pivot in a phase for each so many arcs.
const ARCS_PER_ITEM: usize = 1_000;

pub(super) fn mark(problem: &Problem, state: &State, event: &Event) -> Option<Mark> {
    match event {
        Event::Begin(_) | Event::Target { .. } => None,
        Event::Flow(event) => mark_flow(problem, state, event),
        Event::Cut { .. } => Mark::open("Proof", "Minimum cut"),
        Event::Met => Mark::open("Proof", "Supplies met"),
        Event::Cheapest => Mark::open("Proof", "Prices"),
        Event::NoSolution(_) => Mark::open("Proof", "No solution"),
    }
}

fn mark_flow(problem: &Problem, state: &State, event: &FlowEvent) -> Option<Mark> {
    let counts = &state.flow.counts;
    let batch = problem.arc_count().div_ceil(ARCS_PER_ITEM).max(1) as u64;
    let numbered = |stage: &'static str, noun: &str, done: u64| match batch {
        1 => Mark::open(stage, format!("{noun} {}", grouped(done + 1))),
        _ if done.is_multiple_of(batch) => {
            Mark::open(stage, format!("{stage} from {}", grouped(done + 1)))
        }
        _ => None,
    };
    let is_cancelling = state.algorithm == Some(Algorithm::CycleCancelling);
    match event {
        FlowEvent::Search { .. } => numbered("Paths", "Path", counts.paths),
        FlowEvent::Augment { .. } if is_cancelling => numbered("Paths", "Path", counts.paths),
        FlowEvent::NoPath if batch == 1 && state.flow.level.is_empty() => {
            Some(Mark::Verdict { text: "none left", tone: Tone::Neutral })
        }
        FlowEvent::Levels { levels } if levels[problem.topology.sink as usize] == NO_LEVEL => {
            Mark::open("Rounds", "No path left")
        }
        FlowEvent::Levels { .. } => {
            Mark::open("Rounds", format!("Round {}", grouped(counts.level_rounds + 1)))
        }
        FlowEvent::NegativeCycle { .. } => numbered("Cycles", "Cycle", counts.cycles),
        FlowEvent::Prices { .. } if is_cancelling => Mark::open("Cycles", "No cycle left"),
        FlowEvent::Prices { .. } if counts.paths > 0 => Mark::open("Paths", "New prices"),
        FlowEvent::Prices { .. } => Mark::stage("First prices"),
        FlowEvent::Enter { .. } => numbered("Pivots", "Pivot", counts.pivots),
        FlowEvent::Flood { .. } => Mark::stage("Flood"),
        FlowEvent::TurnBack => Mark::open("Push and relabel", "Turn back"),
        FlowEvent::ExactHeights { first: false, .. } if !state.has_turned_back => {
            Mark::open("Push and relabel", "Global relabel")
        }
        _ if state.opens_pass(problem, event) => {
            let noun =
                if state.algorithm == Some(Algorithm::PushRelabel) { "Pass" } else { "Part" };
            Mark::open("Push and relabel", format!("{noun} {}", grouped(state.queue.passes + 1)))
        }
        _ => None,
    }
}
