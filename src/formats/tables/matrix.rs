//! A square matrix of capacities, with or without labels, as an arc list.

use std::collections::HashSet;

use super::{
    Declared, Row, Table,
    number::looks_like_a_number,
    words::{NOTHING, UNLIMITED, is_among},
};
use crate::{
    error::{Error, Result},
    wording::{counted, quoted},
};

pub const UNMATCHED: &str = "this looks like a matrix, but its first row and its first column do not \
    have the same labels; mend them, or list it with a row for each cell, under headings such as \
    \"From, To, Cost\" or \"Block, Disk\"";

fn is_no_arc(cell: &str) -> bool {
    cell.chars().all(|it| "0.,-–—·".contains(it))
        || is_among(cell, NOTHING)
        || cell.parse() == Ok(0.0)
}

fn is_entry(cell: &str) -> bool {
    is_no_arc(cell) || looks_like_a_number(cell) || is_among(cell, UNLIMITED)
}

/// The columns' labels, past any empty cells and the corner.
fn labels<'a>(header: &'a Row, first: &Row) -> Option<&'a [String]> {
    let label = first.cells.iter().find(|cell| !cell.is_empty())?;
    let start = header.cells.iter().position(|cell| cell == label)?;
    let end = header.cells.iter().rposition(|cell| !cell.is_empty())?;
    let corner = header.cells[..start].iter().filter(|cell| !cell.is_empty());
    // In "0 3 2" above "0 0 4", nothing is a label.
    let has_corner = start > 0 && corner.clone().all(|cell| !looks_like_a_number(cell));
    let is_labelled = corner.count() <= 1 && (has_corner || !looks_like_a_number(label));
    Some(&header.cells[start..=end]).filter(|labels| is_labelled && labels.len() > 1)
}

/// Whether these could be the first rows of a matrix with labels.
pub fn may_start(header: &Row, first: &Row) -> bool {
    let entries =
        |row: &Row| row.cells.iter().skip_while(|it| it.is_empty()).skip(1).all(|it| is_entry(it));
    labels(header, first).is_some_and(|labels| {
        let is_named = !looks_like_a_number(&labels[0]);
        let is_row_of_data = labels.iter().any(|label| looks_like_a_number(label) == is_named);
        entries(first) && (!is_row_of_data || header.cell(0).is_empty())
    })
}

/// Whether rows without labels are better read as a matrix than as a list of arcs.
pub fn is_matrix<T: AsRef<str>>(rows: &[&[T]]) -> bool {
    let is_full =
        |row: &&[T]| row.len() == rows.len() && row.iter().all(|it| is_entry(it.as_ref()));
    let has_no_loops = || rows.iter().enumerate().all(|(at, row)| is_no_arc(row[at].as_ref()));
    // A list of arcs has at most five columns.
    rows.len() > 1 && rows.iter().all(is_full) && (rows.len() > 5 || has_no_loops())
}

/// Whether one column repeats the headings of numbers, as in a matrix that has a slip in it. Its labels
/// u and v must not be taken for an arc's ends.
fn is_labelled_twice(table: &Table) -> bool {
    let (rows, columns) = (&table.rows, 0..table.header.len());
    let has_entries = |&column: &usize| {
        2 * rows.iter().filter(|it| is_entry(it.cell(column))).count() > rows.len()
    };
    let (numbers, others): (Vec<_>, Vec<_>) = columns.partition(has_entries);
    let headings: HashSet<_> = numbers.iter().map(|&it| table.header[it].to_lowercase()).collect();
    headings.len() > 2
        && others.iter().any(|&column| {
            let is_heading =
                |cell: &str| !cell.is_empty() && headings.contains(&cell.to_lowercase());
            2 * rows.iter().filter(|row| is_heading(row.cell(column))).count() > rows.len().max(4)
        })
}

/// The table as it is, unless it is a matrix.
pub fn as_arcs(table: Table) -> Result<Table> {
    let header = Row { line: table.header_line, cells: table.header.clone() };
    if may_start(&header, &table.rows[0]) {
        return labelled(&table, labels(&header, &table.rows[0]).unwrap_or_default());
    }
    if is_labelled_twice(&table) {
        return match labels(&header, &table.rows[0]) {
            Some(labels) => labelled(&table, labels),
            None => Err(Error::at(table.place(table.header_line), UNMATCHED)),
        };
    }
    let rows: Vec<&[String]> = table.rows.iter().map(|row| &row.cells[..]).collect();
    if header.filled() > 0 || !is_matrix(&rows) {
        return Ok(table);
    }
    let nodes: Vec<String> = (0..rows.len()).map(|node| node.to_string()).collect();
    let mut arcs =
        arcs(&table, &nodes, table.rows.iter().zip(&nodes).map(|(row, id)| (row, id, 0)));
    arcs.declared.usual_terminals = Some([0, nodes.len() - 1].map(|at| nodes[at].clone()));
    arcs.warn("it was read as a matrix of capacities, from each row to each column, with the nodes numbered from 0");
    Ok(arcs)
}

fn labelled(table: &Table, labels: &[String]) -> Result<Table> {
    let mut unseen: HashSet<&String> = labels.iter().collect();
    if unseen.len() < labels.len() {
        return Err(Error::at(
            table.place(table.header_line),
            "two columns of the matrix have one label",
        ));
    }
    let mut rows = Vec::new();
    for row in &table.rows {
        let start = row.cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
        let (label, entries) = (&row.cells[start], row.cells.len() - start - 1);
        let cause = match () {
            _ if !unseen.remove(label) => "is repeated, or labels no column of the matrix".into(),
            _ if entries > labels.len() || (table.is_spaced() && entries < labels.len()) => {
                format!("has {} for {}", counted(entries, "cell"), counted(labels.len(), "column"))
            }
            _ => {
                rows.push((row, label, start + 1));
                continue;
            }
        };
        return Err(Error::at(table.place(row.line), format!("{} {cause}", quoted(label))));
    }
    let mut arcs = arcs(table, labels, rows.into_iter());
    arcs.warn("it was read as a matrix of capacities, from each row to each column");
    if let Some(label) = labels.iter().find(|label| unseen.contains(label)) {
        arcs.warn(format!("{} has no row, so no arc leaves it", quoted(label)));
    }
    Ok(arcs)
}

/// Each row comes with its node, and the column where its entries start.
fn arcs<'a>(
    table: &Table,
    nodes: &[String],
    rows: impl Iterator<Item = (&'a Row, &'a String, usize)>,
) -> Table {
    let mut arcs = Vec::new();
    for (row, from, start) in rows {
        let entries = nodes.iter().zip(&row.cells[start..]).filter(|(_, cell)| !is_no_arc(cell));
        let arc = |(to, cell): (&String, &String)| [from, to, cell].map(String::clone).into();
        arcs.extend(entries.map(arc).map(|cells| Row { line: row.line, cells }));
    }
    let declared = Declared { nodes: nodes.to_vec(), ..Declared::default() };
    let arcs = Table::of_arcs(
        &table.name,
        ["From", "To", "Capacity"].map(Into::into).into(),
        arcs,
        declared,
    );
    Table {
        separator: table.separator,
        warnings: table.warnings.clone(),
        row_noun: table.row_noun,
        ..arcs
    }
}
