//! Scenarios from the tables that people already have, in three steps: [`parse`] a file, [`guess`]
//! what its columns mean, and [`build`] a scenario from one table or two.
//!
//! `formats::read` does not lead here, so a module that opens only scenarios links none of this.

mod build;
mod column;
mod guess;
mod heading;
mod layout;
mod mapped;
mod names;
mod number;
mod shapes;
mod table;
#[cfg(test)]
mod tests;

pub use build::{Built, Extra, build, extras_of};
pub use guess::{Mapping, guess, guess_as};
pub use layout::is_table;
pub use shapes::{Field, SHAPES, Shape};
pub use table::{Row, Table, parse};
