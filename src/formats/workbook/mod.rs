//! Excel and OpenDocument workbooks, as a CSV text for each table.

mod archive;
mod sheet;

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Style, Xlsx};

use super::Text;
use crate::{
    error::{Error, Result},
    limits::{MOST_SHEETS, check_count},
    wording::{quoted, shortened},
};
use archive::{Budget, Format, measure};
use sheet::Sheet;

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
    let (format, unseen) = measure(bytes)?;
    let mut book = match format {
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
        let text = |name: &str| Text { sheet: Some(sheet.name.clone()), ..Text::new(name, "") };
        if sheet.visible != SheetVisible::Visible {
            let warnings = vec![format!("{place}: it is hidden, and was ignored")];
            texts.push(Text { warnings, ..text(&place) });
            continue;
        }
        let in_sheet = |cause| Error::at(format!("sheet {}", quoted(&sheet.name)), cause);
        let parts = read(&mut book, &sheet.name, &mut budget).map_err(in_sheet)?.side_by_side();
        let is_split = parts.len() > 1;
        for part in parts {
            let name =
                if is_split { format!("{place}, {}", part.columns()) } else { place.clone() };
            let apart = is_split.then(|| "it was read as a table of its own".to_owned());
            let (csv, struck) = part.into_csv(&mut budget).map_err(in_sheet)?;
            let warnings = apart.into_iter().chain(struck).map(|it| format!("{name}: {it}"));
            texts.push(Text { text: csv, warnings: warnings.collect(), ..text(&name) });
        }
    }
    // Any sheet may be the one that is chosen.
    for text in &mut texts {
        text.warnings.extend(unseen.warnings().map(|it| format!("{name}: {it}")));
    }
    Ok(texts)
}

fn read(book: &mut Book, name: &str, budget: &mut Budget) -> Result<Sheet> {
    let mut sheet = Sheet::default();
    match book {
        Book::Excel(book) => {
            // Cell by cell, as two cells far apart would make a range of billions.
            let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
                let ((row, column), style) = (cell.get_position(), cells.styles().get(style));
                let is_struck =
                    style.and_then(|it| it.font.as_ref()).is_some_and(|it| it.strikethrough);
                let text = shown(&cell.get_value().clone().into(), style);
                sheet.put([row as usize, column as usize], text, is_struck, budget)?;
            }
            drop(cells);
            let merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?.into_iter();
            let corners =
                merged.map(|it| [it.start, it.end].map(|at| [at.0 as usize, at.1 as usize]));
            sheet.unmerge(&corners.collect::<Vec<_>>(), budget)?;
        }
        Book::OpenDocument(book) => {
            let range = book.worksheet_range(name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                sheet.put(
                    [top as usize + row, left as usize + column],
                    shown(value, None),
                    false,
                    budget,
                )?;
            }
        }
    }
    Ok(sheet)
}

/// A value as it is stored, except where its format is part of a name: a date, or leading zeros.
fn shown(value: &Data, style: Option<&Style>) -> String {
    const DAYS: std::ops::Range<f64> = 1.0..2_958_465.0;
    let format = style.and_then(|it| it.number_format.as_ref()).map_or("", |it| &it.format_code);
    let is_padded = (2..40).contains(&format.len()) && format.bytes().all(|it| it == b'0');
    match value {
        Data::DateTime(date) if date.is_datetime() && DAYS.contains(&date.as_f64()) => {
            match date.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
                }
            }
        }
        Data::Float(number) if is_padded && number.fract() == 0.0 => {
            format!("{number:00$}", format.len())
        }
        _ => value.to_string().replace(['\n', '\r'], "; "),
    }
}
