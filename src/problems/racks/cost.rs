//! The objective as one number: unplaced copies, then late ones, then time.

use serde::Serialize;

use crate::amount::Amount;

/// Three signed fields, too wide for one to reach the next, so that sums compare lexicographically.
pub type Cost = i128;

pub const LATE: Cost = 1 << 64;
pub const UNPLACED: Cost = 1 << 96;

pub fn cost(time: i64, deadline: i64) -> Cost {
    Cost::from(time) + if time > deadline { LATE } else { 0 }
}

/// What one more slot on a node is worth, in the objective's three terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Price {
    /// In copies without a node.
    pub unplaced: i32,
    /// In late copies.
    pub violations: i32,
    /// In time.
    pub cost_ms: Amount,
}

impl From<Cost> for Price {
    fn from(cost: Cost) -> Self {
        let time = cost as i64;
        let counts = (cost - Cost::from(time)) / LATE;
        let violations = counts as i32;
        let unplaced = ((counts - Cost::from(violations)) / (UNPLACED / LATE)) as i32;
        Self { unplaced, violations, cost_ms: Amount::from_millionths(time) }
    }
}
