//! PRA: the items that cost most are split into copies, and then everything is partitioned anew.

use std::cmp::Reverse;

use super::{
    Event, Placement, Step,
    copies::{Copies, HittingSets},
    hpa,
    packing::best_fit,
    run::Run,
};
use crate::trace::Observer;

pub(super) fn solve(run: &mut Run<impl Observer<Event>>) -> Placement {
    let (problem, graph) = (run.problem, &run.problem.graph);
    let home_of = hpa::packed(run);
    let mut hitting_sets = HittingSets::new(problem, &home_of);
    let mut ranked: Vec<u32> = graph.items().collect();
    ranked.sort_by_cached_key(|&item| Reverse(hitting_sets.score(item)));

    let (mut copies, mut split) = (Copies::new(graph, 1), Vec::new());
    let mut spare = problem.spare();
    for item in ranked {
        let affordable = spare.checked_div(graph.size(item)).unwrap_or(i64::MAX);
        if affordable == 0 {
            continue;
        }
        let count = hitting_sets
            .hit(item, affordable.min(problem.partitions.into()) as usize + 1)
            .partitions
            .len();
        run.progress(16 * graph.queries_of(item).len());
        if count > 1 {
            spare -= graph.size(item) * (count as i64 - 1);
            copies.counts[item as usize] = count as u32;
            split.push((item, count as u32));
        }
    }
    // Unequal sizes leave gaps, so the last copies may have to go.
    let packing = loop {
        if split.is_empty() {
            return Placement::of(problem, (0..).zip(home_of.iter().copied()));
        }
        let packing = best_fit(&copies.sizes(), problem.usable);
        if packing.count <= problem.partitions {
            break packing;
        }
        let kept = split.len() - split.len().div_ceil(16);
        split.drain(kept..).for_each(|(item, _)| copies.counts[item as usize] = 1);
    };

    run.tell(|| Step::Rank);
    for &(item, count) in &split {
        let hitting = hitting_sets.hit(item, count as usize);
        copies.follow(&hitting);
        if run.shows_every_move() {
            run.tell(|| Step::Hit(hitting));
        }
    }
    if !problem.is_small() {
        run.tell(|| Step::Multiply(split));
    }
    let blocks = hpa::derived(run, &copies.hypergraph(), problem.partitions, &packing.bin_of);
    let placement = Placement::of(problem, copies.owners().into_iter().zip(blocks));
    run.show(&placement, || Step::Repartition);
    placement
}
