//! A network line by line, as books and lecturers write one: `s a 16`, `s → v₁: 11/16`, `b(1) = 4`, or in LaTeX.

use crate::{
    amount::Amount,
    error::{Error, Result},
    wording::quoted,
};

/// Numbers are as they were written, for the caller to judge.
#[derive(Debug, PartialEq)]
pub enum Statement {
    Arc { ends: [String; 2], capacity: Option<String>, cost: Option<String>, is_undirected: bool },
    Supply { node: String, amount: String },
    Source(String),
    Sink(String),
}

/// Each way to write it, the longest first.
const SPELLINGS: &[(&str, &str)] = &[
    ("\\toprule", ""),
    ("\\leftrightarrow", "↔"),
    ("\\rightarrow", "→"),
    ("\\leftarrow", "←"),
    ("\\infty", "∞"),
    ("\\to", "→"),
    ("\\\\", ""),
    ("\\hline", ""),
    ("\\midrule", ""),
    ("\\bottomrule", ""),
    ("\\$", "¤"),
    ("€", "¤"),
    ("£", "¤"),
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
const ARROWS: [char; 3] = ['→', '↔', '←'];
/// Stands for any currency's sign, which makes a number a cost wherever it is.
const CURRENCY: char = '¤';
const NOT_AN_ARC: &str = "should be like \"s a 16\", or \"s → a: capacity 16, cost 2\"";

/// What a number may be. A flow is dropped.
const CAPACITY: usize = 0;
const COST: usize = 1;
const FLOW: usize = 2;

/// It remembers what a heading said of the lines below it.
#[derive(Default)]
pub struct Notation {
    /// The columns of numbers, in order; none if there was no heading.
    pub(super) columns: Vec<usize>,
}

impl Notation {
    /// A line may hold none, as a comment or a heading does, or several.
    pub fn statements(&mut self, line: &str) -> Result<Vec<Statement>> {
        let line = line.split('#').next().unwrap_or(line).trim();
        let refuse = |why: &str| Error::new(format!("{} {why}", quoted(line)));
        let text = spelt_out(&with_label_last(without_bullet(&without_row_spacing(line))));
        let text = text.trim_start();
        if (text.starts_with('\\') && !text.contains('&'))
            || text.starts_with('%')
            || ["graph ", "flowchart "].iter().any(|it| text.starts_with(it) && text.len() < 13)
        {
            return Ok(Vec::new());
        }
        if let Some(columns) = heading(text) {
            self.columns = columns;
            return Ok(Vec::new());
        }
        let stated = |part: String| statement(&part, &self.columns).transpose();
        parts(text).into_iter().filter_map(stated).collect::<Result<_, _>>().map_err(refuse)
    }
}

fn without_bullet(line: &str) -> &str {
    let line = line.strip_prefix("\\item ").unwrap_or(line);
    let after_number = line.trim_start_matches(|it: char| it.is_ascii_digit());
    let bullets: &[&str] =
        if after_number.len() < line.len() { &[". ", ") "] } else { &["• ", "- ", "* "] };
    bullets.iter().find_map(|it| after_number.strip_prefix(it)).unwrap_or(line)
}

/// LaTeX may end a row in `\\[2pt]`.
pub(super) fn without_row_spacing(text: &str) -> String {
    let mut parts = text.split("\\\\[");
    let first = parts.next();
    let rest = parts.flat_map(|it| ["\\\\", it.split_once(']').map_or(it, |it| it.1)]);
    first.into_iter().chain(rest).collect()
}

/// If it heads columns, those that hold numbers.
fn heading(text: &str) -> Option<Vec<usize>> {
    let letters =
        |word: &str| name(word).replace(|it: char| !it.is_alphabetic(), "").to_lowercase();
    let columns: Vec<String> = words(text).into_iter().map(letters).collect();
    let meaning = |word: &String| match word.as_str() {
        "capacity" | "cap" | "uij" => Some(CAPACITY),
        "cost" | "cij" => Some(COST),
        "flow" | "xij" | "fij" => Some(FLOW),
        _ => None,
    };
    let mut numbers: Vec<usize> = columns.iter().skip(1).rev().map_while(meaning).take(4).collect();
    numbers.reverse();
    // One or two columns give the ends, and "to" has become an arrow. "Minimum cost flow" is a title.
    let is_heading = match numbers[..] {
        [only] => only != FLOW && columns.len() < 4,
        _ => numbers.contains(&CAPACITY),
    };
    is_heading.then_some(numbers)
}

/// Mermaid writes `s -->|16| a`.
fn with_label_last(line: &str) -> String {
    match line.split('|').collect::<Vec<_>>()[..] {
        [from, label, to] if from.trim_end().ends_with("->") => format!("{from} {to} {label}"),
        _ => line.into(),
    }
}

/// Changes nothing between quotes.
fn spelt_out(line: &str) -> String {
    // LaTeX's dollars come in pairs, and no number follows the second.
    let after_dollars = || line.split('$').skip(1);
    let are_prices =
        after_dollars().count() == 1 || after_dollars().all(|it| it.starts_with(is_in_number));
    let parts = line.split(['"', '“', '”']).zip([false, true].into_iter().cycle());
    let plain = |part: &str| {
        let text = SPELLINGS.iter().fold(part.to_owned(), |it, (from, to)| it.replace(from, to));
        text.replace('$', if are_prices { "¤" } else { "" })
    };
    parts
        .map(|(part, is_quoted)| if is_quoted { part.into() } else { plain(part) })
        .collect::<Vec<_>>()
        .join("\"")
}

/// One for each arc in `s→a 1, s→b 2`, in `c(s,a) = 1, c(s,b) = 2` or in `s: a 1, b 2`.
fn parts(text: &str) -> Vec<String> {
    // After a name, a number is an amount; after a number, it may be a neighbour.
    let is_listed = |list: &str| {
        let is_named =
            |it: &str| text.starts_with(is_in_number) || !it.trim().starts_with(is_in_number);
        list.split(", ").all(|it| is_named(it) && words(it).len() > 1)
    };
    let (mut is_bracketed, separator) = (false, if text.contains("; ") { ';' } else { ',' });
    let is_between = |letter: char| {
        is_bracketed = letter == '(' || is_bracketed && letter != ')';
        letter == separator && !is_bracketed
    };
    let pieces: Vec<&str> = text.split_terminator(is_between).collect();
    let is_whole = |it: &&str| it.contains(ARROWS) || (it.contains('(') && words(it).len() > 2);
    match text.split_once(':') {
        _ if pieces.iter().all(is_whole) => pieces.into_iter().map(Into::into).collect(),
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

fn statement(text: &str, columns: &[usize]) -> Result<Option<Statement>, &'static str> {
    let text = text.trim();
    let function = text.split_once('(').filter(|_| text.contains('=')).map_or("", |it| it.0);
    let mut words = words(match function {
        "b" | "c" | "u" | "cap" | "capacity" => &text[function.len()..],
        _ if !function.is_empty() && function.chars().all(char::is_alphabetic) => {
            return Err(
                "is neither a capacity, as \"c(s,a) = 16\" is, nor a supply, as \"b(a) = 4\" is",
            );
        }
        _ => text,
    });
    if text.contains('→') && words.len() > 3 && words[0].eq_ignore_ascii_case("from") {
        words.remove(0);
    }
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
        // A sink has no neighbours to list.
        [_] if text.ends_with(':') => return Ok(None),
        [node, amount] if function == "b" => supply(node, amount.into()),
        ["source" | "Source", node] if !is_arc => Statement::Source(name(node)),
        ["sink" | "Sink", node] if !is_arc => Statement::Sink(name(node)),
        ["supply", node, amount] if !is_arc => supply(node, amount.into()),
        ["demand", node, amount] if !is_arc => {
            supply(node, format!("-{}", amount.trim_start_matches('-')))
        }
        [_, _] => return Err("has no capacity; add a number, or inf"),
        [_, _, first, _]
            if text.ends_with(')')
                && first.starts_with(is_in_number)
                && !text.contains(CURRENCY)
                && text
                    .rsplit('(')
                    .next()
                    .is_some_and(|it| it.starts_with(first) && it.len() < text.len() - 1) =>
        {
            return Err(
                "could have its cost first, as books differ; write the capacity, then the cost, without brackets",
            );
        }
        [from, to, ref rest @ ..] => {
            let [capacity, cost] = numbers(rest, columns)?;
            let ends = if text.contains('←') { [to, from] } else { [from, to] }.map(name);
            Statement::Arc { ends, capacity, cost, is_undirected: text.contains('↔') }
        }
        _ => return Err(NOT_AN_ARC),
    }))
}

