//! Which shape a table is, and what each column holds, told from its header.

use std::cmp::Reverse;

use super::{
    Table,
    heading::{Heading, is_among},
    shapes::{Holds, SHAPES, Shape},
};
use crate::{
    error::{Error, Result},
    wording::{listed, quoted},
};

/// How to read a table.
#[derive(Clone, Debug, PartialEq)]
pub struct Mapping {
    pub shape: &'static Shape,
    /// By column, the position of its field in the shape's, unless it is not used.
    pub fields: Vec<Option<usize>>,
}

impl Mapping {
    pub(super) fn columns_of(&self, field: usize) -> impl Iterator<Item = usize> {
        (0..self.fields.len()).filter(move |&column| self.fields[column] == Some(field))
    }

    /// The labels of the required fields that no column holds.
    pub(super) fn missing(&self) -> Vec<&'static str> {
        let required =
            self.shape.fields.iter().enumerate().filter(|(_, field)| field.is_required());
        required
            .filter(|&(index, _)| !self.fields.contains(&Some(index)))
            .map(|(_, field)| field.label)
            .collect()
    }

    /// "a disk table: "Drive" as Disk, …".
    pub fn describe(&self, table: &Table) -> String {
        let used = self.fields.iter().enumerate().filter_map(|(column, field)| {
            let label = self.shape.fields.get((*field)?)?.label;
            Some(format!("{} as {label}", table.column_name(column)))
        });
        format!("{}, with {}", self.shape.with_article(), listed(used, 20))
    }
}

/// Fails, and says what is lacking, if the header fits no shape.
pub fn guess(table: &Table) -> Result<Mapping> {
    let headings = table.headings();
    // A log may name nothing but what was read.
    let lists_items = headings.iter().any(|it| is_among(&it.stem, "items tables keys"));
    let fits = SHAPES.iter().map(|shape| Fit::new(shape, &headings)).map(|fit| {
        let is_enough = fit.found >= 2 || (lists_items && fit.mapping.shape.slug == "queries");
        (is_enough && fit.mapping.missing().is_empty(), fit)
    });
    let best = fits.min_by_key(|(is_whole, fit)| (!is_whole, Reverse(fit.named), fit.ranks));
    let lack = match best {
        Some((true, fit)) => return Ok(fit.mapping),
        _ if table.header.iter().all(String::is_empty) => "the table has no header".into(),
        Some((_, Fit { mapping, named: 2.., .. })) => {
            let missing = listed(mapping.missing().into_iter().map(quoted), 3);
            format!("as {}, it lacks a column headed {missing}", mapping.shape.with_article())
        }
        _ => {
            let names = table.header.iter().filter(|name| !name.is_empty());
            format!("the columns {} fit no sort of table", listed(names.map(|it| quoted(it)), 6))
        }
    };
    let cause = format!(
        "{lack}; head the columns as in \"From, To, Capacity\", \"Block, Disk\", \
         \"Node, Parent\", \"Node, Rack\" or \"Query, Items\""
    );
    Err(Error::at(table.place(table.header_line), cause))
}

/// The columns that suit a shape of the user's choice. Required fields may be left without one.
pub fn guess_as(table: &Table, shape: &'static Shape) -> Mapping {
    Fit::new(shape, &table.headings()).mapping
}

struct Fit {
    mapping: Mapping,
    /// How many fields have a column, and how many of those by one of their own names.
    found: usize,
    named: usize,
    ranks: usize,
}

impl Fit {
    fn new(shape: &'static Shape, headings: &[Heading]) -> Self {
        let mut fields = vec![None; headings.len()];
        let (mut found, mut named, mut ranks) = (0, 0, 0);
        for (index, field) in shape.fields.iter().enumerate() {
            let free =
                || headings.iter().enumerate().filter(|&(column, _)| fields[column].is_none());
            let ranked: Vec<_> = free()
                .filter_map(|(column, heading)| Some((heading.rank(field)?, column)))
                .collect();
            let Some(&(best, first)) = ranked.iter().min() else {
                if let Some((column, _)) =
                    free().find(|(_, heading)| index == 0 && heading.is_plain_id())
                {
                    fields[column] = Some(index);
                    (found, ranks) = (found + 1, ranks + field.names.len());
                }
                continue;
            };
            (found, named, ranks) = (found + 1, named + 1, ranks + best);
            for (rank, column) in ranked {
                // "Disk" and "Mirror" are two copies, but "Disk" and "Host" are one.
                let heading = &headings[column];
                let is_copy =
                    heading.is_one_of_several() && is_among(&heading.stem, "replica copy");
                if column == first || (field.repeats() && (rank == best || is_copy)) {
                    fields[column] = Some(index);
                }
            }
        }
        // A list that was typed without quotes runs on past the last heading.
        if let Some(last) = headings.iter().rposition(|it| !it.stem.is_empty())
            && let Some(field) = fields[last]
            && shape.fields[field].holds == Holds::Names
            && headings[last].is_plural()
        {
            let rest = fields.iter_mut().zip(headings).skip(last + 1);
            rest.for_each(|(unheaded, _)| *unheaded = Some(field));
        }
        Self { mapping: Mapping { shape, fields }, found, named, ranks }
    }
}
