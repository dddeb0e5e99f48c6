//! Ids that span columns, such as a topic and a partition, or a host and a disk.
//!
//! The sign is rows that would merge although an unused column differs. A heading can say whose name
//! that column is part of. Otherwise the rows may; and if they do not, the doubt is told.

use std::collections::HashMap;

use super::{
    Mapping,
    copies::is_outer_volume,
    values::{Columns, Keys, both, count, determine},
};
use crate::{
    formats::tables::{
        shapes::{BLOCK, Holds},
        words::{NO, NOT_SERVING, ROLES, SERVING, YES, is_no_copy},
    },
    wording::quoted,
};

/// What blocks are numbered within.
pub const CONTAINERS: &str = "topic index indice table collection keyspace pool stream namespace \
    database db schema tenant queue subject cluster relation catalog session";
pub const HOSTS: &str = "host hostname node datanode server machine broker backend ip address addr";
const DEVICES: &str = "disk drive device dev osd port mount mountpoint dir directory logdir slot bay \
    instance process store enclosure controller lun";
/// What describes a copy, and names nothing.
const MEASURES: &str = "size bytes docs count time timestamp date created modified updated age \
    offset lag version epoch checksum hash length rows ms latency role type prirep primary leader \
    replica copy state status reason comment note notes used free seq verified checked scrubbed";

pub fn join_parts(columns: &Columns, mapping: &mut Mapping) {
    match mapping.shape.slug {
        "replicas" => join_replicas(columns, mapping),
        "disks" => join_named(columns, mapping, 0, &format!("{HOSTS} {DEVICES}")),
        "inventory" | "parents" | "supplies" => {}
        "arcs" => join_ends(columns, mapping),
        "reads" | "queries" => {
            join_named(columns, mapping, 0, "session");
            join_named(columns, mapping, 1, CONTAINERS);
            doubt_merged(columns, mapping, 1);
        }
        _ => join_named(columns, mapping, 0, CONTAINERS),
    }
}

/// The field in which more of `field`'s name goes.
fn parts_field(mapping: &Mapping, field: usize) -> usize {
    mapping.shape.fields.iter().position(|it| it.holds == Holds::Part(field)).unwrap_or(field)
}

fn name_keys(columns: &Columns, mapping: &Mapping, field: usize) -> Keys {
    let parts = mapping.columns_of(parts_field(mapping, field));
    columns.keys(mapping.columns_of(field).chain(parts))
}

/// Joins the columns with these headings that tell apart what the field alone does not.
fn join_named(columns: &Columns, mapping: &mut Mapping, field: usize, nouns: &str) {
    let has_one_name =
        mapping.columns_of(field).count() == 1 || parts_field(mapping, field) == field;
    let has_lists = mapping.columns_of(field).any(|it| columns.values[it].has_lists);
    if mapping.first(field).is_none()
        || !has_one_name
        || (has_lists && parts_field(mapping, field) != field)
    {
        return;
    }
    for column in mapping
        .unused()
        .into_iter()
        .filter(|&it| columns.headings[it].is_about(nouns) && !columns.holds_sizes(it))
        .take(MOST_TRIED)
    {
        if !determine(
            &name_keys(columns, mapping, field),
            &filled_keys(columns, mapping, field, column),
        ) {
            mapping.fields[column] = Some(parts_field(mapping, field));
        }
    }
}

/// Keeps the time linear, however many columns there are.
pub const MOST_TRIED: usize = 32;

/// A column's keys, but alike wherever the field names nothing.
fn filled_keys(columns: &Columns, mapping: &Mapping, field: usize, column: usize) -> Keys {
    let rows = columns.table.rows.iter().zip(&columns.values[column].keys);
    let own = mapping.first(field).unwrap_or(column);
    rows.map(|(row, &key)| if names_nothing(row.cell(own)) { 0 } else { key }).collect()
}

fn names_nothing(cell: &str) -> bool {
    cell.is_empty() || is_no_copy(cell)
}

