//! What the planner reports as it works, and the state that this adds up to.

use serde::{Deserialize, Serialize};

use super::{Briefing, Health, NO_NODE, Placement, Problem, Risks};
use crate::trace::{PhaseChange, Replay};

/// A copy or a leadership goes from one node to another. Either may be [`NO_NODE`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub shard: u32,
    pub from: u32,
    pub to: u32,
}

impl Move {
    /// `seats` are its shard's.
    pub(super) fn apply(self, seats: &mut [u32]) {
        seats.iter_mut().filter(|it| **it == self.from).take(1).for_each(|it| *it = self.to);
    }
}

/// A finished plan. Shards and nodes are positions in the scenario's lists.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    /// A move's `from` is the copy that it replaces, or [`NO_NODE`] if that was missing.
    pub waves: Vec<Vec<Move>>,
    /// By shard, its leader after the last wave, or [`NO_NODE`].
    pub leaders: Vec<u32>,
    pub briefing: Briefing,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// A copy that is missing, or may not stay, gets a node if there is one.
    Rehome(Move),
    /// Each move makes way for the one before it.
    Chain(Vec<Move>),
    Placed {
        is_proven: bool,
    },
    /// A shard whose leader may not go on gets another, if there is one.
    Elect(Move),
    Handover(Vec<Move>),
    Ordered {
        waves: u32,
    },
    Wave(Vec<Move>),
    Done(Box<Review>),
}

/// The plan, and what is worked out beside it for whoever watches it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Review {
    pub plan: Plan,
    pub before: Risks,
    pub after: Risks,
    /// The moves that the greedy method makes, and its loads. Only for a small cluster whose totals are evened out.
    pub greedy: Option<(usize, Vec<u32>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    /// The plan so far. A shard's copies are in no order.
    pub planned: Placement,
    /// Where the copies are, after the waves so far.
    pub actual: Placement,
    pub leaders: Vec<u32>,
    /// Once the copies are placed, whether that is proven the best.
    pub is_proven: Option<bool>,
    /// How many have run, and how many there are.
    pub waves: [u32; 2],
    pub review: Option<Box<Review>>,
    stage: Option<u8>,
}

const STAGES: [&str; 5] = ["Repair", "Even out", "Leaders", "Waves", "Plan"];

impl Event {
    pub fn moves(&self) -> &[Move] {
        match self {
            Self::Rehome(step) | Self::Elect(step) => std::slice::from_ref(step),
            Self::Chain(moves) | Self::Handover(moves) | Self::Wave(moves) => moves,
            Self::Placed { .. } | Self::Ordered { .. } | Self::Done(_) => &[],
        }
    }

    fn stage(&self) -> u8 {
        match self {
            Self::Rehome(_) => 0,
            Self::Chain(_) | Self::Placed { .. } => 1,
            Self::Elect(_) | Self::Handover(_) => 2,
            Self::Ordered { .. } | Self::Wave(_) => 3,
            Self::Done(_) => 4,
        }
    }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        let leaders = self
            .shards
            .iter()
            .map(|it| if it.health == Health::Lost { NO_NODE } else { it.leader });
        State {
            planned: self.placement.clone(),
            actual: self.placement.clone(),
            leaders: leaders.collect(),
            is_proven: None,
            waves: [0; 2],
            review: None,
            stage: None,
        }
    }

    fn apply(&self, state: &mut State, event: &Event) {
        state.stage = Some(event.stage());
        for step in event.moves() {
            let slots = self.shard(step.shard).slots();
            match event {
                Event::Elect(_) | Event::Handover(_) => {
                    state.leaders[step.shard as usize] = step.to
                }
                Event::Wave(_) => step.apply(&mut state.actual[slots]),
                _ => step.apply(&mut state.planned[slots]),
            }
        }
        match event {
            &Event::Placed { is_proven } => state.is_proven = Some(is_proven),
            &Event::Ordered { waves } => state.waves = [0, waves],
            Event::Wave(_) => state.waves[0] += 1,
            Event::Done(review) => state.review = Some(review.clone()),
            _ => {}
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        PhaseChange::stage(STAGES[usize::from(event.stage())])
            .filter(|_| state.stage != Some(event.stage()))
    }
}
