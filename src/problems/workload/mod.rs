//! Storing every item at least once, so that queries touch few partitions.
//!
//! The methods other than `best` are those of Kayyoor, Deshpande and Khuller, "Data Placement and
//! Replica Selection for Improving Co-location in Distributed Environments".

mod answer;
mod best;
mod copies;
mod cover;
mod covers;
mod ds;
mod event;
pub mod generate;
mod hpa;
mod hypergraph;
mod ihpa;
mod lmbr;
mod measure;
mod methods;
mod narration;
mod packing;
mod partition;
mod peeling;
mod placement;
mod pra;
mod practice;
mod problem;
mod random;
mod repair;
mod residual;
mod run;
mod scenario;
mod shortage;
mod state;
#[cfg(test)]
mod tests;
mod three_way;
mod verify;
mod what_if;

pub use event::{Cover, Event, Hitting, Move, Need, Step, Subgraph};
pub use measure::Pick;
pub use narration::span_text;
pub use placement::{Change, Placement};
pub use problem::{Problem, partition_name};
pub use scenario::{Item, Query, Scenario};
pub use state::State;

pub use crate::limits::MOST_PARTITIONS;

use serde::{Deserialize, Serialize};

use super::{Kind, Outcome, Settings};
use crate::{error::Result, trace::Observer};
use run::Run;

pub struct Workload;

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
    Lmbr,
    Ihpa,
    Ds,
    Pra,
    #[default]
    Best,
    #[strum(serialize = "pra-3way")]
    PraThreeWay,
    #[strum(serialize = "sda-3way")]
    SdaThreeWay,
    #[strum(serialize = "ihpa-3way")]
    IhpaThreeWay,
    #[strum(serialize = "random-3way")]
    RandomThreeWay,
    Hpa,
    Random,
}

impl Algorithm {
    /// The copies of each item that it must keep: at least 1, or exactly 3.
    pub fn copies(self) -> usize {
        match self {
            Self::PraThreeWay | Self::SdaThreeWay | Self::IhpaThreeWay | Self::RandomThreeWay => {
                three_way::COPIES
            }
            _ => 1,
        }
    }
}

pub struct Solution {
    required_copies: usize,
    /// Or why there is too little room.
    placement: Result<Placement, String>,
}

impl Kind for Workload {
    const NAME: &'static str = "workload";

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Solution;
    type Answer = answer::Answer;

    fn mend(scenario: &mut Scenario) -> Option<String> {
        scenario.merge_repeats()
    }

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
        let required_copies = algorithm.copies();
        let packing = match shortage::pack(problem, required_copies)? {
            Ok(packing) => packing,
            Err(reason) => {
                let step = Step::Stranded { reason: reason.clone() };
                observer.report(|| Event { step, changes: Vec::new(), total_span: None });
                return Ok(Solution { required_copies, placement: Err(reason) });
            }
        };
        let single = match required_copies {
            1 => packing.clone(),
            _ => problem.bins(1).pack().unwrap_or_else(|_| packing.first_copies(required_copies)),
        };
        let run = &mut Run::new(problem, single, settings.seed, observer);
        let placement = place(run, algorithm, &packing.bin_of, settings.effort);
        run.finish(&placement);
        Ok(Solution { required_copies, placement: Ok(placement) })
    }

    fn outcome(problem: &Problem, solution: Solution) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }
}

/// For a 3-way method, `packing` is some way to store all three copies.
fn place(
    run: &mut Run<impl Observer<Event>>,
    algorithm: Algorithm,
    packing: &[u32],
    effort: u32,
) -> Placement {
    match algorithm {
        Algorithm::Lmbr => lmbr::solve(run),
        Algorithm::Ihpa => ihpa::solve(run),
        Algorithm::Ds => ds::solve(run),
        Algorithm::Pra => pra::solve(run),
        Algorithm::Best => best::solve(run, effort),
        Algorithm::PraThreeWay => three_way::pra(run, packing),
        Algorithm::SdaThreeWay => three_way::sda(run, packing),
        Algorithm::IhpaThreeWay => three_way::ihpa(run, packing),
        Algorithm::RandomThreeWay => three_way::random(run, packing),
        Algorithm::Hpa => Placement::of(run.problem, (0..).zip(hpa::packed(run))),
        Algorithm::Random => random::solve(run),
    }
}
