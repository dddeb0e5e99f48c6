//! A file in a book's [notation](crate::formats::notation).

use std::collections::HashMap;

use super::Graph;
use crate::{
    error::{Error, Result},
    formats::{
        notation::{Notation, Statement, name_key},
        tables::looks_like_a_number,
    },
    wording::quoted,
};

/// How far into a file its first statement is looked for.
const MOST_LINES_TRIED: usize = 200;
const MOST_TITLE_LINES: usize = 6;
const LONGEST_LINE: usize = 10_000;

fn statements_by(notation: &mut Notation, line: &str) -> Result<Vec<Statement>> {
    match line.len() {
        0..LONGEST_LINE => notation.statements(line),
        _ => Err(Error::new("it is too long; put each arc on a line of its own")),
    }
}

/// Of a line with no heading above it.
fn statements(line: &str) -> Result<Vec<Statement>> {
    statements_by(&mut Notation::default(), line)
}

/// Whether a line is like `b(1) = 4`, which no table has.
pub fn has_supply_function(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("b(") && line.contains('='))
}

/// One that is alone in its cell is a table's direction.
fn has_arrow(line: &str) -> bool {
    let mut cells =
        line.split([',', ';', '\t', '|']).filter(|it| it.contains(char::is_alphanumeric));
    cells.any(|cell| ["->", "→", "\\to "].iter().any(|it| cell.contains(it)))
}

fn is_amount(text: &str) -> bool {
    looks_like_a_number(text) || ["inf", "∞"].contains(&text)
}

/// A line of words, which states no arc and seems not to be meant to.
fn is_title(line: &str) -> bool {
    let is_wordy = |it: &Statement| match it {
        Statement::Arc { capacity, .. } => capacity.as_ref().is_some_and(|it| !is_amount(it)),
        _ => false,
    };
    line.len() < LONGEST_LINE
        && (line.contains(char::is_alphabetic) || !line.contains(char::is_numeric))
        && !has_arrow(line)
        && !line.contains(['\t', '&', '|', '\\'])
        && statements(line).map_or(true, |it| it.iter().any(is_wordy))
}

/// How many lines may hold a title or a question, above arcs that have arrows or are like `c(s,a) = 16` or `s: a 16`.
fn title_lines(text: &str) -> usize {
    let lists_arcs = |line: &str| {
        line.split_once(": ").is_some_and(|it| !it.0.contains(' '))
            && !is_title(line)
            && statements(line).is_ok_and(|it| matches!(it[..], [Statement::Arc { .. }, ..]))
    };
    let first_arc = text
        .lines()
        .take(MOST_TITLE_LINES + 1)
        .position(|it| has_arrow(it) || it.starts_with("c(") || lists_arcs(it));
    let is_arc = |it: &Statement| matches!(it, Statement::Arc { .. });
    let is_words =
        |line: &str| is_title(line) || statements(line).is_ok_and(|it| !it.iter().any(is_arc));
    first_arc.filter(|&count| text.lines().take(count).all(is_words)).unwrap_or(0)
}

/// Whether it starts with an arc or a supply, and has something that a plain table lacks; or is mostly arrows.
pub fn is_written(text: &str) -> bool {
    let title = title_lines(text);
    let lines = || text.lines().skip(title).take(MOST_LINES_TRIED).map(str::trim);
    if 2 * lines().filter(|it| has_arrow(it)).count() > lines().filter(|it| !it.is_empty()).count()
    {
        return true;
    }
    let mut stated = lines().filter_map(|line| {
        statements(line).map(|it| it.into_iter().next().map(|first| (line, first))).transpose()
    });
    let Some(Ok((line, first))) = stated.next() else { return false };
    let is_marked = || {
        let has_flow =
            line.rsplit_once('/').is_some_and(|it| it.0.trim_end().ends_with(char::is_numeric));
        let is_keyword = |line: &str| {
            let first = line.split(['(', ' ']).next().unwrap_or(line);
            ["supply", "demand", "source", "sink", "b"].contains(&first)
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
    let title = title_lines(text);
    if text.lines().skip(title).any(|line| line.contains(" - ")) {
        graph.warnings.push("a dash was read as an arc one way; for both ways, write <->".into());
    }
    for (number, line) in (1..).zip(text.lines()) {
        if number <= title && is_title(line) {
            graph.warnings.push(format!(
                "line {number} was taken for a title, and ignored: {}",
                quoted(line)
            ));
            continue;
        }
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
        let added =
            statements_by(&mut notation, line).and_then(|all| all.into_iter().try_for_each(add));
        added.map_err(|cause| Error::at(format!("line {number}"), cause))?;
    }
    if has_both && notation.columns.is_empty() {
        graph.warnings.push("an arc's numbers were read as its capacity, and then its cost".into());
    }
    Ok(graph)
}
