//! What every problem supplies, so that files, workers, the command line and the player are
//! written once.

use std::fmt::Display;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use strum::VariantArray;

use crate::{
    error::{Error, Result},
    trace::{Observer, Replay},
    wording::quoted,
};

pub trait Kind: 'static {
    /// The scenario's `kind`, and the lab's route.
    const NAME: &'static str;

    /// What people write, draw and store. It refers to things by id, and may be invalid.
    type Scenario: Clone + PartialEq + Send + Sync + Serialize + DeserializeOwned;
    /// A valid scenario that refers to things by index.
    type Problem: Replay + Send + Sync;
    type Algorithm: Copy + Default + PartialEq + Send + Sync + Into<&'static str> + VariantArray;
    /// What a solver returns, by index.
    type Solution: Send;
    /// The result's own fields, by id. It displays as the command line's output for people.
    type Answer: Serialize + Display;

    /// Puts right a harmless slip in a scenario that was just read, and returns a warning about it.
    fn mend(_: &mut Self::Scenario) -> Option<String> {
        None
    }

    fn validate(scenario: &Self::Scenario) -> Result<Self::Problem>;

    /// Whether the algorithm runs on the current rayon pool.
    fn is_parallel(algorithm: Self::Algorithm) -> bool;

    /// The part that `solve_ms` times. Fails if the algorithm does not accept this problem.
    fn solve(
        problem: &Self::Problem,
        algorithm: Self::Algorithm,
        settings: &Settings,
        observer: &mut impl Observer<<Self::Problem as Replay>::Event>,
    ) -> Result<Self::Solution>;

    /// Fails if a total would overflow.
    fn outcome(problem: &Self::Problem, solution: Self::Solution) -> Result<Outcome<Self::Answer>>;

    /// Checks an outcome against the scenario alone, sharing no code with the solvers.
    fn verify(scenario: &Self::Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String>;
}

pub fn algorithm_named<K: Kind>(name: Option<&str>) -> Result<K::Algorithm> {
    let Some(name) = name else { return Ok(K::Algorithm::default()) };
    let known = K::Algorithm::VARIANTS.iter().copied();
    known.clone().find(|&algorithm| algorithm.into() == name).ok_or_else(|| {
        let names = known.map(Into::into).collect::<Vec<_>>().join(", ");
        Error::new(format!("{} has no algorithm {}; choose from {names}", K::NAME, quoted(name)))
    })
}

/// What steers an algorithm, beside the problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub seed: u64,
    pub threads: usize,
    /// Whether a network's sequential push-relabel uses the gap rule.
    pub gap: bool,
    /// Whether a network's sequential push-relabel recomputes all heights now and then.
    pub global_relabel: bool,
    /// How much work a local search does, as a percentage of its default for the problem.
    pub effort: u32,
}

impl Settings {
    pub const DEFAULT: Self =
        Self { seed: 0, threads: 1, gap: true, global_relabel: true, effort: 100 };
    pub const MOST_EFFORT: u32 = 100_000;
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The answer is proven to be the best.
    Optimal,
    /// A heuristic's answer: valid, but there may be a better one.
    Feasible,
    /// No answer meets the constraints.
    Infeasible,
    /// Every answer can be improved on, without end.
    Unbounded,
}

#[derive(Debug, Serialize)]
pub struct Outcome<A> {
    pub status: Status,
    /// Names the culprit if the problem is infeasible or unbounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(flatten)]
    pub answer: Option<A>,
}

/// For verifiers: fails with `fault` unless `condition` holds.
pub fn ensure(condition: bool, fault: &str) -> Result<(), String> {
    if condition { Ok(()) } else { Err(fault.to_owned()) }
}
