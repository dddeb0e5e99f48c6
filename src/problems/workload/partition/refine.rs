//! Fiduccia-Mattheyses refinement: make the best move even if it loses, and keep the best prefix.

use std::collections::BinaryHeap;

use rand::seq::SliceRandom;

use super::blocks::{Blocks, Shift};
use crate::kind::Random;

const MOST_ROUNDS: usize = 8;
/// A round that saves less than one part in this many of the connectivity is the last.
const WORTHWHILE: i64 = 200;
const SEEDS_PER_SEARCH: usize = 40;
/// Moves without a new best before a search gives up: around seeds, and at most along a border.
const LOCAL_PATIENCE: usize = 25;
const BORDER_PATIENCE: usize = 100;

/// Empties overfull blocks as far as it can, then lowers connectivity. Returns the moves kept.
pub fn refine(blocks: &mut Blocks, random: &mut Random, tick: &mut dyn FnMut(usize)) -> Vec<Shift> {
    let mut refiner = Refiner::new(blocks);
    refiner.relieve();
    for _ in 0..MOST_ROUNDS {
        let before = refiner.blocks.score();
        if refiner.blocks.limits.len() > 2 {
            refiner.search_neighbourhoods(random);
        }
        refiner.search_pairs(random);
        tick(refiner.blocks.graph.pin_count().saturating_mul(64));
        let (overload, connectivity) = refiner.blocks.score();
        if overload == before.0 && before.1 - connectivity <= connectivity / WORTHWHILE {
            break;
        }
    }
    refiner.kept
}

/// Where a search may move vertices.
#[derive(Clone, Copy)]
enum Scope {
    /// To any neighbouring block that has room.
    Anywhere,
    /// Between two blocks. One may overflow until the next move, so that full blocks can swap.
    Between([u32; 2]),
}

struct Refiner<'a, 'b> {
    blocks: &'a mut Blocks<'b>,
    kept: Vec<Shift>,
    /// Gain, stamp and vertex, by side of a pair. The newest wins a tie, which keeps a search local.
    queues: [BinaryHeap<(i64, u32, u32)>; 2],
    /// By vertex, the stamp of its one entry that counts.
    stamps: Vec<u32>,
    clock: u32,
    is_locked: Vec<bool>,
}

impl<'a, 'b> Refiner<'a, 'b> {
    fn new(blocks: &'a mut Blocks<'b>) -> Self {
        let count = blocks.block_of.len();
        let (stamps, is_locked) = (vec![0; count], vec![false; count]);
        Self { blocks, kept: Vec::new(), queues: Default::default(), stamps, clock: 0, is_locked }
    }

    /// Moves vertices out of overfull blocks, those that lose least for their size first.
    fn relieve(&mut self) {
        let blocks = &mut *self.blocks;
        if blocks.overload == 0 {
            return;
        }
        let offer = |blocks: &Blocks, vertex: u32| {
            let (size, room) =
                (blocks.graph.size(vertex), blocks.rooms[blocks.block(vertex) as usize]);
            let to = (room < 0 && size > 0).then(|| blocks.best_target(vertex, 0))??;
            let (gain, relief) = (blocks.gain(vertex, to) as f64, size.min(-room) as f64);
            // The bits of a float that is not negative are in its order.
            let rank = if gain < 0.0 { -((-gain / relief).to_bits() as i64) } else { gain as i64 };
            Some((rank, vertex, to))
        };
        let mut queue: BinaryHeap<_> =
            blocks.graph.items().filter_map(|it| offer(blocks, it)).collect();
        while blocks.overload > 0
            && let Some((promised, vertex, _)) = queue.pop()
        {
            match offer(blocks, vertex) {
                Some((rank, _, to)) if rank >= promised => {
                    self.kept.push(blocks.shift(vertex, to));
                    blocks.affected.sort_unstable();
                    blocks.affected.dedup();
                    queue.extend(blocks.affected.iter().filter_map(|&it| offer(blocks, it)));
                }
                worse => queue.extend(worse),
            }
        }
    }

