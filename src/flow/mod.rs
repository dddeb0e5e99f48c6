//! Flow algorithms on a residual graph, one a file. They know nothing of disks or buckets.
//!
//! Every maximum-flow method starts from whatever flow the graph already carries, so a caller may
//! raise capacities and run it again.

mod event;
mod ford_fulkerson;
mod graph;
mod heights;
mod parallel;
mod push_relabel;
mod state;
#[cfg(test)]
pub mod tests;

pub use event::{FlowEvent, Thread};
pub use ford_fulkerson::PathSearch;
pub use graph::{Edge, Graph, Node, Topology};
pub use heights::cut_off_height;
pub use parallel::ParallelPushRelabel;
pub use push_relabel::PushRelabel;
pub use state::FlowState;

use crate::trace::Observer;

/// A maximum-flow method that keeps its buffers from one run to the next.
pub trait MaxFlow {
    /// Grows the graph's flow to a maximum one, and returns how much it added.
    ///
    /// The capacities out of the source must sum to no more than `i64::MAX`.
    fn maximize(&mut self, graph: &mut Graph, observer: &mut impl Observer<FlowEvent>) -> i64;
}
