//! A network as a DIMACS file.

use std::fmt::Write;

use crate::{
    amount::Amount,
    error::{Error, Result},
    problems::network::Scenario,
};

/// The usual ending of the file that [`write`] makes.
pub fn extension(scenario: &Scenario) -> &'static str {
    if scenario.source.is_some() { "max" } else { "min" }
}

/// Nodes are numbered in their order; ids and positions are lost.
pub fn write(scenario: &Scenario) -> Result<String> {
    let problem = crate::problems::network::Problem::new(scenario)?;
    if problem.reduction.is_some() {
        return Err(Error::new(
            "DIMACS has no undirected arcs, node capacities, surplus, or second source or sink; DOT has",
        ));
    }
    let mut text = String::new();
    let mut line = |line: std::fmt::Arguments| writeln!(text, "{line}").expect("a string grows");
    for comment in scenario.title.iter().flat_map(|title| title.split(['\n', '\r'])) {
        line(format_args!("c {comment}"));
    }
    line(format_args!(
        "p {} {} {}",
        extension(scenario),
        scenario.nodes.len(),
        scenario.arcs.len()
    ));
    if let Some((source, sink)) = problem.terminals {
        line(format_args!("n {} s\nn {} t", source + 1, sink + 1));
    }
    for (index, node) in scenario.nodes.iter().enumerate() {
        let supply = whole(node.supply, || format!("nodes[{index}].supply"))?;
        if supply != 0 {
            line(format_args!("n {} {supply}", index + 1));
        }
    }
    for (index, arc) in scenario.arcs.iter().enumerate() {
        let place = |field: &str| format!("arcs[{index}].{field}");
        let unlimited =
            || Error::at(place("capacity"), "DIMACS has no unlimited arcs; give it one");
        let capacity = whole(arc.capacity.ok_or_else(unlimited)?, || place("capacity"))?;
        let (lower, cost) =
            (whole(arc.lower, || place("lower"))?, whole(arc.cost, || place("cost"))?);
        let (from, to) = problem.topology.arcs[index];
        let (from, to) = (from + 1, to + 1);
        match problem.terminals {
            None => line(format_args!("a {from} {to} {lower} {capacity} {cost}")),
            Some(_) if cost == 0 => line(format_args!("a {from} {to} {capacity}")),
            Some(_) => {
                let cause = "DIMACS has costs only with supplies, not with a source and a sink";
                return Err(Error::at(place("cost"), cause));
            }
        }
    }
    Ok(text)
}

fn whole(amount: Amount, place: impl FnOnce() -> String) -> Result<i64> {
    if amount.millionths() % Amount::SCALE != 0 {
        return Err(Error::at(place(), format!("DIMACS holds only whole numbers, not {amount}")));
    }
    Ok(amount.millionths() / Amount::SCALE)
}
