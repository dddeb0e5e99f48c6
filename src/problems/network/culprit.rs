//! What to blame when a network has no solution.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

use super::Problem;
use crate::{
    flow_engine::{self, Edge, GaveUp, Graph, Node},
    wording::listed,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Culprit {
    pub kind: Blame,
    /// In order, if they form a path or a cycle.
    pub nodes: Vec<Node>,
    /// Those of the path or cycle, or those that leave the set.
    pub arcs: Vec<u32>,
}

/// Why a network has no best flow.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Blame {
    /// Supplies and demands differ in total.
    Imbalance,
    /// These nodes must send out more than their arcs can carry.
    Set,
    /// Unlimited arcs lead from the source to the sink.
    Path,
    /// Unlimited arcs form a cycle of negative cost.
    Cycle,
}

impl Culprit {
    pub(super) fn imbalance(problem: &Problem) -> Option<Self> {
        (problem.supplies.iter().sum::<i64>() != 0).then(|| {
            let nodes = (0..).zip(own_supplies(problem)).filter(|&(_, supply)| supply != 0);
            let nodes = nodes.map(|(node, _)| node).collect();
            Self { kind: Blame::Imbalance, nodes, arcs: Vec::new() }
        })
    }

    /// The nodes that supply is stuck in, if the maximum flow in `graph` leaves any behind.
    pub(super) fn stuck_set(problem: &Problem, graph: &Graph) -> Option<Self> {
        let is_short = |arc: usize| graph.flow(arc) < problem.capacities[arc];
        (problem.arc_count()..graph.arc_count()).any(is_short).then(|| {
            let inside = graph.source_side();
            let leaves = |&arc: &u32| {
                let (tail, head) = problem.topology.arcs[arc as usize];
                inside[tail as usize] && !inside[head as usize]
            };
            Self {
                kind: Blame::Set,
                nodes: (0..problem.node_count() as Node)
                    .filter(|&it| inside[it as usize])
                    .collect(),
                arcs: (0..problem.arc_count() as u32).filter(leaves).collect(),
            }
        })
    }

    pub(super) fn unlimited_path(problem: &Problem) -> Option<Self> {
        let (source, sink) = problem.terminals?;
        let mut arcs = problem.topology.arcs.iter().enumerate();
        arcs.find(|&(arc, &(tail, _))| tail == source && problem.is_unlimited(arc))?;
        let mut culprit = Self::along(
            problem,
            Blame::Path,
            &flow_engine::shortest_path(&unlimited_arcs(problem))?,
        );
        culprit.nodes.push(sink);
        Some(culprit)
    }

    pub(super) fn unlimited_cycle(problem: &Problem) -> Result<Option<Self>, GaveUp> {
        if !(0..problem.arc_count()).any(|arc| problem.cost(arc) < 0 && problem.is_unlimited(arc)) {
            return Ok(None);
        }
        let cycle = flow_engine::negative_cycle(&unlimited_arcs(problem), |arc| problem.cost(arc))?;
        Ok(cycle.map(|cycle| Self::along(problem, Blame::Cycle, &cycle)))
    }

    fn along(problem: &Problem, kind: Blame, edges: &[Edge]) -> Self {
        Self {
            kind,
            nodes: edges.iter().map(|&edge| problem.topology.ends(edge).0).collect(),
            arcs: edges.iter().map(|edge| edge.arc() as u32).collect(),
        }
    }

    /// Whether there are flows, but no best one.
    pub fn is_unbounded(&self) -> bool {
        matches!(self.kind, Blame::Path | Blame::Cycle)
    }

    /// A sentence without its capital and full stop. `show` marks up each id and number.
    pub fn reason(
        &self,
        problem: &Problem,
        name: impl Fn(Node) -> String,
        show: impl Fn(&dyn Display) -> String,
    ) -> String {
        let names = || self.nodes.iter().map(|&node| name(node));
        let quantity = |units: i64| show(&problem.quantity(units));
        let arcs = self.arcs.iter().map(|&arc| arc as usize);
        match self.kind {
            Blame::Imbalance => {
                let supplies = own_supplies(problem);
                let total =
                    |sign: i64| quantity(supplies.iter().map(|it| (sign * it).max(0)).sum());
                format!("the supplies total {} but the demands total {}", total(1), total(-1))
            }
            // With supply to spare, the fault is better seen from the other side.
            Blame::Set if problem.surplus_node().is_some_and(|it| self.nodes.contains(&it)) => {
                let nodes = 0..problem.node_count() as Node;
                let starved = nodes.filter(|node| self.nodes.binary_search(node).is_err());
                let need: i64 = starved.clone().map(|it| -problem.supplies[it as usize]).sum();
                let room: i64 = arcs.map(|arc| problem.capacities[arc]).sum();
                let short = starved.filter(|&it| problem.supplies[it as usize] < 0);
                let short = listed(short.map(&name), 6);
                format!("the demand at {short} is {} more than can reach it", quantity(need - room))
            }
            Blame::Set => {
                let lowers: i64 = arcs.clone().map(|arc| problem.lowers[arc]).sum();
                let room: i64 = arcs.map(|arc| problem.capacities[arc]).sum();
                let supply: i64 = self.nodes.iter().map(|&it| problem.supplies[it as usize]).sum();
                let has_lowers = problem.lowers.iter().any(|&lower| lower > 0);
                format!(
                    "{} must send out {}{}, but {}",
                    listed(names(), 6),
                    quantity(supply + lowers),
                    if has_lowers { ", counting what lower bounds bring in" } else { "" },
                    match self.arcs.len() {
                        0 => "no arc leads out".into(),
                        _ => format!(
                            "the arcs that lead out carry at most {}",
                            quantity(room + lowers)
                        ),
                    },
                )
            }
            Blame::Path => format!(
                "every arc of the path {} is unlimited, so the flow can grow without end",
                route(names().collect()),
            ),
            Blame::Cycle => format!(
                "the cycle {} costs {} a unit and has no limit, so the cost can fall without end",
                route(names().chain(names().take(1)).collect()),
                show(&problem.money(arcs.map(|arc| problem.cost(arc)).sum())),
            ),
        }
    }
}

/// "a → b → c", with the middle of a long one left out.
pub(super) fn route(mut names: Vec<String>) -> String {
    if names.len() > 9 {
        names.splice(4..names.len() - 3, ["…".to_owned()]);
    }
    names.join(" → ")
}

/// As the scenario has them, before lower bounds are sent.
pub(super) fn own_supplies(problem: &Problem) -> Vec<i64> {
    let mut supplies = problem.supplies.clone();
    for (&(tail, head), lower) in problem.topology.arcs.iter().zip(&problem.lowers) {
        supplies[tail as usize] += lower;
        supplies[head as usize] -= lower;
    }
    supplies
}

fn unlimited_arcs(problem: &Problem) -> Graph {
    Graph::new(&problem.topology, |arc| problem.is_unlimited(arc).into())
}
