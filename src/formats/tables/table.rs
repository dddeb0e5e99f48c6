//! From a file's text to a header and rows.

use std::{collections::HashSet, fmt::Display};

use super::{
    filling::fill_down,
    heading::Heading,
    layout::{Layout, known_headings},
    matrix,
    number::looks_like_a_number,
    rows::{Row, SPACES, plain_text, rows},
    strays, turning, unfolding,
    words::is_among,
};
use crate::{
    error::{Error, Result},
    formats::text::in_file,
    limits::{MOST_COLUMNS, MOST_ENTRIES, MOST_MENTIONS, check_count, check_size},
    wording::quoted,
};

const ROW: &str = "row";
pub(super) const COLUMN: &str = "column";
/// DuckDB and Polars print these below the headings.
const TYPES: &str =
    "varchar boolean double float int32 int64 integer bigint str i32 i64 f32 f64 bool";

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The file's, for messages. It may be empty.
    pub name: String,
    /// One for each column; empty if the column has no heading.
    pub header: Vec<String>,
    pub header_line: usize,
    /// None is blank.
    pub rows: Vec<Row>,
    /// What messages call a [`Row::line`].
    pub row_noun: &'static str,
    /// The slug of its shape, if its file's format tells that.
    pub shape: Option<&'static str>,
    pub declared: Declared,
    pub(super) separator: u8,
    /// How many cells the header's line has.
    pub(super) header_width: usize,
    /// The blank columns to the left of it in its sheet.
    pub(super) margin: usize,
    pub(super) warnings: Vec<String>,
}

/// What a graph's file says beside its arcs.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Declared {
    /// In order, and with those that no arc touches.
    pub nodes: Vec<String>,
    /// A node's id in the file, and the label that it goes by.
    pub labels: Vec<(String, String)>,
    pub terminals: [Vec<String>; 2],
    /// The source and the sink by the format's custom.
    pub usual_terminals: Option<[String; 2]>,
    pub has_surplus: bool,
}

pub fn parse(name: &str, text: &str) -> Result<Table> {
    parse_with(name, text, None, "line")
}

/// From the CSV text that a sheet's cells were written as.
pub fn parse_sheet(name: &str, text: &str) -> Result<Table> {
    parse_with(name, text, Some(b','), ROW)
}

/// For a format that has cut its own cells.
pub fn parse_cells(name: &str, rows: &[Vec<impl AsRef<str>>]) -> Result<Table> {
    let mut csv = String::new();
    for row in rows {
        let cells = row.iter().map(|it| format!("\"{}\"", it.as_ref().replace('"', "\"\"")));
        csv += &(cells.collect::<Vec<_>>().join(",") + "\n");
    }
    Ok(Table { name: name.into(), ..parse_sheet("", &csv)? })
}

/// One table, or two if another header follows a blank line.
pub fn one_below_another(text: &str, parse: impl Fn(&str) -> Result<Table>) -> Result<Vec<Table>> {
    let (whole, text) = (parse(text)?, plain_text(text));
    // No block is called "Disk", whatever the headings beside it are.
    let is_header = |row: &Row| {
        row.filled() > 1
            && (known_headings(row) >= row.filled().min(3)
                || is_among(row.cell(0), "disk disks drive"))
    };
    let second = whole.rows.windows(2).find(|it| it[1].line > it[0].line + 1 && is_header(&it[1]));
    let Some([last, _]) = second else { return Ok(vec![whole]) };
    let end = text.split_inclusive('\n').take(last.line).map(str::len).sum();
    // Rows keep their numbers.
    Ok(vec![parse(&text[..end])?, parse(&("\n".repeat(last.line) + &text[end..]))?])
}

/// As a spreadsheet heads it, from 0.
pub fn column_letters(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    (column / 26).checked_sub(1).map(column_letters).unwrap_or_default() + &letter.to_string()
}

