//! A validated racks scenario. Indices are positions in the scenario's lists, and times are in
//! millionths of a millisecond.

use std::fmt::Display;

use super::{
    MOST_CHOICES, MOST_COPIES, MOST_RACKED_NODES, MOST_RACKS, MOST_REPLICAS, Scenario,
    tree::{Distances, Tree},
};
use crate::{
    amount::Amount,
    error::{Error, Result},
    kind::IdIndex,
    wording::{grouped, listed, quoted},
};

/// Runs with more nodes or requests than this are told in fewer steps and phases.
const MOST_IN_DETAIL: usize = 60;

pub struct Host {
    pub id: String,
    pub rack: u32,
    pub space: u32,
    pub disk: i64,
}

pub struct Block {
    pub id: String,
    /// The node that holds the original, and its rack.
    pub node: u32,
    pub rack: u32,
    pub deadline: i64,
    /// Nodes with a time of their own, in order.
    pub(super) overrides: Vec<(u32, i64)>,
}

impl Block {
    pub(super) fn own_time(&self, node: u32) -> Option<i64> {
        let index = self.overrides.binary_search_by_key(&node, |&(node, _)| node).ok()?;
        Some(self.overrides[index].1)
    }
}

/// How a node suits a request, however full it is at the moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fit {
    OwnRack,
    NoSpace,
    Late,
    OnTime,
}

pub struct Problem {
    pub replicas: u32,
    pub rack_ids: Vec<String>,
    pub tree: Tree,
    pub nodes: Vec<Host>,
    pub requests: Vec<Block>,
}

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        check_sizes(scenario)?;
        let racks = IdIndex::new("racks", "rack", scenario.racks.iter().map(|it| &it.id))?;
        let tree = tree(scenario, &racks)?;
        let nodes = hosts(scenario, &racks)?;
        let requests = blocks(scenario, &nodes)?;
        let rack_ids = scenario.racks.iter().map(|rack| rack.id.clone()).collect();
        let problem = Self { replicas: scenario.replicas, rack_ids, tree, nodes, requests };
        problem.check_totals()?;
        Ok(problem)
    }

    /// Prices and offers range over a few times the cost of a whole placement.
    fn check_totals(&self) -> Result<()> {
        let most = i64::MAX / 8 / (self.copy_count() as i64 + 1);
        let refuse = |place: String, what: &str| {
            let most = Amount::from_millionths(most);
            Err(Error::limit_at(place, format!("{what} over {most} ms, so totals could overflow")))
        };
        let mut racks = 0..self.rack_ids.len() as u32;
        if let Some(rack) = racks.find(|&rack| self.tree.depth(rack) > most / 2) {
            return refuse(format!("racks[{rack}].link_ms"), "the way to the top and back takes");
        }
        if let Some(node) = self.nodes.iter().position(|node| node.disk > most) {
            return refuse(format!("nodes[{node}].disk_ms"), "it is");
        }
        match self.requests.iter().position(|it| it.overrides.iter().any(|&(_, time)| time > most))
        {
            Some(request) => refuse(format!("requests[{request}].times_ms"), "a time is"),
            None => Ok(()),
        }
    }

    /// How many copies are asked for in all.
    pub fn copy_count(&self) -> usize {
        self.requests.len() * self.replicas as usize
    }

    /// Whether runs are told in full detail.
    pub fn is_small(&self) -> bool {
        self.nodes.len().max(self.requests.len()) <= MOST_IN_DETAIL
    }

    /// The time of a copy of `request`'s block on `node`.
    pub fn time(&self, request: u32, node: u32) -> i64 {
        let (block, host) = (&self.requests[request as usize], &self.nodes[node as usize]);
        let by_links = || host.disk + self.tree.distance(block.rack, host.rack);
        block.own_time(node).unwrap_or_else(by_links)
    }

    pub fn fit(&self, request: u32, node: u32) -> Fit {
        let (block, host) = (&self.requests[request as usize], &self.nodes[node as usize]);
        if host.rack == block.rack {
            Fit::OwnRack
        } else if host.space == 0 {
            Fit::NoSpace
        } else if self.time(request, node) > block.deadline {
            Fit::Late
        } else {
            Fit::OnTime
        }
    }

    /// The requests, tightest deadline first.
    pub(super) fn by_deadline(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.requests.len() as u32).collect();
        order.sort_by_key(|&request| self.requests[request as usize].deadline);
        order
    }
}

