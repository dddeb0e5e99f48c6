//! A multilevel k-way hypergraph partitioner with hard capacities.
//!
//! It minimises connectivity: the sum over queries of weight × (blocks touched − 1). Items are
//! merged into clusters, level by level; the coarsest level is split; and the split is refined as
//! each level is undone. A vertex is an item or a cluster, and a block becomes a partition.

mod blocks;
mod coarsen;
mod initial;
mod multilevel;
mod refine;

pub use blocks::Shift;

use super::{hypergraph::Hypergraph, packing::Bins};
use crate::{
    kind::Random,
    trace::{Muted, Observer},
};
use blocks::Blocks;

/// Below this many pins, several first splits do more than coarsening again would.
const LEAST_PINS_TO_CYCLE: usize = 2_000;

/// What the partitioner has just done. Lists are by item.
pub enum Milestone {
    Coarsened {
        cluster_of: Vec<u32>,
    },
    Split {
        block_of: Vec<u32>,
        tries: u32,
    },
    Uncoarsened {
        cluster_of: Vec<u32>,
    },
    /// The shifts are of clusters.
    Refined {
        cluster_of: Vec<u32>,
        shifts: Vec<Shift>,
    },
    Repacked {
        block_of: Vec<u32>,
    },
    Cycled {
        block_of: Vec<u32>,
    },
}

/// By item, one of `count` blocks, none of which holds more than `capacity`. `packing` is any such
/// answer, to fall back on if sizes leave too few ways to fit.
pub fn partition(
    graph: &Hypergraph,
    count: u32,
    capacity: i64,
    packing: &[u32],
    random: &mut Random,
    observer: &mut impl Observer<Milestone>,
) -> Vec<u32> {
    let graph = &graph.restrict(&graph.items().collect::<Vec<_>>(), graph.queries());
    let highest = packing.iter().copied().max().unwrap_or(0);
    let count = count.min(graph.items().end).max(highest + 1);
    let limits = vec![capacity; count as usize];
    let is_direct = count > 1 && Blocks::can_hold(graph, count);
    let mut block_of = if is_direct {
        multilevel::partition(graph, &limits, random, observer)
    } else {
        let muted = &mut Muted(&mut |work| observer.tick(work));
        let block_of = initial::divide(graph, count, capacity, true, random, muted);
        observer.report(|| Milestone::Split { block_of: block_of.clone(), tries: 1 });
        block_of
    };

    let bins = Bins { sizes: &graph.sizes, copies: 1, count, capacity };
    if bins.fullest(&block_of) > capacity {
        bins.settle(&mut block_of, packing);
        if is_direct {
            let mut blocks = Blocks::new(graph, &limits, block_of);
            refine::refine(&mut blocks, random, &mut |work| observer.tick(work));
            block_of = blocks.block_of;
        }
        observer.report(|| Milestone::Repacked { block_of: block_of.clone() });
    }
    if is_direct && graph.pin_count() >= LEAST_PINS_TO_CYCLE {
        let muted = &mut Muted(&mut |work| observer.tick(work));
        block_of = multilevel::cycle(graph, &limits, block_of, random, muted);
        observer.report(|| Milestone::Cycled { block_of: block_of.clone() });
    }
    block_of
}
