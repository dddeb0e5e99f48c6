//! The textbook's variants, each reduced to a plain network as the textbook does it.
//!
//! The scenario's own nodes and arcs keep their indices, and what is added follows them.

use std::{
    borrow::Cow,
    collections::{HashMap, HashSet},
};

use super::{Arc, Node, Scenario};
use crate::{
    amount::Amount,
    error::{Error, Result},
    kind::IdIndex,
    wording::{quoted, shortened},
};

/// What an added node or arc stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Added {
    /// The arc that carries the capacity of this node, or the node at its far end.
    Exit(usize),
    /// The other direction of this undirected arc.
    Reverse(usize),
    /// The node that feeds every source, or an arc from it.
    AllSources,
    AllSinks,
    /// The node that takes the supply that no demand needs, or an arc to it.
    Surplus,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reduction {
    pub plain: Scenario,
    pub added_nodes: Vec<Added>,
    /// The reverses come last.
    pub added_arcs: Vec<Added>,
}

impl Reduction {
    /// `None` if the scenario is plain already. It need not be valid.
    pub fn of(scenario: &Scenario) -> Option<Self> {
        let Scenario { nodes, arcs, sources, sinks, surplus, .. } = scenario;
        let has_variants = *surplus
            || !(sources.is_empty() && sinks.is_empty())
            || nodes.iter().any(|node| node.capacity.is_some())
            || arcs.iter().any(|arc| arc.undirected);
        has_variants.then(|| Self::new(scenario))
    }

    pub fn plain(scenario: &Scenario) -> Cow<'_, Scenario> {
        Self::of(scenario).map_or(Cow::Borrowed(scenario), |it| Cow::Owned(it.plain))
    }

    fn new(scenario: &Scenario) -> Self {
        let plain = Scenario { nodes: scenario.nodes.clone(), ..Scenario::default() };
        let mut reduction = Self { plain, added_nodes: Vec::new(), added_arcs: Vec::new() };
        let taken = &mut scenario.nodes.iter().map(|node| node.id.clone()).collect();

        let mut exits = HashMap::new();
        for (index, node) in scenario.nodes.iter().enumerate() {
            let Some(capacity) = reduction.plain.nodes[index].capacity.take() else { continue };
            // A demand is met only by what has passed through.
            let demand = node.supply.min(Amount::ZERO);
            reduction.plain.nodes[index].supply = node.supply.max(Amount::ZERO);
            let name = format!("{}′", shortened(&node.id, 200));
            let exit = reduction.add_node(name, demand, Added::Exit(index), taken);
            reduction.add_arc(&node.id, &exit, Some(capacity), Added::Exit(index));
            exits.insert(&node.id, exit);
        }
        let exit = |id: &String| exits.get(id).unwrap_or(id).clone();
        let directed = |arc: &Arc| Arc { from: exit(&arc.from), undirected: false, ..arc.clone() };
        reduction.plain.arcs.splice(..0, scenario.arcs.iter().map(directed));

        let [sources, sinks] = scenario.terminals();
        reduction.plain.source = sources.first().map(|&id| id.clone());
        if sources.len() > 1 {
            let all = reduction.add_node("S".into(), Amount::ZERO, Added::AllSources, taken);
            sources.iter().for_each(|id| reduction.add_arc(&all, id, None, Added::AllSources));
            reduction.plain.source = Some(all);
        }
        reduction.plain.sink = sinks.first().map(|id| exit(id));
        if sinks.len() > 1 {
            let all = reduction.add_node("T".into(), Amount::ZERO, Added::AllSinks, taken);
            sinks.iter().for_each(|id| reduction.add_arc(&exit(id), &all, None, Added::AllSinks));
            reduction.plain.sink = Some(all);
        }

        if let Ok(spare @ 1..) = i64::try_from(spare_supply(scenario)) {
            let demand = Amount::from_millionths(-spare);
            let unused = reduction.add_node("spare".into(), demand, Added::Surplus, taken);
            for node in scenario.nodes.iter().filter(|node| node.supply > Amount::ZERO) {
                reduction.add_arc(&node.id, &unused, Some(node.supply), Added::Surplus);
            }
        }
        for (index, arc) in scenario.arcs.iter().enumerate().filter(|(_, arc)| arc.undirected) {
            let reverse = Arc { from: arc.to.clone(), to: arc.from.clone(), ..arc.clone() };
            reduction.plain.arcs.push(directed(&reverse));
            reduction.added_arcs.push(Added::Reverse(index));
        }
        reduction
    }

    fn add_node(
        &mut self,
        name: String,
        supply: Amount,
        added: Added,
        taken: &mut HashSet<String>,
    ) -> String {
        let numbered = (2..).map(|number| format!("{name}{number}"));
        let mut ids = std::iter::once(name.clone()).chain(numbered);
        let id = ids.find(|id| !taken.contains(id)).expect("the numbers never end");
        taken.insert(id.clone());
        self.plain.nodes.push(Node { id: id.clone(), supply, ..Node::default() });
        self.added_nodes.push(added);
        id
    }

    fn add_arc(&mut self, from: &str, to: &str, capacity: Option<Amount>, added: Added) {
        self.plain.arcs.push(Arc { from: from.into(), to: to.into(), capacity, ..Arc::default() });
        self.added_arcs.push(added);
    }

    pub fn own_node_count(&self) -> usize {
        self.plain.nodes.len() - self.added_nodes.len()
    }

    pub fn own_arc_count(&self) -> usize {
        self.plain.arcs.len() - self.added_arcs.len()
    }

    /// `None` for one of the scenario's own.
    pub fn node(&self, index: usize) -> Option<Added> {
        self.added_nodes.get(index.checked_sub(self.own_node_count())?).copied()
    }

    pub fn arc(&self, index: usize) -> Option<Added> {
        self.added_arcs.get(index.checked_sub(self.own_arc_count())?).copied()
    }
}

fn spare_supply(scenario: &Scenario) -> i128 {
    let supplies = scenario.nodes.iter().filter(|_| scenario.surplus);
    supplies.map(|node| i128::from(node.supply.millionths())).sum()
}

/// Finds the faults that the plain network would hide, or would blame on what was added.
pub(super) fn check_variants(scenario: &Scenario) -> Result<()> {
    let index = IdIndex::new("nodes", "node", scenario.nodes.iter().map(|node| &node.id))?;
    let (terminals, mut seen) = (scenario.terminals(), HashMap::new());
    for (role, ids) in ["source", "sink"].into_iter().zip(&terminals) {
        for id in ids {
            index.find(id, || role)?;
            let cause = match seen.insert(id, role) {
                None => continue,
                Some(first) if first == role => "is listed twice",
                Some(_) => "cannot be both a source and a sink",
            };
            return Err(Error::at(role, format!("{} {cause}", quoted(id))));
        }
    }
    for (number, node) in scenario.nodes.iter().enumerate() {
        let refuse = |field, cause| Err(Error::at(format!("nodes[{number}].{field}"), cause));
        if node.capacity.is_some_and(|capacity| capacity < Amount::ZERO) {
            return refuse("capacity", "a capacity cannot be negative");
        }
        if !seen.is_empty() && !node.supply.is_zero() {
            return refuse("supply", super::problem::SUPPLIES_OR_TERMINALS);
        }
    }
    if spare_supply(scenario) > i64::MAX.into() {
        return Err(Error::limit_at(
            "surplus",
            format!("the spare supply is over {}", Amount::MAX),
        ));
    }
    super::problem::arc_ends(scenario, &index).map(drop)
}
