//! The steps that flow algorithms report.

use serde::{Deserialize, Serialize};

use super::{Edge, Node, Topology};

/// A thread's index in its pool.
pub type Thread = u8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum FlowEvent {
    /// The source fills every arc that leaves it, sending `amount` in all.
    Flood {
        amount: i64,
    },
    /// A global relabel: every height becomes the node's distance from where its excess can go.
    ExactHeights {
        heights: Vec<u32>,
        first: bool,
    },
    Push {
        edge: Edge,
        amount: i64,
        thread: Option<Thread>,
    },
    Relabel {
        node: Node,
        from: u32,
        to: u32,
        thread: Option<Thread>,
    },
    /// A search for an augmenting path starts.
    Search {
        from: Node,
    },
    /// A depth-first search goes one edge further.
    Advance {
        edge: Edge,
    },
    /// A depth-first search backs out of a dead end.
    Retreat {
        node: Node,
    },
    /// The search has seen all that it can reach, and the sink is not among it.
    NoPath,
    Augment {
        path: Vec<Edge>,
        amount: i64,
    },
}

impl FlowEvent {
    /// The node that acts or is reached in this step, if it is about a single one.
    pub fn actor(&self, topology: &Topology) -> Option<Node> {
        match *self {
            Self::Push { edge, .. } => Some(topology.ends(edge).0),
            Self::Advance { edge } => Some(topology.ends(edge).1),
            Self::Relabel { node, .. } | Self::Search { from: node } | Self::Retreat { node } => {
                Some(node)
            }
            _ => None,
        }
    }

    /// The thread that did it, in a parallel run.
    pub fn thread(&self) -> Option<Thread> {
        match *self {
            Self::Push { thread, .. } | Self::Relabel { thread, .. } => thread,
            _ => None,
        }
    }
}