    /// Many short searches, each from a few vertices on the border.
    fn search_neighbourhoods(&mut self, random: &mut Random) {
        let blocks = &*self.blocks;
        let on_border = |&vertex: &u32| blocks.neighbours(vertex).next().is_some();
        let mut border: Vec<u32> = blocks.graph.items().filter(on_border).collect();
        border.shuffle(random);
        for seeds in border.chunks(SEEDS_PER_SEARCH) {
            self.search(seeds, Scope::Anywhere, LOCAL_PATIENCE);
        }
    }

    /// One search along the whole border of each two blocks.
    fn search_pairs(&mut self, random: &mut Random) {
        let count = self.blocks.limits.len() as u32;
        let mut borders = vec![Vec::new(); (count * count) as usize];
        for vertex in self.blocks.graph.items() {
            let own = self.blocks.block(vertex);
            for other in self.blocks.neighbours(vertex) {
                borders[(own.min(other) * count + own.max(other)) as usize].push(vertex);
            }
        }
        let share = if count == 2 { 4 } else { 16 };
        for (pair, border) in (0..).zip(&mut borders).filter(|(_, border)| !border.is_empty()) {
            border.shuffle(random);
            let patience = (border.len() / share).clamp(6, BORDER_PATIENCE);
            self.search(border, Scope::Between([pair / count, pair % count]), patience);
        }
    }

    /// Gives up after `patience` moves without a new best, and takes those back.
    fn search(&mut self, seeds: &[u32], scope: Scope, patience: usize) {
        self.queues.iter_mut().for_each(BinaryHeap::clear);
        seeds.iter().for_each(|&vertex| self.offer(vertex, scope));
        let start = self.kept.len();
        let (mut best, mut best_length) = (self.blocks.score(), start);
        while self.kept.len() - best_length < patience
            && let Some((vertex, to)) = self.next_move(scope)
        {
            self.is_locked[vertex as usize] = true;
            self.kept.push(self.blocks.shift(vertex, to));
            if self.blocks.score() < best {
                (best, best_length) = (self.blocks.score(), self.kept.len());
            }
            let before = self.clock;
            for index in 0..self.blocks.affected.len() {
                let other = self.blocks.affected[index];
                if self.stamps[other as usize] <= before {
                    self.offer(other, scope);
                }
            }
        }
        self.kept[start..].iter().for_each(|shift| self.is_locked[shift.vertex as usize] = false);
        for shift in self.kept.drain(best_length..).rev() {
            self.blocks.shift(shift.vertex, shift.from);
        }
    }

    /// The vertex's queue and the block that it would go to.
    #[inline]
    fn target(&self, vertex: u32, scope: Scope) -> Option<(usize, u32)> {
        match scope {
            Scope::Anywhere => Some((0, self.blocks.best_target(vertex, 1)?)),
            Scope::Between(pair) => {
                let side = pair.iter().position(|&block| block == self.blocks.block(vertex))?;
                Some((side, pair[1 - side]))
            }
        }
    }

    #[inline]
    fn offer(&mut self, vertex: u32, scope: Scope) {
        self.clock = self.clock.wrapping_add(1);
        self.stamps[vertex as usize] = self.clock;
        if !self.is_locked[vertex as usize]
            && let Some((side, to)) = self.target(vertex, scope)
        {
            self.queues[side].push((self.blocks.gain(vertex, to), self.clock, vertex));
        }
    }

    fn next_move(&mut self, scope: Scope) -> Option<(u32, u32)> {
        loop {
            for queue in &mut self.queues {
                while queue
                    .peek()
                    .is_some_and(|&(_, stamp, vertex)| self.stamps[vertex as usize] != stamp)
                {
                    queue.pop();
                }
            }
            let side = match scope {
                Scope::Anywhere => 0,
                Scope::Between(pair) => match pair.map(|block| self.blocks.rooms[block as usize]) {
                    [first, second] if first.min(second) < 0 => usize::from(second < first),
                    _ => usize::from(self.queues[1].peek() > self.queues[0].peek()),
                },
            };
            let (promised, _, vertex) = self.queues[side].pop()?;
            match self.target(vertex, scope) {
                Some((_, to)) if self.blocks.gain(vertex, to) >= promised => {
                    return Some((vertex, to));
                }
                // Its block has filled up since.
                _ => self.offer(vertex, scope),
            }
        }
    }
}
