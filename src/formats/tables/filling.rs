//! Cells that stand for the one above: ditto marks, and the blanks under a block that is named only once.

use super::{Table, guess::CONTAINERS, heading::Heading, shapes::shape_named};
use crate::{
    error::{Error, Result},
    limits::check_size,
    wording::counted,
};

const DITTO: &[&str] = &[
    "\"",
    "''",
    "”",
    "“",
    "„",
    "〃",
    "″",
    "^",
    "ditto",
    "do.",
    "same",
    "as above",
    "same as above",
];
/// Fewer blanks than one row in so many are slips, and are refused later.
const ROWS_A_BLANK: usize = 10;

pub fn fill_down(table: &mut Table) -> Result<()> {
    let is_ditto = |cell: &str| DITTO.iter().any(|it| it.eq_ignore_ascii_case(cell));
    fill(table, "a ditto mark", |cells, column| is_ditto(&cells[column]))?;
    let width = columns_of_block(table);
    let is_left_blank = |cells: &[String], column: usize| {
        column < width && cells.len() > width && cells[..=column].iter().all(String::is_empty)
    };
    let blanks = table.rows.iter().filter(|row| is_left_blank(&row.cells, 0)).count();
    match blanks > 1 && blanks * ROWS_A_BLANK >= table.rows.len() {
        true => fill(table, "a block's empty name", is_left_blank),
        false => Ok(()),
    }
}

/// How many columns at the left name the block, if each row is one copy.
fn columns_of_block(table: &Table) -> usize {
    let (headings, fields) = (table.headings(), shape_named("replicas").fields);
    let names_disk = |it: &&Heading| it.rank(&fields[1]).is_some() && !it.is_about("copy replica");
    let names_block = |it: &&Heading| it.rank(&fields[0]).is_some() || it.is_about(CONTAINERS);
    match headings.iter().filter(names_disk).collect::<Vec<_>>()[..] {
        [disk] if !disk.is_plural() => headings.iter().take_while(names_block).count(),
        _ => 0,
    }
}

fn fill(table: &mut Table, what: &str, repeats: impl Fn(&[String], usize) -> bool) -> Result<()> {
    let (mut lines, mut bytes) = (Vec::new(), 0);
    for index in 1..table.rows.len() {
        let [above, row] = &mut table.rows[index - 1..=index] else { continue };
        let line = row.line;
        // From the right, as a blank counts only while those before it are blank.
        for column in (0..row.cells.len()).rev() {
            if repeats(&row.cells, column) {
                row.cells[column] = above.cell(column).into();
                bytes += row.cells[column].len() as u64;
                lines.push(line);
            }
        }
        check_size(bytes).map_err(|cause| Error::at(table.place(line), cause))?;
    }
    if let Some(first) = lines.first() {
        let (cells, noun) = (counted(lines.len(), "cell"), table.row_noun);
        table.warn(format!(
            "{what} was read as the cell above: {cells}, the first on {noun} {first}"
        ));
    }
    Ok(())
}
