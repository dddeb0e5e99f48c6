//! A validated retrieval scenario, cut down to the query and the online disks that hold part of it.

use std::{ops::Range, sync::OnceLock};

use super::Scenario;
use crate::{
    amount::Amount,
    error::{Error, Result},
    flow_engine::Topology,
    kind::IdIndex,
    wording::{listed, quoted},
};

/// A disk's times, in millionths of a millisecond.
#[derive(Clone, Copy)]
pub struct Timing {
    /// The site's delay plus the disk's load.
    pub start: i64,
    pub access: i64,
    /// How many of the query's buckets it holds.
    pub holds: i64,
}

impl Timing {
    pub const FAILED: Self = Self { start: i64::MAX, access: 1, holds: 0 };

    /// When read number `count` ends. Validation ensures that this is exact up to `holds`.
    pub fn finish(&self, count: i64) -> i64 {
        self.start.saturating_add(self.access.saturating_mul(count))
    }

    /// How many reads end by `time`.
    pub fn capacity(&self, time: i64) -> i64 {
        (time - self.start).max(0) / self.access
    }
}

/// A bucket's or disk's id, and its position in the scenario's list.
pub struct Name {
    pub id: String,
    pub index: usize,
}

pub struct Problem {
    pub disks: Vec<Timing>,
    pub disk_names: Vec<Name>,
    pub bucket_names: Vec<Name>,
    /// The disks of every bucket, one bucket after another, without repeats.
    pub(super) copies: Vec<u32>,
    first_copy: Vec<u32>,
    /// The buckets that have no copy online.
    pub stranded: Vec<u32>,
    pub(super) topology: OnceLock<Topology>,
}

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let mut timings = timings(scenario)?;
        let holders = holders(scenario)?;
        let query = query(scenario)?;

        let mut problem = Self {
            disks: Vec::new(),
            disk_names: Vec::new(),
            bucket_names: Vec::with_capacity(query.len()),
            copies: Vec::new(),
            first_copy: vec![0],
            stranded: Vec::new(),
            topology: OnceLock::new(),
        };
        let mut last_bucket_on = vec![usize::MAX; timings.len()];
        for (bucket, index) in (0..).zip(query) {
            for &disk in &holders[index] {
                let is_repeat =
                    std::mem::replace(&mut last_bucket_on[disk as usize], index) == index;
                if !is_repeat && !scenario.disks[disk as usize].offline {
                    problem.copies.push(disk);
                    timings[disk as usize].holds += 1;
                }
            }
            problem.first_copy.push(problem.copies.len() as u32);
            problem.bucket_names.push(Name { id: scenario.buckets[index].id.clone(), index });
            if problem.disks_of(bucket).is_empty() {
                problem.stranded.push(bucket);
            }
        }
        problem.keep_used_disks(scenario, &timings)?;
        Ok(problem)
    }

    fn keep_used_disks(&mut self, scenario: &Scenario, timings: &[Timing]) -> Result<()> {
        let mut new_index = Vec::with_capacity(timings.len());
        for (index, (timing, disk)) in timings.iter().zip(&scenario.disks).enumerate() {
            new_index.push(self.disks.len() as u32);
            if timing.holds == 0 {
                continue;
            }
            if timing.finish(timing.holds) == i64::MAX {
                let cause = format!("its reads could end past the limit of {} ms", Amount::MAX);
                return Err(Error::limit_at(
                    format!("disks[{index}] ({})", quoted(&disk.id)),
                    cause,
                ));
            }
            self.disks.push(*timing);
            self.disk_names.push(Name { id: disk.id.clone(), index });
        }
        self.copies.iter_mut().for_each(|disk| *disk = new_index[*disk as usize]);
        Ok(())
    }

    /// The same disks, with only `buckets` to read. The buckets have no ids, and the disks no names.
    pub(super) fn restricted_to(&self, buckets: impl Iterator<Item = u32>) -> Self {
        let mut disks: Vec<_> =
            self.disks.iter().map(|&disk| Timing { holds: 0, ..disk }).collect();
        let (mut bucket_names, mut copies, mut first_copy) = (Vec::new(), Vec::new(), vec![0]);
        for bucket in buckets {
            copies.extend_from_slice(self.disks_of(bucket));
            first_copy.push(copies.len() as u32);
            let index = self.bucket_names[bucket as usize].index;
            bucket_names.push(Name { id: String::new(), index });
        }
        copies.iter().for_each(|&disk| disks[disk as usize].holds += 1);
        let (disk_names, stranded, topology) = Default::default();
        Self { disks, disk_names, bucket_names, copies, first_copy, stranded, topology }
    }

    pub fn bucket_count(&self) -> usize {
        self.bucket_names.len()
    }

    pub fn buckets(&self) -> Range<u32> {
        0..self.bucket_count() as u32
    }

    pub(super) fn all_disks(&self) -> Vec<u32> {
        (0..self.disks.len() as u32).collect()
    }

    pub fn bucket_id(&self, bucket: u32) -> &str {
        &self.bucket_names[bucket as usize].id
    }

    pub fn disk_id(&self, disk: u32) -> &str {
        &self.disk_names[disk as usize].id
    }

    /// Where the bucket's copies stand in the list of all copies.
    #[inline]
    pub(super) fn copy_range(&self, bucket: u32) -> Range<usize> {
        self.first_copy[bucket as usize] as usize..self.first_copy[bucket as usize + 1] as usize
    }

    #[inline]
    pub fn disks_of(&self, bucket: u32) -> &[u32] {
        &self.copies[self.copy_range(bucket)]
    }

    /// How many buckets each disk reads.
    pub(super) fn loads(&self, disk_of: &[u32]) -> Vec<i64> {
        let mut loads = vec![0; self.disks.len()];
        disk_of.iter().for_each(|&disk| loads[disk as usize] += 1);
        loads
    }

    /// When the last disk finishes. A disk that reads nothing does not count.
    pub(super) fn response(&self, disk_of: &[u32]) -> i64 {
        let used = self.disks.iter().zip(self.loads(disk_of)).filter(|&(_, load)| load > 0);
        used.map(|(disk, load)| disk.finish(load)).max().unwrap_or(0)
    }

    pub fn why_infeasible(&self) -> String {
        self.why_unread(&self.stranded)
    }

    pub(super) fn why_unread(&self, stranded: &[u32]) -> String {
        let names = listed(stranded.iter().map(|&bucket| quoted(self.bucket_id(bucket))), 5);
        match stranded.len() {
            1 => format!("bucket {names} has no copy on a disk that is online"),
            _ => format!("buckets {names} have no copy on a disk that is online"),
        }
    }
}

