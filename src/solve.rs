//! From a file's text to a verified report: the library's entry point.

use std::{any::Any, fmt, time::Duration};

use serde::Serialize;
use web_time::Instant;

use crate::{
    amount::Amount,
    error::{Error, Result},
    formats::{
        self, Opened,
        tables::{self, Extra},
    },
    problems::{
        ForKind, Kind, MOST_THREADS, Outcome, Settings, Status, algorithm_named, check_threads,
        for_kind, with_threads, workload,
    },
    trace::Silent,
};

/// How to solve. Start from the default, and set what you need.
#[derive(Clone, Debug, Default)]
#[cfg_attr(any(test, feature = "worker"), derive(serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Options {
    /// The algorithm's name. Each kind of scenario has its own default.
    pub algorithm: Option<String>,
    /// The size of a parallel algorithm's pool, from 1 to 64. By default, one thread a core.
    pub threads: Option<usize>,
    /// The seed of an algorithm that makes random choices.
    pub seed: u64,
    /// Solve from scratch this many times, and report the shortest time. By default, once.
    pub repeat: Option<u32>,
    /// For a workload: the number of partitions, in place of the scenario's.
    pub partitions: Option<u32>,
    /// For a workload: how much each partition holds, in place of the scenario's. It is a decimal
    /// such as `"2.5"`, in text so that it stays exact.
    pub capacity: Option<String>,
    /// The work of a workload's `best` search, as a percentage of the usual. By default, 100.
    pub effort: Option<u32>,
}

impl Options {
    /// What these options add to tables.
    pub(crate) fn extras(&self) -> Vec<(Extra, String)> {
        let partitions = self.partitions.map(|count| (Extra::Partitions, count.to_string()));
        partitions
            .into_iter()
            .chain(self.capacity.clone().map(|it| (Extra::Capacity, it)))
            .collect()
    }

    /// Gives a workload the partitions and capacity that were asked for.
    fn resize<K: Kind>(&self, scenario: &mut K::Scenario) -> Result<()> {
        let Some(workload) = (scenario as &mut dyn Any).downcast_mut::<workload::Scenario>() else {
            let place = match (self.partitions, &self.capacity) {
                (Some(_), _) => "partitions",
                (_, Some(_)) => "capacity",
                _ => return Ok(()),
            };
            let cause = format!("this option is for workloads, but the scenario is {}", K::NAME);
            return Err(Error::at(place, cause));
        };
        let capacity = self.capacity.as_deref().map(|text| text.trim().parse()).transpose();
        workload.capacity = capacity.map_err(|it| Error::at("capacity", it))?.or(workload.capacity);
        workload.partitions = self.partitions.or(workload.partitions);
        Ok(())
    }
}

/// A verified result. It displays as a summary for people.
#[derive(Clone, Debug)]
pub struct Report {
    status: Status,
    warnings: Vec<String>,
    json: String,
    summary: String,
}

impl Report {
    /// How the solve ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What in the file was passed over, such as a misspelt field.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The whole result as a JSON object, with exact decimals.
    pub fn json(&self) -> &str {
        &self.json
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.summary)
    }
}

/// Solves the scenario in `text`, and verifies the answer.
///
/// The text is JSON, DIMACS, hMETIS, or one CSV table with a header.
/// A scenario that has no answer is not an error: see [`Report::status`].
///
/// ```
/// let scenario = r#"{
///     "version": 1, "kind": "retrieval",
///     "disks": [{"id": "hdd", "access_ms": 6.1}, {"id": "ssd", "access_ms": 0.5}],
///     "buckets": [{"id": "a", "disks": ["hdd", "ssd"]}, {"id": "b", "disks": ["ssd"]}]
/// }"#;
/// let mut options = replicaflow::Options::default();
/// options.algorithm = Some("push-relabel".into());
///
/// let report = replicaflow::solve(scenario, &options)?;
/// assert_eq!(report.status(), replicaflow::Status::Optimal);
/// assert!(report.json().contains(r#""response_ms":1,"#));
/// # Ok::<(), replicaflow::Error>(())
/// ```
pub fn solve(text: &str, options: &Options) -> Result<Report> {
    formats::check_size(text.len() as u64)?;
    if !tables::is_table(text) {
        return solve_scenario(text, &[], options);
    }
    let table = tables::parse("", text)?;
    let built = tables::build(&[(&table, &tables::guess(&table)?)], &options.extras())?;
    solve_scenario(&built.text, &built.warnings, options)
}

