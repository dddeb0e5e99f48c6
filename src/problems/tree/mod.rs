//! Placing replicas in a tree at the lowest cost, under hop and bandwidth limits.
//!
//! The two-phase method and its repairs are those of Chamkoori, Heidari and Parhizgar, "Cost
//! Optimization of Replicas in Tree Network of Data Grid with QoS and Bandwidth Constraints".

mod answer;
mod evaluation;
mod event;
mod front;
pub mod generate;
mod methods;
mod narration;
mod objects;
mod optimal;
mod practice;
mod problem;
mod repair;
mod scenario;
mod state;
#[cfg(test)]
mod tests;
mod two_phase;
mod verify;
mod what_if;

pub use evaluation::{Evaluation, Nearest, evaluate};
pub use event::{Candidate, Choice, Decision, Event, Front, Overflow, Row, Tradeoff};
pub use problem::{DeadLink, Problem};
pub use scenario::{Node, Object, Scenario};
pub use state::{Repair, State, Work};

use super::{Kind, Outcome, Settings};
use crate::{error::Result, trace::Observer};
use repair::Rule;

pub struct Tree;

#[derive(Clone, Copy, Debug, Default, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Algorithm {
    Bchmc,
    Bchnr,
    Bchnsc,
    Bchnrs,
    Bchnv,
    #[default]
    Optimal,
}

impl Algorithm {
    /// How it repairs, unless it is exact.
    fn rule(self) -> Option<Rule> {
        match self {
            Self::Bchmc => Some(Rule::LeastOverhead),
            Self::Bchnr => Some(Rule::MostRequests),
            Self::Bchnsc => Some(Rule::CheapestStorage),
            Self::Bchnrs => Some(Rule::Random),
            Self::Bchnv => Some(Rule::NodeItself),
            Self::Optimal => None,
        }
    }
}

pub struct Placement {
    /// By object, the nodes that hold it, in rising order and without the root.
    replicas: Vec<Vec<u32>>,
    is_optimal: bool,
}

impl Kind for Tree {
    const NAME: &'static str = "tree";

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Result<Placement, DeadLink>;
    type Answer = answer::Answer;

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn is_parallel(algorithm: Algorithm) -> bool {
        algorithm == Algorithm::Optimal
    }

    fn solve(
        problem: &Problem,
        algorithm: Algorithm,
        settings: &Settings,
        observer: &mut impl Observer<Event>,
    ) -> Result<Self::Solution> {
        if let Some(link) = problem.dead_link() {
            observer.report(|| Event::DeadLink(link));
            return Ok(Err(link));
        }
        let rule = algorithm.rule();
        let replicas = match rule {
            Some(rule) => objects::in_two_phases(problem, rule, settings.seed, observer)?,
            None => objects::optimally(problem, observer)?,
        };
        let is_optimal = rule.is_none();
        observer.report(|| Event::Done { is_optimal });
        Ok(Ok(Placement { replicas, is_optimal }))
    }

    fn outcome(problem: &Problem, solution: Self::Solution) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }
}