pub(super) fn timings(scenario: &Scenario) -> Result<Vec<Timing>> {
    let sites = IdIndex::new("sites", "site", scenario.sites.iter().map(|site| &site.id))?;
    for (index, site) in scenario.sites.iter().enumerate() {
        if site.delay_ms < Amount::ZERO {
            let cause = format!("delay_ms is {}, but cannot be negative", site.delay_ms);
            return Err(Error::at(format!("sites[{index}] ({})", quoted(&site.id)), cause));
        }
    }
    let timing = |(index, disk): (usize, &super::Disk)| {
        let place = || format!("disks[{index}] ({})", quoted(&disk.id));
        if disk.access_ms <= Amount::ZERO {
            let cause = format!("access_ms is {}, but must be more than 0", disk.access_ms);
            return Err(Error::at(place(), cause));
        }
        if disk.load_ms < Amount::ZERO {
            let cause = format!("load_ms is {}, but cannot be negative", disk.load_ms);
            return Err(Error::at(place(), cause));
        }
        let site = disk.site.as_ref().map(|site| sites.find(site, place)).transpose()?;
        let delay = site.map_or(0, |site| scenario.sites[site as usize].delay_ms.millionths());
        let start = delay.saturating_add(disk.load_ms.millionths());
        Ok(Timing { start, access: disk.access_ms.millionths(), holds: 0 })
    };
    scenario.disks.iter().enumerate().map(timing).collect()
}

/// The disks of every bucket, queried or not, so that a wrong id is found before it matters.
pub(super) fn holders(scenario: &Scenario) -> Result<Vec<Vec<u32>>> {
    let disks = IdIndex::new("disks", "disk", scenario.disks.iter().map(|disk| &disk.id))?;
    let of_bucket = |(index, bucket): (usize, &super::Bucket)| {
        let place = || format!("buckets[{index}] ({})", quoted(&bucket.id));
        bucket.disks.iter().map(|disk| disks.find(disk, place)).collect()
    };
    scenario.buckets.iter().enumerate().map(of_bucket).collect()
}

/// The queried buckets' positions in the scenario, each once.
fn query(scenario: &Scenario) -> Result<Vec<usize>> {
    let ids = scenario.buckets.iter().map(|bucket| &bucket.id);
    let buckets = IdIndex::new("buckets", "bucket", ids)?;
    let Some(ids) = &scenario.query else { return Ok((0..scenario.buckets.len()).collect()) };
    let mut seen = vec![false; scenario.buckets.len()];
    let mut query = Vec::with_capacity(ids.len());
    for (index, id) in ids.iter().enumerate() {
        let bucket = buckets.find(id, || format!("query[{index}]"))? as usize;
        if !std::mem::replace(&mut seen[bucket], true) {
            query.push(bucket);
        }
    }
    Ok(query)
}
