//! Algorithms 5 and 6, and the black box: a search for the response time, with one run of
//! push-relabel (Algorithm 4) for each time that it tries.

use super::{Carry, Event, Problem, Schedule, network::Network};
use crate::{
    amount::greatest_common_divisor,
    flow::MaxFlow,
    trace::{Nested, Observer},
};

/// What a run of the maximum-flow method inherits from the runs before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Memory {
    /// The flow of the longest time that was too short. It fits every longer time.
    KeepsFlow,
    /// Nothing: the method is a black box.
    None,
}

pub struct Search<'a, M> {
    network: Network<'a>,
    method: M,
    memory: Memory,
    /// How many buckets the graph's flow places.
    placed: i64,
    /// The disks on the source's side of the last cut that was too small.
    bottleneck: Vec<u32>,
}

impl<'a, M: MaxFlow> Search<'a, M> {
    pub fn new(problem: &'a Problem, method: M, memory: Memory) -> Self {
        let (network, bottleneck) = (Network::new(problem), problem.all_disks());
        Self { network, method, memory, placed: 0, bottleneck }
    }

    /// Algorithm 6: halves an interval around the answer until it is shorter than any one read,
    /// then steps up from its low end. O(log buckets + disks) runs.
    pub fn bisect(mut self, observer: &mut impl Observer<Event>) -> Schedule {
        let problem = self.network.problem;
        let Bounds { mut low, mut high, fastest_read, grain } = Bounds::new(problem);
        observer.report(|| Event::Bounds { low, high });
        let mut kept = (vec![0; self.network.graph.arc_count()], 0);
        while high - low >= fastest_read.max(grain.saturating_mul(2)) {
            let time = low + (high - low) / grain / 2 * grain;
            self.network.allow_until(time);
            observer.report(|| Event::Guess { time });
            let enough = self.attempt(observer);
            *(if enough { &mut high } else { &mut low }) = time;
            match self.memory {
                Memory::None => self.discard_flow(observer),
                Memory::KeepsFlow if enough => {
                    self.network.graph.set_flows(|arc| kept.0[arc]);
                    self.placed = kept.1;
                    observer.report(|| Event::Carry(Carry::Restored));
                }
                Memory::KeepsFlow => {
                    kept = (self.network.graph.flows(), self.placed);
                    observer.report(|| Event::Carry(Carry::Kept));
                }
            }
        }
        self.network.allow_until(low);
        observer.report(|| Event::Settle { time: low });
        self.step_up(observer)
    }

    /// Algorithm 5: allows one more read at a time, the soonest first, until every bucket is
    /// placed. O(copies × buckets) runs from nothing.
    pub fn step_up(mut self, observer: &mut impl Observer<Event>) -> Schedule {
        loop {
            self.network.raise_cheapest(observer);
            if self.attempt(observer) {
                let disk_of = self.network.assignment();
                return Schedule { disk_of, bottleneck: Some(self.bottleneck) };
            }
            match self.memory {
                Memory::KeepsFlow => observer.report(|| Event::Carry(Carry::Kept)),
                Memory::None => self.discard_flow(observer),
            }
        }
    }

    /// Whether the present capacities are enough for every bucket.
    fn attempt(&mut self, observer: &mut impl Observer<Event>) -> bool {
        let graph = &mut self.network.graph;
        self.placed += self.method.maximize(graph, &mut Nested(observer, Event::Flow));
        let enough = self.placed == self.network.problem.bucket_count() as i64;
        observer.report(|| Event::Verdict { enough });
        if !enough {
            let source_side = graph.source_side();
            self.bottleneck = self.network.disks_where(|node| source_side[node as usize]);
        }
        enough
    }

    fn discard_flow(&mut self, observer: &mut impl Observer<Event>) {
        self.network.graph.set_flows(|_| 0);
        self.placed = 0;
        observer.report(|| Event::Carry(Carry::Discarded));
    }
}

struct Bounds {
    /// Too short: by then no disk has read even an equal share of the buckets.
    low: i64,
    /// Long enough: by then any disk could have read them all.
    high: i64,
    fastest_read: i64,
    /// Every read ends on a multiple of this, so guesses between multiples would add only digits.
    grain: i64,
}

impl Bounds {
    fn new(problem: &Problem) -> Self {
        let buckets = problem.bucket_count() as i64;
        let share = problem.bucket_count().div_ceil(problem.disks.len()) as i64;
        let mut bounds = Self { low: i64::MAX, high: 0, fastest_read: i64::MAX, grain: 0 };
        for disk in &problem.disks {
            bounds.low = bounds.low.min(disk.finish(share));
            bounds.high = bounds.high.max(disk.finish(buckets));
            bounds.fastest_read = bounds.fastest_read.min(disk.access);
            let own_grain = greatest_common_divisor(disk.start, disk.access);
            bounds.grain = greatest_common_divisor(bounds.grain, own_grain);
        }
        bounds.low -= bounds.fastest_read;
        bounds
    }
}
