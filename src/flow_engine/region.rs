//! One thread's share of the synchronous method: its nodes, their edges, and its own copy of all heights.
//!
//! A region writes only to what it owns. What concerns others goes into its [`News`], which they read
//! in the next round. So threads share few cache lines, and a run does not depend on their timing.

use std::{collections::VecDeque, ops::Range, sync::atomic::Ordering::Relaxed};

use super::{FlowEvent, Graph, Node, Thread, heights::relabel_work};

/// What a push counts towards a round's budget, in edges.
const PUSH_WORK: usize = 12;

/// What a region tells the others after a round.
#[derive(Default)]
#[repr(align(128))]
pub(super) struct News {
    pub heights: Vec<(Node, u32)>,
    pub pushes: Vec<Push>,
}

/// Excess on its way to another region.
#[derive(Clone, Copy)]
pub(super) struct Push {
    head: Node,
    /// The head's edge back.
    reverse: u32,
    amount: i64,
}

/// What all regions may read during a round.
pub(super) struct Shared<'a> {
    pub graph: &'a Graph,
    /// By node. The source and the sink belong to [`NOBODY`].
    pub owners: &'a [Thread],
    /// By region, from the round before.
    pub news: &'a [News],
}

impl Shared<'_> {
    pub fn news_for(&self, thread: Thread) -> impl Iterator<Item = &News> + use<'_> {
        (0..).zip(self.news).filter(move |&(other, _)| other != thread).map(|(_, news)| news)
    }
}

pub(super) const NOBODY: Thread = Thread::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct Holding {
    pub excess: i64,
    /// Where to look first. Only a hint: a relabel reads all the edges.
    pub current_slot: u32,
}

#[derive(Default)]
#[repr(align(128))]
pub(super) struct Region {
    pub thread: Thread,
    /// Its nodes.
    pub stretches: Vec<Range<Node>>,
    /// The edges from the source to those, and from the sink.
    pub terminal_slots: [Vec<u32>; 2],
    /// By node, a lower bound on its distance to the outlet. Those of other regions are a round old.
    pub heights: Vec<u32>,
    /// By node, though only its own are used.
    pub holdings: Vec<Holding>,
    pub active: VecDeque<Node>,
    /// Nodes whose excess cannot reach the outlet.
    pub stranded: Vec<Node>,
    /// What it has sent to the source or the sink in this stage.
    pub delivered: i64,
    /// What its relabels have cost since the heights were last exact.
    pub relabel_work: usize,
    pub news: News,
    /// Its steps, if they are watched.
    pub log: Option<Vec<FlowEvent>>,
}

impl Region {
    /// Fills the edges from the source to its own nodes.
    pub fn flood(&mut self, graph: &Graph) {
        self.heights.clear();
        self.heights.resize(graph.node_count(), 0);
        self.holdings.resize(graph.node_count(), Holding::default());
        for index in 0..self.terminal_slots[0].len() {
            let edge = &graph.slots[self.terminal_slots[0][index] as usize];
            if let amount @ 1.. = edge.room() {
                edge.room.store(0, Relaxed);
                self.receive(graph, Push { head: edge.head, reverse: edge.reverse, amount });
            }
        }
    }

    /// Takes in the last round's heights and pushes.
    pub fn read_news(&mut self, shared: &Shared) {
        let (Shared { graph, owners, .. }, thread) = (shared, self.thread);
        for &(node, height) in shared.news_for(thread).flat_map(|news| &news.heights) {
            self.heights[node as usize] = height;
        }
        for &push in shared.news_for(thread).flat_map(|news| &news.pushes) {
            if owners[push.head as usize] != thread {
                continue;
            }
            let (back, amount) = (&graph.slots[push.reverse as usize], push.amount);
            // The head rose while the push was on its way. To keep it would open an edge that is too steep.
            if self.heights[push.head as usize] > self.heights[back.head as usize] + 1 {
                self.news.pushes.push(Push { head: back.head, reverse: back.reverse, amount });
                self.note_push(graph, push.reverse as usize, amount);
            } else {
                self.receive(graph, push);
            }
        }
    }

    /// Discharges its nodes, first in first out, until it has passed about `budget` edges.
    pub fn discharge_some(&mut self, shared: &Shared, budget: usize) {
        let mut work = 0;
        while work < budget
            && let Some(node) = self.active.pop_front()
        {
            work += self.discharge(shared, node);
        }
    }

    /// Pushes and relabels until `node` is empty or cut off. Returns roughly how many edges that took.
    #[inline]
    fn discharge(&mut self, &Shared { graph, owners, .. }: &Shared, node: Node) -> usize {
        let (cut_off, slots) = (self.heights.len() as u32, graph.slots_of(node));
        let Holding { mut excess, current_slot } = self.holdings[node as usize];
        let (from, mut first, mut work) = (self.heights[node as usize], current_slot as usize, 0);
        let mut height = from;
        'lifting: while height < cut_off {
            for (edge, slot) in graph.slots[first..slots.end].iter().zip(first..) {
                let (head, room) = (edge.head, edge.room());
                if (room > 0) & (self.heights[head as usize] < height) {
                    let amount = excess.min(room);
                    edge.room.store(room - amount, Relaxed);
                    self.send(
                        graph,
                        owners[head as usize],
                        Push { head, reverse: edge.reverse, amount },
                    );
                    self.note_push(graph, slot, amount);
                    (excess, work) = (excess - amount, work + PUSH_WORK);
                    if excess == 0 {
                        first = slot;
                        break 'lifting;
                    }
                }
            }
            (height, first) = self.relabel(graph, node, height);
            work += relabel_work(graph, node);
        }
        self.holdings[node as usize] = Holding { excess, current_slot: first as u32 };
        if excess > 0 {
            self.stranded.push(node);
        }
        if height != from {
            self.news.heights.push((node, height));
        }
        work
    }

    /// Returns the node's height and the first edge worth trying. A push from another region may have
    /// opened an edge that leads downhill already, and then the height stays.
    #[inline]
    fn relabel(&mut self, graph: &Graph, node: Node, from: u32) -> (u32, usize) {
        let (lowest, slot) = graph.lowest_neighbour(node, |head| self.heights[head as usize]);
        let to = lowest.saturating_add(1).clamp(from, self.heights.len() as u32);
        self.heights[node as usize] = to;
        self.relabel_work += relabel_work(graph, node);
        if let Some(log) = self.log.as_mut().filter(|_| to > from) {
            log.push(FlowEvent::Relabel { node, from, to, thread: Some(self.thread) });
        }
        (to, slot)
    }

    #[inline]
    fn send(&mut self, graph: &Graph, owner: Thread, push: Push) {
        if owner == self.thread {
            self.receive(graph, push);
        } else if owner == NOBODY {
            // The outlet never pushes, so this end of the arc is the only one to change its edge.
            graph.slots[push.reverse as usize].widen(push.amount);
            self.delivered += push.amount;
        } else {
            self.news.pushes.push(push);
        }
    }

    #[inline]
    fn receive(&mut self, graph: &Graph, Push { head, reverse, amount }: Push) {
        graph.slots[reverse as usize].widen(amount);
        let excess = &mut self.holdings[head as usize].excess;
        if *excess == 0 {
            self.active.push_back(head);
        }
        *excess += amount;
    }

    #[inline]
    fn note_push(&mut self, graph: &Graph, slot: usize, amount: i64) {
        if let Some(log) = &mut self.log {
            log.push(FlowEvent::Push { edge: graph.edge(slot), amount, thread: Some(self.thread) });
        }
    }
}