/// As [`solve`], for a text that is not a table. `warnings` are from the tables that it came from.
pub(crate) fn solve_scenario(text: &str, warnings: &[String], options: &Options) -> Result<Report> {
    let threads = options.threads.unwrap_or_else(|| {
        std::thread::available_parallelism().map_or(1, |cores| cores.get().min(MOST_THREADS))
    });
    check_threads(threads)?;
    if options.repeat == Some(0) {
        return Err(Error::at("repeat", "must be at least 1"));
    }
    let effort = options.effort.unwrap_or(Settings::DEFAULT.effort);
    if effort > Settings::MOST_EFFORT {
        let cause = format!("{effort} is not from 0 to {} percent", Settings::MOST_EFFORT);
        return Err(Error::at("effort", cause));
    }
    let settings = Settings { seed: options.seed, threads, effort, ..Settings::DEFAULT };
    for_kind(&formats::kind_of(text)?, Solve { text, warnings, options, settings })
}

/// As [`solve_scenario`], with `settings` in place of the seed, threads and effort in `options`.
pub(crate) fn solve_with(text: &str, options: &Options, settings: Settings) -> Result<Report> {
    for_kind(&formats::kind_of(text)?, Solve { text, warnings: &[], options, settings })
}

struct Solve<'a> {
    text: &'a str,
    warnings: &'a [String],
    options: &'a Options,
    settings: Settings,
}

#[derive(Serialize)]
struct ResultFile<'a, A> {
    kind: &'static str,
    algorithm: &'static str,
    threads: usize,
    solve_ms: Amount,
    #[serde(flatten)]
    outcome: &'a Outcome<A>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    warnings: &'a [String],
}

impl ForKind for Solve<'_> {
    type Output = Report;

    fn run<K: Kind>(self) -> Result<Report> {
        let Opened { mut scenario, warnings } = formats::read::<K>(self.text)?;
        let warnings = [self.warnings, &warnings].concat();
        self.options.resize::<K>(&mut scenario)?;
        let algorithm = algorithm_named::<K>(self.options.algorithm.as_deref())?;
        let problem =
            K::validate(&scenario).map_err(|it| formats::with_misspelling(it, &warnings))?;

        let timed = || -> Result<(Duration, K::Solution)> {
            let started = Instant::now();
            let solution = K::solve(&problem, algorithm, &self.settings, &mut Silent)?;
            Ok((started.elapsed(), solution))
        };
        let fastest = || -> Result<_> {
            let (mut time, solution) = timed()?;
            for _ in 1..self.options.repeat.unwrap_or(1) {
                time = time.min(timed()?.0);
            }
            Ok((time, solution))
        };
        let (threads, (time, solution)) = if K::is_parallel(algorithm) {
            (self.settings.threads, with_threads(self.settings.threads, fastest)??)
        } else {
            (1, fastest()?)
        };

        let outcome = verified::<K>(&scenario, &problem, solution)?;
        let result = ResultFile {
            kind: K::NAME,
            algorithm: algorithm.into(),
            threads,
            solve_ms: Amount::from_millionths(time.as_nanos() as i64),
            outcome: &outcome,
            warnings: &warnings,
        };
        let json = serde_json::to_string(&result).map_err(Error::new)?;
        Ok(Report { status: outcome.status, summary: result.summary(), json, warnings })
    }
}

pub(crate) fn verified<K: Kind>(
    scenario: &K::Scenario,
    problem: &K::Problem,
    solution: K::Solution,
) -> Result<Outcome<K::Answer>> {
    let outcome = K::outcome(problem, solution)?;
    K::verify(scenario, &outcome).map_err(|fault| {
        Error::new(format!("the answer failed its check ({fault}); this is a bug in Replicaflow"))
    })?;
    Ok(outcome)
}

impl<A: fmt::Display> ResultFile<'_, A> {
    fn summary(&self) -> String {
        let Self { kind, algorithm, threads, solve_ms, outcome, .. } = self;
        let status = format!("{:?}", outcome.status).to_lowercase();
        let on_threads =
            if *threads > 1 { format!(" on {threads} threads") } else { String::new() };
        let mut text = format!("{kind}: {status}, by {algorithm}{on_threads} in {solve_ms} ms\n");
        text.extend(outcome.reason.iter().map(|reason| format!("Reason: {reason}\n")));
        text.extend(outcome.answer.iter().map(ToString::to_string));
        // Ids are users' text, and must not be able to steer a terminal.
        text.replace(|letter: char| letter.is_control() && letter != '\n', "\u{FFFD}")
    }
}
