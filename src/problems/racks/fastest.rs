//! Finds a request's fastest nodes by looking at the first few of each rack.

use super::{Placement, Problem, tree::Distances};

pub(super) struct Fastest<'a> {
    problem: &'a Problem,
    distances: Distances<'a>,
    /// By rack, its nodes' disk times and indices. The fastest is last, so that it is dropped cheaply.
    racks: Vec<Vec<(i64, u32)>>,
}

impl<'a> Fastest<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut racks = vec![Vec::new(); problem.rack_ids.len()];
        for (node, host) in (0..).zip(&problem.nodes).filter(|(_, host)| host.space > 0) {
            racks[host.rack as usize].push((host.disk, node));
        }
        racks.iter_mut().for_each(|nodes| nodes.sort_unstable_by(|a, b| b.cmp(a)));
        Self { problem, distances: Distances::new(&problem.tree), racks }
    }

    /// As many open nodes as the request lacks copies, fastest first; the lower index wins a tie.
    /// A node that has been full must stay full.
    pub fn open_to(&mut self, request: u32, placement: &Placement) -> Vec<u32> {
        let (block, wanted) =
            (&self.problem.requests[request as usize], placement.missing(request));
        let own_times = block.overrides.iter().filter(|it| placement.accepts(request, it.0));
        let mut best: Vec<(i64, u32)> = own_times.map(|&(node, time)| (time, node)).collect();
        best.sort_unstable();
        best.truncate(wanted as usize);

        let racks = (0..).zip(&mut self.racks).zip(self.distances.from(block.rack));
        for ((_, nodes), distance) in racks.filter(|((rack, _), _)| *rack != block.rack) {
            while nodes.pop_if(|&mut (_, node)| placement.room[node as usize] == 0).is_some() {}
            for offer @ (_, node) in nodes.iter().rev().map(|&(disk, it)| (disk + distance, it)) {
                if best.len() == wanted as usize && best.last().is_none_or(|&last| last < offer) {
                    break;
                }
                if placement.accepts(request, node) && block.own_time(node).is_none() {
                    best.insert(best.partition_point(|&other| other < offer), offer);
                    best.truncate(wanted as usize);
                }
            }
        }
        best.into_iter().map(|(_, node)| node).collect()
    }
}
