//! Choosing a disk for each bucket of a query, so that the last disk finishes as early as possible.
//!
//! The numbered algorithms are those of Altiparmak and Tosun, "Integrated Maximum Flow Algorithm
//! for Optimal Response Time Retrieval of Replicated Data".

#[warn(missing_docs)]
mod answer;
mod baselines;
mod event;
mod failures;
mod fast;
mod ford_fulkerson;
pub mod generate;
mod heat_map;
mod ideal;
mod methods;
mod narration;
mod network;
mod practice;
mod problem;
mod proof;
mod push_relabel;
#[warn(missing_docs)]
mod scenario;
mod state;
mod suggest;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod threshold;
mod verify;
mod what_if;

pub use answer::{Answer, Bottleneck};
pub use event::{Carry, Event};
pub use heat_map::{HEAT_MAP_COUNT, HeatMap, heat_maps};
pub use network::Part;
pub use problem::{Name, Problem};
pub use proof::Proof;
pub use scenario::{Bucket, Disk, Scenario, Site};
pub use state::{Attempt, State};
pub use suggest::{Edit, Suggestion, suggest};

use crate::{
    error::Result,
    flow_engine::{MaxFlow, ParallelPushRelabel, PushRelabel, SynchronousPushRelabel, pool},
    kind::{Kind, Outcome, Settings, Status},
    trace::{Observer, Silent},
    wording::counted,
};
use network::Network;
use push_relabel::{Memory, Search};

pub struct Retrieval;

/// How to schedule b buckets, with c copies each, on d disks. All but `Greedy` and `FirstCopy` are exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Algorithm {
    /// Bisects on the time, keeping the flow. O(log b + d) runs of push-relabel.
    PushRelabel,
    /// The same, with each run on threads.
    PushRelabelParallel,
    /// Allows one more read at a time. O(cb) runs of push-relabel.
    PushRelabelIncremental,
    /// Bisects, and solves each guess from nothing. O(log b + d) runs.
    BlackBox,
    /// An augmenting path for each bucket. O(c²b²).
    FordFulkerson,
    /// The same for disks that are all alike; it refuses others. O(cb²).
    FordFulkersonBasic,
    /// The default: rises from a counting bound, rerouting along shortest chains. O(cb) for each
    /// round of chains.
    #[default]
    Fast,
    /// Each bucket to the disk that would finish it soonest. O(cb).
    Greedy,
    /// Each bucket to its first copy that is online. O(cb).
    FirstCopy,
    /// As `PushRelabel`, with each run on threads in synchronous rounds.
    PushRelabelSynchronous,
}

pub struct Schedule {
    /// By bucket, the disk that reads it.
    disk_of: Vec<u32>,
    /// From an exact method: disks that cannot read the buckets confined to them any sooner.
    bottleneck: Option<Vec<u32>>,
}

impl Kind for Retrieval {
    const NAME: &'static str = "retrieval";
    const CSV_COLUMNS: &'static [&'static str] = &["bucket", "disk", "finish_ms"];

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    /// `None` if a bucket has no copy online.
    type Solution = Option<Schedule>;
    type Answer = Answer;

    fn summary(scenario: &Scenario) -> String {
        let copies: usize = scenario.buckets.iter().map(|bucket| bucket.disks.len()).sum();
        let (blocks, disks) =
            (counted(scenario.buckets.len(), "block"), counted(scenario.disks.len(), "disk"));
        format!("{blocks}, {} on {disks}", counted(copies, "copy"))
    }

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn is_parallel(algorithm: Algorithm) -> bool {
        matches!(algorithm, Algorithm::PushRelabelParallel | Algorithm::PushRelabelSynchronous)
    }

    fn solve(
        problem: &Problem,
        algorithm: Algorithm,
        _: &Settings,
        observer: &mut impl Observer<Event>,
    ) -> Result<Option<Schedule>> {
        if !problem.stranded.is_empty() {
            observer.report(|| Event::Stranded);
            return Ok(None);
        }
        let schedule = schedule(problem, algorithm, observer)?;
        announce(problem, &schedule, observer);
        Ok(Some(schedule))
    }

    fn outcome(problem: &Problem, solution: Option<Schedule>) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }

    fn is_replayed_by(_: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        end.response == outcome.answer.as_ref().map(|it| it.response_ms.millionths())
            && (end.proof.is_none() || outcome.status == Status::Optimal)
    }

    fn csv_rows(_: &Scenario, problem: &Problem, answer: &Self::Answer) -> Vec<Vec<String>> {
        answer::csv_rows(problem, answer)
    }
}

/// For the experiments: Ford-Fulkerson where a disk tries to displace each of its buckets before it
/// tries the sink. The paper does not give the order, but describes the arcs to the sink after those.
pub fn ford_fulkerson_sink_last(problem: &Problem, is_basic: bool) -> Result<Option<Schedule>> {
    if !problem.stranded.is_empty() {
        return Ok(None);
    }
    let network = Network::sink_last(problem);
    Ok(Some(match is_basic && problem.bucket_count() > 0 {
        true => ford_fulkerson::from_equal_shares(network, &mut Silent)?,
        false => ford_fulkerson::place_each(network, &mut Silent, Network::raise_cheapest),
    }))
}

fn announce(problem: &Problem, schedule: &Schedule, observer: &mut impl Observer<Event>) {
    let response = || problem.response(&schedule.disk_of);
    observer.report(|| Event::Schedule { response: response() });
    if let Some(disks) = &schedule.bottleneck {
        observer.report(|| Event::Proof(Proof::new(problem, disks, response())));
    }
}

fn schedule(
    problem: &Problem,
    algorithm: Algorithm,
    observer: &mut impl Observer<Event>,
) -> Result<Schedule> {
    if problem.bucket_count() == 0 {
        return Ok(Schedule { disk_of: Vec::new(), bottleneck: None });
    }
    let sequential = |memory| Search::new(problem, PushRelabel::default(), memory);
    Ok(match algorithm {
        Algorithm::PushRelabel => sequential(Memory::KeepsFlow).bisect(observer),
        Algorithm::PushRelabelParallel => on_threads::<ParallelPushRelabel>(problem, observer),
        Algorithm::PushRelabelSynchronous => {
            on_threads::<SynchronousPushRelabel>(problem, observer)
        }
        Algorithm::PushRelabelIncremental => sequential(Memory::KeepsFlow).step_up(observer),
        Algorithm::BlackBox => sequential(Memory::None).bisect(observer),
        Algorithm::FordFulkerson => ford_fulkerson::general(problem, observer),
        Algorithm::FordFulkersonBasic => ford_fulkerson::basic(problem, observer)?,
        Algorithm::Fast => fast::solve(problem, observer),
        Algorithm::Greedy => baselines::greedy(problem, observer),
        Algorithm::FirstCopy => baselines::first_copy(problem, observer),
    })
}

fn on_threads<M: MaxFlow + Default>(
    problem: &Problem,
    observer: &mut impl Observer<Event>,
) -> Schedule {
    let search = || Search::new(problem, M::default(), Memory::KeepsFlow);
    // A guess may take less time than waking a thread, so they stay awake for all the guesses.
    if observer.is_watching() {
        search().bisect(observer)
    } else {
        pool::enter(|| search().bisect(&mut Silent))
    }
}
