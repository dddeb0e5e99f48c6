//! The paper's allocations, queries, disks and experiments.

mod allocation;
mod experiment;
mod query;

pub use allocation::{Allocation, allocate, pools};
pub use experiment::{MODELS, Recipe, generate};
pub use query::{Load, Shape, wraparound_range};

/// The id that a generated or drawn bucket gets.
pub fn cell_id([row, column]: [u32; 2]) -> String {
    format!("{row},{column}")
}
