//! Which shape a table has, and what each column holds, told from its headings and from all its cells.

mod arcs;
mod copies;
mod fit;
mod identity;
mod states;
mod values;

use std::cmp::Reverse;

use super::{
    Table,
    matrix::UNMATCHED,
    shapes::{SHAPES, Shape, shape_named},
    words::{NOT_SERVING, ROLES, SERVING},
};
use crate::{
    error::{Error, Result},
    wording::{listed, quoted},
};
use fit::Fit;
pub(super) use identity::{CONTAINERS, HOSTS};
pub(super) use values::pieces;
use values::{Columns, Values};

/// How to read a table.
#[derive(Clone, Debug, PartialEq)]
pub struct Mapping {
    pub shape: &'static Shape,
    /// By column, the position of its field in the shape's, unless it is not used.
    pub fields: Vec<Option<usize>>,
    /// What the guess could not be sure of. Whoever changes `fields` has settled it.
    pub doubts: Vec<String>,
}

impl Mapping {
    pub(super) fn columns_of(&self, field: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.fields.len()).filter(move |&column| self.fields[column] == Some(field))
    }

    fn first(&self, field: usize) -> Option<usize> {
        self.columns_of(field).next()
    }

    fn unused(&self) -> Vec<usize> {
        (0..self.fields.len()).filter(|&column| self.fields[column].is_none()).collect()
    }

    fn clear(&mut self, field: usize) {
        self.fields.iter_mut().for_each(|it| _ = it.take_if(|it| *it == field));
    }

    /// The labels of the required fields that no column holds.
    pub(super) fn missing(&self) -> Vec<&'static str> {
        let required = self.shape.fields.iter().enumerate().filter(|(_, it)| it.is_required());
        required.filter(|&(index, _)| self.first(index).is_none()).map(|(_, it)| it.label).collect()
    }

    /// "a disk table, with "Drive" as Disk, …".
    pub fn describe(&self, table: &Table) -> String {
        let used = self.fields.iter().enumerate().filter_map(|(column, field)| {
            let label = self.shape.fields.get((*field)?)?.label;
            Some(format!("{} as {label}", table.column_name(column)))
        });
        format!("{}, with {}", self.shape.with_article(), listed(used, 20))
    }
}

/// A mapping for each table, chosen so that two tables go together if they can. `kind` rules out the
/// shapes of other kinds. Fails, and says what is lacking, if a table fits no shape.
pub fn guess(tables: &[&Table], kind: Option<&str>) -> Result<Vec<Mapping>> {
    let columns: Vec<_> = tables.iter().map(|table| Columns::of(table)).collect();
    let is_alone = tables.len() == 1;
    let fits = columns.iter().map(|columns| whole_fits(columns, kind, is_alone));
    let fits = fits.collect::<Result<Vec<_>>>()?;
    let mut chosen: Vec<&Fit> = fits.iter().map(|fits| &fits[0]).collect();
    if let [first, second] = &fits[..] {
        let pairs = first.iter().flat_map(|one| second.iter().map(move |other| [one, other]));
        let pairs = pairs.filter(|[one, other]| {
            one.mapping.shape.companions.contains(&other.mapping.shape.slug)
        });
        let best = pairs
            .min_by_key(|[one, other]| (Reverse(one.merit + other.merit), one.ranks + other.ranks));
        chosen = best.map_or(chosen, Vec::from);
    }
    let mut mappings: Vec<_> = chosen.iter().map(|fit| fit.mapping.clone()).collect();
    if let [fits] = &fits[..] {
        let is_rival = |it: &&Fit| it.merit == fits[0].merit && it.mapping.shape.stands_alone;
        if let Some(rival) = fits[1..].iter().find(is_rival).map(|it| it.mapping.shape) {
            let (own, other, kind) =
                (mappings[0].shape.with_article(), rival.with_article(), rival.kinds[0]);
            mappings[0].doubts.push(format!("it was read as {own}, but its columns fit {other} as well, which is of the kind {kind}"));
        }
    }
    arcs::settle_weight(&columns, &mut mappings);
    copies::match_disks(&columns, &mut mappings);
    columns
        .iter()
        .zip(&mut mappings)
        .for_each(|(columns, mapping)| identity::join_parts(columns, mapping));
    Ok(mappings)
}

/// The columns that suit a shape of the user's choice. Required fields may be left without one.
pub fn guess_as(table: &Table, shape: &'static Shape) -> Mapping {
    let columns = Columns::of(table);
    let mut mapping = Fit::new(shape, &columns).mapping;
    identity::join_parts(&columns, &mut mapping);
    mapping
}

/// Without a guess, the shape that fits best is a start for the user's own choices.
pub fn nearest_guess(table: &Table) -> Mapping {
    guess_as(table, all_fits(&Columns::of(table), None)[0].mapping.shape)
}

/// The best first.
fn all_fits(columns: &Columns, kind: Option<&str>) -> Vec<Fit> {
    let shapes = SHAPES.iter().filter(|shape| match columns.table.shape {
        Some(slug) => shape.slug == slug,
        None => kind.is_none_or(|kind| shape.kinds.contains(&kind)),
    });
    let mut fits: Vec<_> = shapes.map(|shape| Fit::new(shape, columns)).collect();
    fits.sort_by_key(|fit| (Reverse(fit.merit), !fit.mapping.shape.stands_alone, fit.ranks));
    fits
}

