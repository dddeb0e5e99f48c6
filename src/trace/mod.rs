//! What a solver reports as it works, and a timeline that seeks through it.
//!
//! A solver is generic over an [`Observer`]. With [`Silent`] its reports compile to nothing. With a
//! [`Recorder`] they become a [`Recording`], from which a [`Timeline`] rebuilds the state at any step.

mod observer;
mod recorder;
mod recording;
mod replay;
#[cfg(test)]
mod tests;
mod timeline;

pub use observer::{Counter, Muted, Nested, Observer, Silent};
pub use recorder::{Progress, Recorder};
pub use recording::{Phase, Recording};
pub use replay::{Frame, PhaseChange, Replay, Tone};
pub use timeline::Timeline;
