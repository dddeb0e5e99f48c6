//! Storing every item at least once, so that queries touch few partitions.
//!
//! The methods other than `best` are those of Kayyoor, Deshpande and Khuller, "Data Placement and
//! Replica Selection for Improving Co-location in Distributed Environments".

#[warn(missing_docs)]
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
mod layout;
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
#[warn(missing_docs)]
mod scenario;
mod shortage;
mod spare_room;
mod state;
#[cfg(test)]
mod tests;
mod three_way;
mod verify;
mod what_if;

pub use answer::{Answer, Partitioning};
pub use event::{Cover, Event, Hitting, Move, Need, Step, Subgraph};
pub use measure::CoverStep;
pub use narration::span_text;
pub use placement::{Change, Placement};
pub use problem::{Problem, partition_name};
pub use scenario::{Item, Query, Scenario};
pub use state::State;

use serde::{Deserialize, Serialize};

use crate::{
    error::Result,
    kind::{Kind, Outcome, Settings},
    trace::{Observer, Silent},
    wording::counted,
};
use run::Run;

pub const MOST_PARTITIONS: u32 = 4_096;
/// A placement is a table with a bit for each item and partition.
const MOST_ITEMS_TIMES_PARTITIONS: u64 = 1 << 29;

pub struct Workload;

/// How to place items for queries with p mentions in all. The problem is NP-hard, and every
/// method is a heuristic. One partitioning is multilevel, and near linear in p.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Algorithm {
    /// One partitioning, then copies of the groups that save most. O(p log p) for each pair of
    /// partitions that a move affects.
    Lmbr,
    /// Partitions the items of the widest queries again. At most one partitioning for each spare
    /// partition.
    Ihpa,
    /// Fills each spare partition with a dense core. One partitioning, then O(p log p) a partition.
    Ds,
    /// Splits the costliest items by hitting sets. Two partitionings.
    Pra,
    /// The default: annealing from the other methods' placements, for work in proportion to the
    /// effort.
    #[default]
    Best,
    /// Exactly three copies, with queries shared out by hitting set. Two partitionings.
    #[strum(serialize = "pra-3way")]
    PraThreeWay,
    /// Exactly three copies, with queries dealt out at random. One partitioning.
    #[strum(serialize = "sda-3way")]
    SdaThreeWay,
    /// Exactly three copies. Three partitionings.
    #[strum(serialize = "ihpa-3way")]
    IhpaThreeWay,
    /// Three random partitions for each item. O(items × partitions) at worst.
    #[strum(serialize = "random-3way")]
    RandomThreeWay,
    /// One copy of each item. One partitioning.
    Hpa,
    /// Random copies until the room is used. O(items × partitions) at worst.
    Random,
}

#[doc(hidden)]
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
    placement: Result<Placement, shortage::Shortage>,
}

impl Kind for Workload {
    const NAME: &'static str = "workload";
    const CSV_COLUMNS: &'static [&'static str] = &["partition", "item", "size"];

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = Solution;
    type Answer = Answer;

    fn mend(scenario: &mut Scenario) -> Option<String> {
        scenario.merge_repeats()
    }

    fn summary(scenario: &Scenario) -> String {
        format!(
            "{} of {}",
            counted(scenario.queries.len(), "query"),
            counted(scenario.items.len(), "item")
        )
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
        let method =
            |run: &mut Run<_>, packing: &[u32]| place(run, algorithm, packing, settings.effort);
        Ok(solve_by(problem, algorithm.copies(), settings.seed, observer, method))
    }

    fn outcome(problem: &Problem, solution: Solution) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }

    fn is_replayed_by(_: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        let partitioning = outcome.answer.as_ref().and_then(|it| it.partitioning.as_ref());
        partitioning.is_none_or(|it| {
            let copies: usize = it.placement.iter().map(Vec::len).sum();
            (it.average_span, copies)
                == (end.average_span.unwrap_or_default(), end.placement.copy_count() as usize)
        })
    }

    fn csv_rows(scenario: &Scenario, _: &Problem, answer: &Self::Answer) -> Vec<Vec<String>> {
        answer::csv_rows(scenario, answer)
    }
}

/// For the experiments: LMBR that does all the work in its paper's pseudocode. After each move it
/// rates every pair of the destination again, and each rating looks through all the queries.
pub fn lmbr_without_shortcuts(problem: &Problem, seed: u64) -> Solution {
    solve_by(problem, 1, seed, &mut Silent, |run, _| lmbr::without_shortcuts(run))
}

/// `method` is given some way to store the required copies.
fn solve_by<O: Observer<Event>>(
    problem: &Problem,
    required_copies: usize,
    seed: u64,
    observer: &mut O,
    method: impl FnOnce(&mut Run<O>, &[u32]) -> Placement,
) -> Solution {
    let packing = match shortage::pack(problem, required_copies) {
        Ok(packing) => packing,
        Err(shortage) => {
            let step = Step::Stranded { reason: shortage.reason.clone() };
            observer.report(|| Event { step, changes: Vec::new(), total_span: None });
            return Solution { required_copies, placement: Err(shortage) };
        }
    };
    let single = match required_copies {
        1 => packing.clone(),
        _ => problem.bins(1).pack().unwrap_or_else(|_| packing.first_copies(required_copies)),
    };
    let run = &mut Run::new(problem, single, seed, observer);
    let placement = method(run, &packing.bin_of);
    run.finish(&placement);
    Solution { required_copies, placement: Ok(placement) }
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
