//! Rows among the data that are not data: totals, and the titles of sections and footnotes.

use std::collections::HashSet;

use super::{
    Row, Table,
    number::looks_like_a_number,
    words::{is_among, says},
};
use crate::wording::counted;

const TOTALS: &str = "total totals grandtotal subtotal";
/// These could be names, so they count only in the last rows of a sheet.
const STATISTICS: &str = "average avg mean median sum count min max";

pub fn remove(table: &mut Table) {
    let is_sheet = table.is_from_a_sheet();
    let mut totals = Vec::new();
    let is_last_total = |row: &mut Row| {
        let is_label = |it: &str| says(it, TOTALS) || (is_sheet && is_among(it, STATISTICS));
        label_of_numbers(row).is_some_and(|(column, label)| {
            is_label(label) && row.cells[..column].iter().all(String::is_empty)
        })
    };
    while let Some(row) = table.rows.pop_if(is_last_total) {
        totals.push(row.line);
    }
    let mut remarks = Vec::new();
    if is_sheet {
        let cells = table.rows.iter().flat_map(|row| row.cells.iter().enumerate().take(4));
        let names: HashSet<(usize, &str)> = cells.map(|(column, it)| (column, &**it)).collect();
        let is_subtotal = |row: &&Row| {
            label_of_numbers(row).is_some_and(|(column, label)| {
                let of = label.rsplit_once(' ').filter(|it| is_among(it.1, TOTALS));
                says(label, TOTALS) || of.is_some_and(|it| names.contains(&(column, it.0)))
            })
        };
        totals.extend(table.rows.iter().filter(is_subtotal).map(|row| row.line));
        totals.sort_unstable();
        remarks = lines_of_prose(&table.rows, &totals);
    }
    for (lines, why) in
        [(totals, "it looks like a row of totals"), (remarks, "it looks like a title or a note")]
    {
        table.rows.retain(|row| lines.binary_search(&row.line).is_err());
        match lines[..] {
            [] => {}
            [only] => table.pass_over(only, why),
            [first, ..] => table
                .pass_over(first, &format!("{why}, like {}", counted(lines.len() - 1, "other"))),
        }
    }
}

/// The last cell that is no number, with its column.
fn label_of_numbers(row: &Row) -> Option<(usize, &str)> {
    let column = row.cells.iter().rposition(|it| !it.is_empty() && !looks_like_a_number(it))?;
    Some((column, row.cells[column].trim_end_matches([':', ' '])))
}

/// The rows that hold only a phrase, in a column whose names are single words.
fn lines_of_prose(rows: &[Row], totals: &[usize]) -> Vec<usize> {
    let rows = rows.iter().filter(|row| totals.binary_search(&row.line).is_err());
    let (lone, full): (Vec<&Row>, Vec<&Row>) = rows.partition(|row| row.filled() == 1);
    let Some(first) =
        full.iter().filter_map(|row| row.cells.iter().position(|it| !it.is_empty())).min()
    else {
        return Vec::new();
    };
    let has_phrases = full.iter().any(|row| row.cell(first).contains(' '));
    let is_prose = |row: &&&Row| row.cells.iter().take(first + 1).any(|it| it.contains(' '));
    lone.iter().filter(is_prose).filter(|_| !has_phrases).map(|row| row.line).collect()
}
