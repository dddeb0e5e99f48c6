//! Checks a retrieval result and its proof against the scenario alone.

use std::collections::{HashMap, HashSet};

use super::{
    Scenario,
    answer::{Answer, Bottleneck},
};
use crate::kind::{Outcome, Status, ensure};

/// A disk's start and access time, wide enough not to overflow.
type Times = (i128, i128);

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
    let online = online_disks(scenario);
    let copies = queried_copies(scenario, &online);
    let Some(answer) = &outcome.answer else {
        return ensure(copies.values().any(Vec::is_empty), "every bucket has a copy online");
    };

    let assignment: HashMap<_, _> = answer.assignment.0.iter().map(|(a, b)| (&**a, &**b)).collect();
    ensure(answer.assignment.0.len() == copies.len(), "the buckets read are not the query's")?;
    let mut loads = HashMap::<&str, i128>::new();
    for (bucket, disks) in &copies {
        let disk = assignment.get(bucket).filter(|disk| disks.contains(disk));
        *loads.entry(disk.ok_or("a bucket is not read from one of its copies")?).or_default() += 1;
    }
    let finishes = loads.iter().map(|(disk, load)| online[disk].0 + load * online[disk].1);
    let response = finishes.max().unwrap_or(0);
    ensure(response == answer.response_ms.millionths().into(), "the response time is wrong")?;

    if outcome.status != Status::Optimal || copies.is_empty() {
        return Ok(());
    }
    let Bottleneck { disks, buckets, reads_sooner } =
        answer.bottleneck.as_ref().ok_or("no proof")?;
    let disks: HashSet<&str> = disks.iter().map(String::as_str).collect();
    let confined = copies.values().filter(|copies| copies.iter().all(|it| disks.contains(it)));
    let times = disks.iter().filter_map(|disk| online.get(disk));
    let reads: i128 = times.map(|(start, access)| (response - 1 - start).max(0) / access).sum();
    ensure(confined.count() == *buckets && reads == (*reads_sooner).into(), "the proof miscounts")?;
    ensure(reads < *buckets as i128, "the proof does not rule out a faster schedule")
}

fn online_disks(scenario: &Scenario) -> HashMap<&str, Times> {
    let delays: HashMap<_, _> = scenario.sites.iter().map(|it| (&it.id, it.delay_ms)).collect();
    let online = scenario.disks.iter().filter(|disk| !disk.offline);
    online
        .map(|disk| {
            let delay = disk.site.as_ref().map_or(0, |site| delays[site].millionths());
            let start = i128::from(delay) + i128::from(disk.load_ms.millionths());
            (disk.id.as_str(), (start, disk.access_ms.millionths().into()))
        })
        .collect()
}

fn queried_copies<'a>(
    scenario: &'a Scenario,
    online: &HashMap<&str, Times>,
) -> HashMap<&'a str, Vec<&'a str>> {
    let query = scenario.query.as_ref().map(|ids| ids.iter().collect::<HashSet<_>>());
    let queried =
        scenario.buckets.iter().filter(|it| query.as_ref().is_none_or(|q| q.contains(&it.id)));
    queried
        .map(|bucket| {
            let disks = bucket.disks.iter().map(String::as_str);
            (bucket.id.as_str(), disks.filter(|disk| online.contains_key(disk)).collect())
        })
        .collect()
}
