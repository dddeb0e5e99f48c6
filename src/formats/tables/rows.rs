//! Cutting a text into rows of cells, without the rules and footers that terminals draw round them.

use std::borrow::Cow;

use super::words::is_among;
use crate::formats::text::without_byte_order_mark;

/// The separator that stands for any run of spaces.
pub const SPACES: u8 = b' ';

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Where it starts in the file, from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    /// Empty if the row ends sooner.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// With line feeds alone, without colours, and with bars for the lines of a drawn box. Lines keep their numbers.
pub fn plain_text(text: &str) -> Cow<'_, str> {
    let mut text = Cow::from(without_byte_order_mark(text).trim_end_matches(['\u{1A}', '\0']));
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if text.contains("\u{1B}[") {
        text = without_colours(&text).into();
    }
    if text.contains(['│', '┃', '║']) {
        // ClickHouse writes the headings into the top of the box.
        let plain = |letter| match letter {
            '─' | '━' | '═' | '╌' => ' ',
            '\u{2500}'..='\u{257F}' => '|',
            _ => letter,
        };
        text = text.chars().map(plain).collect::<String>().into();
    }
    text
}

fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1B}[");
    let first = parts.next();
    let rest = parts.map(|part| {
        let after = part.trim_start_matches(|it: char| it.is_ascii_digit() || it == ';');
        after.strip_prefix('m').unwrap_or(part)
    });
    first.into_iter().chain(rest).collect()
}

/// Each row with its cells trimmed, and its text as it was written. Lines end in line feeds.
pub fn rows(text: &str, separator: u8) -> Box<dyn Iterator<Item = (Row, &str)> + '_> {
    match separator {
        SPACES => Box::new(spaced_rows(text)),
        _ => Box::new(
            separated_rows(text, separator).filter(move |(_, it)| !is_frame(it, separator)),
        ),
    }
}

/// Whether a line is a rule, or a database's count of rows.
fn is_frame(line: &str, separator: u8) -> bool {
    let is_rule = line.chars().all(|it| "-=+:|~ \t".contains(it) || it == separator.into())
        && (line.contains("--") || line.contains("==") || separator == b'|');
    let mut words = line.trim_matches([' ', '(', ')', '|']).split_whitespace();
    let is_count = words.next().is_some_and(|word| word.bytes().all(|it| it.is_ascii_digit()))
        && words.next().is_some_and(|word| is_among(word, "row rows row(s) records"));
    // Ceph ends a dump so.
    let is_notice = separator == SPACES
        && line.trim().strip_prefix("dumped ").is_some_and(|it| !it.contains(' '));
    is_rule
        || is_notice
        || (is_count
            && (separator == SPACES
                || !line.trim_matches([' ', '|']).contains(char::from(separator))))
}

fn separated_rows(text: &str, separator: u8) -> impl Iterator<Item = (Row, &str)> {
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
        let written = written.trim_matches('\n');
        let mut cells: Vec<String> =
            record.iter().map(|cell| tidy(&String::from_utf8_lossy(cell)).into()).collect();
        match separator {
            b'|' => {
                cells.drain(..usize::from(written.trim_start().starts_with('|')));
                cells.iter_mut().for_each(|cell| *cell = without_emphasis(cell).into());
            }
            b',' if written.contains(['[', '{']) => cells = with_whole_brackets(cells, ","),
            _ => {}
        }
        Some((Row { line: start.line() as usize + blank_lines, cells }, written))
    })
}

fn tidy(cell: &str) -> &str {
    let is_padding = |it: char| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{200B}');
    let trimmed = cell.trim_matches(is_padding);
    // Quotes that follow a space are not quotes to a strict reader.
    let inside = trimmed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.filter(|it| cell.starts_with(' ') && !it.contains('"')).unwrap_or(trimmed)
}

fn without_emphasis(cell: &str) -> &str {
    let inside =
        |mark: &str| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|it| !it.contains(mark));
    inside("**").or_else(|| inside("`")).unwrap_or(cell)
}

/// Puts a list such as `[2,0]` together again, if it was written without quotes.
fn with_whole_brackets(cells: Vec<String>, separator: &str) -> Vec<String> {
    let (mut whole, mut open) = (Vec::new(), None);
    for cell in cells {
        let closes = cell.contains([']', '}']);
        if cell.starts_with(['[', '{']) {
            open = Some(whole.len());
        }
        whole.push(cell);
        if let Some(start) = open.take_if(|_| closes) {
            let list = whole.split_off(start).join(separator);
            whole.push(list);
        }
    }
    whole
}

/// Cells are words, unless the rows differ in their number of words and stand in columns.
fn spaced_rows(text: &str) -> impl Iterator<Item = (Row, &str)> {
    let is_row = |line: &&str| !line.trim().is_empty() && !is_frame(line, SPACES);
    let lines = move || (1..).zip(text.lines()).filter(move |(_, line)| is_row(line));
    let table = || lines().map(|(_, line)| line).filter(|line| !line.starts_with(['#', '$']));
    let mut counts = table().map(|line| line.split_whitespace().count());
    let first = counts.next();
    let is_ragged = counts.any(|count| Some(count) != first);
    let is_aligned = is_ragged && table().any(|line| line.trim().contains("  "));
    // One line of prose would close the gaps that all the full rows leave.
    let full = || table().filter(|line| Some(line.split_whitespace().count()) == first);
    let starts = match is_aligned {
        true if full().nth(1).is_some() => {
            std::cmp::max_by_key(column_starts(full), column_starts(table), Vec::len)
        }
        true => column_starts(table),
        false => Vec::new(),
    };
    lines().map(move |(line, written)| {
        let cells = if starts.len() < 2 {
            with_whole_brackets(
                written.split_whitespace().map(|it| it.trim_matches('"').into()).collect(),
                " ",
            )
        } else {
            cut_at(&starts, written).unwrap_or_else(|| vec![written.trim().into()])
        };
        (Row { line, cells }, written)
    })
}

/// `None` if that would cut a word in two.
fn cut_at(starts: &[usize], line: &str) -> Option<Vec<String>> {
    let (mut cells, mut last) = (vec![String::new()], ' ');
    for (at, letter) in line.chars().enumerate() {
        if starts.get(cells.len()) == Some(&at) {
            (last.is_whitespace() || letter.is_whitespace()).then_some(())?;
            cells.push(String::new());
        }
        cells.last_mut()?.push(letter);
        last = letter;
    }
    Some(cells.iter().map(|cell| cell.trim().into()).collect())
}

/// A column starts after a gap that runs down every line, if both the first line and another use it.
fn column_starts<'a, I: Iterator<Item = &'a str>>(lines: impl Fn() -> I) -> Vec<usize> {
    let mut used: Vec<[bool; 2]> = Vec::new();
    for (number, line) in lines().enumerate() {
        for (at, _) in line.chars().enumerate().filter(|(_, letter)| !letter.is_whitespace()) {
            used.resize(used.len().max(at + 1), [false; 2]);
            used[at][number.min(1)] = true;
        }
    }
    let (mut starts, mut at) = (Vec::new(), 0);
    for run in used.chunk_by(|one, next| one.contains(&true) == next.contains(&true)) {
        let is_used = |part: usize| run.iter().any(|it| it[part]);
        // An empty column is told from a heading's second word by the wider gap before it.
        let is_apart = at >= 2 && used[at - 2] == [false; 2];
        if (is_used(0) && (is_used(1) || is_apart))
            || (starts.is_empty() && (is_used(0) || is_used(1)))
        {
            starts.push(at);
        }
        at += run.len();
    }
    starts
}
