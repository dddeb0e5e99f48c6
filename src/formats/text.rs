//! A file's text, and what may be wrapped round it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::error::Error;

/// A text file, or one sheet of a workbook as CSV.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Text {
    /// For messages. It may be empty.
    pub name: String,
    pub text: String,
    /// Its name in the workbook.
    pub sheet: Option<String>,
    pub warnings: Vec<String>,
}

impl Text {
    pub fn new(name: &str, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), ..Self::default() }
    }
}

/// Decodes UTF-8, and UTF-16 with or without a byte-order mark. `None` for any other bytes, which need
/// the heavier readers: another code page, or a workbook.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        // Every format starts with an ASCII character, half of which is zero in UTF-16.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => u16::from_be_bytes,
        [b'P', b'K', 3, 4, ..] => return None,
        _ => return str::from_utf8(bytes).ok().map(Into::into),
    };
    let letters = char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair)));
    Some(letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Puts a file's name, if it has one, in front of a refusal.
pub(super) fn in_file(name: &str) -> impl Fn(Error) -> Error + Copy {
    move |cause| if name.is_empty() { cause } else { Error::at(name, cause) }
}

pub(super) fn without_byte_order_mark(text: &str) -> &str {
    text.trim_start_matches('\u{FEFF}')
}

/// Where each of Markdown's code fences starts.
pub(super) fn fences(text: &str) -> impl Iterator<Item = usize> {
    let starts_line = |&at: &usize| {
        let before = text[..at].trim_end_matches([' ', '\u{FEFF}']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    };
    text.match_indices("```").map(|(at, _)| at).filter(starts_line)
}

/// The first block of code, if the text has one. Lines keep their numbers.
pub(super) fn unfenced(text: &str) -> Cow<'_, str> {
    let mut fences = fences(text);
    let Some(opening) = fences.next() else { return text.into() };
    let block = &text[opening..fences.next().unwrap_or(text.len())];
    let inside = &block[block.find(['\n', '\r']).unwrap_or(block.len())..];
    // A lone fence at the end is one whose partner was not copied.
    if inside.trim().is_empty() {
        return text[..opening].into();
    }
    ("\n".repeat(text[..opening].matches('\n').count()) + inside).into()
}

/// Turns positions into line numbers, in linear time if they are asked for in order.
pub(super) struct LineCounter<'a> {
    text: &'a [u8],
    position: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), position: 0, line: 1 }
    }

    pub fn line_at(&mut self, position: usize) -> usize {
        let end = position.clamp(self.position, self.text.len());
        self.line += self.text[self.position..end].iter().filter(|&&byte| byte == b'\n').count();
        self.position = end;
        self.line
    }
}