/// A request's times on many nodes, much sooner than [`Problem::time`] gives them.
pub(super) struct Times<'a> {
    problem: &'a Problem,
    distances: Distances<'a>,
}

impl<'a> Times<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, distances: Distances::new(&problem.tree) }
    }

    /// A function from a node to its time.
    pub fn of(&mut self, request: u32) -> impl Fn(u32) -> i64 {
        let (block, nodes) = (&self.problem.requests[request as usize], &self.problem.nodes);
        let distances = self.distances.from(block.rack);
        move |node| {
            let host = &nodes[node as usize];
            block.own_time(node).unwrap_or(host.disk + distances[host.rack as usize])
        }
    }
}

fn check_sizes(scenario: &Scenario) -> Result<()> {
    let nodes = scenario.nodes.len() as u64;
    let copies = (scenario.requests.len() as u64).saturating_mul(scenario.replicas.max(1).into());
    let limits = [
        ("replicas", scenario.replicas.into(), "copies of a block", MOST_REPLICAS.into()),
        ("racks", scenario.racks.len() as u64, "racks", MOST_RACKS.into()),
        ("nodes", nodes, "nodes", MOST_RACKED_NODES.into()),
        ("requests", copies, "copies", MOST_COPIES),
        ("requests", copies.saturating_mul(nodes), "pairs of a copy and a node", MOST_CHOICES),
    ];
    match limits.into_iter().find(|&(_, count, _, most)| count > most) {
        Some((place, count, what, most)) => Err(Error::limit_at(
            place,
            format!("{} {what} are over the limit of {}", grouped(count), grouped(most)),
        )),
        None => Ok(()),
    }
}

fn duration<P: Display>(time: Amount, place: impl FnOnce() -> P) -> Result<i64> {
    if time < Amount::ZERO {
        return Err(Error::at(place(), format!("a time cannot be negative, but this is {time}")));
    }
    Ok(time.millionths())
}

fn tree(scenario: &Scenario, racks: &IdIndex) -> Result<Tree> {
    let mut uplinks = Vec::new();
    for (index, rack) in scenario.racks.iter().enumerate() {
        let link = duration(rack.link_ms, || format!("racks[{index}].link_ms"))?;
        let find = |id| racks.find(id, || format!("racks[{index}].parent"));
        uplinks.push(rack.parent.as_deref().map(find).transpose()?.map(|parent| (parent, link)));
    }
    Tree::new(&uplinks).map_err(|cycle| {
        let names = listed(cycle.iter().map(|&rack| quoted(&scenario.racks[rack as usize].id)), 6);
        let cause = match cycle.len() {
            1 => format!("rack {names} is its own parent, which makes a cycle"),
            _ => format!("racks {names} form a cycle of parents"),
        };
        Error::at(format!("racks[{}].parent", cycle[0]), cause)
    })
}

fn hosts(scenario: &Scenario, racks: &IdIndex) -> Result<Vec<Host>> {
    let nodes = scenario.nodes.iter().enumerate();
    nodes
        .map(|(index, node)| {
            Ok(Host {
                id: node.id.clone(),
                rack: racks.find(&node.rack, || format!("nodes[{index}].rack"))?,
                space: node.space.try_into().unwrap_or(u32::MAX),
                disk: duration(node.disk_ms, || format!("nodes[{index}].disk_ms"))?,
            })
        })
        .collect()
}

fn blocks(scenario: &Scenario, hosts: &[Host]) -> Result<Vec<Block>> {
    let nodes = IdIndex::new("nodes", "node", scenario.nodes.iter().map(|it| &it.id))?;
    IdIndex::new("requests", "request", scenario.requests.iter().map(|it| &it.id))?;
    let mut blocks = Vec::new();
    for (index, request) in scenario.requests.iter().enumerate() {
        let node = nodes.find(&request.node, || format!("requests[{index}].node"))?;
        let deadline = duration(request.deadline_ms, || format!("requests[{index}].deadline_ms"))?;
        let mut overrides = Vec::with_capacity(request.times_ms.len());
        for (id, &time) in &request.times_ms {
            let place = || format!("requests[{index}].times_ms[{}]", quoted(id));
            overrides.push((nodes.find(id, place)?, duration(time, place)?));
        }
        overrides.sort_unstable();
        let rack = hosts[node as usize].rack;
        blocks.push(Block { id: request.id.clone(), node, rack, deadline, overrides });
    }
    Ok(blocks)
}
