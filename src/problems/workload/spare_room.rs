//! Offers the room that is left to the queries that are still split.
//!
//! LMBR copies only between two partitions that some query reads together, and annealing tries
//! moves at random. Either can stop with room that would help.

use super::{Change, Event, Move, Placement, layout::Layout, run::Run};
use crate::trace::Observer;

/// In pins looked at: about a second. Only long queries among many unfilled partitions need it all.
const MOST_WORK: u64 = 300_000_000;

/// Adds copies until no partition gains by taking one item, or all that a query lacks there.
/// `made` is told of each move, whose `from` is its `to`, and of the placement after it.
pub(super) fn fill<O: Observer<Event>>(
    run: &mut Run<O>,
    placement: Placement,
    mut made: impl FnMut(&mut Run<O>, &Placement, Move),
) -> Placement {
    let (problem, graph) = (run.problem, &run.problem.graph);
    let mut layout = Layout::new(problem, placement);
    let mut total_before = i64::MAX;
    while layout.total < total_before {
        total_before = layout.total;
        for to in 0..problem.partitions {
            let work_before = layout.work;
            let mut is_tried = vec![false; graph.sizes.len()];
            layout.work += is_tried.len() as u64 / 64;
            for query in layout.split.clone() {
                if layout.work > MOST_WORK {
                    return layout.placement;
                }
                let items = graph.items_of(query);
                layout.work += items.len() as u64;
                let mut lacking = items.to_vec();
                lacking.retain(|&item| !layout.placement.holds(item, to));
                // One item shortens a cover only beside another of its query.
                let alone = if lacking.len() < items.len() { &lacking[..] } else { &[] };
                let untried = alone
                    .chunks(1)
                    .filter(|it| !std::mem::replace(&mut is_tried[it[0] as usize], true));
                for group in untried.chain([&lacking[..]]) {
                    if let Some(gainful) = copy_if_gainful(&mut layout, group, to) {
                        made(run, &layout.placement, gainful);
                        break;
                    }
                }
            }
            run.progress((layout.work - work_before) as usize);
        }
    }
    layout.placement
}

fn copy_if_gainful(layout: &mut Layout, items: &[u32], to: u32) -> Option<Move> {
    let (size, before) = (layout.problem.graph.size_of(items), layout.total);
    if size > layout.placement.room(layout.problem, to) || layout.work > MOST_WORK {
        return None;
    }
    items.iter().for_each(|&item| layout.try_change(Change::added(item, to)));
    if layout.total >= before {
        layout.revert();
        return None;
    }
    let (queries, gain) = (layout.shortened(), before - layout.total);
    layout.commit();
    let mut items = items.to_vec();
    items.sort_unstable();
    Some(Move { from: to, to, items, queries, gain, size })
}
