//! A retrieval scenario's disks and sites: from a disk table, or from the replica list itself.

use std::collections::HashMap;

use super::states::States;
use crate::{
    amount::Amount,
    error::Result,
    formats::tables::{
        Row,
        column::Column,
        mapped::MappedTable,
        names::{Names, owned},
    },
    problems::retrieval::{self, Disk, Site},
    wording::{listed, quoted},
};

/// Puts "disk-9" before "disk-10".
pub fn natural_order(id: &str) -> (String, usize, String) {
    let (name, number) = id.split_at(id.trim_end_matches(|it: char| it.is_ascii_digit()).len());
    (name.into(), number.len(), number.into())
}

/// A column that gives one disk two sites is about something else, such as where a block was written.
pub fn add_sites(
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
        Some(rate) if column.is_rate() => {
            let time = 1000 * Amount::SCALE.pow(2) / rate.millionths();
            Ok(Some(Amount::from_millionths(time.max(1))))
        }
        time => Ok(time),
    }
}

pub fn disks_named_in(replicas: &MappedTable, holders: &[Vec<&str>]) -> Result<Vec<Disk>> {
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

pub fn add_disks<'a>(
    mapped: &MappedTable<'a>,
    scenario: &mut retrieval::Scenario,
) -> Result<Names<'a>> {
    let [disk, access, load, site, delay, offline, status] = mapped.columns();
    let states = States::new(offline, status, "");
    let (names, mut sites, mut delays) = (Names::of_rows(disk)?, Names::default(), Vec::new());
    if site.index.is_none() && delay.index.is_some() {
        mapped.warn("there is no Site column, so each disk with a delay is a site of its own, and fails alone".into());
    }
    for (row, &id) in mapped.rows().iter().zip(&names.ids) {
        // A disk with a delay but no site is a site of its own.
        let delay_ms = delay.amount(row)?;
        let is_unplaced = delay_ms.is_none() && site.is_blank(row);
        let site = site.optional_id(row)?.filter(|_| !is_unplaced).or(delay_ms.map(|_| id));
        let position = site.map(|site| sites.add(site));
        delays.push(position.zip(delay_ms));
        scenario.disks.push(Disk {
            id: id.into(),
            site: site.map(Into::into),
            access_ms: access_time(access, row)?.unwrap_or(Amount::whole(1)),
            load_ms: load.amount(row)?.unwrap_or_default(),
            offline: states.surely_rule_out(row)?,
        });
    }
    let mut least = vec![None::<Amount>; sites.ids.len()];
    for &(site, delay) in delays.iter().flatten() {
        least[site] = Some(least[site].map_or(delay, |it| it.min(delay)));
    }
    // Delay and load both put off a disk's first read, so the answer is the same.
    let mut farther = Vec::new();
    for (disk, delay) in scenario.disks.iter_mut().zip(delays) {
        let beyond =
            delay.map(|(site, it)| it.millionths() - least[site].unwrap_or(it).millionths());
        if let Some(beyond @ 1..) = beyond {
            disk.load_ms =
                Amount::from_millionths(disk.load_ms.millionths().saturating_add(beyond));
            farther.push(quoted(&disk.id));
        }
    }
    if !farther.is_empty() {
        let disks = listed(farther, 3);
        mapped.warn(format!("delays differ within a site, so it has the least, and the rest counts as load for {disks}"));
    }
    let site = |(id, delay): (String, Option<_>)| Site { id, delay_ms: delay.unwrap_or_default() };
    scenario.sites = owned(&sites.ids).into_iter().zip(least).map(site).collect();
    Ok(names)
}
