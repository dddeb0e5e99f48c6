//! What a column's heading says, however it is spelt: "Latency (ms)", "blockId", "Replica 2".

use super::{
    shapes::{Field, Holds, SHAPES},
    words::is_among,
};

const OTHER_UNITS: &str = "b kb mb gb tb kib mib gib tib bytes bps kbps mbps gbps usd eur gbp in";
const ORDINALS: &str = "primary secondary tertiary first second third fourth mirror mirrors backup \
    backups leader follower followers master slave slaves standby standbys secondaries \
    leaseholder lease main dr offsite extra 1st 2nd 3rd 4th";
const ID_WORDS: &str = "id ids name names number num no nr idx index uuid list ref reference";
const COUNT_WORDS: &str = "n no num number count total factor is has";
pub const PERCENT: &str = "%";
/// Added to the rank of a heading of which only a part is known, as in "link_capacity".
pub const LOOSE: usize = 1_000;

#[derive(Default)]
pub struct Heading {
    /// Every letter and digit, in lower case.
    pub whole: String,
    /// The same without the unit.
    pub name: String,
    /// The name's words, without a last one such as "id".
    words: Vec<String>,
    /// The same without what tells it from its fellows, as in "Disk 2" or "Mirror disk".
    pub stem: String,
    /// What is in brackets, or a unit at the end.
    pub unit: String,
    /// Whether it counts reads, or megabytes, in a second.
    pub is_rate: bool,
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
        let whole = words_of(text).concat();
        let is_rate = is_rate(text, &whole);
        if is_rate {
            unit.clear();
        } else if text.contains('%') || whole.contains("percent") || whole.ends_with("pct") {
            unit = PERCENT.into();
        }
        let name = words.concat();
        let mut own_words = words.clone();
        if words.len() > 1 {
            own_words.pop_if(|word| is_among(word, ID_WORDS));
        }
        let mentions_reads = words.iter().any(|word| word == "reads");
        let is_copy = words.len() > 1
            && words[0] == "replica"
            && words[1].len() > 3
            && !is_among(&words[1], ID_WORDS);
        words.drain(..usize::from(is_copy));
        words.retain(|word| !is_among(word, ORDINALS));
        words.pop_if(|word| word.len() == 1 && word != &name);
        let stem = match words.concat().replace(|it: char| it.is_ascii_digit(), "") {
            stem if (words.is_empty() || is_among(&stem, "id ids")) && stem != name => {
                "replica".into()
            }
            stem => stem,
        };
        Self { whole, name, words: own_words, stem, unit, is_rate, mentions_reads }
    }

    /// Where this stands among the field's names: the lower, the better it fits.
    pub fn rank(&self, field: &Field) -> Option<usize> {
        let holds_names = matches!(field.holds, Holds::Name | Holds::Names);
        // "Disk (ms)" is a time, but "Disk(s)" is not.
        if holds_names && self.unit != "s" && time_exponent(&self.unit).is_some() {
            return None;
        }
        if holds_names && (self.mentions("per") || self.is_rate) {
            return None;
        }
        if field.holds == Holds::Counts && self.mentions_reads {
            return Some(0);
        }
        let stem = if field.holds == Holds::Names { &self.stem } else { &self.name };
        let is_called = |name: &str, known: &str| {
            let ends_well = |rest: &str| match rest {
                "" | "s" | "es" => true,
                _ if holds_names => is_among(rest, ID_WORDS),
                _ => rest == "ms",
            };
            let plural = name.strip_suffix("ies").zip(known.strip_suffix('y'));
            name.strip_prefix(known).is_some_and(ends_well) || plural.is_some_and(|(a, b)| a == b)
        };
        let position = |names: &[&String], least: usize| {
            let is_it =
                |known: &str| known.len() >= least && names.iter().any(|it| is_called(it, known));
            field.names.split_ascii_whitespace().position(is_it)
        };
        position(&[&self.whole, &self.name, stem], 0).or_else(|| {
            let [first, .., last] = &self.words[..] else { return None };
            if is_among(first, COUNT_WORDS) || is_among(last, COUNT_WORDS) {
                return None;
            }
            let rank = match field.holds {
                Holds::Name if field.is_an_end() => position(&[first], 2).or(position(&[last], 4)),
                Holds::Number => position(&[first, last], 4),
                _ => position(&[last], 4),
            };
            Some(LOOSE + rank?)
        })
    }

    /// Whether it is one of `nouns`, or ends in one, as "kafka_topic_name" does in "topic".
    pub fn is_about(&self, nouns: &str) -> bool {
        let is_noun = |word: &str| {
            is_among(word.strip_suffix('s').unwrap_or(word), nouns) || is_among(word, nouns)
        };
        // "nodename" and "nodeport" are one word each.
        let bare = ID_WORDS.split(' ').filter_map(|ending| self.name.strip_suffix(ending));
        let port = is_among(&self.name, "nodeport hostport serverport").then_some("port");
        let mut names = bare.chain(port).chain(self.words.last().map(String::as_str));
        is_noun(&self.name) || names.any(|name| !name.is_empty() && is_noun(name))
    }

    pub fn mentions(&self, words: &str) -> bool {
        self.words.iter().any(|word| is_among(word, words))
    }

    /// Whether it names a unit of time anywhere, as "Avg read ms" and "ms per block" do.
    pub fn is_of_milliseconds(&self) -> bool {
        time_exponent(&self.unit) == Some(0) || self.mentions("ms milliseconds")
    }

    /// Whether it could head the ids of anything.
    pub fn is_plain_id(&self) -> bool {
        is_among(&self.name, "id name label")
    }

    /// Its best rank for any field of any shape.
    pub fn best_rank(&self) -> Option<usize> {
        let ranks = SHAPES.iter().flat_map(|shape| shape.fields).filter_map(|it| self.rank(it));
        ranks.chain((self.is_plain_id() || self.is_rate).then_some(0)).min()
    }

    pub fn is_one_of_several(&self) -> bool {
        self.stem != self.name
    }

    pub fn is_plural(&self) -> bool {
        self.whole.ends_with('s') || self.whole.ends_with("list")
    }
}

#[cfg(feature = "files")]
pub fn is_known_heading(text: &str) -> bool {
    Heading::new(text).best_rank().is_some_and(|rank| rank < LOOSE)
}

/// "IOPS", "Blocks per second" or "Speed (reads/s)". `whole` is the text's letters.
fn is_rate(text: &str, whole: &str) -> bool {
    let before_second = ["second", "sec", "s"].iter().find_map(|it| whole.strip_suffix(it));
    let counted =
        before_second.and_then(|it| it.strip_suffix("per").or(text.contains('/').then_some(it)));
    let is_of_reads =
        |it: &str| ["blocks", "reads", "chunks", "ops"].iter().any(|noun| it.ends_with(noun));
    (whole.ends_with("iops") || counted.is_some_and(is_of_reads) || is_in_megabytes(text))
        && !whole.contains("write")
}

/// "MB/s", but not the bits of "Mb/s".
pub fn is_in_megabytes(text: &str) -> bool {
    let words = words_of(text);
    let letters = words.concat();
    let endings = ["mbs", "mibs", "mbsec", "mbpers", "mbpersec", "mbpersecond"];
    text.contains("MBps")
        || endings.iter().any(|it| letters.ends_with(it))
            && !text.contains("Mb")
            && words.iter().any(|it| is_among(it, "mb mi mib"))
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
