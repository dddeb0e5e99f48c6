//! A validated network, in the one form that the solvers take: whole numbers, finite capacities,
//! no lower bounds, a source and a sink.
//!
//! Supplies become arcs from a helper source and to a helper sink. Helpers come after the
//! scenario's own nodes and arcs, which keep their indices.

use super::{
    Added, Algorithm, MOST_ARCS, Scenario,
    reduction::{Reduction, check_variants},
};
use crate::{
    amount::{Amount, Total, greatest_common_divisor},
    error::{Error, Result},
    flow_engine::{Edge, Graph, MOST_PATH_COST, Node, Topology},
    kind::IdIndex,
    limits::MOST_ENTRIES,
    wording::{grouped, quoted},
};

/// Of all capacities and supplies together, in units. The margin covers sums of two such totals.
const MOST_FLOW: i128 = i64::MAX as i128 / 4;

pub(super) const SUPPLIES_OR_TERMINALS: &str =
    "a network has either supplies or a source and a sink, not both";

pub struct Problem {
    /// If the scenario has variants. All else here is then of the plain network.
    pub reduction: Option<Reduction>,
    pub ids: Vec<String>,
    /// The scenario's source and sink, unless it has supplies instead.
    pub terminals: Option<(Node, Node)>,
    /// With the helpers.
    pub topology: Topology,
    pub has_costs: bool,
    /// By arc of the scenario, in units of cost.
    pub(super) costs: Vec<i64>,
    /// By arc of the scenario, in units of flow, as are all the amounts below.
    pub(super) lowers: Vec<i64>,
    /// By arc, helpers included: the room above the lower bound.
    pub(crate) capacities: Vec<i64>,
    /// The capacity that stands for none: more than any arc needs.
    pub(super) unlimited: i64,
    /// By node, once every lower bound has been sent.
    pub(super) supplies: Vec<i64>,
    /// By node, the helper arc that stands for its supply.
    pub(super) helper_arcs: Vec<Option<u32>>,
    /// The millionths in a unit: the most that divides every amount.
    flow_unit: i64,
    cost_unit: i64,
}

/// A network by index, in whole units of flow and of cost. Its bounds are possible, and with
/// terminals it has neither supplies nor lower bounds.
pub struct Indexed {
    pub ids: Vec<String>,
    pub terminals: Option<(Node, Node)>,
    pub arcs: Vec<(Node, Node)>,
    pub lowers: Vec<i64>,
    /// `None` is unlimited.
    pub capacities: Vec<Option<i64>>,
    pub costs: Vec<i64>,
    pub supplies: Vec<i64>,
    pub flow_unit: i64,
    pub cost_unit: i64,
}

