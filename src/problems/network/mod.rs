//! Maximum flow and minimum-cost flow on any network. The algorithms are in [`crate::flow`].

mod answer;
mod culprit;
mod event;
mod methods;
mod narration;
mod phases;
mod practice;
mod problem;
mod scenario;
mod solve;
mod state;
mod steps;
#[cfg(test)]
mod tests;
mod verify;
mod view;
mod what_if;

pub use culprit::{Blame, Culprit};
pub use event::Event;
pub use problem::Problem;
pub use scenario::{Arc, Node, Scenario};
pub use state::State;
pub use view::View;

use serde::{Deserialize, Serialize};

use super::{Kind, Outcome, Settings};
use crate::{error::Result, trace::Observer};

pub struct Network;

#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Algorithm {
    EdmondsKarp,
    FordFulkerson,
    Dinic,
    PushRelabel,
    HighestLabel,
    PushRelabelParallel,
    ShortestPaths,
    CycleCancelling,
    NetworkSimplex,
    #[default]
    Fast,
}

impl Algorithm {
    pub fn minimises_cost(self) -> bool {
        matches!(
            self,
            Self::ShortestPaths | Self::CycleCancelling | Self::NetworkSimplex | Self::Fast
        )
    }

    /// Whether it heeds `gap` and `global_relabel` in the [`Settings`].
    pub fn has_switches(self) -> bool {
        matches!(self, Self::PushRelabel | Self::HighestLabel)
    }

    /// What runs on `problem`: `Fast` is the simplex where there are costs.
    fn on(self, problem: &Problem) -> Self {
        if self == Self::Fast && problem.has_costs { Self::NetworkSimplex } else { self }
    }
}

impl Kind for Network {
    const NAME: &'static str = "network";

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = solve::Solution;
    type Answer = answer::Answer;

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn is_parallel(algorithm: Algorithm) -> bool {
        algorithm == Algorithm::PushRelabelParallel
    }

    fn solve(
        problem: &Problem,
        algorithm: Algorithm,
        settings: &Settings,
        observer: &mut impl Observer<Event>,
    ) -> Result<Self::Solution> {
        solve::solve(problem, algorithm.on(problem), settings, observer)
    }

    fn outcome(problem: &Problem, solution: Self::Solution) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }
}
