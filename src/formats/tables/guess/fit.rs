//! How well a table's columns fit one shape.

use super::{
    Mapping, arcs, copies, states,
    values::{Columns, count},
};
use crate::formats::tables::{
    heading::{LOOSE, PERCENT, is_in_megabytes},
    shapes::{Field, Holds, Shape},
    words::{NO, NOT_SERVING, SERVING, YES, is_among},
};

pub struct Fit {
    pub mapping: Mapping,
    /// Whether it has enough columns to be read.
    pub is_whole: bool,
    /// Two for each field that a heading names, and one for each that a heading hints at.
    pub merit: isize,
    /// The lower, the more usual those headings are for their fields.
    pub ranks: usize,
}

impl Fit {
    pub fn new(shape: &'static Shape, columns: &Columns) -> Self {
        let headings = &columns.headings;
        let mut mapping = Mapping { shape, fields: vec![None; headings.len()], doubts: Vec::new() };
        let mut ranks = vec![None; shape.fields.len()];
        // In "source_capacity", the last word counts, so loose names are tried last.
        let fields = || shape.fields.iter().enumerate();
        let exact = fields().map(|field| (field, 0..LOOSE));
        for ((index, field), allowed) in
            exact.chain(fields().rev().map(|field| (field, LOOSE..usize::MAX)))
        {
            let rank = |column: usize| {
                let rank = headings[column].rank(field).filter(|rank| allowed.contains(rank))?;
                suits(field, columns, column, rank).then_some((rank, column))
            };
            let ranked: Vec<_> = mapping.unused().into_iter().filter_map(rank).collect();
            let Some(&(best, first)) = ranked.iter().min().filter(|_| ranks[index].is_none())
            else {
                continue;
            };
            ranks[index] = Some(best);
            for (_, column) in ranked.into_iter().filter(|&(rank, _)| rank == best) {
                // "Disk 1" and "Disk 2" are two disks, but "disk_id" and "disk_name" are one.
                let (own, other) = (&headings[column], &headings[first]);
                let is_fellow = own.whole == other.whole
                    || own.is_one_of_several()
                    || other.is_one_of_several()
                    // So are "London disk" and "Paris disk".
                    || (best >= LOOSE && own.is_about("disk drive") && other.is_about("disk drive"));
                let is_wanted = match field.holds {
                    Holds::Names => is_fellow,
                    Holds::Name => own.whole == other.whole,
                    holds => holds == Holds::Counts,
                };
                if column == first || is_wanted {
                    mapping.fields[column] = Some(index);
                }
            }
        }
        if ranks[0].is_none()
            && let Some(column) =
                mapping.unused().into_iter().find(|&it| headings[it].is_plain_id())
        {
            (mapping.fields[column], ranks[0]) = (Some(0), Some(LOOSE));
        }
        if ["arcs", "replicas", "disks"].contains(&shape.slug) {
            states::refine(columns, &mut mapping);
        }
        match shape.slug {
            "arcs" => arcs::refine(columns, &mut mapping),
            "replicas" => copies::refine(columns, &mut mapping),
            "disks" => {
                let access = shape.field("Access time");
                let numbers =
                    mapping.unused().into_iter().filter(|&it| columns.values[it].is_numeric);
                let (mut times, others): (Vec<usize>, Vec<usize>) =
                    numbers.partition(|&it| headings[it].is_of_milliseconds());
                if times.is_empty() {
                    times.extend(others.into_iter().filter(|&it| headings[it].is_rate));
                    // A count of reads needs no guess at a block's size.
                    let counts_reads = |&it: &usize| !is_in_megabytes(&columns.table.header[it]);
                    if times.iter().any(counts_reads) {
                        times.retain(counts_reads);
                    }
                }
                if let ([only], None) = (&times[..], ranks[access]) {
                    (mapping.fields[*only], ranks[access]) = (Some(access), Some(LOOSE));
                }
            }
            _ => {}
        }
        for (index, field) in fields() {
            match (ranks[index], mapping.first(index)) {
                (_, None) => ranks[index] = None,
                (None, _) if field.holds == Holds::Words => ranks[index] = Some(LOOSE),
                (Some(LOOSE..), Some(column))
                    if matches!(field.holds, Holds::Number | Holds::Time)
                        && !headings[column].is_rate =>
                {
                    let name = columns.table.column_name(column);
                    mapping.doubts.push(format!(
                        "{name} was read as {}, from a part of its heading",
                        field.label
                    ));
                }
                _ => {}
            }
        }
        run_on(columns, &mut mapping);

        let mut merit = ranks.iter().flatten().map(|&rank| if rank < LOOSE { 2 } else { 1 }).sum();
        if shape.is_keyed && count(&columns.keys(mapping.columns_of(0))) < columns.table.rows.len()
        {
            merit -= 1;
        }
        // A log may name nothing but what was read.
        let lists_items = shape.slug == "queries"
            && headings.iter().any(|it| is_among(&it.stem, "items tables keys"));
        let found = ranks.iter().flatten().count();
        let is_whole = mapping.missing().is_empty()
            && (found >= 2 || lists_items || columns.table.shape.is_some());
        Self { mapping, is_whole, merit, ranks: ranks.iter().flatten().sum() }
    }
}

/// Whether the cells bear the heading out.
fn suits(field: &Field, columns: &Columns, column: usize, rank: usize) -> bool {
    let (values, heading) = (&columns.values[column], &columns.headings[column]);
    let is_answer = || values.all_say(&[YES, NO, SERVING, NOT_SERVING]);
    match field.holds {
        Holds::Name | Holds::Names | Holds::Time if columns.holds_sizes(column) => false,
        // A rate under "Access time" is meant for it. Any other waits until no time is found.
        Holds::Time
            if heading.unit == PERCENT || heading.is_rate && heading.name != "accesstime" =>
        {
            false
        }
        Holds::Time if values.distinct.first().is_some_and(|it| it.ends_with(PERCENT)) => false,
        Holds::Number | Holds::Time | Holds::Counts => rank < LOOSE || values.is_numeric,
        Holds::Word | Holds::Words => !values.has_lists,
        // "In sync" and "Up" may head a list of nodes, or a yes or no.
        Holds::Names if !field.is_required() || heading.name == "up" => {
            heading.is_plural() || heading.name == "isr" || values.has_lists || !is_answer()
        }
        _ => true,
    }
}

/// A list that was typed without quotes runs on past the last heading.
fn run_on(columns: &Columns, mapping: &mut Mapping) {
    if let Some(last) = columns.headings.iter().rposition(|it| !it.stem.is_empty())
        && let Some(field) = mapping.fields[last]
        && mapping.shape.fields[field].holds == Holds::Names
        && mapping.shape.fields[field].is_required()
        && columns.headings[last].is_plural()
    {
        mapping.fields[last..].fill(Some(field));
    }
}
