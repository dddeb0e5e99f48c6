//! Files of bare numbers. hMETIS, METIS and the edge lists of contests all start with two counts, so
//! each reading is tried on the whole file.

use super::{
    Opened, hmetis, metis,
    tables::{Declared, Row, Table, is_matrix, looks_like_a_number},
};
use crate::{
    error::{Error, Result},
    kind::Kind,
    limits::{MOST_ENTRIES, MOST_MENTIONS, check_count},
    problems::{
        network::Network,
        workload::{Scenario, Workload},
    },
    wording::{counted, grouped, listed, quoted},
};

pub enum Reading {
    Workload(Opened<Scenario>),
    Edges(EdgeList),
    /// A matrix, or arcs without counts above them.
    Table,
    Tie,
}

type Line<'a> = (usize, &'a str);

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let lines = text.trim_end_matches(['\u{1A}', '\0']).lines().flat_map(|line| line.split('\r'));
    let content = lines.map(|line| line.split(['%', '#']).next().unwrap_or_default().trim());
    (1..).zip(content).filter(|(_, text)| !text.is_empty())
}

fn words_by_line(text: &str) -> Vec<(usize, Vec<&str>)> {
    lines(text).map(|(number, line)| (number, line.split_whitespace().collect())).collect()
}

/// Whether its first line is whole numbers, or it has only hMETIS's comments.
pub fn starts_with_counts(text: &str) -> bool {
    let is_whole = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    let first = lines(text).next();
    first.map_or(text.trim_start().starts_with('%'), |(_, line)| {
        line.split_whitespace().all(is_whole)
    })
}

pub fn reading(text: &str, name: &str, kind: Option<&str>) -> Result<Reading> {
    if kind == Some(Workload::NAME)
        || [".hgr", ".graph", ".metis"].iter().any(|it| name.ends_with(it)) && kind.is_none()
    {
        return graph_or_hypergraph(text, name).map(Reading::Workload);
    }
    check_count(text.split_whitespace().count(), MOST_MENTIONS + 2 * MOST_ENTRIES, "numbers")?;
    let rows = words_by_line(text);
    let edges = EdgeList::read(&rows);
    let has_capacities = edges.as_ref().is_some_and(|it| it.as_ref().is_ok_and(|it| it.width > 2));
    let hypergraph = kind.is_none().then(|| graph_or_hypergraph(text, name));
    let cells: Vec<&[&str]> = rows.iter().map(|(_, words)| &words[..]).collect();
    let is_counted = cells.first().is_some_and(|first| first == &[(cells.len() - 1).to_string()]);
    let body = &cells[usize::from(is_counted)..];
    let width = body.first().map_or(0, |row| row.len());
    let is_even = body.iter().all(|row| row.len() == width);
    let is_list = is_even
        && ((3..=4).contains(&width) || kind.is_some() || text.trim_start().starts_with('#'));
    match (edges, hypergraph) {
        (_, Some(Ok(graph))) if graph.warnings.iter().any(|it| it == metis::WARNING) => {
            Ok(Reading::Workload(graph))
        }
        _ if is_matrix(body) && !has_capacities => Ok(Reading::Table),
        (_, Some(Ok(_))) if has_capacities => Ok(Reading::Tie),
        (_, Some(Ok(hypergraph))) => Ok(Reading::Workload(hypergraph)),
        (Some(Ok(edges)), _) => Ok(Reading::Edges(edges)),
        _ if is_list && (width > 1 && (body.len() > 1 || kind.is_some())) => Ok(Reading::Table),
        (Some(Err(refusal)), _) if kind.is_some() || usual_width(&cells) > 2 => {
            Err(Error::at("as a list of edges", refusal))
        }
        _ if width == 3 && body.len() > 2 && body[1..].iter().all(|row| row.len() == 4) => {
            let cause = "it has 3 numbers, but a list of edges starts with the counts of nodes and \
                         edges, and then a source and a sink or nothing";
            Err(Error::at(format!("line {}", rows[usize::from(is_counted)].0), cause))
        }
        (_, Some(Err(refusal))) if width < 4 && (width > 1 || body.len() < 2) => Err(refusal),
        _ => Err(ragged(&rows[usize::from(is_counted)..], kind)),
    }
}

