//! The residual graph.

mod build;

use std::{
    ops::Range,
    sync::{OnceLock, atomic::Ordering::Relaxed},
};

use serde::{Deserialize, Serialize};

use super::{
    FlowEvent,
    sync::{AtomicI64, Exclusive},
};
use crate::trace::Observer;

pub type Node = u32;

/// A network's shape: what stays the same while flows and capacities change.
#[derive(Clone, Debug, Default)]
pub struct Topology {
    pub node_count: usize,
    /// The tail and head of each arc.
    pub arcs: Vec<(Node, Node)>,
    pub source: Node,
    pub sink: Node,
}

impl Topology {
    /// Where `edge` starts and ends.
    pub fn ends(&self, edge: Edge) -> (Node, Node) {
        let (tail, head) = self.arcs[edge.arc()];
        if edge.is_backward() { (head, tail) } else { (tail, head) }
    }

    /// Every arc in both directions.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + use<> {
        (0..2 * self.arcs.len() as u32).map(Edge)
    }
}

/// An arc taken in one of its two directions. Going backward undoes flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edge(u32);

impl Edge {
    pub fn forward(arc: usize) -> Self {
        Self(2 * arc as u32)
    }

    pub fn backward(arc: usize) -> Self {
        Self(2 * arc as u32 + 1)
    }

    pub fn arc(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_backward(self) -> bool {
        self.0 % 2 == 1
    }

    /// What a unit along this edge adds to its arc's flow.
    pub fn sign(self) -> i64 {
        if self.is_backward() { -1 } else { 1 }
    }
}

/// An edge as it is stored: next to the others that leave the same node.
#[derive(Default)]
pub(super) struct Slot {
    /// Atomic so that the parallel method can share the graph. The others pay nothing for it.
    pub room: AtomicI64,
    pub head: Node,
    pub reverse: u32,
}

impl Slot {
    /// The residual capacity.
    #[inline]
    pub fn room(&self) -> i64 {
        self.room.load(Relaxed)
    }

    /// Adds to the room, which no other thread may be changing.
    #[inline]
    pub fn widen(&self, amount: i64) {
        self.room.store(self.room() + amount, Relaxed);
    }
}

pub struct Graph {
    pub source: Node,
    pub sink: Node,
    pub(super) slots: Vec<Slot>,
    first_slot: Vec<u32>,
    /// By arc. The room there is the arc's flow.
    backward_slot: Vec<u32>,
    /// Made on demand, as only reports and costs need it.
    edge_in_slot: OnceLock<Vec<Edge>>,
}

impl Graph {
    pub fn node_count(&self) -> usize {
        self.first_slot.len() - 1
    }

    pub fn arc_count(&self) -> usize {
        self.backward_slot.len()
    }

    pub fn flow(&self, arc: usize) -> i64 {
        self.slots[self.backward_slot[arc] as usize].room()
    }

    pub fn flows(&self) -> Vec<i64> {
        self.backward_slot.iter().map(|&slot| self.slots[slot as usize].room()).collect()
    }

    /// Replaces the flow and keeps the capacities.
    pub fn set_flows(&mut self, flow: impl Fn(usize) -> i64) {
        (0..self.arc_count()).for_each(|arc| self.set_flow(arc, flow(arc)));
    }

    pub fn set_flow(&mut self, arc: usize, flow: i64) {
        self.push(self.backward_slot[arc] as usize, self.flow(arc) - flow);
    }

    /// The flow and the capacities, for a method to restore. That is far quicker than going by arc.
    pub fn rooms(&self) -> Vec<i64> {
        self.slots.iter().map(Slot::room).collect()
    }

    /// For the edges out of `nodes`, which no other thread may be changing.
    pub(super) fn restore(&self, nodes: Range<Node>, rooms: &[i64]) {
        let slots = self.first_slot[nodes.start as usize] as usize
            ..self.first_slot[nodes.end as usize] as usize;
        for (slot, &room) in self.slots[slots.clone()].iter().zip(&rooms[slots]) {
            // In WebAssembly a store to an atomic costs far more than the look.
            if cfg!(not(target_feature = "atomics")) || slot.room() != room {
                slot.room.store(room, Relaxed);
            }
        }
    }

    /// Changes an arc's capacity and keeps its flow, which must fit.
    pub fn set_capacity(&mut self, arc: usize, capacity: i64) {
        let room = capacity - self.flow(arc);
        debug_assert!(room >= 0);
        let slot = self.forward_slot(arc);
        self.slots[slot].room.write(room);
    }

