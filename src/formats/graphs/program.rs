//! A program that builds a graph by calls such as `G.add_edge("s", "a", capacity=3)`. It is not run.

use std::collections::HashSet;

use super::{
    Graph,
    python::{add_edge, at, attributes, items, split, unquoted},
};
use crate::{
    error::{Error, Result},
    formats::{tables::looks_like_a_number, text::LineCounter},
    limits::{MOST_COLUMNS, check_count},
    wording::quoted,
};

const ADDERS: [&str; 6] = [
    "add_edge",
    "addEdge",
    "add_edges_from",
    "add_weighted_edges_from",
    "add_node",
    "add_nodes_from",
];
/// networkx's functions that take a graph, a source and a sink.
const SOLVERS: [&str; 4] =
    ["maximum_flow", "maximum_flow_value", "minimum_cut", "max_flow_min_cost"];
const NOT_RUN: &str = "the program is not run; print the graph, or write it out";

struct Call<'a> {
    /// What stands before the function's name, as "G." does.
    owner: &'a str,
    function: &'a str,
    /// The text from the first argument to the end.
    rest: &'a str,
}

impl Call<'_> {
    fn changes_graph(&self) -> bool {
        self.function.starts_with("remove_")
            || self.function.starts_with("set_") && self.function.ends_with("_attributes")
    }
}

/// The one that starts the text.
fn call(text: &str) -> Option<Call<'_>> {
    let end = text.find(|it: char| !it.is_alphanumeric() && !"_.".contains(it))?;
    let (owner, function) = text[..end].split_at(text[..end].rfind('.').map_or(0, |it| it + 1));
    Some(Call { owner, function, rest: text[end..].strip_prefix('(')? })
}

/// Each that is in no comment, with its position.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut end, mut comment_end) = (0, 0);
    text.split_inclusive(['\n', ';', '{']).filter_map(move |piece| {
        end += piece.len();
        let code = text.get(comment_end.max(end - piece.len())..end)?.trim_start();
        let start = end - code.len();
        let comments = [("/*", "*/"), ("//", "\n"), ("#", "\n")]
            .map(|(open, close)| Some((code.find(open)?, close)));
        if let Some((at, close)) = comments.into_iter().flatten().min() {
            comment_end = text[start + at..]
                .find(close)
                .map_or(text.len(), |it| start + at + it + close.len());
        }
        Some((start, code))
    })
}

pub fn is_program(text: &str) -> bool {
    (text.contains("add_") || text.contains("addEdge"))
        && statements(text).any(|(_, it)| call(it).is_some_and(|it| ADDERS.contains(&it.function)))
}

pub fn read(text: &str) -> Result<Graph> {
    let makes = |class: &str| {
        ["nx", "networkx"]
            .iter()
            .map(|it| text.matches(&format!("{it}.{class}(")).count())
            .sum::<usize>()
    };
    let (undirected, directed) = (makes("Graph"), makes("DiGraph"));
    let warning =
        "the program was not run; only the edges and nodes that it adds by name were read";
    let mut graph = Graph { warnings: vec![warning.into()], ..Graph::default() };
    let (mut counter, mut read_to, mut owner) = (LineCounter::new(text), 0, None);
    for (start, statement) in statements(text) {
        if start < read_to {
            continue;
        }
        let line = counter.line_at(start);
        let refuse = |cause: &str| Err(at("line", line)(Error::new(cause)));
        let (assigned, value) = statement.split_once(" = ").unwrap_or(("", statement));
        let is_changed = owner.is_some_and(|it: &str| {
            !it.is_empty()
                && assigned.contains('[')
                && (assigned.starts_with(it) || assigned.starts_with(&it.replace('.', "[")))
        });
        let called = call(statement).or(call(value));
        if is_changed || called.as_ref().is_some_and(Call::changes_graph) {
            return refuse(&format!("this changes the graph, and {NOT_RUN}"));
        }
        match called {
            Some(Call { function, rest, .. }) if SOLVERS.contains(&function) => {
                let ends = split(split(rest, ')').next().unwrap_or_default(), ',').skip(1);
                graph.attributes.extend(
                    ["source", "sink"]
                        .into_iter()
                        .zip(ends)
                        .map(|(role, id)| (role.into(), unquoted(id).into())),
                );
            }
            Some(Call { owner: own, function, rest }) if ADDERS.contains(&function) => {
                if *owner.get_or_insert(own) != own || undirected + directed > 1 {
                    return refuse("the program builds several graphs; give one at a time");
                }
                let from = start + statement.len() - rest.len();
                let arguments = split(&text[from..], ')').next().unwrap_or_default();
                read_to = from + arguments.len();
                add_called(&mut graph, function, arguments, undirected == 0, line)
                    .map_err(at("line", line))?;
            }
            _ => {}
        }
    }
    let mut seen = HashSet::new();
    let ends = graph
        .links
        .iter()
        .map(|it| it.ends)
        .map(|[from, to]| if undirected > 0 && from > to { [to, from] } else { [from, to] });
    match ends
        .zip(&graph.edges.rows)
        .find(|(ends, _)| undirected + directed > 0 && !seen.insert(*ends))
    {
        Some((_, row)) => Err(at("line", row.line)(Error::new(
            "networkx would put this edge in the place of an earlier one; give it once",
        ))),
        None => Ok(graph),
    }
}

fn add_called(
    graph: &mut Graph,
    function: &str,
    arguments: &str,
    is_directed: bool,
    line: usize,
) -> Result<()> {
    let computed = |what: &str| Error::new(format!("{} is computed, and {NOT_RUN}", quoted(what)));
    // algs4 has addEdge(new FlowEdge(0, 1, 2.0)).
    let made = arguments.strip_prefix("new ").and_then(|it| it.strip_suffix(')')?.split_once('('));
    let arguments: Vec<&str> = split(made.map_or(arguments, |it| it.1), ',').collect();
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