/// The median below the first row. There may be millions, so they are counted rather than sorted.
fn usual_width(rows: &[&[&str]]) -> usize {
    let widths = rows.iter().skip(1).map(|row| row.len());
    let mut counts = vec![0; widths.clone().max().unwrap_or(0) + 1];
    widths.clone().for_each(|width| counts[width] += 1);
    let mut in_order =
        (0..).zip(counts).flat_map(|(width, count)| std::iter::repeat_n(width, count));
    in_order.nth(widths.len() / 2).unwrap_or(0)
}

fn ragged(rows: &[(usize, Vec<&str>)], kind: Option<&str>) -> Error {
    let width = rows.first().map_or(0, |(_, words)| words.len());
    match rows.iter().find(|(_, words)| words.len() != width) {
        Some((line, words)) => {
            let cause = format!(
                "it has {}, but the first row has {width}, so this is neither a matrix nor a list of edges",
                counted(words.len(), "number")
            );
            Error::at(format!("line {line}"), cause)
        }
        None => {
            let kind = kind
                .filter(|&it| it != Network::NAME)
                .map(|it| format!(", and not of the kind {it}"));
            let size = format!("{} of {}", counted(rows.len(), "row"), counted(width, "number"));
            Error::new(format!(
                "{size} are neither a square matrix nor a list of edges{}",
                kind.unwrap_or_default()
            ))
        }
    }
}

/// For a file that is known to be a workload. A doubt about that is a warning.
pub fn workload(text: &str, name: &str) -> Result<Opened<Scenario>> {
    let mut opened = graph_or_hypergraph(text, name)?;
    let rows = words_by_line(text);
    if EdgeList::read(&rows).is_some_and(|it| it.is_ok_and(|it| it.width > 2 && !it.is_swapped)) {
        opened.warnings.push(
            "it was read as a hypergraph, but is a list of edges with capacities as well".into(),
        );
    }
    Ok(opened)
}

/// Most METIS graphs are legal hMETIS files too, but no hypergraph is so symmetric by chance.
fn graph_or_hypergraph(text: &str, name: &str) -> Result<Opened<Scenario>> {
    let is_named = name.ends_with(".graph") || name.ends_with(".metis");
    let mut opened = match (!name.ends_with(".hgr")).then(|| metis::read(text, is_named)).flatten()
    {
        Some(graph) => {
            let scenario = graph.map_err(|cause| Error::at("as a METIS graph", cause))?;
            Opened { scenario, warnings: vec![metis::WARNING.into()] }
        }
        None => {
            let scenario =
                hmetis::read(text).map_err(|cause| Error::at("as an hMETIS hypergraph", cause))?;
            Opened { scenario, warnings: Vec::new() }
        }
    };
    opened.warnings.extend(Workload::mend(&mut opened.scenario));
    Ok(opened)
}

/// The counts of nodes and edges, perhaps a source and a sink, and then a line for each edge.
pub struct EdgeList {
    rows: Vec<Row>,
    width: usize,
    /// Whether the count of edges came first.
    is_swapped: bool,
    declared: Declared,
}

