//! The experiments, a file for each paper.

mod racks;
mod retrieval;
mod transfers;
mod tree;
mod workload;

use super::{
    Account, Axis, Experiment,
    Preset::{Full, Quick},
    Verdict::*,
    experiment::{OURS, Plan},
    finding::{
        Curve::{self, *},
        Needs::*,
        Over::*,
        Test,
    },
    trials::Inputs,
};
use crate::{
    error::{Error, Result},
    wording::quoted,
};

pub struct Paper {
    /// What its experiments come to, in a sentence or two.
    pub gist: &'static str,
    pub experiments: &'static [Experiment],
}

/// In the order of the labs.
pub const PAPERS: [Paper; 5] =
    [retrieval::PAPER, transfers::PAPER, racks::PAPER, tree::PAPER, workload::PAPER];

pub fn catalogue() -> impl Iterator<Item = &'static Experiment> {
    PAPERS.into_iter().flat_map(|paper| paper.experiments)
}

/// For a claim that holds with this preset, and needs no test of its cause.
const fn agrees(preset: super::Preset, gist: &'static str, cause: &'static str) -> Account {
    Account { preset, verdict: Agrees, gist, cause, see: None, tests: &[] }
}

pub fn named(id: &str) -> Result<&'static Experiment> {
    catalogue().find(|experiment| experiment.id == id).ok_or_else(|| {
        let ids: Vec<_> = catalogue().map(|experiment| experiment.id).collect();
        Error::new(format!("there is no experiment {}; choose from {}", quoted(id), ids.join(", ")))
    })
}
