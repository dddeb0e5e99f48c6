//! First splits of a coarse hypergraph: two blocks by growing one, more by halving again and again.

use rand::RngExt;

use super::{blocks::Blocks, multilevel, refine::refine};
use crate::{kind::Random, problems::workload::hypergraph::Hypergraph, trace::Muted};

/// The fewer the pins, the more splits are tried: about this many pins' worth.
const PINS_TO_TRY: usize = 40_000;
/// Each halving of a part with more than `MANY_VERTICES` is the best of this many.
const HALVING_RUNS: u32 = 3;
const MANY_VERTICES: usize = 100;

/// The best of several refined splits, and how many were tried.
pub fn split(
    graph: &Hypergraph,
    limits: &[i64],
    random: &mut Random,
    muted: &mut Muted,
) -> (Vec<u32>, u32) {
    let count = limits.len() as u32;
    let affordable = PINS_TO_TRY / (graph.pin_count() + 1);
    let tries = match count {
        2 => affordable.clamp(2, 8).min(graph.sizes.len()),
        _ => (affordable / 2 / limits.len()).clamp(1, 4),
    };
    let attempt = |attempt| {
        let block_of = match count {
            2 => seed_two(graph, attempt, random),
            _ => divide(graph, count, limits[0], false, random, muted),
        };
        let mut blocks = Blocks::new(graph, limits, block_of);
        refine(&mut blocks, random, muted.0);
        (blocks.score(), blocks.block_of)
    };
    let best = (0..tries).map(attempt).min_by_key(|(score, _)| *score);
    (best.map(|(_, block_of)| block_of).unwrap_or_default(), tries as u32)
}

/// Mostly one vertex against the rest, so that relieving the rest grows a block around it.
fn seed_two(graph: &Hypergraph, attempt: usize, random: &mut Random) -> Vec<u32> {
    if attempt % 4 == 3 {
        return graph.items().map(|_| random.random_range(0..2)).collect();
    }
    let (seed, side) = (random.random_range(graph.items()), attempt as u32 % 2);
    graph.items().map(|vertex| if vertex == seed { side } else { 1 - side }).collect()
}

/// Recursive bisection into `count` blocks. If `until_direct`, a part that is small enough is
/// partitioned all at once. The depth is the logarithm of `count`.
pub fn divide(
    graph: &Hypergraph,
    count: u32,
    capacity: i64,
    until_direct: bool,
    random: &mut Random,
    muted: &mut Muted,
) -> Vec<u32> {
    let total = graph.total_size();
    if count == 1 || graph.sizes.len() < 2 || total <= capacity {
        return vec![0; graph.sizes.len()];
    }
    if until_direct && Blocks::can_hold(graph, count) {
        return multilevel::partition(graph, &vec![capacity; count as usize], random, muted);
    }
    let counts = [count / 2, count - count / 2];
    let limits = counts.map(|blocks| {
        let share = (total as u128 * u128::from(blocks)).div_ceil(count.into()) as i64;
        let slack = (capacity.saturating_mul(blocks.into()) - share).max(0);
        // Each halving that is still to come gets an equal part of the slack.
        share + slack / i64::from(1 + blocks.next_power_of_two().ilog2())
    });
    let runs = if graph.sizes.len() > MANY_VERTICES && !until_direct { HALVING_RUNS } else { 1 };
    let attempt = |_| {
        let side_of = multilevel::partition(graph, &limits, random, muted);
        let blocks = Blocks::new(graph, &limits, side_of);
        (blocks.score(), blocks.block_of)
    };
    let best = (0..runs).map(attempt).min_by_key(|(score, _)| *score);
    let side_of = best.map(|(_, side_of)| side_of).unwrap_or_default();

    let mut block_of = vec![0; side_of.len()];
    for (side, first) in [(0, 0), (1, counts[0])] {
        let vertices: Vec<u32> = graph.items().filter(|&it| side_of[it as usize] == side).collect();
        let part = graph.restrict(&vertices, graph.queries());
        let blocks = divide(&part, counts[side as usize], capacity, until_direct, random, muted);
        for (vertex, block) in vertices.into_iter().zip(blocks) {
            block_of[vertex as usize] = first + block;
        }
    }
    block_of
}
