//! From the rows of `_cat/shards`, one for each copy, to shards.

use std::collections::BTreeMap;

use super::{Row, SHARDS, Scalar, rows::STATES};
use crate::{
    error::Result,
    formats::systems::{
        draft::{Draft, NOT_ONE_CLUSTER},
        sections::{Place, Section, is_number},
    },
    problems::cluster::Shard,
    wording::quoted,
};

/// Of "4.5mb", or of a plain number.
pub fn bytes(size: &str) -> Option<u64> {
    let (number, unit) =
        size.split_at(size.find(|it: char| it.is_ascii_alphabetic()).unwrap_or(size.len()));
    let power = ["b", "kb", "mb", "gb", "tb", "pb"]
        .iter()
        .position(|it| *it == unit)
        .or(is_number(size).then_some(0))?;
    Some((number.parse::<f64>().ok()? * (1_u64 << (10 * power)) as f64).round() as u64)
}

struct Copies<'a> {
    place: Place<'a>,
    /// The primary comes first.
    shard: Shard,
    has_primary: bool,
}

/// One answer of `_cat/shards`.
#[derive(Default)]
pub struct Listing<'a> {
    indices: BTreeMap<String, BTreeMap<u32, Copies<'a>>>,
    relocating: Vec<String>,
    has_plain_sizes: bool,
}

impl<'a> Listing<'a> {
    pub fn add(&mut self, row: Row, place: Place<'a>) -> Result<()> {
        let lacks = |what| {
            place.refuse(format!("this row has no {what}, so it is cut short or lacks a column; `{SHARDS}` prints all"))
        };
        let index = row.index.ok_or_else(|| lacks("index"))?;
        let number =
            row.shard.and_then(|it| it.text().parse().ok()).ok_or_else(|| lacks("shard number"))?;
        let state = row.state.filter(|it| STATES.contains(&&**it)).ok_or_else(|| lacks("state"))?;
        let node = match row.node {
            _ if state == "UNASSIGNED" => None,
            Some(node) => node.split(" -> ").next().map(str::to_owned),
            None => return Err(lacks("node")),
        };
        let id = format!("{index}/{number}");
        let new = || {
            let shard = Shard { id: id.clone(), group: Some(index.clone()), ..Shard::default() };
            Copies { place, shard, has_primary: false }
        };
        let copies =
            self.indices.entry(index.clone()).or_default().entry(number).or_insert_with(new);
        let is_primary = row.prirep.is_some_and(|it| it.starts_with('p'));
        if is_primary && std::mem::replace(&mut copies.has_primary, true) {
            return Err(
                place.refuse(format!("{} has a second primary; {NOT_ONE_CLUSTER}", quoted(&id)))
            );
        }
        let shard = &mut copies.shard;
        shard.stale.extend(node.clone().filter(|_| state == "INITIALIZING"));
        shard.nodes.insert(if is_primary { 0 } else { shard.nodes.len() }, node);
        if let Some(size) = row.store.map(Scalar::text) {
            self.has_plain_sizes |= is_number(&size);
            shard.bytes = shard.bytes.max(bytes(&size).unwrap_or(0));
        }
        self.relocating.extend((state == "RELOCATING").then_some(id));
        Ok(())
    }

    /// Where the text stops in a row, a node that only begins like another is half a name.
    pub fn check_last(&self, row: &Row, place: Place) -> Result<()> {
        let Some(last) = row.node.as_ref().filter(|_| row.prirep.is_some()) else { return Ok(()) };
        let shards = || self.indices.values().flat_map(BTreeMap::values);
        let known = || shards().flat_map(|it| it.shard.nodes.iter().flatten());
        if known().all(|it| it != last)
            && known().any(|it| it.starts_with(last))
            && !last.ends_with(|it: char| it.is_ascii_digit())
        {
            return Err(
                place.cut_short(&format!("{} is only the start of a node's name", quoted(last)))
            );
        }
        Ok(())
    }

    pub fn finish(self, section: &Section, draft: &mut Draft<'a>) -> Result<()> {
        let (mut incomplete, mut first) = (Vec::new(), None);
        for (index, shards) in self.indices {
            let (count, most) =
                (shards.len(), shards.values().map(|it| it.shard.nodes.len()).max());
            let is_odd = |(number, it): &(&u32, &Copies)| {
                **number as usize >= count || Some(it.shard.nodes.len()) != most
            };
            if let Some((_, odd)) = shards.iter().find(is_odd) {
                first.get_or_insert(odd.place);
                incomplete.push(index);
            }
            for Copies { place, shard, has_primary } in shards.into_values() {
                if !has_primary {
                    return Err(place
                        .cut_short(&format!("{} has no row for its primary", quoted(&shard.id))));
                }
                draft.add_shard(shard, place)?;
            }
        }
        draft.warn_of(incomplete, |indices| {
            format!("{}: rows of {indices} are lacking, so the output is cut short or filtered; `{SHARDS}` lists all", first.unwrap_or_default())
        });
        draft.warn_of(self.relocating, |shards| {
            format!("a copy of {shards} is relocating, and was read where it still is; list the shards again when it has arrived")
        });
        if self.has_plain_sizes && !section.command.contains("bytes=b") {
            draft.warn(format!(
                "{}: the sizes have no unit, so bytes were assumed; `{SHARDS}` prints units",
                section.start
            ));
        }
        Ok(())
    }
}
