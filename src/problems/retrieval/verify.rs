//! Checks a retrieval result and its proof against the scenario alone.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::{
    Scenario,
    answer::{Answer, Bottleneck},
};
use crate::kind::{Outcome, Status, ensure};

/// A scenario's disks and buckets, by their positions in it. Times are wide enough not to overflow.
pub struct Holdings {
    /// By disk, its start and access time.
    times: Vec<(i128, i128)>,
    /// By bucket, its disks that are online.
    copies: Arc<[Vec<usize>]>,
}

/// A bucket, and the disk that reads it.
pub type Read = (usize, usize);

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
    let (holdings, disks) = (Holdings::new(scenario), disk_positions(scenario));
    let query = scenario.query.as_ref().map(|ids| ids.iter().collect::<HashSet<_>>());
    let buckets = scenario.buckets.iter().map(|bucket| &bucket.id).enumerate();
    let queried: Vec<_> =
        buckets.filter(|(_, id)| query.as_ref().is_none_or(|it| it.contains(id))).collect();
    let Some(answer) = &outcome.answer else {
        let is_stranded = queried.iter().any(|&(bucket, _)| holdings.copies[bucket].is_empty());
        return ensure(is_stranded, "every bucket has a copy online");
    };

    let assignment: HashMap<_, _> = answer.assignment.iter().collect();
    ensure(answer.assignment.0.len() == queried.len(), "the buckets read are not the query's")?;
    let read = |&(bucket, id): &(usize, &String)| {
        Some((bucket, *disks.get(assignment.get(&**id)?.as_str())?))
    };
    let reads: Vec<Read> =
        queried.iter().map(read).collect::<Option<_>>().ok_or(NOT_FROM_A_COPY)?;
    let response = holdings.response(&reads)?;
    ensure(response == answer.response_ms.millionths().into(), "the response time is wrong")?;

    if outcome.status != Status::Optimal || reads.is_empty() {
        return Ok(());
    }
    let Bottleneck { disks: ids, buckets, reads_sooner } =
        answer.bottleneck.as_ref().ok_or("no proof")?;
    let bottleneck = ids.iter().filter_map(|id| disks.get(id.as_str()).copied());
    let counts = holdings.proven(&reads, response, bottleneck)?;
    ensure(counts == (*buckets, (*reads_sooner).into()), "the proof miscounts")
}

const NOT_FROM_A_COPY: &str = "a bucket is not read from one of its copies";

/// Of the disks that are online.
fn disk_positions(scenario: &Scenario) -> HashMap<&str, usize> {
    let online = scenario.disks.iter().enumerate().filter(|(_, disk)| !disk.offline);
    online.map(|(position, disk)| (disk.id.as_str(), position)).collect()
}

impl Holdings {
    pub fn new(scenario: &Scenario) -> Self {
        let delays: HashMap<_, _> = scenario.sites.iter().map(|it| (&it.id, it.delay_ms)).collect();
        let times = scenario.disks.iter().map(|disk| {
            let delay = disk.site.as_ref().map_or(0, |site| delays[site].millionths());
            (
                i128::from(delay) + i128::from(disk.load_ms.millionths()),
                disk.access_ms.millionths().into(),
            )
        });
        let online = disk_positions(scenario);
        let copies = scenario.buckets.iter().map(|bucket| {
            bucket.disks.iter().filter_map(|id| online.get(id.as_str()).copied()).collect()
        });
        Self { times: times.collect(), copies: copies.collect() }
    }

    /// When the last of these reads ends, if none is from a disk that has `failed`, and if `bottleneck` rules
    /// out a sooner response without those.
    pub fn optimum_without(
        &self,
        failed: &[usize],
        reads: &[Read],
        bottleneck: impl Iterator<Item = usize>,
    ) -> Result<i128, String> {
        let mut times = self.times.clone();
        // No read there would ever end.
        failed.iter().for_each(|&disk| times[disk].0 = i64::MAX.into());
        let left = Self { times, copies: self.copies.clone() };
        let response = left.response(reads)?;
        ensure(response < i64::MAX.into(), NOT_FROM_A_COPY)?;
        left.proven(reads, response, bottleneck.chain(failed.iter().copied())).map(|_| response)
    }

    /// When the last of these reads ends.
    pub fn response(&self, reads: &[Read]) -> Result<i128, String> {
        let (mut loads, mut response) = (vec![0; self.times.len()], 0);
        for &(bucket, disk) in reads {
            ensure(self.copies[bucket].contains(&disk), NOT_FROM_A_COPY)?;
            loads[disk] += 1;
            response = response.max(self.times[disk].0 + loads[disk] * self.times[disk].1);
        }
        Ok(response)
    }

    /// Checks that `bottleneck` rules out a sooner response. Returns how many buckets are confined
    /// to those disks, and how many they can read sooner.
    pub fn proven(
        &self,
        reads: &[Read],
        response: i128,
        bottleneck: impl Iterator<Item = usize>,
    ) -> Result<(usize, i128), String> {
        let (mut is_in, mut sooner) = (vec![false; self.times.len()], 0);
        for disk in bottleneck.filter(|&disk| !std::mem::replace(&mut is_in[disk], true)) {
            sooner += (response - 1 - self.times[disk].0).max(0) / self.times[disk].1;
        }
        let is_confined = |&&(bucket, _): &&Read| self.copies[bucket].iter().all(|&it| is_in[it]);
        let confined = reads.iter().filter(is_confined).count();
        ensure(sooner < confined as i128, "the proof does not rule out a faster schedule")?;
        Ok((confined, sooner))
    }
}
