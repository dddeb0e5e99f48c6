//! A first pass over a workbook's XML, for its limits and for what the reader of cells does not tell.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use super::damaged;
use crate::{
    error::{Error, Result},
    limits::{MOST_BYTES, MOST_INFLATED_BYTES, MOST_MENTIONS, MOST_NESTING, check_count},
    wording::counted,
};

/// What the sheets have taken so far, together. One shared string may fill any number of cells.
#[derive(Default)]
pub struct Budget {
    cells: usize,
    bytes: usize,
}

impl Budget {
    pub fn spend(&mut self, cells: usize, bytes: usize) -> Result<()> {
        (self.cells, self.bytes) =
            (self.cells.saturating_add(cells), self.bytes.saturating_add(bytes));
        check_count(self.cells, MOST_MENTIONS, "cells")?;
        check_count(self.bytes, MOST_BYTES as usize, "bytes of text")
    }
}

/// Formatting that may change what the cells mean.
#[derive(Default)]
pub struct Unseen {
    hidden_rows: usize,
    has_open_document_marks: bool,
}

impl Unseen {
    fn note(&mut self, element: &BytesStart) {
        let is = |name, test: fn(&str) -> bool| {
            element.try_get_attribute(name).ok().flatten().is_some_and(|it| test(&it.value))
        };
        match element.name().0 {
            "row" | "x:row" => {
                self.hidden_rows += usize::from(is("hidden", |it| matches!(it, "1" | "true")))
            }
            "table:table-row" => {
                self.hidden_rows += usize::from(is("table:visibility", |it| it != "visible"))
            }
            "table:table-cell" => {
                self.has_open_document_marks |= is("table:number-rows-spanned", |it| it != "1")
            }
            "style:text-properties" => {
                self.has_open_document_marks |=
                    is("style:text-line-through-style", |it| it != "none")
            }
            _ => {}
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let hidden = (self.hidden_rows > 0).then(|| {
            format!(
                "what is hidden or filtered out, {}, was read like the rest",
                counted(self.hidden_rows, "row")
            )
        });
        let marks = "its merged or struck-through cells were read as plain ones; save it as .xlsx to have them count";
        hidden.into_iter().chain(self.has_open_document_marks.then(|| marks.into()))
    }
}

pub enum Format {
    Excel,
    OpenDocument,
}

/// Checks the limits by unpacking each part once, and keeping none of it: an archive's own sizes may lie.
pub fn measure(bytes: &[u8]) -> Result<(Format, Unseen)> {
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
    let (mut left, mut unseen) = (MOST_INFLATED_BYTES, Unseen::default());
    for index in 0..archive.len() {
        let is_xml = archive
            .name_for_index(index)
            .is_some_and(|name| name.is_ok_and(|it| it.ends_with(".xml")));
        let mut part = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let scanned = if is_xml { scan(&mut part, &mut unseen) } else { Ok(()) };
        let rest = std::io::copy(&mut part, &mut std::io::sink());
        left = part.limit().checked_sub(1).ok_or_else(too_large)?;
        scanned.and(rest.map(drop).map_err(damaged))?;
    }
    Ok((format, unseen))
}

/// Checks a part's nesting, and what OpenDocument's repeated rows and cells will come to.
fn scan(part: impl Read, unseen: &mut Unseen) -> Result<()> {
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
                unseen.note(element);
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
