//! How a problem puts its runs into words. Nothing here knows about the page.

use std::fmt::Display;

use super::Kind;
use crate::{
    amount::milliseconds,
    trace::{Frame, Tone},
    wording::{quoted, shortened},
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
/// Inside emphasis, it follows the noun and the index of the thing that is named.
const SEPARATOR: char = '\u{2}';

fn harmless(text: impl Display) -> String {
    shortened(&text.to_string().replace([EMPHASIS, SEPARATOR], ""), 40)
}

/// A number or a few words to emphasise in a sentence.
pub fn strong(text: impl Display) -> String {
    format!("{EMPHASIS}{}{EMPHASIS}", harmless(text))
}

/// The name of the scenario's `noun` number `index`. Pictures show whatever a step's sentence names.
pub fn named(noun: &str, index: impl Display, name: &str) -> String {
    format!("{EMPHASIS}{noun}{SEPARATOR}{index}{SEPARATOR}{}{EMPHASIS}", harmless(name))
}

/// A plain message as a sentence that names a thing which it had only quoted.
pub fn naming(message: String, noun: &str, index: impl Display, name: &str) -> String {
    message.replacen(&quoted(name), &format!("\"{}\"", named(noun, index, name)), 1)
}

/// A time in millionths of a millisecond, emphasised.
pub fn ms(time: i64) -> String {
    strong(milliseconds(time))
}

pub struct Span<'a> {
    pub text: &'a str,
    pub is_strong: bool,
    /// The noun and the index that it was [`named`] with.
    pub thing: Option<(&'a str, usize)>,
}

/// A sentence's parts in order.
pub fn spans(sentence: &str) -> impl Iterator<Item = Span<'_>> {
    sentence.split(EMPHASIS).zip([false, true].into_iter().cycle()).map(|(part, is_strong)| {
        let mut fields = part.rsplit(SEPARATOR);
        let text = fields.next().unwrap_or(part);
        let index = fields.next().and_then(|index| index.parse().ok());
        Span { text, is_strong, thing: fields.next().zip(index) }
    })
}

/// A sentence without its emphasis.
pub fn plain(sentence: &str) -> String {
    spans(sentence).map(|span| span.text).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_told_from_a_number_and_cannot_forge_another() {
        let sentence =
            format!("{} sends {}", named("node", 4, "a\u{1}disk\u{2}1\u{2}b"), strong(4));
        assert_eq!(plain(&sentence), "adisk1b sends 4");
        assert_eq!(spans(&sentence).filter_map(|it| it.thing).collect::<Vec<_>>(), [("node", 4)]);
    }
}
