//! What the threads of the parallel method do between two global relabels.
//!
//! A node with excess has one owner: the thread whose atomic add raised that excess from zero. It
//! owns the node until its own subtraction brings the excess back to zero. Only the owner lowers
//! the node's excess or the room on its edges, so what it reads is a safe underestimate, and a push
//! needs no lock. A node that its owner gives up keeps its excess, so nobody else takes it.
//!
//! Hong and He push to the lowest neighbour. Any lower one serves, and saves reading all the edges
//! for each push: docs/network.md has the measurement.
//!
//! No thread has to wait for another. The round is over when each has emptied its queue, or has seen that
//! the heights are due to be measured again. `tests/model.rs` checks this with loom.

use std::{
    collections::VecDeque,
    sync::{Mutex, atomic::Ordering::*},
};

use super::{
    FlowEvent, Graph, Node, Thread,
    heights::{Heights, relabel_work},
    sync::{AtomicI64, AtomicU32, AtomicUsize},
};
use crate::order::OrderBy;

/// The threads add up their work about this often in a round.
const TALLIES: usize = 32;

/// A node with so many edges starts at one of its own choosing.
pub(super) const LEAST_EDGES_TO_STAGGER: usize = 32;

/// A node's part of the state.
pub(super) struct Holding {
    excess: AtomicI64,
    /// Where its owner looks first. Only a hint: a relabel reads all the edges.
    edges_passed: AtomicU32,
}

impl Holding {
    /// In a dense network, all threads would otherwise push to the same few nodes.
    pub fn new(graph: &Graph, node: Node) -> Self {
        let edges = graph.slots_of(node).len() as u32;
        let passed = if edges as usize >= LEAST_EDGES_TO_STAGGER { node % edges } else { 0 };
        Self { excess: 0.into(), edges_passed: passed.into() }
    }

    #[inline]
    pub fn excess(&self) -> i64 {
        self.excess.load(Acquire)
    }

    /// Tells whether the caller has become the owner.
    #[inline]
    pub fn receive(&self, amount: i64) -> bool {
        self.excess.fetch_add(amount, AcqRel) == 0
    }

    /// Books what the owner has sent on, and tells what is left. With none, it is the owner no more.
    #[inline]
    pub fn release(&self, amount: i64) -> i64 {
        self.excess.fetch_sub(amount, AcqRel) - amount
    }
}

pub(super) struct RoundLimits {
    /// How many queues the round starts with.
    pub threads: usize,
    /// A node that rises to this height waits for the next round.
    pub ceiling: u32,
    /// The round ends once relabels have cost this much.
    pub work_limit: usize,
    /// A thread with so many nodes hands half of them to an idle one.
    pub least_nodes_to_share: usize,
    pub is_logged: bool,
}

/// Keeps a counter that all threads write off the cache lines of fields that they only read.
#[repr(align(128))]
struct Padded(AtomicUsize);

pub(super) struct Round<'a> {
    graph: &'a Graph,
    heights: &'a Heights,
    holdings: &'a [Holding],
    limits: RoundLimits,
    work: Padded,
    /// How many queues are being worked through.
    busy: Padded,
    next_ticket: Padded,
    /// Locked only when a thread hands in its entries, after its work.
    log: Mutex<Vec<(usize, FlowEvent)>>,
}

/// What one thread keeps to itself.
#[derive(Default)]
pub(super) struct Worker {
    pub thread: Option<Thread>,
    pub owned: VecDeque<Node>,
    untallied_work: usize,
    /// What it sent to the sink. Adding each push there would have all threads fight for one word.
    delivered: i64,
    pub log: Vec<(usize, FlowEvent)>,
}

impl<'a> Round<'a> {
    pub fn new(
        graph: &'a Graph,
        heights: &'a Heights,
        holdings: &'a [Holding],
        limits: RoundLimits,
    ) -> Self {
        let [work, busy, next_ticket] = [0, limits.threads, 0].map(|count| Padded(count.into()));
        Self { graph, heights, holdings, limits, work, busy, next_ticket, log: Mutex::default() }
    }

