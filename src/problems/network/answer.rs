//! A network's result, by id.

use std::fmt;

use serde::Serialize;

use super::{Added, Arc, Blame, Culprit, Problem, Reduction, Scenario, solve::Solution};
use crate::{
    amount::Total,
    flow_engine::Node,
    kind::{ById, Outcome, Status},
    wording::{counted, listed, shortened},
};

const MOST_ARCS_SHOWN: usize = 40;

/// A flow, or why there is none.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Answer {
    /// The status is optimal or feasible.
    Flow(Flow),
    /// The status is infeasible or unbounded.
    None {
        /// What is to blame.
        culprit: NamedCulprit,
    },
}

/// What each arc carries, with the proof.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Flow {
    /// With a source and a sink: how much gets through.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Total>,
    /// The total, if any arc has a cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<Total>,
    /// There are costs, and the method did not look at them.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub costs_ignored: bool,
    /// One for each arc, in order. It is negative if it runs against an undirected arc.
    pub flows: Vec<Total>,
    /// With a source and a sink: the nodes on the source's side of a minimum cut.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut: Option<Vec<String>>,
    /// The nodes of `cut` whose own capacity is part of it. The arcs out of them are not.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cut_nodes: Vec<String>,
    /// The proof of the cost. An arc is full if its cost + price(from) − price(to) is negative, and
    /// at its lower bound if that is positive.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prices: Option<ById<Total>>,
    /// The flow in the plain network, which the proofs are about, if the scenario has variants.
    #[serde(skip)]
    pub(super) plain: Option<Box<Flow>>,
    #[serde(skip)]
    has_surplus: bool,
    /// The first few arcs that carry flow, for people.
    #[serde(skip)]
    shown: Vec<(String, Total)>,
}

/// The part of a network that leaves it without a best flow.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NamedCulprit {
    /// What is wrong with it.
    pub kind: Blame,
    /// In order, if they form a path or a cycle.
    pub nodes: Vec<String>,
    /// Positions in the scenario's list.
    pub arcs: Vec<u32>,
    /// Likewise in the plain network, if the scenario has variants.
    #[serde(skip)]
    pub(super) plain: Option<Box<NamedCulprit>>,
}

pub(super) fn outcome(problem: &Problem, solution: Solution) -> Outcome<Answer> {
    let ids = |nodes: &[u32]| nodes.iter().map(|&node| problem.id(node).to_owned()).collect();
    let (flows, cut, prices) = match solution {
        Solution::Flow { flows, cut, prices } => (flows, cut, prices),
        Solution::None(culprit) => {
            let status =
                if culprit.is_unbounded() { Status::Unbounded } else { Status::Infeasible };
            let reason = Some(culprit.reason(
                problem,
                |node| shortened(problem.id(node), 80),
                |it| it.to_string(),
            ));
            let Culprit { kind, nodes, arcs } = culprit;
            let mut culprit = NamedCulprit { kind, nodes: ids(&nodes), arcs, plain: None };
            if let Some(reduction) = &problem.reduction {
                culprit = culprit.unreduced(reduction, &nodes);
            }
            return Outcome { status, reason, answer: Some(Answer::None { culprit }) };
        }
    };
    let arcs = &problem.topology.arcs;
    let value = problem.terminals.map(|(source, _)| {
        let sent = |(&(tail, head), &flow): (&(u32, u32), &i64)| {
            i128::from(flow) * (i128::from(tail == source) - i128::from(head == source))
        };
        problem.quantity(arcs.iter().zip(&flows).map(sent).sum::<i128>() as i64)
    });
    let cost = problem.has_costs.then(|| problem.total_cost(problem.cost_of(&flows)));
    let flows: Vec<Total> = flows
        .iter()
        .zip(&problem.lowers)
        .map(|(flow, lower)| problem.quantity(flow + lower))
        .collect();
    let prices = prices.filter(|_| problem.has_costs).map(|prices| {
        ById(problem.ids.iter().cloned().zip(prices.iter().map(|&it| problem.money(it))).collect())
    });
    let costs_ignored = problem.has_costs && prices.is_none();
    let mut flow = Flow {
        value,
        cost,
        costs_ignored,
        flows,
        cut: cut.as_deref().map(ids),
        cut_nodes: Vec::new(),
        prices,
        plain: None,
        has_surplus: problem.surplus_node().is_some(),
        shown: Vec::new(),
    };
    if let Some(reduction) = &problem.reduction {
        flow = flow.unreduced(reduction, cut.as_deref());
    }
    let own_id = |node: Node| match problem.reduction.as_ref().and_then(|it| it.node(node as usize))
    {
        Some(Added::Exit(owner)) => problem.id(owner as Node),
        _ => problem.id(node),
    };
    let shown = |(&(tail, head), &flow): (&(Node, Node), &Total)| match flow < Total::ZERO {
        true => (format!("{} → {}", own_id(head), own_id(tail)), Total::ZERO - flow),
        false => (format!("{} → {}", own_id(tail), own_id(head)), flow),
    };
    let used = arcs.iter().zip(&flow.flows).filter(|(_, flow)| **flow != Total::ZERO);
    flow.shown = used.take(MOST_ARCS_SHOWN).map(shown).collect();
    let status = if costs_ignored { Status::Feasible } else { Status::Optimal };
    Outcome { status, reason: None, answer: Some(Answer::Flow(flow)) }
}

