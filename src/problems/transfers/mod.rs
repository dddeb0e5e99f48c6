//! Choosing an I/O node for each read so that the busiest sends least, then ordering the transfers
//! in stages.
//!
//! The exact methods are those of Liu, Wang and Wu, "Efficient Parallel I/O Scheduling in the
//! Presence of Data Duplication".

mod answer;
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
mod scenario;
mod state;
#[cfg(test)]
mod tests;
mod verify;
mod what_if;

pub use event::{Chain, Event, Move};
pub use problem::{Problem, Read};
pub use proof::Proof;
pub use scenario::{ComputeNode, Data, IoNode, Scenario};
pub use state::{Guess, State};

use super::{Kind, Outcome, Settings};
use crate::{error::Result, trace::Observer};

pub struct Transfers;

#[derive(Clone, Copy, Debug, Default, PartialEq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Algorithm {
    AugmentingPaths,
    #[default]
    FlowSearch,
    Lddf,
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

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    /// `None` if an item that is read has no copy.
    type Solution = Option<Timetable>;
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
}