    /// One thread's part. `hand_over` must have some thread call this with the nodes it is given.
    /// A logged round calls `pause` before each node.
    pub fn work_through(
        &self,
        thread: Option<Thread>,
        owned: VecDeque<Node>,
        pause: &dyn Fn(),
        hand_over: &mut dyn FnMut(VecDeque<Node>),
    ) {
        let RoundLimits { threads, work_limit, least_nodes_to_share, .. } = self.limits;
        let mut worker = Worker { thread, owned, ..Worker::default() };
        while let Some(node) = worker.owned.pop_front() {
            if self.limits.is_logged {
                pause();
            }
            self.discharge(node, &mut worker);
            if worker.untallied_work > work_limit / TALLIES {
                self.work.0.fetch_add(std::mem::take(&mut worker.untallied_work), Relaxed);
            }
            if self.work.0.load(Relaxed) > work_limit {
                break;
            }
            if worker.owned.len() >= least_nodes_to_share && self.busy.0.load(Relaxed) < threads {
                self.busy.0.fetch_add(1, Relaxed);
                hand_over(worker.owned.split_off(worker.owned.len() / 2));
            }
        }
        self.holdings[self.graph.sink as usize].receive(worker.delivered);
        self.work.0.fetch_add(worker.untallied_work, Relaxed);
        self.busy.0.fetch_sub(1, Relaxed);
        if self.limits.is_logged {
            self.log.lock().expect("no thread panicked").append(&mut worker.log);
        }
    }

    /// What the threads did, in the order of its tickets.
    pub fn take_log(&self) -> impl Iterator<Item = FlowEvent> + use<> {
        let mut log = std::mem::take(&mut *self.log.lock().expect("no thread panicked"));
        log.order_by(|&(ticket, _)| ticket as f64);
        log.into_iter().map(|(_, event)| event)
    }

    /// Pushes and relabels until `node` is empty or at the ceiling.
    #[inline]
    fn discharge(&self, node: Node, worker: &mut Worker) {
        let (holding, slots) = (&self.holdings[node as usize], self.graph.slots_of(node));
        // Read before the edges: whoever added to it had already opened the edge back.
        let mut taken = holding.excess();
        let first_slot = slots.start + holding.edges_passed.load(Relaxed) as usize;
        let (mut slot, mut left, mut height) = (first_slot, taken, self.heights.of(node));
        while height < self.limits.ceiling {
            if slot == slots.end {
                (height, slot) = self.relabel(node, height, worker);
                continue;
            }
            let edge = &self.graph.slots[slot];
            let room = edge.room.load(Acquire);
            if (room > 0) & (self.heights.of(edge.head) < height) {
                let amount = left.min(room);
                self.push(slot, amount, worker);
                left -= amount;
                if left == 0 {
                    if slot != first_slot {
                        holding.edges_passed.store((slot - slots.start) as u32, Relaxed);
                    }
                    taken = holding.release(taken);
                    if taken == 0 {
                        return;
                    }
                    left = taken;
                    continue;
                }
            }
            slot += 1;
        }
        holding.release(taken - left);
    }

    /// Returns the node's height and the first edge worth trying. Another thread may have opened an
    /// edge that leads downhill already, and then the height stays.
    #[inline]
    fn relabel(&self, node: Node, from: u32, worker: &mut Worker) -> (u32, usize) {
        let (lowest, slot) = self.graph.lowest_neighbour(node, |head| self.heights.of(head));
        let to = from.max(lowest + 1);
        self.lift(node, from, to, worker);
        worker.untallied_work += relabel_work(self.graph, node);
        (to, slot)
    }

    #[inline(always)]
    pub fn lift(&self, node: Node, from: u32, to: u32, worker: &mut Worker) {
        if from < to {
            self.note(worker, |thread| FlowEvent::Relabel { node, from, to, thread });
            self.heights.publish(node, to);
        }
    }

    #[inline(always)]
    pub fn push(&self, slot: usize, amount: i64, worker: &mut Worker) {
        let graph = self.graph;
        self.note(worker, |thread| FlowEvent::Push { edge: graph.edge(slot), amount, thread });
        let head = graph.slots[slot].head;
        graph.slots[slot].room.fetch_sub(amount, AcqRel);
        graph.reverse_of(slot).room.fetch_add(amount, AcqRel);
        if head == graph.sink {
            worker.delivered += amount;
        } else if head != graph.source && self.holdings[head as usize].receive(amount) {
            worker.owned.push_back(head);
        }
    }

    /// Takes a ticket before the effect is published. Whatever builds on that effect then gets a
    /// later ticket, so in ticket order no excess is negative and no arc overfull.
    #[inline]
    fn note(&self, worker: &mut Worker, event: impl FnOnce(Option<Thread>) -> FlowEvent) {
        if self.limits.is_logged {
            worker.log.push((self.next_ticket.0.fetch_add(1, Relaxed), event(worker.thread)));
        }
    }
}
