//! Pictures that more than one lab draws.

mod columns;
mod heights;
mod lanes;
mod layers;
mod lines;
mod listing;
mod residual;
mod rows;
mod scheduler;
mod threads;
mod tidy;
mod tiling;

pub use columns::Columns;
pub use heights::heights;
pub use lanes::Lanes;
pub use layers::layers;
pub use lines::{Lines, series_legend};
pub use listing::listing;
pub use residual::{NodeLook, Residual};
pub use rows::{Rows, TOP, chip_width};
pub use threads::thread_card;
pub use tidy::tidy;
pub use tiling::Tiling;
