//! Which columns of a replica list name the holders of copies. A column headed "Replica" or "Primary"
//! may as well hold a flag, a copy's own number, or a count.

use std::collections::{HashMap, HashSet};

use super::{
    Mapping,
    identity::{HOSTS, MOST_TRIED},
    values::{Columns, count, pieces},
};
use crate::formats::tables::{
    heading::LOOSE,
    words::{NO, ROLES, YES, is_among},
};

const BLOCK: usize = 0;
const DISK: usize = 1;
/// A larger number is no count of copies.
const MOST_COUNT: u64 = 16;

pub fn refine(columns: &Columns, mapping: &mut Mapping) {
    let field = &mapping.shape.fields[DISK];
    // A volume that comes before the block is what the block is part of.
    if let Some(volume) = mapping.first(DISK).filter(|&it| is_outer_volume(columns, mapping, it))
        && let Some(other) = mapping
            .unused()
            .into_iter()
            .filter_map(|it| Some((columns.headings[it].rank(field)?, it)))
            .min()
    {
        (mapping.fields[volume], mapping.fields[other.1]) = (None, Some(DISK));
    }
    doubt_blocks(columns, mapping);
    let is_role = |&column: &usize| {
        let heading = &columns.headings[column];
        heading.rank(field).is_some_and(|rank| rank < LOOSE)
            && (heading.stem.starts_with("replica") || heading.stem.starts_with("cop"))
    };
    let nouns: Vec<usize> = mapping.columns_of(DISK).filter(|it| !is_role(it)).collect();
    let roles: Vec<usize> =
        mapping.columns_of(DISK).chain(mapping.unused()).filter(is_role).collect();
    roles.iter().for_each(|&column| mapping.fields[column] = None);
    // "Replica 1" may have hidden a loosely named column such as "storage_host".
    let is_loose =
        |&column: &usize| columns.headings[column].rank(field).is_some_and(|rank| rank >= LOOSE);
    let loose = mapping.unused().into_iter().find(is_loose).filter(|_| nouns.is_empty());

    let block = mapping.columns_of(BLOCK).collect::<Vec<_>>();
    let is_flag = |column: usize| {
        let values = &columns.values[column];
        values.all_say(&[YES, NO, ROLES]) && !values.is_numeric
    };
    let roles: Vec<usize> = roles.into_iter().filter(|&column| !is_flag(column)).collect();
    for &column in &roles {
        let others =
            || nouns.iter().chain(&loose).chain(&roles).copied().filter(|&it| it != column);
        let cause = match nouns.first().or(loose.as_ref()) {
            _ if is_count(columns, column, others().next()) => "counts of copies",
            Some(&noun) if !names_holders(columns, column, noun) => continue,
            None if roles.len() == 1 && numbers_copies(columns, column, &block) => {
                "the copies' own numbers"
            }
            _ => {
                mapping.fields[column] = Some(DISK);
                continue;
            }
        };
        mapping.doubts.push(format!(
            "{} was taken for {cause}, not for disks",
            columns.table.column_name(column)
        ));
    }
    if let Some(column) = loose.filter(|_| mapping.first(DISK).is_none()) {
        mapping.fields[column] = Some(DISK);
    }

    doubt_strangers(columns, mapping, &roles);

    // A leader is one of the copies that "Peers" or "Nodes" lists.
    if let [leader] = mapping.columns_of(DISK).collect::<Vec<_>>()[..]
        && columns.headings[leader].is_one_of_several()
        && !columns.values[leader].has_lists
        && let Some(peers) = mapping.unused().into_iter().find(|&it| {
            columns.headings[it].rank(field).is_some()
                && columns.values[it].has_lists
                && columns.overlap(it, leader)
        })
    {
        mapping.fields[peers] = Some(DISK);
    }

    doubt_other_holders(columns, mapping);
    doubt_stripes(columns, mapping);

    // Beside several copies, a state is the block's own, as in Ceph's "active+clean".
    let holders = || mapping.columns_of(DISK);
    if holders().count() > 1 || holders().any(|column| columns.values[column].has_lists) {
        ["Offline", "Status"]
            .into_iter()
            .for_each(|label| mapping.clear(mapping.shape.field(label)));
    }
}

