//! Checks a racks result and its proof against the scenario alone.
//!
//! The proof is a price for each node: none is negative, only full nodes have one, and with prices
//! added no request would swap what it has for anything else. That is linear programming's
//! condition for an optimum.

use std::collections::HashMap;

use super::{Request, Scenario, answer::Answer};
use crate::kind::{Outcome, Status, ensure};

/// Unplaced copies, late copies and time, compared in that order.
type Value = [i128; 3];
const NOWHERE: Value = [1, 0, 0];

struct Cluster<'a> {
    scenario: &'a Scenario,
    nodes: HashMap<&'a str, usize>,
    rack_of: Vec<usize>,
    /// By rack, its neighbours and the links' times. The last entry joins the topmost racks.
    links: Vec<Vec<(usize, i128)>>,
}

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
    let answer = outcome.answer.as_ref().ok_or("there is no placement")?;
    let cluster = Cluster::new(scenario);
    let ids = answer.placement.0.iter().map(|(id, _)| id);
    ensure(
        ids.eq(scenario.requests.iter().map(|it| &it.id)),
        "the requests are not the scenario's",
    )?;
    let is_short = matches!(outcome.status, Status::Infeasible | Status::Incomplete);
    ensure(is_short == (answer.unplaced > 0), "the status is wrong")?;
    let claims_proof = matches!(outcome.status, Status::Optimal | Status::Infeasible);
    ensure(!claims_proof || answer.prices.is_some(), "there is no proof")?;

    let mut prices = vec![[0; 3]; scenario.nodes.len()];
    for (id, price) in answer.prices.iter().flat_map(|prices| &prices.0) {
        let time = price.cost_ms.millionths().into();
        prices[cluster.node(id)?] = [price.unplaced.into(), price.violations.into(), time];
    }
    let by_rack = cluster.cheapest_first(&prices);

    let mut rows: Vec<_> = scenario.requests.iter().zip(&answer.placement.0).collect();
    rows.sort_by_cached_key(|(request, _)| cluster.home(request));
    let (mut used, mut total) = (vec![0; scenario.nodes.len()], [0; 3]);
    let (mut last_home, mut distances) = (None, Vec::new());
    for (request, (_, ids)) in rows {
        let home = cluster.home(request);
        if last_home.replace(home) != Some(home) {
            distances = cluster.distances(home);
        }
        let value = |node| cluster.value(request, node, &distances);
        let held = ids.iter().map(|id| cluster.node(id)).collect::<Result<Vec<_>, _>>()?;
        let missing =
            (scenario.replicas as usize).checked_sub(held.len()).ok_or("too many copies")?;
        total[0] += missing as i128;
        for (index, &node) in held.iter().enumerate() {
            ensure(!held[..index].contains(&node), "two copies of a block share a node")?;
            ensure(cluster.rack_of[node] != home, "a copy is in its own rack")?;
            used[node] += 1;
            total = sum(total, value(node));
        }

        let priced = |node| sum(value(node), prices[node]);
        let dearest = held.iter().map(|&node| priced(node)).chain((missing > 0).then_some(NOWHERE));
        let Some(dearest) = dearest.max().filter(|_| answer.prices.is_some()) else { continue };
        // Without a time of its own, a node costs at least the way there, its disk and its price.
        let rivals = by_rack.iter().zip(&distances).flat_map(|(nodes, &distance)| {
            nodes
                .iter()
                .take_while(move |&&(value, _)| sum(value, [0, 0, distance]) < dearest)
                .map(|&(_, node)| node)
        });
        let mut rivals = rivals.chain(request.times_ms.keys().map(|id| cluster.nodes[id.as_str()]));
        let is_better = |node: usize| {
            let is_allowed = cluster.rack_of[node] != home && scenario.nodes[node].space > 0;
            is_allowed && !held.contains(&node) && priced(node) < dearest
        };
        ensure(
            dearest <= NOWHERE && !rivals.any(is_better),
            "the prices allow a better placement",
        )?;
    }

    for ((node, used), price) in scenario.nodes.iter().zip(used).zip(prices) {
        ensure(used <= node.space, "a node is overfull")?;
        ensure(
            price == [0; 3] || (price > [0; 3] && used == node.space),
            "a price is not justified",
        )?;
    }
    let claimed =
        [answer.unplaced as i128, answer.violations as i128, answer.cost_ms.millionths().into()];
    ensure(total == claimed, "the totals are not the placement's")
}

fn sum(a: Value, b: Value) -> Value {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

impl<'a> Cluster<'a> {
    fn new(scenario: &'a Scenario) -> Self {
        let racks: HashMap<_, _> =
            scenario.racks.iter().map(|it| it.id.as_str()).zip(0..).collect();
        let mut links = vec![Vec::new(); racks.len() + 1];
        for (index, rack) in scenario.racks.iter().enumerate() {
            let (above, time) = match &rack.parent {
                Some(parent) => (racks[parent.as_str()], rack.link_ms.millionths().into()),
                None => (racks.len(), 0),
            };
            links[index].push((above, time));
            links[above].push((index, time));
        }
        let nodes = scenario.nodes.iter().map(|it| it.id.as_str()).zip(0..).collect();
        let rack_of = scenario.nodes.iter().map(|it| racks[it.rack.as_str()]).collect();
        Self { scenario, nodes, rack_of, links }
    }

    fn node(&self, id: &str) -> Result<usize, &'static str> {
        self.nodes.get(id).copied().ok_or("a node is not the scenario's")
    }

    fn home(&self, request: &Request) -> usize {
        self.rack_of[self.nodes[request.node.as_str()]]
    }

    fn distances(&self, home: usize) -> Vec<i128> {
        let mut distances = vec![0; self.links.len()];
        let mut pending = vec![(home, home)];
        while let Some((rack, previous)) = pending.pop() {
            for &(next, time) in self.links[rack].iter().filter(|&&(next, _)| next != previous) {
                distances[next] = distances[rack] + time;
                pending.push((next, rack));
            }
        }
        distances
    }

    fn value(&self, request: &Request, index: usize, distances: &[i128]) -> Value {
        let node = &self.scenario.nodes[index];
        let time = match request.times_ms.get(&node.id) {
            Some(time) => time.millionths().into(),
            None => i128::from(node.disk_ms.millionths()) + distances[self.rack_of[index]],
        };
        [0, (time > request.deadline_ms.millionths().into()).into(), time]
    }

    /// By rack, its nodes with space, in order of disk time plus price.
    fn cheapest_first(&self, prices: &[Value]) -> Vec<Vec<(Value, usize)>> {
        let mut by_rack = vec![Vec::new(); self.scenario.racks.len()];
        for (index, node) in
            self.scenario.nodes.iter().enumerate().filter(|(_, node)| node.space > 0)
        {
            let least = sum(prices[index], [0, 0, node.disk_ms.millionths().into()]);
            by_rack[self.rack_of[index]].push((least, index));
        }
        by_rack.iter_mut().for_each(|nodes| nodes.sort_unstable());
        by_rack
    }
}
