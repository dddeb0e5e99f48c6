//! One block's line in the output of `fsck`.

use super::FSCK;
use crate::{
    error::Result,
    formats::systems::sections::{Place, is_number},
    wording::quoted,
};

pub struct Block<'a> {
    pub pool: Option<&'a str>,
    pub id: i64,
    pub length: u64,
    /// How many of its copies the NameNode counts.
    pub live: Option<usize>,
    pub copies: Vec<Copy<'a>>,
}

pub struct Copy<'a> {
    pub node: &'a str,
    pub rack: Option<&'a str>,
    /// In an erasure-coded group, the id of the part that it is.
    pub part: Option<i64>,
    /// What `-replicaDetails` says, such as "(LIVE)".
    pub details: &'a str,
}

pub fn is_block(line: &str) -> bool {
    let Some((number, rest)) = line.split_once(". ") else { return false };
    is_number(number)
        && (rest.starts_with("BP-") || rest.starts_with("blk_"))
        && rest.contains(" len=")
}

/// The number in "blk_17" or, with its generation stamp, "blk_17_1001".
pub fn block_id(name: &str) -> Option<i64> {
    name.strip_prefix("blk_")?.split('_').next()?.parse().ok()
}

impl<'a> Block<'a> {
    pub fn new(line: &'a str, place: Place) -> Result<Self> {
        let cut = || place.cut_short("this block's line is incomplete");
        let (facts, list) =
            line.split_once('[').map_or((line, None), |(facts, list)| (facts, Some(list)));
        let name = facts.split_whitespace().nth(1).ok_or_else(cut)?;
        let (pool, name) =
            name.rsplit_once(':').map_or((None, name), |(pool, name)| (Some(pool), name));
        let after = |key| facts.split_whitespace().find_map(|it| it.strip_prefix(key));
        let live = after("Live_repl=").or(after("repl=")).and_then(|it| it.parse().ok());
        let list = match list {
            Some(list) => list.strip_suffix(']').filter(|it| it.matches('[').count() == it.matches(']').count()).ok_or_else(cut)?,
            None if facts.contains("MISSING!") || live == Some(0) => "",
            None => return Err(place.refuse(format!("this block's nodes are not listed, so the line is cut short or an option is lacking; run `{FSCK}`"))),
        };
        // The commas inside an entry have no space after them.
        let entries = list.split(", ").map(str::trim).filter(|it| !it.is_empty());
        let copy = |entry| {
            Copy::new(entry)
                .ok_or_else(|| place.refuse(format!("{} is not a DataNode", quoted(entry))))
        };
        let copies: Vec<_> = entries.map(copy).collect::<Result<_>>()?;
        if copies.len() > 64 {
            return Err(place.refuse("a block may have up to 64 copies"));
        }
        let length = after("len=").and_then(|it| it.parse().ok()).ok_or_else(cut)?;
        Ok(Self { pool, id: block_id(name).ok_or_else(cut)?, length, live, copies })
    }
}

impl<'a> Copy<'a> {
    fn new(entry: &'a str) -> Option<Self> {
        let (part, entry) = match entry.split_once(':').filter(|it| it.0.starts_with("blk_")) {
            Some((name, rest)) => (Some(block_id(name)?), rest),
            None => (None, entry),
        };
        let (entry, details) = entry.split_at(entry.find('(').unwrap_or(entry.len()));
        let (rack, node) =
            match (entry.strip_prefix("DatanodeInfoWithStorage["), entry.rsplit_once('/')) {
                (Some(inside), _) => (None, inside.split(',').next()?),
                (None, Some((rack, node))) => (Some(rack), node),
                (None, None) => (None, entry),
            };
        super::report::is_address(node).then_some(Self { node, rack, part, details })
    }
}
