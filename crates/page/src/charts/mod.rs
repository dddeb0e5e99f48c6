//! Pictures that more than one lab draws.

mod columns;
mod heights;
mod lines;
mod listing;
mod rows;
mod threads;
mod tidy;
mod tiles;

pub use columns::{Bar, Columns};
pub use heights::{NodeLook, heights};
pub use lines::{Lines, series_legend};
pub use listing::listing;
pub use rows::{Rows, TOP, chip_width};
pub use threads::thread_card;
pub use tidy::tidy;
pub use tiles::tiles;
