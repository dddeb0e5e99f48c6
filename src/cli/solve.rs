//! `replicaflow solve`.

use std::process::ExitCode;

use super::{
    input::{Input, tell},
    print,
};
use crate::{Error, Options, Status, solve::Solve};

#[derive(clap::Args)]
pub struct Arguments {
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
    /// The work of a workload's `best` search, as a percentage of the usual [default: 100]
    #[arg(long, value_name = "PERCENT")]
    effort: Option<u32>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Print the result as a CSV table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// As --csv, with the byte-order mark by which Excel knows UTF-8
    #[arg(long, conflicts_with = "json")]
    excel: bool,
    #[command(flatten)]
    input: Input,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let Self { algorithm, threads, seed, repeat, effort, json, csv, excel, input } = self;
        let options = Options { algorithm, threads, seed, repeat, effort, ..Options::default() };
        let mut solve = Solve::new(input.open()?, &options)?;
        solve.wants_csv = csv || excel;
        let report = solve.report().map_err(|cause| Error::at(input.place(), cause))?;
        if csv || excel {
            // The table has no place for it.
            report.reason().into_iter().for_each(|reason| tell("Reason", reason));
            if !excel && !report.csv.is_ascii() {
                tell("note", "Excel garbles these names unless the table is printed with --excel");
            }
            print(&format!("{}{}", if excel { "\u{FEFF}" } else { "" }, report.csv))?;
        } else {
            print(&if json { format!("{}\n", report.json()) } else { report.to_string() })?;
        }
        let is_solved = matches!(report.status(), Status::Optimal | Status::Feasible);
        Ok(ExitCode::from(u8::from(!is_solved)))
    }
}
