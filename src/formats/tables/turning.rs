//! A table that lies on its side, with its headings down the first column.

use super::{
    Row, Table,
    heading::{Heading, LOOSE},
    layout::known_headings,
    table::COLUMN,
};

/// Nobody writes more headings than this down a page.
const MOST_HEADINGS: usize = 20;

/// Turns it upright, if it is such a table.
pub fn upright(table: &mut Table) {
    let top = table.has_header().then_some(&table.header);
    let lines: Vec<&Vec<String>> = top
        .into_iter()
        .chain(table.rows.iter().map(|row| &row.cells))
        .take(MOST_HEADINGS + 1)
        .collect();
    let column = |at: usize| Row {
        line: table.margin + at + 1,
        cells: lines.iter().map(|cells| cells.get(at).cloned().unwrap_or_default()).collect(),
    };
    let (headings, width) = (column(0), lines.iter().map(|it| it.len()).max().unwrap_or(0));
    let is_heading = |cell: &String| {
        let heading = Heading::new(cell);
        heading.best_rank().is_some_and(|rank| rank < LOOSE)
            && !heading.is_one_of_several()
            && cell.len() > 1
    };
    // In a list of arcs without a header, "source" and "depot" come again as heads.
    let recurs =
        |cell: &String| lines.iter().flat_map(|it| *it).filter(|it| *it == cell).count() > 1;
    if width < 3
        || lines.len() > MOST_HEADINGS
        || 2 * known_headings(&headings) <= lines.len()
        || !is_heading(&headings.cells[0]) && headings.cells[0].len() > 1
        || lines[0][1..].iter().filter(|it| is_heading(it)).count() * 2 >= lines[0].len() - 1
        || headings.cells.iter().any(recurs)
    {
        return;
    }
    let rows = (1..width).map(column).filter(|row| row.filled() > 0).collect();
    (table.header_line, table.header, table.rows) = (headings.line, headings.cells, rows);
    (table.header_width, table.row_noun) = (usize::MAX, COLUMN);
    table.warn("its headings run down the first column, so each other column was read as a row");
}
