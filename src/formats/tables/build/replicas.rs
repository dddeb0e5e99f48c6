//! From a replica list: retrieval with a disk table or alone, and transfers with a read list.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{
    disks::{add_disks, add_sites, disks_named_in, natural_order},
    states::States,
};
use crate::{
    error::{Error, Result},
    formats::tables::{
        joining::JOINT,
        mapped::MappedTable,
        names::{Names, gather, lists, owned},
        words::{NOT_SERVING, ROLES, SERVING, is_no_copy, says},
    },
    problems::{
        retrieval::{self, Bucket, Disk},
        transfers::{self, ComputeNode, Data, IoNode},
    },
    wording::{counted, listed, quoted},
};

pub(super) fn retrieval<'a>(
    replicas: &MappedTable<'a>,
    disks: Option<&MappedTable<'a>>,
) -> Result<retrieval::Scenario> {
    let [block, disk] = replicas.columns();
    let mut scenario = retrieval::Scenario::default();
    let known = disks.map(|mapped| add_disks(mapped, &mut scenario)).transpose()?;
    let mut holders = holders(replicas, known.as_ref().unwrap_or(&Names::default()))?;
    if let Some(known) = known {
        ignore_details(replicas);
        match_spelling(replicas, &mut holders, &known);
        let mut added = HashSet::new();
        for (row, ids) in replicas.rows().iter().zip(&holders) {
            for &id in ids {
                if known.find(id).is_some() || !added.insert(id) {
                    continue;
                }
                // A table of hosts speaks for each of their disks.
                let host = id.match_indices(JOINT).find_map(|(at, _)| known.find(&id[..at]));
                let with_others = |error: Error| {
                    let all = holders
                        .iter()
                        .flatten()
                        .filter(|it| known.find(it).is_none() && !added.contains(**it));
                    match listed(all.collect::<BTreeSet<_>>().into_iter().map(|it| quoted(it)), 5) {
                        none if none.is_empty() => error,
                        others => error.reworded(format!("{error}; nor is {others}")),
                    }
                };
                let expected =
                    || known.expect(id, disk, row, "the disk table").map_err(with_others);
                let host = host.map_or_else(expected, Ok)?;
                scenario.disks.push(Disk { id: id.into(), ..scenario.disks[host].clone() });
            }
        }
        let hosts: HashSet<&str> =
            added.iter().flat_map(|id| id.match_indices(JOINT).map(|(at, _)| &id[..at])).collect();
        let used: HashSet<&str> = holders.iter().flatten().copied().collect();
        scenario.disks.retain(|disk| !hosts.contains(&*disk.id) || used.contains(&*disk.id));
    } else {
        scenario.disks = disks_named_in(replicas, &holders)?;
        scenario.disks.sort_by_cached_key(|disk| natural_order(&disk.id));
        add_sites(replicas, &holders, &mut scenario)?;
    }
    keep_readable(replicas, &mut holders)?;
    let (blocks, holders) = gather(block, holders)?;
    let bucket = |(id, disks): (String, Vec<_>)| Bucket { id, cell: None, disks: owned(&disks) };
    scenario.buckets = owned(&blocks.ids).into_iter().zip(holders).map(bucket).collect();
    Ok(scenario)
}

/// Takes "lon-01" and "LON-01 (new)" for the disk table's "LON-01", unless that has both.
fn match_spelling<'a>(replicas: &MappedTable, holders: &mut [Vec<&'a str>], known: &Names<'a>) {
    let mut by_letters = HashMap::new();
    for &id in &known.ids {
        by_letters.entry(id.to_lowercase()).and_modify(|it| *it = None).or_insert(Some(id));
    }
    let mut first = None;
    for id in holders.iter_mut().flatten().filter(|id| known.find(id).is_none()) {
        if let Some(&Some(proper)) = by_letters
            .get(&id.to_lowercase())
            .or_else(|| by_letters.get(&marked(id)?.0.to_lowercase()))
        {
            first.get_or_insert([std::mem::replace(id, proper), proper]);
        }
    }
    if let Some([written, proper]) = first.map(|it| it.map(quoted)) {
        replicas.warn(format!(
            "names such as {written} were taken for the disk table's, such as {proper}"
        ));
    }
}

/// By row, the disks that it names. `known` are a disk table's, which may have any name.
fn holders<'a>(replicas: &MappedTable<'a>, known: &Names) -> Result<Vec<Vec<&'a str>>> {
    let [_, disk] = replicas.columns();
    let (mut holders, mut absent) = (lists(disk, known)?, BTreeSet::new());
    for ids in &mut holders {
        ids.iter_mut()
            .filter(|id| known.find(id).is_none())
            .for_each(|id| *id = as_whole(without_role(id)));
        let is_out = |id: &str| marked(id).is_some_and(|(_, mark)| says(mark, NOT_SERVING));
        absent.extend(
            ids.extract_if(.., |id| (is_no_copy(id) || is_out(id)) && known.find(id).is_none()),
        );
    }
    if !absent.is_empty() {
        let words = listed(absent.into_iter().map(quoted), 3);
        replicas.warn(format!("{words} in the place of a disk was read as no copy"));
    }
    Ok(holders)
}