/// Columns such as "Copy 1" and "Copy 2" share their disks. One that shares none may be about something else.
fn doubt_strangers(columns: &Columns, mapping: &mut Mapping, roles: &[usize]) {
    let (copies, others): (Vec<usize>, Vec<usize>) =
        mapping.columns_of(DISK).take(MOST_TRIED).partition(|it| roles.contains(it));
    if !matches!(copies[..], [first, second, ..] if columns.overlap(first, second)) {
        return;
    }
    for other in
        others.into_iter().filter(|&it| !copies.iter().any(|&copy| columns.overlap(it, copy)))
    {
        let [name, copy] = [other, copies[0]].map(|it| columns.table.column_name(it));
        if columns.headings[other].is_about("owner location member") {
            mapping.fields[other] = None;
        } else {
            mapping.doubts.push(format!(
                "{name} was read as a copy too, although it shares no disk with {copy}"
            ));
        }
    }
}

/// A drawing of RAID has a column for each disk, and blocks in its cells.
fn doubt_stripes(columns: &Columns, mapping: &mut Mapping) {
    let is_numbered = |&it: &usize| {
        columns.headings[it].name.ends_with(char::is_numeric) && columns.headings[it].stem == "disk"
    };
    let disks: Vec<usize> = mapping.columns_of(DISK).filter(is_numbered).collect();
    let is_by_stripe = columns.headings.iter().any(|it| it.is_about("stripe"));
    if let ([first, _, ..], true) = (&disks[..], is_by_stripe) {
        mapping.doubts.push(format!(
            "the cells under {} were read as disks; if they are that disk's blocks, the answer is wrong until each row names a block and its disks",
            columns.table.column_name(*first)
        ));
    }
}

pub fn is_outer_volume(columns: &Columns, mapping: &Mapping, column: usize) -> bool {
    let is_inner = |block: usize| column < block && columns.values[block].are_whole_numbers();
    columns.headings[column].is_about("volume") && mapping.first(BLOCK).is_some_and(is_inner)
}

fn doubt_blocks(columns: &Columns, mapping: &mut Mapping) {
    let Some(block) = mapping.first(BLOCK) else { return };
    let (values, name) = (&columns.values[block], columns.table.column_name(block));
    let is_by_disk = || count(&columns.keys(mapping.columns_of(DISK))) == columns.table.rows.len();
    if values.distinct.iter().any(|cell| cell.contains([',', ';'])) {
        mapping.doubts.push(format!("each cell under {name} was read as one block; for lists of blocks, make the heading plural"));
    } else if columns.headings[block].is_plural() && values.are_whole_numbers() && is_by_disk() {
        mapping.doubts.push(format!(
            "{name} was read as the blocks' names; if it counts them, the answer is wrong"
        ));
    }
}

/// For a column that was not used, but gives a row a disk that it otherwise lacks.
fn doubt_other_holders(columns: &Columns, mapping: &mut Mapping) {
    let holders: Vec<usize> = mapping.columns_of(DISK).collect();
    let known: HashSet<&str> = holders.iter().flat_map(|&it| columns.values[it].names()).collect();
    let adds_disk = |&column: &usize| {
        // Any count may be some disk's number.
        let is_disk = |name: &str| known.contains(name) && name.parse::<u64>().is_err();
        !columns.headings[column].is_about("comment note remark")
            && columns.values[column].names().any(is_disk)
            && columns.table.rows.iter().any(|row| {
                let own: HashSet<&str> =
                    holders.iter().flat_map(|&it| pieces(row.cell(it))).collect();
                pieces(row.cell(column)).any(|it| is_disk(it) && !own.contains(it))
            })
    };
    if let Some(column) = mapping.unused().into_iter().take(MOST_TRIED).find(adds_disk) {
        let name = columns.table.column_name(column);
        mapping.doubts.push(format!(
            "{name} names disks too; if they hold copies, the answer is wrong until it is headed Replicas"
        ));
    }
}

