//! Choose an I/O node for each read so that the busiest sends least, then order the transfers in stages.
//!
//! ```
//! use replicaflow::transfers::{Algorithm, ComputeNode, Data, IoNode, Scenario};
//!
//! let mut scenario = Scenario::default();
//! scenario.io_nodes = ["io0", "io1"].map(IoNode::new).into();
//! scenario.data = vec![Data::new("a", ["io0", "io1"]), Data::new("b", ["io0"])];
//! scenario.compute_nodes = vec![ComputeNode::new("c0", ["a"]), ComputeNode::new("c1", ["b"])];
//!
//! let answer = scenario.solve(Algorithm::FlowSearch)?.answer.unwrap();
//! assert_eq!((answer.max_load, answer.stage_count), (1, 1));
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::transfers::{
    Algorithm, Answer, Bottleneck, ComputeNode, Data, IoNode, Scenario, Transfer,
};

use super::owned;

super::scenario_methods!(crate::problems::transfers::Transfers);

impl IoNode {
    /// An I/O node.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into() }
    }
}

impl Data {
    /// An item with a copy on each of `io_nodes`.
    pub fn new(
        id: impl Into<String>,
        io_nodes: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self { id: id.into(), io_nodes: owned(io_nodes) }
    }
}

impl ComputeNode {
    /// A node that needs the items in `reads`.
    pub fn new(id: impl Into<String>, reads: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { id: id.into(), reads: owned(reads) }
    }
}
