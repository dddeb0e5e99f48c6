//! Successive shortest paths, with prices that let Dijkstra's search find them.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{FlowEvent, GaveUp, Graph, Node, cancel_cycles, work::Work};
use crate::trace::Observer;

/// Grows the graph's flow to the cheapest maximum one, and returns the prices that prove it: no
/// edge with room has a negative reduced cost. O(arcs × log nodes) a path.
///
/// Costs may be negative. Cycles of negative cost are filled first, as no prices fit them.
pub fn successive_shortest_paths(
    graph: &mut Graph,
    cost: impl Fn(usize) -> i64,
    observer: &mut impl Observer<FlowEvent>,
) -> Result<Vec<i64>, GaveUp> {
    let mut search = Dijkstra {
        prices: cancel_cycles(graph, &cost, observer)?,
        costs: graph.slot_costs(cost),
        distances: vec![0; graph.node_count()],
        reached_by: vec![0; graph.node_count()],
        heap: BinaryHeap::new(),
    };
    let mut work = Work::default();
    while let Some(edges_seen) = search.find_sink(graph, observer) {
        let sink_distance = search.distances[graph.sink as usize];
        for (price, &distance) in search.prices.iter_mut().zip(&search.distances) {
            *price += distance.min(sink_distance);
        }
        observer.report(|| FlowEvent::Reprice { sink_distance });
        graph.augment(&graph.path_to_sink(&search.reached_by), observer);
        work.add_augmentation(edges_seen + graph.node_count() as u64)?;
    }
    Ok(search.prices)
}

struct Dijkstra {
    /// By slot.
    costs: Vec<i64>,
    prices: Vec<i64>,
    /// From the source, in reduced costs.
    distances: Vec<i64>,
    reached_by: Vec<u32>,
    /// Distance, order of arrival and node. Ties go to the earlier, which keeps paths short.
    heap: BinaryHeap<Reverse<(i64, u32, Node)>>,
}

impl Dijkstra {
    /// Settles nodes, nearest first, as far as the sink. Returns how many edges that took.
    fn find_sink(&mut self, graph: &Graph, observer: &mut impl Observer<FlowEvent>) -> Option<u64> {
        observer.report(|| FlowEvent::Search { from: graph.source });
        self.distances.fill(i64::MAX);
        self.distances[graph.source as usize] = 0;
        self.heap.clear();
        self.heap.push(Reverse((0, 0, graph.source)));
        let (mut arrivals, mut edges_seen) = (0, 0);
        while let Some(Reverse((distance, _, node))) = self.heap.pop() {
            if distance > self.distances[node as usize] {
                continue;
            }
            if node != graph.source {
                let slot = self.reached_by[node as usize] as usize;
                observer.report(|| FlowEvent::Settle { edge: graph.edge(slot), distance });
            }
            if node == graph.sink {
                return Some(edges_seen);
            }
            let (start, slots) = (distance + self.prices[node as usize], graph.slots_of(node));
            edges_seen += slots.len() as u64;
            for slot in slots.filter(|&slot| graph.slots[slot].room() > 0) {
                let head = graph.slots[slot].head;
                let offer = start + self.costs[slot] - self.prices[head as usize];
                if offer < self.distances[head as usize] {
                    self.distances[head as usize] = offer;
                    self.reached_by[head as usize] = slot as u32;
                    arrivals += 1;
                    // The sink wins every tie, as it ends the search.
                    let order = if head == graph.sink { 0 } else { arrivals };
                    self.heap.push(Reverse((offer, order, head)));
                }
            }
        }
        observer.report(|| FlowEvent::NoPath);
        None
    }
}
