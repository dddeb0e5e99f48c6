//! Finds a request's fastest nodes by looking at the first few of each rack.

use std::collections::BTreeMap;

use super::{Placement, Problem, tree::Distances};

/// A rack, and its nodes' disk times and indices. The fastest is last, so that it is dropped cheaply.
type Rack = (u32, Vec<(i64, u32)>);

/// A node that has been full must stay full.
pub(super) struct Fastest<'a> {
    problem: &'a Problem,
    distances: Distances<'a>,
    groups: Vec<Vec<Rack>>,
    /// By node.
    group_of: Vec<Option<usize>>,
}

impl<'a> Fastest<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self::grouped(problem, &[(0..problem.nodes.len() as u32).collect()])
    }

    pub fn grouped(problem: &'a Problem, groups: &[Vec<u32>]) -> Self {
        let mut group_of = vec![None; problem.nodes.len()];
        let by_rack = |(group, nodes): (usize, &Vec<u32>)| {
            let mut racks = BTreeMap::<u32, Vec<_>>::new();
            for &node in nodes {
                let host = &problem.nodes[node as usize];
                group_of[node as usize] = Some(group);
                racks
                    .entry(host.rack)
                    .or_default()
                    .extend((host.space > 0).then_some((host.disk, node)));
            }
            racks.values_mut().for_each(|nodes| nodes.sort_unstable_by(|a, b| b.cmp(a)));
            racks.into_iter().collect()
        };
        let groups = groups.iter().enumerate().map(by_rack).collect();
        Self { problem, distances: Distances::new(&problem.tree), groups, group_of }
    }

    /// As many open nodes as the request lacks copies, when all nodes are in one group.
    pub fn open_to(&mut self, request: u32, placement: &Placement) -> Vec<u32> {
        self.in_group(0, placement.missing(request), request, placement)
    }

    /// Up to `wanted` of a group's open nodes, fastest first. The lower index wins a tie.
    pub fn in_group(
        &mut self,
        group: usize,
        wanted: u32,
        request: u32,
        placement: &Placement,
    ) -> Vec<u32> {
        let block = &self.problem.requests[request as usize];
        let is_open = |node: u32| {
            self.group_of[node as usize] == Some(group) && placement.accepts(request, node)
        };
        let own_times = block.overrides.iter().filter(|&&(node, _)| is_open(node));
        let mut best: Vec<(i64, u32)> = own_times.map(|&(node, time)| (time, node)).collect();
        best.sort_unstable();
        best.truncate(wanted as usize);

        let distances = self.distances.from(block.rack);
        for (rack, nodes) in
            self.groups[group].iter_mut().filter(|&&mut (rack, _)| rack != block.rack)
        {
            let distance = distances[*rack as usize];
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
