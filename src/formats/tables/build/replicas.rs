//! From a replica list: retrieval with a disk table or alone, and transfers with a read list.

use std::collections::HashMap;

use crate::{
    amount::Amount,
    error::Result,
    formats::tables::{
        column::Column,
        heading::is_among,
        mapped::MappedTable,
        names::{Names, gather, lists, owned},
        table::Row,
    },
    problems::{
        retrieval::{self, Bucket, Disk, Site},
        transfers::{self, ComputeNode, Data, IoNode},
    },
    wording::{listed, quoted},
};

pub(super) fn retrieval(
    replicas: &MappedTable,
    disks: Option<&MappedTable>,
) -> Result<retrieval::Scenario> {
    let [block, disk] = replicas.columns();
    let mut scenario = retrieval::Scenario::default();
    let holders = match disks {
        Some(mapped) => {
            let names = add_disks(mapped, &mut scenario)?;
            ignore_details(replicas);
            lists(disk, &names, Some("the disk table"))?
        }
        None => {
            let holders = lists(disk, &Names::default(), None)?;
            scenario.disks = disks_named_in(replicas, &holders)?;
            scenario.disks.sort_by_cached_key(|disk| natural_order(&disk.id));
            add_sites(replicas, &holders, &mut scenario)?;
            holders
        }
    };
    let (blocks, holders) = gather(block, holders)?;
    let bucket = |(id, disks): (String, Vec<_>)| Bucket { id, cell: None, disks: owned(&disks) };
    scenario.buckets = owned(&blocks.ids).into_iter().zip(holders).map(bucket).collect();
    Ok(scenario)
}

/// Warns of the columns that describe disks, when something else does that.
fn ignore_details(replicas: &MappedTable) {
    let [_, _, access, site] = replicas.columns();
    for column in [access, site].into_iter().filter(|it| it.index.is_some()) {
        replicas.warn(format!("{} was not used", quoted(column.heading())));
    }
}

/// Puts "disk-9" before "disk-10".
fn natural_order(id: &str) -> (String, usize, String) {
    let (name, number) = id.split_at(id.trim_end_matches(|it: char| it.is_ascii_digit()).len());
    (name.into(), number.len(), number.into())
}

/// A column that gives one disk two sites is about something else, such as where a block was written.
fn add_sites(
    replicas: &MappedTable,
    holders: &[Vec<&str>],
    scenario: &mut retrieval::Scenario,
) -> Result<()> {
    let [_, _, _, column] = replicas.columns();
    let (mut sites, mut site_of) = (Names::default(), HashMap::new());
    for (row, disks) in replicas.rows().iter().zip(holders) {
        let Some(site) = column.optional_id(row)? else { continue };
        sites.add(site);
        if let Some(disk) = disks.iter().find(|&&it| *site_of.entry(it).or_insert(site) != site) {
            let (heading, disk) = (quoted(column.heading()), quoted(disk));
            replicas.warn(format!("{heading} was not used, as it puts {disk} at two sites"));
            return Ok(());
        }
    }
    for disk in &mut scenario.disks {
        disk.site = site_of.get(&*disk.id).map(|&site| site.into());
    }
    scenario.sites =
        owned(&sites.ids).into_iter().map(|id| Site { id, delay_ms: Amount::ZERO }).collect();
    Ok(())
}

fn access_time<'a>(column: Column<'_, 'a>, row: &'a Row) -> Result<Option<Amount>> {
    match column.amount(row)? {
        Some(Amount::ZERO) => Err(column.refuse(row, "an access time must be more than 0")),
        time => Ok(time),
    }
}

fn disks_named_in(replicas: &MappedTable, holders: &[Vec<&str>]) -> Result<Vec<Disk>> {
    let [_, _, access] = replicas.columns();
    let (mut names, mut times) = (Names::default(), Vec::new());
    for (row, disks) in replicas.rows().iter().zip(holders) {
        let time = access_time(access, row)?;
        for id in disks {
            let position = names.add(id);
            times.resize(names.ids.len(), None);
            access.agree(row, id, &mut times[position], time)?;
        }
    }
    names.warn_of_lookalikes(replicas);
    let untimed = names.ids.iter().zip(&times).filter(|(_, time)| time.is_none());
    let untimed = listed(untimed.map(|(id, _)| quoted(id)), 3);
    if access.index.is_none() {
        replicas.warn("there is no disk table, so every disk was assumed to take 1 ms".into());
    } else if !untimed.is_empty() {
        replicas.warn(format!("there is no access time for {untimed}, so 1 ms was assumed"));
    }
    let disk = |(id, time): (String, Option<_>)| Disk {
        id,
        access_ms: time.unwrap_or(Amount::whole(1)),
        ..Disk::default()
    };
    Ok(owned(&names.ids).into_iter().zip(times).map(disk).collect())
}

fn add_disks<'a>(
    mapped: &MappedTable<'a>,
    scenario: &mut retrieval::Scenario,
) -> Result<Names<'a>> {
    let [disk, access, load, site, delay, offline, status] = mapped.columns();
    let (names, mut sites, mut delays) = (Names::of_rows(disk)?, Names::default(), Vec::new());
    for (row, &id) in mapped.rows().iter().zip(&names.ids) {
        // A disk with a delay but no site is a site of its own.
        let delay_ms = delay.amount(row)?;
        let site = site.optional_id(row)?.or(delay_ms.map(|_| id));
        if let Some(site) = site {
            let position = sites.add(site);
            delays.resize(sites.ids.len(), None);
            delay.agree(row, site, &mut delays[position], delay_ms)?;
        }
        scenario.disks.push(Disk {
            id: id.into(),
            site: site.map(Into::into),
            access_ms: access_time(access, row)?.ok_or_else(|| access.missing(row))?,
            load_ms: load.amount(row)?.unwrap_or_default(),
            offline: is_offline(offline, row, true)? | is_offline(status, row, false)?,
        });
    }
    let site = |(id, delay): (String, Option<_>)| Site { id, delay_ms: delay.unwrap_or_default() };
    scenario.sites = owned(&sites.ids).into_iter().zip(delays).map(site).collect();
    Ok(names)
}

/// `yes` is what a plain yes means in this column.
fn is_offline<'a>(column: Column<'_, 'a>, row: &'a Row, yes: bool) -> Result<bool> {
    let meanings = [
        ("yes y true t 1 x", yes),
        ("no n false f 0", !yes),
        ("offline down failed dead out unavailable", true),
        ("online up ok healthy active live in available", false),
    ];
    let word = column.text(row);
    match meanings.iter().find(|(words, _)| is_among(word, words)) {
        Some(&(_, is_offline)) => Ok(is_offline),
        None if word.is_empty() => Ok(false),
        None => {
            Err(column.refuse(row, format!("{} is not yes, no, online or offline", quoted(word))))
        }
    }
}

pub(super) fn transfers(
    replicas: &MappedTable,
    reads: &MappedTable,
) -> Result<transfers::Scenario> {
    let ([block, holder], [reader, read]) = (replicas.columns(), reads.columns());
    ignore_details(replicas);
    let (blocks, holders) = gather(block, lists(holder, &Names::default(), None)?)?;
    let (readers, needs) = gather(reader, lists(read, &blocks, Some("the replica list"))?)?;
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
