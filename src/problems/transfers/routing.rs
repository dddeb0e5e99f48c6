//! Which copy serves each read, as the exact methods change it.
//!
//! The reads of one data item are interchangeable, so searches go over items and copies. That keeps
//! them linear in the input even when an item has many readers and many copies.

use super::{Event, Move, Problem, Proof};
use crate::trace::{Observer, Silent};

/// The distance of a node from which no path leads to a node with room.
pub const UNREACHED: u32 = u32::MAX;

pub struct Routing<'a> {
    pub problem: &'a Problem,
    /// By I/O node.
    pub loads: Vec<u32>,
    /// By I/O node, its copies of the items that are read.
    pub copies_on: Vec<Vec<usize>>,
    /// By copy, its data item.
    pub data_of: Vec<u32>,
    /// By copy, the reads that it serves.
    served: Vec<Vec<u32>>,
}

/// How many reads would have to move to take one off an I/O node, or to find room for one of an item.
pub struct Distances {
    pub io_nodes: Vec<u32>,
    pub data: Vec<u32>,
}

impl<'a> Routing<'a> {
    pub fn by_first_copies(problem: &'a Problem, observer: &mut impl Observer<Event>) -> Self {
        let mut routing = Self {
            problem,
            loads: vec![0; problem.io_ids.len()],
            copies_on: vec![Vec::new(); problem.io_ids.len()],
            data_of: vec![0; problem.copies.len()],
            served: vec![Vec::new(); problem.copies.len()],
        };
        for data in problem.wanted_data() {
            for copy in problem.copies_of(data) {
                routing.copies_on[problem.copies[copy] as usize].push(copy);
                routing.data_of[copy] = data;
            }
            let (first, reads) = (problem.copies_of(data).start, problem.reads_of(data));
            routing.loads[problem.copies[first] as usize] += reads.len() as u32;
            routing.served[first] = reads.collect();
        }
        observer.report(|| Event::FirstCopies);
        routing
    }

    /// `senders` is by read.
    pub fn by_senders(problem: &'a Problem, senders: &[u32]) -> Self {
        let mut routing = Self::by_first_copies(problem, &mut Silent);
        routing.loads = problem.loads(senders);
        for data in problem.wanted_data() {
            for copy in problem.copies_of(data) {
                let is_served = |&read: &u32| senders[read as usize] == problem.copies[copy];
                routing.served[copy] = problem.reads_of(data).filter(is_served).collect();
            }
        }
        routing
    }

    pub fn max_load(&self) -> u32 {
        self.loads.iter().copied().max().unwrap_or(0)
    }

    /// How many reads a copy serves.
    pub fn served(&self, copy: usize) -> usize {
        self.served[copy].len()
    }

    /// Hands one read from a copy that serves some to another copy of the same item.
    pub fn hand_over(&mut self, from: usize, to: usize) -> Move {
        let read = self.served[from].pop().expect("the copy serves a read");
        self.served[to].push(read);
        let (from, to) = (self.problem.copies[from], self.problem.copies[to]);
        self.loads[from as usize] -= 1;
        self.loads[to as usize] += 1;
        Move { read, from, to }
    }

    /// Moves one read along each pair of copies.
    pub fn turn(&mut self, path: &[(usize, usize)], observer: &mut impl Observer<Event>) {
        let moves: Vec<_> = path.iter().map(|&(from, to)| self.hand_over(from, to)).collect();
        if self.problem.is_detailed() {
            observer.report(|| Event::Path { moves: moves.clone() });
        }
        observer.report(|| Event::Turn { moves });
    }

    /// Searches breadth first, backwards from the nodes that are at least 2 below `level`.
    pub fn distances(&self, level: u32) -> Distances {
        let problem = self.problem;
        let mut io_nodes = vec![UNREACHED; problem.io_ids.len()];
        let mut data = vec![UNREACHED; problem.data_ids.len()];
        let mut ring: Vec<_> =
            (0..io_nodes.len()).filter(|&node| self.loads[node] + 2 <= level).collect();
        ring.iter().for_each(|&node| io_nodes[node] = 0);
        let mut distance = 0;
        while !ring.is_empty() {
            let items = self.new_items(&ring, &io_nodes, &mut data, distance);
            distance += 1;
            ring.clear();
            for copy in items.into_iter().flat_map(|item| problem.copies_of(item)) {
                let sender = problem.copies[copy] as usize;
                if io_nodes[sender] == UNREACHED && self.served(copy) > 0 {
                    io_nodes[sender] = distance;
                    ring.push(sender);
                }
            }
        }
        Distances { io_nodes, data }
    }

    /// The items on `ring`'s nodes that had no distance, which now have theirs.
    fn new_items(&self, ring: &[usize], io_nodes: &[u32], data: &mut [u32], at: u32) -> Vec<u32> {
        let (problem, mut items) = (self.problem, Vec::new());
        let mut reach = |item: u32| {
            if data[item as usize] == UNREACHED {
                data[item as usize] = at;
                items.push(item);
            }
        };
        // Reading all the items in order is quicker than jumping to a large share of them.
        let copies: usize = ring.iter().map(|&node| self.copies_on[node].len()).sum();
        if copies > problem.copies.len() / 8 {
            let is_on_ring = |&node: &u32| io_nodes[node as usize] == at;
            let is_held = |&item: &u32| problem.holders(item).iter().any(is_on_ring);
            problem.wanted_data().filter(is_held).for_each(reach);
        } else {
            let copies = ring.iter().flat_map(|&node| &self.copies_on[node]);
            copies.for_each(|&copy| reach(self.data_of[copy]));
        }
        items
    }

    /// By I/O node, whether a path leads to it from `start`.
    pub fn reached_from(&self, start: usize) -> Vec<bool> {
        let mut is_reached = vec![false; self.loads.len()];
        let mut is_followed = vec![false; self.problem.data_ids.len()];
        let mut pending = vec![start];
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut is_reached[node], true) {
                continue;
            }
            for &copy in self.copies_on[node].iter().filter(|&&copy| self.served(copy) > 0) {
                let data = self.data_of[copy];
                if !std::mem::replace(&mut is_followed[data as usize], true) {
                    pending.extend(self.problem.holders(data).iter().map(|&it| it as usize));
                }
            }
        }
        is_reached
    }

    /// Each read's sender, and the proof that the given I/O nodes allow no lower load.
    pub fn finish(&self, is_bottleneck: &[bool]) -> (Vec<u32>, Proof) {
        let mut senders = vec![0; self.problem.reads.len()];
        for (reads, &io_node) in self.served.iter().zip(&self.problem.copies) {
            reads.iter().for_each(|&read| senders[read as usize] = io_node);
        }
        (senders, Proof::new(self.problem, self.max_load(), is_bottleneck))
    }
}
