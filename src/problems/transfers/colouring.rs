//! Stages, as colours of the edges between compute nodes and I/O nodes.
//!
//! This is Kőnig's alternating-chain method, which needs only as many colours as the largest degree.
//! Its memory is linear in the number of reads.

use rustc_hash::FxHashMap;

use super::{Chain, Event, Problem};
use crate::trace::Observer;

/// How many of the first stages are tried at both ends, before each end offers one of its own.
const STAGES_SCANNED: u32 = 16;

/// The stage of every read, and the number of stages. The first reads start in `booked`.
pub fn colour(
    problem: &Problem,
    senders: &[u32],
    booked: &[u32],
    observer: &mut impl Observer<Event>,
) -> (Vec<u32>, u32) {
    let mut table = Table::new(problem, senders);
    let count = table.busy.iter().map(Vec::len).max().unwrap_or(0) as u32;
    if count > 0 && booked.is_empty() {
        observer.report(|| Event::Stages { count });
    }
    (0..).zip(booked).for_each(|(read, &stage)| table.book(read, stage));
    for read in booked.len() as u32..senders.len() as u32 {
        let ends = table.ends[read as usize];
        let offered = ends.map(|node| table.free_stage(node));
        let is_free = |&stage: &u32| ends.iter().all(|&node| table.read_in(node, stage).is_none());
        let common = (0..count.min(STAGES_SCANNED)).chain(offered).find(is_free);
        let stage = common.unwrap_or_else(|| {
            let chain = Chain { read, stages: offered, reads: table.shorter_chain(ends, offered) };
            let freed = table.stages[chain.reads[0] as usize];
            table.swap(&chain);
            observer.report(|| Event::Clash(chain));
            observer.report(|| Event::Swap);
            freed
        });
        table.book(read, stage);
        observer.report(|| Event::Colour { read, stage });
    }
    (table.stages, count)
}

/// Who sends what when. Nodes are numbered with the compute nodes first.
struct Table {
    /// By read, its compute node and its I/O node.
    ends: Vec<[u32; 2]>,
    stages: Vec<u32>,
    /// By node, its read in each of the first stages, as many as it has reads.
    busy: Vec<Vec<Option<u32>>>,
    /// The same for later stages, by node and stage.
    busy_later: FxHashMap<(u32, u32), u32>,
    /// By node, all of those first stages that are free, among some that no longer are.
    maybe_free: Vec<Vec<u32>>,
}

impl Table {
    fn new(problem: &Problem, senders: &[u32]) -> Self {
        let degrees = [problem.read_counts.clone(), problem.loads(senders)].concat();
        let first_io_node = problem.compute_ids.len() as u32;
        let pairs = problem.reads.iter().zip(senders);
        Self {
            ends: pairs.map(|(read, sender)| [read.compute_node, first_io_node + sender]).collect(),
            stages: vec![0; senders.len()],
            busy: degrees.iter().map(|&degree| vec![None; degree as usize]).collect(),
            busy_later: FxHashMap::with_capacity_and_hasher(senders.len(), Default::default()),
            maybe_free: degrees.iter().map(|&degree| (0..degree).rev().collect()).collect(),
        }
    }

    fn read_in(&self, node: u32, stage: u32) -> Option<u32> {
        match self.busy[node as usize].get(stage as usize) {
            Some(&read) => read,
            None => self.busy_later.get(&(node, stage)).copied(),
        }
    }

    fn free_stage(&mut self, node: u32) -> u32 {
        let (stages, busy) = (&mut self.maybe_free[node as usize], &self.busy[node as usize]);
        while stages.pop_if(|stage| busy[*stage as usize].is_some()).is_some() {}
        *stages.last().expect("a node with a read that has no stage has a stage with no read")
    }

    fn book(&mut self, read: u32, stage: u32) {
        self.stages[read as usize] = stage;
        for node in self.ends[read as usize] {
            match self.busy[node as usize].get_mut(stage as usize) {
                Some(slot) => *slot = Some(read),
                None => _ = self.busy_later.insert((node, stage), read),
            }
        }
    }

    fn cancel(&mut self, read: u32) {
        let stage = self.stages[read as usize];
        for node in self.ends[read as usize] {
            match self.busy[node as usize].get_mut(stage as usize) {
                Some(slot) => *slot = None,
                None => _ = self.busy_later.remove(&(node, stage)),
            }
        }
    }

    fn swap(&mut self, Chain { stages, reads, .. }: &Chain) {
        reads.iter().for_each(|&read| self.cancel(read));
        for &read in reads {
            self.book(read, stages[0] + stages[1] - self.stages[read as usize]);
        }
        // A node inside the chain keeps both stages, so only its ends can have gained a free one.
        for read in [reads[0], reads[reads.len() - 1]] {
            let left = stages[0] + stages[1] - self.stages[read as usize];
            for node in self.ends[read as usize] {
                if self.busy[node as usize].get(left as usize) == Some(&None) {
                    self.maybe_free[node as usize].push(left);
                }
            }
        }
    }

    /// Follows the chain from each end in step, so that a long one costs no more than a short one.
    fn shorter_chain(&self, mut nodes: [u32; 2], free: [u32; 2]) -> Vec<u32> {
        let mut chains = [Vec::new(), Vec::new()];
        loop {
            for side in [1, 0] {
                let stage = free[(side + 1 + chains[side].len()) % 2];
                let Some(read) = self.read_in(nodes[side], stage) else {
                    return std::mem::take(&mut chains[side]);
                };
                chains[side].push(read);
                let [reader, sender] = self.ends[read as usize];
                nodes[side] = if nodes[side] == reader { sender } else { reader };
            }
        }
    }
}
