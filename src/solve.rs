//! From a file's text to a verified report: the library's entry point.

use std::{fmt, time::Duration};

use serde::Serialize;
use web_time::Instant;

use crate::{
    amount::Amount,
    error::{Error, Result},
    formats::{self, Opened, Text, csv_out::write_csv, tables::Extra},
    kind::{MOST_THREADS, Outcome, Settings, Status, algorithm_named, verified, with_threads},
    problems::{AnyScenario, ForKind, Registered, for_kind},
    trace::Silent,
};

/// How to solve. Start from the default, and set what you need.
#[derive(Clone, Debug, Default)]
#[cfg_attr(any(test, feature = "workspace"), derive(serde::Deserialize), serde(default))]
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
    /// The kind of scenario to read the text as, where it could be more than one.
    pub kind: Option<String>,
    /// For a network: where flow starts. Several nodes have commas between them.
    pub source: Option<String>,
    /// For a network: where flow ends, likewise.
    pub sink: Option<String>,
    /// For a network: let every arc carry flow either way.
    pub undirected: bool,
    /// For a network: take supplies as upper limits, so that only the demands must be met.
    pub surplus: bool,
}

impl Options {
    /// What these options add to a file.
    pub(crate) fn extras(&self) -> Vec<(Extra, String)> {
        let switch = |is_on: bool| is_on.then(|| "on".to_owned());
        let all = [
            (Extra::Partitions, self.partitions.map(|count| count.to_string())),
            (Extra::Capacity, self.capacity.clone()),
            (Extra::Source, self.source.clone()),
            (Extra::Sink, self.sink.clone()),
            (Extra::Undirected, switch(self.undirected)),
            (Extra::Surplus, switch(self.surplus)),
        ];
        all.into_iter().filter_map(|(extra, value)| Some((extra, value?))).collect()
    }

    pub(crate) fn settings(&self) -> Result<Settings> {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let settings = Settings {
            seed: self.seed,
            threads: self.threads.unwrap_or_else(|| cores().min(MOST_THREADS)),
            effort: self.effort.unwrap_or(Settings::DEFAULT.effort),
            ..Settings::DEFAULT
        };
        settings.check()?;
        if self.repeat == Some(0) {
            return Err(Error::at("repeat", "must be at least 1"));
        }
        Ok(settings)
    }
}

/// A verified result. It displays as a summary for people.
#[derive(Clone, Debug)]
pub struct Report {
    status: Status,
    warnings: Vec<String>,
    json: String,
    summary: String,
    reason: Option<String>,
    /// Empty unless it was asked for.
    pub(crate) csv: String,
}

impl Report {
    /// How the solve ended.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What is to blame, unless the status is optimal or feasible.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// Every doubt about how the file was read: what was assumed, rounded or passed over.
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
/// The text is a scenario in JSON, a graph (DIMACS, DOT, GraphML, node-link JSON, an edge list or a
/// matrix), a hypergraph (hMETIS or METIS), one table, or what Kafka, Ceph, Elasticsearch or HDFS
/// prints about a cluster.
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
    let reading = formats::open(
        &[Text::new("", text)],
        options.kind.as_deref(),
        &options.extras(),
        &mut drop,
    )?;
    Solve::new(reading.opened, options)?.report()
}

/// A scenario that has been read, and how to solve it.
pub(crate) struct Solve<'a> {
    opened: Opened<AnyScenario>,
    options: &'a Options,
    pub settings: Settings,
    pub wants_csv: bool,
}

impl<'a> Solve<'a> {
    pub fn new(opened: Opened<AnyScenario>, options: &'a Options) -> Result<Self> {
        Ok(Self { opened, options, settings: options.settings()?, wants_csv: false })
    }

    pub fn report(self) -> Result<Report> {
        for_kind(self.opened.scenario.kind(), self)
    }

    /// A part of a cluster's verified plan, with the status and the reason of the whole.
    #[cfg(feature = "cli")]
    pub fn export(
        self,
        format: formats::plans::Format,
        part: formats::plans::Part,
    ) -> Result<Outcome<formats::plans::Export>> {
        use crate::{kind::Kind, problems::cluster::Cluster};

        let Opened { scenario, warnings } = self.opened;
        let AnyScenario::Cluster(scenario) = scenario else {
            return Err(Error::new(format!(
                "--plan, --wave and --back are for clusters, but the scenario is {}",
                scenario.kind()
            )));
        };
        let algorithm = algorithm_named::<Cluster>(self.options.algorithm.as_deref())?;
        let problem =
            Cluster::validate(&scenario).map_err(|it| formats::with_misspelling(it, &warnings))?;
        let solution = Cluster::solve(&problem, algorithm, &self.settings, &mut Silent)?;
        let Outcome { status, reason, answer } =
            verified::<Cluster>(&scenario, &problem, solution)?;
        let export = answer.map(|it| formats::plans::export(&scenario, &it.plan, format, part));
        Ok(Outcome { status, reason, answer: export.transpose()? })
    }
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

    fn run<K: Registered>(self) -> Result<Report> {
        let (scenario, warnings) = (K::take(self.opened.scenario)?, self.opened.warnings);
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
        let json = serde_json::to_string(&result).map_err(Error::internal)?;
        let csv = self.wants_csv.then(|| {
            let rows = outcome.answer.iter().flat_map(|it| K::csv_rows(&scenario, &problem, it));
            write_csv(K::CSV_COLUMNS, rows)
        });
        let (summary, csv) = (result.summary(), csv.unwrap_or_default());
        Ok(Report { status: outcome.status, reason: outcome.reason, summary, json, csv, warnings })
    }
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
