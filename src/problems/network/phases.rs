//! Where a network's phases begin, and what they are called.

use super::{Algorithm, Event, Problem, State};
use crate::{
    flow_engine::{FlowEvent, NO_LEVEL},
    trace::{PhaseChange, Tone},
    wording::grouped,
};

/// A network has one path, cycle or pivot in a phase for each so many arcs.
const ARCS_PER_ITEM: usize = 1_000;

pub(super) fn phase_change(problem: &Problem, state: &State, event: &Event) -> Option<PhaseChange> {
    match event {
        Event::Begin(_) | Event::Target { .. } => None,
        Event::Flow(event) => mark_flow(problem, state, event),
        Event::IdleCycle { .. } if state.is_tidying => None,
        Event::IdleCycle { .. } => PhaseChange::stage("Idle cycles"),
        Event::Cut { .. } => PhaseChange::open("Proof", "Minimum cut"),
        Event::Met => PhaseChange::open("Proof", "Supplies met"),
        Event::Cheapest => PhaseChange::open("Proof", "Prices"),
        Event::NoSolution(_) => PhaseChange::open("Proof", "No solution"),
    }
}

fn mark_flow(problem: &Problem, state: &State, event: &FlowEvent) -> Option<PhaseChange> {
    let counts = &state.flow.counts;
    let batch = problem.arc_count().div_ceil(ARCS_PER_ITEM).max(1) as u64;
    let numbered = |stage: &'static str, noun: &str, done: u64| match batch {
        1 => PhaseChange::open(stage, format!("{noun} {}", grouped(done + 1))),
        _ if done.is_multiple_of(batch) => {
            PhaseChange::open(stage, format!("{stage} from {}", grouped(done + 1)))
        }
        _ => None,
    };
    let is_cancelling = state.algorithm == Some(Algorithm::CycleCancelling);
    let is_scaling = state.algorithm == Some(Algorithm::CostScaling);
    let has_trees = state.algorithm == Some(Algorithm::BoykovKolmogorov);
    match event {
        &FlowEvent::Tighten { epsilon, scale, .. } => {
            let epsilon = problem.scaled_money(epsilon, scale);
            PhaseChange::open("Scaling", format!("ε = {}", grouped(epsilon)))
        }
        FlowEvent::Prices { .. } if is_scaling => PhaseChange::open("Scaling", "Whole prices"),
        FlowEvent::Deal { .. } => PhaseChange::stage("Deal"),
        FlowEvent::Plant { .. } => PhaseChange::open("Paths", "Two trees"),
        FlowEvent::Augment { .. } if has_trees => numbered("Paths", "Path", counts.paths),
        FlowEvent::NoPath if has_trees => PhaseChange::open("Paths", "No path left"),
        FlowEvent::Search { .. } => numbered("Paths", "Path", counts.paths),
        FlowEvent::Augment { .. } if is_cancelling => numbered("Paths", "Path", counts.paths),
        FlowEvent::NoPath if batch == 1 && state.flow.level.is_empty() => {
            Some(PhaseChange::Verdict { text: "none left", tone: Tone::Neutral })
        }
        FlowEvent::Levels { levels } if levels[problem.topology.sink as usize] == NO_LEVEL => {
            PhaseChange::open("Rounds", "No path left")
        }
        FlowEvent::Levels { .. } => {
            PhaseChange::open("Rounds", format!("Round {}", grouped(counts.level_rounds + 1)))
        }
        FlowEvent::NegativeCycle { .. } => numbered("Cycles", "Cycle", counts.cycles),
        FlowEvent::Prices { .. } if is_cancelling => PhaseChange::open("Cycles", "No cycle left"),
        FlowEvent::Prices { .. } if counts.paths > 0 => PhaseChange::open("Paths", "New prices"),
        FlowEvent::Prices { .. } => PhaseChange::stage("First prices"),
        FlowEvent::Enter { .. } => numbered("Pivots", "Pivot", counts.pivots),
        FlowEvent::Flood { .. } => PhaseChange::stage("Flood"),
        FlowEvent::TurnBack => PhaseChange::open("Push and relabel", "Turn back"),
        FlowEvent::ExactHeights { first: false, .. } if !state.has_turned_back => {
            PhaseChange::open("Push and relabel", "Global relabel")
        }
        _ if state.opens_pass(problem, event) => {
            let noun =
                if state.algorithm == Some(Algorithm::PushRelabel) { "Pass" } else { "Part" };
            PhaseChange::open(
                "Push and relabel",
                format!("{noun} {}", grouped(state.queue.passes + 1)),
            )
        }
        _ => None,
    }
}
