//! IHPA: the most widely spread queries are partitioned again, onto the empty partitions.

use std::cmp::Reverse;

use super::{
    Event, Placement, Problem, Step, Subgraph, hpa,
    packing::{Packing, best_fit},
    residual::improvable,
    run::Run,
};
use crate::trace::Observer;

pub(super) fn solve(run: &mut Run<impl Observer<Event>>) -> Placement {
    let (problem, graph) = (run.problem, &run.problem.graph);
    let mut placement = Placement::of(problem, (0..).zip(hpa::packed(run)));
    let mut spans = problem.spans(&placement);
    let mut first = run.packing.count;
    let mut above = (graph.pin_count() / graph.weights.len().max(1)).max(1) as u32;
    while first < problem.partitions {
        let mut queries = improvable(problem, &spans);
        let widest = queries.iter().map(|&query| spans[query as usize]).max();
        above = above.min(widest.unwrap_or(1) - 1);
        if above == 0 {
            break;
        }
        queries.retain(|&query| spans[query as usize] > above);
        let whole = Subgraph::of(problem, queries);
        run.tell(|| Step::Residual { above, residual: whole.clone() });
        let (residual, packing) = prune(problem, &whole, &spans, problem.partitions - first);
        if residual != whole {
            run.tell(|| Step::Prune(whole.without(&residual)));
        }

        let part = graph.restrict(&residual.items, residual.queries.iter().copied());
        let blocks = hpa::derived(run, &part, packing.count, &packing.bin_of);
        let mut extended = placement.clone();
        for (&item, block) in residual.items.iter().zip(blocks) {
            extended.add(problem, item, first + block);
        }
        let new_spans = problem.spans(&extended);
        run.progress(8 * graph.pin_count());
        if problem.weigh(&new_spans) < problem.weigh(&spans) {
            (placement, spans) = (extended, new_spans);
            run.show(&placement, || Step::Fill { first, count: packing.count });
            first += packing.count;
        } else {
            run.tell(|| Step::Discard);
            above -= above.div_ceil(8);
        }
    }
    placement
}

/// The queries of highest span whose items fit in `empty` partitions, and a way to pack those.
fn prune(problem: &Problem, whole: &Subgraph, spans: &[u32], empty: u32) -> (Subgraph, Packing) {
    let graph = &problem.graph;
    let mut ranked = whole.queries.clone();
    ranked.sort_by_key(|&query| Reverse((spans[query as usize], graph.weight(query))));
    let mut room = problem.usable.saturating_mul(empty.into());
    loop {
        let (mut is_taken, mut taken) = (vec![false; graph.sizes.len()], 0);
        let fits = |&query: &u32| {
            let items = graph.items_of(query);
            let new = items.iter().filter(|&&item| !is_taken[item as usize]);
            let size = taken + new.map(|&item| graph.size(item)).sum::<i64>();
            if size <= room {
                items.iter().for_each(|&item| is_taken[item as usize] = true);
                taken = size;
            }
            size <= room
        };
        let mut queries: Vec<u32> = ranked.iter().copied().filter(fits).collect();
        queries.sort_unstable();
        let residual = Subgraph::of(problem, queries);
        let sizes: Vec<i64> = residual.items.iter().map(|&item| graph.size(item)).collect();
        let packing = best_fit(&sizes, problem.usable);
        if packing.count <= empty {
            return (residual, packing);
        }
        // Unequal sizes leave gaps.
        room = taken - taken / 32 - 1;
    }
}