pub fn check_counts(nodes: usize, arcs: usize) -> Result<()> {
    for (field, count, most) in [("nodes", nodes, MOST_ENTRIES), ("arcs", arcs, MOST_ARCS)] {
        if count > most {
            return Err(Error::limit_at(field, format!("over the limit of {}", grouped(most))));
        }
    }
    Ok(())
}

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let Some(reduction) = Reduction::of(scenario) else { return Self::from_plain(scenario) };
        check_variants(scenario)?;
        let plain = Self::from_plain(&reduction.plain)?;
        Ok(Self { reduction: Some(reduction), ..plain })
    }

    fn from_plain(scenario: &Scenario) -> Result<Self> {
        let Scenario { nodes, arcs, .. } = scenario;
        check_counts(nodes.len(), arcs.len())?;
        let index = IdIndex::new("nodes", "node", nodes.iter().map(|node| &node.id))?;
        let bounds = arcs.iter().flat_map(|arc| [arc.lower, arc.capacity.unwrap_or_default()]);
        let flow_unit = unit(bounds.chain(nodes.iter().map(|node| node.supply)));
        let cost_unit = unit(arcs.iter().map(|arc| arc.cost));
        let units = |amount: Amount| amount.millionths() / flow_unit;
        Self::from_indexed(Indexed {
            ids: nodes.iter().map(|node| node.id.clone()).collect(),
            terminals: terminals(scenario, &index)?,
            arcs: arc_ends(scenario, &index)?,
            lowers: arcs.iter().map(|arc| units(arc.lower)).collect(),
            capacities: arcs.iter().map(|arc| arc.capacity.map(units)).collect(),
            costs: arcs.iter().map(|arc| arc.cost.millionths() / cost_unit).collect(),
            supplies: nodes.iter().map(|node| units(node.supply)).collect(),
            flow_unit,
            cost_unit,
        })
    }

    pub fn from_indexed(network: Indexed) -> Result<Self> {
        let unlimited = unlimited(&network)?;
        let Indexed { ids, terminals, arcs, lowers, capacities, costs, mut supplies, .. } = network;
        for (&(tail, head), lower) in arcs.iter().zip(&lowers) {
            supplies[tail as usize] -= lower;
            supplies[head as usize] += lower;
        }
        let room =
            |(capacity, lower): (Option<i64>, &i64)| capacity.map_or(unlimited, |it| it - lower);
        let (source, sink) = terminals.unwrap_or((ids.len() as Node, ids.len() as Node + 1));
        let node_count = ids.len() + if terminals.is_some() { 0 } else { 2 };
        let mut problem = Self {
            reduction: None,
            topology: Topology { node_count, arcs, source, sink },
            has_costs: costs.iter().any(|&cost| cost != 0),
            capacities: capacities.into_iter().zip(&lowers).map(room).collect(),
            helper_arcs: vec![None; ids.len()],
            flow_unit: network.flow_unit,
            cost_unit: network.cost_unit,
            ids,
            terminals,
            costs,
            lowers,
            unlimited,
            supplies,
        };
        problem.check_costs()?;
        problem.add_helper_arcs();
        Ok(problem)
    }

    fn check_costs(&self) -> Result<()> {
        let mut total = 0_i128;
        for (arc, cost) in self.costs.iter().map(|cost| i128::from(cost.unsigned_abs())).enumerate()
        {
            let flow =
                i128::from(self.capacities[arc] + self.lowers[arc]) * i128::from(self.flow_unit);
            let most = flow.checked_mul(cost * i128::from(self.cost_unit));
            let fits_a_path = cost * self.topology.node_count as i128 <= MOST_PATH_COST.into();
            total = most
                .and_then(|most| total.checked_add(most))
                .filter(|_| fits_a_path)
                .ok_or_else(|| {
                    let cause =
                        "too large: totals would overflow; use smaller costs or fewer decimals";
                    Error::limit_at(format!("arcs[{arc}].cost"), cause)
                })?;
        }
        Ok(())
    }

    fn add_helper_arcs(&mut self) {
        let Topology { arcs, source, sink, .. } = &mut self.topology;
        for (node, &supply) in (0..).zip(&self.supplies).filter(|(_, supply)| **supply != 0) {
            self.helper_arcs[node as usize] = Some(arcs.len() as u32);
            arcs.push(if supply > 0 { (*source, node) } else { (node, *sink) });
            self.capacities.push(supply.abs());
        }
    }

    /// Of the scenario's own nodes.
    pub fn node_count(&self) -> usize {
        self.ids.len()
    }

    /// Of the scenario's own arcs.
    pub fn arc_count(&self) -> usize {
        self.costs.len()
    }

    pub fn id(&self, node: Node) -> &str {
        &self.ids[node as usize]
    }

    /// Whether the scenario has this node, which is otherwise a helper.
    pub fn has_node(&self, node: Node) -> bool {
        (node as usize) < self.node_count()
    }

    /// Whether the scenario has this edge's arc, which is otherwise a helper.
    pub fn has_edge(&self, edge: Edge) -> bool {
        edge.arc() < self.arc_count()
    }

    /// The added node that takes what no demand needs.
    pub(super) fn surplus_node(&self) -> Option<Node> {
        let last = self.node_count().checked_sub(1)?;
        (self.reduction.as_ref()?.node(last)? == Added::Surplus).then_some(last as Node)
    }

    pub fn is_unlimited(&self, arc: usize) -> bool {
        self.capacities[arc] == self.unlimited
    }

    /// An event's amount of flow, in the scenario's terms.
    pub fn quantity(&self, units: i64) -> Total {
        Total::from_millionths(i128::from(units) * i128::from(self.flow_unit))
    }

    /// An event's cost, price or distance, in the scenario's terms.
    pub fn money(&self, units: i64) -> Total {
        Total::from_millionths(i128::from(units) * i128::from(self.cost_unit))
    }

    /// Likewise for one in `scale`ths of a unit.
    pub(super) fn scaled_money(&self, parts: i64, scale: i64) -> Total {
        let rest = self.money(parts % scale).trillionths() / i128::from(scale);
        Total::from_trillionths(self.money(parts / scale).trillionths() + rest)
    }

    /// Units of flow times units of cost, in the scenario's terms.
    pub(super) fn total_cost(&self, units: i128) -> Total {
        Total::from_trillionths(units * i128::from(self.flow_unit) * i128::from(self.cost_unit))
    }

    /// In units. `flows` are above the lower bounds.
    pub(super) fn cost_of(&self, flows: &[i64]) -> i128 {
        let arcs = self.costs.iter().zip(&self.lowers).zip(flows);
        arcs.map(|((&cost, lower), flow)| i128::from(cost) * i128::from(lower + flow)).sum()
    }

    /// In units. Helper arcs are free.
    pub(super) fn cost(&self, arc: usize) -> i64 {
        self.costs.get(arc).copied().unwrap_or(0)
    }

    /// In units, what a unit of flow along all of `edges` costs.
    pub fn cost_along(&self, edges: &[Edge]) -> i64 {
        edges.iter().map(|edge| edge.sign() * self.cost(edge.arc())).sum()
    }

    /// In units, all that the nodes have to send.
    pub(super) fn total_supply(&self) -> i64 {
        self.supplies.iter().filter(|&&supply| supply > 0).sum()
    }

    pub(super) fn graph(&self, algorithm: Algorithm) -> Graph {
        let capacity = |arc| self.capacities[arc];
        match algorithm {
            Algorithm::Fast => Graph::forward_first(&self.topology, capacity),
            _ => Graph::new(&self.topology, capacity),
        }
    }
}

