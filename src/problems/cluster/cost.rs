//! What a plan minimises, as one ordered cost.

use std::{
    cmp::Reverse,
    collections::BinaryHeap,
    ops::{Add, Sub},
};

use super::Balance;

/// The aims in their order: (1) unevenness by group or, in a repair, moves; (2) unevenness; (3) moves;
/// (4) bytes; (5) leaders that lose their copy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(pub [i64; 5]);

// Only differences of prices matter, so a price may wrap.
impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|term| self.0[term].wrapping_add(other.0[term])))
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|term| self.0[term].wrapping_sub(other.0[term])))
    }
}

/// What one copy costs on one node, or the difference of two such costs, in one word that sorts as a
/// [`Cost`] does.
pub type Fee = i64;

const MOVE: Fee = 1 << 56;
/// For the copy that leads a shard, where it is.
pub const LEADER_STAYS: Fee = -1;

pub fn moving(bytes: u64) -> Fee {
    MOVE + 4 * bytes as i64
}

impl Cost {
    pub const NEVER: Self = Self([i64::MAX; 5]);

    pub fn of(fee: Fee, balance: Balance) -> Self {
        let moves = (fee + MOVE / 2) >> MOVE.ilog2();
        let bytes = (fee - moves * MOVE + 2) >> 2;
        let leaders = fee - moves * MOVE - 4 * bytes;
        match balance {
            Balance::Repair => Self([moves, 0, 0, bytes, leaders]),
            _ => Self([0, 0, moves, bytes, leaders]),
        }
    }

    pub fn within_group(rise: i64) -> Self {
        Self([rise, 0, 0, 0, 0])
    }

    pub fn in_total(rise: i64) -> Self {
        Self([0, rise, 0, 0, 0])
    }
}

/// Stands for (2 × `count` − 1) ÷ `weight`, by which a node's copy of that number raises the unevenness.
///
/// The evenest placements depend only on the order of these rises, and a float's bits keep that order.
pub fn rise(count: u32, weight: i64) -> i64 {
    const BELOW_ALL: f64 = 1e-18;
    (((2.0 * f64::from(count) - 1.0) / weight as f64).to_bits() - BELOW_ALL.to_bits()) as i64
}

/// The evenest split of all of `loads` by `weights`, if any copy could go anywhere, and its highest rise.
/// A weight of 0 gets nothing. Ties go to those that have the copies already.
pub fn fair_shares(loads: &[u32], weights: &[i64]) -> (Vec<u32>, i64) {
    let (total, whole) =
        (loads.iter().sum::<u32>(), weights.iter().map(|&it| i128::from(it)).sum::<i128>());
    let sure = i128::from(total.saturating_sub(loads.len() as u32));
    let mut shares: Vec<u32> =
        weights.iter().map(|&it| (sure * i128::from(it) / whole.max(1)) as u32).collect();
    let next = |node: usize, share: u32| {
        Reverse((rise(share + 1, weights[node]), share >= loads[node], node))
    };
    let takers = (0..loads.len()).filter(|&node| weights[node] > 0);
    let mut queue: BinaryHeap<_> = takers.map(|node| next(node, shares[node])).collect();
    let mut level = 0;
    for _ in shares.iter().sum()..total {
        let Some(Reverse((taken, _, node))) = queue.pop() else { break };
        (level, shares[node]) = (taken, shares[node] + 1);
        queue.push(next(node, shares[node]));
    }
    (shares, level)
}
