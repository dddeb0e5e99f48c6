//! The `replicaflow` command.

fn main() -> std::process::ExitCode {
    replicaflow::internal::run_command_line()
}
