//! Ids in the order that tables first give them, and cells that list several.

use std::collections::HashMap;

use super::{
    column::Column,
    mapped::MappedTable,
    rows::Row,
    words::{is_among, is_no_copy},
};
use crate::{
    error::Result,
    formats::notation::name_key,
    limits::{MOST_ENTRIES, MOST_MENTIONS, check_count, check_id},
    wording::quoted,
};

const SEPARATORS: [char; 4] = [',', ';', '|', '\n'];
/// It separates only with its spaces, as paths have none.
pub const SLASH: &str = " / ";
const CONJUNCTIONS: [&str; 4] = [SLASH, " & ", " and ", " + "];

#[derive(Default)]
pub struct Names<'a> {
    pub ids: Vec<&'a str>,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    /// The ids of a column in which each must have one row.
    pub fn of_rows(column: Column<'_, 'a>) -> Result<Self> {
        let (mut names, rows) = (Self::default(), column.mapped.rows());
        for (index, row) in rows.iter().enumerate() {
            let id = column.id(row)?;
            let first = names.add(id);
            if first != index {
                let cause = format!(
                    "{} is already on {} {}",
                    quoted(id),
                    column.mapped.table.row_noun,
                    rows[first].line
                );
                return Err(column.refuse(row, cause));
            }
        }
        Ok(names)
    }

    /// Its position, whether it is new or not.
    pub fn add(&mut self, id: &'a str) -> usize {
        *self.positions.entry(id).or_insert_with(|| {
            self.ids.push(id);
            self.ids.len() - 1
        })
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.positions.get(id).copied()
    }

    /// Ids count letter for letter, so a slip in typing one makes another.
    pub fn warn_of_lookalikes(&self, mapped: &MappedTable) {
        let mut seen = HashMap::with_capacity(self.ids.len());
        let plain = |id: &str| {
            let name = id.split_once('(').filter(|(name, _)| self.find(name.trim()).is_some());
            let name = name.map_or(id, |(name, _)| name).trim_matches(['.', '*', ' ']);
            // A spreadsheet drops the leading zeros of what it takes for a number.
            name.parse::<u64>()
                .map_or_else(|_| name_key(&name.to_lowercase()), |number| number.to_string())
        };
        let pair =
            self.ids.iter().find_map(|&id| Some([seen.insert(plain(id), id)?, id].map(quoted)));
        if let Some([first, second]) = pair {
            mapped.warn(format!("{first} and {second} look alike, but were read as two names"));
        }
        let joins_others = |id: &&&str| {
            let mut parts = id.split(['+', '&', '/', '-']);
            parts.clone().count() > 1 && parts.all(|it| self.find(it).is_some())
        };
        if let Some(id) = self.ids.iter().find(joins_others) {
            mapped.warn(format!(
                "{} was read as one name; list several with commas between",
                quoted(id)
            ));
        }
        if let Some(date) = self
            .ids
            .iter()
            .find(|id| is_date(id))
            .filter(|_| !self.ids.iter().all(|id| is_date(id)))
        {
            mapped.warn(format!("{} was read as a name; {DATED}", quoted(date)));
        }
    }

    /// Fails unless `id`, which `column` gives, is among these ids from `other`.
    pub fn expect(&self, id: &str, column: Column, row: &Row, other: &str) -> Result<usize> {
        self.find(id).ok_or_else(|| {
            let column =
                column.all().into_iter().find(|it| it.text(row).contains(id)).unwrap_or(column);
            let hint = if is_date(id) { format!("; {DATED}") } else { String::new() };
            column.refuse(row, format!("{} is not in {other}{hint}", quoted(id)))
        })
    }
}

const DATED: &str = "a spreadsheet may have made that date from a name such as 1-2, which needs a cell formatted as text";

fn is_date(id: &str) -> bool {
    let parts = id.split('-').map(|part| part.parse::<u16>().ok().map(|_| part.len()));
    parts.eq([4, 2, 2].map(Some))
}

