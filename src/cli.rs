//! The command line.

use std::{
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::Parser;

use crate::{Error, Options, Report, Status, formats};

/// Solvers for placing and retrieving replicated data
#[derive(Parser)]
#[command(name = "replicaflow", version)]
enum Command {
    /// Solve a scenario file
    #[command(after_help = "Exit codes: 0 solved; 1 infeasible or unbounded; 2 bad input.")]
    Solve {
        /// The scenario, or - for standard input
        file: PathBuf,
        /// The algorithm; an unknown name lists those for this kind of scenario
        #[arg(long, value_name = "NAME")]
        algorithm: Option<String>,
        /// Threads for a parallel algorithm [default: one a core]
        #[arg(long, value_name = "N")]
        threads: Option<usize>,
        /// The seed of an algorithm that makes random choices
        #[arg(long, value_name = "N", default_value_t = 0)]
        seed: u64,
        /// Solve from scratch N times, and report the shortest time
        #[arg(long, value_name = "N")]
        repeat: Option<u32>,
        /// For a workload: the number of partitions, in place of the scenario's
        #[arg(long, value_name = "N")]
        partitions: Option<u32>,
        /// For a workload: how much each partition holds, in place of the scenario's
        #[arg(long, value_name = "C", allow_negative_numbers = true)]
        capacity: Option<String>,
        /// The work of a workload's `best` search, as a percentage of the usual [default: 100]
        #[arg(long, value_name = "PERCENT")]
        effort: Option<u32>,
        /// Print the result as JSON
        #[arg(long)]
        json: bool,
    },
}

/// Runs the command line.
pub fn run_command_line() -> ExitCode {
    let Command::Solve {
        file,
        algorithm,
        threads,
        seed,
        repeat,
        partitions,
        capacity,
        effort,
        json,
    } = Command::parse();
    let options = Options { algorithm, threads, seed, repeat, partitions, capacity, effort };
    let report = match solve_file(&file, &options) {
        Ok(report) => report,
        Err(error) => return refuse(file.display(), error),
    };
    for warning in report.warnings() {
        eprintln!("warning: {}: {warning}", file.display());
    }
    let mut out = io::stdout();
    match if json { writeln!(out, "{}", report.json()) } else { write!(out, "{report}") } {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => refuse("standard output", error),
        _ if matches!(report.status(), Status::Optimal | Status::Feasible) => ExitCode::SUCCESS,
        _ => ExitCode::from(1),
    }
}

fn refuse(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> ExitCode {
    eprintln!("error: {place}: {cause}");
    ExitCode::from(2)
}

fn solve_file(path: &Path, options: &Options) -> Result<Report, Error> {
    let bytes = read_bytes(path).map_err(Error::new)?;
    formats::check_size(bytes.len() as u64)?;
    let text = formats::decode(&bytes, |label, bytes| {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes());
        encoding.unwrap_or(encoding_rs::UTF_8).decode(bytes).0.into_owned()
    });
    crate::solve(&text, options)
}

/// Stops just past the limit on size, so that an endless stream is refused too.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(formats::MOST_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
