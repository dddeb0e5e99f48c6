//! Goldberg and Tarjan's push-relabel, in either order, with gap and global relabelling as switches.

use super::{
    FlowEvent, FlowState, Graph, MaxFlow, Node,
    active::{Active, Order},
    heights::{Heights, relabel_work, work_between_global_relabels},
    layers::Layers,
};
use crate::trace::Observer;

/// Excess that cannot reach the sink returns to the source, so it ends on a true flow.
///
/// By default it is first in, first out, with global relabelling and no gap rule.
pub struct PushRelabel {
    /// Kept only for the gap rule.
    layers: Option<Layers>,
    global_relabel: bool,
    heights: Heights,
    excess: Vec<i64>,
    /// By node, the first edge that may still lead downhill.
    current_slot: Vec<u32>,
    active: Active,
    relabel_work: usize,
}

impl Default for PushRelabel {
    fn default() -> Self {
        Self::new(Order::FirstInFirstOut, Heuristics { gap: false, global_relabel: true })
    }
}

#[derive(Clone, Copy)]
pub struct Heuristics {
    /// When a height falls empty, lift all that is above it over the source at once.
    pub gap: bool,
    /// Make all heights exact at the start, and again whenever that would pay.
    pub global_relabel: bool,
}

impl MaxFlow for PushRelabel {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        self.excess.clear();
        self.excess.resize(graph.node_count(), 0);
        self.heights.make_flat(graph);
        graph.flood(observer, |graph, node, amount| self.receive(graph, node, amount));
        self.relabel_all(graph, true, observer);
        self.discharge_all(graph, observer);
        self.excess[graph.sink as usize]
    }
}

impl PushRelabel {
    pub fn new(order: Order, Heuristics { gap, global_relabel }: Heuristics) -> Self {
        Self {
            layers: gap.then(Layers::default),
            global_relabel,
            heights: Heights::default(),
            excess: Vec::new(),
            current_slot: Vec::new(),
            active: Active::new(order),
            relabel_work: 0,
        }
    }

    /// Goes on from the middle of a run. The graph carries `state`'s preflow, and `waiting` are the
    /// nodes with excess, in order. Under the gap rule, the heights must have no gap.
    pub fn resume(
        &mut self,
        graph: &mut Graph,
        state: &FlowState,
        waiting: &[Node],
        observer: &mut impl Observer<FlowEvent>,
    ) {
        self.excess.clone_from(&state.excess);
        self.heights.make_flat(graph);
        (0..).zip(&state.height).for_each(|(node, &height)| self.heights.set(node, height));
        waiting.iter().for_each(|&node| self.active.push(node, &self.heights));
        self.follow_heights(graph);
        self.discharge_all(graph, observer);
    }

    fn discharge_all(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) {
        while let Some(node) = self.active.pop() {
            self.discharge(graph, node, observer);
            let is_due = self.relabel_work > work_between_global_relabels(graph);
            if self.global_relabel && is_due && !self.active.is_empty() {
                self.relabel_all(graph, false, observer);
            }
        }
    }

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

    /// Lifts `node` just above its lowest neighbour, and returns the first edge worth trying.
    fn relabel(
        &mut self,
        graph: &Graph,
        node: Node,
        observer: &mut impl Observer<FlowEvent>,
    ) -> usize {
        let from = self.heights.of(node);
        if let Some(layers) = self.layers.as_mut().filter(|layers| layers.is_alone(node, from)) {
            // Every way to the sink passes each lower height, and this one is about to fall empty.
            let (nodes, to) = (layers.remove_from(from), graph.node_count() as u32 + 1);
            for &lifted in nodes {
                self.heights.set(lifted, to);
                self.current_slot[lifted as usize] = graph.slots_of(lifted).start as u32;
            }
            observer.report(|| FlowEvent::Gap { height: from, nodes: nodes.to_vec(), to });
            return graph.slots_of(node).start;
        }
        let (lowest, slot) = graph.lowest_neighbour(node, |head| self.heights.of(head));
        let to = lowest + 1;
        self.heights.set(node, to);
        if let Some(layers) = &mut self.layers {
            layers.remove(node, from);
            layers.insert(node, to);
        }
        self.relabel_work += relabel_work(graph, node);
        observer.report(|| FlowEvent::Relabel { node, from, to, thread: None });
        slot
    }

    fn relabel_all(&mut self, graph: &Graph, first: bool, observer: &mut impl Observer<FlowEvent>) {
        if self.global_relabel {
            self.heights.make_exact(graph, first, observer);
            self.active.reorder(&self.heights);
        }
        self.follow_heights(graph);
    }

    /// Renews all that depends on the heights.
    fn follow_heights(&mut self, graph: &Graph) {
        if let Some(layers) = &mut self.layers {
            layers.clear(graph.node_count());
            (0..graph.node_count() as Node)
                .for_each(|node| layers.insert(node, self.heights.of(node)));
        }
        self.current_slot.clear();
        let nodes = 0..graph.node_count() as Node;
        self.current_slot.extend(nodes.map(|node| graph.slots_of(node).start as u32));
        self.relabel_work = 0;
    }

    #[inline]
    fn receive(&mut self, graph: &Graph, node: Node, amount: i64) {
        let excess = &mut self.excess[node as usize];
        if *excess == 0 && node != graph.sink && node != graph.source {
            self.active.push(node, &self.heights);
        }
        *excess += amount;
    }
}
