//! Peeling a hypergraph down to a dense core: the item in fewest queries goes, and its queries too.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::hypergraph::Hypergraph;

pub(super) struct Peeling<'a> {
    graph: &'a Hypergraph,
    /// Of the items that are left.
    pub size: i64,
    /// Of the queries that are left.
    pub weight: i64,
    /// By item, the weight of its queries that are left.
    degrees: Vec<i64>,
    is_peeled: Vec<bool>,
    is_broken: Vec<bool>,
    /// The lowest degree first, and of those the largest item.
    queue: BinaryHeap<(Reverse<i64>, i64, u32)>,
}

impl<'a> Peeling<'a> {
    pub fn new(graph: &'a Hypergraph) -> Self {
        let degree = |item| graph.queries_of(item).iter().map(|&query| graph.weight(query)).sum();
        let degrees: Vec<i64> = graph.items().map(degree).collect();
        let entry = |item| (Reverse(degrees[item as usize]), graph.size(item), item);
        Self {
            graph,
            size: graph.total_size(),
            weight: graph.weights.iter().sum(),
            is_peeled: vec![false; degrees.len()],
            is_broken: vec![false; graph.weights.len()],
            queue: graph.items().map(entry).collect(),
            degrees,
        }
    }

    /// Removes one item, and returns it with its degree. `lost` is called with each of its queries.
    pub fn peel(&mut self, mut lost: impl FnMut(u32)) -> Option<(u32, i64)> {
        let graph = self.graph;
        let (Reverse(degree), size, item) = std::iter::from_fn(|| self.queue.pop())
            .find(|&(_, _, item)| !self.is_peeled[item as usize])?;
        self.is_peeled[item as usize] = true;
        (self.size, self.weight) = (self.size - size, self.weight - degree);
        for &query in graph.queries_of(item) {
            if std::mem::replace(&mut self.is_broken[query as usize], true) {
                continue;
            }
            lost(query);
            for &other in graph.items_of(query).iter().filter(|&&other| other != item) {
                self.degrees[other as usize] -= graph.weight(query);
                self.queue.push((Reverse(self.degrees[other as usize]), graph.size(other), other));
            }
        }
        Some((item, degree))
    }
}
