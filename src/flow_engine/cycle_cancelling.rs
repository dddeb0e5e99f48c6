//! Klein's cycle cancelling, with Bellman and Ford's search for the cycles.

use std::collections::VecDeque;

use super::{Edge, FlowEvent, GaveUp, Graph, Node, work::Work};
use crate::trace::Observer;

const NONE: u32 = u32::MAX;

/// Makes the graph's flow the cheapest that leaves every node's balance as it is, and returns the
/// prices that prove it; the lowest is 0. O(nodes × arcs) a cycle, and each saves at least 1.
pub fn cancel_cycles(
    graph: &mut Graph,
    cost: impl Fn(usize) -> i64,
    observer: &mut impl Observer<FlowEvent>,
) -> Result<Vec<i64>, GaveUp> {
    let mut search = CycleSearch::new(graph, cost);
    while let Some(cycle) = search.next_cycle(graph)? {
        observer.report(|| FlowEvent::NegativeCycle {
            cycle: graph.edges(&cycle),
            cost: cycle.iter().map(|&slot| search.costs[slot]).sum(),
        });
        let amount = graph.fill(&cycle);
        observer.report(|| FlowEvent::Cancel { cycle: graph.edges(&cycle), amount });
        search.work.add_augmentation(cycle.len() as u64)?;
    }
    let lowest = search.labels.iter().copied().min().unwrap_or(0);
    let prices: Vec<i64> = search.labels.iter().map(|label| label - lowest).collect();
    observer.report(|| FlowEvent::Prices { prices: prices.clone() });
    Ok(prices)
}

/// A cycle with room whose cost is negative, if there is one.
pub fn negative_cycle(
    graph: &Graph,
    cost: impl Fn(usize) -> i64,
) -> Result<Option<Vec<Edge>>, GaveUp> {
    Ok(CycleSearch::new(graph, cost).next_cycle(graph)?.map(|cycle| graph.edges(&cycle)))
}

/// Lowers labels along edges until none can fall. A cycle among the edges that last lowered each
/// label is negative. Labels are kept from one cycle to the next, which saves most of the work.
struct CycleSearch {
    costs: Vec<i64>,
    labels: Vec<i64>,
    /// By node, the slot and the tail of the edge that last lowered its label.
    lowered_by: Vec<(u32, Node)>,
    queue: VecDeque<Node>,
    is_queued: Vec<bool>,
    /// Cycles that share no node, so that filling one leaves the others whole.
    found: Vec<Vec<usize>>,
    /// Whether labels have been round a cycle, and so are lower than any path explains.
    has_drifted: bool,
    /// No path costs less.
    floor: i64,
    work: Work,
}

impl CycleSearch {
    fn new(graph: &Graph, cost: impl Fn(usize) -> i64) -> Self {
        let (costs, node_count) = (graph.slot_costs(cost), graph.node_count());
        let mut search = Self {
            floor: costs.iter().copied().min().unwrap_or(0) * node_count as i64,
            costs,
            labels: vec![0; node_count],
            lowered_by: vec![(NONE, NONE); node_count],
            queue: VecDeque::new(),
            is_queued: vec![false; node_count],
            found: Vec::new(),
            has_drifted: false,
            work: Work::default(),
        };
        search.restart();
        search
    }

    fn restart(&mut self) {
        self.labels.fill(0);
        self.lowered_by.fill((NONE, NONE));
        self.queue = (0..self.labels.len() as Node).collect();
        self.is_queued.fill(true);
        self.has_drifted = false;
    }

    fn next_cycle(&mut self, graph: &Graph) -> Result<Option<Vec<usize>>, GaveUp> {
        while self.found.is_empty() {
            let is_too_low = || self.labels.iter().any(|&label| label < 2 * self.floor);
            if self.has_drifted && (self.queue.is_empty() || is_too_low()) {
                self.restart();
            } else if self.queue.is_empty() {
                return Ok(None);
            }
            let edges_seen = self.lower_labels(graph);
            self.work.add_edges(edges_seen + 2 * self.labels.len() as u64)?;
            self.collect_cycles();
        }
        Ok(self.found.pop())
    }

    /// Scans as many nodes as there are, which pays for one look for cycles.
    fn lower_labels(&mut self, graph: &Graph) -> u64 {
        let mut edges_seen = 0;
        for _ in 0..self.labels.len() {
            let Some(node) = self.queue.pop_front() else { break };
            self.is_queued[node as usize] = false;
            let label = self.labels[node as usize];
            edges_seen += graph.slots_of(node).len() as u64;
            for slot in graph.slots_of(node) {
                let (head, offer) = (graph.slots[slot].head, label + self.costs[slot]);
                if graph.slots[slot].room() > 0 && offer < self.labels[head as usize] {
                    self.labels[head as usize] = offer;
                    self.lowered_by[head as usize] = (slot as u32, node);
                    self.enqueue(head);
                }
            }
        }
        edges_seen
    }

    fn enqueue(&mut self, node: Node) {
        if !std::mem::replace(&mut self.is_queued[node as usize], true) {
            self.queue.push_back(node);
        }
    }

    fn collect_cycles(&mut self) {
        let mut walked_from = vec![NONE; self.labels.len()];
        for start in 0..self.labels.len() as Node {
            let mut node = start;
            while node != NONE && walked_from[node as usize] == NONE {
                walked_from[node as usize] = start;
                node = self.lowered_by[node as usize].1;
            }
            if node != NONE && walked_from[node as usize] == start {
                self.take_cycle_through(node);
            }
        }
    }

    fn take_cycle_through(&mut self, mut node: Node) {
        let mut cycle = Vec::new();
        while self.lowered_by[node as usize].1 != NONE {
            let (slot, tail) = std::mem::replace(&mut self.lowered_by[node as usize], (NONE, NONE));
            cycle.push(slot as usize);
            // Filling the cycle opens an edge back from each of its nodes.
            self.enqueue(node);
            node = tail;
        }
        cycle.reverse();
        self.found.push(cycle);
        self.has_drifted = true;
    }
}
