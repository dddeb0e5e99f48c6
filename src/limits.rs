//! How large an input may be. `docs/formats.md` states the same limits.
//!
//! A method that suits only smaller problems has its own limit on work, beside its code.

use crate::{
    error::{Error, Result},
    wording::{grouped, quoted},
};

pub const MOST_BYTES: u64 = 128 << 20;
/// Of JSON's lists and objects. A scenario needs 4.
pub const MOST_NESTING: usize = 32;
/// In characters.
pub const MOST_ID_LENGTH: usize = 1_024;
/// Of a scenario's list, unless it has a limit of its own below, and of a table's lines.
pub const MOST_ENTRIES: usize = 2_000_000;
/// Of the lists inside entries, all together, and of a table's cells.
pub const MOST_MENTIONS: usize = 10_000_000;
pub const MOST_COLUMNS: usize = 1_000;

pub const MOST_ARCS: usize = 8_000_000;

pub const MOST_RACKS: u32 = 10_000;
pub const MOST_RACKED_NODES: u32 = 200_000;
pub const MOST_REPLICAS: u32 = 100;
/// Requests × replicas.
pub const MOST_COPIES: u64 = 1_000_000;
/// Copies × nodes: the work of the simplest methods for racks.
pub const MOST_CHOICES: u64 = 4_000_000_000;

/// Every method for a tree does some work for each node and object, however few the reads.
pub const MOST_NODES_TIMES_OBJECTS: u64 = 20_000_000;

pub const MOST_PARTITIONS: u32 = 4_096;
/// A workload's placement is a table with a bit for each item and partition.
pub const MOST_ITEMS_TIMES_PARTITIONS: u64 = 1 << 29;

/// The most entries in the list `field` of a scenario of this kind.
pub fn most_entries(kind: &str, field: &str) -> usize {
    match (kind, field) {
        ("network", "arcs") => MOST_ARCS,
        ("racks", "racks") => MOST_RACKS as usize,
        ("racks", "nodes") => MOST_RACKED_NODES as usize,
        ("racks", "requests") => MOST_COPIES as usize,
        _ => MOST_ENTRIES,
    }
}

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MOST_BYTES {
        return Err(Error::new(format!("the file is over the limit of {} MB", MOST_BYTES >> 20)));
    }
    Ok(())
}

pub fn check_count(count: usize, most: usize, things: &str) -> Result<()> {
    if count > most {
        return Err(Error::new(format!("over the limit of {} {things}", grouped(most))));
    }
    Ok(())
}

pub fn check_id(id: &str) -> Result<()> {
    if id.len() > MOST_ID_LENGTH && id.chars().nth(MOST_ID_LENGTH).is_some() {
        let (id, most) = (quoted(id), grouped(MOST_ID_LENGTH));
        return Err(Error::new(format!("{id} is over the limit of {most} characters")));
    }
    Ok(())
}
