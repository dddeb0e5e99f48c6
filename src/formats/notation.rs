//! A network line by line, as books and lecturers write one: `s a 16`, `s → v₁: 11/16`, `b(1) = 4`, or in LaTeX.

use crate::{
    error::{Error, Result},
    wording::quoted,
};

/// Numbers are as they were written, for the caller to judge.
#[derive(Debug, PartialEq)]
pub enum Statement {
    Arc { ends: [String; 2], capacity: String, cost: Option<String>, is_undirected: bool },
    Supply { node: String, amount: String },
    Source(String),
    Sink(String),
}

/// Each way to write it, the longest first.
const SPELLINGS: [(&str, &str); 17] = [
    ("\\leftrightarrow", "↔"),
    ("\\rightarrow", "→"),
    ("\\leftarrow", "←"),
    ("\\infty", "∞"),
    ("\\to", "→"),
    ("\\\\", ""),
    ("$", ""),
    ("<-->", "↔"),
    ("<->", "↔"),
    ("-->", "→"),
    ("->", "→"),
    ("<-", "←"),
    (" -- ", "↔"),
    (" to ", "→"),
    (" - ", "→"),
    (" / ", "/"),
    ("−", "-"),
];
const HEADINGS: [&str; 2] = ["from to capacity", "from to capacity cost"];
const ARROWS: [char; 3] = ['→', '↔', '←'];

/// A line may hold none, as a comment or a heading does, or several.
pub fn statements(line: &str) -> Result<Vec<Statement>> {
    let line = line.split('#').next().unwrap_or(line).trim();
    let refuse = |why: &str| Error::new(format!("{} {why}", quoted(line)));
    let text = spelt_out(&drawn(line).map_err(refuse)?);
    if text.starts_with(['\\', '%'])
        || ["graph ", "flowchart "].iter().any(|it| text.starts_with(it) && text.len() < 13)
    {
        return Ok(Vec::new());
    }
    let parts = parts(&text).into_iter().filter_map(|part| statement(&part).transpose());
    parts.collect::<Result<_, _>>().map_err(refuse)
}

/// What TikZ or Mermaid draws, with its label last.
fn drawn(line: &str) -> Result<String, &'static str> {
    let inside = |[open, close]: [char; 2]| -> Vec<&str> {
        line.split(open).skip(1).filter_map(|it| Some(it.split_once(close)?.0)).collect()
    };
    if line.starts_with("\\draw") || line.starts_with("\\path") {
        let arrow = ["<->", "<-"].into_iter().find(|it| line.contains(it)).unwrap_or("->");
        return match (&inside(['(', ')'])[..], &inside(['{', '}'])[..]) {
            ([from, to], [label]) => Ok(format!("\"{from}\"{arrow}\"{to}\" {label}")),
            _ => Err("should draw one arc between two named nodes, with one label"),
        };
    }
    Ok(match line.split('|').collect::<Vec<_>>()[..] {
        [from, label, to] if from.trim_end().ends_with("->") => format!("{from} {to} {label}"),
        _ => line.into(),
    })
}

/// Changes nothing between quotes.
fn spelt_out(line: &str) -> String {
    let parts = line.split(['"', '“', '”']).zip([false, true].into_iter().cycle());
    let plain =
        |part: &str| SPELLINGS.iter().fold(part.to_owned(), |it, (from, to)| it.replace(from, to));
    parts
        .map(|(part, is_quoted)| if is_quoted { part.into() } else { plain(part) })
        .collect::<Vec<_>>()
        .join("\"")
}

/// One for each arc in `s→a 1, s→b 2` or in `s: a 1, b 2`.
fn parts(text: &str) -> Vec<String> {
    let is_listed = |list: &str| {
        list.split(", ").all(|it| !it.trim().starts_with(is_in_number) && words(it).len() > 1)
    };
    match text.split_once(':') {
        _ if text.split(", ").all(|it| it.contains(ARROWS)) => {
            text.split(", ").map(Into::into).collect()
        }
        Some((from, list)) if words(from).len() == 1 && is_listed(list) => {
            list.split(", ").map(|it| format!("{from} {it}")).collect()
        }
        _ => vec![text.into()],
    }
}

