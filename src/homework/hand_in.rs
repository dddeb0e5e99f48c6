//! The code that a student hands in: `RF`, its version, a dash, and then in base64url the
//! [`HandIn`] as postcard writes it, with its CRC-32 after it. It holds no marks.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde::{Deserialize, Serialize};

use super::{Act, Assignment, Attempt, student_id};
use crate::error::{Error, Result};

const VERSION: u32 = 1;
/// Shorter than any code, and longer than a part number that happens to start like one.
const LEAST_LETTERS: usize = 16;
/// A mail program may have broken a code into so many lines.
const MOST_LINES: usize = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    pub assignment: Assignment,
    pub student: String,
    pub acts: Vec<Act>,
}

impl HandIn {
    pub fn code(&self) -> String {
        let mut bytes = postcard::to_stdvec(self).expect("a vector grows");
        bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
        format!("RF{VERSION}-{}", URL_SAFE_NO_PAD.encode(bytes))
    }

    /// Every code in `text`, whatever stands round it.
    pub fn all_in(text: &str) -> Vec<Result<Self>> {
        let (mut found, mut read_to) = (Vec::new(), 0);
        for (at, _) in text.match_indices("RF") {
            let Some((version, rest)) = opening(&text[at..]).filter(|_| at >= read_to) else {
                continue;
            };
            let (hand_in, length) = read(version, rest);
            read_to = text.len() - rest.len() + length;
            found.push(hand_in);
        }
        found
    }

    /// The attempt after the first `count` acts. Fails at one that the instance does not allow.
    pub fn replay(&self, count: usize) -> Result<Box<dyn Attempt>> {
        if student_id(&self.student)? != self.student {
            return Err(Error::new("its id is not one that the page would have written"));
        }
        let mut attempt = self.assignment.start(&self.student)?;
        for (number, act) in (1..).zip(self.acts.iter().take(count)) {
            attempt.act(act.clone()).map_err(|_| {
                Error::new(format!("its step {number} cannot be made in this student's instance"))
            })?;
        }
        Ok(attempt)
    }
}

pub fn has_code(text: &str) -> bool {
    text.match_indices("RF").any(|(at, _)| opening(&text[at..]).is_some())
}

fn letters(text: &str) -> &str {
    let is_letter = |it: char| it.is_ascii_alphanumeric() || it == '-' || it == '_';
    &text[..text.find(|it| !is_letter(it)).unwrap_or(text.len())]
}

/// If `text` starts like a code: its version, and all that follows the dash.
fn opening(text: &str) -> Option<(u32, &str)> {
    let rest = text.strip_prefix("RF")?;
    let (version, rest) =
        rest.split_at(rest.bytes().take(3).take_while(u8::is_ascii_digit).count());
    let rest = rest.strip_prefix('-')?;
    let start = rest.get(..LEAST_LETTERS).filter(|start| letters(start) == *start);
    start.and(Some((version.parse().ok()?, rest)))
}

/// Also gives how much of `text` it took.
fn read(version: u32, text: &str) -> (Result<HandIn>, usize) {
    let first = letters(text).len();
    if version > VERSION {
        let cause = format!("it is of version {version}, and needs a newer Replicaflow");
        return (Err(Error::new(cause)), first);
    }
    let (mut data, mut rest) = (String::new(), text);
    for _ in 0..MOST_LINES {
        let line = letters(rest);
        if line.is_empty() || !data.is_empty() && opening(rest).is_some() {
            break;
        }
        data += line;
        rest = &rest[line.len()..];
        if let Some(hand_in) = decode(&data) {
            return (Ok(hand_in), text.len() - rest.len());
        }
        rest = rest.trim_start_matches(|it: char| it.is_whitespace() || ">=".contains(it));
    }
    (Err(Error::new("its code was changed or cut short")), first)
}

fn decode(data: &str) -> Option<HandIn> {
    let bytes = URL_SAFE_NO_PAD.decode(data).ok()?;
    let (body, sum) = bytes.split_last_chunk()?;
    (crc32fast::hash(body) == u32::from_le_bytes(*sum)).then(|| postcard::from_bytes(body).ok())?
}
