//! Which of a workbook's sheets make the scenario, and what they tell of each other.

use std::collections::HashSet;

use super::{
    Mapping, Table, guess,
    guess::{ADVICE, pieces},
    names::{self, separated},
    one_below_another, parse_sheet,
    words::is_no_copy,
};
use crate::{
    error::{Error, ErrorKind, Result},
    formats::Text,
    wording::{listed, quoted},
};

const BLOCK: usize = 0;
const DISK: usize = 1;

/// A sheet that holds no table, such as one of notes, gets a warning, unless it is all that there is.
pub fn sheets_with_tables(
    sheets: &[&Text],
    kind: Option<&str>,
    warnings: &mut Vec<String>,
) -> Result<Vec<Table>> {
    // A warning about the whole workbook comes with each of its sheets.
    let mut seen = HashSet::new();
    warnings.retain(|it| seen.insert(it.clone()));
    let guessed = |table: &Table| guess(&[table], kind).map(|mut it| it.remove(0));
    let sheets = sheets.iter().filter(|sheet| !sheet.text.is_empty());
    let mut parsed: Vec<_> = sheets
        .flat_map(|it| match one_below_another(&it.text, |text| parse_sheet(&it.name, text)) {
            Ok(tables) => tables.into_iter().map(|table| (table.rows.len(), Ok(table))).collect(),
            Err(refusal) => vec![(0, Err(refusal))],
        })
        .collect();
    let names_from =
        |parsed: &[(usize, Result<Table>)], slug: &str, field| -> Option<HashSet<String>> {
            parsed.iter().find_map(|(_, table)| {
                let table = table.as_ref().ok()?;
                let mapping = guessed(table).ok().filter(|it| it.shape.slug == slug)?;
                Some(names_in(table, &mapping, field).into_iter().map(str::to_lowercase).collect())
            })
        };
    let mut disks = names_from(&parsed, "disks", 0);
    if disks.is_none()
        && let Some(holders) = names_from(&parsed, "replicas", DISK)
        && parsed
            .iter_mut()
            .flat_map(|it| &mut it.1)
            .any(|it| guessed(it).is_err() && head_disks(it, &holders))
    {
        disks = names_from(&parsed, "disks", 0);
    }
    let (mut found, mut refusals) = (Vec::new(), Vec::new());
    for (size, table) in parsed {
        let read = table.and_then(|mut table| {
            let mapping = guessed(&table);
            match disks.as_ref().filter(|disks| head_holders(&mut table, &mapping, disks)) {
                Some(_) => guessed(&table),
                None => mapping,
            }
            .map(|mapping| (table, mapping))
        });
        match read {
            Ok(read) => found.push(read),
            Err(refusal) if refusal.kind() == ErrorKind::Limit => return Err(refusal),
            Err(refusal) => refusals.push((size, refusal)),
        }
    }
    if !found.iter().any(|it| it.1.shape.stands_alone)
        && let Some((_, refusal)) = refusals.iter().max_by_key(|it| it.0)
    {
        return Err(refusal.clone());
    }
    if found.is_empty() {
        return Err(Error::new("the workbook is empty"));
    }
    warnings.extend(refusals.iter().map(|(_, refusal)| {
        format!(
            "a sheet was ignored: {}",
            refusal.to_string().trim_end_matches(ADVICE).trim_end_matches("; ")
        )
    }));
    Ok(stacked(found))
}

fn names_in<'a>(table: &'a Table, mapping: &Mapping, field: usize) -> HashSet<&'a str> {
    let (headings, mut found) = (table.headings(), HashSet::new());
    for column in mapping.columns_of(field) {
        let cells = table.rows.iter().map(|row| row.cell(column));
        // Spaces part names only under a plural heading, as "Disk 7" is one name.
        match headings[column].is_plural() {
            true => found.extend(cells.flat_map(names::names_in)),
            false => found.extend(cells.flat_map(separated)),
        }
    }
    found.retain(|it| !is_no_copy(it));
    found
}

