//! The solver's side of its web worker, and the messages that cross to it.

#[cfg(feature = "worker")]
mod exports;
mod messages;
mod tracing;

pub use messages::{Job, Traced, Trials};
pub use tracing::Trace;
