//! Our own exact method, which works on disks and builds no flow network.
//!
//! It starts at the counting bound, places buckets greedily, and makes room for the rest by moving
//! buckets from disk to disk along shortest chains. When no chain ends at a disk with room, the disks
//! reached are too slow for the buckets confined to them: it jumps straight to the time at which
//! they suffice. Every time tried is a lower bound, so the first that works is optimal, and the last
//! set of stuck disks is the proof.

use super::{Event, Problem, Proof, Schedule, problem::Timing, threshold::time_for};
use crate::trace::{Observer, Silent};

const UNREACHED: u32 = u32::MAX;

pub fn solve(problem: &Problem, observer: &mut impl Observer<Event>) -> Schedule {
    let mut loads = DiskLoads::new(problem, &problem.disks);
    let time = time_for(&problem.disks, problem.bucket_count() as i64, 0);
    observer.report(|| Event::CountingBound { time });
    loads.allow_until(time, &problem.all_disks());
    let waiting = loads.place(problem.buckets(), observer);
    rise(loads, waiting, time, problem.all_disks(), observer)
}

/// The optimal schedule without the disks that have `failed`, from one that is optimal with them.
/// Its time is still a lower bound, and only their buckets have to move. Each must have another disk.
pub(super) fn solve_without(problem: &Problem, optimal: &Schedule, failed: &[u32]) -> Schedule {
    let mut timings = problem.disks.clone();
    failed.iter().for_each(|&disk| timings[disk as usize] = Timing::FAILED);
    let (mut loads, mut waiting) = (DiskLoads::new(problem, &timings), Vec::new());
    let time = problem.response(&optimal.disk_of);
    loads.allow_until(time, &problem.all_disks());
    for (bucket, &disk) in (0..).zip(&optimal.disk_of) {
        match &mut loads.loads[disk as usize] {
            DiskLoad { room: 0, .. } => waiting.push(bucket),
            load => loads.slots[load.take_slot()] = bucket,
        }
    }
    let waiting = loads.place(waiting.into_iter(), &mut Silent);
    let Schedule { disk_of, bottleneck } =
        rise(loads, waiting, time, optimal.bottleneck.clone().unwrap_or_default(), &mut Silent);
    let mut disks = [bottleneck.as_deref().unwrap_or_default(), failed].concat();
    disks.sort_unstable();
    disks.dedup();
    let proof = Proof::with_timings(problem, &timings, &disks, problem.response(&disk_of));
    Schedule { disk_of, bottleneck: Some(proof.disks) }
}

/// Places the `waiting` buckets, at `time` or as soon after as can be. `bottleneck` rules out any sooner time.
fn rise(
    mut loads: DiskLoads,
    mut waiting: Vec<u32>,
    mut time: i64,
    mut bottleneck: Vec<u32>,
    observer: &mut impl Observer<Event>,
) -> Schedule {
    let mut reachable = loads.loads.len();
    loop {
        while !waiting.is_empty() && loads.label_from(&waiting, reachable) {
            waiting.retain(|&bucket| !loads.reroute(bucket, observer));
        }
        if waiting.is_empty() {
            return Schedule { disk_of: loads.assignment(), bottleneck: Some(bottleneck) };
        }

        // Waiting buckets can never reach the other disks, so only these matter from here on.
        bottleneck.clone_from(&loads.reached);
        reachable = bottleneck.len();
        let placed: usize = bottleneck.iter().map(|&disk| loads.buckets_on(disk).len()).sum();
        let buckets = (placed + waiting.len()) as i64;
        observer.report(|| Event::Stuck { disks: bottleneck.clone(), buckets });
        let timings: Vec<_> = bottleneck.iter().map(|&disk| loads.timings[disk as usize]).collect();
        time = time_for(&timings, buckets, time);
        observer.report(|| Event::Jump { time });
        loads.allow_until(time, &bottleneck);
        waiting = loads.place(waiting.into_iter(), observer);
    }
}

/// One disk's stretch of [`DiskLoads::slots`].
#[derive(Clone, Copy)]
struct DiskLoad {
    start: u32,
    end: u32,
    /// How many more buckets it may read.
    room: u32,
    /// The fewest moves that bring a waiting bucket's displacement here.
    level: u32,
    /// The first slot whose bucket may still be able to move a level further.
    current: u32,
}

impl DiskLoad {
    #[inline]
    fn take_slot(&mut self) -> usize {
        self.room -= 1;
        self.end += 1;
        self.end as usize - 1
    }
}

/// Which buckets each disk reads.
struct DiskLoads<'a> {
    problem: &'a Problem,
    /// The problem's, unless a disk has failed.
    timings: &'a [Timing],
    loads: Vec<DiskLoad>,
    slots: Vec<u32>,
    /// The disks that the last labelling reached, nearest first.
    reached: Vec<u32>,
    chain: Vec<u32>,
}

