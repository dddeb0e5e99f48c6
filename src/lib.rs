//! Exact solvers for placing and retrieving replicated data.
//!
//! [`solve`] takes the text of a scenario file and returns a verified [`Report`]. The same solvers
//! drive the `replicaflow` command and the step-by-step visualizer.
//!
//! The text may be JSON, DIMACS, hMETIS or a table. This finds a maximum flow:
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

// Each program uses a part of the crate. The build with every feature is the one that finds dead code.
#![cfg_attr(
    not(all(feature = "cli", feature = "page", feature = "worker")),
    allow(dead_code, unused_imports)
)]

mod amount;
#[cfg(feature = "cli")]
mod cli;
mod error;
mod experiments;
mod flow;
mod formats;
mod limits;
mod measure;
mod practice;
mod problems;
mod solve;
#[cfg(test)]
mod testing;
mod trace;
#[cfg(feature = "page")]
mod ui;
mod what_if;
mod whole;
mod wording;
#[cfg(feature = "browser")]
mod worker;

pub use error::Error;
pub use problems::Status;
pub use solve::{Options, Report, solve};

/// For this package's own programs. Not part of the API: it may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "cli")]
    pub use crate::cli::run_command_line;
    #[cfg(feature = "page")]
    pub use crate::ui::{labs::embed, mount_page};

    /// The text of a generated scenario, for the benchmarks. `recipe` is JSON.
    pub fn generate(kind: &str, recipe: &str) -> Result<String, Box<dyn std::error::Error>> {
        use crate::{formats::write, problems::*};
        use serde_json::from_str;
        Ok(match kind {
            "retrieval" => {
                write::<retrieval::Retrieval>(&retrieval::generate::generate(&from_str(recipe)?))
            }
            "transfers" => {
                write::<transfers::Transfers>(&transfers::generate::generate(&from_str(recipe)?))
            }
            "racks" => write::<racks::Racks>(&racks::generate::generate(&from_str(recipe)?)),
            "tree" => write::<tree::Tree>(&tree::generate::generate(&from_str(recipe)?)),
            "workload" => {
                write::<workload::Workload>(&workload::generate::generate(&from_str(recipe)?))
            }
            _ => return Err(unknown_kind(kind).into()),
        })
    }
}
