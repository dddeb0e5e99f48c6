//! `replicaflow experiment`.

use std::{
    io::{self, IsTerminal},
    path::PathBuf,
    process::ExitCode,
};

use serde_json::json;

use super::input::read_bytes;
use crate::{
    error::{Error, Result},
    experiments::{self, Account, Check, Experiment, File, Finding, Point, Preset, catalogue},
    wording::{grouped, to_digits},
};

/// As many as the paper on retrieval used.
const USUAL_THREADS: usize = 2;

#[derive(clap::Args)]
pub struct Arguments {
    /// The experiment; without one, they are listed
    id: Option<String>,
    /// hMETIS files, for workload-circuits
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run at the paper's size, which can take many minutes
    #[arg(long, requires = "id")]
    full: bool,
    /// The seed of the random inputs
    #[arg(long, value_name = "N", default_value_t = 0, requires = "id")]
    seed: u64,
    /// Threads for the experiment that compares them with one [default: 2, or 1 on one core]
    #[arg(long, value_name = "N", requires = "id")]
    threads: Option<usize>,
    /// Print the points as a CSV table
    #[arg(long, requires = "id", conflicts_with = "json")]
    csv: bool,
    /// Print the points, the claim and the finding as JSON
    #[arg(long, requires = "id")]
    json: bool,
}

impl Arguments {
    pub fn run(&self) -> Result<ExitCode> {
        super::print(&self.id.as_deref().map_or_else(|| Ok(list()), |id| self.report(id))?)?;
        Ok(ExitCode::SUCCESS)
    }

    fn report(&self, id: &str) -> Result<String> {
        let (experiment, preset) =
            (experiments::named(id)?, if self.full { Preset::Full } else { Preset::Quick });
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.threads.unwrap_or(cores.min(USUAL_THREADS));
        let (files, mut points) = (self.files()?, Vec::new());
        experiments::run(id, preset, self.seed, threads, &files, &mut |point| {
            show_progress(&point);
            experiments::add(&mut points, point);
        })?;
        Ok(match (self.csv, self.json) {
            (true, _) => experiment.csv(&points),
            (_, true) => self.as_json(experiment, preset, &points),
            _ => for_people(experiment, preset, &points),
        })
    }

    fn files(&self) -> Result<Vec<File>> {
        let file = |path: &PathBuf| {
            let name = path.display().to_string();
            let bytes = read_bytes(path).map_err(|cause| Error::at(&name, cause.to_string()))?;
            File::new(name, &bytes)
        };
        self.files.iter().map(file).collect()
    }

    fn as_json(&self, experiment: &Experiment, preset: Preset, points: &[Point]) -> String {
        let point =
            |Point { x, values, runs, .. }: &Point| json!({"x": x, "values": values, "runs": runs});
        let Account { preset: recorded_preset, verdict, cause, .. } = experiment.account;
        let report = json!({
            "id": experiment.id,
            "preset": preset,
            "seed": self.seed,
            "threads": points.last().map(|point| point.threads),
            "x": experiment.x.heading(),
            "y": experiment.y.heading(),
            "series": experiment.series,
            "points": points.iter().map(point).collect::<Vec<_>>(),
            "source": experiment.source,
            "claim": experiment.claim,
            "finding": experiment.finding(points),
            "recorded": {"preset": recorded_preset, "verdict": verdict, "cause": cause},
        });
        format!("{report}\n")
    }
}

fn list() -> String {
    let width = catalogue().map(|experiment| experiment.id.len()).max().unwrap_or(0);
    catalogue().map(|Experiment { id, title, .. }| format!("{id:width$}  {title}\n")).collect()
}

fn show_progress(&Point { done, total, .. }: &Point) {
    if io::stderr().is_terminal() {
        let text = if done < total { format!("Run {done} of {total}") } else { String::new() };
        eprint!("\r{text:24}\r");
    }
}

fn for_people(experiment: &Experiment, preset: Preset, points: &[Point]) -> String {
    let Experiment { title, x, y, series, source, claim, .. } = experiment;
    let mut text = format!("{title}\n{}\n\n{}:\n", experiment.set_up(preset), y.heading());
    let header = [x.heading()].into_iter().chain(series.iter().map(|&it| it.into())).collect();
    let row = |Point { x, values, .. }: &Point| {
        [grouped(x)].into_iter().chain(values.iter().map(|&it| to_digits(it, 4))).collect()
    };
    let rows: Vec<Vec<String>> = [header].into_iter().chain(points.iter().map(row)).collect();
    for row in &rows {
        for (column, cell) in row.iter().enumerate() {
            let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
            text += &format!("  {cell:>width$}");
        }
        text.push('\n');
    }
    let Finding { verdict, sentence, checks, causes } = experiment.finding(points);
    text += &format!("\nClaim ({source}): {claim}\nFinding: {}.\n", <&str>::from(verdict));
    if checks.is_empty() {
        text += &format!("  {sentence}\n");
    }
    let (checks, causes) = (lines(checks), lines(causes));
    let account @ Account { cause, see, .. } = experiment.account;
    let see = see.map(|id| format!(" See {id}.")).unwrap_or_default();
    format!("{text}{checks}\n{}\nWhy: {cause}{see}\n{causes}", account.summary())
}

fn lines(checks: Vec<Check>) -> String {
    let line = |Check { measured, needed, passes }| {
        format!("  {}  {measured} Needed: {needed}.\n", if passes { "pass" } else { "fail" })
    };
    checks.into_iter().map(line).collect()
}