/// An arc's capacity and its cost.
fn numbers(words: &[&str], columns: &[usize]) -> Result<[Option<String>; 2], &'static str> {
    let (mut found, mut bare, mut label) = ([None; 3], Vec::new(), None);
    for &word in words {
        match word {
            "capacity" | "cap" => label = Some(CAPACITY),
            "cost" => label = Some(COST),
            "@" | "at" | "with" | "and" | "per" | "unit" | "units" | "each" => {}
            _ => match word.contains(CURRENCY).then_some(COST).or(label.take()) {
                Some(which) if found[which].replace(word).is_some() => {
                    return Err(["has two capacities", "has two costs"][which]);
                }
                Some(_) => label = None,
                None => bare.push(word),
            },
        }
    }
    if bare.get(1).is_some_and(|it| it.len() == 3 && it.starts_with('0') && !it.contains('.')) {
        return Err("has a space within a number; leave it out");
    }
    let mut bare = bare.into_iter();
    for &which in if columns.is_empty() { &[CAPACITY, COST] } else { columns } {
        found[which] = found[which].or_else(|| bare.next());
    }
    if bare.len() > 0 && !columns.is_empty() {
        return Err("has a number that its heading does not call a capacity, a cost or a flow");
    }
    // A label that follows its number, as in "4 cost", could be that of either.
    if bare.next().is_some() || label.is_some() || found[..FLOW] == [None; 2] {
        return Err(NOT_AN_ARC);
    }
    let [capacity, cost, _] = found;
    let size = |number: &str| number.parse::<Amount>().ok();
    let capacity = match capacity.and_then(|it| it.split_once('/')) {
        Some((flow, most))
            if size(flow).zip(size(most)).is_some_and(|(flow, most)| flow > most) =>
        {
            return Err("has more flow than capacity; write a fraction as a decimal");
        }
        Some((_, most)) => Some(most),
        None => capacity,
    };
    Ok([capacity.map(name), cost.map(|it| name(it).replace(CURRENCY, ""))])
}

/// "v_1" and "v_{1}" become "v₁".
fn name(word: &str) -> String {
    // LaTeX may set it in another type, as in `\mathit{s}`.
    let inner = word.split_once('{').filter(|it| it.0.is_empty() || it.0.starts_with('\\'));
    let word = inner.and_then(|it| it.1.strip_suffix('}')).unwrap_or(word);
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
