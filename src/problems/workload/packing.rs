//! Fitting items into partitions by size alone, which is bin packing.
//!
//! Where each item has several copies, copy c of item i is piece `i × copies + c`, and an item's
//! pieces must lie in different bins.

use std::{cmp::Reverse, collections::BTreeSet};

/// How many bins the exhaustive search may look at.
const SEARCH_WORK: usize = 30_000_000;
/// With more pieces than this, random trades find a packing sooner than the exhaustive search.
const FEW_PIECES: usize = 16;
const TRADES_PER_PAIR: usize = 500;

#[derive(Clone)]
pub struct Packing {
    /// By piece.
    pub bin_of: Vec<u32>,
    /// At least 1, and more than every bin used.
    pub count: u32,
}

impl Packing {
    /// The packing of one piece of each item.
    pub fn first_copies(&self, copies: usize) -> Self {
        Self { bin_of: self.bin_of.iter().copied().step_by(copies).collect(), count: self.count }
    }
}

#[derive(Debug, PartialEq)]
pub enum Failure {
    Impossible,
    /// The search ran out of work, with neither a packing nor a proof that there is none.
    Undecided,
}

fn largest_first(sizes: &[i64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_by_key(|&item| Reverse(sizes[item]));
    order
}

/// Each item, largest first, into the fullest bin that takes it, with as many bins as that needs.
pub fn best_fit(sizes: &[i64], capacity: i64) -> Packing {
    let mut packing = Packing { bin_of: vec![0; sizes.len()], count: 1 };
    let mut rooms = BTreeSet::from([(capacity, 0)]);
    for item in largest_first(sizes) {
        let fullest = rooms.range((sizes[item], 0)..).next().copied();
        let (room, bin) = fullest.unwrap_or((capacity, packing.count));
        rooms.remove(&(room, bin));
        rooms.insert((room - sizes[item], bin));
        (packing.bin_of[item], packing.count) = (bin, packing.count.max(bin + 1));
    }
    packing
}

/// A packing problem. There are at least as many bins as copies.
#[derive(Clone, Copy)]
pub struct Bins<'a> {
    pub sizes: &'a [i64],
    pub copies: usize,
    pub count: u32,
    pub capacity: i64,
}

impl Bins<'_> {
    pub fn pack(&self) -> Result<Packing, Failure> {
        let (Packing { bin_of, count }, copies) =
            (best_fit(self.sizes, self.capacity), self.copies as u32);
        if count * copies <= self.count {
            let pieces = bin_of.iter().flat_map(|bin| (0..copies).map(move |it| it * count + bin));
            return Ok(Packing { bin_of: pieces.collect(), count: count * copies });
        }
        let mut bin_of = self.level();
        if self.fullest(&bin_of) > self.capacity {
            let slack = self.slack().ok_or(Failure::Impossible)?;
            let trades = bin_of.len().min(100).pow(2) * TRADES_PER_PAIR;
            if bin_of.len() <= FEW_PIECES || !self.repair(&mut bin_of, trades) {
                bin_of = self.search(slack)?;
            }
        }
        Ok(Packing { bin_of, count: self.count })
    }

    pub fn size(&self, piece: usize) -> i64 {
        self.sizes[piece / self.copies]
    }

    pub fn loads(&self, bin_of: &[u32]) -> Vec<i64> {
        let mut loads = vec![0; self.count as usize];
        bin_of.iter().enumerate().for_each(|(piece, &bin)| loads[bin as usize] += self.size(piece));
        loads
    }

    pub fn fullest(&self, bin_of: &[u32]) -> i64 {
        self.loads(bin_of).into_iter().max().unwrap_or(0)
    }

    /// Each item, largest first, into the emptiest bins, whatever their capacity.
    pub fn level(&self) -> Vec<u32> {
        let mut bin_of = vec![0; self.sizes.len() * self.copies];
        let mut loads: BTreeSet<(i64, u32)> = (0..self.count).map(|bin| (0, bin)).collect();
        for item in largest_first(self.sizes) {
            let emptiest: Vec<_> = (0..self.copies).filter_map(|_| loads.pop_first()).collect();
            for (copy, (load, bin)) in emptiest.into_iter().enumerate() {
                bin_of[item * self.copies + copy] = bin;
                loads.insert((load + self.sizes[item], bin));
            }
        }
        bin_of
    }

    /// The room that a packing leaves free, or `None` if counting shows that there is no packing.
    fn slack(&self) -> Option<i128> {
        let (count, copies) = (i128::from(self.count), self.copies as i128);
        let mut slack = i128::from(self.capacity) * count;
        let sizes = largest_first(self.sizes).into_iter().map(|item| self.sizes[item]);
        for (items, size) in (1..).zip(sizes.filter(|&size| size > 0)) {
            slack -= i128::from(size) * copies;
            // A bin takes only so many pieces of this size or more.
            if slack < 0 || items * copies > i128::from(self.capacity / size) * count {
                return None;
            }
        }
        Some(slack)
    }

    /// Backtracks over every packing, largest pieces first.
    fn search(&self, slack: i128) -> Result<Vec<u32>, Failure> {
        let pieces_of = |item| item * self.copies..(item + 1) * self.copies;
        let pieces: Vec<usize> =
            largest_first(self.sizes).into_iter().flat_map(pieces_of).collect();
        let smallest = self.sizes.iter().copied().filter(|&size| size > 0).min().unwrap_or(0);
        let mut rooms = vec![self.capacity; self.count as usize];
        let (mut chosen, mut next, mut work) = (Vec::<usize>::new(), 0, 0);
        while let Some(&piece) = pieces.get(chosen.len()) {
            let first = if piece % self.copies == 0 { 0 } else { chosen[chosen.len() - 1] + 1 };
            let wasted = rooms.iter().filter(|&&room| room < smallest).map(|&it| i128::from(it));
            let start = if wasted.sum::<i128>() > slack { rooms.len() } else { first.max(next) };
            // Of bins with equal room, only the first need be tried.
            let bin =
                (start..rooms.len()).filter(|&bin| rooms[bin] >= self.size(piece)).find(|&bin| {
                    work += bin - first;
                    !rooms[first..bin].contains(&rooms[bin])
                });
            work += rooms.len();
            if work > SEARCH_WORK {
                return Err(Failure::Undecided);
            }
            if let Some(bin) = bin {
                rooms[bin] -= self.size(piece);
                chosen.push(bin);
                next = 0;
            } else {
                let bin = chosen.pop().ok_or(Failure::Impossible)?;
                rooms[bin] += self.size(pieces[chosen.len()]);
                next = bin + 1;
            }
        }
        let mut bin_of = vec![0; pieces.len()];
        pieces.iter().zip(chosen).for_each(|(&piece, bin)| bin_of[piece] = bin as u32);
        Ok(bin_of)
    }
}
