//! Ford and Fulkerson's augmenting paths, found depth first.

use super::{FlowEvent, GaveUp, Graph, Node, work::Work};
use crate::trace::Observer;

/// Grows the flow to a maximum one, and returns how much it added. O(arcs × that amount).
///
/// The edges out of the source take turns at being tried first.
pub fn ford_fulkerson(
    graph: &mut Graph,
    observer: &mut impl Observer<FlowEvent>,
) -> Result<i64, GaveUp> {
    let (mut search, mut work) = (PathSearch::new(graph), Work::default());
    let (mut added, mut turn) = (0, graph.slots_of(graph.source).start);
    while search.find_path(graph, turn, observer) {
        added += graph.augment(&search.path, observer);
        turn = search.path[0] + 1;
        work.add_augmentation(std::mem::take(&mut search.edges_seen))?;
    }
    Ok(added)
}

/// A depth-first search for the sink. O(arcs) a search.
pub struct PathSearch {
    /// By node, the number of the last search that reached it; counting up saves clearing.
    reached_in: Vec<u64>,
    search: u64,
    /// The slots of the edges from the source to where the search stands.
    path: Vec<usize>,
    edges_seen: u64,
}

impl PathSearch {
    pub fn new(graph: &Graph) -> Self {
        Self { reached_in: vec![0; graph.node_count()], search: 0, path: Vec::new(), edges_seen: 0 }
    }

    /// Sends as much as fits along one path that leaves the source by `arc`, if there is one.
    pub fn augment_through(
        &mut self,
        graph: &mut Graph,
        arc: usize,
        observer: &mut impl Observer<FlowEvent>,
    ) -> Option<i64> {
        let first = graph.forward_slot(arc);
        self.begin(graph, graph.slots[first].head, observer);
        if self.find_sink(graph, first, observer) {
            return Some(graph.augment(&self.path, observer));
        }
        observer.report(|| FlowEvent::NoPath);
        None
    }

    /// Whether the last search reached `node`.
    pub fn reached(&self, node: Node) -> bool {
        self.reached_in[node as usize] == self.search
    }

    fn begin(&mut self, graph: &Graph, from: Node, observer: &mut impl Observer<FlowEvent>) {
        observer.report(|| FlowEvent::Search { from });
        self.search += 1;
        self.reached_in[graph.source as usize] = self.search;
    }

    /// Tries each edge out of the source, starting with the one in the slot `turn`.
    fn find_path(
        &mut self,
        graph: &Graph,
        turn: usize,
        observer: &mut impl Observer<FlowEvent>,
    ) -> bool {
        self.begin(graph, graph.source, observer);
        let slots = graph.slots_of(graph.source);
        for first in (turn..slots.end).chain(slots.start..turn) {
            let node = graph.slots[first].head;
            self.edges_seen += 1;
            if graph.slots[first].room() > 0 && !self.reached(node) {
                observer.report(|| FlowEvent::Advance { edge: graph.edge(first) });
                if self.find_sink(graph, first, observer) {
                    return true;
                }
                observer.report(|| FlowEvent::Retreat { node });
            }
        }
        observer.report(|| FlowEvent::NoPath);
        false
    }

    /// Searches on from the end of the edge in the slot `first`.
    fn find_sink(
        &mut self,
        graph: &Graph,
        first: usize,
        observer: &mut impl Observer<FlowEvent>,
    ) -> bool {
        let start = graph.slots[first].head;
        self.path.clear();
        self.path.push(first);
        self.reached_in[start as usize] = self.search;
        let (mut node, mut untried) = (start, graph.slots_of(start));
        while node != graph.sink {
            let is_open = |&slot: &usize| {
                graph.slots[slot].room() > 0 && !self.reached(graph.slots[slot].head)
            };
            if let Some(slot) = untried.find(is_open) {
                observer.report(|| FlowEvent::Advance { edge: graph.edge(slot) });
                self.path.push(slot);
                node = graph.slots[slot].head;
                self.reached_in[node as usize] = self.search;
                untried = graph.slots_of(node);
                self.edges_seen += untried.len() as u64;
            } else if let Some(slot) = self.path.pop_if(|_| node != start) {
                observer.report(|| FlowEvent::Retreat { node });
                node = graph.reverse_of(slot).head;
                untried = slot + 1..graph.slots_of(node).end;
            } else {
                return false;
            }
        }
        true
    }
}