fn terminals(scenario: &Scenario, index: &IdIndex) -> Result<Option<(Node, Node)>> {
    let (source, sink) = match (&scenario.source, &scenario.sink) {
        (None, None) => return Ok(None),
        (Some(_), None) => return Err(Error::at("sink", "missing; a source needs a sink")),
        (None, Some(_)) => return Err(Error::at("source", "missing; a sink needs a source")),
        (Some(source), Some(sink)) => (source, sink),
    };
    let terminals = (index.find(source, || "source")?, index.find(sink, || "sink")?);
    if source == sink {
        let cause = format!("{} cannot be both the source and the sink", quoted(sink));
        return Err(Error::at("sink", cause));
    }
    if let Some(node) = scenario.nodes.iter().position(|node| !node.supply.is_zero()) {
        return Err(Error::at(format!("nodes[{node}].supply"), SUPPLIES_OR_TERMINALS));
    }
    if let Some(arc) = scenario.arcs.iter().position(|arc| !arc.lower.is_zero()) {
        let cause = "a lower bound needs a network with supplies, not a source and a sink";
        return Err(Error::at(format!("arcs[{arc}].lower"), cause));
    }
    Ok(Some(terminals))
}

pub(super) fn arc_ends(scenario: &Scenario, index: &IdIndex) -> Result<Vec<(Node, Node)>> {
    let ends = |(number, arc): (usize, &super::Arc)| {
        let place = |field: &str| format!("arcs[{number}].{field}");
        if let Some((field, cause)) = arc.fault() {
            return Err(Error::at(place(field), cause));
        }
        Ok((index.find(&arc.from, || place("from"))?, index.find(&arc.to, || place("to"))?))
    };
    scenario.arcs.iter().enumerate().map(ends).collect()
}

/// Never more than 1, so that a made-up amount, such as a penalty, stays small.
fn unit(amounts: impl Iterator<Item = Amount>) -> i64 {
    amounts
        .map(Amount::millionths)
        .fold(Amount::SCALE, |unit, it| greatest_common_divisor(it, unit))
}

/// If the problem is bounded, some best flow is made of paths and cycles that each use up a
/// supply or a limited arc. No arc then carries more than all of those together.
fn unlimited(network: &Indexed) -> Result<i64> {
    let amounts =
        network.capacities.iter().flatten().chain(&network.lowers).chain(&network.supplies);
    let unlimited = amounts.map(|it| i128::from(it.unsigned_abs())).sum::<i128>() + 1;
    // Push-relabel starts by filling every arc out of the source.
    let source = network.terminals.map(|(source, _)| source);
    let arcs = network.arcs.iter().zip(&network.capacities);
    let flooded = arcs.filter(|&(&(tail, _), capacity)| Some(tail) == source && capacity.is_none());
    if unlimited * (flooded.count() as i128 + 1) > MOST_FLOW {
        let cause = "capacities and supplies would overflow in total; use smaller ones or fewer \
                     decimals, and make an arc unlimited rather than huge";
        return Err(Error::limit_at("arcs", cause));
    }
    Ok(unlimited as i64)
}
