//! Checks a network's outcome and its proof against the scenario alone. Sums are in millionths.
//!
//! With variants, the flow is checked as the scenario has it, and the proof on the plain network.

use std::collections::{HashMap, HashSet};

use super::{
    Arc, Blame, Reduction, Scenario,
    answer::{Answer, Flow, NamedCulprit},
};
use crate::{
    amount::{Amount, Total},
    kind::{Outcome, Status, ensure},
};

type Checked = Result<(), String>;

fn wide(amount: Amount) -> i128 {
    amount.millionths().into()
}

pub(super) fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Checked {
    let plain = &Reduction::plain(scenario);
    match &outcome.answer {
        Some(Answer::Flow(answer)) => {
            let proven = match &answer.plain {
                Some(proven) => check_flow(plain, proven).map(|()| &**proven)?,
                None => answer,
            };
            ensure(
                (proven.value, proven.cost) == (answer.value, answer.cost),
                "the totals differ",
            )?;
            check_flow(scenario, answer)?;
            check_cut(plain, proven)?;
            check_prices(plain, proven, outcome.status)
        }
        Some(Answer::None { culprit }) => {
            ensure(outcome.reason.is_some(), "no reason is given")?;
            check_culprit(plain, culprit.plain.as_deref().unwrap_or(culprit), outcome.status)
        }
        None => Err("there is neither a flow nor a culprit".into()),
    }
}

fn check_flow(scenario: &Scenario, answer: &Flow) -> Checked {
    ensure(answer.flows.len() == scenario.arcs.len(), "not one flow an arc")?;
    // By node, what leaves it and what enters it.
    let (mut traffic, mut cost) = (HashMap::<&String, [i128; 2]>::new(), 0);
    for (arc, flow) in scenario.arcs.iter().zip(&answer.flows) {
        let (ends, flow) = match flow.millionths() {
            flow @ ..0 if arc.undirected => ([&arc.to, &arc.from], -flow),
            flow => ([&arc.from, &arc.to], flow),
        };
        let fits = flow >= wide(arc.lower) && arc.capacity.is_none_or(|it| flow <= wide(it));
        ensure(fits, "a flow is outside its arc's bounds")?;
        (0..2).for_each(|end| traffic.entry(ends[end]).or_default()[end] += flow);
        cost += wide(arc.cost) * flow;
    }
    let stated = answer.cost.unwrap_or_default();
    ensure(stated == Total::from_trillionths(cost), "the cost is not that of the flows")?;

    let [sources, sinks] = scenario.terminals().map(HashSet::<_>::from_iter);
    let mut value = 0;
    for node in &scenario.nodes {
        let [out, into] = traffic.get(&node.id).copied().unwrap_or_default();
        ensure(node.capacity.is_none_or(|it| out.max(into) <= wide(it)), "a node is overfull")?;
        let (sent, supply) = (out - into, wide(node.supply));
        let is_conserved = match () {
            _ if sources.contains(&node.id) => sent >= 0,
            _ if sinks.contains(&node.id) => sent <= 0,
            _ if scenario.surplus && supply > 0 => (0..=supply).contains(&sent),
            _ => sent == supply,
        };
        ensure(is_conserved, "flow is not conserved")?;
        value += if sources.contains(&node.id) { sent } else { 0 };
    }
    let value = (!sources.is_empty()).then(|| Total::from_millionths(value));
    ensure(answer.value == value, "the value is not that of the flows")
}

fn check_cut(scenario: &Scenario, answer: &Flow) -> Checked {
    let (Some(source), Some(sink)) = (&scenario.source, &scenario.sink) else { return Ok(()) };
    let side: HashSet<&String> = answer.cut.iter().flatten().collect();
    ensure(side.contains(source) && !side.contains(sink), "the cut does not part source and sink")?;
    let capacity = capacity_out(scenario, &side).map(Total::from_millionths);
    ensure(capacity == answer.value, "the cut's capacity is not the flow's value")
}

/// `None` if it is unlimited.
fn capacity_out(scenario: &Scenario, side: &HashSet<&String>) -> Option<i128> {
    let leaves = |arc: &&Arc| side.contains(&arc.from) && !side.contains(&arc.to);
    scenario.arcs.iter().filter(leaves).map(|arc| arc.capacity.map(wide)).sum()
}

fn check_prices(scenario: &Scenario, answer: &Flow, status: Status) -> Checked {
    if answer.costs_ignored {
        return ensure(status == Status::Feasible, "a flow that ignores costs claims too much");
    }
    ensure(status == Status::Optimal, "a proven flow is not called optimal")?;
    let prices = answer.prices.iter().flat_map(|prices| &prices.0);
    let prices: HashMap<&String, i128> = prices.map(|(id, it)| (id, it.millionths())).collect();
    let price = |id| prices.get(id).copied().unwrap_or(0);
    scenario.arcs.iter().zip(&answer.flows).try_for_each(|(arc, flow)| {
        let flow = flow.millionths();
        let reduced_cost = wide(arc.cost) + price(&arc.from) - price(&arc.to);
        ensure(reduced_cost <= 0 || flow == wide(arc.lower), "an arc is used at a loss")?;
        ensure(reduced_cost >= 0 || Some(flow) == arc.capacity.map(wide), "a gain is left unused")
    })
}

fn check_culprit(scenario: &Scenario, culprit: &NamedCulprit, status: Status) -> Checked {
    let set: HashSet<&String> = culprit.nodes.iter().collect();
    let (expected, holds) = match culprit.kind {
        Blame::Imbalance => {
            let total: i128 = scenario.nodes.iter().map(|node| wide(node.supply)).sum();
            (Status::Infeasible, total != 0)
        }
        Blame::Set => {
            let inside = scenario.nodes.iter().filter(|node| set.contains(&node.id));
            let enters = |arc: &&Arc| !set.contains(&arc.from) && set.contains(&arc.to);
            let forced_in = scenario.arcs.iter().filter(enters).map(|arc| arc.lower);
            let must_leave: i128 = inside.map(|node| node.supply).chain(forced_in).map(wide).sum();
            (Status::Infeasible, capacity_out(scenario, &set).is_some_and(|it| it < must_leave))
        }
        Blame::Path => {
            let (start, end, _) = unlimited_walk(scenario, culprit)?;
            let ends = (scenario.source.as_ref(), scenario.sink.as_ref());
            (Status::Unbounded, ends == (Some(start), Some(end)))
        }
        Blame::Cycle => {
            let (start, end, cost) = unlimited_walk(scenario, culprit)?;
            (Status::Unbounded, start == end && cost < 0)
        }
    };
    ensure(holds, "the culprit is not to blame")?;
    ensure(status == expected, "the status does not fit the culprit")
}

/// Where the culprit's arcs start and end, and what they cost.
fn unlimited_walk<'a>(
    scenario: &'a Scenario,
    culprit: &NamedCulprit,
) -> Result<(&'a String, &'a String, i128), String> {
    let arcs = culprit.arcs.iter().map(|&arc| scenario.arcs.get(arc as usize));
    let arcs: Vec<&Arc> = arcs.collect::<Option<_>>().ok_or("an arc to blame does not exist")?;
    ensure(arcs.iter().all(|arc| arc.capacity.is_none()), "an arc to blame has a capacity")?;
    ensure(arcs.windows(2).all(|pair| pair[0].to == pair[1].from), "the arcs do not join up")?;
    let (first, last) = arcs.first().zip(arcs.last()).ok_or("there is no arc to blame")?;
    Ok((&first.from, &last.to, arcs.iter().map(|arc| wide(arc.cost)).sum()))
}
