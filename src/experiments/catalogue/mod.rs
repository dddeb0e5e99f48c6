//! The experiments, a file for each paper.

mod racks;
mod retrieval;
mod transfers;
mod tree;
mod workload;

use super::{
    Axis, Experiment,
    experiment::Plan,
    finding::{
        Curve::{self, *},
        Needs::*,
        Over::*,
        Test,
    },
    run::{Inputs, Varied},
};
use crate::{
    error::{Error, Result},
    wording::quoted,
};

/// In the order of the labs.
pub fn catalogue() -> impl Iterator<Item = &'static Experiment> {
    [retrieval::ALL, transfers::ALL, racks::ALL, tree::ALL, workload::ALL].into_iter().flatten()
}

pub fn named(id: &str) -> Result<&'static Experiment> {
    catalogue().find(|experiment| experiment.id == id).ok_or_else(|| {
        let ids: Vec<_> = catalogue().map(|experiment| experiment.id).collect();
        Error::new(format!("there is no experiment {}; choose from {}", quoted(id), ids.join(", ")))
    })
}
