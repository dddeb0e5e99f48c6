//! Hong and He's lock-free push-relabel, on the current rayon pool.
//!
//! A node with excess has one owner: the thread whose atomic add raised that excess from zero. It
//! owns the node until its own subtraction brings the excess back to zero. Only the owner lowers
//! the node's excess or the room on its edges, so what it reads is a safe underestimate, and a push
//! needs no lock.
//!
//! Work goes in rounds. Between them one thread makes the heights exact, which also repairs any
//! that a race left too high.

use std::{
    collections::VecDeque,
    sync::{
        Mutex,
        atomic::{AtomicI64, AtomicU64, AtomicUsize, Ordering::*},
    },
};

use super::{
    FlowEvent, Graph, MaxFlow, Node, Thread,
    heights::{Heights, relabel_work, work_between_global_relabels},
    push_relabel::flood,
};
use crate::trace::Observer;

/// A queue shorter than this is not worth waking another thread for.
const LEAST_NODES_TO_SHARE: usize = 32;

#[derive(Default)]
pub struct ParallelPushRelabel {
    heights: Heights,
    excess: Vec<AtomicI64>,
}

impl MaxFlow for ParallelPushRelabel {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        self.excess.clear();
        self.excess.resize_with(graph.node_count(), AtomicI64::default);
        flood(graph, observer, |_, node, amount| *self.excess[node as usize].get_mut() += amount);
        self.heights.make_exact(graph, true, observer);
        loop {
            let active = self.active_nodes(graph);
            if !active.is_empty() {
                self.run_round(graph, &active, observer);
            } else if !self.resend_returned_flow(graph, observer) {
                return *self.excess[graph.sink as usize].get_mut();
            }
            if !self.active_nodes(graph).is_empty() {
                self.heights.make_exact(graph, false, observer);
            }
        }
    }
}

impl ParallelPushRelabel {
    fn active_nodes(&mut self, graph: &Graph) -> Vec<Node> {
        let nodes = (0..).zip(&mut self.excess).map(|(node, excess)| (node, *excess.get_mut()));
        nodes
            .filter(|&(node, excess)| excess > 0 && node != graph.source && node != graph.sink)
            .map(|(node, _)| node)
            .collect()
    }

    /// A race can send excess home while the sink is still within its reach. The run ends only on
    /// proof that this did not happen: no path is left from the source to the sink.
    fn resend_returned_flow(
        &mut self,
        graph: &mut Graph,
        observer: &mut impl Observer<FlowEvent>,
    ) -> bool {
        let path_remains = graph.source_side()[graph.sink as usize];
        if path_remains {
            flood(graph, observer, |_, node, amount| {
                *self.excess[node as usize].get_mut() += amount;
            });
        }
        path_remains
    }

    fn run_round<O: Observer<FlowEvent>>(&self, graph: &Graph, active: &[Node], observer: &mut O) {
        let threads = rayon::current_num_threads();
        let round = Round {
            graph,
            heights: &self.heights,
            excess: &self.excess,
            threads,
            work_limit: work_between_global_relabels(graph),
            work: Padded::default(),
            busy: Padded(threads.into()),
            log: O::WATCHING.then(Log::default),
        };
        let share_length = active.len().div_ceil(threads);
        rayon::scope(|scope| {
            scope.spawn_broadcast(|scope, thread| {
                let share = active.chunks(share_length).nth(thread.index()).unwrap_or_default();
                round.work_through(share.iter().copied().collect(), scope);
            });
        });
        if let Some(log) = round.log {
            let mut entries = log.entries.into_inner().expect("no thread panicked");
            entries.sort_by_key(|&(ticket, _)| ticket);
            entries.into_iter().for_each(|(_, event)| observer.report(|| event));
        }
    }
}

/// Keeps a counter that all threads write off the cache line of fields that they only read.
#[derive(Default)]
#[repr(align(64))]
struct Padded(AtomicUsize);

#[derive(Default)]
struct Log {
    next_ticket: AtomicU64,
    /// Locked only when a thread hands in its entries, after its work.
    entries: Mutex<Vec<(u64, FlowEvent)>>,
}

