//! Ford and Fulkerson's augmenting paths, found depth first.

use super::{FlowEvent, Graph, Node};
use crate::trace::Observer;

/// A depth-first search for the sink. O(arcs) a search.
pub struct PathSearch {
    /// By node, the number of the last search that reached it; counting up saves clearing.
    reached_in: Vec<u64>,
    search: u64,
    /// The slots of the edges from the source to where the search stands.
    path: Vec<usize>,
}

impl PathSearch {
    pub fn new(graph: &Graph) -> Self {
        Self { reached_in: vec![0; graph.node_count()], search: 0, path: Vec::new() }
    }

    /// Sends as much as fits along one path that leaves the source by `arc`, if there is one.
    pub fn augment_through(
        &mut self,
        graph: &mut Graph,
        arc: usize,
        observer: &mut impl Observer<FlowEvent>,
    ) -> Option<i64> {
        let first = graph.forward_slot(arc);
        self.path.clear();
        self.path.push(first);
        self.find_sink(graph, graph.slots[first].head, observer)
            .then(|| graph.augment(&self.path, observer))
    }

    /// Whether the last search reached `node`.
    pub fn reached(&self, node: Node) -> bool {
        self.reached_in[node as usize] == self.search
    }

    fn find_sink(
        &mut self,
        graph: &Graph,
        start: Node,
        observer: &mut impl Observer<FlowEvent>,
    ) -> bool {
        observer.report(|| FlowEvent::Search { from: start });
        self.search += 1;
        self.reached_in[graph.source as usize] = self.search;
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
            } else if let Some(slot) = self.path.pop_if(|_| node != start) {
                observer.report(|| FlowEvent::Retreat { node });
                node = graph.reverse_of(slot).head;
                untried = slot + 1..graph.slots_of(node).end;
            } else {
                observer.report(|| FlowEvent::NoPath);
                return false;
            }
        }
        true
    }
}
