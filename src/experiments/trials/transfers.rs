//! Compute nodes of eight reads each.

use super::{Fraction, Trial};
use crate::{
    error::Result,
    kind::measure::mean_time,
    problems::transfers::{
        Assigner, Scenario, Transfers,
        generate::{Pattern, Recipe, generate},
    },
};

pub const FROM_RANDOM: &str = "augmenting-paths (random start)";
pub const SORTING: &str = "lddf (sorting all nodes)";

fn scenario(trial: &Trial, compute_nodes: u32, copies: u32, pattern: Pattern) -> Scenario {
    let (data, io_nodes, seed) = (4 * compute_nodes, compute_nodes / 2, trial.settings.seed);
    generate(&Recipe { compute_nodes, data, io_nodes, copies, reads: 8, pattern, seed })
}

pub fn loads(trial: &Trial, pattern: Pattern) -> Result<Vec<Fraction>> {
    let scenario = scenario(trial, trial.size, trial.x, pattern);
    let input = trial.input::<Transfers>(&scenario)?;
    trial.each(1.0, |name| input.by(name))
}

/// The timetable is made for the verifier, but not timed.
pub fn times(trial: &Trial) -> Result<Vec<Fraction>> {
    let scenario = scenario(trial, trial.x, 3, Pattern::Uniform);
    let input = trial.input::<Transfers>(&scenario)?;
    trial.each(1.0, |name| {
        let assigner = match name {
            "augmenting-paths" => Assigner::AugmentingPaths,
            "flow-search" => Assigner::FlowSearch,
            FROM_RANDOM => Assigner::AugmentingPathsFromRandom,
            SORTING => Assigner::SortingLddf,
            _ => Assigner::Lddf,
        };
        let assign = || Ok(assigner.assign(&input.problem, trial.settings.seed));
        let (assignment, time) = mean_time(trial.timed_for(), &assign)?;
        input.checked(Some(assignment.timetable(&input.problem)), time)
    })
}
