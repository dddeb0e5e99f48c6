//! How a problem puts its runs into words. Nothing here knows about the page.

use std::fmt::Display;

use super::Kind;
use crate::{
    amount::milliseconds,
    trace::{Frame, Tone},
    wording::shortened,
};

pub trait Narrate: Kind {
    fn method(algorithm: Self::Algorithm) -> Method;

    fn explain(
        problem: &Self::Problem,
        algorithm: Self::Algorithm,
        frame: &Frame<Self::Problem>,
    ) -> Explanation;

    /// The answer, from a run's last frame.
    fn conclude(problem: &Self::Problem, end: &Frame<Self::Problem>) -> Conclusion;
}

/// An algorithm as it is offered to people.
#[derive(Clone, PartialEq)]
pub struct Method {
    pub label: &'static str,
    /// The heading that it is listed under.
    pub family: &'static str,
    /// Its idea, in a sentence or two.
    pub summary: &'static str,
    /// Lines, each with the key by which an [`Explanation`] points at it. Spaces indent.
    pub pseudocode: Vec<(&'static str, &'static str)>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Explanation {
    /// A plain sentence or two with this step's numbers and the reason. May hold [`strong`] parts.
    pub narration: String,
    /// The key of the pseudocode's line, or "" for none.
    pub line: &'static str,
    /// The same few labels at every step of a run, so that the panel does not jump.
    pub figures: Vec<Figure>,
}

#[derive(Clone, PartialEq)]
pub struct Figure {
    pub value: String,
    pub label: &'static str,
}

pub fn figure(label: &'static str, value: impl Display) -> Figure {
    Figure { value: value.to_string(), label }
}

#[derive(Clone, Default, PartialEq)]
pub struct Conclusion {
    /// A few words with the main figure.
    pub headline: String,
    /// One short sentence on why. May hold [`strong`] parts.
    pub detail: String,
    pub tone: Tone,
}

/// Stands on both sides of emphasised text. No markup is parsed, so a user's name stays text.
const EMPHASIS: char = '\u{1}';

/// A name or number to emphasise in a sentence.
pub fn strong(text: impl Display) -> String {
    format!("{EMPHASIS}{}{EMPHASIS}", shortened(&text.to_string().replace(EMPHASIS, ""), 40))
}

/// A time in millionths of a millisecond, emphasised.
pub fn ms(time: i64) -> String {
    strong(milliseconds(time))
}

/// A sentence's parts in order, and whether each is emphasised.
pub fn spans(sentence: &str) -> impl Iterator<Item = (&str, bool)> {
    sentence.split(EMPHASIS).zip([false, true].into_iter().cycle())
}

/// A sentence without its emphasis.
pub fn plain(sentence: &str) -> String {
    sentence.replace(EMPHASIS, "")
}
