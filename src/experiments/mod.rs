//! The papers' evaluations, run again.
//!
//! Only [`run`] calls a solver. The catalogue and the findings are plain data and arithmetic, for the
//! page.

mod catalogue;
mod experiment;
mod finding;
mod run;
#[cfg(test)]
mod tests;

pub use catalogue::{catalogue, named};
pub use experiment::{Axis, Experiment, Point, Preset, add};
pub use finding::{Check, Finding, RULE, Verdict};
pub use run::run;
