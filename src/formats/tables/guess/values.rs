//! What a table's columns hold, whatever their headings say.

use rustc_hash::{FxHashSet, FxHasher};
use std::{collections::HashMap, hash::Hasher};

use crate::formats::tables::{
    Table,
    heading::Heading,
    names::SLASH,
    number::{Written, looks_like_a_number},
    words::{NOTHING, UNLIMITED, is_among, is_no_copy, says},
};

const SIZE_UNITS: &str = "b kb mb gb tb pb kib mib gib tib bytes";

/// By row, a number that stands for its cell, or for its cells in several columns.
pub type Keys = Vec<u64>;

pub struct Values<'a> {
    pub keys: Keys,
    /// In the order of the rows, and without those that stand for nothing.
    pub distinct: Vec<&'a str>,
    pub is_numeric: bool,
    pub has_lists: bool,
    /// Such as "1.2mb".
    has_sizes: bool,
}

impl Values<'_> {
    pub fn all_say(&self, words: &[&str]) -> bool {
        !self.distinct.is_empty()
            && self.distinct.iter().all(|cell| words.iter().any(|it| says(cell, it)))
    }

    pub fn overlap(&self, other: &Values) -> bool {
        let names: FxHashSet<&str> = self.names().collect();
        other.names().any(|name| names.contains(name))
    }

    pub fn are_whole_numbers(&self) -> bool {
        !self.distinct.is_empty() && self.distinct.iter().all(|cell| cell.parse::<u64>().is_ok())
    }

    /// The names in its cells, lists included.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.distinct.iter().flat_map(|cell| pieces(cell))
    }
}

pub struct Columns<'a> {
    pub table: &'a Table,
    pub headings: Vec<Heading>,
    pub values: Vec<Values<'a>>,
}

impl<'a> Columns<'a> {
    pub fn of(table: &'a Table) -> Self {
        let values = |column| {
            let (mut keys, mut seen, mut distinct) = (Vec::new(), HashMap::new(), Vec::new());
            for cell in table.rows.iter().map(|row| row.cell(column)) {
                let next = seen.len() as u64;
                keys.push(*seen.entry(cell).or_insert_with(|| {
                    distinct.extend((!cell.is_empty() && !is_among(cell, NOTHING)).then_some(cell));
                    next
                }));
            }
            let is_number = |cell: &&&str| Written::new(cell).is_number() || says(cell, UNLIMITED);
            // One slip does not make a column of text: it is refused later, with its place.
            let is_numeric = 2 * distinct.iter().filter(is_number).count() > distinct.len();
            let has_lists = distinct
                .iter()
                .any(|cell| cell.contains([',', ';', '|', '[', '{']) || cell.contains(SLASH));
            let is_size = |cell: &&str| is_among(Written::new(cell).unit, SIZE_UNITS);
            // Disks may be called 1a and 1b.
            let has_sizes = is_numeric
                && distinct.iter().all(|it| is_size(it) || looks_like_a_number(it))
                && distinct.iter().any(is_size);
            Values { keys, distinct, is_numeric, has_lists, has_sizes }
        };
        Self {
            table,
            headings: table.headings(),
            values: (0..table.header.len()).map(values).collect(),
        }
    }

    pub fn keys(&self, columns: impl IntoIterator<Item = usize>) -> Keys {
        let none = vec![0; self.table.rows.len()];
        columns.into_iter().fold(none, |keys, column| both(&keys, &self.values[column].keys))
    }

    /// Beside a count of documents, Elasticsearch heads sizes "store" and "dataset".
    pub fn holds_sizes(&self, column: usize) -> bool {
        self.values[column].has_sizes
            || (is_among(&self.headings[column].name, "store dataset")
                && self.headings.iter().any(|it| is_among(&it.name, "docs prirep")))
    }

    /// Whether two columns have a name in common.
    pub fn overlap(&self, one: usize, other: usize) -> bool {
        self.values[one].overlap(&self.values[other])
    }

    /// Labels down the side, and numbers everywhere else.
    pub fn look_like_a_matrix(&self) -> bool {
        let rest = &self.values[1.min(self.values.len())..];
        rest.len() > 1 && self.table.header[0].is_empty() && rest.iter().all(|it| it.is_numeric)
    }
}

pub fn pieces(cell: &str) -> impl Iterator<Item = &str> {
    let pieces = cell.split([',', ';', '|', ' ', '[', ']', '{', '}', '\'', '"']);
    pieces.filter(|piece| !matches!(*piece, "" | "/" | "&" | "+" | "and") && !is_no_copy(piece))
}

pub fn both(one: &Keys, other: &Keys) -> Keys {
    let mixed = |(&one, &other): (&u64, &u64)| {
        let mut hasher = FxHasher::default();
        [one, other].into_iter().for_each(|key| hasher.write_u64(key));
        hasher.finish()
    };
    one.iter().zip(other).map(mixed).collect()
}

pub fn count(keys: &Keys) -> usize {
    keys.iter().collect::<FxHashSet<_>>().len()
}

/// Whether rows with the same `keys` never differ in `other`.
pub fn determine(keys: &Keys, other: &Keys) -> bool {
    count(keys) == count(&both(keys, other))
}