/// The fits that have every required field: at least one.
fn whole_fits(columns: &Columns, kind: Option<&str>, is_alone: bool) -> Result<Vec<Fit>> {
    let table = columns.table;
    if !table.has_header() {
        return Fit::by_position(columns, kind, is_alone).map(|fit| vec![fit]);
    }
    let (whole, partial): (Vec<_>, Vec<_>) =
        all_fits(columns, kind).into_iter().partition(|it| it.is_whole);
    // A small shape that happens to fit must not hide that a larger one lacks a column.
    let lack = match (whole.first(), partial.first()) {
        (Some(best), nearest) if nearest.is_none_or(|it| it.merit <= best.merit + 2) => {
            return Ok(whole);
        }
        _ if columns.look_like_a_matrix() => {
            return Err(Error::at(table.place(table.header_line), UNMATCHED));
        }
        (_, Some(Fit { mapping, merit: 3.., .. })) if !mapping.missing().is_empty() => {
            let missing = listed(mapping.missing().into_iter().map(quoted), 3);
            let doubts: String = mapping.doubts.iter().map(|doubt| format!(" ({doubt})")).collect();
            format!(
                "as {}, it lacks a column headed {missing}{doubts}",
                mapping.shape.with_article()
            )
        }
        _ => {
            let names = table.header.iter().filter(|name| !name.is_empty());
            let of_kind = kind.map(|kind| format!(" of the kind {kind}")).unwrap_or_default();
            format!(
                "the columns {} fit no sort of table{of_kind}",
                listed(names.map(|it| quoted(it)), 6)
            )
        }
    };
    Err(Error::at(table.place(table.header_line), format!("{lack}; {ADVICE}")))
}

pub const ADVICE: &str = "head the columns as in \"From, To, Capacity\", \"Block, Disk\", \
                      \"Node, Parent\", \"Node, Rack\" or \"Query, Items\"";

impl Fit {
    /// For a table without a header.
    fn by_position(columns: &Columns, kind: Option<&str>, is_alone: bool) -> Result<Self> {
        let (table, values) = (columns.table, &columns.values);
        let are_numbers = |from: usize| values[from..].iter().all(|it| it.is_numeric);
        let is_words = |it: &Values| it.all_say(&[ROLES, SERVING, NOT_SERVING]);
        // The ends of arcs come from one set of names, and blocks and disks from two.
        let is_chain = values.len() > 1 && (columns.overlap(0, 1) || table.rows.len() == 1);
        let slug = match (values.len(), kind) {
            (2..=4, Some("network")) if are_numbers(2) => Some("arcs"),
            (2.., Some("retrieval" | "transfers")) if !values.iter().any(is_words) => {
                Some("replicas")
            }
            (3..=4, None) if are_numbers(2) && (is_chain || !is_alone) => Some("arcs"),
            (2, None) if is_chain && !values[0].is_numeric && !values[1].is_numeric => Some("arcs"),
            _ => None,
        };
        let Some(shape) = slug.map(shape_named) else {
            let or_kind = if kind.is_none() && values.len() <= 3 {
                "give its kind as network or retrieval, or "
            } else {
                ""
            };
            let cause = format!(
                "the table has no header, and its cells do not show what it holds; {or_kind}{ADVICE}"
            );
            return Err(Error::at(table.place(table.header_line), cause));
        };
        let last_field = if shape.slug == "arcs" { 3 } else { 1 };
        let fields: Vec<_> = (0..values.len()).map(|column| column.min(last_field)).collect();
        let labels = listed(fields.iter().map(|&field| shape.fields[field].label), 6);
        let mut doubts = vec![format!("there is no header, so the columns were read as {labels}")];
        let first = &table.rows[0];
        if first.cells.iter().all(|it| it.parse::<u64>().is_ok())
            && first.cell(1) == (table.rows.len() - 1).to_string()
        {
            let (noun, line) = (table.row_noun, first.line);
            doubts.push(format!(
                "{noun} {line} was read like the others; if it counts them, delete it"
            ));
        }
        let mapping = Mapping { shape, fields: fields.into_iter().map(Some).collect(), doubts };
        Ok(Self { mapping, is_whole: true, merit: 0, ranks: 0 })
    }
}

impl Mapping {
    /// Whether it can be used to read `table`, as a user's own choices may not be.
    pub(super) fn check(&self, table: &Table) -> Result<()> {
        let Self { shape, fields, .. } = self;
        let refuse = |cause| Err(Error::at(table.place(table.header_line), cause));
        let is_beyond = fields.iter().flatten().any(|&field| field >= shape.fields.len());
        if is_beyond || fields.len() != table.header.len() {
            return refuse("the columns' meanings are for another table".into());
        }
        if let missing @ [_, ..] = &self.missing()[..] {
            return refuse(format!(
                "{} needs a column for {}",
                shape.with_article(),
                listed(missing, 3)
            ));
        }
        for (index, field) in shape.fields.iter().enumerate() {
            if !field.repeats() && self.columns_of(index).count() > 1 {
                return refuse(format!("only one column can be {}", field.label));
            }
        }
        Ok(())
    }
}
