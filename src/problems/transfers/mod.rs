//! Choosing an I/O node for each read so that the busiest sends least, then ordering the transfers
//! in stages.
//!
//! The exact methods are those of Liu, Wang and Wu, "Efficient Parallel I/O Scheduling in the
//! Presence of Data Duplication".

#[warn(missing_docs)]
mod answer;
mod assignment;
mod augmenting_paths;
mod baselines;
mod colouring;
mod event;
mod flow_search;
pub mod generate;
mod methods;
mod narration;
mod practice;
mod problem;
mod proof;
mod routing;
#[warn(missing_docs)]
mod scenario;
mod state;
#[cfg(test)]
mod tests;
mod verify;
mod what_if;

pub use answer::{Answer, Bottleneck, Transfer};
pub use assignment::{Assigner, Assignment};
pub use event::{Chain, Event, Move};
pub use problem::{Problem, Read};
pub use proof::Proof;
pub use scenario::{ComputeNode, Data, IoNode, Scenario};
pub use state::{Guess, State};

use crate::{
    error::Result,
    kind::{Kind, Outcome, Settings, Status},
    trace::Observer,
    wording::counted,
};

pub struct Transfers;

/// How to choose senders for r reads of c copies each. The first two are exact. Every method
/// then colours the reads into stages, in O(nodes) a read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Algorithm {
    /// Moves reads off a most loaded node, one path at a time. O(rc) a path.
    AugmentingPaths,
    /// The default: bisects on the load. O(log r) maximum flows.
    #[default]
    FlowSearch,
    /// Each read to its least loaded holder. O(rc).
    Lddf,
    /// Each read to a random holder. O(r).
    Random,
}

pub struct Timetable {
    /// By read, the I/O node that sends it.
    senders: Vec<u32>,
    /// By read, its stage.
    stages: Vec<u32>,
    stage_count: u32,
    /// From an exact method, if there is anything to send.
    proof: Option<Proof>,
}

impl Timetable {
    /// `booked` are the stages of the first reads, if any have one already.
    fn new(
        problem: &Problem,
        senders: Vec<u32>,
        booked: &[u32],
        proof: Option<Proof>,
        observer: &mut impl Observer<Event>,
    ) -> Self {
        let (stages, stage_count) = colouring::colour(problem, &senders, booked, observer);
        (0..stage_count).for_each(|stage| observer.report(|| Event::Play { stage }));
        if let Some(proof) = &proof {
            observer.report(|| Event::Proof(proof.clone()));
        }
        Self { senders, stages, stage_count, proof }
    }
}

impl Kind for Transfers {
    const NAME: &'static str = "transfers";
    const CSV_COLUMNS: &'static [&'static str] = &["stage", "compute_node", "data", "io_node"];

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    /// `None` if an item that is read has no copy.
    type Solution = Option<Timetable>;
    type Answer = Answer;

    fn summary(scenario: &Scenario) -> String {
        let reads: usize = scenario.compute_nodes.iter().map(|node| node.reads.len()).sum();
        let (blocks, holders) =
            (counted(scenario.data.len(), "block"), counted(scenario.io_nodes.len(), "I/O node"));
        format!(
            "{blocks} on {holders}, and {} by {}",
            counted(reads, "read"),
            counted(scenario.compute_nodes.len(), "reader")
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
    ) -> Result<Option<Timetable>> {
        if !problem.stranded.is_empty() {
            observer.report(|| Event::Stranded);
            return Ok(None);
        }
        let proven = |(senders, proof)| (senders, Some(proof));
        let (senders, proof) = match algorithm {
            _ if problem.reads.is_empty() => (Vec::new(), None),
            Algorithm::AugmentingPaths => proven(augmenting_paths::solve(problem, observer)),
            Algorithm::FlowSearch => proven(flow_search::solve(problem, observer)),
            Algorithm::Lddf => (baselines::least_loaded(problem, Vec::new(), observer), None),
            Algorithm::Random => (baselines::random(problem, settings.seed, observer), None),
        };
        Ok(Some(Timetable::new(problem, senders, &[], proof, observer)))
    }

    fn outcome(problem: &Problem, solution: Option<Timetable>) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }

    fn is_replayed_by(_: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        let shown = (end.max_load(), end.stage_count.unwrap_or(0));
        shown == outcome.answer.as_ref().map_or((0, 0), |it| (it.max_load, it.stage_count))
            && (end.proof.is_none() || outcome.status == Status::Optimal)
    }

    fn csv_rows(_: &Scenario, _: &Problem, answer: &Self::Answer) -> Vec<Vec<String>> {
        answer::csv_rows(answer)
    }
}
