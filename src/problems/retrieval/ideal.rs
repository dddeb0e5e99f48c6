//! What a scenario's disks could do if every bucket were on all of them.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{Scenario, problem::timings};
use crate::error::Result;

/// The reads that the online disks could make after their `loads`, soonest first: when each ends, and
/// its disk. The ideal response to n buckets is the end of read number n. Disks go by their positions
/// in the scenario, and one that is past the end of `loads` is idle.
pub fn further_reads(
    scenario: &Scenario,
    loads: &[i64],
) -> Result<impl Iterator<Item = (i64, usize)> + use<>> {
    let timings = timings(scenario)?;
    let online = (0..timings.len()).filter(|&disk| !scenario.disks[disk].offline);
    let next =
        |disk: usize| Reverse((timings[disk].finish(loads.get(disk).unwrap_or(&0) + 1), disk));
    let mut queue: BinaryHeap<_> = online.map(next).collect();
    Ok(std::iter::from_fn(move || {
        let Reverse((end, disk)) = queue.pop()?;
        queue.push(Reverse((end.saturating_add(timings[disk].access), disk)));
        Some((end, disk))
    }))
}
