//! Push-relabel's heights, and when to recompute them all.

use std::sync::atomic::Ordering::Relaxed;

use super::{
    FlowEvent, Graph, Node,
    frontier::Frontier,
    sync::{AtomicU32, Exclusive},
};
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
    frontier: Frontier,
}

impl Heights {
    #[inline]
    pub fn of(&self, node: Node) -> u32 {
        self.heights[node as usize].load(Relaxed)
    }

    #[inline]
    pub fn set(&mut self, node: Node, height: u32) {
        self.heights[node as usize].write(height);
    }

    /// As [`Self::set`], while other threads are reading.
    #[inline]
    pub fn publish(&self, node: Node, height: u32) {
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
        self.measure_from_sink(graph, 1);
        self.measure_from_source(graph, 1);
        self.report(first, observer);
    }

    /// The first half of [`Self::make_exact`]. It leaves the nodes that it misses cut off.
    pub fn measure_from_sink(&mut self, graph: &Graph, threads: usize) {
        let cut_off = cut_off_height(graph.node_count());
        self.heights.clear();
        self.heights.resize_with(graph.node_count(), || cut_off.into());
        self.set(graph.source, graph.node_count() as u32);
        self.spread_from(graph.sink, 0, graph, threads);
    }

    /// The second half.
    pub fn measure_from_source(&mut self, graph: &Graph, threads: usize) {
        self.spread_from(graph.source, graph.node_count() as u32, graph, threads);
    }

    fn spread_from(&mut self, outlet: Node, base: u32, graph: &Graph, threads: usize) {
        let (Self { heights, frontier }, cut_off) = (self, cut_off_height(graph.node_count()));
        frontier.begin(heights.iter().map(|height| height.load(Relaxed) == cut_off), threads);
        frontier.spread(graph, outlet, |node, distance| {
            heights[node as usize].write(base + distance);
        });
    }

    pub fn report(&self, first: bool, observer: &mut impl Observer<FlowEvent>) {
        observer.report(|| FlowEvent::ExactHeights {
            heights: self.heights.iter().map(|height| height.load(Relaxed)).collect(),
            first,
        });
    }
}
