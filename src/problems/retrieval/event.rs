//! The steps that retrieval algorithms report. Times are in millionths of a millisecond.

use serde::{Deserialize, Serialize};

use super::Proof;
use crate::flow_engine::FlowEvent;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// The answer is above `low` and at most `high`.
    Bounds {
        low: i64,
        high: i64,
    },
    /// Bisection tries `time`.
    Guess {
        time: i64,
    },
    /// Bisection is over, and capacities go back to those of `time`, which is too short.
    Settle {
        time: i64,
    },
    /// Before `time` all the disks together cannot make enough reads; capacities start there.
    CountingBound {
        time: i64,
    },
    /// Each of `disks` may read one more bucket, which would end at `time`.
    Raise {
        time: i64,
        disks: Vec<u32>,
    },
    Flow(FlowEvent),
    /// Whether the flow reached every bucket.
    Verdict {
        enough: bool,
    },
    Carry(Carry),
    /// A bucket goes straight to a disk.
    Place {
        bucket: u32,
        disk: u32,
    },
    /// All of a bucket's disks are full.
    Wait {
        bucket: u32,
    },
    /// A waiting bucket takes another's place, which takes another's, until a disk has room. Each
    /// move is a bucket and its new disk.
    Reroute {
        moves: Vec<(u32, u32)>,
    },
    /// These disks are full, and `buckets` buckets have copies nowhere else.
    Stuck {
        disks: Vec<u32>,
        buckets: i64,
    },
    /// The stuck disks can make enough reads by `time`.
    Jump {
        time: i64,
    },
    Schedule {
        response: i64,
    },
    Proof(Proof),
    /// A bucket has no copy online.
    Stranded,
}

/// What happens to the flow between two guesses.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Carry {
    Kept,
    /// Back to the flow that was last kept.
    Restored,
    Discarded,
}
