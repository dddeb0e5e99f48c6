//! The command line.

mod convert;
mod experiment;
mod input;
mod solve;
mod what_if;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::Parser;

use crate::error::{Error, Result};

/// Solvers for placing and retrieving replicated data
#[derive(Parser)]
#[command(name = "replicaflow", version)]
enum Command {
    /// Solve a scenario, a graph, a workbook, or one or two tables
    #[command(
        after_help = "Exit codes: 0 solved; 1 incomplete, infeasible or unbounded; 2 bad input."
    )]
    Solve(solve::Arguments),
    /// Fail each disk, node or rack in turn, and rank the damage
    #[command(
        after_help = "Exit codes: 0 any one can fail; 1 one loses data or leaves no full answer; 2 bad input."
    )]
    WhatIf(what_if::Arguments),
    /// Print the scenario that files are read as
    Convert(convert::Arguments),
    /// Rerun a paper's evaluation, and check its claim
    Experiment(experiment::Arguments),
}

/// Runs the command line.
pub fn run_command_line() -> ExitCode {
    let done = match Command::parse() {
        Command::Solve(arguments) => arguments.run(),
        Command::WhatIf(arguments) => arguments.run(),
        Command::Convert(arguments) => arguments.run(),
        Command::Experiment(arguments) => arguments.run(),
    };
    done.unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn print(output: &str) -> Result<()> {
    match io::stdout().write_all(output.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::at("standard output", error.to_string()))
        }
        _ => Ok(()),
    }
}