/// By row, the ids in all of a field's columns. `known` has those that another table gives.
pub fn lists<'a>(field: Column<'_, 'a>, known: &Names) -> Result<Vec<Vec<&'a str>>> {
    let rows = field.mapped.rows();
    let (mut lists, mut mentions) = (vec![Vec::new(); rows.len()], 0);
    for column in field.all() {
        let splitting = Splitting::of(column, known);
        for (row, list) in rows.iter().zip(&mut lists) {
            for id in splitting.split(column.text(row), |it| known.find(it).is_some()) {
                mentions += 1;
                check_id(id)
                    .and_then(|()| check_count(list.len() + 1, MOST_ENTRIES, "names in a row"))
                    .and_then(|()| check_count(mentions, MOST_MENTIONS, "names in lists"))
                    .map_err(|cause| column.refuse(row, cause))?;
                list.push(id);
            }
        }
    }
    Ok(lists)
}

pub fn owned(ids: &[&str]) -> Vec<String> {
    ids.iter().map(|&id| id.to_owned()).collect()
}

/// Gathers rows' lists under the id that each row has in `key`, without repeats.
pub fn gather<'a>(
    key: Column<'_, 'a>,
    lists: Vec<Vec<&'a str>>,
) -> Result<(Names<'a>, Vec<Vec<&'a str>>)> {
    let (mut names, mut gathered) = (Names::default(), Vec::<Vec<_>>::new());
    let (mut seen, mut repeat) = (HashMap::new(), None);
    for (row, list) in key.mapped.rows().iter().zip(lists) {
        let id = key.id(row)?;
        let position = names.add(id);
        gathered.resize(names.ids.len(), Vec::new());
        for member in list {
            // A leader is often among its own row's replicas.
            let first_line = *seen.entry((position, member)).or_insert_with(|| {
                gathered[position].push(member);
                row.line
            });
            if first_line != row.line {
                repeat.get_or_insert((row.line, id, member));
            }
        }
    }
    names.warn_of_lookalikes(key.mapped);
    if let Some((line, id, member)) = repeat {
        let (id, member) = (quoted(id), quoted(member));
        let noun = key.mapped.table.row_noun;
        key.mapped
            .warn(format!("{noun} {line} gives {member} for {id} again; repeats were merged"));
    }
    Ok((names, gathered))
}

#[derive(Clone, Copy, PartialEq)]
enum Splitting {
    AtSeparators,
    AtSpaces,
    Never,
}

impl Splitting {
    /// Warns where the heading leaves it in doubt.
    fn of(column: Column, known: &Names) -> Self {
        let heading = &column.mapped.headings[column.index.unwrap_or_default()];
        let cells = column.mapped.rows().iter().map(|row| column.text(row));
        let mut cells = cells.map(before_arrow).filter(|cell| known.find(cell).is_none());
        if cells.clone().any(|cell| inside_brackets(cell).is_some()) {
            let has_separators = cells.any(has_separator);
            return if has_separators { Self::AtSeparators } else { Self::AtSpaces };
        }
        let is_known = |name: &str| known.find(name).is_some();
        let is_list = |cell: &str, how: Self| how.split(cell, is_known).all(is_known);
        let (cell, how) = match cells.clone().find(|cell| has_separator(cell)) {
            Some(cell) => (cell, Self::AtSeparators),
            None => match cells.clone().find(|cell| cell.contains(' ') && !cell.ends_with(')')) {
                Some(cell) => (cell, Self::AtSpaces),
                None if heading.is_plural() => return Self::AtSeparators,
                None => return Self::Never,
            },
        };
        let may_be_one_name = |cell: &&str| {
            conjunctions_of(cell).iter().any(|&it| it != SLASH && cell.contains(it))
                && !is_list(cell, how)
        };
        if heading.is_plural()
            && let Some(cell) = cells.find(may_be_one_name)
        {
            column.mapped.warn(format!("a cell such as {} was read as a list; for one name, give it in a companion table, or end it with ;", quoted(cell)));
        }
        if heading.is_plural() || is_list(cell, how) || is_among(&heading.name, "isr acting up") {
            return how;
        }
        if heading.is_one_of_several() {
            return Self::Never;
        }
        let (name, cell) = (quoted(column.heading()), quoted(cell));
        let (how, reading) = match how {
            Self::AtSpaces => (Self::Never, "one name; put commas between the names of a list"),
            _ => (how, "a list of names"),
        };
        column.mapped.warn(format!("under {name}, a cell such as {cell} was read as {reading}"));
        how
    }

