//! JSON among other text: where it ends, whose it is, and the line of each of its entries.

use std::{borrow::Cow, collections::HashSet};

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{
    head,
    sections::{Place, Section, offset},
};
use crate::{error::Result, formats::text::LineCounter};

/// Whether an object, or a list of objects, starts on the first line.
pub fn starts(text: &str) -> bool {
    let text = text.trim_start_matches([' ', '\t']);
    let opens = |outer, inner| {
        text.strip_prefix(outer).is_some_and(|it: &str| it.trim_start().starts_with(inner))
    };
    opens('{', '"') || opens('[', '{')
}

/// Each string with its quotes, and each other byte that is not a space, with its position.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
    let (bytes, mut next) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = next + bytes[next..].iter().position(|it| !it.is_ascii_whitespace())?;
        next = start + 1;
        if bytes[start] == b'"' {
            while next < bytes.len() && bytes[next] != b'"' {
                next += if bytes[next] == b'\\' { 2 } else { 1 };
            }
            next = bytes.len().min(next + 1);
        }
        Some((start, &bytes[start..next]))
    })
}

/// Of the document that [`starts`] here: all of the text, if it is never closed.
pub fn length(text: &str) -> usize {
    let mut depth = 0_usize;
    for (position, token) in tokens(text) {
        match token {
            [b'{' | b'['] => depth += 1,
            [b'}' | b']'] if depth <= 1 => return position + 1,
            [b'}' | b']'] => depth -= 1,
            _ => {}
        }
    }
    text.len()
}

/// Ceph prints `inf` and `nan`, which JSON lacks. They become 0, and nothing changes its position.
pub fn with_finite_numbers(text: &str) -> Cow<'_, str> {
    let mut mended = Cow::from(text);
    for (position, _) in tokens(text).filter(|(_, token)| matches!(token, [b'i' | b'n'])) {
        if matches!(text.get(position..position + 3), Some("inf" | "nan")) {
            mended.to_mut().replace_range(position..position + 3, "0.0");
        }
    }
    mended
}

/// The keys of the outer two objects near a document's start, such as "nodes" and "nodes.id".
pub struct Keys(HashSet<String>);

impl Keys {
    pub fn has(&self, path: &str) -> bool {
        self.0.contains(path)
    }
}

impl<'a> Section<'a> {
    pub fn keys(&self) -> Keys {
        let (mut keys, mut depth, mut outer, mut last) =
            (HashSet::new(), 0, String::new(), &[][..]);
        for (_, token) in tokens(head(self.text)) {
            match (token, last) {
                (b"{", _) => depth += 1,
                (b"}", _) => depth -= 1,
                (b":", [b'"', key @ .., b'"']) if depth <= 2 && key.len() < 40 => {
                    let key = String::from_utf8_lossy(key);
                    if depth == 1 {
                        outer = key.into_owned();
                        keys.insert(outer.clone());
                    } else {
                        keys.insert(format!("{outer}.{key}"));
                    }
                }
                _ => {}
            }
            last = token;
        }
        Keys(keys)
    }

    pub fn parse<T: Deserialize<'a>>(&self) -> Result<T> {
        parse(self.text, self.start)
    }

    /// Reads the entries of a list in this document one by one.
    pub fn entries<T: Deserialize<'a>>(
        &self,
        list: Vec<&'a RawValue>,
    ) -> impl Iterator<Item = Result<(Place<'a>, T)>> + use<'a, T> {
        let (text, start, mut lines) = (self.text, self.start, LineCounter::new(self.text));
        list.into_iter().map(move |entry| {
            let place = start.below(lines.line_at(offset(text, entry.get())) - 1);
            Ok((place, parse(entry.get(), place)?))
        })
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, start: Place) -> Result<T> {
    serde_json::from_str(text).map_err(|error| {
        let (place, cause) = (start.below(error.line().saturating_sub(1)), error.to_string());
        if error.is_eof() {
            return place.cut_short("the JSON is never closed");
        }
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        let cause = crate::wording::shortened(cause, 200);
        place.refuse(format!("the JSON is damaged or cut short: {cause}"))
    })
}
