//! What the page and the solver's worker say to each other.

use serde::{Deserialize, Serialize};

use crate::{experiments::Preset, problems::Settings, trace::Recording};

/// A run that a lab asks for.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The scenario as its file, which keeps decimals exact.
    pub text: String,
    pub algorithm: String,
    pub settings: Settings,
}

/// A run of an experiment.
#[derive(Serialize, Deserialize)]
pub struct Trials {
    pub id: String,
    pub preset: Preset,
    pub seed: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Traced {
    pub recording: Recording,
    /// How many threads the solver had, which is one without shared memory.
    pub threads: usize,
}
