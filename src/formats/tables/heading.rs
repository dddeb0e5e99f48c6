//! What a column's heading says, however it is spelt: "Latency (ms)", "blockId", "Replica 2".

use super::shapes::{Field, Holds, SHAPES};

const OTHER_UNITS: &str = "b kb mb gb tb kib mib gib tib bytes bps kbps mbps gbps usd eur gbp in";
const ORDINALS: &str = "primary secondary tertiary first second third fourth mirror backup";
const ID_ENDINGS: [&str; 7] = ["", "s", "id", "ids", "name", "names", "number"];

#[derive(Default)]
pub struct Heading {
    /// Every letter and digit, in lower case.
    whole: String,
    /// The same without the unit.
    name: String,
    /// The same without what tells it from its fellows, as in "Disk 2" or "Mirror disk".
    pub stem: String,
    /// What is in brackets, or a unit at the end.
    pub unit: String,
    mentions_reads: bool,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        // No heading is this long, and a row of data need not be searched.
        if text.len() > 200 {
            return Self::default();
        }
        let (outside, bracketed) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let (mut words, mut unit) = (words_of(outside), words_of(bracketed).join("/"));
        let is_unit = |word: &str| time_exponent(word).is_some() || is_among(word, OTHER_UNITS);
        while words.len() > 1 && words.last().is_some_and(|word| is_unit(word)) {
            let word = words.pop().unwrap_or_default();
            unit = if unit.is_empty() { word } else { unit };
        }
        let name = words.concat();
        let mentions_reads = words.iter().any(|word| word == "reads");
        let is_copy = words.len() > 1 && words[0] == "replica" && words[1].len() > 3;
        words.drain(..usize::from(is_copy));
        words.retain(|word| !is_among(word, ORDINALS));
        words.pop_if(|word| word.len() == 1 && word != &name);
        let stem = match words.concat().replace(|it: char| it.is_ascii_digit(), "") {
            _ if words.is_empty() && !name.is_empty() => "replica".into(),
            stem => stem,
        };
        Self { whole: words_of(text).concat(), name, stem, unit, mentions_reads }
    }

    /// Where this stands among the field's names: the lower, the better it fits.
    pub fn rank(&self, field: &Field) -> Option<usize> {
        let holds_names = matches!(field.holds, Holds::Name | Holds::Names);
        // "Disk (ms)" is a time, but "Disk(s)" is not.
        if holds_names && self.unit != "s" && time_exponent(&self.unit).is_some() {
            return None;
        }
        if field.holds == Holds::Counts && self.mentions_reads {
            return Some(0);
        }
        let endings: &[&str] = if holds_names { &ID_ENDINGS } else { &["", "s", "ms"] };
        let stem = if field.holds == Holds::Names { &self.stem } else { &self.name };
        field.names.split(' ').position(|known| {
            let mut rests = [&self.whole, &self.name, stem].map(|it| it.strip_prefix(known));
            rests.iter_mut().flatten().any(|rest| endings.contains(rest))
        })
    }

    /// Whether it could head the ids of anything.
    pub fn is_plain_id(&self) -> bool {
        is_among(&self.name, "id name label")
    }

    pub fn is_known(&self) -> bool {
        let mut fields = SHAPES.iter().flat_map(|shape| shape.fields);
        self.is_plain_id() || fields.any(|field| self.rank(field).is_some())
    }

    pub fn is_one_of_several(&self) -> bool {
        self.stem != self.name
    }

    pub fn is_plural(&self) -> bool {
        self.whole.ends_with('s') || self.whole.ends_with("list")
    }
}

pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// The power of ten that turns a time in `unit` into milliseconds.
pub fn time_exponent(unit: &str) -> Option<i32> {
    let units = [
        ("s sec secs seconds", 3),
        ("ms msec millis milliseconds", 0),
        ("us µs μs usec micros microseconds", -3),
        ("ns nsec nanos nanoseconds", -6),
    ];
    units.iter().find(|(names, _)| is_among(unit, names)).map(|&(_, exponent)| exponent)
}

/// In lower case, split at punctuation and where a capital follows a small letter.
fn words_of(text: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in text.chars() {
        if !letter.is_alphanumeric() || (letter.is_uppercase() && last.is_lowercase()) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|it| it.is_alphanumeric()));
        last = letter;
    }
    spaced.split_whitespace().map(Into::into).collect()
}
