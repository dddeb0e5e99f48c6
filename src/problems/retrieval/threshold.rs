//! The counting bound: how soon a set of disks can have made a number of reads.

use super::problem::Timing;

/// The earliest time by which `disks` can end `reads` reads, none making more than it holds.
/// They must hold that many, and be unable to by `too_short`.
///
/// Bisects until few reads end inside the interval, then selects among those.
pub fn time_for(disks: &[Timing], reads: i64, too_short: i64) -> i64 {
    let reads_on = |disk: &Timing, time| disk.capacity(time).min(disk.holds);
    let reads_by = |time| disks.iter().map(|disk| reads_on(disk, time)).sum::<i64>();
    let last_read = disks
        .iter()
        .filter(|disk| disk.holds > 0)
        .map(|disk| disk.finish(disk.holds))
        .max()
        .unwrap_or(0);
    let (mut low, mut by_low) = (too_short, reads_by(too_short));
    let (mut high, mut by_high) = (last_read, disks.iter().map(|disk| disk.holds).sum::<i64>());
    debug_assert!(by_low < reads && reads <= by_high);
    // A disk ends at most one read at any instant, so this stops before the interval is empty.
    while by_high - by_low > 2 * disks.len() as i64 {
        let middle = low.midpoint(high);
        match reads_by(middle) {
            by_middle if by_middle < reads => (low, by_low) = (middle, by_middle),
            by_middle => (high, by_high) = (middle, by_middle),
        }
    }
    let mut ends = Vec::with_capacity((by_high - by_low) as usize);
    for disk in disks {
        let later = (reads_on(disk, low) + 1..=disk.holds).map(|count| disk.finish(count));
        ends.extend(later.take_while(|&end| end <= high));
    }
    *ends.select_nth_unstable((reads - by_low - 1) as usize).1
}
