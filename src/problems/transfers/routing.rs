//! Which copy serves each read, as the exact methods change it.
//!
//! The reads of one data item are interchangeable, so searches go over items and copies. That keeps
//! them linear in the input even when an item has many readers and many copies.

use std::hint::select_unpredictable;

use super::{Event, Move, Problem, Proof};
use crate::trace::Observer;

/// The distance of a node from which no path leads to a node with room.
pub const UNREACHED: u32 = u32::MAX;

pub struct Routing<'a> {
    pub problem: &'a Problem,
    /// By I/O node.
    pub loads: Vec<u32>,
    /// By I/O node, its copies of the items that are read, each with its item.
    pub copies_on: Vec<Vec<(u32, u32)>>,
    /// By copy, how many reads it serves.
    served: Vec<u32>,
    /// By copy, the latest of those reads, and by read, the one before it. A list for each copy would not fit the cache.
    latest_read: Vec<u32>,
    read_before: Vec<u32>,
}

/// How many reads would have to move to take one off an I/O node, or to find room for one of an item.
pub struct Distances {
    pub io_nodes: Vec<u32>,
    pub data: Vec<u32>,
}

impl<'a> Routing<'a> {
    pub fn by_first_copies(problem: &'a Problem, observer: &mut impl Observer<Event>) -> Self {
        observer.report(|| Event::FirstCopies);
        Self::new(problem, &|_, _| 0)
    }

    /// `senders` is by read.
    pub fn by_senders(problem: &'a Problem, senders: &[u32]) -> Self {
        Self::new(problem, &|read, holders| {
            holders.iter().take_while(|&&node| node != senders[read as usize]).count()
        })
    }

    /// `choose` gives a read's sender, as a position among the holders of its item.
    fn new(problem: &'a Problem, choose: &dyn Fn(u32, &[u32]) -> usize) -> Self {
        let mut routing = Self {
            problem,
            loads: vec![0; problem.io_ids.len()],
            copies_on: vec![Vec::new(); problem.io_ids.len()],
            served: vec![0; problem.copies.len()],
            latest_read: vec![0; problem.copies.len()],
            read_before: vec![0; problem.reads.len()],
        };
        for data in problem.wanted_data() {
            for copy in problem.copies_of(data) {
                routing.copies_on[problem.copies[copy] as usize].push((copy as u32, data));
            }
            for read in problem.reads_of(data) {
                routing.serve(
                    read,
                    problem.copies_of(data).start + choose(read, problem.holders(data)),
                );
            }
        }
        routing
    }

    fn serve(&mut self, read: u32, copy: usize) {
        self.read_before[read as usize] = std::mem::replace(&mut self.latest_read[copy], read);
        self.served[copy] += 1;
        self.loads[self.problem.copies[copy] as usize] += 1;
    }

    pub fn max_load(&self) -> u32 {
        self.loads.iter().copied().max().unwrap_or(0)
    }

    /// How many reads a copy serves.
    pub fn served(&self, copy: usize) -> usize {
        self.served[copy] as usize
    }

    /// Hands one read from a copy that serves some to another copy of the same item.
    pub fn hand_over(&mut self, from: usize, to: usize) -> Move {
        let read = self.latest_read[from];
        self.latest_read[from] = self.read_before[read as usize];
        self.served[from] -= 1;
        self.serve(read, to);
        let (from, to) = (self.problem.copies[from], self.problem.copies[to]);
        self.loads[from as usize] -= 1;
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
                if (io_nodes[sender] == UNREACHED) & (self.served(copy) > 0) {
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
        // Reading all the items in order is quicker than jumping to a large share of them.
        let copies: usize = ring.iter().map(|&node| self.copies_on[node].len()).sum();
        if copies > problem.copies.len() / 8 {
            let is_on_ring = |any, &node: &u32| any | (io_nodes[node as usize] == at);
            let mut count = 0;
            items.resize(data.len(), 0);
            for (item, distance) in (0..).zip(data) {
                let is_new = problem.holders(item).iter().fold(false, is_on_ring)
                    & (*distance == UNREACHED)
                    & !problem.reads_of(item).is_empty();
                (items[count], *distance) = (item, select_unpredictable(is_new, at, *distance));
                count += usize::from(is_new);
            }
            items.truncate(count);
        } else {
            for &(_, item) in ring.iter().flat_map(|&node| &self.copies_on[node]) {
                if data[item as usize] == UNREACHED {
                    data[item as usize] = at;
                    items.push(item);
                }
            }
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
            for &(_, data) in
                self.copies_on[node].iter().filter(|&&(copy, _)| self.served(copy as usize) > 0)
            {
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
        for (copy, &io_node) in self.problem.copies.iter().enumerate() {
            let reads = std::iter::successors(Some(self.latest_read[copy]), |&read| {
                Some(self.read_before[read as usize])
            });
            reads.take(self.served(copy)).for_each(|read| senders[read as usize] = io_node);
        }
        (senders, Proof::new(self.problem, self.max_load(), is_bottleneck))
    }
}
