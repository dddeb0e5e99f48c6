//! Placing copies of blocks outside their own racks, on nodes that can return them in time.
//!
//! HQFR, MCMFR and C-MCMFR are those of Lin, Chen and Chang, "QoS-Aware Data Replication for
//! Data-Intensive Applications in Cloud Computing Systems".

#[warn(missing_docs)]
mod answer;
mod baselines;
mod combined;
mod cost;
mod event;
mod fastest;
pub mod generate;
mod groups;
mod hqfr;
mod mcmfr;
mod methods;
mod narration;
mod optimal;
mod placement;
mod practice;
mod problem;
mod recovery;
#[warn(missing_docs)]
mod scenario;
mod shortage;
mod state;
#[cfg(test)]
mod tests;
mod transport;
mod tree;
mod verify;
mod what_if;

pub use answer::Answer;
pub use cost::Price;
pub use event::{Event, Move, Pass};
pub use groups::{Groups, Link};
pub use problem::{Fit, Problem};
pub use recovery::{Failure, Recovery, Source};
pub use scenario::{Node, Rack, Request, Scenario};
pub use state::{Replica, State};

use crate::{
    error::Result,
    kind::{Kind, Outcome, Settings, Status},
    trace::Observer,
    wording::counted,
};
use placement::Placement;

pub const MOST_RACKS: u32 = 10_000;
pub const MOST_RACKED_NODES: u32 = 200_000;
pub const MOST_REPLICAS: u32 = 100;
/// Requests × replicas.
pub const MOST_COPIES: u64 = 1_000_000;
/// Copies × nodes: the work of the simplest methods.
const MOST_CHOICES: u64 = 4_000_000_000;

pub struct Racks;

/// How to place the copies of q requests on n nodes in k racks. Only the default is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Algorithm {
    /// A minimum-cost flow to nodes that are on time, then another for the rest. O(qn log(q + n)) a
    /// copy.
    Mcmfr,
    /// In order of deadline, each request takes the fastest nodes with room. O(qk).
    Hqfr,
    /// The same two flows between groups of nodes, on O(k²) arcs.
    CMcmfr,
    /// The default: a cheapest chain of moves for each copy. O(k) for each copy that it tries to
    /// move.
    #[default]
    Optimal,
    /// Random nodes, the second copy in the first one's rack. O(n) a copy at worst.
    Hadoop,
    /// Random nodes. O(n) a copy at worst.
    Random,
}

pub struct Solution {
    /// By request, the nodes that hold its copies.
    holders: Vec<Vec<u32>>,
    /// From the exact method: by node, a price at which no request would rather be elsewhere.
    prices: Option<Vec<Price>>,
}

/// For the experiments: HQFR as its paper has it, which looks at every node for each request.
pub fn hqfr_over_every_node(problem: &Problem) -> Solution {
    Solution { holders: hqfr::over_every_node(problem).holders, prices: None }
}

impl Kind for Racks {
    const NAME: &'static str = "racks";
    const LIST_LIMITS: &'static [(&'static str, usize)] = &[
        ("racks", MOST_RACKS as usize),
        ("nodes", MOST_RACKED_NODES as usize),
        ("requests", MOST_COPIES as usize),
    ];
    const CSV_COLUMNS: &'static [&'static str] =
        &["request", "node", "rack", "time_ms", "deadline_ms", "status"];

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Solution;
    type Answer = Answer;

    fn summary(scenario: &Scenario) -> String {
        let (nodes, racks) =
            (counted(scenario.nodes.len(), "node"), counted(scenario.racks.len(), "rack"));
        format!("{nodes} in {racks}, and {}", counted(scenario.requests.len(), "request"))
    }

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn solve(
        problem: &Problem,
        algorithm: Algorithm,
        settings: &Settings,
        observer: &mut impl Observer<Event>,
    ) -> Result<Solution> {
        let unproven = |placement: Placement| Solution { holders: placement.holders, prices: None };
        let solution = match algorithm {
            Algorithm::Mcmfr => unproven(mcmfr::solve(problem, observer)?),
            Algorithm::Hqfr => unproven(hqfr::solve(problem, observer)),
            Algorithm::CMcmfr => unproven(combined::solve(problem, observer)?),
            Algorithm::Optimal => optimal::solve(problem, observer)?,
            Algorithm::Hadoop => unproven(baselines::hadoop(problem, settings.seed, observer)),
            Algorithm::Random => unproven(baselines::random(problem, settings.seed, observer)),
        };
        observer.report(|| Event::Done { proven: solution.prices.is_some() });
        Ok(solution)
    }

    fn outcome(problem: &Problem, solution: Solution) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }

    fn is_replayed_by(problem: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        let shown = problem.totals(&end.copies);
        let is_same = |it: &Answer| {
            (it.cost_ms.millionths(), it.violations, it.unplaced)
                == (shown.cost, shown.violations, shown.unplaced)
        };
        outcome.answer.as_ref().is_some_and(is_same)
            && (end.proven != Some(true) || outcome.status != Status::Feasible)
    }

    fn csv_rows(_: &Scenario, problem: &Problem, answer: &Self::Answer) -> Vec<Vec<String>> {
        answer::csv_rows(problem, answer)
    }
}
