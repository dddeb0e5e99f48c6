//! Replica lists that are laid out by disk, or as a grid of ticks, get a row for each copy.

use std::collections::{HashMap, HashSet};

use super::{
    Row, Table,
    heading::{Heading, LOOSE},
    names::names_in,
    shapes::shape_named,
    words::{NO, ROLES, YES, is_among, is_no_copy},
};
use crate::{
    error::{Error, Result},
    limits::{MOST_BYTES, MOST_ENTRIES, MOST_MENTIONS, check_count},
    wording::quoted,
};

fn is_called(heading: &Heading, slug: &str, label: &str) -> bool {
    let shape = shape_named(slug);
    heading.rank(&shape.fields[shape.field(label)]).is_some_and(|rank| rank < LOOSE)
}

/// The table as it is, unless it has one of those layouts.
pub fn by_copy(mut table: Table) -> Result<Table> {
    let headings = table.headings();
    if let Some(mut grid) = without_totals(&table, &headings)
        && labels_of_grid(&grid, &headings[..headings.len() - 1]).is_some()
    {
        grid.warn(format!("{} was not used", table.column_name(headings.len() - 1)));
        return by_copy(grid);
    }
    if let Some(timed) = with_times(&table, &headings) {
        return timed.map_err(|cause| Error::at(table.place(table.header_line), cause));
    }
    let unfolded = match (labels_of_grid(&table, &headings), listed_blocks(&table, &headings)) {
        (Some(header), _) => untick(&mut table, header),
        (_, Some(column)) => unlist(&mut table, column),
        _ => Ok(()),
    };
    match unfolded {
        Ok(()) => Ok(table),
        Err(cause) => Err(Error::at(table.place(table.header_line), cause)),
    }
}

/// A grid may end in a column that counts each row's ticks.
fn without_totals(table: &Table, headings: &[Heading]) -> Option<Table> {
    let last = headings.iter().position(|it| it.mentions("total count sum copies"))?;
    let is_count = |row: &Row| row.cell(last).parse::<u32>().is_ok();
    (last + 1 == headings.len() && last > 2 && table.rows.iter().all(is_count)).then(|| {
        let mut grid = table.clone();
        grid.header.truncate(last);
        grid.rows.iter_mut().for_each(|row| row.cells.truncate(last));
        grid
    })
}

/// A grid with a disk in each column may start or end with a row of their times.
fn with_times(table: &Table, headings: &[Heading]) -> Option<Result<Table>> {
    let is_times = |&at: &usize| {
        let heading = Heading::new(table.rows[at].cell(0));
        is_called(&heading, "disks", "Access time")
            || heading.is_of_milliseconds()
            || heading.is_rate
    };
    let at = [0, table.rows.len() - 1].into_iter().find(is_times)?;
    let mut grid = table.clone();
    let times = grid.rows.remove(at);
    let header = labels_of_grid(&grid, headings).filter(|it| it[1] == "Disk")?;
    let time_of: HashMap<_, _> = table.header.iter().zip(&times.cells).collect();
    Some(untick(&mut grid, header).map(|()| {
        let (label, heading) = (times.cell(0), Heading::new(times.cell(0)));
        let unit = if heading.is_rate { label } else { &heading.unit };
        grid.header.push(format!("Access time ({unit})").replace(" ()", ""));
        for row in &mut grid.rows {
            row.cells.extend(time_of.get(&row.cells[1]).map(|&it| it.clone()));
        }
        grid
    }))
}

fn is_tick(cell: &str) -> bool {
    is_among(cell, YES) || is_among(cell, ROLES) || is_among(cell, "l s * • ● ✅")
}

/// What the rows and the columns are, if the cells are ticks.
fn labels_of_grid(table: &Table, headings: &[Heading]) -> Option<[&'static str; 2]> {
    let [corner, first, _, ..] = headings else { return None };
    let is_mark =
        |cell: &String| cell.is_empty() || is_tick(cell) || is_among(cell, NO) || is_no_copy(cell);
    // Disks may be called 0 and 1, or x and y, but none holds a block twice.
    let repeats = |row: &Row| {
        let mut seen = HashSet::new();
        row.cells[1..]
            .iter()
            .any(|cell| !cell.is_empty() && !is_no_copy(cell) && !seen.insert(cell))
    };
    let cells = || table.rows.iter().flat_map(|row| &row.cells[1..]);
    let is_word = |cell: &String| is_tick(cell) && (cell.len() > 1 || is_among(cell, "p r"));
    let are_labels = headings[1..].iter().all(|it| {
        !it.name.is_empty()
            && (it.best_rank().is_none_or(|rank| rank >= LOOSE) || it.is_one_of_several())
    });
    if !(are_labels
        && cells().all(is_mark)
        && (table.rows.iter().any(repeats) || cells().any(is_word)))
    {
        return None;
    }
    let is = |heading, label| is_called(heading, "replicas", label);
    match () {
        _ if is(corner, "Block") || is(first, "Disk") => Some(["Block", "Disk"]),
        _ => {
            (is(corner, "Disk") && is_called(first, "reads", "Block")).then_some(["Disk", "Block"])
        }
    }
}

