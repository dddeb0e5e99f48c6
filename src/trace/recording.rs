//! A finished trace, packed to cross from a worker to the page. It is never stored.

use serde::{Deserialize, Serialize};

use super::Tone;

#[derive(Serialize, Deserialize)]
pub struct Recording {
    /// An encoded [`Outline`].
    #[serde(with = "serde_bytes")]
    pub(super) outline: Vec<u8>,
    /// Encoded checkpoints, each a state and its event, followed by the events up to the next one.
    #[serde(with = "serde_bytes")]
    pub(super) steps: Vec<u8>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Outline {
    pub last_step: usize,
    pub phases: Vec<Phase>,
    pub checkpoints: Vec<Checkpoint>,
    /// The step after which only the ends of phases were kept, if the run was too long.
    pub detail_ends: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Checkpoint {
    pub step: usize,
    pub offset: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Phase {
    pub stage: String,
    pub name: String,
    /// How it turned out, or "".
    pub verdict: String,
    pub tone: Tone,
    pub first_step: usize,
}
