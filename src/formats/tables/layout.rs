//! Whether a text is a table, what separates its cells, and where its header is.

use std::{borrow::Cow, cmp::Reverse};

use super::{heading::Heading, number::looks_like_a_number, table::Row};
use crate::{
    formats::{dimacs, hmetis, text::without_byte_order_mark},
    limits::MOST_COLUMNS,
};

/// The header is looked for this far into the file.
const SAMPLE_BYTES: usize = 1 << 18;
const SAMPLE_ROWS: usize = 40;

/// Whether `text` is for [`parse`](super::parse), and not for `formats::read`. It may yet be broken.
pub fn is_table(text: &str) -> bool {
    let text = without_byte_order_mark(text).trim_start();
    if text.starts_with('{') || dimacs::has_header(text) || hmetis::has_header(text) {
        return false;
    }
    let may_be_other = dimacs::is_dimacs(text) || text.starts_with(['%', '[', '<']);
    is_workbook(text)
        || Layout::of(&with_line_feeds(sample(text))).is_some_and(|it| it.is_known || !may_be_other)
}

/// Whether it starts as Excel's and LibreOffice's own files do, once decoded.
pub fn is_workbook(text: &str) -> bool {
    text.starts_with("PK\u{3}\u{4}") || text.starts_with("ÐÏ\u{11}à")
}

fn sample(text: &str) -> &str {
    &text[..text.floor_char_boundary(SAMPLE_BYTES)]
}

pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    let text = without_byte_order_mark(text).trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

pub struct Layout {
    pub separator: u8,
    /// Of the header, or of the first row if there is none.
    pub first_line: usize,
    pub has_header: bool,
    /// Whether the header has names that some shape of table uses.
    is_known: bool,
}

impl Layout {
    pub fn of(text: &str) -> Option<Self> {
        let text = sample(text);
        let first = text.lines().next()?.trim_start_matches('"').as_bytes();
        let separators = match first.split_at_checked(4) {
            Some((start, &[separator, ..])) if start.eq_ignore_ascii_case(b"sep=") => {
                vec![separator]
            }
            _ => b"\t;,|".to_vec(),
        };
        let layouts =
            separators.into_iter().filter(u8::is_ascii).filter_map(|it| Self::by(text, it));
        let best = layouts.min_by_key(|(it, merit)| (!it.is_known, Reverse(*merit)));
        best.map(|(layout, _)| layout)
    }

    /// With how well the separator suits the text.
    fn by(text: &str, separator: u8) -> Option<(Self, usize)> {
        let rows = rows(text, separator).map(|(row, _)| row).filter(|row| row.filled() > 1);
        let rows: Vec<Row> = rows.take(SAMPLE_ROWS).collect();
        let mut widths: Vec<usize> = rows.iter().map(Row::filled).collect();
        widths.sort_unstable();
        let usual = *widths.get(widths.len().saturating_sub(1) / 2)?;
        let wide = rows.iter().find(|row| row.filled() >= usual)?;
        let header = rows.iter().position(|row| known_headings(row) > 0).and_then(|first| {
            // A title such as "Nodes, racks" has fewer known words than the header below it.
            rows[first..].iter().take(2).min_by_key(|row| Reverse(known_headings(row)))
        });
        let first = header.unwrap_or(wide);
        let layout = Self {
            separator,
            first_line: first.line,
            has_header: header.is_some() || !has_number(first),
            is_known: header.is_some(),
        };
        Some((layout, header.map_or(rows.len(), known_headings)))
    }
}

fn has_number(row: &Row) -> bool {
    row.cells.iter().any(|cell| looks_like_a_number(cell))
}

/// How many of its cells are headings that some shape of table uses, or 0 if it seems to be data.
pub fn known_headings(row: &Row) -> usize {
    let headings = row.cells.iter().take(MOST_COLUMNS).map(|cell| Heading::new(cell));
    let known: Vec<Heading> = headings.filter(Heading::is_known).collect();
    // Data has known words too: "block1, disk1", or "source, sink, 5".
    let is_data = known.iter().all(Heading::is_one_of_several)
        || known.len() < 2 + usize::from(has_number(row));
    if is_data { 0 } else { known.len() }
}

/// Each row with its cells trimmed, and its text as it was written. Lines end in line feeds.
pub fn rows(text: &str, separator: u8) -> impl Iterator<Item = (Row, &str)> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut record = csv::ByteRecord::new();
    std::iter::from_fn(move || {
        let start = reader.position().clone();
        reader.read_byte_record(&mut record).ok().filter(|&is_read| is_read)?;
        let written = text.get(start.byte() as usize..reader.position().byte() as usize)?;
        let blank_lines = written.bytes().take_while(|&byte| byte == b'\n').count();
        let cells = record.iter().map(|cell| tidy(&String::from_utf8_lossy(cell)).into()).collect();
        Some((Row { line: start.line() as usize + blank_lines, cells }, written.trim_matches('\n')))
    })
}

fn tidy(cell: &str) -> &str {
    let is_padding = |it: char| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{200B}');
    let trimmed = cell.trim_matches(is_padding);
    // Quotes that follow a space are not quotes to a strict reader.
    let inside = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|it| cell.starts_with(' ') && !it.contains('"')).unwrap_or(trimmed)
}
