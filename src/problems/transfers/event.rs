//! The steps that transfers algorithms report. Stages are counted from 0.

use serde::{Deserialize, Serialize};

use super::Proof;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// Every read goes to its item's first copy.
    FirstCopies,
    /// A baseline gives a read to an I/O node.
    Place {
        read: u32,
        io_node: u32,
    },
    /// The highest load is `load`, and the nodes that carry it are to lose one read each.
    Level {
        load: u32,
    },
    /// A path from a node with too much to a node with room. Nothing has moved yet.
    Path {
        moves: Vec<Move>,
    },
    /// The path's arcs turn round: each of its reads moves one node along.
    Turn {
        moves: Vec<Move>,
    },
    /// No path is left from the most loaded nodes to the least loaded.
    NoPath,
    /// The lowest possible load is from `low` to `high`.
    Bounds {
        low: u32,
        high: u32,
    },
    /// Bisection tries `load`, above which there are `surplus` reads in all.
    Guess {
        load: u32,
        surplus: u32,
    },
    /// A whole maximum flow at once, which takes `amount` reads off the surplus.
    Flow {
        moves: Vec<Move>,
        amount: u32,
    },
    /// Whether the flow took the whole surplus.
    Verdict {
        enough: bool,
    },
    /// Every read has its I/O node, and the timetable will have `count` stages.
    Stages {
        count: u32,
    },
    /// Each end of a read is busy in the stage that is free at the other.
    Clash(Chain),
    /// The chain's transfers change places between its two stages.
    Swap,
    /// A read's edge gets its colour.
    Colour {
        read: u32,
        stage: u32,
    },
    Play {
        stage: u32,
    },
    Proof(Proof),
    /// An item that is read has no copy.
    Stranded,
}

/// A read passes from one I/O node to another.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    pub read: u32,
    pub from: u32,
    pub to: u32,
}

/// Transfers that alternate between two stages, from one end of a read that needs a stage.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chain {
    /// The read that waits.
    pub read: u32,
    /// A stage that is free at its compute node, and one that is free at its I/O node.
    pub stages: [u32; 2],
    /// In order, each sharing a node with the one before.
    pub reads: Vec<u32>,
}
