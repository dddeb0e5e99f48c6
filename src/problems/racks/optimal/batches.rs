//! The nodes that have space, laid out so that a search can pass over many at once.

use std::ops::Range;

use crate::problems::racks::{Problem, cost::Cost};

/// Bounds the work of updating one batch.
const MOST_IN_A_BATCH: usize = 64;

pub struct OpenNode {
    pub node: u32,
    pub batch: u32,
    /// Signed, as a chain of moves may fill a node before it empties it.
    pub room: i64,
    pub disk: i64,
    /// Zero while the node has room. It never falls.
    pub price: Cost,
}

impl OpenNode {
    /// What the node adds to the cost of reaching its rack.
    pub fn toll(&self) -> Cost {
        Cost::from(self.disk) + self.price
    }
}

/// Nodes of one rack, fastest disk first. Those that meet a deadline are thus the first few.
pub struct Batch {
    pub rack: u32,
    pub positions: Range<usize>,
    pub fastest: i64,
    pub least_toll: Cost,
}

pub struct Batches {
    pub open_nodes: Vec<OpenNode>,
    pub batches: Vec<Batch>,
    /// By node, its index in `open_nodes`.
    pub position_of: Vec<Option<u32>>,
}

impl Batches {
    pub fn new(problem: &Problem) -> Self {
        let usable = (0..).zip(&problem.nodes).filter(|(_, host)| host.space > 0);
        let mut order: Vec<(u32, i64, u32)> =
            usable.map(|(node, it)| (it.rack, it.disk, node)).collect();
        order.sort_unstable();

        let (mut open_nodes, mut batches) = (Vec::new(), Vec::new());
        let mut position_of = vec![None; problem.nodes.len()];
        for run in order.chunk_by(|a, b| a.0 == b.0).flat_map(|rack| rack.chunks(MOST_IN_A_BATCH)) {
            let ((rack, fastest, _), start) = (run[0], open_nodes.len());
            for &(_, disk, node) in run {
                position_of[node as usize] = Some(open_nodes.len() as u32);
                let room = problem.nodes[node as usize].space.into();
                open_nodes.push(OpenNode {
                    node,
                    batch: batches.len() as u32,
                    room,
                    disk,
                    price: 0,
                });
            }
            let positions = start..open_nodes.len();
            batches.push(Batch { rack, positions, fastest, least_toll: fastest.into() });
        }
        Self { open_nodes, batches, position_of }
    }

    /// Takes note of the prices that rose in a batch.
    pub fn refresh(&mut self, batch: usize) {
        let batch = &mut self.batches[batch];
        let tolls = self.open_nodes[batch.positions.clone()].iter().map(OpenNode::toll);
        batch.least_toll = tolls.fold(Cost::MAX, Cost::min);
    }
}
