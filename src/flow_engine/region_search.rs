//! A region's part in a global relabel: a breadth-first search back from the outlet, a level a round.

use super::{
    Graph, Node,
    frontier::{Sieve, keep, look_inward},
    region::{Region, Shared},
    round::LEAST_EDGES_TO_STAGGER,
};

#[derive(Default)]
pub(super) struct RegionSearch {
    /// By node, whether the search may yet reach it.
    is_new: Vec<bool>,
    /// Its own nodes that are new, among some that no longer are.
    unreached: Vec<Node>,
    /// How many edges its own nodes that were new at the start have.
    pub edges: usize,
    /// The nodes of the last level that it knows of, whoever owns them.
    level: Vec<Node>,
    sieve: Sieve,
    pub found: Found,
}

/// What a region has found in a round.
#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    /// Of its last level.
    pub distance: u32,
    /// How many edges the nodes of that level have.
    pub last_edges: usize,
    /// Likewise for all its levels.
    pub edges: usize,
}

impl Found {
    pub fn and(self, other: Self) -> Self {
        Self {
            distance: self.distance.max(other.distance),
            last_edges: self.last_edges + other.last_edges,
            edges: self.edges + other.edges,
        }
    }
}

impl RegionSearch {
    /// Cuts off all nodes. Then, of those whose heights `may_pass`, finds its own neighbours of the outlet.
    pub fn begin(
        &mut self,
        region: &mut Region,
        graph: &Graph,
        outlet: Node,
        may_pass: impl Fn(u32) -> bool,
    ) {
        self.is_new.clear();
        self.is_new.extend(region.heights.iter().map(|&height| may_pass(height)));
        self.is_new[graph.source as usize] = false;
        self.is_new[graph.sink as usize] = false;
        region.heights.fill(graph.node_count() as u32);
        region.heights[outlet as usize] = 0;
        region.relabel_work = 0;

        self.unreached.clear();
        region.stretches.iter().for_each(|nodes| self.unreached.extend(nodes.clone()));
        keep(&mut self.unreached, |node| self.is_new[node as usize]);
        self.edges = 0;
        for &node in &self.unreached {
            let (slots, holding) = (graph.slots_of(node), &mut region.holdings[node as usize]);
            // In a dense network, all would otherwise push to the same few nodes.
            let is_staggered = slots.len() >= LEAST_EDGES_TO_STAGGER && holding.excess > 0;
            let passed = if is_staggered { node as usize % slots.len() } else { 0 };
            holding.current_slot = (slots.start + passed) as u32;
            self.edges += slots.len();
        }
        let slots = &region.terminal_slots[usize::from(outlet == graph.sink)];
        self.level.resize(slots.len(), 0);
        let mut count = 0;
        for edge in slots.iter().map(|&slot| &graph.slots[slot as usize]) {
            let is_open = graph.slots[edge.reverse as usize].room() > 0;
            let is_new = &mut self.is_new[edge.head as usize];
            self.level[count] = edge.head;
            count += usize::from(is_open & *is_new);
            *is_new &= !is_open;
        }
        self.level.truncate(count);
        self.found = Found::default();
        self.announce(region, graph);
    }

    /// Takes in what the others found. The last level is at `distance`.
    pub fn read_news(&mut self, region: &mut Region, shared: &Shared, distance: u32) {
        if self.found.distance < distance {
            self.level.clear();
        }
        for news in shared.news_for(region.thread) {
            for &(node, height) in &news.heights {
                region.heights[node as usize] = height;
                if std::mem::take(&mut self.is_new[node as usize]) & (height == distance) {
                    self.level.push(node);
                }
            }
        }
        self.found = Found { distance, ..Found::default() };
    }

    /// Finds level after level by itself, until one is empty or has `enough_edges`.
    pub fn look_alone(&mut self, region: &mut Region, graph: &Graph, enough_edges: usize) {
        self.sift(region, graph);
        while (1..enough_edges).contains(&self.found.last_edges) {
            self.sift(region, graph);
        }
    }

    /// Finds the nodes that lead to its own part of the last level.
    pub fn look_outward(&mut self, region: &mut Region, shared: &Shared) {
        keep(&mut self.level, |node| shared.owners[node as usize] == region.thread);
        self.sift(region, shared.graph);
    }

    /// Has each of its own new nodes look for a way into the last level, which reads no other region's edges.
    pub fn look_inward(&mut self, region: &mut Region, graph: &Graph) {
        let is_in_level = |node: Node| region.heights[node as usize] == self.found.distance;
        self.level = look_inward(graph, &mut self.unreached, &mut self.is_new, is_in_level);
        self.announce(region, graph);
    }

    fn sift(&mut self, region: &mut Region, graph: &Graph) {
        self.sieve.sift(graph, &self.level, &mut self.is_new);
        self.level.clear();
        self.level.extend(self.sieve.found());
        self.announce(region, graph);
    }

    /// Gives the new level its height.
    fn announce(&mut self, region: &mut Region, graph: &Graph) {
        let (distance, mut last_edges) = (self.found.distance + 1, 0);
        region.news.heights.extend(self.level.iter().map(|&node| {
            region.heights[node as usize] = distance;
            last_edges += graph.slots_of(node).len();
            (node, distance)
        }));
        self.found = Found { distance, last_edges, edges: self.found.edges + last_edges };
    }
}
