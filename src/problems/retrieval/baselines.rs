//! What a system does without a solver: decide bucket by bucket, and never reconsider.

use super::{Event, Problem, Schedule};
use crate::trace::Observer;

/// Reads each bucket from its first copy that is online.
pub fn first_copy(problem: &Problem, observer: &mut impl Observer<Event>) -> Schedule {
    place_each(problem, observer, |disks| disks[0])
}

/// Reads each bucket from the disk that would finish it soonest; on a tie, the earlier copy.
pub fn greedy(problem: &Problem, observer: &mut impl Observer<Event>) -> Schedule {
    let mut loads = vec![0; problem.disks.len()];
    place_each(problem, observer, |disks| {
        let finish = |&disk: &u32| problem.disks[disk as usize].finish(loads[disk as usize] + 1);
        let disk = disks.iter().copied().min_by_key(finish).unwrap_or(disks[0]);
        loads[disk as usize] += 1;
        disk
    })
}

fn place_each(
    problem: &Problem,
    observer: &mut impl Observer<Event>,
    mut choose: impl FnMut(&[u32]) -> u32,
) -> Schedule {
    let place = |bucket| {
        let disk = choose(problem.disks_of(bucket));
        observer.report(|| Event::Place { bucket, disk });
        disk
    };
    Schedule { disk_of: problem.buckets().map(place).collect(), bottleneck: None }
}
