//! The methods that keep exactly three copies of every item, on three different partitions.
//!
//! Each takes `packing`, some way to do so, in which copy c of item i is piece 3i + c.

use rand::seq::SliceRandom;

use super::{
    Event, Placement, Problem, Step, Subgraph,
    copies::{Copies, HittingSets},
    hpa, random,
    residual::improvable,
    run::Run,
};
use crate::trace::Observer;

pub(super) const COPIES: usize = 3;

/// Hitting sets decide which queries share a copy.
pub(super) fn pra(run: &mut Run<impl Observer<Event>>, packing: &[u32]) -> Placement {
    let (problem, home_of) = (run.problem, hpa::packed(run));
    let mut hitting_sets = HittingSets::new(problem, &home_of);
    let mut copies = Copies::new(&problem.graph, COPIES as u32);
    run.tell(|| Step::Rank);
    for item in problem.graph.items() {
        let hitting = hitting_sets.hit(item, COPIES);
        copies.follow(&hitting);
        run.progress(16 * hitting.needs.len());
        if run.shows_every_move() && hitting.partitions.len() > 1 {
            run.tell(|| Step::Hit(hitting));
        }
    }
    partition_copies(run, &copies, packing)
}

/// An item's queries are dealt out to its copies at random.
pub(super) fn sda(run: &mut Run<impl Observer<Event>>, packing: &[u32]) -> Placement {
    let (graph, random) = (&run.problem.graph, &mut run.random());
    let mut copies = Copies::new(graph, COPIES as u32);
    run.tell(|| Step::Rank);
    for (item, chosen) in graph.items().zip(&mut copies.chosen) {
        chosen.extend((0..COPIES as u32).cycle().take(graph.queries_of(item).len()));
        chosen.shuffle(random);
    }
    partition_copies(run, &copies, packing)
}

/// Every item is partitioned three times, each time for the queries that are still split.
pub(super) fn ihpa(run: &mut Run<impl Observer<Event>>, packing: &[u32]) -> Placement {
    let (problem, single) = (run.problem, run.packing.clone());
    let items: Vec<u32> = problem.graph.items().collect();
    let home_of = hpa::packed(run);
    let mut placement = Placement::of(problem, (0..).zip(home_of.iter().copied()));
    let mut bin_of: Vec<u32> = home_of.iter().flat_map(|&home| [home; COPIES]).collect();
    for copy in 1..COPIES {
        let queries = improvable(problem, &problem.spans(&placement));
        let graph = problem.graph.restrict(&items, queries.iter().copied());
        run.tell(|| Step::Residual { above: 1, residual: Subgraph::of(problem, queries) });
        // With too few partitions for three separate rounds, the last ones wrap around.
        let first = copy as u32 * single.count % problem.partitions;
        for (item, block) in (0..).zip(hpa::derived(run, &graph, single.count, &single.bin_of)) {
            let partition = (first + block) % problem.partitions;
            bin_of[item as usize * COPIES + copy] = partition;
            placement.add(problem, item, partition);
        }
        run.show(&placement, || Step::Fill { first, count: single.count });
    }
    separate(run, bin_of, packing)
}

pub(super) fn random(run: &mut Run<impl Observer<Event>>, packing: &[u32]) -> Placement {
    let bin_of = random::scatter(run.problem, COPIES, packing, &mut run.random());
    let placement = placed(run.problem, &bin_of);
    run.show(&placement, || Step::Scatter);
    placement
}

fn placed(problem: &Problem, bin_of: &[u32]) -> Placement {
    Placement::of(problem, (0..).zip(bin_of).map(|(piece, &bin)| (piece / COPIES as u32, bin)))
}

fn partition_copies(
    run: &mut Run<impl Observer<Event>>,
    copies: &Copies,
    packing: &[u32],
) -> Placement {
    let problem = run.problem;
    run.tell(|| Step::Multiply(problem.graph.items().map(|item| (item, COPIES as u32)).collect()));
    let bin_of = hpa::derived(run, &copies.hypergraph(), problem.partitions, packing);
    run.show(&placed(problem, &bin_of), || Step::Repartition);
    separate(run, bin_of, packing)
}

/// A copy that shares a partition with its twin adds nothing there, and goes to the emptiest other.
fn separate(
    run: &mut Run<impl Observer<Event>>,
    mut bin_of: Vec<u32>,
    packing: &[u32],
) -> Placement {
    let (problem, graph) = (run.problem, &run.problem.graph);
    let before = placed(problem, &bin_of);
    let mut placement = before.clone();
    let mut short: Vec<u32> =
        graph.items().filter(|&it| before.copies(it) < COPIES as u32).collect();
    short.sort_by_key(|&item| -graph.size(item));
    for item in short {
        for _ in before.copies(item)..COPIES as u32 {
            let others = (0..problem.partitions).filter(|&other| !placement.holds(item, other));
            let emptiest = others.min_by_key(|&other| placement.loads()[other as usize]);
            placement.add(problem, item, emptiest.expect("there are three partitions"));
        }
        let pieces = bin_of[item as usize * COPIES..].iter_mut();
        pieces.zip(placement.homes(item)).for_each(|(bin, home)| *bin = home);
    }
    problem.bins(COPIES).settle(&mut bin_of, packing);
    let placement = placed(problem, &bin_of);
    if placement != before {
        run.show(&placement, || Step::Separate);
    }
    placement
}
