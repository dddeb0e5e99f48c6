//! Lays a network's edges out by node.

use std::{hint::select_unpredictable, sync::OnceLock};

use super::{super::pool, Graph, Node, Slot, Topology};

impl Graph {
    /// A graph that carries no flow. A node's edges are tried in the order of their arcs.
    pub fn new(topology: &Topology, capacity: impl Fn(usize) -> i64) -> Self {
        Self::build::<false>(topology, capacity)
    }

    /// As [`Self::new`], but a node tries all its forward edges before it undoes any flow.
    pub fn forward_first(topology: &Topology, capacity: impl Fn(usize) -> i64) -> Self {
        Self::build::<true>(topology, capacity)
    }

    /// As [`Self::new`], but the first `count` arcs are tried after all others. They keep their numbers.
    pub fn first_arcs_last(
        mut topology: Topology,
        count: usize,
        capacity: impl Fn(usize) -> i64,
    ) -> Self {
        topology.arcs.rotate_left(count);
        let mut graph = Self::new(&topology, |arc| capacity((arc + count) % topology.arcs.len()));
        graph.backward_slot.rotate_right(count);
        graph
    }

    fn build<const FORWARD_FIRST: bool>(
        topology: &Topology,
        capacity: impl Fn(usize) -> i64,
    ) -> Self {
        let first_slot = first_slots(topology);
        let slot_count = 2 * topology.arcs.len();
        let mut slots: Vec<Slot> = (0..slot_count).map(|_| Slot::default()).collect();
        let mut backward_slot = Vec::with_capacity(topology.arcs.len());
        let mut next_slot = first_slot.clone();
        let mut end_slot = if FORWARD_FIRST { first_slot[1..].to_vec() } else { Vec::new() };
        let mut take_slot = |node: Node, from_end: bool| {
            if from_end {
                end_slot[node as usize] -= 1;
                return end_slot[node as usize];
            }
            next_slot[node as usize] += 1;
            next_slot[node as usize] - 1
        };
        for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
            let (forward, backward) = (take_slot(tail, false), take_slot(head, FORWARD_FIRST));
            slots[forward as usize] = Slot { room: capacity(arc).into(), head, reverse: backward };
            slots[backward as usize] = Slot { room: 0.into(), head: tail, reverse: forward };
            backward_slot.push(backward);
        }
        let Topology { source, sink, .. } = *topology;
        Self { source, sink, slots, first_slot, backward_slot, edge_in_slot: OnceLock::new() }
    }

    /// As [`Self::new`], on the current pool. Each thread numbers all the slots, and fills its own share.
    pub fn on_threads(topology: &Topology, capacity: impl Fn(usize) -> i64 + Sync) -> Self {
        let (threads, arc_count) = (pool::threads(), topology.arcs.len());
        if threads == 1 || arc_count == 0 {
            return Self::new(topology, capacity);
        }
        let (first_slot, mut slots) =
            (first_slots(topology), pool::defaults::<Slot>(2 * arc_count));
        let share = slots.len().div_ceil(threads);
        let shares = (0..).step_by(share).zip(slots.chunks_mut(share));
        let mut parts: Vec<_> = shares.map(|(start, slots)| (start, slots, Vec::new())).collect();
        pool::each(&mut parts, &|&mut (start, ref mut slots, ref mut backward_slot)| {
            let (mut next_slot, mut elsewhere) = (first_slot.clone(), Slot::default());
            let mut fill = |at: u32, slot| {
                let (at, last) = ((at as usize).wrapping_sub(start), slots.len() - 1);
                *select_unpredictable(at <= last, &mut slots[at.min(last)], &mut elsewhere) = slot;
            };
            backward_slot.reserve(if start == 0 { arc_count } else { 0 });
            for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
                let [forward, backward] = [tail, head].map(|node| {
                    next_slot[node as usize] += 1;
                    next_slot[node as usize] - 1
                });
                fill(forward, Slot { room: capacity(arc).into(), head, reverse: backward });
                fill(backward, Slot { room: 0.into(), head: tail, reverse: forward });
                backward_slot.extend((start == 0).then_some(backward));
            }
        });
        let (backward_slot, &Topology { source, sink, .. }) = (parts.swap_remove(0).2, topology);
        Self { source, sink, slots, first_slot, backward_slot, edge_in_slot: OnceLock::new() }
    }
}

/// By node, where its slots start; then where the last one's end.
fn first_slots(topology: &Topology) -> Vec<u32> {
    let mut first_slot = vec![0_u32; topology.node_count + 1];
    for &(tail, head) in &topology.arcs {
        first_slot[tail as usize + 1] += 1;
        first_slot[head as usize + 1] += 1;
    }
    for node in 0..topology.node_count {
        first_slot[node + 1] += first_slot[node];
    }
    first_slot
}
