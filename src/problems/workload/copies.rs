//! Splitting items into copies before partitioning, each copy with some of the item's queries.

use std::cmp::Reverse;

use super::{
    Hitting, Need, Problem,
    hypergraph::{Hypergraph, Lists},
};

/// How many copies each item has, and which of them each of its queries reads.
pub(super) struct Copies<'a> {
    graph: &'a Hypergraph,
    pub counts: Vec<u32>,
    /// By item, and then in the order of its queries. An empty list stands for the first copy.
    pub chosen: Vec<Vec<u32>>,
}

impl<'a> Copies<'a> {
    pub fn new(graph: &'a Hypergraph, each: u32) -> Self {
        let items = graph.sizes.len();
        Self { graph, counts: vec![each; items], chosen: vec![Vec::new(); items] }
    }

    pub fn follow(&mut self, hitting: &Hitting) {
        self.chosen[hitting.item as usize] = hitting.needs.iter().map(|need| need.copy).collect();
    }

    /// By copy, its item. An item's copies are neighbours.
    pub fn owners(&self) -> Vec<u32> {
        let repeated = |(item, &count)| std::iter::repeat_n(item, count as usize);
        (0..).zip(&self.counts).flat_map(repeated).collect()
    }

    pub fn sizes(&self) -> Vec<i64> {
        self.owners().into_iter().map(|item| self.graph.size(item)).collect()
    }

    /// The hypergraph whose vertices are the copies.
    pub fn hypergraph(&self) -> Hypergraph {
        let running = |next: &mut u32, count| Some(std::mem::replace(next, *next + count));
        let first: Vec<u32> = self.counts.iter().scan(0, running).collect();
        let (mut pins, mut seen) = (Lists::default(), vec![0; first.len()]);
        for query in self.graph.queries() {
            pins.push(self.graph.items_of(query).iter().map(|&item| {
                let item = item as usize;
                seen[item] += 1;
                first[item] + self.chosen[item].get(seen[item] - 1).unwrap_or(&0)
            }));
        }
        Hypergraph::new(self.sizes(), self.graph.weights.clone(), pins)
    }
}

/// Finds hitting sets under a partition without copies.
pub(super) struct HittingSets<'a> {
    graph: &'a Hypergraph,
    home_of: &'a [u32],
    /// By query, its partitions in order, each with how many of its items are there.
    spread: Vec<Vec<(u32, u32)>>,
    /// By partition; all zero between picks.
    votes: Vec<i64>,
}

impl<'a> HittingSets<'a> {
    pub fn new(problem: &'a Problem, home_of: &'a [u32]) -> Self {
        let graph = &problem.graph;
        let spread_of = |query| {
            let homes = graph.items_of(query).iter().map(|&item| home_of[item as usize]);
            let mut homes: Vec<u32> = homes.collect();
            homes.sort_unstable();
            homes.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).collect()
        };
        let spread = graph.queries().map(spread_of).collect();
        Self { graph, home_of, spread, votes: vec![0; problem.partitions as usize] }
    }

    /// The weight of the queries that visit the item's partition for it alone.
    pub fn score(&self, item: u32) -> i64 {
        let alone = (self.home_of[item as usize], 1);
        let is_alone = |&&query: &&u32| {
            let spread = &self.spread[query as usize];
            spread.len() > 1 && spread.binary_search(&alone).is_ok()
        };
        self.graph.queries_of(item).iter().filter(is_alone).map(|&it| self.graph.weight(it)).sum()
    }

    /// Greedily, at most `most` partitions such that each of the item's queries has another item
    /// in one of them. A query that is left over reads the first copy.
    pub fn hit(&mut self, item: u32, most: usize) -> Hitting {
        let alone = (self.home_of[item as usize], 1);
        let need = |&query: &u32| {
            let others = self.spread[query as usize].iter().filter(|&&it| it != alone);
            Need { query, partitions: others.map(|&(partition, _)| partition).collect(), copy: 0 }
        };
        let mut needs: Vec<Need> = self.graph.queries_of(item).iter().map(need).collect();
        let mut open: Vec<&mut Need> =
            needs.iter_mut().filter(|need| self.graph.weight(need.query) > 0).collect();
        let mut partitions = Vec::new();
        while partitions.len() < most {
            for need in &open {
                let weight = self.graph.weight(need.query);
                need.partitions.iter().for_each(|&it| self.votes[it as usize] += weight);
            }
            let candidates = open.iter().flat_map(|need| &need.partitions);
            let counted = |&it: &u32| (std::mem::take(&mut self.votes[it as usize]), Reverse(it));
            let Some((_, Reverse(pick))) = candidates.map(counted).max() else { break };
            open.retain_mut(|need| {
                let is_hit = need.partitions.contains(&pick);
                if is_hit {
                    need.copy = partitions.len() as u32;
                }
                !is_hit
            });
            partitions.push(pick);
        }
        Hitting { item, score: self.score(item), needs, partitions }
    }
}