fn parse_with(
    name: &str,
    text: &str,
    separator: Option<u8>,
    row_noun: &'static str,
) -> Result<Table> {
    let in_file = in_file(name);
    check_size(text.len() as u64).map_err(in_file)?;
    let text = plain_text(text);
    let layout = checked_layout(&text, separator).map_err(in_file)?;
    let mut table = Table::new(name, Vec::new(), Vec::new());
    (table.header_line, table.separator, table.row_noun) =
        (layout.first_line, layout.separator, row_noun);
    let (mut above, mut remarks) = (Vec::new(), Vec::new());
    for (mut row, written) in rows(&text, layout.separator) {
        let refuse = |cause: Error| Error::at(table.place(row.line), cause);
        if written.contains('\n') && written.matches('"').count() % 2 == 1 {
            return Err(refuse(Error::new("a quote is opened but never closed")));
        }
        let width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        check_count(row.cells.len(), MOST_COLUMNS, "columns").map_err(refuse)?;
        let is_first = row.line == layout.first_line;
        let is_all = |words| row.cells.iter().all(|it| it.is_empty() || is_among(it, words));
        let is_rule =
            |cell: &String| cell.contains("---") && cell.trim_matches([':', '-']).is_empty();
        if row.cells.is_empty()
            || row.cells.iter().find(|it| !it.is_empty()).is_some_and(is_rule)
            || (table.rows.is_empty() && is_all(TYPES))
        {
            continue;
        } else if row.line < layout.first_line {
            above.extend((!written.starts_with('#')).then_some(row));
        } else if is_all("... … · ..") {
            return Err(refuse(Error::new("rows were left out here when the table was printed")));
        } else if is_first && layout.has_header {
            (table.header, table.header_width) = (row.cells, width);
        } else if !is_first
            && (row.cell(0).starts_with("# ") && !written.starts_with(['"', '|', ' '])
                || (table.is_spaced() && written.starts_with(['#', '$'])))
        {
            remarks.extend((!table.is_spaced()).then_some((row, width)));
        } else if row.cells != table.header && !(layout.separator == b'|' && width == 1) {
            // Files that were joined repeat their header, and terminals add prompts and timings.
            table.rows.push(row);
        }
    }
    table.add_fitting(remarks);
    let is_prose =
        |row: &Row| layout.separator == SPACES && row.cells.len() == 1 && row.cell(0).contains(' ');
    while let Some(row) = table.rows.pop_if(|row| is_prose(row)) {
        table.pass_over(row.line, "it is below the table");
    }
    if let Some(row) = table.rows.iter().find(|row| is_prose(row)) {
        return Err(Error::at(table.place(row.line), "it does not line up with the columns"));
    }
    if let Some(row) = above.iter().find(|row| row.filled() >= table.header.len().max(2)) {
        table.pass_over(row.line, "it is above the header");
    }
    strays::remove(&mut table);
    table.drop_margin();
    turning::upright(&mut table);
    let Some(width) = table.rows.iter().map(|row| row.cells.len()).max() else {
        let cause = match layout.is_known {
            true => "there are no rows below the header",
            false => {
                "there are no rows below it; give a table, or a network in lines such as \"s a 16\""
            }
        };
        return Err(Error::at(table.place(table.header_line), cause));
    };
    table.header.resize(width.max(table.header.len()), String::new());
    let cells = table.rows.len().saturating_mul(table.header.len());
    check_count(cells, MOST_MENTIONS, "cells").map_err(in_file)?;
    if known_headings(&table.rows[0]) == table.header.len() {
        let place = table.place(table.rows[0].line);
        table.warnings.push(format!("{place}: it looks like a header, but was read as data"));
    }
    table.move_units_up();
    fill_down(&mut table)?;
    let table = matrix::as_arcs(table)?;
    if table.shape.is_some() { Ok(table) } else { unfolding::by_copy(table) }
}

fn checked_layout(text: &str, separator: Option<u8>) -> Result<Layout> {
    let layout = separator.map_or_else(|| Layout::of(text), |it| Layout::by(text, it));
    let layout = layout.ok_or_else(|| {
        Error::new("this is not a table: it needs columns, with commas, semicolons or tabs between")
    })?;
    let lines = text.lines().count();
    check_count(lines, MOST_ENTRIES, "lines")?;
    let cells = match layout.separator {
        SPACES => text.split_whitespace().count(),
        separator => lines + text.bytes().filter(|&byte| byte == separator).count(),
    };
    check_count(cells, MOST_MENTIONS, "cells")?;
    Ok(layout)
}

impl Table {
    /// For a format that has read its own cells.
    pub fn new(name: &str, header: Vec<String>, rows: Vec<Row>) -> Self {
        Self {
            name: name.into(),
            header,
            header_line: 1,
            rows,
            row_noun: "line",
            shape: None,
            declared: Declared::default(),
            separator: b',',
            header_width: usize::MAX,
            margin: 0,
            warnings: Vec::new(),
        }
    }

    pub fn of_arcs(name: &str, header: Vec<String>, rows: Vec<Row>, declared: Declared) -> Self {
        Self { shape: Some("arcs"), declared, ..Self::new(name, header, rows) }
    }

    pub fn warn(&mut self, warning: impl Display) {
        self.warnings.push(self.told(warning));
    }