fn join_replicas(columns: &Columns, mapping: &mut Mapping) {
    const DISK: usize = 1;
    let (Some(block), Some(disk)) = (mapping.first(0), mapping.first(DISK)) else { return };
    join_named(columns, mapping, 0, CONTAINERS);
    join_named(columns, mapping, DISK, &format!("{HOSTS} {DEVICES}"));

    let rows = columns.table.rows.len();
    let is_row_a_block = mapping.columns_of(DISK).count() > 1 || columns.values[disk].has_lists;
    let is_numbered = columns.values[block].are_whole_numbers();
    // Rows that say again what another has said. Copies without a disk may well repeat.
    let repeats = |blocks: &Keys, disks: &Keys| {
        let keys = if is_row_a_block { blocks.clone() } else { both(blocks, disks) };
        let keys = keys.into_iter().zip(&columns.table.rows);
        let keys = keys.filter(|(_, row)| is_row_a_block || !names_nothing(row.cell(disk)));
        let keys: Keys = keys.map(|(key, _)| key).collect();
        keys.len() - count(&keys)
    };
    let mut candidates: Vec<usize> =
        mapping.unused().into_iter().filter(|&it| may_name(columns, it)).take(MOST_TRIED).collect();
    // A heading such as "File" is the likeliest, and then the column with the fewest values.
    let is_block_word =
        |column: usize| columns.headings[column].is_about(&format!("{BLOCK} path name volume"));
    candidates.sort_by_key(|&it| (!is_block_word(it), columns.values[it].distinct.len()));
    for column in candidates {
        let (blocks, disks) = (name_keys(columns, mapping, 0), name_keys(columns, mapping, DISK));
        let (own, before) = (&columns.values[column].keys, repeats(&blocks, &disks));
        let is_shared = count(own) < rows;
        // Each file numbers its blocks from the start.
        let is_volume = is_outer_volume(columns, mapping, column);
        let is_outer = is_volume
            || (is_numbered
                && (is_shared || column < block)
                && columns.headings[column].is_about(BLOCK));
        let describes_disk =
            before == 0 && determine(&disks, &filled_keys(columns, mapping, DISK, column));
        if determine(&blocks, own) || (describes_disk && !is_outer) {
            continue;
        }
        let finer = both(&blocks, own);
        let mends = repeats(&finer, &disks) < before;
        // A copy's own path or number would leave every block with one copy.
        let keeps_copies = is_row_a_block || 3 * count(&finer) <= 2 * rows;
        let is_text = !columns.values[column].is_numeric;
        let field = match () {
            _ if is_outer => 0,
            _ if keeps_copies
                && (mends
                    || is_block_word(column)
                    || (is_numbered && is_text && !is_row_a_block)) =>
            {
                0
            }
            _ if mends && is_shared && is_numbered && is_text => 0,
            _ if mends && is_shared && !is_numbered && !is_row_a_block => DISK,
            _ => continue,
        };
        mapping.fields[column] = Some(parts_field(mapping, field));
        if !is_block_word(column) || is_volume || field == DISK {
            let (name, whose) = (columns.table.column_name(column), ["block", "disk"][field]);
            mapping.doubts.push(format!("{name} was read as part of the {whose}'s name, as it tells apart rows that would merge"));
        }
    }

    let (blocks, disks) = (name_keys(columns, mapping, 0), name_keys(columns, mapping, DISK));
    let has_repeats = repeats(&blocks, &disks) > 0;
    let is_open = |&column: &usize| {
        let own = &filled_keys(columns, mapping, DISK, column);
        match has_repeats {
            true => repeats(&both(&blocks, own), &disks) < repeats(&blocks, &disks),
            // With one copy of each block, no row repeats.
            false => {
                is_numbered
                    && may_name(columns, column)
                    && !columns.values[column].is_numeric
                    && count(own) < rows
                    && !determine(&disks, own)
            }
        }
    };
    let open: Vec<usize> = mapping.unused().into_iter().take(MOST_TRIED).filter(is_open).collect();
    tell_merged(columns, mapping, 0, &open);
}

fn may_name(columns: &Columns, column: usize) -> bool {
    let (values, heading) = (&columns.values[column], &columns.headings[column]);
    let is_measure =
        heading.mentions(MEASURES) || heading.is_about(MEASURES) || !heading.unit.is_empty();
    let is_amount = values.is_numeric && !values.are_whole_numbers();
    let is_word = !values.is_numeric && values.all_say(&[YES, NO, ROLES, SERVING, NOT_SERVING]);
    !(is_measure || columns.holds_sizes(column) || is_amount || is_word || values.has_lists)
}

/// For rows that give the same pair again, but differ in a column that might be part of a name.
fn doubt_merged(columns: &Columns, mapping: &mut Mapping, field: usize) {
    let pairs = both(&name_keys(columns, mapping, 0), &name_keys(columns, mapping, field));
    let unused = mapping.unused().into_iter().filter(|&it| may_name(columns, it)).take(MOST_TRIED);
    let open: Vec<_> = unused
        .filter(|&it| mapping.first(0).is_some() && !determine(&pairs, &columns.values[it].keys))
        .collect();
    tell_merged(columns, mapping, field, &open);
}

fn join_ends(columns: &Columns, mapping: &mut Mapping) {
    // "from_host, from_port, to_host, to_port" has a part for each end.
    let ends = [0, 1].map(|end| {
        let is_part =
            |&column: &usize| columns.headings[column].rank(&mapping.shape.fields[end]).is_some();
        mapping.unused().into_iter().filter(is_part).take(MOST_TRIED).collect::<Vec<_>>()
    });
    let splits = |end: usize| {
        !determine(&name_keys(columns, mapping, end), &columns.keys(ends[end].clone()))
    };
    if ends[0].len() == ends[1].len() && (splits(0) || splits(1)) {
        (0..2).for_each(|end| {
            ends[end].iter().for_each(|&column| mapping.fields[column] = Some(end))
        });
    }
}

/// Names the first two rows that were merged although they differ in one of these columns.
fn tell_merged(columns: &Columns, mapping: &mut Mapping, field: usize, open: &[usize]) {
    let (table, keys) = (columns.table, name_keys(columns, mapping, field));
    let clash = |&column: &usize| {
        let mut firsts = HashMap::new();
        table.rows.iter().zip(&keys).find_map(|(row, key)| {
            let first = *firsts.entry(key).or_insert(row);
            (first.cell(column) != row.cell(column)).then_some((column, first, row))
        })
    };
    let (Some((column, first, second)), Some(own)) =
        (open.iter().find_map(clash), mapping.first(field))
    else {
        return;
    };
    let (noun, label) = (table.row_noun, mapping.shape.fields[field].label);
    mapping.doubts.push(format!(
        "{noun}s {} and {} were read as the same {} {}, although they differ in {}; if that is \
         part of its name, the answer is wrong until it is joined to {label}",
        first.line,
        second.line,
        label.to_lowercase(),
        quoted(first.cell(own)),
        table.column_name(column),
    ));
}
