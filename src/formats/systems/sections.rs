//! Cutting a pasted text into the outputs of its commands, at prompts and round JSON.

use std::fmt;

use super::{json, system_of_line};
use crate::{
    error::{Cause, Error, Result},
    limits,
};

const MOST_SECTIONS: usize = 10_000;

/// A line of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: usize,
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{}{}line {}",
            self.file,
            if self.file.is_empty() { "" } else { ", " },
            self.line
        )
    }
}

impl Place<'_> {
    pub fn refuse(self, cause: impl Cause) -> Error {
        Error::at(self, cause)
    }

    pub fn cut_short(self, what: &str) -> Error {
        self.refuse(format!("{what}, so the output seems to be cut short; copy it again, whole"))
    }

    pub fn below(self, lines: usize) -> Self {
        Self { line: self.line + lines, ..self }
    }
}

/// One JSON document, or the lines between prompts and documents.
pub struct Section<'a> {
    pub start: Place<'a>,
    /// The last prompt above it, if there is one.
    pub command: &'a str,
    pub text: &'a str,
    pub is_json: bool,
}

impl<'a> Section<'a> {
    /// Those that are not blank, with their indentation.
    pub fn lines(&self) -> impl Iterator<Item = (Place<'a>, &'a str)> + use<'a> {
        let start = self.start;
        let lines = self.text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
        lines.map(move |(index, line)| (start.below(index), line.trim_end()))
    }

    /// Whether the text stops right after `line`, one of its own, which may then be incomplete.
    pub fn stops_in(&self, line: &str) -> bool {
        offset(self.text, line) + line.len() == self.text.len()
    }
}

pub fn check_count(count: usize, section: &Section) -> Result<()> {
    limits::check_count(count, MOST_SECTIONS, "outputs").map_err(|it| section.start.refuse(it))
}

/// Where `part`, a slice of `whole`, starts in it.
pub fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr().addr() - whole.as_ptr().addr()
}

pub fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|it| it.is_ascii_digit())
}

pub fn sections<'a>(file: &'a str, text: &'a str) -> impl Iterator<Item = Section<'a>> {
    let (mut rest, mut place, mut command) = (text, Place { file, line: 1 }, "");
    let first_line = |text: &'a str| text.split_inclusive('\n').next().unwrap_or_default();
    std::iter::from_fn(move || {
        let mut is_continued = false;
        while !rest.is_empty() && !json::starts(rest) {
            let line = first_line(rest);
            if is_prompt(line.trim()) {
                command = line;
            } else if !line.trim().is_empty() && (!is_continued || system_of_line(line).is_some()) {
                break;
            }
            is_continued = line.trim_end().ends_with('\\');
            (rest, place) = (&rest[line.len()..], place.below(1));
        }
        let is_json = json::starts(rest);
        let mut end = if is_json { json::length(rest) } else { first_line(rest).len() };
        while !is_json && end < rest.len() && !json::starts(&rest[end..]) {
            let line = first_line(&rest[end..]);
            if is_prompt(line.trim()) {
                break;
            }
            end += line.len();
        }
        let section = Section { start: place, command, text: &rest[..end], is_json };
        (rest, place) = (&rest[end..], place.below(section.text.matches('\n').count()));
        (end > 0).then_some(section)
    })
}

/// A command as a shell or a console shows it, a comment, or one of Markdown's fences.
fn is_prompt(line: &str) -> bool {
    const STARTS: [&str; 13] =
        ["```", "% ", "> ", "+ ", "❯", "➜", "PS ", "GET ", "ceph ", "curl ", "hdfs ", "sudo ", "#"];
    let start = &line[..line.floor_char_boundary(120)];
    let program = start.split(' ').next().unwrap_or_default();
    let looks_so = STARTS.iter().any(|it| line.starts_with(it))
        || start.contains("$ ")
        || start.contains("# ")
        || line.ends_with(['$', '#'])
        || (start.contains('@') && (start.contains(" % ") || start.contains("> ")))
        || (program.contains("kafka-") && line.contains(" --"));
    looks_so && system_of_line(line).is_none()
}
