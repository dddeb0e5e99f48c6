//! The files that `fsck` lists, each with its policy and then its blocks.

use std::collections::{BTreeMap, HashSet};

use super::block::{Block, block_id, is_block};
use crate::{
    error::Result,
    formats::systems::{
        draft::Draft,
        sections::{Place, is_number},
    },
    problems::cluster::{NodeState, Shard},
    wording::{counted, grouped, quoted},
};

/// What a group of blocks has in common.
pub struct Policy {
    pub copies: u32,
    /// Of an erasure code, the parts that hold data.
    pub data: Option<u32>,
}

struct Code<'a> {
    name: &'a str,
    data: u32,
    parity: u32,
    cell_bytes: u64,
}

impl<'a> Code<'a> {
    /// From a name such as "RS-6-3-1024k".
    fn new(name: &'a str) -> Option<Self> {
        let mut parts = name.strip_suffix('k').filter(|it| it.len() < 100)?.rsplit('-');
        let mut next = || parts.next()?.parse::<u32>().ok().filter(|&it| it > 0);
        let (cell, parity, data) = (next()?, next()?, next()?);
        (data.max(parity) <= 32).then_some(Self {
            name,
            data,
            parity,
            cell_bytes: u64::from(cell) << 10,
        })
    }
}

struct File<'a> {
    place: Place<'a>,
    path: &'a str,
    /// Before version 3, it is told only if a block falls short of it.
    replication: Option<u32>,
    code: Option<Code<'a>>,
    blocks: usize,
    listed: usize,
}

#[derive(Default)]
pub struct Fsck<'a> {
    pub policies: BTreeMap<String, Policy>,
    pub has_racks: bool,
    pub node_count: Option<usize>,
    file: Option<File<'a>>,
    pool: Option<&'a str>,
    /// The last block's line, unless a summary has followed it.
    unfinished: Option<Place<'a>>,
    corrupt: HashSet<i64>,
    open: Vec<String>,
    doubtful: Vec<String>,
    has_unknown_policy: bool,
}

pub fn is_file(line: &str) -> bool {
    line.starts_with('/') && line.contains(" bytes, ") && line.contains(" block(s)")
}

fn word_after<'t>(text: &'t str, key: &str) -> Option<&'t str> {
    text.split_once(key)?.1.trim_start().split([' ', ',']).next()
}

impl<'a> Fsck<'a> {
    /// Whether the line was one of `fsck`'s.
    pub fn line(&mut self, line: &'a str, place: Place<'a>, draft: &mut Draft<'a>) -> Result<bool> {
        if is_file(line) {
            self.close_file()?;
            self.file = Some(file(line, place)?);
        } else if is_block(line) {
            self.block(line, place, draft)?;
            return Ok(true);
        } else if line
            .split_once('.')
            .is_some_and(|it| is_number(it.0) && it.1.trim_start().starts_with(['B', 'b']))
        {
            return Err(place.cut_short("this block's line is incomplete"));
        } else if line.trim_start_matches('.').starts_with("Status:") {
            self.close_file()?;
            self.unfinished = None;
        } else if line.starts_with("Number of data-nodes:") {
            self.node_count = word_after(line, ":").and_then(|it| it.parse().ok());
        } else if let Some((_, rest)) = line.split_once(": CORRUPT blockpool ") {
            self.corrupt.extend(word_after(rest, " block ").and_then(block_id));
        } else if !(line.starts_with('/')
            || ["Under ", "Replica placement", "MISSING", "CORRUPT", "OK", "FSCK "]
                .iter()
                .any(|it| line.starts_with(it)))
        {
            return Ok(false);
        }
        if let Some(file) = self.file.as_mut().filter(|it| it.replication.is_none()) {
            file.replication =
                word_after(line, "Target Replicas is").and_then(|it| it.parse().ok());
        }
        Ok(true)
    }

    fn close_file(&mut self) -> Result<()> {
        match self.file.take() {
            Some(File { place, path, blocks, listed, .. }) if listed < blocks => Err(place.refuse(format!(
                "{} has {}, but the lines list {}, so the output is cut short or an option is lacking; run `{}`",
                quoted(path),
                counted(blocks, "block"),
                grouped(listed),
                super::FSCK
            ))),
            _ => Ok(()),
        }
    }