    fn split(self, cell: &str, is_known: impl Fn(&str) -> bool) -> impl Iterator<Item = &str> {
        let how = if is_known(cell) { Self::Never } else { self };
        let inside = inside_brackets(cell).filter(|_| how != Self::Never);
        // NumPy writes no commas.
        let how = if inside.is_some_and(|it| it.contains("' '")) { Self::AtSpaces } else { how };
        let cell = if is_known(cell) { cell } else { before_arrow(cell) };
        let parts = inside.unwrap_or(cell).split(move |letter: char| match how {
            Self::AtSeparators => SEPARATORS.contains(&letter),
            Self::AtSpaces => letter == ' ',
            Self::Never => false,
        });
        let words = if how == Self::AtSeparators { conjunctions_of(cell) } else { &[] };
        let parts = parts
            .flat_map(move |part| split_at(part, if is_known(part.trim()) { &[] } else { words }));
        let is_quote = move |letter: char| inside.is_some() && matches!(letter, '\'' | '"');
        parts.map(move |part| part.trim().trim_matches(is_quote)).filter(|part| !part.is_empty())
    }
}

fn has_separator(cell: &str) -> bool {
    cell.contains(SEPARATORS) || CONJUNCTIONS.iter().any(|it| cell.contains(it))
}

/// Whoever parts names with `;` or `|` has no need of "and".
fn conjunctions_of(cell: &str) -> &'static [&'static str] {
    if cell.contains([';', '|']) { &[SLASH] } else { &CONJUNCTIONS }
}

/// Each of the `words` starts with a space.
fn split_at<'a>(list: &'a str, words: &[&str]) -> impl Iterator<Item = &'a str> {
    let mut rest = Some(list);
    std::iter::from_fn(move || {
        let text = rest?;
        let found = text.match_indices(' ').find_map(|(at, _)| {
            Some((&text[..at], words.iter().find_map(|word| text[at..].strip_prefix(word))?))
        });
        rest = found.map(|it| it.1);
        Some(found.map_or(text, |it| it.0))
    })
}

/// The names in a cell, if spaces alone do not part them.
pub fn separated(cell: &str) -> impl Iterator<Item = &str> {
    Splitting::AtSeparators.split(cell, |_| false)
}

/// The names in a cell that is known to be a list.
pub fn names_in(cell: &str) -> impl Iterator<Item = &str> {
    let how = if has_separator(cell) { Splitting::AtSeparators } else { Splitting::AtSpaces };
    how.split(cell, |_| false)
}

/// Scripts and databases write a list as ['a', 'b'] or {a,b}, and Ceph adds its primary: [2,0]p2.
fn inside_brackets(cell: &str) -> Option<&str> {
    let (inside, after) = cell.strip_prefix(['[', '{', '('])?.rsplit_once([']', '}', ')'])?;
    let is_primary =
        after.strip_prefix('p').is_some_and(|it| it.parse::<i64>().is_ok() || is_no_copy(it));
    (after.is_empty() || is_primary).then_some(inside)
}

/// Elasticsearch writes a copy that is moving as "here -> there". It is still read from here.
fn before_arrow(cell: &str) -> &str {
    cell.split_once(" -> ").map_or(cell, |(here, _)| here)
}
