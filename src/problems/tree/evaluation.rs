//! What any placement of one object costs, and which limits it breaks.

use super::Problem;
use crate::amount::Total;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Evaluation {
    pub storage: Total,
    pub transfer: Total,
    /// By node. The root holds every object.
    pub holds: Vec<bool>,
    /// By node, the requests on the link to its parent.
    pub loads: Vec<i64>,
    /// By node, the nearest holder above it. Only the root has none.
    pub nearest: Vec<Option<Nearest>>,
    /// The readers that are more hops from a copy than they allow.
    pub too_far: Vec<u32>,
    /// The nodes whose link carries more than its bandwidth.
    pub overloaded: Vec<u32>,
    pub reads: i64,
    /// The reads that holders make.
    pub local_reads: i64,
    /// The requests that leave their node: one from each holder, and all reads of the others.
    pub requests: i64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Nearest {
    pub holder: u32,
    pub hops: u32,
}

impl Evaluation {
    pub fn cost(&self) -> Total {
        self.storage + self.transfer
    }

    #[cfg(test)]
    pub fn is_feasible(&self) -> bool {
        self.too_far.is_empty() && self.overloaded.is_empty()
    }

    /// The data that is sent over the network, as a share of the data that is read.
    pub fn network_usage(&self) -> f64 {
        share(self.requests as f64, self.reads as f64)
    }

    pub fn local_share(&self) -> f64 {
        share(self.local_reads as f64, self.reads as f64)
    }
}

pub(super) fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// O(nodes). `replicas` may be in any order; repeats, the root and unknown nodes are passed over.
pub fn evaluate(problem: &Problem, object: u32, replicas: &[u32]) -> Evaluation {
    let reads = problem.reads(object);
    let mut result = Evaluation {
        holds: vec![false; reads.len()],
        loads: vec![0; reads.len()],
        nearest: vec![None; reads.len()],
        reads: reads.iter().sum(),
        ..Evaluation::default()
    };
    for &node in replicas.iter().chain(problem.order.first()) {
        if let Some(holds) = result.holds.get_mut(node as usize) {
            *holds = true;
        }
    }
    let mut storage = 0;
    for (node, parent) in problem.links() {
        let (site, index) = (problem.node(node), node as usize);
        let nearest = match result.nearest[parent as usize] {
            Some(Nearest { holder, hops }) if !result.holds[parent as usize] => {
                Nearest { holder, hops: hops + 1 }
            }
            _ => Nearest { holder: parent, hops: 1 },
        };
        result.nearest[index] = Some(nearest);
        if result.holds[index] {
            storage += site.storage_cost;
            result.local_reads += reads[index];
        } else if reads[index] > 0 && site.max_hops.is_some_and(|most| nearest.hops > most) {
            result.too_far.push(node);
        }
        result.loads[index] = if result.holds[index] { 1 } else { reads[index] };
        result.requests += result.loads[index];
    }
    let mut transfer = 0;
    for (node, parent) in problem.links().rev() {
        let (site, load) = (problem.node(node), result.loads[node as usize]);
        transfer += load * site.distance;
        if !site.carries(load) {
            result.overloaded.push(node);
        }
        if !result.holds[parent as usize] {
            result.loads[parent as usize] += load;
        }
    }
    Evaluation {
        storage: problem.cost(object, storage),
        transfer: problem.cost(object, transfer),
        ..result
    }
}
