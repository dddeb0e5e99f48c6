//! The residual hypergraph: the queries that more copies could still help, and their items.

use super::{Problem, Subgraph};

impl Subgraph {
    pub(super) fn of(problem: &Problem, queries: Vec<u32>) -> Self {
        let mut is_used = vec![false; problem.graph.sizes.len()];
        for &query in &queries {
            problem.graph.items_of(query).iter().for_each(|&item| is_used[item as usize] = true);
        }
        Self { items: problem.graph.items().filter(|&it| is_used[it as usize]).collect(), queries }
    }

    pub(super) fn without(&self, other: &Self) -> Self {
        let rest = |all: &[u32], some: &[u32]| {
            all.iter().copied().filter(|it| some.binary_search(it).is_err()).collect()
        };
        Self {
            items: rest(&self.items, &other.items),
            queries: rest(&self.queries, &other.queries),
        }
    }
}

/// The queries that count, and whose span is more than their size demands.
pub(super) fn improvable(problem: &Problem, spans: &[u32]) -> Vec<u32> {
    let is_improvable = |&query: &u32| {
        let span = spans[query as usize];
        span > 1 && problem.graph.weight(query) > 0 && span > problem.least_span(query)
    };
    problem.graph.queries().filter(is_improvable).collect()
}