fn is_in_number(letter: char) -> bool {
    letter.is_ascii_digit() || "-.∞".contains(letter)
}

fn words(text: &str) -> Vec<&str> {
    // Among spaces, the comma of "1,5" is part of a number, and is judged as that.
    let has_spaces = text.trim().contains([' ', '\t']);
    let mut words = Vec::new();
    for (part, is_quoted) in text.split('"').zip([false, true].into_iter().cycle()) {
        let mut is_bracketed = false;
        let bare = part.split(|letter: char| {
            is_bracketed = letter == '(' || is_bracketed && letter != ')';
            let is_comma = letter == ',' && (is_bracketed || !has_spaces);
            !is_quoted && (is_comma || letter.is_whitespace() || "→↔←:()|&=;".contains(letter))
        });
        words.extend(bare.map(|it| it.trim_matches(',')).filter(|it| !it.is_empty()));
    }
    words
}

fn statement(text: &str) -> Result<Option<Statement>, &'static str> {
    let text = text.trim();
    let function = text.split_once('(').filter(|_| text.contains('=')).map_or("", |it| it.0);
    let mut words = words(if matches!(function, "b" | "c" | "u") { &text[1..] } else { text });
    if let [pair, number] = words[..]
        && number.starts_with(is_in_number)
        && pair.split('-').count() == 2
    {
        words = pair.split('-').chain([number]).collect();
    }
    let supply = |node, amount| Statement::Supply { node: name(node), amount };
    let is_arc = text.contains(ARROWS);
    Ok(Some(match words[..] {
        [] => return Ok(None),
        _ if HEADINGS.contains(&&*words.join(" ").to_lowercase()) => return Ok(None),
        [node, amount] if function == "b" => supply(node, amount.into()),
        ["source", node] if !is_arc => Statement::Source(name(node)),
        ["sink", node] if !is_arc => Statement::Sink(name(node)),
        ["supply", node, amount] if !is_arc => supply(node, amount.into()),
        ["demand", node, amount] if !is_arc => {
            supply(node, format!("-{}", amount.trim_start_matches('-')))
        }
        [_, _] => return Err("has no capacity; add a number, or inf"),
        [_, _, first, _]
            if text.ends_with(')')
                && text
                    .rsplit('(')
                    .next()
                    .is_some_and(|it| it.starts_with(first) && it.len() < text.len() - 1) =>
        {
            return Err(
                "could have its cost first, as books differ; write the capacity, then the cost, without brackets",
            );
        }
        [from, to, capacity, ref cost @ ..] if cost.len() <= 1 => Statement::Arc {
            ends: if text.contains('←') { [to, from] } else { [from, to] }.map(name),
            // The first part of "11/16" is a flow.
            capacity: capacity.rsplit('/').next().unwrap_or(capacity).into(),
            cost: cost.first().map(|&it| it.into()),
            is_undirected: text.contains('↔'),
        },
        _ => return Err("should be like \"s a 16\""),
    }))
}

/// "v_1" and "v_{1}" become "v₁".
fn name(word: &str) -> String {
    let index =
        word.split_once('_').map(|(letter, index)| (letter, index.trim_matches(['{', '}'])));
    match index.filter(|(letter, index)| letter.len() == 1 && index.parse::<u16>().is_ok()) {
        Some((letter, index)) => {
            letter.chars().chain(index.chars().filter_map(subscript)).collect()
        }
        None => word.into(),
    }
}

fn subscript(digit: char) -> Option<char> {
    char::from_u32('₀' as u32 + digit.to_digit(10)?)
}

/// It is the same for "v1" and "v₁", which are one node.
pub fn name_key(name: &str) -> String {
    name.chars().map(|it| subscript(it).unwrap_or(it)).collect()
}
