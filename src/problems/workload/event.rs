//! What the workload algorithms report. Sizes, weights and gains are in millionths.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Change};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Event {
    pub step: Step,
    pub changes: Vec<Change>,
    /// The sum of weight × span, if the step changed the placement.
    pub total_span: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Step {
    /// The partitioner sets out to fill this many partitions, each up to `limit`.
    Plan {
        partitions: u32,
        limit: i64,
    },
    Coarsen {
        cluster_of: Vec<u32>,
    },
    /// The best of `tries` splits of the coarsest level.
    Split {
        tries: u32,
    },
    /// `cluster_of` is empty once the items stand alone.
    Uncoarsen {
        cluster_of: Vec<u32>,
    },
    /// One cluster moves; if `relieves`, out of a partition that was overfull.
    Shift {
        gain: i64,
        relieves: bool,
    },
    /// All of a level's moves at once.
    Refine {
        moves: u32,
    },
    /// Sizes forced a new packing.
    Repack,
    /// A second pass of coarsening and refinement.
    Cycle,
    /// Each partition that was left empty takes an item.
    Occupy,

    /// The queries that span more than `above` partitions and could do better, and their items.
    Residual {
        above: u32,
        residual: Subgraph,
    },
    /// IHPA drops these, as the empty partitions cannot hold them.
    Prune(Subgraph),
    /// DS drops these; `degree` is that of the last item.
    Peel {
        dropped: Subgraph,
        degree: i64,
    },
    /// The residual is copied to `count` partitions from `first` on.
    Fill {
        first: u32,
        count: u32,
    },
    /// IHPA's copies of the residual would not have helped.
    Discard,

    /// PRA or SDA starts to share out each item's queries among its copies.
    Rank,
    Hit(Hitting),
    /// Items, each with how many copies it gets.
    Multiply(Vec<(u32, u32)>),
    /// The hypergraph of all the copies is partitioned.
    Repartition,
    /// Copies of an item that shared a partition, or did not fit, go elsewhere.
    Separate,

    /// LMBR has rated the best move between each two partitions; `moves` of them gain.
    Survey {
        moves: u32,
    },
    Propose(Move),
    /// LMBR makes this many moves, of which `last` is the last.
    Copy {
        moves: u32,
        last: Move,
    },

    /// Every item goes to random partitions.
    Scatter,
    /// Random copies fill the room that is left.
    TopUp,

    /// `best` starts, knowing that the total span is at least this.
    Bound {
        total_span: i64,
    },
    Candidate(Algorithm),
    /// The search starts from this method's placement.
    Adopt(Algorithm),
    /// Where the search stands, after this much of its work.
    Anneal {
        percent: u32,
    },
    /// The best placement that the search has seen.
    Improve,
    /// Copies that no query needs are dropped.
    Tidy,

    Done {
        is_optimal: bool,
    },
    Stranded {
        reason: String,
    },

    /// A query's cover is begun by hand, or gains its last partition.
    Cover(Cover),
}

/// The partitions that a query is to read from, in the order in which they were picked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cover {
    pub query: u32,
    pub partitions: Vec<u32>,
}

/// Items and queries, both in order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Subgraph {
    pub items: Vec<u32>,
    pub queries: Vec<u32>,
}

/// How PRA shares out one item's queries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hitting {
    pub item: u32,
    /// The weight of the queries that visit its partition for it alone.
    pub score: i64,
    pub needs: Vec<Need>,
    /// The hitting set: the item gets a copy for each. Lack of room may have cut it short.
    pub partitions: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Need {
    pub query: u32,
    /// Where the query's other items are.
    pub partitions: Vec<u32>,
    /// Which copy the query gets, as a position in the hitting set.
    pub copy: u32,
}

/// LMBR copies `items` to partition `to`, so that `queries` no longer need `from`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Move {
    /// The same as `to` if the items come from wherever they are.
    pub from: u32,
    pub to: u32,
    pub items: Vec<u32>,
    pub queries: Vec<u32>,
    /// The weight of the queries.
    pub gain: i64,
    /// The size of the items.
    pub size: i64,
}

impl Move {
    /// What moves are ranked by.
    pub fn gain_per_size(&self) -> f64 {
        self.gain as f64 / self.size.max(1) as f64
    }
}
