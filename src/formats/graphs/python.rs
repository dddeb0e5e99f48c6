//! Graphs as programs have them: lists, dictionaries and calls of `add_edge`, in Python or the like.

use std::collections::HashSet;

use super::Graph;
use crate::{
    error::{Error, Result},
    formats::{
        tables::{Table, csv_line, looks_like_a_number, parse_sheet},
        text::LineCounter,
    },
    limits::{MOST_COLUMNS, MOST_ENTRIES, check_count},
    wording::quoted,
};

const ONE_WAY: &str = "it does not say whether it is directed, so each edge was read as one-way";
const CALLS: [&str; 6] = [
    "add_edge",
    "addEdge",
    "add_edges_from",
    "add_weighted_edges_from",
    "add_node",
    "add_nodes_from",
];
/// JSON with one of these is for other readers.
const SCENARIO_FIELDS: [&str; 5] = ["kind", "arcs", "nodes", "edges", "links"];

/// `None` if the text is none of these.
pub fn read(name: &str, text: &str) -> Result<Option<Vec<Table>>> {
    let graph = if lines(text).next().is_some_and(|(_, line)| edge_line(line).is_some()) {
        edge_list(text)?
    } else if text.contains("add") && lines(text).any(|(_, line)| call(line).is_some()) {
        calls(text)?
    } else if let Some(graph) = dictionary(literal(text)) {
        graph?
    } else if literal(text).strip_prefix('{').is_some_and(|it| it.trim_start().starts_with('\'')) {
        return Err(Error::new(
            "a dictionary is read if it is a graph, such as {'s': {'a': 3}, 'a': {'t': 2}}",
        ));
    } else {
        return Ok(nested_lists(name, literal(text))?.map(|table| vec![table]));
    };
    graph.into_tables(name).map(Some)
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..)
        .zip(text.split_terminator(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Without the name that it is given, or the comments above it.
fn literal(text: &str) -> &str {
    let mut text = text.trim().trim_end_matches(';');
    while text.starts_with('#') {
        text = text.split_once('\n').map_or("", |it| it.1.trim_start());
    }
    let start = text.find(|it: char| !it.is_alphanumeric() && !" _[]".contains(it));
    start.and_then(|at| text[at..].strip_prefix('=')).map_or(text, str::trim)
}

fn unquoted(text: &str) -> &str {
    // NumPy 2 prints 3 as np.int64(3), and Python has no plain word for infinity.
    let text = text.trim();
    let wrapped = text.strip_prefix("np.").or(text.strip_prefix("float"));
    let inner = wrapped.and_then(|it| it.strip_suffix(')')?.split_once('('));
    inner.map_or(text, |it| it.1).trim_start_matches("math.").trim_matches(['\'', '"'])
}

/// Splits at each `separator` that is in no brackets, quotes or comment.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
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

fn without_comments(mut text: &str) -> &str {
    while text.trim_start().starts_with('#') {
        text = text.trim_start().split_once('\n').map_or("", |it| it.1);
    }
    match text.trim().rsplit_once('#') {
        Some((code, remark)) if !remark.contains(['\'', '"', '\n', '}', ']', ')']) => code.trim(),
        _ => text.trim(),
    }
}

/// Of a list, a tuple or a dictionary.
fn items(text: &str) -> Option<impl Iterator<Item = &str>> {
    Some(split(text.strip_prefix(['[', '(', '{'])?.strip_suffix([']', ')', '}'])?, ','))
}

fn entry(text: &str) -> Option<[&str; 2]> {
    let mut parts = split(text, ':');
    Some([parts.next()?, parts.next()?]).filter(|_| parts.next().is_none())
}

/// Each attribute's name and value, from `3`, `capacity=3`, `(3, 2)` or `{'capacity': 3}`.
fn attributes<'a>(values: &[&'a str]) -> Result<Vec<[&'a str; 2]>> {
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
fn add_edge(graph: &mut Graph, parts: &[&str], is_directed: bool, line: usize) -> Result<()> {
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

fn at(noun: &str, number: usize) -> impl Fn(Error) -> Error {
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

/// Which of [`CALLS`] starts the text, and what follows its bracket.
fn call(text: &str) -> Option<(&str, &str)> {
    let end = text.find(|it: char| !it.is_alphanumeric() && !"_.".contains(it))?;
    let function = text[..end].rsplit('.').next()?;
    Some((function, text[end..].strip_prefix('(')?)).filter(|_| CALLS.contains(&function))
}

fn calls(text: &str) -> Result<Graph> {
    let is_directed = !text.contains("nx.Graph(") && !text.contains("networkx.Graph(");
    let warning =
        "the program was not run; only the edges and nodes that it adds by name were read";
    let mut graph = Graph { warnings: vec![warning.into()], ..Graph::default() };
    let (mut counter, mut start, mut read_to) = (LineCounter::new(text), 0, 0);
    for statement in text.split_inclusive(['\n', ';']) {
        let own = start + statement.len() - statement.trim_start().len();
        start += statement.len();
        let Some((function, _)) = call(statement.trim_start()).filter(|_| own >= read_to) else {
            continue;
        };
        let (line, rest) = (counter.line_at(own), call(&text[own..]).map_or("", |it| it.1));
        let arguments = split(rest, ')').next().unwrap_or_default();
        read_to = text.len() - rest.len() + arguments.len();
        add_called(&mut graph, function, arguments, is_directed, line).map_err(at("line", line))?;
    }
    Ok(graph)
}

fn add_called(
    graph: &mut Graph,
    function: &str,
    arguments: &str,
    is_directed: bool,
    line: usize,
) -> Result<()> {
    let computed = |what: &str| {
        Error::new(format!(
            "{} is computed, and the program is not run; print the graph, or write it out",
            quoted(what)
        ))
    };
    let arguments: Vec<&str> = split(arguments, ',').collect();
    let mut add = |parts: &[&str]| {
        let is_written = |it: &str| it.starts_with(['\'', '"']) || looks_like_a_number(it);
        let names = if function.contains("node") { 1 } else { 2 };
        match (parts.iter().take(names).find(|it| !is_written(it)), parts) {
            (Some(name), _) => Err(computed(name)),
            (None, [node, values @ ..]) if names == 1 => {
                let node = graph.node(unquoted(node), line)?;
                attributes(values)?
                    .iter()
                    .try_for_each(|[name, value]| graph.nodes.set(node, name, value))
            }
            (None, [from, to, weight]) if function.contains("weighted") => {
                let name = arguments.get(1).map_or("weight", |it| it.trim_start_matches("weight="));
                add_edge(graph, &[from, to, &format!("{name}={weight}")], is_directed, line)
            }
            _ => add_edge(graph, parts, is_directed, line),
        }
    };
    let ([list, shared @ ..], true) = (&arguments[..], function.ends_with("_from")) else {
        return add(&arguments);
    };
    check_count(shared.len(), MOST_COLUMNS, "attributes")?;
    for item in items(list).ok_or_else(|| computed(list))? {
        let mut parts: Vec<&str> = items(item).map_or(vec![item], Iterator::collect);
        parts.extend(shared.iter().filter(|_| !function.contains("weighted")));
        add(&parts)?;
    }
    Ok(())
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
    let mut csv = String::new();
    for (number, row) in (1..).zip(rows) {
        let cells: Option<Vec<&str>> = items(row).map(|it| it.map(unquoted).collect());
        let cells = cells.filter(|all| !all.iter().any(|it| it.contains([']', ')'])));
        let cells = cells.ok_or_else(|| {
            Error::at(
                format!("row {number}"),
                "it should be a list of names and numbers, with commas between",
            )
        })?;
        csv += &csv_line(cells);
    }
    let mut table = parse_sheet("", &csv)?;
    table.name = name.into();
    Ok(Some(table))
}