/// Whether most of the column's names are among `disks`, which are in lower case.
fn names_disks(table: &Table, column: usize, disks: &HashSet<String>) -> bool {
    let names = table.rows.iter().flat_map(|row| separated(row.cell(column)));
    let names: HashSet<&str> = names.filter(|it| !is_no_copy(it)).collect();
    // Any count may be some disk's number.
    let is_disk = |name: &str| name.parse::<f64>().is_err() && disks.contains(&name.to_lowercase());
    2 * names.iter().filter(|it| is_disk(it) || pieces(it).any(is_disk)).count() > names.len()
}

/// Heads as the disk the column that names the replica list's, if that makes it a disk table.
fn head_disks(table: &mut Table, holders: &HashSet<String>) -> bool {
    let Some(column) = (0..table.header.len()).find(|&it| names_disks(table, it, holders)) else {
        return false;
    };
    let mut headed = table.clone();
    headed.header[column] = format!("Disk ({})", table.header[column]);
    let is_disk_table = guess(&[&headed], None).is_ok_and(|it| it[0].shape.slug == "disks");
    if is_disk_table {
        headed.warn(format!(
            "{} names the disks, so it was read as their table",
            table.column_name(column)
        ));
        *table = headed;
    }
    is_disk_table
}

/// Heads as disks the columns that name the disk table's, if the guess had found none of them.
fn head_holders(table: &mut Table, mapping: &Result<Mapping>, disks: &HashSet<String>) -> bool {
    let holders: Vec<usize> =
        (0..table.header.len()).filter(|&it| names_disks(table, it, disks)).collect();
    let is_found =
        mapping.as_ref().is_ok_and(|it| holders.iter().any(|&column| it.fields[column].is_some()));
    if holders.is_empty() || is_found || !table.has_header() {
        return false;
    }
    let mut headed = table.clone();
    for (number, &column) in (1..).zip(&holders) {
        headed.header[column] = format!("Disks {number} ({})", table.header[column]);
    }
    if !guess(&[&headed], None).is_ok_and(|it| it[0].shape.slug == "replicas") {
        return false;
    }
    let names = listed(holders.iter().map(|&it| table.column_name(it)), 6);
    headed.warn(format!("the cells under {names} name disks, so they were read as copies"));
    *table = headed;
    true
}

/// Replica lists with the same columns are parts of one, if they share no disk or no block. Otherwise
/// one may be an older version of another.
fn stacked(found: Vec<(Table, Mapping)>) -> Vec<Table> {
    let lists: Vec<_> = found.iter().filter(|it| it.1.shape.slug == "replicas").collect();
    let are_apart = |field| {
        let mut seen = HashSet::new();
        lists.iter().flat_map(|it| names_in(&it.0, &it.1, field)).all(|name| seen.insert(name))
    };
    let are_parts = lists.len() > 1
        && lists.iter().all(|it| it.0.header == lists[0].0.header)
        && (are_apart(DISK) || are_apart(BLOCK));
    let (parts, others): (Vec<_>, Vec<_>) =
        found.iter().partition(|it| are_parts && it.1.shape.slug == "replicas");
    let whole = parts.first().map(|(first, _)| {
        let names = parts
            .iter()
            .skip(1)
            .map(|it| it.0.name.rsplit_once("sheet ").map_or(quoted(&it.0.name), |it| it.1.into()));
        let mut whole = first.clone();
        whole.name = listed([first.name.clone()].into_iter().chain(names), 4);
        whole.rows = parts.iter().flat_map(|it| it.0.rows.clone()).collect();
        whole.warnings = parts.iter().flat_map(|it| it.0.warnings.clone()).collect();
        whole.warn("they have the same columns, and were read as one list");
        whole
    });
    whole.into_iter().chain(others.into_iter().map(|it| it.0.clone())).collect()
}
