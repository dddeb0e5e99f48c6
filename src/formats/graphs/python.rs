//! Graphs as programs have them: lists and dictionaries, in Python or the like.

use std::collections::HashSet;

use super::{Graph, program};
use crate::{
    error::{Error, Result},
    formats::tables::{Table, parse_cells},
    limits::MOST_ENTRIES,
    wording::quoted,
};

const ONE_WAY: &str = "it does not say whether it is directed, so each edge was read as one-way";
/// JSON with one of these is for other readers.
const SCENARIO_FIELDS: [&str; 5] = ["kind", "arcs", "nodes", "edges", "links"];

/// `None` if the text is none of these, nor a [`program`].
pub fn read(name: &str, text: &str) -> Result<Option<Vec<Table>>> {
    let (value, has_more) = literal(text);
    let mut tables = if lines(text).next().is_some_and(|(_, line)| edge_line(line).is_some()) {
        edge_list(text)?.into_tables(name)?
    } else if program::is_program(text) {
        return program::read(text)?.into_tables(name).map(Some);
    } else if let Some(graph) = dictionary(value) {
        graph?.into_tables(name)?
    } else if value.strip_prefix('{').is_some_and(|it| it.trim_start().starts_with('\'')) {
        return Err(Error::new(
            "a dictionary is read if it is a graph, such as {'s': {'a': 3}, 'a': {'t': 2}}",
        ));
    } else {
        let Some(table) = nested_lists(name, value)? else { return Ok(None) };
        vec![table]
    };
    if has_more {
        tables[0].warn("only its first statement was read");
    }
    Ok(Some(tables))
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(text.lines().map(str::trim));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Without the name that it is given or the comments above it, and whether code follows.
fn literal(text: &str) -> (&str, bool) {
    let text = below_comments(text.trim().trim_end_matches(';'));
    let start = text.find(|it: char| !it.is_alphanumeric() && !" _[]".contains(it));
    let Some(value) = start.and_then(|at| text[at..].strip_prefix('=')) else {
        return (text, false);
    };
    let mut statements = split(value, '\n');
    (statements.next().unwrap_or_default().trim_end_matches(';'), statements.next().is_some())
}

pub(super) fn unquoted(text: &str) -> &str {
    // NumPy 2 prints 3 as np.int64(3), and Python has no plain word for infinity.
    let text = text.trim();
    let wrapped = text.strip_prefix("np.").or(text.strip_prefix("float"));
    let inner = wrapped.and_then(|it| it.strip_suffix(')')?.split_once('('));
    inner.map_or(text, |it| it.1).trim_start_matches("math.").trim_matches(['\'', '"'])
}

/// Splits at each `separator` that is in no brackets, quotes or comment.
pub(super) fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut quote) = (0_i64, None);
    let parts = text.split(move |letter| {
        match (quote, letter) {
            (None, '\'' | '"') => quote = Some(letter),
            (None, '#') => quote = Some('\n'),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ if quote == Some(letter) => quote = None,
            _ => {}
        }
        letter == separator && depth == -i64::from(separator == ')') && quote.is_none()
    });
    parts.map(without_comments).filter(|it| !it.is_empty())
}

fn below_comments(text: &str) -> &str {
    let mut text = text.trim_start();
    while text.starts_with('#') {
        text = text.split_once('\n').map_or("", |it| it.1.trim_start());
    }
    text
}

fn without_comments(text: &str) -> &str {
    let text = below_comments(text).trim_end();
    match text.rsplit_once('#') {
        Some((code, remark)) if !remark.contains(['\'', '"', '\n', '}', ']', ')']) => code.trim(),
        _ => text,
    }
}

/// Of a list, a tuple or a dictionary.
pub(super) fn items(text: &str) -> Option<impl Iterator<Item = &str>> {
    Some(split(text.strip_prefix(['[', '(', '{'])?.strip_suffix([']', ')', '}'])?, ','))
}

fn entry(text: &str) -> Option<[&str; 2]> {
    let mut parts = split(text, ':');
    Some([parts.next()?, parts.next()?]).filter(|_| parts.next().is_none())
}

/// Each attribute's name and value, from `3`, `capacity=3`, `(3, 2)` or `{'capacity': 3}`.
pub(super) fn attributes<'a>(values: &[&'a str]) -> Result<Vec<[&'a str; 2]>> {
    let (mut found, mut unnamed) = (Vec::new(), ["capacity", "cost"].into_iter());
    for value in values.iter().flat_map(|&it| items(it).map_or(vec![it], Iterator::collect)) {
        let named = entry(value).or(value.split_once('=').map(Into::into));
        let pair = named.or_else(|| Some([unnamed.next()?, value])).ok_or_else(|| {
            Error::new(format!("{} follows a capacity and a cost", quoted(value)))
        })?;
        found.push(pair.map(unquoted));
    }
    Ok(found)
}

