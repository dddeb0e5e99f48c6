//! How events add up to a state that can be drawn.

use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// Implemented by a validated problem, which holds all that does not change during a run.
pub trait Replay {
    type Event: Clone + Send + Sync + Serialize + DeserializeOwned;
    type State: Clone + Send + Sync + Serialize + DeserializeOwned;

    fn start(&self) -> Self::State;

    /// Books an event's effect. It must not decide anything: deciding is the solver's job.
    fn apply(&self, state: &mut Self::State, event: &Self::Event);

    /// Whether `event` opens or concludes a phase. `state` is the one before it.
    fn phase_change(&self, state: &Self::State, event: &Self::Event) -> Option<PhaseChange>;
}

pub enum PhaseChange {
    /// The event is the first of a phase. Neighbouring phases of one `stage` form a group.
    Open { stage: &'static str, name: String },
    /// The event tells how the open phase turned out.
    Verdict { text: &'static str, tone: Tone },
}

impl PhaseChange {
    pub fn open(stage: &'static str, name: impl Into<String>) -> Option<Self> {
        Some(Self::Open { stage, name: name.into() })
    }

    /// Opens a phase that is a stage of its own.
    pub fn stage(stage: &'static str) -> Option<Self> {
        Self::open(stage, stage)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Tone {
    #[default]
    Neutral,
    Success,
    Failure,
}

/// All that a picture of one step needs, beside the problem.
pub struct Frame<R: Replay> {
    pub step: usize,
    pub state: R::State,
    /// What led to this state; step 0 has none.
    pub event: Option<R::Event>,
    /// Where the next event starts in the recording.
    pub(super) offset: usize,
}