    /// Which nodes can be reached from the source along edges with room. Under a maximum flow they
    /// are one side of a minimum cut.
    pub fn source_side(&self) -> Vec<bool> {
        let mut reached = vec![false; self.node_count()];
        reached[self.source as usize] = true;
        // Every neighbour is written down, and counted only if it is new: that needs no branch.
        let (mut queue, mut next, mut end) = (vec![self.source; self.node_count() + 1], 0, 1);
        while next < end {
            for slot in &self.slots[self.slots_of(queue[next])] {
                let (is_open, is_reached) = (slot.room() > 0, &mut reached[slot.head as usize]);
                queue[end] = slot.head;
                end += usize::from(is_open & !*is_reached);
                *is_reached |= is_open;
            }
            next += 1;
        }
        reached
    }

    #[inline]
    pub(super) fn slots_of(&self, node: Node) -> Range<usize> {
        self.first_slot[node as usize] as usize..self.first_slot[node as usize + 1] as usize
    }

    #[inline]
    pub(super) fn reverse_of(&self, slot: usize) -> &Slot {
        &self.slots[self.slots[slot].reverse as usize]
    }

    /// The lowest height among the nodes that `node` has room to push to, and the first edge there.
    /// If there is none, the height is at least 2³¹.
    #[inline]
    pub(super) fn lowest_neighbour(
        &self,
        node: Node,
        height: impl Fn(Node) -> u32,
    ) -> (u32, usize) {
        let slots = self.slots_of(node);
        // Height and slot share a word, so that the search for the lowest needs no branch.
        let mut lowest = u64::MAX;
        for (edge, slot) in self.slots[slots.clone()].iter().zip(slots) {
            let key = u64::from(height(edge.head)) << 32 | slot as u64;
            lowest = lowest.min(key | u64::from(edge.room() == 0) << 63);
        }
        ((lowest >> 32) as u32, lowest as u32 as usize)
    }

    pub(super) fn forward_slot(&self, arc: usize) -> usize {
        self.slots[self.backward_slot[arc] as usize].reverse as usize
    }

    /// Its tail and its head.
    pub(super) fn ends_of_arc(&self, arc: usize) -> [Node; 2] {
        [self.backward_slot[arc] as usize, self.forward_slot(arc)].map(|slot| self.slots[slot].head)
    }

    /// Fills every edge out of the source, and tells `receive` who got how much.
    pub(super) fn flood(
        &mut self,
        observer: &mut impl Observer<FlowEvent>,
        mut receive: impl FnMut(&Self, Node, i64),
    ) {
        let mut total = 0;
        for slot in self.slots_of(self.source) {
            let (head, amount) = (self.slots[slot].head, self.slots[slot].room());
            if amount > 0 && head != self.source {
                self.push(slot, amount);
                receive(self, head, amount);
                total += amount;
            }
        }
        observer.report(|| FlowEvent::Flood { amount: total });
    }

    /// Sends as much as fits along the edges in `path`, and returns that amount.
    pub(super) fn augment(
        &mut self,
        path: &[usize],
        observer: &mut impl Observer<FlowEvent>,
    ) -> i64 {
        let amount = self.fill(path);
        observer.report(|| FlowEvent::Augment { path: self.edges(path), amount });
        amount
    }

    /// As [`Self::augment`], without a report.
    pub(super) fn fill(&mut self, path: &[usize]) -> i64 {
        let amount = path.iter().map(|&slot| self.slots[slot].room()).min().unwrap_or(0);
        path.iter().for_each(|&slot| self.push(slot, amount));
        amount
    }

    /// The slots from the source to the sink, given the slot by which each node was reached.
    pub(super) fn path_to_sink(&self, reached_by: &[u32]) -> Vec<usize> {
        let (mut path, mut node) = (Vec::new(), self.sink);
        while node != self.source {
            let slot = reached_by[node as usize] as usize;
            path.push(slot);
            node = self.reverse_of(slot).head;
        }
        path.reverse();
        path
    }

    /// By slot, the cost of a unit along it. Undoing flow refunds its cost.
    pub(super) fn slot_costs(&self, cost: impl Fn(usize) -> i64) -> Vec<i64> {
        self.edge_in_slot().iter().map(|edge| edge.sign() * cost(edge.arc())).collect()
    }

    pub(super) fn edges(&self, slots: &[usize]) -> Vec<Edge> {
        slots.iter().map(|&slot| self.edge(slot)).collect()
    }

    pub(super) fn edge(&self, slot: usize) -> Edge {
        self.edge_in_slot()[slot]
    }

    fn edge_in_slot(&self) -> &[Edge] {
        self.edge_in_slot.get_or_init(|| {
            let mut edges = vec![Edge(0); self.slots.len()];
            for (arc, &backward) in self.backward_slot.iter().enumerate() {
                edges[self.forward_slot(arc)] = Edge::forward(arc);
                edges[backward as usize] = Edge::backward(arc);
            }
            edges
        })
    }

    #[inline]
    pub(super) fn push(&mut self, slot: usize, amount: i64) {
        let edge = &mut self.slots[slot];
        edge.room.write(edge.room() - amount);
        let reverse = edge.reverse as usize;
        let reverse = &mut self.slots[reverse];
        reverse.room.write(reverse.room() + amount);
    }
}
