//! `replicaflow solve`.

use std::process::ExitCode;

use super::{
    input::{Input, tell},
    print,
};
use crate::{
    Error, Options, Status,
    formats::plans::{Export, Format, Part},
    solve::Solve,
};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("export").args(["plan", "csv", "excel"]).multiple(true))]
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
    /// For a cluster: print the plan as this system takes it
    #[arg(long, value_name = "SYSTEM", conflicts_with_all = ["json", "csv", "excel"])]
    plan: Option<System>,
    /// With --plan or --csv: only this wave, from 1. Leaders change with the last
    #[arg(long, value_name = "N", requires = "export", conflicts_with = "json")]
    wave: Option<usize>,
    /// With --plan or --csv: the way back
    #[arg(long, requires = "export", conflicts_with = "json")]
    back: bool,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum System {
    Kafka,
    Ceph,
    #[value(alias = "opensearch")]
    Elasticsearch,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let Self {
            algorithm,
            threads,
            seed,
            repeat,
            effort,
            json,
            csv,
            excel,
            plan,
            wave,
            back,
            input,
        } = self;
        let options = Options { algorithm, threads, seed, repeat, effort, ..Options::default() };
        let mut solve = Solve::new(input.open()?, &options)?;
        let in_files = |cause| Error::at(input.place(), cause);
        let format = match plan {
            Some(System::Kafka) => Some(Format::Kafka),
            Some(System::Ceph) => Some(Format::Ceph),
            Some(System::Elasticsearch) => Some(Format::Elasticsearch),
            None => (wave.is_some() || back).then_some(Format::Csv),
        };
        let status = if let Some(format) = format {
            let outcome =
                solve.export(format, Part { wave, is_way_back: back }).map_err(in_files)?;
            outcome.reason.iter().for_each(|reason| tell("Reason", reason));
            if let Some(Export { text, notes, .. }) = outcome.answer {
                notes.iter().for_each(|note| tell("note", note));
                if format == Format::Csv { print_table(&text, excel) } else { print(&text) }?;
            }
            outcome.status
        } else {
            solve.wants_csv = csv || excel;
            let report = solve.report().map_err(in_files)?;
            if csv || excel {
                // The table has no place for it.
                report.reason().into_iter().for_each(|reason| tell("Reason", reason));
                print_table(&report.csv, excel)?;
            } else {
                print(&if json { format!("{}\n", report.json()) } else { report.to_string() })?;
            }
            report.status()
        };
        Ok(ExitCode::from(u8::from(!matches!(status, Status::Optimal | Status::Feasible))))
    }
}

fn print_table(csv: &str, is_for_excel: bool) -> Result<(), Error> {
    if !is_for_excel && !csv.is_ascii() {
        tell("note", "Excel garbles these names unless the table is printed with --excel");
    }
    print(&format!("{}{csv}", if is_for_excel { "\u{FEFF}" } else { "" }))
}
