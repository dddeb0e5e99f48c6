//! Goldberg and Tarjan's push-relabel, first in first out, with exact heights.

use std::collections::VecDeque;

use super::{
    FlowEvent, Graph, MaxFlow, Node,
    heights::{Heights, relabel_work, work_between_global_relabels},
};
use crate::trace::Observer;

/// O(nodes³). Excess that cannot reach the sink returns to the source, so it ends on a true flow.
#[derive(Default)]
pub struct PushRelabel {
    heights: Heights,
    excess: Vec<i64>,
    /// By node, the first edge that may still lead downhill.
    current_slot: Vec<u32>,
    active: VecDeque<Node>,
    relabel_work: usize,
}

impl MaxFlow for PushRelabel {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        self.excess.clear();
        self.excess.resize(graph.node_count(), 0);
        flood(graph, observer, |graph, node, amount| self.receive(graph, node, amount));
        self.relabel_all(graph, true, observer);
        while let Some(node) = self.active.pop_front() {
            if self.relabel_work > work_between_global_relabels(graph) {
                self.relabel_all(graph, false, observer);
            }
            self.discharge(graph, node, observer);
        }
        self.excess[graph.sink as usize]
    }
}

/// Fills every edge out of the source, and tells `receive` who got how much.
pub(super) fn flood(
    graph: &mut Graph,
    observer: &mut impl Observer<FlowEvent>,
    mut receive: impl FnMut(&Graph, Node, i64),
) {
    let mut total = 0;
    for slot in graph.slots_of(graph.source) {
        let (head, amount) = (graph.slots[slot].head, graph.slots[slot].room());
        if amount > 0 && head != graph.source {
            graph.push(slot, amount);
            receive(graph, head, amount);
            total += amount;
        }
    }
    observer.report(|| FlowEvent::Flood { amount: total });
}

impl PushRelabel {
    /// Pushes and relabels until `node` holds no excess.
    fn discharge(
        &mut self,
        graph: &mut Graph,
        node: Node,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        let mut excess = std::mem::take(&mut self.excess[node as usize]);
        let mut first_slot = self.current_slot[node as usize] as usize;
        loop {
            let height = self.heights.of(node);
            for slot in first_slot..graph.slots_of(node).end {
                let (head, room) = (graph.slots[slot].head, graph.slots[slot].room());
                if room > 0 && self.heights.of(head) < height {
                    let amount = excess.min(room);
                    graph.push(slot, amount);
                    self.receive(graph, head, amount);
                    observer.report(|| FlowEvent::Push {
                        edge: graph.edge(slot),
                        amount,
                        thread: None,
                    });
                    excess -= amount;
                    if excess == 0 {
                        self.current_slot[node as usize] = slot as u32;
                        return;
                    }
                }
            }
            first_slot = self.relabel(graph, node, observer);
        }
    }

    /// Lifts `node` just above its lowest neighbour, and returns the edge that now leads downhill.
    fn relabel(
        &mut self,
        graph: &Graph,
        node: Node,
        observer: &mut impl Observer<FlowEvent>,
    ) -> usize {
        let (lowest, slot) = self.heights.lowest_neighbour(graph, node);
        let (from, to) = (self.heights.of(node), lowest + 1);
        self.heights.set(node, to);
        self.relabel_work += relabel_work(graph, node);
        observer.report(|| FlowEvent::Relabel { node, from, to, thread: None });
        slot
    }

    fn relabel_all(&mut self, graph: &Graph, first: bool, observer: &mut impl Observer<FlowEvent>) {
        self.heights.make_exact(graph, first, observer);
        self.current_slot.clear();
        let nodes = 0..graph.node_count() as Node;
        self.current_slot.extend(nodes.map(|node| graph.slots_of(node).start as u32));
        self.relabel_work = 0;
    }

    #[inline]
    fn receive(&mut self, graph: &Graph, node: Node, amount: i64) {
        let excess = &mut self.excess[node as usize];
        if *excess == 0 && node != graph.sink && node != graph.source {
            self.active.push_back(node);
        }
        *excess += amount;
    }
}
