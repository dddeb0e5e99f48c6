//! A file in a book's [notation](crate::formats::notation).

use std::collections::HashMap;

use super::Graph;
use crate::{
    error::{Error, Result},
    formats::{
        notation::{Notation, Statement, name_key},
        tables::looks_like_a_number,
    },
};

/// How far into a file its first statement is looked for.
const MOST_LINES_TRIED: usize = 200;
const LONGEST_LINE: usize = 10_000;

fn statements(line: &str) -> Result<Vec<Statement>> {
    Notation::default().statements(line)
}

/// Whether a line is like `b(1) = 4`, which no table has.
pub fn has_supply_function(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("b(") && line.contains('='))
}

/// Whether it starts with an arc or a supply, and has something that a plain table lacks.
pub fn is_written(text: &str) -> bool {
    let lines = || text.lines().take(MOST_LINES_TRIED).map(str::trim);
    let mut stated = lines().filter_map(|line| match line.len() {
        0..LONGEST_LINE => {
            statements(line).map(|it| it.into_iter().next().map(|first| (line, first))).transpose()
        }
        _ => Some(Err(Error::new("too long"))),
    });
    let Some(Ok((line, first))) = stated.next() else { return false };
    let is_amount = |it: &str| looks_like_a_number(it) || ["inf", "∞"].contains(&it);
    let is_marked = || {
        let has_flow =
            line.rsplit_once('/').is_some_and(|it| it.0.trim_end().ends_with(char::is_numeric));
        let is_keyword = |line: &str| {
            let first = line.split(['(', ' ']).next().unwrap_or(line);
            line.len() < LONGEST_LINE
                && ["supply", "demand", "source", "sink", "b"].contains(&first)
                && statements(line)
                    .is_ok_and(|it| it.iter().any(|it| !matches!(it, Statement::Arc { .. })))
        };
        has_flow
            || ["->", "<-", "→", "↔", " to ", " - ", " -- ", "\\", "(", ": ", " $"]
                .iter()
                .any(|it| line.contains(it))
            || lines().any(|it| is_keyword(it) || it.contains("->") || it.contains('→'))
    };
    match first {
        Statement::Arc { capacity, cost, .. } => {
            capacity.or(cost).is_some_and(|it| is_amount(&it)) && is_marked()
        }
        Statement::Supply { amount, .. } => is_amount(&amount),
        // "source, target" heads a table.
        Statement::Source(_) | Statement::Sink(_) => {
            matches!(stated.next(), Some(Ok((_, Statement::Source(_) | Statement::Sink(_)))))
        }
    }
}

pub fn read(text: &str) -> Result<Graph> {
    let (mut graph, mut names, mut has_both) = (Graph::default(), HashMap::new(), false);
    let mut notation = Notation::default();
    for (number, line) in (1..).zip(text.lines()) {
        let mut node = |graph: &mut Graph, name: String| {
            graph.node(names.entry(name_key(&name)).or_insert(name), number)
        };
        let add = |statement| {
            let (name, attribute, value) = match statement {
                Statement::Arc { ends: [from, to], capacity, cost, is_undirected } => {
                    let ends = [node(&mut graph, from)?, node(&mut graph, to)?];
                    let edge = graph.edge(ends, !is_undirected, number)?;
                    has_both |=
                        capacity.is_some() && cost.is_some() && !line.contains(['$', '€', '£']);
                    graph.edges.set(edge, "capacity", capacity.as_deref().unwrap_or("inf"))?;
                    return cost.map_or(Ok(()), |cost| graph.edges.set(edge, "cost", &cost));
                }
                Statement::Supply { node, amount } => (node, "supply", amount),
                Statement::Source(node) => (node, "role", "source".into()),
                Statement::Sink(node) => (node, "role", "sink".into()),
            };
            let position = node(&mut graph, name)?;
            graph.nodes.set(position, attribute, &value)
        };
        let added = match line.len() {
            0..LONGEST_LINE => {
                notation.statements(line).and_then(|all| all.into_iter().try_for_each(add))
            }
            _ => Err(Error::new("it is too long; put each arc on a line of its own")),
        };
        added.map_err(|cause| Error::at(format!("line {number}"), cause))?;
    }
    if has_both && !notation.is_cost_first {
        graph.warnings.push("an arc's numbers were read as its capacity, and then its cost".into());
    }
    Ok(graph)
}
