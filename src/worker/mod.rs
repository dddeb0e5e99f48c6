//! The solver's side of its web worker, and the messages that cross to it.

#[cfg(feature = "worker")]
mod exports;
mod messages;

pub use messages::{Job, Traced};
