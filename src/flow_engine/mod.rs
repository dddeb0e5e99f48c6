//! Flow algorithms on a residual graph, one a file. They know nothing of disks or buckets.
//!
//! Every maximum-flow method starts from whatever flow the graph already carries, so a caller may
//! raise capacities and run it again.
//!
//! The minimum-cost methods need nodes × the largest cost to be at most [`MOST_PATH_COST`].

mod active;
mod beats;
mod colouring;
mod cost_scaling;
mod cycle_cancelling;
mod dinic;
mod edmonds_karp;
mod event;
mod fast;
mod ford_fulkerson;
mod frontier;
mod graph;
mod heights;
mod idle_cycles;
mod layers;
mod paired_graph;
mod parallel;
mod path_teller;
pub mod pool;
mod price_update;
mod push_relabel;
mod region;
mod region_search;
mod round;
mod search_trees;
mod shortest_paths;
mod simplex;
mod spanning_tree;
mod staged;
mod state;
mod sync;
mod synchronous;
#[cfg(test)]
pub mod tests;
mod work;

pub use active::Order;
pub use colouring::{ColourEvent, colour_edges};
pub use cost_scaling::{can_scale_costs, cost_scaling};
pub use cycle_cancelling::{cancel_cycles, negative_cycle};
pub use dinic::{Dinic, NO_LEVEL};
pub use edmonds_karp::{EdmondsKarp, shortest_path};
pub use event::{FlowEvent, Thread};
pub use fast::FastPushRelabel;
pub use ford_fulkerson::{PathSearch, ford_fulkerson};
pub use graph::{Edge, Graph, Node, Topology};
pub use heights::cut_off_height;
pub use idle_cycles::cancel_idle_cycles;
pub use parallel::ParallelPushRelabel;
pub use push_relabel::{Heuristics, PushRelabel};
pub use search_trees::SearchTrees;
pub use shortest_paths::successive_shortest_paths;
pub use simplex::{Transshipment, network_simplex};
pub use staged::{Intent, Staged, Turn, stage};
pub use state::{FlowState, Meeting, Tolerance};
pub use synchronous::SynchronousPushRelabel;
pub use work::{GaveUp, MOST_EDGES_SEEN};

use crate::trace::Observer;

/// Leaves room for prices, which range over a few times the cost of the longest path.
pub const MOST_PATH_COST: i64 = i64::MAX / 16;

/// A maximum-flow method that keeps its buffers from one run to the next.
pub trait MaxFlow {
    /// Grows the graph's flow to a maximum one, and returns how much it added.
    ///
    /// The capacities out of the source must sum to no more than `i64::MAX`.
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64;

    /// After a run, goes back to the graph's earlier [`Graph::rooms`].
    fn restore(&mut self, graph: &mut Graph, rooms: &[i64]) {
        graph.restore(0..graph.node_count() as Node, rooms);
    }
}
