//! Push-relabel's heights, and when to recompute them all.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::{FlowEvent, Graph, Node};
use crate::trace::Observer;

/// The height of a node from which neither the sink nor the source can be reached.
pub fn cut_off_height(node_count: usize) -> u32 {
    2 * node_count as u32
}

/// What relabelling `node` counts towards [`work_between_global_relabels`].
#[inline]
pub(super) fn relabel_work(graph: &Graph, node: Node) -> usize {
    12 + graph.slots_of(node).len()
}

/// A global relabel pays for itself once single relabels have cost about as much as it does.
pub(super) fn work_between_global_relabels(graph: &Graph) -> usize {
    3 * graph.node_count() + graph.arc_count()
}

#[derive(Default)]
pub(super) struct Heights {
    /// Atomic so that threads can share them. A stale height is harmless, so no ordering is needed.
    heights: Vec<AtomicU32>,
    frontier: Vec<Node>,
}

impl Heights {
    #[inline]
    pub fn of(&self, node: Node) -> u32 {
        self.heights[node as usize].load(Relaxed)
    }

    #[inline]
    pub fn set(&self, node: Node, height: u32) {
        self.heights[node as usize].store(height, Relaxed);
    }

    /// Puts the source at its height, and every other node on the ground.
    pub fn make_flat(&mut self, graph: &Graph) {
        self.heights.clear();
        self.heights.resize_with(graph.node_count(), AtomicU32::default);
        self.set(graph.source, graph.node_count() as u32);
    }

    /// Sets each height to the node's residual distance from the sink or, failing that, to the
    /// source's height plus its distance from the source. O(nodes + arcs).
    pub fn make_exact(
        &mut self,
        graph: &Graph,
        first: bool,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        let cut_off = cut_off_height(graph.node_count());
        self.heights.clear();
        self.heights.resize_with(graph.node_count(), || cut_off.into());
        self.set(graph.sink, 0);
        self.set(graph.source, graph.node_count() as u32);
        for outlet in [graph.sink, graph.source] {
            self.spread_from(outlet, graph, cut_off);
        }
        observer.report(|| FlowEvent::ExactHeights {
            heights: self.heights.iter().map(|height| height.load(Relaxed)).collect(),
            first,
        });
    }

    fn spread_from(&mut self, outlet: Node, graph: &Graph, cut_off: u32) {
        self.frontier.clear();
        self.frontier.push(outlet);
        let mut next = 0;
        while let Some(&node) = self.frontier.get(next) {
            next += 1;
            let above = self.of(node) + 1;
            for slot in &graph.slots[graph.slots_of(node)] {
                let height = self.heights[slot.head as usize].get_mut();
                if *height == cut_off && graph.slots[slot.reverse as usize].room() > 0 {
                    *height = above;
                    self.frontier.push(slot.head);
                }
            }
        }
    }

    /// The lowest height among the nodes that `node` has room to push to, and the first edge there.
    #[inline]
    pub fn lowest_neighbour(&self, graph: &Graph, node: Node) -> (u32, usize) {
        let slots = graph.slots_of(node);
        let mut lowest = (u32::MAX, slots.start);
        for (slot, index) in graph.slots[slots.clone()].iter().zip(slots) {
            if slot.room() > 0 && self.of(slot.head) < lowest.0 {
                lowest = (self.of(slot.head), index);
            }
        }
        lowest
    }
}
