//! From a file's text to a header and rows.

use super::{
    heading::{Heading, is_among},
    layout::{Layout, is_workbook, known_headings, rows, with_line_feeds},
    number::looks_like_a_number,
};
use crate::{
    error::{Error, Result},
    formats::check_size,
    limits::{MOST_COLUMNS, MOST_ENTRIES, MOST_MENTIONS, check_count},
    wording::quoted,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The file's, for messages. It may be empty.
    pub name: String,
    /// One for each column; empty if the column has no heading.
    pub header: Vec<String>,
    pub header_line: usize,
    /// There is at least one, and none is blank.
    pub rows: Vec<Row>,
    pub(super) separator: u8,
    /// How many cells the header's line has.
    pub(super) header_width: usize,
    pub(super) warnings: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Where it starts in the file, from 1.
    pub line: usize,
    pub(super) cells: Vec<String>,
}

impl Row {
    /// Empty if the row ends sooner.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    fn is_total(&self) -> bool {
        let mut cells = self.cells.iter().filter(|cell| !cell.is_empty());
        let first = cells.next().map_or("", |cell| cell.trim_end_matches(':'));
        is_among(first, "total totals") && cells.all(|cell| looks_like_a_number(cell))
    }
}

pub fn parse(name: &str, text: &str) -> Result<Table> {
    let in_file = |cause: Error| if name.is_empty() { cause } else { Error::at(name, cause) };
    check_size(text.len() as u64).map_err(in_file)?;
    let text = with_line_feeds(text);
    let layout = checked_layout(&text).map_err(in_file)?;
    let mut table = Table {
        name: name.into(),
        header: Vec::new(),
        header_line: layout.first_line,
        rows: Vec::new(),
        separator: layout.separator,
        header_width: usize::MAX,
        warnings: Vec::new(),
    };
    let mut above = Vec::new();
    for (mut row, written) in rows(&text, layout.separator) {
        if written.contains('\n') && written.matches('"').count() % 2 == 1 {
            return Err(Error::at(table.place(row.line), "a quote is opened but never closed"));
        }
        let width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        check_count(row.cells.len(), MOST_COLUMNS, "columns")
            .map_err(|cause| Error::at(table.place(row.line), cause))?;
        let is_remark = written.starts_with("# ") || written.starts_with("```");
        if row.cells.is_empty() || (is_remark && row.line != layout.first_line) {
            continue;
        }
        if row.line < layout.first_line {
            above.push(row);
        } else if row.line == layout.first_line && layout.has_header {
            (table.header, table.header_width) = (row.cells, width);
        } else if row.cells != table.header {
            // Files that were joined repeat their header.
            table.rows.push(row);
        }
    }
    if let Some(row) = above.iter().find(|row| row.filled() >= table.header.len().max(2)) {
        table.pass_over(row.line, "it is above the header");
    }
    if let Some(row) = table.rows.pop_if(|row| row.is_total()) {
        table.pass_over(row.line, "it looks like a row of totals");
    }
    let Some(width) = table.rows.iter().map(|row| row.cells.len()).max() else {
        return Err(Error::at(
            table.place(table.header_line),
            "there are no rows below the header",
        ));
    };
    table.header.resize(width.max(table.header.len()), String::new());
    let cells = table.rows.len().saturating_mul(table.header.len());
    check_count(cells, MOST_MENTIONS, "cells").map_err(in_file)?;
    if known_headings(&table.rows[0]) == table.header.len() {
        let place = table.place(table.rows[0].line);
        table.warnings.push(format!("{place}: it looks like a header, but was read as data"));
    }
    Ok(table)
}

fn checked_layout(text: &str) -> Result<Layout> {
    if is_workbook(text) {
        return Err(Error::new("this is a workbook or an archive; save the sheet as CSV"));
    }
    if text.contains('\0') {
        return Err(Error::new("this is not text in UTF-8, UTF-16 or Windows-1252"));
    }
    let layout = Layout::of(text).ok_or_else(|| {
        Error::new("this is not a table: it needs columns, with commas, semicolons or tabs between")
    })?;
    let lines = text.lines().count();
    check_count(lines, MOST_ENTRIES, "lines")?;
    let separators = text.bytes().filter(|&byte| byte == layout.separator).count();
    check_count(lines + separators, MOST_MENTIONS, "cells")?;
    Ok(layout)
}

impl Table {
    fn pass_over(&mut self, line: usize, why: &str) {
        self.warnings.push(format!("{}: {why}, and was ignored", self.place(line)));
    }

    pub(super) fn headings(&self) -> Vec<Heading> {
        self.header.iter().map(|text| Heading::new(text)).collect()
    }

    /// "disks.csv, line 3".
    pub(super) fn place(&self, line: usize) -> String {
        format!("{}{}line {line}", self.name, if self.name.is_empty() { "" } else { ", " })
    }

    /// Its heading in quotes, or else its number.
    pub(super) fn column_name(&self, column: usize) -> String {
        match self.header.get(column).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => format!("column {}", column + 1),
        }
    }
}
