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
    /// Pushes and relabels by different threads, none of which depends on another.
    Together(Vec<FlowEvent>),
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
    /// `nodes` were at or above `height` and cannot reach the sink, so they are lifted `to`.
    Gap {
        height: u32,
        nodes: Vec<Node>,
        to: u32,
    },
    /// No more can reach the sink. The excess that is left now goes back to the source.
    TurnBack,
    /// A breadth-first search reaches a new node.
    Reach {
        edge: Edge,
    },
    /// Each node's residual distance from the source, or [`super::NO_LEVEL`].
    Levels {
        levels: Vec<u32>,
    },
    /// Every path that climbs one level at a time has a full edge.
    Blocked,
    /// All prices are set at once. An edge's reduced cost is cost + price(from) − price(to).
    Prices {
        prices: Vec<i64>,
    },
    /// Dijkstra's search fixes the distance, in reduced costs, of the node that `edge` leads to.
    Settle {
        edge: Edge,
        distance: i64,
    },
    /// Each settled node's price rises by its distance, and every other's by the sink's.
    Reprice {
        sink_distance: i64,
    },
    /// A cycle with room whose edges' costs sum to `cost`, which is negative.
    NegativeCycle {
        cycle: Vec<Edge>,
        cost: i64,
    },
    Cancel {
        cycle: Vec<Edge>,
        amount: i64,
    },
    /// The simplex picks an edge to bring into its tree, where it closes `cycle`. A cycle through
    /// the artificial root is given without it, and so as a path.
    Enter {
        edge: Edge,
        reduced_cost: i64,
        cycle: Vec<Edge>,
    },
    /// `amount` goes round the cycle, and the prices of `moved` change by `shift`.
    Pivot {
        entering: Edge,
        cycle: Vec<Edge>,
        amount: i64,
        /// The arc that limited the amount, unless it was an artificial one.
        leaving: Option<u32>,
        moved: Vec<Node>,
        shift: i64,
    },
    /// A phase of cost scaling starts: the edges with a negative reduced cost are filled, by these amounts.
    /// Until the next [`Self::Prices`], prices are in `scale`ths of a cost, as is `epsilon`.
    Tighten {
        epsilon: i64,
        scale: i64,
        filled: Vec<(Edge, i64)>,
    },
    /// No edge with room out of `node` had a negative reduced cost.
    LowerPrice {
        node: Node,
        from: i64,
        to: i64,
    },
    /// All prices fall at once, so that every excess has a way to a demand.
    PriceUpdate {
        prices: Vec<i64>,
    },
    /// The synchronous method gives each node to a thread. The source and the sink get none.
    Deal {
        owners: Vec<Option<Thread>>,
    },
    /// A round ends, and its threads tell each other of so many new heights, and pushes to others' nodes.
    Exchange {
        heights: u32,
        pushes: u32,
    },
    /// Two search trees start, from these edges out of the source and into the sink.
    Plant {
        roots: Vec<Edge>,
    },
    /// `node` hangs in a tree by `edge`, which leads to it in the source's tree and from it in the sink's.
    Attach {
        node: Node,
        edge: Edge,
        was_orphan: bool,
    },
    /// An orphan finds no parent, and leaves its tree.
    Free {
        node: Node,
    },
}

impl FlowEvent {
    /// Itself or, if threads acted together, what each did.
    pub fn moves(&self) -> &[Self] {
        if let Self::Together(moves) = self { moves } else { std::slice::from_ref(self) }
    }

    /// The path, cycle or single edges that it is about, in order.
    pub fn edges(&self) -> Vec<Edge> {
        use FlowEvent::*;
        match self {
            Push { edge, .. }
            | Advance { edge }
            | Reach { edge }
            | Settle { edge, .. }
            | Attach { edge, .. } => vec![*edge],
            Tighten { filled, .. } => filled.iter().map(|&(edge, _)| edge).collect(),
            Augment { path, .. } => path.clone(),
            NegativeCycle { cycle, .. }
            | Cancel { cycle, .. }
            | Enter { cycle, .. }
            | Pivot { cycle, .. } => cycle.clone(),
            Together(moves) => moves.iter().flat_map(Self::edges).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether `node` acts in it, is lifted by it, or is at an end of one of its edges.
    pub fn involves(&self, topology: &Topology, node: Node) -> bool {
        let is_at =
            |&edge: &Edge| matches!(topology.ends(edge), (from, to) if from == node || to == node);
        self.moves().iter().any(|event| match event {
            Self::Gap { nodes, .. } => nodes.contains(&node),
            &Self::Push { edge, .. } => is_at(&edge),
            event => event.actor(topology) == Some(node) || event.edges().iter().any(is_at),
        })
    }

    /// The node that acts or is reached in this step, if it is about a single one.
    pub fn actor(&self, topology: &Topology) -> Option<Node> {
        match *self {
            Self::Push { edge, .. } => Some(topology.ends(edge).0),
            Self::Advance { edge } => Some(topology.ends(edge).1),
            Self::Relabel { node, .. }
            | Self::Search { from: node }
            | Self::Retreat { node }
            | Self::LowerPrice { node, .. }
            | Self::Attach { node, .. }
            | Self::Free { node } => Some(node),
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
