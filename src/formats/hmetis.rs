//! hMETIS hypergraph files (`.hgr`), as workloads with the ids "1" to "n".
//!
//! The first line gives the numbers of queries and items, and a mode. A line for each query lists
//! its items, after its weight in modes 1 and 11. In modes 10 and 11 a line for each item follows,
//! with its size. Comments start with `%`.

use std::num::{IntErrorKind, ParseIntError};

use super::text::without_byte_order_mark;
use crate::{
    amount::Amount,
    error::{Cause, Error, Result},
    kind::IdIndex,
    limits::{MOST_ENTRIES, MOST_MENTIONS, check_count},
    problems::workload::{Item, Query, Scenario},
    wording::{grouped, quoted},
};

/// Of the formats that hold a whole scenario, no other starts with a number or a `%`.
pub fn recognises(text: &str) -> bool {
    let text = without_byte_order_mark(text).trim_start();
    text.starts_with(|first: char| first == '%' || first.is_ascii_digit())
}

/// The scenario has no partitions or capacity.
pub fn read(text: &str) -> Result<Scenario> {
    let mut lines = lines(text);
    let header = lines.next().ok_or_else(|| Error::new("the file has only comments"))?;
    let numbers = header.words().take(4).map(|word| header.number(word));
    let (query_count, item_count, mode) = match numbers.collect::<Result<Vec<_>>>()?[..] {
        [queries, items] => (queries, items, 0),
        [queries, items, mode @ (0 | 1 | 10 | 11)] => (queries, items, mode),
        [_, _, mode] => return Err(header.refuse(format!("mode {mode} is not 0, 1, 10 or 11"))),
        _ => {
            let cause =
                "an hMETIS file starts with its numbers of queries and items, as in \"3 6\"";
            return Err(header.refuse(cause));
        }
    };
    for (count, things) in [(query_count, "queries"), (item_count, "items")] {
        check_count(count.try_into().unwrap_or(usize::MAX), MOST_ENTRIES, things)
            .map_err(|cause| header.refuse(cause))?;
    }
    let mut mentions = 0;
    for line in self::lines(text).skip(1).take(query_count as usize) {
        mentions += line.words().count() - usize::from(mode % 10 == 1);
        check_count(mentions, MOST_MENTIONS, "items in all queries together")
            .map_err(|cause| line.refuse(cause))?;
    }
    let mut next = |read: u64, promised: u64, what: &str| {
        lines.next().ok_or_else(|| {
            let (read, promised) = (grouped(read), grouped(promised));
            header.refuse(format!("the file ends after {read} of the {promised} {what} promised"))
        })
    };

    let mut scenario = Scenario::default();
    for index in 0..query_count {
        let line = next(index, query_count, "queries")?;
        let (mut words, mut query) = (line.words(), Query::default());
        if mode % 10 == 1 {
            query.weight = line.amount(words.next().unwrap_or_default())?;
        }
        for word in words {
            match line.number(word)? {
                item if (1..=item_count).contains(&item) => query.items.push(item.to_string()),
                item => {
                    let cause = format!("there is no item {item}: they are 1 to {item_count}");
                    return Err(line.refuse(cause));
                }
            }
        }
        if query.items.is_empty() {
            return Err(line.refuse(format!("in mode {mode}, a query's items follow its weight")));
        }
        scenario.queries.push(query);
    }
    for index in 0..item_count {
        let mut item = Item { id: (index + 1).to_string(), ..Item::default() };
        if mode >= 10 {
            let line = next(index, item_count, "sizes")?;
            if line.words().nth(1).is_some() {
                return Err(
                    line.refuse(format!("this should be the size of item {} alone", item.id))
                );
            }
            item.size = line.amount(line.text)?;
        }
        scenario.items.push(item);
    }
    match lines.next() {
        Some(line) => Err(line.refuse(format!(
            "there are more lines than line {} promises; check its counts and its mode",
            header.number
        ))),
        None => Ok(scenario),
    }
}

/// Items are numbered in their order. Ids, positions, partitions and capacity are not kept.
pub fn write(scenario: &Scenario) -> Result<String> {
    let ids = IdIndex::new("items", "item", scenario.items.iter().map(|it| &it.id))?;
    let one = Amount::whole(1);
    let has_weights = scenario.queries.iter().any(|query| query.weight != one);
    let has_sizes = scenario.items.iter().any(|item| item.size != one);
    let whole = |amount: Amount, place: String| match amount.millionths() {
        millionths @ 0.. if millionths % Amount::SCALE == 0 => Ok(amount.to_string()),
        _ => Err(Error::at(place, format!("hMETIS holds only whole numbers from 0, not {amount}"))),
    };
    let mode = [["", " 1"], [" 10", " 11"]][usize::from(has_sizes)][usize::from(has_weights)];
    let mut text = format!("{} {}{mode}\n", scenario.queries.len(), scenario.items.len());
    for (index, query) in scenario.queries.iter().enumerate() {
        if query.items.is_empty() {
            return Err(Error::at(
                format!("queries[{index}]"),
                "hMETIS cannot hold an empty query",
            ));
        }
        let mut words = Vec::new();
        if has_weights {
            words.push(whole(query.weight, format!("queries[{index}].weight"))?);
        }
        for id in &query.items {
            words.push((ids.find(id, || format!("queries[{index}]"))? + 1).to_string());
        }
        text += &(words.join(" ") + "\n");
    }
    for (index, item) in scenario.items.iter().enumerate().filter(|_| has_sizes) {
        text += &(whole(item.size, format!("items[{index}].size"))? + "\n");
    }
    Ok(text)
}

/// A line that is not blank, without its comment.
struct Line<'a> {
    number: usize,
    text: &'a str,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    // Old editors end a file with Ctrl+Z, and a line with a carriage return alone.
    let text = without_byte_order_mark(text).trim_end_matches('\u{1A}');
    let lines = text.lines().flat_map(|line| line.split('\r'));
    let content = lines.map(|line| line.split('%').next().unwrap_or_default().trim());
    (1..)
        .zip(content)
        .filter(|(_, text)| !text.is_empty())
        .map(|(number, text)| Line { number, text })
}

impl Line<'_> {
    fn words(&self) -> impl Iterator<Item = &str> {
        self.text.split_whitespace()
    }

    fn refuse(&self, cause: impl Cause) -> Error {
        Error::at(format!("line {}", self.number), cause)
    }

    fn number(&self, word: &str) -> Result<u64> {
        word.parse().map_err(|cause: ParseIntError| match cause.kind() {
            IntErrorKind::PosOverflow => {
                self.refuse(Error::limit(format!("{} is too large", quoted(word))))
            }
            _ => self.refuse(format!("{} is not a whole number from 0", quoted(word))),
        })
    }

    fn amount(&self, word: &str) -> Result<Amount> {
        self.number(word)?;
        word.parse().map_err(|cause| self.refuse(cause))
    }
}
