//! Algorithms 5 and 6, and the black box: a search for the response time, with one run of
//! push-relabel (Algorithm 4) for each time that it tries.

use super::{Carry, Event, Problem, Schedule, State, network::Network};
use crate::{
    amount::greatest_common_divisor,
    flow_engine::{MaxFlow, Node, PushRelabel},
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
    /// While halving, the graph's rooms at the longest time that was too short, and how many its flow places.
    kept: Option<(Vec<i64>, i64)>,
    /// Its rooms with no flow.
    empty: Vec<i64>,
    /// The disks on the source's side of the last cut that was too small.
    bottleneck: Vec<u32>,
}

impl<'a, M: MaxFlow> Search<'a, M> {
    pub fn new(problem: &'a Problem, method: M, memory: Memory) -> Self {
        let (network, bottleneck) = (Network::new(problem), problem.all_disks());
        let empty = network.graph.rooms();
        Self { network, method, memory, placed: 0, kept: None, empty, bottleneck }
    }

    /// Algorithm 6: halves an interval around the answer until it is shorter than any one read,
    /// then steps up from its low end. O(log buckets + disks) runs.
    pub fn bisect(self, observer: &mut impl Observer<Event>) -> Schedule {
        let bounds = Bounds::new(self.network.problem);
        observer.report(|| Event::Bounds { low: bounds.low, high: bounds.high });
        self.halve(bounds, observer)
    }

    fn halve(mut self, mut bounds: Bounds, observer: &mut impl Observer<Event>) -> Schedule {
        while let Some(time) = bounds.middle() {
            self.network.allow_until(time);
            observer.report(|| Event::Guess { time });
            let enough = self.attempt(observer);
            self.narrow(&mut bounds, time, enough, observer);
        }
        self.network.allow_until(bounds.low);
        // The flow that was kept is a maximum one for this time, so only its cut is needed.
        if self.kept.is_some() {
            self.bottleneck = self.network.bottleneck();
        }
        observer.report(|| Event::Settle { time: bounds.low });
        self.step_up(observer)
    }

    fn narrow(
        &mut self,
        bounds: &mut Bounds,
        time: i64,
        enough: bool,
        observer: &mut impl Observer<Event>,
    ) {
        *(if enough { &mut bounds.high } else { &mut bounds.low }) = time;
        match (self.memory, enough) {
            (Memory::KeepsFlow, true) => {
                let (rooms, placed) =
                    self.kept.as_ref().map_or((&self.empty, 0), |(rooms, placed)| (rooms, *placed));
                self.network.restore(&mut self.method, rooms);
                self.placed = placed;
                return observer.report(|| Event::Carry(Carry::Restored));
            }
            (Memory::KeepsFlow, false) => {
                self.kept = Some((self.network.graph.rooms(), self.placed))
            }
            (Memory::None, false) => self.bottleneck = self.network.bottleneck(),
            (Memory::None, true) => {}
        }
        self.keep_or_discard(observer);
    }

    /// Algorithm 5: allows one more read at a time, the soonest first, until every bucket is
    /// placed. O(copies × buckets) runs from nothing.
    pub fn step_up(mut self, observer: &mut impl Observer<Event>) -> Schedule {
        loop {
            self.network.raise_cheapest(observer);
            if self.attempt(observer) {
                return self.schedule();
            }
            self.bottleneck = self.network.bottleneck();
            self.keep_or_discard(observer);
        }
    }

    /// Whether the present capacities are enough for every bucket.
    fn attempt(&mut self, observer: &mut impl Observer<Event>) -> bool {
        let graph = &mut self.network.graph;
        self.placed += self.method.maximize(graph, &mut Nested(observer, Event::Flow));
        self.verdict(observer)
    }

    fn verdict(&self, observer: &mut impl Observer<Event>) -> bool {
        let enough = self.placed == self.network.problem.bucket_count() as i64;
        observer.report(|| Event::Verdict { enough });
        enough
    }

    fn keep_or_discard(&mut self, observer: &mut impl Observer<Event>) {
        if self.memory == Memory::KeepsFlow {
            return observer.report(|| Event::Carry(Carry::Kept));
        }
        self.network.restore(&mut self.method, &self.empty);
        self.placed = 0;
        observer.report(|| Event::Carry(Carry::Discarded));
    }

    fn schedule(self) -> Schedule {
        Schedule { disk_of: self.network.assignment(), bottleneck: Some(self.bottleneck) }
    }
}

impl Search<'_, PushRelabel> {
    /// Goes on from the middle of an attempt, in which `waiting` hold excess. The cuts of earlier
    /// attempts are not known, so the schedule's bottleneck may prove nothing.
    pub fn resume(
        mut self,
        state: &State,
        waiting: &[Node],
        observer: &mut impl Observer<Event>,
    ) -> Schedule {
        let problem = self.network.problem;
        self.network = Network::at(problem, &state.flow);
        let graph = &mut self.network.graph;
        self.method.resume(graph, &state.flow, waiting, &mut Nested(observer, Event::Flow));
        let placed = |flows: &[i64]| flows.iter().take(problem.disks.len()).sum();
        self.placed = placed(&graph.flows());
        self.kept = (!state.kept_flow.is_empty()).then(|| {
            let mut kept = Network::at(problem, &state.flow).graph;
            kept.set_flows(|arc| state.kept_flow[arc]);
            (kept.rooms(), placed(&state.kept_flow))
        });

        let enough = self.verdict(observer);
        if let Some((low, high)) = state.interval
            && let mut bounds = (Bounds { low, high, ..Bounds::new(problem) })
            && let Some(time) = bounds.middle()
        {
            self.narrow(&mut bounds, time, enough, observer);
            return self.halve(bounds, observer);
        }
        if enough {
            return self.schedule();
        }
        self.bottleneck = self.network.bottleneck();
        self.keep_or_discard(observer);
        self.step_up(observer)
    }
}

struct Bounds {
    /// Too short: by then no disk has read even an equal share of the buckets.
    low: i64,
    /// Long enough: by then every disk could have read all that it holds.
    high: i64,
    fastest_read: i64,
    /// Every read ends on a multiple of this, so guesses between multiples would add only digits.
    grain: i64,
}

impl Bounds {
    fn new(problem: &Problem) -> Self {
        let share = problem.bucket_count().div_ceil(problem.disks.len()) as i64;
        let mut bounds = Self { low: i64::MAX, high: 0, fastest_read: i64::MAX, grain: 0 };
        for disk in &problem.disks {
            bounds.low = bounds.low.min(disk.finish(share));
            bounds.high = bounds.high.max(disk.finish(disk.holds));
            bounds.fastest_read = bounds.fastest_read.min(disk.access);
            let own_grain = greatest_common_divisor(disk.start, disk.access);
            bounds.grain = greatest_common_divisor(bounds.grain, own_grain);
        }
        bounds.low -= bounds.fastest_read;
        bounds
    }

    /// The time to guess, while the interval is worth halving.
    fn middle(&self) -> Option<i64> {
        let Self { low, high, fastest_read, grain } = *self;
        let is_wide = high - low >= fastest_read.max(grain.saturating_mul(2));
        is_wide.then(|| low + (high - low) / grain / 2 * grain)
    }
}
