//! Edmonds and Karp's augmenting paths: always one of the fewest edges.

use super::{Edge, FlowEvent, Graph, MaxFlow};
use crate::trace::{Observer, Silent};

const UNREACHED: u32 = u32::MAX;

/// O(nodes × arcs²), whatever the capacities.
pub struct EdmondsKarp;

impl MaxFlow for EdmondsKarp {
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64 {
        let mut added = 0;
        while let Some(path) = search_breadth_first(graph, observer) {
            added += graph.augment(&path, observer);
        }
        added
    }
}

/// A path with room from the source to the sink, of the fewest edges.
pub fn shortest_path(graph: &Graph) -> Option<Vec<Edge>> {
    search_breadth_first(graph, &mut Silent).map(|path| graph.edges(&path))
}

fn search_breadth_first(
    graph: &Graph,
    observer: &mut impl Observer<FlowEvent>,
) -> Option<Vec<usize>> {
    observer.report(|| FlowEvent::Search { from: graph.source });
    let mut reached_by = vec![UNREACHED; graph.node_count()];
    let mut queue = std::collections::VecDeque::from([graph.source]);
    while let Some(node) = queue.pop_front() {
        for slot in graph.slots_of(node) {
            let (head, room) = (graph.slots[slot].head, graph.slots[slot].room());
            if room > 0 && reached_by[head as usize] == UNREACHED && head != graph.source {
                reached_by[head as usize] = slot as u32;
                observer.report(|| FlowEvent::Reach { edge: graph.edge(slot) });
                if head == graph.sink {
                    return Some(graph.path_to_sink(&reached_by));
                }
                queue.push_back(head);
            }
        }
    }
    observer.report(|| FlowEvent::NoPath);
    None
}
