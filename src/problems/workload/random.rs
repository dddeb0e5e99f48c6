//! The baseline: copies at random, without a look at the queries.

use rand::RngExt;

use super::{Event, Placement, Problem, Step, run::Run};
use crate::{kind::Random, trace::Observer};

/// How often a random choice may fail in a row.
const PATIENCE: usize = 64;
/// Keeps the answer printable when the partitions are far larger than the data.
const MOST_EXTRA_COPIES: u32 = 4_000_000;

pub(super) fn solve(run: &mut Run<impl Observer<Event>>) -> Placement {
    let (problem, random) = (run.problem, &mut run.random());
    let home_of = scatter(problem, 1, &run.packing.bin_of, random);
    let mut placement = Placement::of(problem, (0..).zip(home_of));
    run.show(&placement, || Step::Scatter);

    let mut items: Vec<u32> = problem.graph.items().collect();
    for partition in 0..problem.partitions {
        let (mut misfits, mut allowed) = (0, MOST_EXTRA_COPIES / problem.partitions);
        for drawn in 0..items.len() {
            let other = random.random_range(drawn..items.len());
            items.swap(drawn, other);
            if problem.graph.size(items[drawn]) > placement.room(problem, partition) {
                misfits += 1;
            } else if !placement.holds(items[drawn], partition) {
                placement.add(problem, items[drawn], partition);
                (misfits, allowed) = (0, allowed - 1);
            }
            if misfits == PATIENCE || allowed == 0 {
                break;
            }
        }
    }
    run.show(&placement, || Step::TopUp);
    placement
}

/// By piece, a random partition; an item's `copies` get different ones. The largest items go
/// first, while there is room. `packing` is the answer if chance finds none.
pub(super) fn scatter(
    problem: &Problem,
    copies: usize,
    packing: &[u32],
    random: &mut Random,
) -> Vec<u32> {
    let graph = &problem.graph;
    let mut order: Vec<u32> = graph.items().collect();
    order.sort_by_cached_key(|&item| (-graph.size(item), random.random::<u32>()));
    let (mut placement, mut bin_of) = (Placement::empty(problem), vec![0; packing.len()]);
    for item in order {
        for copy in 0..copies {
            let is_new = |&partition: &u32| !placement.holds(item, partition);
            let room = |partition| placement.room(problem, partition);
            let drawn = (0..PATIENCE).map(|_| random.random_range(0..problem.partitions));
            let partition = (drawn.filter(is_new).find(|&it| room(it) >= graph.size(item)))
                .or_else(|| (0..problem.partitions).filter(is_new).max_by_key(|&it| room(it)))
                .expect("there are as many partitions as copies");
            placement.add(problem, item, partition);
            bin_of[item as usize * copies + copy] = partition;
        }
    }
    problem.bins(copies).settle(&mut bin_of, packing);
    bin_of
}
