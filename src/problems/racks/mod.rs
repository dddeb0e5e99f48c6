//! Placing copies of blocks outside their own racks, on nodes that can return them in time.
//!
//! HQFR, MCMFR and C-MCMFR are those of Lin, Chen and Chang, "QoS-Aware Data Replication for
//! Data-Intensive Applications in Cloud Computing Systems".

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
mod scenario;
mod shortage;
mod state;
#[cfg(test)]
mod tests;
mod transport;
mod tree;
mod verify;
mod what_if;

pub use cost::Price;
pub use event::{Event, Move, Pass};
pub use groups::{Groups, Link};
pub use problem::{Fit, Problem};
pub use recovery::{Failure, Recovery, Source};
pub use scenario::{Node, Rack, Request, Scenario};
pub use state::{Replica, State};

use super::{Kind, Outcome, Settings};
use crate::{error::Result, trace::Observer};
use placement::Placement;

pub struct Racks;

#[derive(Clone, Copy, Debug, Default, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Algorithm {
    Mcmfr,
    Hqfr,
    CMcmfr,
    #[default]
    Optimal,
    Hadoop,
    Random,
}

pub struct Solution {
    /// By request, the nodes that hold its copies.
    holders: Vec<Vec<u32>>,
    /// From the exact method: by node, a price at which no request would rather be elsewhere.
    prices: Option<Vec<Price>>,
}

impl Kind for Racks {
    const NAME: &'static str = "racks";

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Solution;
    type Answer = answer::Answer;

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn is_parallel(_: Algorithm) -> bool {
        false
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
}
