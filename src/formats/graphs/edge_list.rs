//! Graphs as Python prints them: networkx's edge lists, and lists of lists.

use super::Graph;
use crate::{
    error::{Error, Result},
    formats::tables::{Table, parse_sheet},
    wording::quoted,
};

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..)
        .zip(text.split_terminator(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Whether it starts like `s a {'capacity': 3}`.
pub fn has_dictionaries(text: &str) -> bool {
    lines(text)
        .next()
        .and_then(|(_, line)| split(line))
        .is_some_and(|(_, it)| it.is_empty() || it.contains(':'))
}

/// An edge's ends, and what is inside its braces.
fn split(line: &str) -> Option<([&str; 2], &str)> {
    let (ends, attributes) = line.strip_suffix('}')?.split_once('{')?;
    let mut ends = ends.split([' ', '\t', ',']).filter(|it| !it.is_empty());
    let pair = [ends.next()?, ends.next()?];
    ends.next().is_none().then_some((pair, attributes))
}

pub fn with_dictionaries(text: &str) -> Result<Graph> {
    let mut graph = Graph::default();
    for (number, line) in lines(text) {
        let mut add = || {
            let refusal = || {
                Error::new(format!(
                    "expected an edge such as s a {{'capacity': 3}}, not {}",
                    quoted(line)
                ))
            };
            let ([from, to], attributes) = split(line).ok_or_else(refusal)?;
            let ends = [graph.node(from, number)?, graph.node(to, number)?];
            let edge = graph.edge(ends, true, number)?;
            for entry in outside_brackets(attributes).filter(|entry| !entry.trim().is_empty()) {
                let (name, value) = entry.split_once(':').ok_or_else(refusal)?;
                // NumPy 2 prints 3 as np.int64(3).
                let number = value
                    .trim()
                    .strip_prefix("np.")
                    .and_then(|it| it.strip_suffix(')')?.split_once('('));
                graph.edges.set(
                    edge,
                    unquoted(name),
                    unquoted(number.map_or(value, |(_, it)| it)),
                )?;
            }
            Ok::<_, Error>(())
        };
        add().map_err(|cause| Error::at(format!("line {number}"), cause))?;
    }
    graph.warnings.push(
        "an edge list does not say whether it is directed, so each edge was read as one-way".into(),
    );
    Ok(graph)
}

fn unquoted(text: &str) -> &str {
    text.trim().trim_matches(['\'', '"'])
}

/// Splits at the commas that are in no brackets or quotes.
fn outside_brackets(text: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut quote) = (0_i64, None);
    text.split(move |letter| {
        match (quote, letter) {
            (None, '\'' | '"') => quote = Some(letter),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ if quote == Some(letter) => quote = None,
            _ => {}
        }
        letter == ',' && depth == 0 && quote.is_none()
    })
}

/// A matrix or a list of edges such as `graph = [[0, 3], [0, 0]]`, if that is what the text is.
pub fn nested_lists(name: &str, text: &str) -> Result<Option<Table>> {
    let text = text.trim().trim_end_matches(';');
    let is_name =
        |it: &str| it.chars().all(|letter| letter.is_alphanumeric() || " _[]".contains(letter));
    let list = text
        .split_once('=')
        .filter(|(name, _)| is_name(name))
        .map_or(text, |(_, list)| list.trim());
    let inside = list.strip_prefix(['[', '{']).and_then(|it| it.strip_suffix([']', '}']));
    let Some(inside) =
        inside.filter(|it| it.trim_start().starts_with(['[', '(', '{']) && !it.contains(':'))
    else {
        return Ok(None);
    };
    let mut csv = String::new();
    for (number, row) in
        (1..).zip(outside_brackets(inside).map(str::trim).filter(|it| !it.is_empty()))
    {
        let cells =
            row.strip_prefix(['[', '(', '{']).and_then(|it| it.strip_suffix([']', ')', '}']));
        let cells = cells.filter(|it| !it.contains([']', ')']));
        let cells = cells.ok_or_else(|| {
            Error::at(
                format!("row {number}"),
                "it should be a list of names and numbers, with commas between",
            )
        })?;
        let cells: Vec<_> = outside_brackets(cells)
            .map(|it| format!("\"{}\"", unquoted(it).replace('"', "\"\"")))
            .collect();
        csv += &(cells.join(",") + "\n");
    }
    let mut table = parse_sheet("", &csv)?;
    table.name = name.into();
    Ok(Some(table))
}
