//! The cells of the `_cat` tables as text, in which any may be blank and a name may hold spaces.

use super::{Row, Scalar, shards::bytes};
use crate::{
    error::Result,
    formats::systems::sections::{Place, is_number, offset},
};

pub const STATES: [&str; 4] = ["STARTED", "RELOCATING", "INITIALIZING", "UNASSIGNED"];

/// Each heading, and where it starts.
pub struct Header<'a>(Vec<(&'a str, usize)>);

impl<'a> Header<'a> {
    pub fn new(line: &'a str, words: &[&'a str]) -> Option<Self> {
        let has = |all: &[&str]| all.iter().all(|it| words.contains(it));
        let is_one = has(&["index", "shard", "prirep"])
            || has(&["node", "attr", "value"])
            || has(&["name", "node.role"]);
        (is_one && words.len() < 200)
            .then(|| Self(words.iter().map(|&it| (it, offset(line, it))).collect()))
    }

    fn has(&self, heading: &str) -> bool {
        self.0.iter().any(|it| it.0 == heading)
    }

    /// Whether it is that of `_cat/shards`, with no more than the usual columns in the usual order.
    fn is_usual(&self) -> bool {
        let names: Vec<&str> = self.0.iter().map(|it| it.0).collect();
        let ["index", "shard", "prirep", "state", between @ .., "node"] = &names[..] else {
            return false;
        };
        let mut usual = ["docs", "store", "dataset", "ip"].iter();
        between.iter().all(|name| usual.any(|it| it == name))
            && self.has("docs") == self.has("store")
    }

    /// By counting if every cell is one word, and else by what stands below the heading.
    fn cell(&self, heading: &str, line: &str, words: &[&str]) -> Option<String> {
        let column = self.0.iter().position(|it| it.0 == heading)?;
        let (start, is_lined_up) = (self.0[column].1, line.contains("  "));
        let end = self.0.get(column + 1).map_or(usize::MAX, |it| it.1);
        let at = |word: &str| line[..offset(line, word)].chars().count();
        if words.len() == self.0.len() && !(is_lined_up && words.contains(&"->")) {
            return Some(words[column].into());
        }
        let below: Vec<&str> =
            words.iter().take(200).copied().filter(|it| (start..end).contains(&at(it))).collect();
        let is_aligned = below.first().is_some_and(|it| heading == "store" || at(it) == start);
        is_aligned.then(|| below.join(" "))
    }
}

pub fn is_copy(words: &[&str]) -> bool {
    matches!(words, [_, number, "p" | "r" | "s", state, ..] if is_number(number) && STATES.contains(state))
}

/// It may be masked, as "x.x.x.x".
fn is_address(word: &str) -> bool {
    word.matches('.').count() == 3 || word.matches(':').count() >= 2
}

/// `None` if the line is no row of any table.
pub fn row(
    header: Option<&Header>,
    line: &str,
    words: &[&str],
    place: Place,
) -> Result<Option<Row>> {
    let of_shards = header.filter(|it| it.has("prirep"));
    if is_copy(words) && of_shards.is_none_or(Header::is_usual) {
        return usual_copy(words, of_shards.map(|it| it.has("ip")), place).map(Some);
    }
    let Some(header) = header else { return unheaded(words, place) };
    let cell = |heading| header.cell(heading, line, words);
    let row = Row {
        index: cell("index"),
        shard: cell("shard").map(Scalar::Text),
        prirep: cell("prirep"),
        state: cell("state"),
        store: cell("store").map(Scalar::Text),
        node: cell("node").or_else(|| cell("name")),
        attr: cell("attr"),
        value: cell("value"),
        roles: cell("node.role"),
    };
    if of_shards.is_some() && !header.is_usual() {
        if matches!(row.prirep.as_deref(), Some("p" | "r" | "s")) {
            return Ok(Some(row));
        } else if words.iter().any(|it| STATES.contains(it)) {
            return Err(place.refuse(
                "this row does not line up with its header; add format=json to the request",
            ));
        }
    }
    if row.node.is_some() && (row.attr.is_some() || row.roles.is_some()) {
        return Ok(Some(row));
    }
    unheaded(words, place)
}

fn unheaded(words: &[&str], place: Place) -> Result<Option<Row>> {
    match words {
        [_, number] | [_, number, "p" | "r", ..] if is_number(number) => {
            Err(place.cut_short("this row has no state"))
        }
        _ => Ok(attribute(words)),
    }
}

fn usual_copy(words: &[&str], has_address: Option<bool>, place: Place) -> Result<Row> {
    let text = |at: usize| Some(words[at].to_owned());
    let mut row = Row {
        index: text(0),
        shard: text(1).map(Scalar::Text),
        prirep: text(2),
        state: text(3),
        ..Row::default()
    };
    if words[3] == "UNASSIGNED" {
        return Ok(row);
    }
    let rest = words[4..].split(|it| *it == "->").next().unwrap_or_default();
    let figures = rest.iter().take(3).take_while(|it| bytes(it).is_some()).count();
    let (figures, rest) = rest.split_at(figures);
    // A copy that is being made has a size before it has a count of documents.
    let store = figures.iter().find(|it| !is_number(it)).or(figures.get(1));
    row.store = store.map(|&it| Scalar::Text(it.into()));
    let has_address = match (has_address, rest) {
        (Some(known), _) => known,
        (None, [first, ..]) if is_address(first) => true,
        (None, [] | [_]) => false,
        // An address that is masked by a word can be told only by the figures before it.
        (None, _) if !figures.is_empty() || words[3] == "INITIALIZING" => true,
        (None, _) => {
            return Err(place.refuse(
                "these columns are not the usual ones; add ?v to the request, for a header",
            ));
        }
    };
    row.node =
        rest.get(usize::from(has_address)..).filter(|it| !it.is_empty()).map(|it| it.join(" "));
    Ok(row)
}

/// A row of `_cat/nodeattrs` with its usual columns: node, host, ip, attr and value.
pub fn attribute(words: &[&str]) -> Option<Row> {
    let is_name = |word: &str| word.starts_with(char::is_alphabetic) && !is_address(word);
    let ip = (2..words.len().saturating_sub(2))
        .find(|&at| is_address(words[at]) && is_name(words[at + 1]))?;
    Some(Row {
        node: Some(words[..ip - 1].join(" ")),
        attr: Some(words[ip + 1].into()),
        value: Some(words[ip + 2..].join(" ")),
        ..Row::default()
    })
}
