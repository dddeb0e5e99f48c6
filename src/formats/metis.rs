//! METIS graph files, as workloads: each vertex is an item, and each edge a query of its two ends.
//!
//! The first line gives the numbers of vertices and edges, and a format. A line for each vertex lists
//! its neighbours: after its weight in formats 10 and 11, and each with the edge's in 1 and 11.

use std::collections::HashSet;

use super::text::without_byte_order_mark;
use crate::{
    amount::Amount,
    error::{Error, Result},
    limits::{MOST_ENTRIES, MOST_MENTIONS, check_count},
    problems::workload::{Item, Query, Scenario},
    wording::{counted, grouped},
};

pub const WARNING: &str = "it was read as a METIS graph, with a query for each edge, as its lines \
                           name each other; to read it as a hypergraph, end its name in .hgr";

struct Lists {
    promised_edges: usize,
    sizes: Vec<Amount>,
    /// Each mention's line, its two vertices from 1, and its weight.
    mentions: Vec<(usize, [usize; 2], Amount)>,
}

/// `None` if the file is neither a METIS graph nor close to one, unless it `must_be`.
pub fn read(text: &str, must_be: bool) -> Option<Result<Scenario>> {
    let Lists { promised_edges, sizes, mentions } = match lists(text) {
        Ok(lists) => lists,
        Err(refusal) => return must_be.then_some(Err(refusal)),
    };
    let all: HashSet<_> = mentions.iter().map(|&(_, ends, weight)| (ends, weight)).collect();
    let mut lone = mentions
        .iter()
        .filter(|&&(_, [from, to], weight)| from == to || !all.contains(&([to, from], weight)));
    let is_close = mentions.len() >= 8 && 5 * lone.clone().count() <= mentions.len();
    let refusal = match lone.next() {
        Some((line, [from, to], _)) => Error::at(
            format!("line {line}"),
            format!("vertex {from} lists {to}, which does not list it in the same way"),
        ),
        None if mentions.len() != 2 * promised_edges
            || all.len() < mentions.len()
            || mentions.is_empty() =>
        {
            Error::new(format!(
                "the first line promises {}, but there are {}",
                counted(promised_edges, "edge"),
                grouped(all.len() / 2)
            ))
        }
        None => {
            let item = |(number, size): (usize, Amount)| Item {
                id: number.to_string(),
                size,
                position: None,
            };
            let edges = mentions.iter().filter(|(_, [from, to], _)| from < to);
            let queries = edges.map(|&(_, ends, weight)| Query {
                id: None,
                items: ends.map(|it| it.to_string()).into(),
                weight,
            });
            return Some(Ok(Scenario {
                items: (1..).zip(sizes).map(item).collect(),
                queries: queries.collect(),
                ..Scenario::default()
            }));
        }
    };
    (must_be || is_close).then_some(Err(refusal))
}

fn lists(text: &str) -> Result<Lists> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let lines = without_byte_order_mark(text).trim_end_matches('\u{1A}').split(line_end);
    let lines = (1..).zip(lines).filter(|(_, line)| !line.trim_start().starts_with('%'));
    let mut lines = lines.skip_while(|(_, line)| line.trim().is_empty());
    let refuse = |line: usize, cause: &str| Error::at(format!("line {line}"), cause);
    let (first, header) = lines.next().unwrap_or((1, ""));
    let counts: Option<Vec<usize>> =
        header.split_whitespace().take(5).map(|it| it.parse().ok()).collect();
    let (vertices, promised_edges, format) = match counts.as_deref() {
        Some(&[vertices, edges]) => (vertices, edges, 0),
        Some(
            &[vertices, edges, format @ (0 | 1 | 10 | 11)]
            | &[vertices, edges, format @ (10 | 11), 1],
        ) => (vertices, edges, format),
        _ => {
            return Err(refuse(
                first,
                "it should give the numbers of vertices and edges, and perhaps the format 1, 10 or 11",
            ));
        }
    };
    check_count(vertices.max(promised_edges), MOST_ENTRIES, "vertices or edges")?;
    let mut lists = Lists { promised_edges, sizes: Vec::new(), mentions: Vec::new() };
    // A vertex without neighbours has an empty line, which editors drop from the end of a file.
    for vertex in 1..=vertices {
        let (line, text) = lines.next().unwrap_or((first, ""));
        let mut words = text.split_whitespace();
        let weight = |word: Option<&str>| {
            word.and_then(|it| it.parse().ok()).ok_or_else(|| refuse(line, "a weight is missing"))
        };
        lists.sizes.push(if format >= 10 { weight(words.next())? } else { Amount::whole(1) });
        while let Some(word) = words.next() {
            let other = word.parse().ok().filter(|it| (1..=vertices).contains(it));
            let other = other
                .ok_or_else(|| refuse(line, &format!("a neighbour is not from 1 to {vertices}")))?;
            lists.mentions.push((
                line,
                [vertex, other],
                if format % 10 == 1 { weight(words.next())? } else { Amount::whole(1) },
            ));
            check_count(lists.mentions.len(), MOST_MENTIONS, "neighbours")?;
        }
    }
    match lines.find(|(_, text)| !text.trim().is_empty()) {
        Some((line, _)) => Err(refuse(line, "there are more lines than vertices")),
        None => Ok(lists),
    }
}
