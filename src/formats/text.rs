//! From a file's bytes to text.

use std::borrow::Cow;

/// The label that is a guess: any code page reads as this one, and garbles only the names.
pub const GUESSED_ENCODING: &str = "windows-1252";
pub const ENCODING_WARNING: &str =
    "it is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8";

/// Decodes UTF-8, UTF-16 with or without a byte-order mark, and otherwise Windows-1252.
///
/// `transcode` turns bytes with a WHATWG encoding label into text. The browser has one built in,
/// which keeps the tables out of the page.
pub fn decode(bytes: &[u8], transcode: impl FnOnce(&str, &[u8]) -> String) -> Cow<'_, str> {
    let label = match bytes {
        // Every format starts with an ASCII character, half of which is zero in UTF-16.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => "utf-16le",
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => "utf-16be",
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => return text.into(),
            Err(_) => GUESSED_ENCODING,
        },
    };
    transcode(label, bytes).into()
}

pub(super) fn without_byte_order_mark(text: &str) -> &str {
    text.trim_start_matches('\u{FEFF}')
}
