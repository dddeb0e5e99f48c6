//! Writing a network in Graphviz's DOT language, to be drawn or read back.

use std::{collections::HashSet, fmt::Write};

use crate::{amount::Amount, problems::network::Scenario};

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// Positions and the description are not kept.
pub fn write(scenario: &Scenario) -> String {
    let name = scenario.title.as_deref().unwrap_or("network");
    let mut text = format!("digraph {} {{\n  rankdir=LR;\n", quoted(name));
    if scenario.surplus {
        text += "  surplus=true;\n";
    }
    let mut statement = |subject: String, attributes: &[(&str, Option<String>)]| {
        let given = attributes
            .iter()
            .filter_map(|(name, value)| Some(format!("{name}={}", quoted(value.as_ref()?))));
        let list = given.collect::<Vec<_>>().join(", ");
        let list = if list.is_empty() { list } else { format!(" [{list}]") };
        writeln!(text, "  {subject}{list};").expect("a string grows");
    };
    let limit = |limit: Option<_>| limit.map_or("unlimited".into(), |it: Amount| it.to_string());

    // An amount that one node or arc has is written for all, so that none takes a default.
    let terminals = scenario.terminals().map(HashSet::<_>::from_iter);
    let has_limits = scenario.nodes.iter().any(|node| node.capacity.is_some());
    for node in &scenario.nodes {
        let role =
            ["source", "sink"].into_iter().zip(&terminals).find(|(_, ids)| ids.contains(&node.id));
        let supply = (!node.supply.is_zero()).then(|| node.supply.to_string());
        let attributes = [
            ("role", role.map(|(role, _)| role.into())),
            ("peripheries", role.map(|_| "2".into())),
            ("supply", supply),
            ("capacity", has_limits.then(|| limit(node.capacity))),
        ];
        statement(quoted(&node.id), &attributes);
    }
    let has_costs = scenario.arcs.iter().any(|arc| !arc.cost.is_zero());
    let has_bounds = scenario.arcs.iter().any(|arc| !arc.lower.is_zero());
    for arc in &scenario.arcs {
        let shown = arc.capacity.map_or("∞".into(), |it| it.to_string());
        let attributes = [
            ("capacity", Some(limit(arc.capacity))),
            ("cost", has_costs.then(|| arc.cost.to_string())),
            ("lower", has_bounds.then(|| arc.lower.to_string())),
            ("dir", arc.undirected.then(|| "none".into())),
            ("label", Some(if has_costs { format!("{shown}, ${}", arc.cost) } else { shown })),
        ];
        statement(format!("{} -> {}", quoted(&arc.from), quoted(&arc.to)), &attributes);
    }
    text + "}\n"
}
