//! Measuring a JSON scenario against the limits, before anything is allocated for it.

use crate::{
    error::{Error, Result},
    kind::most_entries,
    limits::{MOST_MENTIONS, MOST_NESTING, check_count},
    wording::shortened,
};

/// The depths of a scenario's lists, and of the lists inside their entries.
const LIST: usize = 2;
const INNER_LIST: usize = 4;

/// `text` is well-formed JSON, so brackets and commas outside strings tell its shape.
pub fn check(limits: &[(&str, usize)], text: &str) -> Result<()> {
    let (mut depth, mut entries, mut most, mut mentions) = (0, 0, 0, 0);
    let (mut field, mut line) = ("", 1);
    let mut bytes = text.bytes().enumerate();
    while let Some((start, byte)) = bytes.next() {
        match byte {
            b'"' => {
                let mut is_escaped = false;
                let end = bytes.find(|&(_, byte)| {
                    let is_end = byte == b'"' && !is_escaped;
                    is_escaped = byte == b'\\' && !is_escaped;
                    is_end
                });
                if let (1, Some((end, _))) = (depth, end) {
                    field = &text[start + 1..end];
                }
            }
            b'\n' => line += 1,
            b']' | b'}' => depth = usize::saturating_sub(depth, 1),
            b'[' | b'{' | b',' => {
                depth += usize::from(byte != b',');
                if depth == LIST && byte != b',' {
                    (entries, most) = (0, most_entries(limits, field));
                }
                entries += usize::from(depth == LIST);
                mentions += usize::from(depth >= INNER_LIST);
                check_count(depth, MOST_NESTING, "levels of nesting")
                    .and_then(|()| check_count(entries, most, "entries"))
                    .and_then(|()| check_count(mentions, MOST_MENTIONS, "entries in inner lists"))
                    .map_err(|it| {
                        Error::at(format!("{} (line {line})", shortened(field, 40)), it)
                    })?;
            }
            _ => {}
        }
    }
    Ok(())
}
