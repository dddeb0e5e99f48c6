//! A validated tree scenario. Nodes and objects keep their positions in its lists, and a link goes
//! by the node below it.

use serde::{Deserialize, Serialize};

use super::{MOST_NODES_TIMES_OBJECTS, Node, Object, Scenario};
use crate::{
    amount::{Amount, Total},
    error::{Error, Result},
    kind::IdIndex,
    wording::{counted, grouped, listed, quoted},
};

/// Up to both of these, counted over all objects, a run is told node by node.
const MOST_NODES_IN_DETAIL: u64 = 5_000;
const MOST_ROWS_IN_DETAIL: u64 = 50_000;

/// A node, and the link to its parent. Distances and costs are in millionths.
#[derive(Default)]
pub struct TreeNode {
    pub id: String,
    pub parent: Option<u32>,
    /// In the scenario's order.
    pub children: Vec<u32>,
    /// The hops to the root.
    pub depth: u32,
    pub distance: i64,
    pub distance_to_root: i64,
    /// In whole requests.
    pub bandwidth: Option<i64>,
    pub storage_cost: i64,
    pub max_hops: Option<u32>,
}

impl TreeNode {
    pub(super) fn carries(&self, requests: i64) -> bool {
        self.bandwidth.is_none_or(|bandwidth| requests <= bandwidth)
    }
}

/// The link above `node` carries nothing, yet `reader` is at or below `node` and reads `object`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DeadLink {
    pub node: u32,
    pub reader: u32,
    pub object: u32,
}

pub struct Problem {
    pub nodes: Vec<TreeNode>,
    pub objects: Vec<Object>,
    /// The root, then level after level. Empty if there are no nodes.
    pub order: Vec<u32>,
    /// By object, each node but the root that reads it, and how often.
    readers: Vec<Vec<(u32, i64)>>,
    /// How many pairs there are of a node and a node above it.
    pub(super) row_count: u64,
}

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        if scenario.nodes.len() as u64 * scenario.objects.len() as u64 > MOST_NODES_TIMES_OBJECTS {
            let limit = grouped(MOST_NODES_TIMES_OBJECTS);
            return Err(Error::limit_at(
                "objects",
                format!("nodes × objects is over the limit of {limit}"),
            ));
        }
        let mut nodes = sites(scenario)?;
        let order = arrange(scenario, &mut nodes)?;
        let problem = Self {
            row_count: nodes.iter().map(|node| u64::from(node.depth)).sum(),
            nodes,
            objects: scenario.objects.clone(),
            order,
            readers: readers(scenario)?,
        };
        problem.check_totals()?;
        Ok(problem)
    }

    /// Bounds the cost of every placement, so that solvers and the page can add without checks.
    fn check_totals(&self) -> Result<()> {
        let holding = |node: &TreeNode| node.storage_cost.saturating_add(node.distance_to_root);
        let everywhere = self.nodes.iter().map(holding).fold(0, i64::saturating_add);
        let mut total = 0_i128;
        for (index, (object, readers)) in self.objects.iter().zip(&self.readers).enumerate() {
            let (mut cost, mut requests) = (everywhere, self.nodes.len() as i64);
            for &(node, reads) in readers {
                cost = cost.saturating_add(reads.saturating_mul(self.node(node).distance_to_root));
                requests = requests.saturating_add(reads);
            }
            total = total.saturating_add(Total::product(object.size, cost).trillionths());
            let place = || format!("objects[{index}] ({})", quoted(&object.id));
            let cause = if requests == i64::MAX {
                "its reads add up to more than can be counted".into()
            } else if cost == i64::MAX {
                format!("a placement could cost over the limit of {} a unit of size", Amount::MAX)
            } else if total == i128::MAX {
                return Err(Error::limit_at(
                    place(),
                    format!(
                        "the total cost could be over the limit of {}",
                        Total::from_trillionths(i128::MAX)
                    ),
                ));
            } else {
                continue;
            };
            return Err(Error::at(place(), cause));
        }
        Ok(())
    }

    pub fn is_detailed(&self) -> bool {
        let objects = self.objects.len() as u64;
        objects * self.nodes.len() as u64 <= MOST_NODES_IN_DETAIL
            && objects * self.row_count <= MOST_ROWS_IN_DETAIL
    }

    #[inline]
    pub fn node(&self, node: u32) -> &TreeNode {
        &self.nodes[node as usize]
    }

    /// Every node but the root with its parent, parents first.
    pub fn links(&self) -> impl DoubleEndedIterator<Item = (u32, u32)> {
        self.order.iter().filter_map(|&node| Some((node, self.node(node).parent?)))
    }

    /// The nodes above `node`, nearest first.
    pub fn ancestors(&self, node: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(self.node(node).parent, |&above| self.node(above).parent)
    }

    /// By node, how often it reads the object.
    pub fn reads(&self, object: u32) -> Vec<i64> {
        let mut reads = vec![0; self.nodes.len()];
        self.readers[object as usize]
            .iter()
            .for_each(|&(node, count)| reads[node as usize] = count);
        reads
    }

    pub(super) fn cost(&self, object: u32, per_unit: i64) -> Total {
        Total::product(self.objects[object as usize].size, per_unit)
    }

    /// The only obstacle there can be: with replicas on all the way to each reader, no hop limit is
    /// broken and no link carries more than one request.
    pub(super) fn dead_link(&self) -> Option<DeadLink> {
        let mut dead_above = vec![None; self.nodes.len()];
        for (node, parent) in self.links() {
            let own = (!self.node(node).carries(1)).then_some(node);
            dead_above[node as usize] = dead_above[parent as usize].or(own);
        }
        (0..).zip(&self.readers).find_map(|(object, readers)| {
            readers.iter().find_map(|&(reader, _)| {
                Some(DeadLink { node: dead_above[reader as usize]?, reader, object })
            })
        })
    }

    pub fn why_infeasible(&self, DeadLink { node, reader, object }: DeadLink) -> String {
        let name = |node| quoted(&self.node(node).id);
        format!(
            "the link from {} up to {} has no bandwidth for even one request, but {} reads {}",
            name(node),
            name(self.node(node).parent.unwrap_or(node)),
            name(reader),
            quoted(&self.objects[object as usize].id),
        )
    }
}