/// `parts` are its ends, and then its attributes.
pub(super) fn add_edge(
    graph: &mut Graph,
    parts: &[&str],
    is_directed: bool,
    line: usize,
) -> Result<()> {
    let [from, to, values @ ..] = parts else {
        return Err(Error::new("an edge needs two ends"));
    };
    let ends = [graph.node(unquoted(from), line)?, graph.node(unquoted(to), line)?];
    let (edge, found) = (graph.edge(ends, is_directed, line)?, attributes(values)?);
    let is_named = values.iter().any(|it| it.contains([':', '=']));
    if found.len() > 1 && !is_named && graph.links.len() == 1 {
        graph
            .warnings
            .push("an edge's numbers were read as its capacity, and then its cost".into());
    }
    found.into_iter().try_for_each(|[name, value]| graph.edges.set(edge, name, value))
}

pub(super) fn at(noun: &str, number: usize) -> impl Fn(Error) -> Error {
    move |cause| Error::at(format!("{noun} {number}"), cause)
}

/// The ends and the attributes of a line of networkx's edge list.
fn edge_line(line: &str) -> Option<[&str; 3]> {
    let (ends, attributes) = line.split_at(line.find('{').filter(|_| line.ends_with('}'))?);
    let mut ends = ends.split([' ', '\t', ',']).filter(|it| !it.is_empty());
    let parts = [ends.next()?, ends.next().filter(|it| *it != "=")?, attributes];
    let is_dictionary = items(attributes)?.all(|it| entry(it).is_some());
    (ends.next().is_none() && is_dictionary).then_some(parts)
}

fn edge_list(text: &str) -> Result<Graph> {
    let mut graph = Graph { warnings: vec![ONE_WAY.into()], ..Graph::default() };
    for (number, line) in lines(text) {
        let refusal = || {
            let line = quoted(line);
            Error::new(format!("expected an edge such as s a {{'capacity': 3}}, not {line}"))
        };
        let parts = edge_line(line).ok_or_else(refusal);
        parts.and_then(|it| add_edge(&mut graph, &it, true, number)).map_err(at("line", number))?;
    }
    Ok(graph)
}

/// From `{'s': {'a': 3}}`, `{'s': [('a', 3)]}`, `{('s', 'a'): 3}` or `[('s', 'a', {'capacity': 3})]`.
fn dictionary(text: &str) -> Option<Result<Graph>> {
    let mut edges: Vec<Vec<&str>> = Vec::new();
    let (mut keys, mut has_pairs) = (HashSet::new(), false);
    for item in items(text)? {
        match entry(item) {
            Some([key, value]) if key.starts_with('(') => {
                edges.push(items(key)?.chain([value]).collect())
            }
            Some([key, _]) if SCENARIO_FIELDS.contains(&unquoted(key)) => return None,
            Some([key, value]) => {
                keys.insert(unquoted(key));
                for next in items(value)?.take(MOST_ENTRIES + 1) {
                    let parts = match entry(next) {
                        _ if next.starts_with('{') => return None,
                        Some(pair) => pair.into(),
                        None => items(next).map_or(vec![next], Iterator::collect),
                    };
                    edges.push([key].into_iter().chain(parts).collect());
                }
            }
            None if item.starts_with(['(', '[']) && item.contains('{') => {
                edges.push(items(item)?.collect())
            }
            None => return None,
        }
        has_pairs |= item.starts_with(['(', '[']);
        if edges.len() > MOST_ENTRIES {
            break;
        }
    }
    // In {"d1": {"latency": 3}, "d2": {"latency": 5}}, nothing leads on from one key to another.
    let leads_on = |edge: &Vec<&str>| edge.get(1).is_some_and(|to| keys.contains(unquoted(to)));
    if !has_pairs && !edges.iter().any(leads_on) {
        return None;
    }
    let mut graph = Graph { is_numbered: true, warnings: vec![ONE_WAY.into()], ..Graph::default() };
    let add = |(number, edge): (usize, Vec<&str>)| {
        add_edge(&mut graph, &edge, true, number).map_err(at("edge", number))
    };
    Some((1..).zip(edges).try_for_each(add).map(|()| graph))
}

/// A matrix or a list of edges such as `[[0, 3], [0, 0]]`, if that is what the text is.
fn nested_lists(name: &str, text: &str) -> Result<Option<Table>> {
    let starts_with_list =
        text.get(1..).is_some_and(|it| without_comments(it).starts_with(['[', '(', '{']));
    let Some(rows) =
        items(text).filter(|_| starts_with_list && !text.starts_with('(') && !text.contains(':'))
    else {
        return Ok(None);
    };
    let mut read = Vec::new();
    for (number, row) in (1..).zip(rows) {
        let cells: Option<Vec<&str>> = items(row).map(|it| it.map(unquoted).collect());
        let cells = cells.filter(|all| !all.iter().any(|it| it.contains([']', ')'])));
        let cells = cells.ok_or_else(|| {
            Error::at(
                format!("row {number}"),
                "it should be a list of names and numbers, with commas between",
            )
        })?;
        read.push(cells);
    }
    parse_cells(name, &read).map(Some)
}
