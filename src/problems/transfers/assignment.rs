//! For the experiments: choosing the senders without the timetable, which is where the paper stops.

use super::{
    Problem, Proof, Timetable, augmenting_paths, baselines, flow_search, routing::Routing,
};
use crate::trace::Silent;

#[derive(Clone, Copy)]
pub enum Assigner {
    AugmentingPaths,
    /// As the paper's remark on time assumes.
    AugmentingPathsFromRandom,
    FlowSearch,
    Lddf,
    /// Likewise: the LDDF that it has in mind sorts all the I/O nodes.
    SortingLddf,
}

pub struct Assignment {
    senders: Vec<u32>,
    proof: Option<Proof>,
}

impl Assigner {
    /// Something must be read, and all that is read must have a copy.
    pub fn assign(self, problem: &Problem, seed: u64) -> Assignment {
        let proven = |(senders, proof)| (senders, Some(proof));
        let (senders, proof) = match self {
            Self::AugmentingPaths => proven(augmenting_paths::solve(problem, &mut Silent)),
            Self::AugmentingPathsFromRandom => {
                let start =
                    Routing::by_senders(problem, &baselines::random(problem, seed, &mut Silent));
                proven(augmenting_paths::balance(start, &mut Silent))
            }
            Self::FlowSearch => proven(flow_search::solve(problem, &mut Silent)),
            Self::Lddf => (baselines::least_loaded(problem, Vec::new(), &mut Silent), None),
            Self::SortingLddf => (by_sorting(problem), None),
        };
        Assignment { senders, proof }
    }
}

impl Assignment {
    pub fn timetable(self, problem: &Problem) -> Timetable {
        Timetable::new(problem, self.senders, &[], self.proof, &mut Silent)
    }
}

/// Keeps all the I/O nodes in order of load, and gives each read to the first that holds its item.
/// The order is mended with one swap a read, which is the least that sorting could cost.
fn by_sorting(problem: &Problem) -> Vec<u32> {
    let mut order: Vec<(u32, u32)> =
        (0..problem.io_ids.len() as u32).map(|node| (0, node)).collect();
    let send = |read: &super::Read| {
        let holders = problem.holders(read.data);
        let first = order.iter().position(|(_, node)| holders.contains(node));
        let first = first.expect("an item that is read has a holder");
        let last = order.partition_point(|&(load, _)| load <= order[first].0) - 1;
        order.swap(first, last);
        order[last].0 += 1;
        order[last].1
    };
    problem.reads.iter().map(send).collect()
}
