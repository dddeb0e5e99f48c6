//! Dinic's blocking flows: all the shortest paths of one length for one breadth-first search.

use std::collections::VecDeque;

use super::{FlowEvent, Graph, MaxFlow, Node};
use crate::trace::Observer;

/// The level of a node that the source cannot reach.
pub const NO_LEVEL: u32 = u32::MAX;

/// O(nodes² × arcs): each round lengthens the shortest path.
pub struct Dinic;

impl MaxFlow for Dinic {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        let mut added = 0;
        loop {
            let levels = levels(graph);
            observer.report(|| FlowEvent::Levels { levels: levels.clone() });
            if levels[graph.sink as usize] == NO_LEVEL {
                observer.report(|| FlowEvent::NoPath);
                return added;
            }
            added += blocking_flow(graph, levels, observer);
            observer.report(|| FlowEvent::Blocked);
        }
    }
}

fn levels(graph: &Graph) -> Vec<u32> {
    let mut levels = vec![NO_LEVEL; graph.node_count()];
    levels[graph.source as usize] = 0;
    let mut queue = VecDeque::from([graph.source]);
    while let Some(node) = queue.pop_front() {
        for slot in &graph.slots[graph.slots_of(node)] {
            if slot.room() > 0 && levels[slot.head as usize] == NO_LEVEL {
                levels[slot.head as usize] = levels[node as usize] + 1;
                queue.push_back(slot.head);
            }
        }
    }
    levels
}

/// Fills paths that climb a level with each edge, until there is none.
fn blocking_flow(
    graph: &mut Graph,
    mut levels: Vec<u32>,
    observer: &mut impl Observer<FlowEvent>,
) -> i64 {
    let sink_level = levels[graph.sink as usize];
    // An edge that is passed over once is of no use for the rest of the round.
    let mut untried: Vec<_> = (0..levels.len() as Node).map(|node| graph.slots_of(node)).collect();
    let (mut added, mut path, mut node) = (0, Vec::new(), graph.source);
    loop {
        let above = levels[node as usize] + 1;
        let climbs = |&slot: &usize| {
            let (head, room) = (graph.slots[slot].head, graph.slots[slot].room());
            room > 0 && levels[head as usize] == above && (above < sink_level || head == graph.sink)
        };
        if let Some(slot) = untried[node as usize].find(climbs) {
            untried[node as usize].start = slot;
            observer.report(|| FlowEvent::Advance { edge: graph.edge(slot) });
            path.push(slot);
            node = graph.slots[slot].head;
        } else if let Some(slot) = path.pop() {
            observer.report(|| FlowEvent::Retreat { node });
            levels[node as usize] = NO_LEVEL;
            node = graph.reverse_of(slot).head;
        } else {
            return added;
        }
        if node == graph.sink {
            added += graph.augment(&path, observer);
            path.clear();
            node = graph.source;
        }
    }
}
