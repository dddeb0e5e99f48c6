//! The steps that tree algorithms report. From `Begin` to `Placed`, all concern one object.

use serde::{Deserialize, Serialize};

use super::DeadLink;
use crate::amount::Total;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    Begin {
        object: u32,
    },
    /// A node's "store or read" table, before any repair.
    Table {
        node: u32,
        rows: Vec<Row>,
    },
    Overflow(Overflow),
    /// The repair's candidates, best first.
    Rank {
        candidates: Vec<Candidate>,
    },
    /// The repair gives `node` a replica. The row under repair then sends up `requests`, at `cost`.
    Pick {
        node: u32,
        requests: i64,
        cost: Total,
    },
    Front {
        node: u32,
        front: Front,
    },
    Decide {
        node: u32,
        decision: Decision,
    },
    /// An object is finished. In a large run this is its only event.
    Placed {
        object: u32,
        replicas: Vec<u32>,
        storage: Total,
        transfer: Total,
    },
    Done {
        is_optimal: bool,
    },
    DeadLink(DeadLink),
    /// Before the costing, a replica is placed or taken away by hand.
    ByHand {
        node: u32,
        stores: bool,
    },
}

/// What a node's whole subtree costs if `holder` is the nearest holder above the node.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub holder: u32,
    pub store: Total,
    pub read: Total,
    /// What the node sends up if it reads. If it stores, it sends one.
    pub requests: i64,
    pub choice: Choice,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Choice {
    /// Reading costs no more than storing, or a repair has made it fit.
    Read,
    /// Reading costs no more, but does not fit until it is repaired.
    Overflows,
    /// Storing costs less.
    Store,
    /// The node must store, as the holder is past its hop limit.
    TooFar,
    /// The node must store, as its own reads would overload a link.
    TooMany,
    /// A repair made the node store.
    Picked,
    /// The node was given a replica by hand.
    Given,
}

impl Choice {
    pub fn stores(self) -> bool {
        !matches!(self, Self::Read | Self::Overflows)
    }
}

/// With its holder `hops` above, `node` would send more `requests` than the link above `link` carries.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overflow {
    pub node: u32,
    pub hops: u32,
    pub link: u32,
    pub requests: i64,
    pub bandwidth: i64,
}

/// A node at which a replica would relieve the link.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub node: u32,
    /// What a child sends up; for the overflowing node, its own reads.
    pub requests: i64,
    /// How much more storing costs than reading.
    pub overhead: Total,
}

/// The placements of a subtree that could be part of the best whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Front {
    /// By rising requests. An even sample, if there are many.
    pub tradeoffs: Vec<Tradeoff>,
    pub count: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tradeoff {
    /// What the subtree sends up.
    pub requests: i64,
    /// All that is spent in the subtree and on the link above it.
    pub cost: Total,
    /// How far above the node a holder has to be, if the root is too far.
    pub within_hops: Option<u32>,
    /// Whether the node itself holds a replica.
    pub stores: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    pub stores: bool,
    /// The nearest holder above. Its row in the node's table is number `hops - 1`.
    pub holder: u32,
    pub hops: u32,
    /// What the node sends up, once its whole subtree is decided.
    pub requests: i64,
}
