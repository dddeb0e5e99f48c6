//! Excel and OpenDocument workbooks, as a CSV text for each sheet.

use std::{
    collections::BTreeMap,
    io::{BufReader, Cursor, Read},
};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::Text;
use crate::{
    error::{Error, Result},
    limits::{
        MOST_BYTES, MOST_COLUMNS, MOST_ENTRIES, MOST_INFLATED_BYTES, MOST_MENTIONS, MOST_NESTING,
        MOST_SHEETS, check_count,
    },
    wording::{quoted, shortened},
};

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("the workbook cannot be read ({})", shortened(&cause.to_string(), 200)))
}

enum Book<'a> {
    Excel(Box<Xlsx<Cursor<&'a [u8]>>>),
    OpenDocument(Box<Ods<Cursor<&'a [u8]>>>),
}

/// A hidden sheet has no text, and a warning.
pub fn sheets(name: &str, bytes: &[u8]) -> Result<Vec<Text>> {
    if !bytes.starts_with(b"PK") {
        return Err(Error::new(
            "this is a workbook in Excel's old .xls format, or one with a password; save it as .xlsx without one",
        ));
    }
    let mut book = match measure(bytes)? {
        Format::Excel => Book::Excel(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)),
        Format::OpenDocument => {
            Book::OpenDocument(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?))
        }
    };
    let sheets = match &book {
        Book::Excel(book) => book.sheets_metadata().to_vec(),
        Book::OpenDocument(book) => book.sheets_metadata().to_vec(),
    };
    check_count(sheets.len(), MOST_SHEETS, "sheets")?;
    let (mut texts, mut budget) = (Vec::new(), Budget::default());
    for sheet in sheets.into_iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
        let place = format!("{name}, sheet {}", quoted(&sheet.name));
        let mut text = Text { sheet: Some(sheet.name.clone()), ..Text::new(&place, "") };
        if sheet.visible == SheetVisible::Visible {
            let csv = csv_of(&mut book, &sheet.name, &mut budget);
            text.text =
                csv.map_err(|cause| Error::at(format!("sheet {}", quoted(&sheet.name)), cause))?;
        } else {
            text.warnings.push(format!("{place}: it is hidden, and was ignored"));
        }
        texts.push(text);
    }
    Ok(texts)
}

/// What the sheets have taken so far, together. One shared string may fill any number of cells.
#[derive(Default)]
struct Budget {
    cells: usize,
    bytes: usize,
}

impl Budget {
    fn spend(&mut self, cells: usize, bytes: usize) -> Result<()> {
        (self.cells, self.bytes) =
            (self.cells.saturating_add(cells), self.bytes.saturating_add(bytes));
        check_count(self.cells, MOST_MENTIONS, "cells")?;
        check_count(self.bytes, MOST_BYTES as usize, "bytes of text")
    }
}

/// Rows keep their numbers, as lines.
fn csv_of(book: &mut Book, sheet: &str, budget: &mut Budget) -> Result<String> {
    let mut rows = BTreeMap::<usize, Vec<String>>::new();
    let mut put = |row: usize, column: usize, value: &Data| {
        let text = value.to_string().replace(['\n', '\r'], "; ");
        if !text.is_empty() {
            check_count(row + 1, MOST_ENTRIES, "rows")?;
            check_count(column + 1, MOST_COLUMNS, "columns")?;
            let cells = rows.entry(row).or_default();
            budget.spend((column + 1).saturating_sub(cells.len()), text.len())?;
            cells.resize(cells.len().max(column + 1), String::new());
            cells[column] = text;
        }
        Ok::<_, Error>(())
    };
    match book {
        Book::Excel(book) => {
            // Cell by cell, as two cells far apart would make a range of billions.
            let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                put(row as usize, column as usize, &cell.get_value().clone().into())?;
            }
        }
        Book::OpenDocument(book) => {
            let range = book.worksheet_range(sheet).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                put(top as usize + row, left as usize + column, value)?;
            }
        }
    }
    let (mut csv, mut line) = (String::new(), 0);
    let width = rows.values().map(Vec::len).max().unwrap_or(0);
    budget.spend(rows.values().map(|cells| width - cells.len()).sum(), 0)?;
    for (row, mut cells) in rows {
        csv += &"\n".repeat(row - std::mem::replace(&mut line, row));
        cells.resize(width, String::new());
        let cells: Vec<_> =
            cells.iter().map(|cell| format!("\"{}\"", cell.replace('"', "\"\""))).collect();
        csv += &cells.join(",");
    }
    Ok(csv)
}