fn untick(table: &mut Table, header: [&str; 2]) -> Result<()> {
    let (mut rows, mut bytes) = (Vec::new(), 0);
    let marks = || {
        table
            .rows
            .iter()
            .flat_map(|row| &row.cells[1..])
            .filter(|it| is_tick(it) && !is_among(it, ROLES))
    };
    // Beside check marks, an x is a cross.
    let has_checks = marks().any(|it| is_among(it, "✓ ✔ ✅"));
    let is_copy = |cell: &str| is_tick(cell) && !(has_checks && is_among(cell, "x"));
    let doubt = marks().next().and_then(|first| {
        let other = marks().find(|it| !it.eq_ignore_ascii_case(first))?;
        let [first, other] = [first, other]
            .map(|it| format!("{} as {}", quoted(it), if is_copy(it) { "a copy" } else { "none" }));
        Some(format!("its marks differ: it was read with {first}, and {other}"))
    });
    for Row { line, cells } in &table.rows {
        let ticked = table.header.iter().zip(cells).skip(1).filter(|(_, cell)| is_copy(cell));
        let mut labels: Vec<&str> = ticked.map(|(label, _)| &**label).collect();
        // A block without a copy is still asked for.
        labels.extend((labels.is_empty() && header[0] == "Block").then_some(""));
        for label in labels {
            bytes += cells[0].len() + label.len();
            check_size_of_copies(rows.len(), 2, bytes)?;
            rows.push(Row { line: *line, cells: vec![cells[0].clone(), label.into()] });
        }
    }
    if rows.is_empty() {
        return Err(Error::new("no cell of the grid is ticked"));
    }
    let (example, noun) = (quoted(&table.header[1]), header[1].to_lowercase());
    table.warn(format!(
        "it was read as a grid of ticks, with a {noun} such as {example} in each column"
    ));
    doubt.into_iter().for_each(|it| table.warn(it));
    (table.header, table.rows) = (header.map(Into::into).into(), rows);
    Ok(())
}

/// The column that lists each disk's blocks.
fn listed_blocks(table: &Table, headings: &[Heading]) -> Option<usize> {
    let has = |slug, label| headings.iter().any(|it| is_called(it, slug, label));
    let has_lists = |column: usize| {
        table.rows.iter().any(|it| it.cell(column).contains([',', ';', '|', ' ', '[', '{']))
    };
    let is_listed = |&column: &usize| {
        headings[column].is_plural()
            && is_called(&headings[column], "replicas", "Block")
            && has_lists(column)
    };
    let is_by_disk = headings.iter().any(|it| !it.is_plural() && is_called(it, "replicas", "Disk"));
    (0..headings.len()).find(is_listed).filter(|_| is_by_disk && !has("queries", "Query"))
}

fn unlist(table: &mut Table, column: usize) -> Result<()> {
    let (mut rows, mut bytes) = (Vec::new(), 0);
    for mut row in std::mem::take(&mut table.rows) {
        let list = row.cells.get_mut(column).map(std::mem::take).unwrap_or_default();
        for block in names_in(&list).filter(|name| !is_no_copy(name)) {
            bytes += row.cells.iter().map(String::len).sum::<usize>();
            check_size_of_copies(rows.len(), table.header.len(), bytes)?;
            let mut copy = row.clone();
            copy.cells[column] = block.into();
            rows.push(copy);
        }
    }
    table.rows = rows;
    if table.rows.is_empty() { Err(Error::new("no row lists a block")) } else { Ok(()) }
}

/// Each copy repeats its row, so the file's size is no bound.
fn check_size_of_copies(rows: usize, width: usize, bytes: usize) -> Result<()> {
    check_count(rows, MOST_ENTRIES, "copies")?;
    check_count(rows * width, MOST_MENTIONS, "cells")?;
    check_count(bytes, MOST_BYTES as usize, "bytes, with a row for each copy")
}
