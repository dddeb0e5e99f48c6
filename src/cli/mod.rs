//! The command line.

mod experiment;
mod solve;

use std::process::ExitCode;

use clap::Parser;

/// Solvers for placing and retrieving replicated data
#[derive(Parser)]
#[command(name = "replicaflow", version)]
enum Command {
    /// Solve a scenario file, or one or two CSV tables
    #[command(after_help = "Exit codes: 0 solved; 1 infeasible or unbounded; 2 bad input.")]
    Solve(solve::Arguments),
    /// Rerun a paper's evaluation, and check its claim
    Experiment(experiment::Arguments),
}

/// Runs the command line.
pub fn run_command_line() -> ExitCode {
    match Command::parse() {
        Command::Solve(arguments) => arguments.run(),
        Command::Experiment(arguments) => arguments.run(),
    }
}