impl Flow {
    /// In the scenario's own terms. `side` is the source's, in order.
    fn unreduced(self, reduction: &Reduction, side: Option<&[Node]>) -> Self {
        let (own, added) = self.flows.split_at(reduction.own_arc_count());
        let mut flows = own.to_vec();
        for (&added, &flow) in reduction.added_arcs.iter().zip(added) {
            if let Added::Reverse(arc) = added {
                flows[arc] = flows[arc] - flow;
            }
        }
        let is_inside =
            |node: usize| side.is_some_and(|it| it.binary_search(&(node as Node)).is_ok());
        let id = |node: usize| reduction.plain.nodes[node].id.clone();
        let is_cut = |node| match reduction.node(node)? {
            Added::Exit(owner) if is_inside(owner) && !is_inside(node) => Some(id(owner)),
            _ => None,
        };
        let inside = (0..reduction.own_node_count()).filter(|&node| is_inside(node)).map(id);
        Self {
            flows,
            cut: side.map(|_| inside.collect()),
            cut_nodes: (0..reduction.plain.nodes.len()).filter_map(is_cut).collect(),
            prices: self.prices.clone(),
            shown: Vec::new(),
            plain: Some(Box::new(self.clone())),
            ..self
        }
    }
}

impl NamedCulprit {
    fn unreduced(self, reduction: &Reduction, nodes: &[Node]) -> Self {
        let named = self.nodes.iter().zip(nodes);
        let nodes = named.filter(|&(_, &node)| reduction.node(node as usize).is_none());
        let own_arc = |&arc: &u32| match reduction.arc(arc as usize) {
            None => Some(arc),
            Some(Added::Reverse(own)) => Some(own as u32),
            Some(_) => None,
        };
        Self {
            kind: self.kind,
            nodes: nodes.map(|(id, _)| id.clone()).collect(),
            arcs: self.arcs.iter().filter_map(own_arc).collect(),
            plain: Some(Box::new(self)),
        }
    }
}

pub(super) fn csv_rows(scenario: &Scenario, answer: &Answer) -> Vec<Vec<String>> {
    let Answer::Flow(Flow { flows, .. }) = answer else { return Vec::new() };
    let row = |(arc, flow): (&Arc, &Total)| {
        let capacity = arc.capacity.map_or("unlimited".into(), |it| it.to_string());
        let [lower, cost] = [arc.lower, arc.cost].map(|it| it.to_string());
        vec![arc.from.clone(), arc.to.clone(), lower, capacity, cost, flow.to_string()]
    };
    scenario.arcs.iter().zip(flows).map(row).collect()
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self::Flow(flow) = self else { return Ok(()) };
        match flow.value.zip(flow.cut.as_ref()) {
            Some((value, cut)) => {
                writeln!(out, "Maximum flow: {value}")?;
                writeln!(out, "Minimum cut: {} on the source's side", listed(cut, 8))?;
                if !flow.cut_nodes.is_empty() {
                    writeln!(
                        out,
                        "It passes through {}, full to capacity",
                        listed(&flow.cut_nodes, 8)
                    )?;
                }
            }
            None if flow.has_surplus => writeln!(out, "Every demand is met")?,
            None => writeln!(out, "Every supply is met")?,
        }
        match flow.cost {
            Some(cost) if flow.costs_ignored => {
                writeln!(
                    out,
                    "Cost: {cost}, but this method ignores costs; fast finds the lowest"
                )?;
            }
            Some(cost) => writeln!(out, "Lowest cost: {cost}")?,
            None => {}
        }
        let width =
            flow.shown.iter().map(|(arc, _)| arc.chars().count()).max().unwrap_or(0).min(40);
        for (arc, amount) in &flow.shown {
            writeln!(out, "  {arc:width$} {amount:>8}")?;
        }
        match flow.flows.iter().filter(|&&it| it != Total::ZERO).count() - flow.shown.len() {
            0 => Ok(()),
            more => writeln!(out, "  and {}; --json lists them all", counted(more, "more arc")),
        }
    }
}
