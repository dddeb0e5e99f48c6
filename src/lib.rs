//! Exact solvers for placing and retrieving replicated data.
//!
//! | To | Use |
//! |---|---|
//! | Find a maximum or cheapest flow in a network of your own, and watch its steps | [`flow`] |
//! | Build a scenario as Rust values, and get a typed answer | [`retrieval`], [`network`], [`transfers`], [`racks`], [`tree`], [`workload`] |
//! | Solve a file's text, whatever its kind and format | [`solve`] |
//!
//! Every answer is checked before it is returned. The same solvers drive the `replicaflow` command
//! and the step-by-step visualizer.
//!
//! This finds the maximum flow of a DIMACS file:
//!
//! ```
//! use replicaflow::{Options, Status, solve};
//!
//! let report = solve("p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4", &Options::default())?;
//! assert_eq!(report.status(), Status::Optimal);
//! assert!(report.json().contains(r#""value":4"#));
//! println!("{report}");
//! # Ok::<(), replicaflow::Error>(())
//! ```
//!
//! Bad input is an [`Error`], which names the place and the cause:
//!
//! ```
//! let table = "From,To,Capacity\na,b,plenty";
//! let error = replicaflow::solve(table, &Default::default()).unwrap_err();
//! assert!(error.to_string().contains("line 2"));
//! ```

mod amount;
#[warn(missing_docs)]
mod api;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod experiments;
mod flow_engine;
mod formats;
mod homework;
mod job;
mod kind;
mod limits;
mod order;
mod practice;
mod problems;
mod solve;
#[cfg(any(test, feature = "testing"))]
mod testing;
mod trace;
mod what_if;
mod whole;
mod wording;

pub use amount::{Amount, Total};
pub use api::{flow, network, racks, retrieval, transfers, tree, workload};
pub use error::{Error, ErrorKind};
pub use kind::{ById, Outcome, Settings, Status};
pub use solve::{Options, Report, solve};

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// For the command, the page and the worker. Not part of the API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::run_command_line;

    macro_rules! share {
        ($($module:ident),*) => {
            $(pub mod $module {
                pub use crate::$module::*;
            })*
        };
    }
    share!(amount, error, experiments, flow_engine, formats, job, kind, limits, practice, problems);
    share!(homework, order, trace, what_if, wording);
    #[cfg(feature = "testing")]
    share!(testing);
}
