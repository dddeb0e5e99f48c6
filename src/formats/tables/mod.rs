//! Scenarios from the tables that people already have, in three steps: [`parse`] a file, [`guess`]
//! what its columns mean, and [`build`] a scenario from one table or two.
//!
//! `formats::read` does not lead here, so a module that opens only scenarios links none of this.

mod build;
mod column;
mod filling;
mod guess;
mod heading;
mod joining;
mod latex;
mod layout;
mod mapped;
mod matrix;
mod names;
mod number;
mod rows;
mod shapes;
mod sheets;
mod strays;
mod table;
#[cfg(test)]
mod tests;
mod turning;
mod unfolding;
mod words;

pub(super) use build::cluster::{cluster_nodes, cluster_shards, lists_nodes, sort_nodes};
pub use build::{Built, Extra, apply_extras, build, extras_of};
pub use guess::{Mapping, guess, guess_as, nearest_guess};
pub use layout::Layout;
pub use matrix::is_matrix;
pub use number::looks_like_a_number;
pub use rows::Row;
pub use shapes::{Field, SHAPES, Shape};
pub use sheets::sheets_with_tables;
pub use table::{Declared, Table, one_below_another, parse, parse_sheet};
#[cfg(feature = "files")]
pub(super) use {heading::is_known_heading, table::column_letters};
pub(super) use {latex::from_latex, rows::plain_text, table::parse_cells};
