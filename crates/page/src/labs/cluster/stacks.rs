//! What each node holds at a step, and how that fills its column.

use replicaflow::internal::{
    problems::cluster::{Health, NO_NODE, Problem, State},
    trace::Frame,
};

use super::things::health;
use crate::scene::{Rect, Size};

/// With smaller cells, a stack is a bar.
const LEAST_CELL: f64 = 3.5;
const LARGEST_CELL: f64 = 34.0;

/// In the order in which they are stacked.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Stays,
    Arrives,
    Leaves,
    Unavailable,
    Lost,
}

pub const FATES: [Fate; 5] =
    [Fate::Stays, Fate::Arrives, Fate::Leaves, Fate::Unavailable, Fate::Lost];

#[derive(Default)]
pub struct Stack {
    pub counts: [u32; FATES.len()],
    /// Only if they are large enough to draw.
    pub copies: Vec<(u32, Fate)>,
    pub before: u32,
    pub planned: u32,
}

/// How the copies fill a column.
#[derive(Clone, Copy)]
pub struct Grid {
    pub area: Rect,
    pub across: usize,
    pub cell: Size,
}

impl Grid {
    pub fn new(area: Rect, peak: u32) -> Self {
        let peak = f64::from(peak.max(1));
        let side = |across: f64| (area.width / across).min(area.height / (peak / across).ceil());
        let about = (peak * area.width / area.height.max(1.0)).sqrt().floor().max(1.0);
        let across = if side(about + 1.0) > side(about) { about + 1.0 } else { about };
        let height = (area.height / (peak / across).ceil()).min(LARGEST_CELL);
        Self { area, across: across as usize, cell: Size { width: area.width / across, height } }
    }

    pub fn has_cells(self) -> bool {
        self.cell.width.min(self.cell.height) >= LEAST_CELL
    }

    pub fn cell(self, index: usize) -> Rect {
        let (Size { width, height }, column, row) =
            (self.cell, index % self.across, index / self.across);
        let whole = Rect::new(
            self.area.x + width * column as f64,
            self.area.bottom() - height * (row + 1) as f64,
            width,
            height,
        );
        whole.grown(-(0.08 * width.min(height)).min(1.2))
    }

    /// The top of a stack of so many.
    pub fn level(self, count: u32) -> f64 {
        self.area.bottom() - self.cell.height * f64::from(count) / self.across as f64
    }
}

/// The most that a node holds and is to receive in `end`, which no step's stack much exceeds.
pub fn peak(problem: &Problem, end: &Frame<Problem>) -> u32 {
    let mut heights = vec![0; problem.nodes.len()];
    let held = problem.placement.iter().copied().filter(|&node| node != NO_NODE);
    held.chain(problem.arrivals(&end.state.planned).map(|(_, node)| node))
        .for_each(|node| heights[node as usize] += 1);
    heights.into_iter().max().unwrap_or(0)
}

/// By node. Those that are `is_detailed` list their copies.
pub fn stacks(problem: &Problem, state: &State, is_detailed: &[bool]) -> Vec<Stack> {
    let mut stacks: Vec<Stack> = is_detailed.iter().map(|_| Stack::default()).collect();
    for (shard, own) in (0..).zip(&problem.shards) {
        let (actual, planned, health) = (
            &state.actual[own.slots()],
            &state.planned[own.slots()],
            health(problem, state, shard),
        );
        let is_settled = actual == planned;
        let mut put = |node: u32, fate| {
            let Some(stack) = stacks.get_mut(node as usize) else { return };
            stack.counts[fate as usize] += 1;
            stack.planned += u32::from(is_settled || planned.contains(&node));
            if is_detailed[node as usize] {
                stack.copies.push((shard, fate));
            }
        };
        for &node in actual {
            put(
                node,
                match health {
                    Health::Lost => Fate::Lost,
                    Health::Unavailable => Fate::Unavailable,
                    _ if is_settled || planned.contains(&node) => Fate::Stays,
                    _ => Fate::Leaves,
                },
            );
        }
        if !is_settled {
            planned
                .iter()
                .filter(|it| !actual.contains(it))
                .for_each(|&node| put(node, Fate::Arrives));
        }
        problem
            .holders(&problem.placement, shard)
            .for_each(|node| stacks[node as usize].before += 1);
    }
    stacks
}