enum Format {
    Excel,
    OpenDocument,
}

/// Checks the limits by unpacking each part once, and keeping none of it: an archive's own sizes may lie.
fn measure(bytes: &[u8]) -> Result<Format> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let too_large = || {
        Error::limit(format!("unpacked, it is over the limit of {} MB", MOST_INFLATED_BYTES >> 20))
    };
    let format = match ["xl/workbook.xml", "content.xml"].map(|part| archive.index_for_name(part)) {
        [Some(_), _] => Format::Excel,
        [_, Some(_)] => Format::OpenDocument,
        _ => {
            return Err(Error::new(
                "this is an archive, but not an .xlsx or .ods workbook; unpack it, or save it as one",
            ));
        }
    };
    if archive.decompressed_size().is_some_and(|size| size > MOST_INFLATED_BYTES.into()) {
        return Err(too_large());
    }
    let mut left = MOST_INFLATED_BYTES;
    for index in 0..archive.len() {
        let is_xml = archive
            .name_for_index(index)
            .is_some_and(|name| name.is_ok_and(|it| it.ends_with(".xml")));
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let scanned = if is_xml { scan(&mut part) } else { Ok(()) };
        let rest = std::io::copy(&mut part, &mut std::io::sink());
        left = part.limit().checked_sub(1).ok_or_else(too_large)?;
        scanned.and(rest.map(drop).map_err(damaged))?;
    }
    Ok(format)
}

/// Checks a part's nesting, and what OpenDocument's repeated rows and cells will come to.
fn scan(part: impl Read) -> Result<()> {
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(part)), Vec::new());
    let (mut depth, mut grid) = (0_usize, Grid::default());
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        match &event {
            Event::Eof => return Ok(()),
            Event::Start(element) | Event::Empty(element) => {
                check_count(depth + 1, MOST_NESTING, "levels of nesting")?;
                depth += usize::from(matches!(event, Event::Start(_)));
                grid.open(element)?;
            }
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Text(text) => grid.budget.spend(0, text.len().saturating_mul(grid.copies))?,
            _ => {}
        }
    }
}

#[derive(Default)]
struct Grid {
    rows: usize,
    row_repeats: usize,
    column: usize,
    /// How many cells the present one stands for, if it has a value.
    copies: usize,
    /// The rows and columns that the sheet's values reach.
    extent: [usize; 2],
    budget: Budget,
}

impl Grid {
    fn open(&mut self, element: &BytesStart) -> Result<()> {
        let attribute = |name| element.try_get_attribute(name).ok().flatten();
        let repeats =
            |name| attribute(name).and_then(|it| it.value.parse().ok()).unwrap_or(1_usize);
        match element.name().0 {
            "table:table" => (self.rows, self.extent) = (0, [0; 2]),
            "table:table-row" => {
                (self.row_repeats, self.column) = (repeats("table:number-rows-repeated"), 0);
                self.rows = self.rows.saturating_add(self.row_repeats);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let repeats = repeats("table:number-columns-repeated");
                (self.column, self.copies) = (self.column.saturating_add(repeats), 0);
                if element.contains("value") || element.contains("formula") {
                    self.copies = repeats.saturating_mul(self.row_repeats);
                    let area = |[rows, columns]: [usize; 2]| rows.saturating_mul(columns);
                    let before = area(self.extent);
                    self.extent = [self.rows, self.extent[1].max(self.column)];
                    let held = ["office:string-value", "table:formula"]
                        .map(|name| attribute(name).map_or(0, |it| it.value.len()));
                    self.budget.spend(
                        area(self.extent) - before,
                        (held[0] + held[1]).saturating_mul(self.copies),
                    )?;
                }
            }
            "text:s" => self.budget.spend(0, repeats("text:c").saturating_mul(self.copies))?,
            _ => {}
        }
        Ok(())
    }
}