impl EdgeList {
    /// `None` if the file does not even start as one does.
    fn read(rows: &[(usize, Vec<&str>)]) -> Option<Result<Self>> {
        let usual = usual_width(&rows.iter().map(|(_, words)| &words[..]).collect::<Vec<_>>());
        let is_short = |(_, words): &&(usize, Vec<&str>)| words.len() < usual;
        let head = 1 + rows.get(1..)?.iter().take(3).take_while(is_short).count();
        let tail = rows[head..].iter().rev().take(2).take_while(is_short).count();
        let words = |rows: &'_ [(usize, Vec<&'_ str>)]| -> Vec<String> {
            rows.iter().flat_map(|(_, words)| words).map(|&it| it.into()).collect()
        };
        let (mut counts, after) = (words(&rows[..head]), words(&rows[rows.len() - tail..]));
        let ends_below = counts.len() == 2 && after.len() == 2;
        counts.extend(after.into_iter().filter(|_| ends_below));
        let body = &rows[head..rows.len() - if ends_below { tail } else { 0 }];
        let [nodes, edges] =
            [counts.first()?, counts.get(1)?].map(|word| word.parse::<usize>().ok());
        let terminals = counts.split_off(2);
        let is_edges = (2..=4).contains(&usual) && [0, 2].contains(&terminals.len());
        is_edges.then_some(())?;
        Some(Self::checked(rows[0].0, [nodes?, edges?], terminals, body, usual))
    }

    fn checked(
        first_line: usize,
        [nodes, edges]: [usize; 2],
        terminals: Vec<String>,
        body: &[(usize, Vec<&str>)],
        width: usize,
    ) -> Result<Self> {
        let refuse = |line: usize, cause: String| Err(Error::at(format!("line {line}"), cause));
        if let Some((line, words)) = body.iter().find(|(_, words)| words.len() != width) {
            return refuse(
                *line,
                format!(
                    "it has {}, but the other edges have {width}",
                    counted(words.len(), "number")
                ),
            );
        }
        let is_swapped = body.len() != edges && body.len() == nodes && width > 2;
        let wrong_count = || {
            let (promised, found) = (counted(edges, "edge"), grouped(body.len()));
            refuse(first_line, format!("it promises {promised}, but the file has {found}"))
        };
        if body.len() != edges && !is_swapped {
            return wrong_count();
        }
        let nodes = if is_swapped { edges } else { nodes };
        check_count(nodes, MOST_ENTRIES, "nodes")
            .map_err(|it| Error::at(format!("line {first_line}"), it))?;
        let own_ends =
            body.iter().flat_map(|(line, words)| words[..2].iter().map(move |&id| (*line, id)));
        let ends = own_ends.chain(terminals.iter().map(|id| (first_line, id.as_str())));
        let mut declared = Declared::default();
        if ends.clone().all(|(_, id)| looks_like_a_number(id)) {
            let first = usize::from(!ends.clone().any(|(_, id)| id == "0"));
            declared.nodes = (first..first + nodes).map(|node| node.to_string()).collect();
            let is_node = |id: &str| {
                id.parse::<usize>().is_ok_and(|it| {
                    declared.nodes.get(it.wrapping_sub(first)).is_some_and(|node| node == id)
                })
            };
            // A file that is cut short may happen to have as many edges as nodes.
            let has_last =
                ends.clone().any(|(_, id)| declared.nodes.last().is_some_and(|last| last == id));
            match ends.clone().find(|(_, id)| !is_node(id)) {
                stray if is_swapped && (stray.is_some() || !has_last) => return wrong_count(),
                Some((line, id)) => {
                    let last = grouped((first + nodes).saturating_sub(1));
                    return refuse(
                        line,
                        format!("{} is not a node: they are {first} to {last}", quoted(id)),
                    );
                }
                None => {}
            }
            declared.usual_terminals =
                declared.nodes.first().cloned().zip(declared.nodes.last().cloned()).map(Into::into);
        }
        terminals.into_iter().zip(&mut declared.terminals).for_each(|(id, ids)| ids.push(id));
        let row = |(line, words): &(usize, Vec<&str>)| Row {
            line: *line,
            cells: words.iter().map(|&it| it.into()).collect(),
        };
        Ok(Self { rows: body.iter().map(row).collect(), width, is_swapped, declared })
    }

    pub fn into_table(self, name: &str) -> Table {
        let header = ["From", "To", "Capacity", "Cost"][..self.width].iter().map(|&it| it.into());
        let mut table = Table::of_arcs(name, header.collect(), self.rows, self.declared);
        let counts = if self.is_swapped { "edges and nodes" } else { "nodes and edges" };
        let columns = listed(&table.header, 4);
        table.warn(format!(
            "it was read as the counts of {counts}, and then one-way edges as {columns}"
        ));
        table
    }
}
