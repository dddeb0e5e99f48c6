//! The steps that the racks algorithms report.

use serde::{Deserialize, Serialize};

use super::Groups;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pass {
    /// Only nodes that meet the deadline.
    First,
    /// The copies left over, in the space left over.
    Second,
}

/// A link in a chain. The first is a new copy, and each later one makes room for the one before.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub request: u32,
    /// `None` for the new copy.
    pub from: Option<u32>,
    /// `None` if the copy is left unplaced.
    pub to: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// Work turns to a request.
    Turn {
        request: u32,
    },
    /// A copy goes straight to a node with room.
    Place {
        request: u32,
        node: u32,
    },
    /// No node can take the request's remaining copies.
    NoRoom {
        request: u32,
    },
    /// The search reaches a full node, and tries moving its copies elsewhere.
    Probe {
        node: u32,
    },
    /// A cheapest path.
    Path {
        moves: Vec<Move>,
    },
    /// A flow network is built, with `links` arcs from requests to nodes.
    Network {
        pass: Pass,
        links: u32,
    },
    /// The network has no more paths.
    Saturated,
    /// Each rack's requests become one group, and its nodes another.
    MergeRacks {
        pass: Pass,
        groups: Groups,
    },
    /// Groups with the same links become one.
    MergeEquivalent {
        groups: Groups,
    },
    /// A cheapest path for `amount` copies. Its requests and nodes are indices of groups.
    GroupPath {
        moves: Vec<Move>,
        amount: u32,
    },
    /// A copy held on a link between groups goes to a request and a node.
    Spread {
        link: u32,
        request: u32,
        node: u32,
    },
    /// What the link still holds cannot go to distinct nodes, and is given back.
    Release {
        link: u32,
        amount: u32,
    },
    /// The groups are put away, and the copies still missing are placed one by one.
    Leftovers,
    Done {
        proven: bool,
    },
}