fn place(index: usize, node: &Node) -> String {
    format!("nodes[{index}] ({})", quoted(&node.id))
}

fn not_negative(field: &str, value: Amount, place: impl FnOnce() -> String) -> Result<i64> {
    if value < Amount::ZERO {
        return Err(Error::at(place(), format!("{field} is {value}, but cannot be negative")));
    }
    Ok(value.millionths())
}

/// The nodes, each with what it says of itself.
fn sites(scenario: &Scenario) -> Result<Vec<TreeNode>> {
    let ids = IdIndex::new("nodes", "node", scenario.nodes.iter().map(|node| &node.id))?;
    let site = |(index, node): (usize, &Node)| {
        let (id, place) = (node.id.clone(), || place(index, node));
        let Some(parent) = &node.parent else { return Ok(TreeNode { id, ..TreeNode::default() }) };
        let parent = ids.find(parent, || format!("{}, parent", place()))?;
        let missing = || Error::at(place(), "storage_cost is missing; only the root needs none");
        let bandwidth =
            node.bandwidth.map(|it| not_negative("bandwidth", it, place)).transpose()?;
        Ok(TreeNode {
            id,
            parent: Some(parent),
            distance: not_negative("distance", node.distance.unwrap_or(Amount::whole(1)), place)?,
            bandwidth: bandwidth.map(|millionths| millionths / Amount::SCALE),
            storage_cost: not_negative(
                "storage_cost",
                node.storage_cost.ok_or_else(missing)?,
                place,
            )?,
            max_hops: node.max_hops.map(|hops| hops.try_into().unwrap_or(u32::MAX)),
            ..TreeNode::default()
        })
    };
    scenario.nodes.iter().enumerate().map(site).collect()
}

/// Fills in what follows from the parents, and returns the nodes in level order.
fn arrange(scenario: &Scenario, nodes: &mut [TreeNode]) -> Result<Vec<u32>> {
    let mut order = Vec::with_capacity(nodes.len());
    for index in 0..nodes.len() {
        match (nodes[index].parent, order.first()) {
            (Some(parent), _) => nodes[parent as usize].children.push(index as u32),
            (None, None) => order.push(index as u32),
            (None, Some(&root)) => {
                let root = quoted(&nodes[root as usize].id);
                let cause =
                    format!("it has no parent, nor has {root}; a tree cannot have two roots");
                return Err(Error::at(place(index, &scenario.nodes[index]), cause));
            }
        }
    }
    let mut next = 0;
    while let Some(&node) = order.get(next) {
        next += 1;
        let TreeNode { depth, distance_to_root, ref children, .. } = nodes[node as usize];
        let first_child = order.len();
        order.extend_from_slice(children);
        for &child in &order[first_child..] {
            let child = &mut nodes[child as usize];
            child.depth = depth + 1;
            child.distance_to_root = distance_to_root.saturating_add(child.distance);
        }
    }
    match nodes.iter().position(|node| node.parent.is_some() && node.depth == 0) {
        Some(unreached) => Err(cycle_above(scenario, nodes, unreached)),
        None => Ok(order),
    }
}

fn cycle_above(scenario: &Scenario, nodes: &[TreeNode], unreached: usize) -> Error {
    let parent = |node: usize| nodes[node].parent.map_or(node, |parent| parent as usize);
    let start = (0..nodes.len()).fold(unreached, |node, _| parent(node));
    let next = |&node: &usize| Some(parent(node)).filter(|&above| above != start);
    let mut cycle: Vec<_> = std::iter::successors(Some(start), next).collect();
    cycle.sort_unstable();
    let names = listed(cycle.iter().map(|&node| quoted(&nodes[node].id)), 6);
    let cause = format!("the parents form a cycle of {}: {names}", counted(cycle.len(), "node"));
    Error::at(place(cycle[0], &scenario.nodes[cycle[0]]), cause)
}

fn readers(scenario: &Scenario) -> Result<Vec<Vec<(u32, i64)>>> {
    let objects = IdIndex::new("objects", "object", scenario.objects.iter().map(|it| &it.id))?;
    for (index, object) in scenario.objects.iter().enumerate() {
        not_negative("size", object.size, || format!("objects[{index}] ({})", quoted(&object.id)))?;
    }
    let mut readers = vec![Vec::new(); scenario.objects.len()];
    for (index, node) in scenario.nodes.iter().enumerate() {
        for (id, &count) in &node.reads {
            let object = objects.find(id, || format!("{}, reads", place(index, node)))?;
            if count > 0 && node.parent.is_some() {
                readers[object as usize].push((index as u32, count.try_into().unwrap_or(i64::MAX)));
            }
        }
    }
    Ok(readers)
}
