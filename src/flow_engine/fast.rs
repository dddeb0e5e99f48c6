//! Push-relabel tuned for speed, in two stages: first all that can goes to the sink, and only then
//! does the rest go home. Both take the highest node first, with gaps and global relabels.
//!
//! As in Goldberg's partial augment-relabel, a node finds a short path downhill before it pushes,
//! and lifts the dead ends that it meets. Far less excess then has to come back.
//!
//! Highest first can carry each scrap of excess down a long path alone. So pushes count towards the
//! next global relabel, which ends with one sweep downhill that gathers the scraps as it goes.

use super::{FlowEvent, Graph, MaxFlow, Node, frontier::Frontier, layers::Layers};
use crate::trace::Observer;

const NONE: Node = Node::MAX;
/// What a relabel costs beside reading the node's edges, in edges.
const RELABEL_OVERHEAD: usize = 12;
/// How far a node looks ahead before it pushes.
const LOOKAHEAD: usize = 4;

/// O(nodes² × arcs).
#[derive(Default)]
pub struct FastPushRelabel {
    /// A lower bound on the distance to the outlet; the number of nodes if it is out of reach.
    heights: Vec<u32>,
    nodes: Vec<NodeState>,
    layers: Layers,
    /// By height, the top of a stack of the nodes there that hold excess.
    first_active: Vec<Node>,
    /// No node above this height holds excess.
    highest: usize,
    /// Where excess is heading: the sink, and then the source.
    outlet: Node,
    /// In the second stage, the heights that the first ended on.
    earlier_heights: Vec<u32>,
    /// Edges read or pushed along since the last global relabel.
    work: usize,
    frontier: Frontier,
}

#[derive(Clone, Copy, Default)]
struct NodeState {
    excess: i64,
    /// The first edge that may still lead downhill.
    current_slot: u32,
    next_active: Node,
}

impl MaxFlow for FastPushRelabel {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        self.nodes.clear();
        self.nodes.resize(graph.node_count(), NodeState::default());
        graph.flood(observer, |_, node, amount| self.nodes[node as usize].excess += amount);
        self.earlier_heights.clear();
        self.drain_into(graph.sink, graph, observer);
        let added = std::mem::take(&mut self.nodes[graph.sink as usize].excess);
        if self.nodes.iter().any(|node| node.excess > 0) {
            observer.report(|| FlowEvent::TurnBack);
            self.earlier_heights.clone_from(&self.heights);
            self.drain_into(graph.source, graph, observer);
        }
        added
    }
}

impl FastPushRelabel {
    /// Moves all the excess that can reach `outlet` there.
    fn drain_into(
        &mut self,
        outlet: Node,
        graph: &mut Graph,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        self.outlet = outlet;
        self.relabel_all(graph, true, observer);
        let work_limit = 9 * graph.node_count() / 2 + 3 * graph.arc_count() / 4;
        // Only the outlet is at height 0.
        while self.highest > 0 {
            let node = self.first_active[self.highest];
            if node == NONE {
                self.highest -= 1;
            } else if self.work > work_limit {
                self.relabel_all(graph, false, observer);
            } else {
                self.first_active[self.highest] = self.nodes[node as usize].next_active;
                self.discharge(graph, node, observer);
            }
        }
    }

    /// Sends excess a few edges at a time, until `node` is empty or cut off from the outlet.
    #[inline]
    fn discharge(
        &mut self,
        graph: &mut Graph,
        node: Node,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        let (mut path, mut length, mut tip) = ([0; LOOKAHEAD], 0, node);
        while (self.heights[node as usize] as usize) < self.heights.len() {
            let Some(slot) = self.downhill_slot(graph, tip) else {
                self.relabel(graph, tip, observer);
                length = length.max(1) - 1;
                tip = path[..length].last().map_or(node, |&slot: &usize| graph.slots[slot].head);
                continue;
            };
            (path[length], tip) = (slot, graph.slots[slot].head);
            length += 1;
            let is_empty = self.nodes[tip as usize].excess == 0;
            if length < LOOKAHEAD && is_empty && tip != self.outlet {
                continue;
            }
            let rooms = path[..length].iter().map(|&slot| graph.slots[slot].room());
            let amount = rooms.fold(self.nodes[node as usize].excess, i64::min);
            for &slot in &path[..length] {
                graph.push(slot, amount);
                observer.report(|| FlowEvent::Push {
                    edge: graph.edge(slot),
                    amount,
                    thread: None,
                });
            }
            self.work += length;
            if is_empty {
                self.activate(tip, self.heights[tip as usize]);
            }
            self.nodes[tip as usize].excess += amount;
            self.nodes[node as usize].excess -= amount;
            if self.nodes[node as usize].excess == 0 {
                return;
            }
            (length, tip) = (0, node);
        }
    }