/// A disk table may name its disks in several ways. The one that counts is the replica list's.
pub fn match_disks(columns: &[Columns], mappings: &mut [Mapping]) {
    let find = |slug| mappings.iter().position(|it| it.shape.slug == slug);
    let (Some(list), Some(table)) = (find("replicas"), find("disks")) else { return };
    let (Some(holders), Some(own)) = (mappings[list].first(DISK), mappings[table].first(0)) else {
        return;
    };
    let (disks, mapping) = (&columns[table], &mut mappings[table]);
    let is_named = |column: usize| {
        let heading = &disks.headings[column];
        (heading.is_plain_id()
            || heading.rank(&mapping.shape.fields[0]).is_some()
            || heading.is_about(HOSTS))
            && columns[list].values[holders].overlap(&disks.values[column])
    };
    if !is_named(own)
        && let Some(better) = mapping.unused().into_iter().take(MOST_TRIED).find(|&it| is_named(it))
    {
        (mapping.fields[own], mapping.fields[better]) = (None, Some(0));
    }
}

/// `holder` is another column that may name disks.
fn is_count(columns: &Columns, column: usize, holder: Option<usize>) -> bool {
    let values = &columns.values[column];
    let is_small = |cell: &&str| cell.parse::<u64>().is_ok_and(|it| it <= MOST_COUNT);
    let is_plural = is_among(&columns.headings[column].name, "replicas copies");
    if !is_plural || values.distinct.is_empty() || !values.distinct.iter().all(is_small) {
        return false;
    }
    match holder.map(|it| &columns.values[it]) {
        Some(other) if other.are_whole_numbers() => {
            values.distinct.len() == 1 && other.distinct.len() > 1
        }
        Some(_) => true,
        None => !values.distinct.contains(&"0"),
    }
}

/// Whether a role's column names things of the same sort as the column `noun` does.
fn names_holders(columns: &Columns, column: usize, noun: usize) -> bool {
    let (values, heading) = (&columns.values[column], &columns.headings[column]);
    let is_numeric =
        |column: usize| columns.values[column].names().all(|it| it.parse::<f64>().is_ok());
    let is_own_number = ["replica", "copy"].iter().any(|start| {
        let rest = heading.name.strip_prefix(start);
        rest.is_some_and(|rest| {
            is_among(rest, "id ids no num number nr idx uuid")
                || (rest.is_empty() && is_numeric(column))
        })
    });
    let is_binary =
        values.all_say(&["0 1"]) && !heading.name.contains(|it: char| it.is_ascii_digit());
    match (is_numeric(column), is_numeric(noun)) {
        _ if is_own_number => false,
        (true, true) => {
            // Beside "leader_store_id", "leader_id" is the copy's own.
            let is_fellow = heading.is_one_of_several() && !heading.name.ends_with("id");
            !is_binary && (columns.overlap(column, noun) || is_fellow)
        }
        (false, false) => {
            columns.overlap(column, noun) || heading.is_one_of_several() || heading.is_plural()
        }
        _ => false,
    }
}

/// Whether each block's rows count up from the same start, or no two rows have the same number.
fn numbers_copies(columns: &Columns, column: usize, block: &[usize]) -> bool {
    let (values, rows) = (&columns.values[column], &columns.table.rows);
    let blocks = columns.keys(block.iter().copied());
    if !values.are_whole_numbers() || count(&blocks) == rows.len() {
        return false;
    }
    let number = |row: usize| rows[row].cell(column).parse::<u64>().ok();
    let mut next = HashMap::new();
    let counts_up = blocks.iter().enumerate().all(|(row, block)| {
        let expected = next.entry(block).or_insert(number(0));
        std::mem::replace(expected, number(row).map(|it| it.saturating_add(1))) == number(row)
    });
    counts_up
        || (values.distinct.len() == rows.len() && columns.headings[column].name.ends_with("id"))
}
