//! Whether a text is a table, what separates its cells, and where its header is.

use std::cmp::Reverse;

use super::{
    heading::{Heading, LOOSE},
    matrix,
    number::looks_like_a_number,
    rows::{Row, SPACES, plain_text, rows},
    words::is_among,
};
use crate::limits::MOST_COLUMNS;

/// The header is looked for this far into the file.
const SAMPLE_BYTES: usize = 1 << 18;
const SAMPLE_ROWS: usize = 40;

pub struct Layout {
    pub(super) separator: u8,
    /// Of the header, or of the first row if there is none.
    pub(super) first_line: usize,
    pub(super) has_header: bool,
    /// Whether the header has names that some shape of table uses.
    pub is_known: bool,
    /// How well the separator suits the text.
    merit: usize,
    /// Whether most rows are as wide as the first.
    is_regular: bool,
}

impl Layout {
    /// `None` if it is not a table. It may yet be a broken one.
    pub fn of(text: &str) -> Option<Self> {
        let text = &plain_text(&text[..text.floor_char_boundary(SAMPLE_BYTES)]);
        let first = text.lines().next()?.trim_start_matches('"').as_bytes();
        if let Some((start, &[separator, ..])) = first.split_at_checked(4)
            && start.eq_ignore_ascii_case(b"sep=")
        {
            return Self::by(text, separator).filter(|_| separator.is_ascii());
        }
        let layouts = b"\t;,|".iter().filter_map(|&separator| Self::by(text, separator));
        let best = layouts.min_by_key(|it| (!it.is_known, Reverse(it.merit)));
        // Any title or name may hold spaces, so they separate cells only if nothing else does.
        let is_better = |spaced: &Self| match &best {
            Some(best) => !best.is_known && (spaced.is_known || spaced.merit > 2 * best.merit),
            None => spaced.is_known || !spaced.has_header || spaced.merit > 1,
        };
        Self::by(text, SPACES).filter(|it| it.is_regular && is_better(it)).or(best)
    }

    pub(super) fn by(text: &str, separator: u8) -> Option<Self> {
        let text = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let is_remark = |written: &str| separator == SPACES && written.starts_with(['#', '$']);
        let sample = rows(text, separator).filter(|(row, it)| row.filled() > 0 && !is_remark(it));
        let (rows, narrow): (Vec<Row>, _) =
            sample.map(|(row, _)| row).take(2 * SAMPLE_ROWS).partition(|row| row.filled() > 1);
        let mut widths: Vec<usize> = rows.iter().map(Row::filled).collect();
        widths.sort_unstable();
        let usual = *widths.get(widths.len().saturating_sub(1) / 2)?;
        let wide = rows.iter().find(|row| row.filled() >= usual)?;

        let is_prose = |row: &Row| separator == SPACES && is_sentence(row);
        let is_header = |row: &Row| {
            known_headings(row) > 0
                && !is_prose(row)
                && (row.line <= wide.line || !recurs(row, &rows))
        };
        let header = rows.iter().position(is_header).and_then(|first| {
            // A title such as "Nodes, racks" has fewer known words than the header below it.
            let candidates = rows[first..].iter().take(2);
            let candidates = candidates.filter(|row| {
                row.line == rows[first].line || !(recurs(row, &rows) || is_prose(row))
            });
            candidates.min_by_key(|row| Reverse(known_headings(row)))
        });
        let labels = rows.windows(2).take(5).find(|pair| matrix::may_start(&pair[0], &pair[1]));
        let header = header.filter(|row| labels.is_none_or(|it| row.line < it[0].line));
        let first = header.or(labels.map(|pair| &pair[0])).unwrap_or(wide);
        // Below a known header, a line that does not stand in the columns is dealt with later.
        let is_astray =
            |row: &&Row| separator == SPACES && header.is_some() && row.cell(0).contains(' ');
        let below = rows
            .iter()
            .chain(narrow.iter().filter(|row| !is_astray(row)))
            .filter(|row| row.line > first.line);
        let fitting = below.clone().filter(|row| match header {
            Some(_) => (2..=first.cells.len()).contains(&row.cells.len()),
            None => row.cells.len() == first.cells.len() || labels.is_some(),
        });
        Some(Self {
            separator,
            first_line: first.line,
            has_header: header.is_some()
                || labels.is_some()
                || !(has_number(first) || recurs(first, &rows)),
            is_known: header.is_some() || labels.is_some(),
            merit: header.map_or(rows.len(), known_headings),
            is_regular: 4 * fitting.count() >= 3 * below.clone().count()
                && (header.is_none() || rows.len() > 1 && below.count() > 0)
                && !is_prose(first),
        })
    }
}

/// Words such as "from" and "disk" would pass for headings in it.
fn is_sentence(row: &Row) -> bool {
    let count = |words| row.cells.iter().filter(|it| is_among(it, words)).count();
    let has_stop = row.cells.last().is_some_and(|it| it.len() > 4 && it.ends_with(['.', '?']));
    let signs = 2 * count("the is are has have") + count("a an and with of on in by at each");
    row.cells.len() > 4 && signs + usize::from(has_stop) > 2
}

fn has_number(row: &Row) -> bool {
    row.cells.iter().any(|cell| looks_like_a_number(cell))
}

/// Whether another row has one of its cells, as happens to names and not to headings.
fn recurs(row: &Row, rows: &[Row]) -> bool {
    let cells = || row.cells.iter().take(4).filter(|cell| !cell.is_empty());
    let mut others = rows.iter().filter(|other| other.line > row.line && other.cells != row.cells);
    others.any(|other| cells().any(|cell| other.cells.iter().take(4).any(|it| it == cell)))
}

/// How many of its cells are headings that some shape of table uses, or 0 if it seems to be data.
pub fn known_headings(row: &Row) -> usize {
    let headings = row.cells.iter().take(MOST_COLUMNS).map(|cell| Heading::new(cell));
    let known: Vec<_> = headings.filter_map(|it| Some((it.best_rank()?, it))).collect();
    // Data has known words too: "block1, disk1", "host-a, disk-b", or "source, sink, 5".
    let is_plain = |(rank, it): &(usize, Heading)| *rank < LOOSE && !it.is_one_of_several();
    let is_data = !known.iter().any(is_plain) || known.len() < 2 + usize::from(has_number(row));
    // Nor is "Topic: a  Partition: 0" a header.
    let keys = row.cells.iter().filter(|cell| cell.ends_with(':')).count();
    if is_data || (2..row.filled()).contains(&keys) { 0 } else { known.len() }
}
