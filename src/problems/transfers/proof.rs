//! Why no lower load is possible.

use serde::{Deserialize, Serialize};

use super::Problem;

/// `reads` have copies on `io_nodes` alone, and are too many for each to send less than `load`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    pub load: u32,
    /// In rising order, as are the reads.
    pub io_nodes: Vec<u32>,
    pub reads: Vec<u32>,
    /// The busiest compute node, if it has more than `load` reads and so sets the number of stages.
    pub busy_reader: Option<u32>,
}

impl Proof {
    /// Whether the bottleneck is every I/O node, so that none is more to blame than another.
    pub fn is_even(&self, problem: &Problem) -> bool {
        self.io_nodes.len() > 1 && self.io_nodes.len() == problem.io_ids.len()
    }

    /// `is_bottleneck` is by I/O node.
    pub(super) fn new(problem: &Problem, load: u32, is_bottleneck: &[bool]) -> Self {
        let is_within = |&node: &u32| is_bottleneck[node as usize];
        let confined =
            problem.wanted_data().filter(|&it| problem.holders(it).iter().all(is_within));
        let busy_reader = problem.busiest_reader().filter(|&(_, reads)| reads > load);
        Self {
            load,
            io_nodes: problem.io_nodes().filter(is_within).collect(),
            reads: confined.flat_map(|data| problem.reads_of(data)).collect(),
            busy_reader: busy_reader.map(|(node, _)| node),
        }
    }
}