    #[inline]
    fn downhill_slot(&mut self, graph: &Graph, node: Node) -> Option<usize> {
        let current = &mut self.nodes[node as usize].current_slot;
        let height = self.heights[node as usize];
        *current += graph.slots[*current as usize..graph.slots_of(node).end]
            .iter()
            .position(|edge| (edge.room() > 0) & (self.heights[edge.head as usize] < height))?
            as u32;
        Some(*current as usize)
    }

    #[inline]
    fn relabel(&mut self, graph: &Graph, node: Node, observer: &mut impl Observer<FlowEvent>) {
        let (from, cut_off) = (self.heights[node as usize], self.heights.len() as u32);
        let base = self.base_height(graph);
        if self.layers.is_alone(node, from) {
            let nodes = self.layers.remove_from(from);
            nodes.iter().for_each(|&lifted| self.heights[lifted as usize] = cut_off);
            observer.report(|| FlowEvent::Gap { height: from, nodes: nodes.to_vec(), to: cut_off });
            return;
        }
        self.work += RELABEL_OVERHEAD + graph.slots_of(node).len();
        // A loop leads nowhere.
        let height = |head: Node| self.heights[head as usize] | u32::from(head == node) << 31;
        let (lowest, slot) = graph.lowest_neighbour(node, height);
        let to = lowest.min(cut_off - 1) + 1;
        self.heights[node as usize] = to;
        self.layers.remove(node, from);
        self.layers.insert(node, to);
        observer.report(|| FlowEvent::Relabel {
            node,
            from: base + from,
            to: base + to,
            thread: None,
        });
        self.nodes[node as usize].current_slot = slot as u32;
    }

    #[inline]
    fn activate(&mut self, node: Node, height: u32) {
        let first = &mut self.first_active[height as usize];
        self.nodes[node as usize].next_active = std::mem::replace(first, node);
        self.highest = self.highest.max(height as usize);
    }

    /// Makes every height exact, by a breadth-first search back from the outlet.
    fn relabel_all(
        &mut self,
        graph: &mut Graph,
        first: bool,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        let node_count = graph.node_count();
        let cut_off = node_count as u32;
        self.heights.clear();
        // Stranded excess cannot reach the nodes that were not cut off, so the search skips them.
        let earlier = self.earlier_heights.iter();
        self.heights.extend(earlier.map(|&height| cut_off + u32::from(height < cut_off)));
        self.heights.resize(node_count, cut_off);
        self.first_active.clear();
        self.first_active.resize(node_count, NONE);
        self.layers.clear(node_count);
        (self.highest, self.work) = (0, 0);

        let mut frontier = std::mem::take(&mut self.frontier);
        frontier.begin(self.heights.iter().map(|&height| height == cut_off), 1);
        let reached = frontier.spread(graph, self.outlet, |node, height| {
            self.heights[node as usize] = height;
            self.layers.insert(node, height);
            self.nodes[node as usize].current_slot = graph.slots_of(node).start as u32;
        });
        let base = self.base_height(graph);
        let reported = |(node, &height): (usize, &u32)| {
            if height > cut_off { self.earlier_heights[node] } else { base + height }
        };
        observer.report(|| FlowEvent::ExactHeights {
            heights: self.heights.iter().enumerate().map(reported).collect(),
            first: first && base == 0,
        });

        if !first {
            reached[1..].iter().rev().for_each(|&node| self.spill(graph, node, observer));
        }
        for &node in reached {
            if self.nodes[node as usize].excess > 0 {
                self.activate(node, self.heights[node as usize]);
            }
        }
        self.frontier = frontier;
    }

    /// Pushes what it can straight downhill, and lifts nothing.
    fn spill(&mut self, graph: &mut Graph, node: Node, observer: &mut impl Observer<FlowEvent>) {
        while self.nodes[node as usize].excess > 0
            && let Some(slot) = self.downhill_slot(graph, node)
        {
            let amount = self.nodes[node as usize].excess.min(graph.slots[slot].room());
            graph.push(slot, amount);
            observer.report(|| FlowEvent::Push { edge: graph.edge(slot), amount, thread: None });
            self.nodes[node as usize].excess -= amount;
            self.nodes[graph.slots[slot].head as usize].excess += amount;
        }
    }

    /// Heights are reported as the one-stage method would have them, with the source up high.
    fn base_height(&self, graph: &Graph) -> u32 {
        if self.outlet == graph.sink { 0 } else { graph.node_count() as u32 }
    }
}