    fn block(&mut self, line: &'a str, place: Place<'a>, draft: &mut Draft<'a>) -> Result<()> {
        let block = Block::new(line, place)?;
        if block.pool.is_some_and(|pool| *self.pool.get_or_insert(pool) != pool) {
            return Err(place.refuse("this block pool is not the one above, so the files are from different clusters or namespaces"));
        }
        self.unfinished = Some(place);
        self.file.iter_mut().for_each(|file| file.listed += 1);
        let mut shard =
            Shard { id: format!("blk_{}", block.id), bytes: block.length, ..Shard::default() };
        if line.contains("Expected_repl=") {
            self.open.push(shard.id);
            return Ok(());
        }
        let mut parts = Vec::new();
        for copy in &block.copies {
            if let Some(rack) = copy.rack {
                self.has_racks = true;
                draft.locate(copy.node, "rack", rack, place)?;
            }
            if copy.details.contains("DECOMMISSION") {
                draft.node(copy.node).state = NodeState::Leaving;
            }
            // A second copy of one part of an erasure code does not stand in for another part.
            if copy.part.is_some() && parts.contains(&copy.part) {
                continue;
            }
            parts.push(copy.part);
            shard.nodes.push(Some(copy.node.into()));
            let is_all_corrupt =
                self.corrupt.contains(&block.id) && !copy.details.contains("(LIVE)");
            if is_all_corrupt
                || copy.details.contains("CORRUPT")
                || copy.details.contains("(IN MAINTENANCE")
            {
                shard.stale.push(copy.node.into());
            }
        }
        let has_details = block.copies.iter().any(|it| !it.details.is_empty());
        if !has_details && block.live.is_some_and(|it| it < shard.nodes.len() - shard.stale.len()) {
            self.doubtful.push(shard.id.clone());
        }
        let (group, policy) = self.policy(&block, place)?;
        shard.nodes.resize(shard.nodes.len().max(policy.copies as usize), None);
        shard.bytes = shard.bytes.div_ceil(policy.data.unwrap_or(1).into());
        shard.group = Some(group.clone());
        self.policies.insert(group, policy);
        draft.add_shard(shard, place).map(drop)
    }

    fn policy(&mut self, block: &Block, place: Place) -> Result<(String, Policy)> {
        if let Some(code) = self.file.as_ref().and_then(|it| it.code.as_ref()) {
            // A short group fills fewer cells, and has no parts for the rest.
            let data = block.length.div_ceil(code.cell_bytes).clamp(1, code.data.into()) as u32;
            let name = if data == code.data {
                code.name.into()
            } else {
                format!("{}, {data} filled", code.name)
            };
            return Ok((name, Policy { copies: data + code.parity, data: Some(data) }));
        }
        if block.copies.iter().any(|it| it.part.is_some()) {
            return Err(place.refuse(format!(
                "this block is erasure-coded, but no file's line gives its policy; run `{}`",
                super::FSCK
            )));
        }
        self.has_unknown_policy |= self.file.is_none();
        let copies = self
            .file
            .as_ref()
            .and_then(|it| it.replication)
            .unwrap_or(block.copies.len() as u32)
            .max(1);
        if copies > 64 {
            return Err(place.refuse("a block may have up to 64 copies"));
        }
        Ok((format!("replication {copies}"), Policy { copies, data: None }))
    }

    pub fn end(&mut self, draft: &mut Draft) -> Result<()> {
        self.close_file()?;
        if let Some(place) = self.unfinished {
            draft.warn(format!(
                "{place}: no summary follows this block, so the output may be cut short"
            ));
        }
        if self.has_unknown_policy {
            draft.warn(format!("without their files' lines, blocks were assumed to have all their copies; `{}` tells", super::FSCK));
        }
        draft.warn_of(&self.open, |blocks| {
            format!("what is still being written was left out: {blocks}")
        });
        draft.warn_of(&self.doubtful, |blocks| {
            format!("some copies of {blocks} are corrupt or leaving, but all were taken as live; -replicaDetails tells which")
        });
        Ok(())
    }
}

fn file<'a>(line: &'a str, place: Place<'a>) -> Result<File<'a>> {
    let refuse = || place.refuse("this file's policy or count of blocks cannot be read");
    let (before, _) = line.rsplit_once(" block(s)").ok_or_else(refuse)?;
    let (path, facts) = before.rsplit_once(" bytes, ").ok_or_else(refuse)?;
    Ok(File {
        place,
        path: path.rsplit_once(' ').map_or(path, |it| it.0),
        replication: word_after(facts, "replication=")
            .map(|it| it.parse().map_err(|_| refuse()))
            .transpose()?,
        code: word_after(facts, "policy=")
            .map(|it| Code::new(it).ok_or_else(refuse))
            .transpose()?,
        blocks: facts.rsplit(' ').next().and_then(|it| it.parse().ok()).ok_or_else(refuse)?,
        listed: 0,
    })
}
