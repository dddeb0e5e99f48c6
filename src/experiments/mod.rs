//! The papers' evaluations, run again.
//!
//! Only [`run`] and the trials call a solver. The catalogue and the findings are plain data and
//! arithmetic, for the page.

mod catalogue;
mod experiment;
mod finding;
mod run;
#[cfg(test)]
mod tests;
mod trials;

pub use catalogue::{PAPERS, Paper, catalogue, named};
pub use experiment::{Account, Axis, Experiment, File, Point, Preset, add};
pub use finding::{Check, Finding, RULE, Verdict};
pub use run::run;
