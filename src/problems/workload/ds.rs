//! DS: each empty partition gets a dense core of the queries that are still split.

use super::{
    Event, Placement, Step, Subgraph, hpa,
    hypergraph::{Hypergraph, Lists},
    peeling::Peeling,
    residual::improvable,
    run::Run,
};
use crate::trace::Observer;

pub(super) fn solve(run: &mut Run<impl Observer<Event>>) -> Placement {
    let problem = run.problem;
    let mut placement = Placement::of(problem, (0..).zip(hpa::packed(run)));
    for partition in run.packing.count..problem.partitions {
        let mut queries = improvable(problem, &problem.spans(&placement));
        // A query that is larger than a partition can be in no core.
        queries.retain(|&query| problem.least_span(query) == 1);
        if queries.is_empty() {
            break;
        }
        let residual = Subgraph::of(problem, queries);
        run.tell(|| Step::Residual { above: 1, residual: residual.clone() });
        core(run, &residual).into_iter().for_each(|item| placement.add(problem, item, partition));
        run.show(&placement, || Step::Fill { first: partition, count: 1 });
        run.progress(8 * problem.graph.pin_count());
    }
    placement
}

/// The items that are left when the residual has been peeled to the size of a partition.
fn core(run: &mut Run<impl Observer<Event>>, residual: &Subgraph) -> Vec<u32> {
    let (whole, capacity) = (&run.problem.graph, run.problem.usable);
    let mut position = vec![0; whole.sizes.len()];
    (0..).zip(&residual.items).for_each(|(index, &item)| position[item as usize] = index);
    let mut pins = Lists::default();
    for &query in &residual.queries {
        pins.push(whole.items_of(query).iter().map(|&item| position[item as usize]));
    }
    let sizes = residual.items.iter().map(|&item| whole.size(item)).collect();
    let weights = residual.queries.iter().map(|&query| whole.weight(query)).collect();
    let graph = Hypergraph::new(sizes, weights, pins);

    let (mut peeling, mut dropped) = (Peeling::new(&graph), Subgraph::default());
    let mut is_left = vec![true; residual.items.len()];
    while peeling.size > capacity
        && let Some((item, degree)) =
            peeling.peel(|query| dropped.queries.push(residual.queries[query as usize]))
    {
        is_left[item as usize] = false;
        dropped.items.push(residual.items[item as usize]);
        if run.shows_every_move() || peeling.size <= capacity {
            let mut dropped = std::mem::take(&mut dropped);
            run.tell(|| {
                dropped.items.sort_unstable();
                dropped.queries.sort_unstable();
                Step::Peel { dropped, degree }
            });
        }
    }
    residual
        .items
        .iter()
        .zip(is_left)
        .filter(|&(_, is_left)| is_left)
        .map(|(&item, _)| item)
        .collect()
}
