//! Down through the levels, and back up.

use super::{
    Milestone,
    blocks::Blocks,
    coarsen::{Level, coarsen},
    initial,
    refine::refine,
};
use crate::{
    kind::Random,
    problems::workload::hypergraph::Hypergraph,
    trace::{Muted, Observer},
};

/// Coarsening stops at this many vertices a block: to halve, to split many ways, and in a cycle.
const COARSEST_TO_HALVE: usize = 100;
const COARSEST_TO_SPLIT: usize = 200;
const COARSEST_TO_CYCLE: usize = 20;

/// By vertex, its block. Blocks may exceed their limits if sizes are awkward.
pub fn partition(
    graph: &Hypergraph,
    limits: &[i64],
    random: &mut Random,
    observer: &mut impl Observer<Milestone>,
) -> Vec<u32> {
    let per_block = if limits.len() == 2 { COARSEST_TO_HALVE } else { COARSEST_TO_SPLIT };
    let target = (per_block * limits.len()).min(graph.sizes.len() / 2).max(limits.len());
    let (hierarchy, _) = Hierarchy::new(graph, limits, target, None, random, observer);
    let depth = hierarchy.levels.len();
    let (block_of, tries) = initial::split(
        hierarchy.graph(depth),
        &hierarchy.limits(depth),
        random,
        &mut Muted(&mut |work| observer.tick(work)),
    );
    observer.report(|| {
        let blocks = hierarchy.cluster_of(depth).into_iter().map(|it| block_of[it as usize]);
        Milestone::Split { block_of: blocks.collect(), tries }
    });
    hierarchy.uncoarsen(block_of, random, observer).1
}

/// Coarsens within the blocks and refines again, so that whole groups can move. Never worse.
pub fn cycle(
    graph: &Hypergraph,
    limits: &[i64],
    block_of: Vec<u32>,
    random: &mut Random,
    muted: &mut Muted,
) -> Vec<u32> {
    let target = COARSEST_TO_CYCLE * limits.len();
    let (hierarchy, coarse) =
        Hierarchy::new(graph, limits, target, Some(block_of.clone()), random, muted);
    let coarse =
        hierarchy.refine(hierarchy.levels.len(), coarse.unwrap_or_default(), random, muted);
    let (score, cycled) = hierarchy.uncoarsen(coarse.1, random, muted);
    if score < Blocks::new(graph, limits, block_of.clone()).score() { cycled } else { block_of }
}

/// Depth 0 is the hypergraph itself.
struct Hierarchy<'a> {
    finest: &'a Hypergraph,
    limits: &'a [i64],
    levels: Vec<Level>,
}

impl<'a> Hierarchy<'a> {
    /// If clusters are to respect `block_of`, it is returned for the coarsest level.
    fn new(
        finest: &'a Hypergraph,
        limits: &'a [i64],
        target: usize,
        mut block_of: Option<Vec<u32>>,
        random: &mut Random,
        observer: &mut impl Observer<Milestone>,
    ) -> (Self, Option<Vec<u32>>) {
        let largest = limits.iter().copied().fold(finest.total_size() / target as i64, i64::min);
        let mut hierarchy = Self { finest, limits, levels: Vec::new() };
        loop {
            let graph = hierarchy.graph(hierarchy.levels.len());
            observer.tick(graph.pin_count().saturating_mul(32));
            let Some(level) = coarsen(graph, target, largest, block_of.as_deref(), random) else {
                return (hierarchy, block_of);
            };
            if let Some(block_of) = &mut block_of {
                let mut coarse = vec![0; level.graph.sizes.len()];
                for (&cluster, &block) in level.cluster_of.iter().zip(&*block_of) {
                    coarse[cluster as usize] = block;
                }
                *block_of = coarse;
            }
            hierarchy.levels.push(level);
            let cluster_of = || hierarchy.cluster_of(hierarchy.levels.len());
            observer.report(|| Milestone::Coarsened { cluster_of: cluster_of() });
        }
    }

    fn graph(&self, depth: usize) -> &Hypergraph {
        depth.checked_sub(1).map_or(self.finest, |level| &self.levels[level].graph)
    }

    /// By item, its vertex at `depth`.
    fn cluster_of(&self, depth: usize) -> Vec<u32> {
        let step = |vertex: u32, level: &Level| level.cluster_of[vertex as usize];
        self.finest.items().map(|item| self.levels[..depth].iter().fold(item, step)).collect()
    }

    /// Clusters cannot fill a block exactly. Where the limits leave less slack than a cluster,
    /// they are raised a little, and come back down as the clusters get smaller.
    fn limits(&self, depth: usize) -> Vec<i64> {
        let total = self.finest.total_size();
        let room = self.limits.iter().fold(0_i64, |sum, &limit| sum.saturating_add(limit));
        let slack = (room - total) / self.limits.len() as i64;
        let cluster = total / self.graph(depth).sizes.len().max(1) as i64;
        let raise = if depth == 0 { 0 } else { (cluster - slack).max(0) };
        self.limits.iter().map(|limit| limit.saturating_add(raise.min(limit / 8))).collect()
    }

    /// From a refined split of the coarsest level to the finest, with its score.
    fn uncoarsen(
        &self,
        mut block_of: Vec<u32>,
        random: &mut Random,
        observer: &mut impl Observer<Milestone>,
    ) -> ((i64, i64), Vec<u32>) {
        let mut score = (i64::MAX, 0);
        for (depth, level) in self.levels.iter().enumerate().rev() {
            observer.report(|| Milestone::Uncoarsened { cluster_of: self.cluster_of(depth) });
            let finer = level.cluster_of.iter().map(|&cluster| block_of[cluster as usize]);
            (score, block_of) = self.refine(depth, finer.collect(), random, observer);
        }
        (score, block_of)
    }

    fn refine(
        &self,
        depth: usize,
        block_of: Vec<u32>,
        random: &mut Random,
        observer: &mut impl Observer<Milestone>,
    ) -> ((i64, i64), Vec<u32>) {
        let limits = self.limits(depth);
        let mut blocks = Blocks::new(self.graph(depth), &limits, block_of);
        let shifts = refine(&mut blocks, random, &mut |work| observer.tick(work));
        observer.report(|| Milestone::Refined { cluster_of: self.cluster_of(depth), shifts });
        (blocks.score(), blocks.block_of)
    }
}