    /// With the file's name in front.
    pub fn told(&self, words: impl Display) -> String {
        if self.name.is_empty() { words.to_string() } else { format!("{}: {words}", self.name) }
    }

    pub(super) fn is_spaced(&self) -> bool {
        self.separator == SPACES
    }

    pub(super) fn has_header(&self) -> bool {
        self.header.iter().any(|heading| !heading.is_empty())
    }

    /// A row that starts with "# " is data if it is as wide as the others, with numbers where they have.
    fn add_fitting(&mut self, remarks: Vec<(Row, usize)>) {
        let Some(model) = self.rows.first().filter(|_| !remarks.is_empty()).cloned() else {
            return self
                .rows
                .extend(remarks.into_iter().map(|(row, _)| row).filter(|it| it.filled() > 1));
        };
        let names: HashSet<String> =
            self.rows.iter().flat_map(|row| row.cells.iter().take(2).cloned()).collect();
        let fits = |(row, width): &(Row, usize)| {
            let mut pairs = row.cells.iter().zip(&model.cells).skip(1);
            let is_alike = pairs.all(|(own, usual)| {
                !looks_like_a_number(usual)
                    || own.is_empty()
                    || own.contains(char::is_numeric)
                    || names.contains(own)
            });
            is_alike && row.filled() > 1 && [self.header_width, model.cells.len()].contains(width)
        };
        let fitting: Vec<Row> = remarks.into_iter().filter(fits).map(|(row, _)| row).collect();
        if let Some(row) = fitting.iter().find(|row| !names.contains(row.cell(0))) {
            let (place, name) = (self.place(row.line), quoted(row.cell(0)));
            self.warnings.push(format!("{place}: it fits the table, so {name} was read as a name; delete the line if it is a comment"));
        }
        self.rows.extend(fitting);
        self.rows.sort_by_key(|row| row.line);
    }

    /// Whether it is from a workbook, or was copied from one.
    pub(super) fn is_from_a_sheet(&self) -> bool {
        self.row_noun == ROW || self.separator == b'\t'
    }

    fn drop_margin(&mut self) {
        let all = self.rows.iter().map(|row| &row.cells).chain([&self.header]);
        let margin = all.filter_map(|cells| cells.iter().position(|it| !it.is_empty())).min();
        self.margin = margin.filter(|_| self.row_noun == ROW).unwrap_or(0);
        for cells in self.rows.iter_mut().map(|row| &mut row.cells).chain([&mut self.header]) {
            cells.drain(..self.margin.min(cells.len()));
        }
        self.header_width = self.header_width.saturating_sub(self.margin);
    }

    /// Where every cell is like "120 IOPS", the unit belongs to the heading.
    fn move_units_up(&mut self) {
        for column in 0..if self.has_header() { self.header.len() } else { 0 } {
            let mut cells = self
                .rows
                .iter()
                .map(|row| row.cell(column))
                .filter(|it| it.starts_with(char::is_numeric));
            let Some(first) = cells.next() else { continue };
            let unit = first.trim_start_matches(|it: char| !it.is_alphabetic()).to_owned();
            let is_rate = || Heading::new(&unit).is_rate || unit.ends_with("bps");
            let is_alike = |cell: &str| {
                cell.strip_suffix(&unit).is_some_and(|it| !it.contains(char::is_alphabetic))
            };
            if !unit.is_empty() && is_rate() && cells.all(is_alike) {
                for cell in self.rows.iter_mut().filter_map(|row| row.cells.get_mut(column)) {
                    *cell = cell.trim_end_matches(&unit).trim().into();
                }
                self.header[column] += &format!(" ({unit})");
            }
        }
    }

    /// "column 3", or in a sheet "column C".
    pub(super) fn column_place(&self, column: usize) -> String {
        match self.row_noun {
            ROW => format!("column {}", column_letters(self.margin + column)),
            COLUMN => format!("row {}", column + 1),
            _ => format!("column {}", column + 1),
        }
    }

    pub(super) fn pass_over(&mut self, line: usize, why: &str) {
        self.warnings.push(format!("{}: {why}, and was ignored", self.place(line)));
    }

    pub(super) fn headings(&self) -> Vec<Heading> {
        self.header.iter().map(|text| Heading::new(text)).collect()
    }

    /// "disks.csv, line 3".
    pub(super) fn place(&self, line: usize) -> String {
        format!(
            "{}{}{} {line}",
            self.name,
            if self.name.is_empty() { "" } else { ", " },
            self.row_noun
        )
    }

    /// Its heading in quotes, or else its number.
    pub(super) fn column_name(&self, column: usize) -> String {
        match self.header.get(column).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => self.column_place(column),
        }
    }
}