/// The two parts of "n1 (leader)".
pub(super) fn marked(id: &str) -> Option<(&str, &str)> {
    let (name, mark) = id.strip_suffix(')')?.rsplit_once('(')?;
    Some((name.trim_end(), mark)).filter(|(name, _)| !name.is_empty())
}

pub(super) fn without_role(id: &str) -> &str {
    let is_role = |(_, mark): &(&str, &str)| says(mark, ROLES) || says(mark, SERVING);
    marked(id).filter(is_role).map_or(id, |(name, _)| name)
}

/// pandas writes 3 as "3.0" in a column that has gaps.
pub(super) fn as_whole(id: &str) -> &str {
    id.strip_suffix(".0").filter(|it| it.parse::<i64>().is_ok()).unwrap_or(id)
}

/// Drops the copies that are out of sync, or still being made.
fn keep_readable<'a>(replicas: &MappedTable<'a>, holders: &mut [Vec<&'a str>]) -> Result<()> {
    let [_, _, _, _, _, in_sync, out_of_sync, offline, status] = replicas.columns();
    let mut known = Names::default();
    holders.iter().flatten().for_each(|id| _ = known.add(id));
    let (fresh, stale) = (lists(in_sync, &known)?, lists(out_of_sync, &known)?);
    let states = States::new(offline, status, "");
    let (mut dropped, mut unknown) = (Vec::new(), BTreeSet::new());
    for (index, (row, ids)) in replicas.rows().iter().zip(holders).enumerate() {
        let (is_down, unsure) = states.rule_out(row);
        unknown.extend(unsure.filter(|_| !is_down).map(|column| column.text(row)));
        let [fresh, stale] = [&fresh, &stale]
            .map(|it| it[index].iter().map(|id| as_whole(id)).collect::<HashSet<_>>());
        let is_unreadable = |id: &mut &str| {
            is_down || stale.contains(id) || (in_sync.index.is_some() && !fresh.contains(id))
        };
        let unreadable: HashSet<_> = ids.extract_if(.., is_unreadable).collect();
        dropped.extend(unreadable.iter().map(|_| row.line));
    }
    if let Some(line) = dropped.first() {
        let (copies, noun) = (counted(dropped.len(), "copy"), replicas.table.row_noun);
        replicas.warn(format!(
            "left out as not in sync, or not ready to be read: {copies}, the first on {noun} {line}"
        ));
    }
    if !unknown.is_empty() {
        let states = listed(unknown.into_iter().map(quoted), 4);
        replicas.warn(format!("the state {states} is not known, so those copies were taken as readable; if they are not, the answer is wrong until they say offline"));
    }
    Ok(())
}

/// Warns of the columns that describe disks, when something else does that.
fn ignore_details(replicas: &MappedTable) {
    let [_, _, access, site] = replicas.columns();
    for column in [access, site].into_iter().filter(|it| it.index.is_some()) {
        replicas.warn(format!("{} was not used", quoted(column.heading())));
    }
}

pub(super) fn transfers(
    replicas: &MappedTable,
    reads: &MappedTable,
) -> Result<transfers::Scenario> {
    let ([block], [reader, read]) = (replicas.columns(), reads.columns());
    ignore_details(replicas);
    let mut holders = holders(replicas, &Names::default())?;
    keep_readable(replicas, &mut holders)?;
    let (blocks, holders) = gather(block, holders)?;
    let needs = lists(read, &blocks)?;
    for (row, ids) in reads.rows().iter().zip(&needs) {
        ids.iter().try_for_each(|id| blocks.expect(id, read, row, "the replica list").map(drop))?;
    }
    let (readers, needs) = gather(reader, needs)?;
    let mut io_nodes = Names::default();
    for id in holders.iter().flatten() {
        io_nodes.add(id);
    }
    io_nodes.warn_of_lookalikes(replicas);
    let data = owned(&blocks.ids).into_iter().zip(&holders);
    let compute_nodes = owned(&readers.ids).into_iter().zip(&needs);
    Ok(transfers::Scenario {
        io_nodes: owned(&io_nodes.ids).into_iter().map(|id| IoNode { id }).collect(),
        data: data.map(|(id, holders)| Data { id, io_nodes: owned(holders) }).collect(),
        compute_nodes: compute_nodes.map(|(id, it)| ComputeNode { id, reads: owned(it) }).collect(),
        ..transfers::Scenario::default()
    })
}
