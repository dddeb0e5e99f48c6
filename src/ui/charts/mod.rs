//! Pictures that more than one lab draws.

mod columns;
mod heights;
mod threads;

pub use columns::{Bar, Columns};
pub use heights::{NodeLook, heights};
pub use threads::thread_card;