/// What the threads share between two global relabels.
struct Round<'a> {
    graph: &'a Graph,
    heights: &'a Heights,
    excess: &'a [AtomicI64],
    threads: usize,
    work_limit: usize,
    work: Padded,
    /// How many queues are being worked through.
    busy: Padded,
    log: Option<Log>,
}

/// What one thread keeps to itself.
struct Worker {
    thread: Option<Thread>,
    owned: VecDeque<Node>,
    unreported_work: usize,
    entries: Vec<(u64, FlowEvent)>,
}

impl Round<'_> {
    fn work_through<'scope>(&'scope self, owned: VecDeque<Node>, scope: &rayon::Scope<'scope>) {
        let thread = rayon::current_thread_index().map(|index| index as Thread);
        let mut worker = Worker { thread, owned, unreported_work: 0, entries: Vec::new() };
        while let Some(node) = worker.owned.pop_front() {
            self.discharge(node, &mut worker);
            if worker.unreported_work > self.work_limit / 16 {
                let work = std::mem::take(&mut worker.unreported_work);
                if self.work.0.fetch_add(work, Relaxed) + work > self.work_limit {
                    break;
                }
            }
            if worker.owned.len() >= LEAST_NODES_TO_SHARE
                && self.busy.0.load(Relaxed) < self.threads
                && self.work.0.load(Relaxed) <= self.work_limit
            {
                let half = worker.owned.split_off(worker.owned.len() / 2);
                self.busy.0.fetch_add(1, Relaxed);
                scope.spawn(|scope| self.work_through(half, scope));
            }
        }
        self.work.0.fetch_add(worker.unreported_work, Relaxed);
        self.busy.0.fetch_sub(1, Relaxed);
        if let Some(log) = &self.log {
            log.entries.lock().expect("no thread panicked").append(&mut worker.entries);
        }
    }

    /// Pushes to the lowest neighbours, lifting `node` above them if need be, until it is empty.
    fn discharge(&self, node: Node, worker: &mut Worker) {
        loop {
            // Read before the edges: whoever added to it had already opened the edge back.
            let excess = self.excess[node as usize].load(Acquire);
            let (lowest, first_slot) = self.heights.lowest_neighbour(self.graph, node);
            let (from, to) = (self.heights.of(node), lowest + 1);
            if from < to {
                self.note(worker, |thread| FlowEvent::Relabel { node, from, to, thread });
                self.heights.set(node, to);
                worker.unreported_work += relabel_work(self.graph, node);
            }
            let mut left = excess;
            for slot in first_slot..self.graph.slots_of(node).end {
                let edge = &self.graph.slots[slot];
                let room = edge.room.load(Acquire);
                if room > 0 && self.heights.of(edge.head) <= lowest {
                    let amount = left.min(room);
                    self.push(slot, amount, worker);
                    left -= amount;
                    if left == 0 {
                        break;
                    }
                }
            }
            let sent = excess - left;
            if self.excess[node as usize].fetch_sub(sent, AcqRel) == sent {
                return;
            }
        }
    }

    fn push(&self, slot: usize, amount: i64, worker: &mut Worker) {
        let graph = self.graph;
        self.note(worker, |thread| FlowEvent::Push { edge: graph.edge(slot), amount, thread });
        let head = graph.slots[slot].head;
        graph.slots[slot].room.fetch_sub(amount, AcqRel);
        graph.reverse_of(slot).room.fetch_add(amount, AcqRel);
        let was_empty = self.excess[head as usize].fetch_add(amount, AcqRel) == 0;
        if was_empty && head != graph.source && head != graph.sink {
            worker.owned.push_back(head);
        }
    }

    /// Takes a ticket before the effect is published. Whatever builds on that effect then gets a
    /// later ticket, so in ticket order no excess is negative and no arc overfull.
    #[inline]
    fn note(&self, worker: &mut Worker, event: impl FnOnce(Option<Thread>) -> FlowEvent) {
        if let Some(log) = &self.log {
            worker.entries.push((log.next_ticket.fetch_add(1, AcqRel), event(worker.thread)));
        }
    }
}
