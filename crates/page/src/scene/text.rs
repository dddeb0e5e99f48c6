//! Measuring text without a browser.

use super::{Point, Rect};

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// The box of a text that is anchored at `at`.
    pub fn rect(self, at: Point, width: f64, height: f64) -> Rect {
        let before = match self {
            Self::Start => 0.0,
            Self::Middle => width / 2.0,
            Self::End => width,
        };
        Rect::new(at.x - before, at.y - height / 2.0, width, height)
    }
}

/// A slightly generous estimate for the page's font at `size`.
pub fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(letter_width).sum::<f64>() * size
}

fn letter_width(letter: char) -> f64 {
    match letter {
        ' ' | '\u{A0}' | ',' | '.' | ':' | 'i' | 'j' | 'l' | 'I' | '\'' | '·' => 0.29,
        '/' | '-' | '(' | ')' | 'f' | 'r' | 't' => 0.41,
        'm' | 'w' | '%' | '…' | '∞' | '→' => 0.92,
        'M' | 'W' | '@' | '\u{2E80}'.. => 1.05,
        'A'..='Z' => 0.72,
        'a'..='z' => 0.59,
        _ => 0.65,
    }
}

/// As much of `text` as fits in `width`, with an ellipsis if it is cut; nothing, if too little does.
pub fn fitted(text: &str, width: f64, size: f64) -> String {
    if text_width(text, size) <= width {
        return text.to_owned();
    }
    let mut room = width / size - letter_width('…');
    let fits = |&letter: &char| {
        room -= letter_width(letter);
        room >= 0.0
    };
    let start: String = text.chars().take_while(fits).collect();
    if start.chars().count() < 3 { String::new() } else { start + "…" }
}
