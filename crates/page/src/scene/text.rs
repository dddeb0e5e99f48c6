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

/// Likewise for a name. Names in one file mostly differ by a number or a last word, so that is kept.
pub fn abbreviated(name: &str, width: f64, size: f64) -> String {
    // A part of a number would read as another number.
    if text_width(name, size) <= width || !name.contains(char::is_alphabetic) {
        return fitted(name, width, size);
    }
    let digits = name.split(|it: char| !it.is_ascii_digit()).max_by_key(|it| it.len());
    let last_word = || name.rsplit_once([' ', '_', '-']).map(|(_, word)| word);
    let digits = digits.filter(|it| !it.is_empty()).or_else(last_word).unwrap_or("");
    let start = name.rfind(digits).unwrap_or(0);
    // As in the zone "eu-west-1b".
    let letters = name[start + digits.len()..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let number = name.get(start..start + digits.len() + if letters <= 2 { letters } else { 0 });
    let Some(number) = number.filter(|it| !it.is_empty() && text_width(it, size) <= width) else {
        return fitted(name, width, size);
    };
    let mut room = (width - text_width(number, size)) / size - letter_width('…');
    let has_room_for_ellipsis = room >= 0.0;
    let before = &name[..start];
    let fits = |&letter: &char| {
        room -= letter_width(letter);
        room >= 0.0
    };
    match before.chars().take_while(fits).collect::<String>() {
        start if start == before => fitted(name, width, size),
        start if has_room_for_ellipsis => format!("{start}…{number}"),
        _ => number.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_keeps_the_number_that_tells_it_from_the_others() {
        let short = |name, width| abbreviated(name, width, 10.0);
        assert_eq!(short("storage-node-017.dc1.example", 52.0), "stor…017");
        assert_eq!(short("storage-node-017.dc1.example", 21.0), "017");
        assert_eq!(short("n17.dc1.example.org", 52.0), "n17.dc1…");
        assert!(short("eu-central-1b", 45.0).ends_with("…1b"));
        assert_eq!(short("Warehouse_North", 56.0), "Wa…North");
        assert_eq!(short("warehouse", 40.0), "ware…");
        assert_eq!(short("123456.5", 42.0), "12345…");
    }
}
