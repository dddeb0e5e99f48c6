//! How large an input may be. `docs/formats.md` states the same limits.
//!
//! A kind's own limits are in its folder, and a method's limit on work is beside its code.

use crate::{
    error::{Error, Result},
    wording::{grouped, quoted},
};

pub const MOST_BYTES: u64 = 128 << 20;
/// Of a workbook's parts together, once they are unpacked.
pub const MOST_INFLATED_BYTES: u64 = 256 << 20;
pub const MOST_SHEETS: usize = 100;
/// Of JSON's lists and objects, XML's elements and DOT's subgraphs. A scenario needs 4.
pub const MOST_NESTING: usize = 32;
/// In characters.
pub const MOST_ID_LENGTH: usize = 1_024;
/// Of a scenario's list, unless its kind says otherwise, and of a table's lines.
pub const MOST_ENTRIES: usize = 2_000_000;
/// Of the lists inside entries, all together, and of a table's cells.
pub const MOST_MENTIONS: usize = 10_000_000;
pub const MOST_COLUMNS: usize = 1_000;

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MOST_BYTES {
        return Err(Error::limit(format!("the file is over the limit of {} MB", MOST_BYTES >> 20)));
    }
    Ok(())
}

pub fn check_count(count: usize, most: usize, things: &str) -> Result<()> {
    if count > most {
        return Err(Error::limit(format!("over the limit of {} {things}", grouped(most))));
    }
    Ok(())
}

pub fn check_id(id: &str) -> Result<()> {
    if id.len() > MOST_ID_LENGTH && id.chars().nth(MOST_ID_LENGTH).is_some() {
        let (id, most) = (quoted(id), grouped(MOST_ID_LENGTH));
        return Err(Error::limit(format!("{id} is over the limit of {most} characters")));
    }
    Ok(())
}