impl<'a> DiskLoads<'a> {
    fn new(problem: &'a Problem, timings: &'a [Timing]) -> Self {
        let mut next = 0;
        let loads = problem.disks.iter().map(|disk| {
            let start = next;
            next += disk.holds as u32;
            DiskLoad { start, end: start, room: 0, level: UNREACHED, current: start }
        });
        let (loads, slots) = (loads.collect(), vec![0; problem.copies.len()]);
        Self { problem, timings, loads, slots, reached: Vec::new(), chain: Vec::new() }
    }

    fn allow_until(&mut self, time: i64, disks: &[u32]) {
        for &disk in disks {
            let (timing, load) = (self.timings[disk as usize], &mut self.loads[disk as usize]);
            load.room = timing.capacity(time).min(u32::MAX.into()) as u32 - (load.end - load.start);
        }
    }

    fn buckets_on(&self, disk: u32) -> &[u32] {
        let load = &self.loads[disk as usize];
        &self.slots[load.start as usize..load.end as usize]
    }

    /// Puts each bucket on whichever of its disks has most room, and returns those that found none.
    fn place(
        &mut self,
        buckets: impl Iterator<Item = u32>,
        observer: &mut impl Observer<Event>,
    ) -> Vec<u32> {
        let (problem, loads, slots) = (self.problem, &mut self.loads[..], &mut self.slots[..]);
        let mut waiting = Vec::new();
        for bucket in buckets {
            // Room and disk in one word let the maximum be taken without a branch.
            let ranked =
                |&disk: &u32| u64::from(loads[disk as usize].room) << 32 | u64::from(!disk);
            let best = match problem.disks_of(bucket) {
                [first, second] => ranked(first).max(ranked(second)),
                disks => disks.iter().map(ranked).max().unwrap_or(0),
            };
            if best >> 32 == 0 {
                observer.report(|| Event::Wait { bucket });
                waiting.push(bucket);
                continue;
            }
            let disk = !(best as u32);
            slots[loads[disk as usize].take_slot()] = bucket;
            observer.report(|| Event::Place { bucket, disk });
        }
        waiting
    }

    /// Levels the disks breadth first from those of the waiting buckets, and tells whether any that
    /// it reached has room. At most `reachable` disks can be reached.
    fn label_from(&mut self, waiting: &[u32], reachable: usize) -> bool {
        for disk in self.reached.drain(..) {
            self.loads[disk as usize].level = UNREACHED;
        }
        let Self { problem, loads, slots, reached, .. } = self;
        let label = |buckets: &[u32], level, loads: &mut [DiskLoad], reached: &mut Vec<u32>| {
            for &disk in buckets.iter().flat_map(|&bucket| problem.disks_of(bucket)) {
                let load = &mut loads[disk as usize];
                if load.level == UNREACHED {
                    (load.level, load.current) = (level, load.start);
                    reached.push(disk);
                }
            }
        };
        label(waiting, 0, loads, reached);
        let mut next = 0;
        while next < reached.len() && reached.len() < reachable {
            let load = loads[reached[next] as usize];
            let buckets = &slots[load.start as usize..load.end as usize];
            label(buckets, load.level + 1, loads, reached);
            next += 1;
        }
        reached.iter().any(|&disk| loads[disk as usize].room > 0)
    }

    /// Places a waiting bucket by a chain of moves that goes one level further with each.
    fn reroute(&mut self, bucket: u32, observer: &mut impl Observer<Event>) -> bool {
        if !self.problem.disks_of(bucket).iter().any(|&disk| self.find_chain(disk)) {
            return false;
        }
        let (&last, full) = self.chain.split_last().expect("a chain ends at a disk with room");
        let current_slot = |disk: u32| self.loads[disk as usize].current as usize;
        observer.report(|| {
            let displaced = full.iter().map(|&disk| self.slots[current_slot(disk)]);
            let buckets = std::iter::once(bucket).chain(displaced);
            Event::Reroute { moves: buckets.zip(self.chain.iter().copied()).collect() }
        });
        let mut moving = bucket;
        for &disk in full {
            std::mem::swap(&mut moving, &mut self.slots[current_slot(disk)]);
        }
        self.slots[self.loads[last as usize].take_slot()] = moving;
        true
    }

    /// Looks depth first for a disk with room. In the chain, each disk's current bucket has a copy on
    /// the next disk.
    fn find_chain(&mut self, first: u32) -> bool {
        self.chain.clear();
        self.chain.push(first);
        while let Some(&disk) = self.chain.last() {
            let load = self.loads[disk as usize];
            if load.room > 0 {
                return true;
            }
            if load.current == load.end {
                self.chain.pop();
                continue;
            }
            let leads_on = |&&next: &&u32| {
                let next = &self.loads[next as usize];
                next.level == load.level + 1 && (next.room > 0 || next.current < next.end)
            };
            match self.problem.disks_of(self.slots[load.current as usize]).iter().find(leads_on) {
                Some(&next) => self.chain.push(next),
                None => self.loads[disk as usize].current += 1,
            }
        }
        false
    }

    fn assignment(&self) -> Vec<u32> {
        let mut disk_of = vec![0; self.problem.bucket_count()];
        for disk in 0..self.loads.len() as u32 {
            self.buckets_on(disk).iter().for_each(|&bucket| disk_of[bucket as usize] = disk);
        }
        disk_of
    }
}
