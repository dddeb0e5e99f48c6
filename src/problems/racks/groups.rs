//! Merging requests and nodes into groups: by rack, and then by having the same links.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    Move, Pass, Placement, Problem,
    problem::Times,
    transport::{MOST_LINKS, check_size},
};
use crate::error::Result;

/// An arc from a group of requests to a group of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub from: u32,
    pub to: u32,
    /// The slowest of its pairs.
    pub time: i64,
    pub capacity: u32,
    /// The copies on it that have not been spread to nodes.
    pub held: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Groups {
    /// Each group's requests. One that lacks no copy is in no group.
    pub requests: Vec<Vec<u32>>,
    /// Each group's nodes. One that is of no use in this pass is in no group.
    pub nodes: Vec<Vec<u32>>,
    /// By group of requests, the copies that it lacked when it was formed.
    pub wanted: Vec<u32>,
    /// By group of nodes, the space that it had when it was formed.
    pub room: Vec<u32>,
    /// In order of their ends.
    pub links: Vec<Link>,
}

impl Groups {
    /// A group stands for its tightest deadline, and a link for its slowest pair. So in the first
    /// pass, whatever goes along a link is on time.
    pub(super) fn by_rack(problem: &Problem, placement: &Placement, pass: Pass) -> Result<Self> {
        let mut times = Times::new(problem);
        let request_rack = |request: u32| problem.requests[request as usize].rack;
        let node_rack = |node: u32| problem.nodes[node as usize].rack;
        let requests = gathered(placement.short(), request_rack);
        let nodes = gathered(useful_nodes(problem, placement, pass, &mut times), node_rack);
        check_size("c-mcmfr", requests.len() as u64 * nodes.len() as u64, MOST_LINKS, "optimal")?;

        let disk = |node: &&u32| problem.nodes[**node as usize].disk;
        let slowest_disks: Vec<_> =
            nodes.iter().map(|it| it.iter().max_by_key(disk).copied()).collect();
        let mut slowest = BTreeMap::new();
        for (from, members) in (0..).zip(&requests) {
            let (mut worst, mut deadline) = (vec![0; nodes.len()], i64::MAX);
            for &request in members {
                let (block, times) = (&problem.requests[request as usize], times.of(request));
                deadline = deadline.min(block.deadline);
                for ((worst, hosts), disk) in worst.iter_mut().zip(&nodes).zip(&slowest_disks) {
                    // A rack's nodes differ only by their disks, unless the request says otherwise.
                    let suspects = if block.overrides.is_empty() { disk.as_slice() } else { hosts };
                    *worst = suspects.iter().map(|&node| times(node)).fold(*worst, i64::max);
                }
            }
            for (to, time) in (0..).zip(worst) {
                let is_elsewhere = node_rack(nodes[to as usize][0]) != request_rack(members[0]);
                if is_elsewhere && (pass == Pass::Second || time <= deadline) {
                    slowest.insert((from, to), time);
                }
            }
        }
        Ok(Self::new(placement, requests, nodes, slowest))
    }

    /// Merges the groups that have links, and the same ones.
    pub(super) fn by_equivalence(&self, placement: &Placement) -> Self {
        let mut targets = vec![Vec::new(); self.requests.len()];
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for link in &self.links {
            targets[link.from as usize].push(link.to);
            sources[link.to as usize].push(link.from);
        }
        let (requests, left) = merged(&self.requests, &targets);
        let (nodes, right) = merged(&self.nodes, &sources);
        let mut slowest = BTreeMap::new();
        for link in &self.links {
            let time =
                slowest.entry((left[link.from as usize], right[link.to as usize])).or_insert(0);
            *time = link.time.max(*time);
        }
        Self::new(placement, requests, nodes, slowest)
    }

    fn new(
        placement: &Placement,
        requests: Vec<Vec<u32>>,
        nodes: Vec<Vec<u32>>,
        slowest: BTreeMap<(u32, u32), i64>,
    ) -> Self {
        fn sum(members: &[u32], each: impl Fn(u32) -> u32) -> u32 {
            members.iter().map(|&member| each(member)).fold(0, u32::saturating_add)
        }
        let room_on = |node: u32| placement.room[node as usize];
        let link = |((from, to), time)| {
            let (members, hosts) = (&requests[from as usize], &nodes[to as usize]);
            // A node takes one copy of a block at most.
            let offered = sum(members, |it| placement.missing(it).min(hosts.len() as u32));
            let accepted = sum(hosts, |it| room_on(it).min(members.len() as u32));
            Link { from, to, time, capacity: offered.min(accepted), held: 0 }
        };
        Self {
            links: slowest.into_iter().map(link).collect(),
            wanted: requests.iter().map(|group| sum(group, |it| placement.missing(it))).collect(),
            room: nodes.iter().map(|group| sum(group, room_on)).collect(),
            requests,
            nodes,
        }
    }

    /// The index of the link between two groups.
    pub fn link(&self, from: u32, to: u32) -> Option<usize> {
        self.links.binary_search_by_key(&(from, to), |link| (link.from, link.to)).ok()
    }

    pub(super) fn follow(&mut self, moves: &[Move], amount: u32) {
        for &Move { request, from, to } in moves {
            if let Some(link) = from.and_then(|group| self.link(request, group)) {
                self.links[link].held -= amount;
            }
            if let Some(link) = to.and_then(|group| self.link(request, group)) {
                self.links[link].held += amount;
            }
        }
    }
}

/// The nodes that could take a copy: in the first pass, on time.
fn useful_nodes(
    problem: &Problem,
    placement: &Placement,
    pass: Pass,
    times: &mut Times,
) -> Vec<u32> {
    let mut useful = Vec::new();
    let mut rest: Vec<u32> = (0..problem.nodes.len() as u32).collect();
    rest.retain(|&node| placement.room[node as usize] > 0);
    for request in placement.short() {
        let (times, deadline) = (times.of(request), problem.requests[request as usize].deadline);
        useful.extend(rest.extract_if(.., |&mut node| {
            placement.accepts(request, node) && (pass == Pass::Second || times(node) <= deadline)
        }));
    }
    useful.sort_unstable();
    useful
}

fn gathered(members: impl IntoIterator<Item = u32>, rack: impl Fn(u32) -> u32) -> Vec<Vec<u32>> {
    let mut groups = BTreeMap::<u32, Vec<u32>>::new();
    for member in members {
        groups.entry(rack(member)).or_default().push(member);
    }
    groups.into_values().collect()
}

/// The new groups, and by old group the new one that it joined.
fn merged(groups: &[Vec<u32>], neighbours: &[Vec<u32>]) -> (Vec<Vec<u32>>, Vec<u32>) {
    let (mut merged, mut joined) = (Vec::<Vec<u32>>::new(), Vec::new());
    let mut known = BTreeMap::new();
    for (members, neighbours) in groups.iter().zip(neighbours) {
        let next = merged.len();
        let index =
            if neighbours.is_empty() { next } else { *known.entry(neighbours).or_insert(next) };
        merged.resize(next.max(index + 1), Vec::new());
        merged[index].extend(members);
        joined.push(index as u32);
    }
    (merged, joined)
}
