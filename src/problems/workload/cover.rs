//! Replica selection: the greedy set cover that gives a query its span.

use std::cmp::Reverse;

use super::{Placement, Problem};

/// Scratch space for covering one query after another.
pub(super) struct Coverer {
    /// By partition, how many uncovered items it holds. All zero between queries.
    counts: Vec<u32>,
    candidates: Vec<u32>,
    uncovered: Vec<u32>,
    masks: [u64; 256],
}

impl Coverer {
    pub fn new(problem: &Problem) -> Self {
        let counts = vec![0; problem.partitions as usize];
        Self { counts, candidates: Vec::new(), uncovered: Vec::new(), masks: [0; 256] }
    }

    /// Calls `read` with a partition and a position in `items` for each item, pick by pick, and
    /// returns the number of picks. Items that are stored nowhere are passed over.
    pub fn cover(
        &mut self,
        placement: &Placement,
        items: &[u32],
        mut read: impl FnMut(u32, usize),
    ) -> u32 {
        let Self { counts, candidates, uncovered, .. } = self;
        uncovered.clear();
        uncovered.extend(0..items.len() as u32);
        for &item in items {
            placement.homes(item).for_each(|home| {
                if counts[home as usize] == 0 {
                    candidates.push(home);
                }
                counts[home as usize] += 1;
            });
        }
        let mut span = 0;
        while let Some(&pick) =
            candidates.iter().max_by_key(|&&home| (counts[home as usize], Reverse(home)))
        {
            span += 1;
            uncovered.retain(|&position| {
                let item = items[position as usize];
                let is_covered = placement.holds(item, pick);
                if is_covered {
                    read(pick, position as usize);
                    placement.homes(item).for_each(|home| counts[home as usize] -= 1);
                }
                !is_covered
            });
            candidates.retain(|&home| counts[home as usize] > 0);
        }
        span
    }

    /// As [`Self::cover`] but faster, for items that are all stored somewhere.
    pub fn span(&mut self, placement: &Placement, items: &[u32]) -> u32 {
        self.span_if_shared(placement, items, items.first().copied().unwrap_or(0), &[])
            .unwrap_or_default()
    }

    /// The span, or `None` if `partitions` hold none of `items` but `item`. Whether `item` is on
    /// those partitions then makes no difference, as they can be picked for that item alone.
    /// With no `partitions`, it is always the span.
    #[inline]
    pub fn span_if_shared(
        &mut self,
        placement: &Placement,
        items: &[u32],
        item: u32,
        partitions: &[u32],
    ) -> Option<u32> {
        let Some(masks) = placement.masks().filter(|_| items.len() < self.masks.len()) else {
            let shares = |&partition: &u32| {
                items.iter().any(|&other| other != item && placement.holds(other, partition))
            };
            let matters = partitions.is_empty() || partitions.iter().any(shares);
            return matters.then(|| self.cover(placement, items, |_, _| {}));
        };
        let mut shared = 0;
        for (mask, &other) in self.masks.iter_mut().zip(items) {
            *mask = masks[other as usize];
            shared |= if other == item { 0 } else { *mask };
        }
        let matters = partitions.is_empty() || partitions.iter().any(|it| shared >> it & 1 == 1);
        matters.then(|| match items.len() {
            count @ ..16 => span_of_masks::<4>(&mut self.masks, count),
            count => span_of_masks::<8>(&mut self.masks, count),
        })
    }
}

/// Counts for 64 partitions at once: `digits[d]` holds binary digit d of every partition's count.
#[inline]
fn span_of_masks<const DIGITS: usize>(masks: &mut [u64; 256], mut uncovered: usize) -> u32 {
    let mut span = 0;
    loop {
        let mut digits = [0; DIGITS];
        for &mask in &masks[..uncovered] {
            let mut carry = mask;
            for digit in &mut digits {
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
        }
        if digits[1..].iter().fold(0, |any, digit| any | digit) == 0 {
            return span + uncovered as u32;
        }
        let narrow = |most: u64, digit: &u64| if most & digit == 0 { most } else { most & digit };
        let fullest = digits.iter().rev().fold(u64::MAX, narrow);
        let pick = fullest & fullest.wrapping_neg();
        for index in 0..std::mem::take(&mut uncovered) {
            let mask = masks[index % 256];
            masks[uncovered % 256] = mask;
            uncovered += usize::from(mask & pick == 0);
        }
        span += 1;
    }
}
