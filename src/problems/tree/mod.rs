//! Placing replicas in a tree at the lowest cost, under hop and bandwidth limits.
//!
//! The two-phase method and its repairs are those of Chamkoori, Heidari and Parhizgar, "Cost
//! Optimization of Replicas in Tree Network of Data Grid with QoS and Bandwidth Constraints".

#[warn(missing_docs)]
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
#[warn(missing_docs)]
mod scenario;
mod state;
#[cfg(test)]
mod tests;
mod two_phase;
mod verify;
mod what_if;

pub use answer::Answer;
pub use evaluation::{Evaluation, Nearest, evaluate};
pub use event::{Candidate, Choice, Decision, Event, Front, Overflow, Row, Tradeoff};
pub use problem::{DeadLink, Problem};
pub use scenario::{Node, Object, Scenario};
pub use state::{Repair, State, Work};

use crate::{
    error::Result,
    kind::{Kind, Outcome, Settings},
    trace::Observer,
    wording::counted,
};
use repair::Rule;

/// Every method does some work for each node and object, however few the reads.
pub const MOST_NODES_TIMES_OBJECTS: u64 = 20_000_000;

pub struct Tree;

/// How to place each object in a tree of n nodes and depth h. All but the default take O(nh) an
/// object, and differ in how they repair a link that overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Algorithm {
    /// Repairs in order of what storing costs beyond reading.
    Bchmc,
    /// Repairs in order of requests, most first.
    Bchnr,
    /// Repairs with the children in order of storage cost.
    Bchnsc,
    /// Repairs with the children in a random order.
    Bchnrs,
    /// Repairs with the overflowing node itself.
    Bchnv,
    /// The default, and exact: keeps each subtree's undominated placements. Bandwidths make this a
    /// knapsack, so it is exponential at worst, and stops at a limit.
    #[default]
    Optimal,
}

#[doc(hidden)]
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
    const CSV_COLUMNS: &'static [&'static str] = &["object", "node", "size"];

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Result<Placement, DeadLink>;
    type Answer = Answer;

    fn summary(scenario: &Scenario) -> String {
        format!(
            "{} and {}",
            counted(scenario.nodes.len(), "node"),
            counted(scenario.objects.len(), "object")
        )
    }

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

    fn is_replayed_by(_: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        let Some(answer) = &outcome.answer else { return end.dead_link.is_some() };
        let replicas = end.objects.iter().map(|work| work.replicas.len());
        answer.cost == end.cost()
            && replicas.sum::<usize>()
                == answer.replicas.iter().map(|(_, nodes)| nodes.len()).sum::<usize>()
    }

    fn csv_rows(_: &Scenario, problem: &Problem, answer: &Self::Answer) -> Vec<Vec<String>> {
        answer::csv_rows(problem, answer)
    }
}
