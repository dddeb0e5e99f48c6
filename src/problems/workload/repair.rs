//! Relieving overfull bins by random trades of pieces, by size alone.

use rand::{RngExt, SeedableRng};

use super::packing::Bins;
use crate::kind::Random;

impl Bins<'_> {
    /// Makes `bin_of` fit by [`Self::repair`], or failing that replaces it with `fallback`.
    pub fn settle(&self, bin_of: &mut [u32], fallback: &[u32]) {
        if !self.repair(bin_of, bin_of.len().min(20_000) * 500) {
            bin_of.copy_from_slice(fallback);
        }
    }

    /// Trades pieces until no bin is overfull, disturbing few of them if it can. Returns whether
    /// it got there in `tries`.
    pub fn repair(&self, bin_of: &mut [u32], tries: usize) -> bool {
        let random = &mut Random::seed_from_u64(0);
        let mut loads = self.loads(bin_of);
        let mut members = vec![Vec::new(); loads.len()];
        bin_of.iter().enumerate().for_each(|(piece, &bin)| members[bin as usize].push(piece));
        let excess = |load: i64| (load - self.capacity).max(0);
        let mut overfull: Vec<usize> =
            (0..loads.len()).filter(|&it| excess(loads[it]) > 0).collect();
        let mut fruitless = 0;
        for _ in 0..tries {
            if overfull.is_empty() {
                break;
            }
            fruitless += 1;
            // Once stuck, trades may be larger, gain nothing, and be between bins that fit.
            let is_stuck = fruitless > 20 * loads.len() + 200;
            let from = match is_stuck && random.random() {
                true => random.random_range(0..loads.len()),
                false => overfull[random.random_range(0..overfull.len())],
            };
            let to = random.random_range(0..loads.len());
            let most = if is_stuck { 2 } else { 1 };
            let out = draw(&mut members[from], random.random_range(1..=most), random);
            let back = draw(&mut members[to], random.random_range(0..=most), random);
            let (leaving, returning) = (&members[from][out..], &members[to][back..]);
            let clashes = |pieces: &[usize], bin: usize| {
                let twins = |piece: &usize| &bin_of[piece - piece % self.copies..][..self.copies];
                pieces.iter().any(|piece| twins(piece).contains(&(bin as u32)))
            };
            if from == to || clashes(leaving, to) || clashes(returning, from) {
                continue;
            }
            let size = |pieces: &[usize]| pieces.iter().map(|&piece| self.size(piece)).sum::<i64>();
            let shifted = size(leaving) - size(returning);
            let before = excess(loads[from]) + excess(loads[to]);
            let after = excess(loads[from] - shifted) + excess(loads[to] + shifted);
            // Trading equal pieces would only scatter them.
            let is_idle = shifted == 0
                && size(leaving.get(..1).unwrap_or_default())
                    == size(returning.get(..1).unwrap_or_default());
            if after > before || (after == before && (!is_stuck || is_idle)) {
                continue;
            }
            let (leaving, returning) = (members[from].split_off(out), members[to].split_off(back));
            for (pieces, bin) in [(leaving, to), (returning, from)] {
                pieces.iter().for_each(|&piece| bin_of[piece] = bin as u32);
                members[bin].extend(pieces);
            }
            (loads[from], loads[to]) = (loads[from] - shifted, loads[to] + shifted);
            overfull.retain(|&bin| bin != from && bin != to);
            overfull.extend([from, to].into_iter().filter(|&bin| excess(loads[bin]) > 0));
            if after < before {
                fruitless = 0;
            }
        }
        overfull.is_empty()
    }
}

/// Moves up to `count` random pieces to the end, and returns where they start.
fn draw(pieces: &mut [usize], count: usize, random: &mut Random) -> usize {
    let start = pieces.len().saturating_sub(count);
    (start..pieces.len()).rev().for_each(|last| pieces.swap(last, random.random_range(0..=last)));
    start
}
