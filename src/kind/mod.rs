//! What every problem supplies, so that files, workers, the command line and the player are
//! written once.

mod ids;
pub mod measure;
pub mod narration;
pub mod thread_narration;
mod threads;
pub mod what_if;

pub use ids::{ById, IdIndex};
pub use threads::{MOST_THREADS, check_threads, with_threads};

use std::fmt::Display;

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use strum::VariantArray;

use crate::{
    error::{Error, Result},
    limits::MOST_ENTRIES,
    trace::{Observer, Replay},
    wording::quoted,
};

/// The generator behind every seed. It gives the same numbers on every platform.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

pub trait Kind: 'static {
    /// The scenario's `kind`, and the lab's route.
    const NAME: &'static str;
    /// The scenario's lists whose limit is not [`MOST_ENTRIES`], and theirs.
    const LIST_LIMITS: &'static [(&'static str, usize)] = &[];
    /// The headings of [`Self::csv_rows`].
    const CSV_COLUMNS: &'static [&'static str];

    /// What people write, draw and store. It refers to things by id, and may be invalid.
    type Scenario: Clone + PartialEq + Send + Sync + Serialize + DeserializeOwned;
    /// A valid scenario that refers to things by index.
    type Problem: Replay + Send + Sync;
    type Algorithm: Copy + Default + PartialEq + Send + Sync + Into<&'static str> + VariantArray;
    /// What a solver returns, by index.
    type Solution: Send;
    /// The result's own fields, by id. It displays as the command line's output for people.
    type Answer: Serialize + Display + Sync;

    /// Puts right a harmless slip in a scenario that was just read, and returns a warning about it.
    fn mend(_: &mut Self::Scenario) -> Option<String> {
        None
    }

    /// What it holds, so that a user can see that a file was read rightly: "8 blocks on 3 disks".
    fn summary(scenario: &Self::Scenario) -> String;

    fn validate(scenario: &Self::Scenario) -> Result<Self::Problem>;

    /// Whether the algorithm runs on the current rayon pool.
    fn is_parallel(_: Self::Algorithm) -> bool {
        false
    }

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

    /// Whether a replay that ends in `end` shows the outcome's figures, and claims no more than it.
    fn is_replayed_by(
        problem: &Self::Problem,
        outcome: &Outcome<Self::Answer>,
        end: &<Self::Problem as Replay>::State,
    ) -> bool;

    /// A verified answer as one tidy table: a row for each arc, read or copy.
    fn csv_rows(
        scenario: &Self::Scenario,
        problem: &Self::Problem,
        answer: &Self::Answer,
    ) -> Vec<Vec<String>>;
}

/// The most entries in one of a scenario's lists, given its kind's [`Kind::LIST_LIMITS`].
pub fn most_entries(limits: &[(&str, usize)], list: &str) -> usize {
    limits.iter().find(|&&(name, _)| name == list).map_or(MOST_ENTRIES, |&(_, most)| most)
}

pub fn verified<K: Kind>(
    scenario: &K::Scenario,
    problem: &K::Problem,
    solution: K::Solution,
) -> Result<Outcome<K::Answer>> {
    let outcome = K::outcome(problem, solution)?;
    K::verify(scenario, &outcome).map_err(failed_check)?;
    Ok(outcome)
}

/// The page's headline is read from the replay, so that is held to what was verified.
pub fn check_replay<K: Kind>(
    problem: &K::Problem,
    outcome: &Outcome<K::Answer>,
    end: &<K::Problem as Replay>::State,
) -> Result<()> {
    ensure(K::is_replayed_by(problem, outcome, end), "its replay ends otherwise")
        .map_err(failed_check)
}

pub fn failed_check(fault: String) -> Error {
    Error::internal(format!("the answer failed its check ({fault}); this is a bug in Replicaflow"))
}

pub fn algorithm_named<K: Kind>(name: Option<&str>) -> Result<K::Algorithm> {
    let Some(name) = name else { return Ok(K::Algorithm::default()) };
    let known = K::Algorithm::VARIANTS.iter().copied();
    known.clone().find(|&algorithm| algorithm.into() == name).ok_or_else(|| {
        let names = known.map(Into::into).collect::<Vec<_>>().join(", ");
        Error::new(format!("{} has no algorithm {}; choose from {names}", K::NAME, quoted(name)))
    })
}

/// What steers an algorithm, beside the scenario. Start from the default, and set what you need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Settings {
    /// For an algorithm that makes random choices. By default, 0.
    pub seed: u64,
    /// The size of a parallel algorithm's pool, from 1 to 64. By default, 1.
    pub threads: usize,
    /// Whether a network's sequential push-relabel uses the gap rule.
    pub gap: bool,
    /// Whether a network's sequential push-relabel recomputes all heights now and then.
    pub global_relabel: bool,
    /// How much work a local search does, as a percentage of its default for the problem.
    pub effort: u32,
}

#[doc(hidden)]
impl Settings {
    pub const DEFAULT: Self =
        Self { seed: 0, threads: 1, gap: true, global_relabel: true, effort: 100 };
    pub const MOST_EFFORT: u32 = 100_000;

    pub fn check(&self) -> Result<()> {
        check_threads(self.threads)?;
        if self.effort > Self::MOST_EFFORT {
            let cause = format!("{} is not from 0 to {} percent", self.effort, Self::MOST_EFFORT);
            return Err(Error::at("effort", cause));
        }
        Ok(())
    }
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
    /// A heuristic found no full answer, though there may be one.
    Incomplete,
}

/// How a solve ended, with its verified answer.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Outcome<A> {
    /// Whether there is an answer, and whether it is proven to be the best.
    pub status: Status,
    /// Names the culprit, unless the status is optimal or feasible.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Always there if the status is optimal or feasible. Otherwise a kind may give what it has.
    #[serde(flatten)]
    pub answer: Option<A>,
}

/// For verifiers: fails with `fault` unless `condition` holds.
pub fn ensure(condition: bool, fault: &str) -> Result<(), String> {
    if condition { Ok(()) } else { Err(fault.to_owned()) }
}
