//! Small helpers for sentences that hold numbers and users' names.

use std::fmt::Display;

/// `1234567` as "1,234,567".
pub fn grouped(number: impl Display) -> String {
    let number = number.to_string();
    let (digits, fraction) = number.split_at(number.find('.').unwrap_or(number.len()));
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if (digits.len() - index).is_multiple_of(3) && text.ends_with(|c: char| c.is_ascii_digit())
        {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

/// A count in at most five characters, for a tight label: 12345 is "12k".
pub fn compact(count: i64) -> String {
    match count {
        ..10_000 => count.to_string(),
        10_000..10_000_000 => format!("{}k", count / 1000),
        _ => "many".into(),
    }
}

/// A measured number to three significant digits, or all of its whole part: "0.0123", "1,235".
pub fn significant(number: f64) -> String {
    to_digits(number, 3)
}

/// As [`significant`], to any number of digits. It stops at six decimal places.
pub fn to_digits(number: f64, digits: u32) -> String {
    let least = f64::from(10_u32.pow(digits - 1));
    let mut scales = (0..6).map(|places| f64::from(10_u32.pow(places)));
    let scale = scales.find(|scale| number.abs() * scale >= least).unwrap_or(1e6);
    grouped((number * scale).round() / scale)
}

/// "1 disk", "2 disks", "3 copies".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    match noun.strip_suffix('y').filter(|stem| !stem.ends_with(['a', 'e', 'o', 'u'])) {
        _ if count == "1" => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None => format!("{count} {noun}s"),
    }
}

/// "a, b and c", or "a, b and 7 more" past `most` names.
pub fn listed(names: impl IntoIterator<Item = impl Display>, most: usize) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names.by_ref().take(most).map(|name| name.to_string()).collect();
    match (names.next(), names.count()) {
        (Some(only), 0) => shown.push(only.to_string()),
        (Some(_), others) => shown.push(format!("{} more", grouped(others + 1))),
        (None, _) => {}
    }
    match shown.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        None => String::new(),
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// At most `most` characters, ending in an ellipsis if any were dropped.
pub fn shortened(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// A user's name inside a message: quoted, of bounded length, and harmless on a terminal.
pub fn quoted(name: &str) -> String {
    // Paths and LaTeX keep their single backslashes.
    format!("{:?}", shortened(name, 80)).replace("\\\\", "\\")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_naturally() {
        assert_eq!(grouped(-123_456), "-123,456");
        assert_eq!(grouped("1234.5678"), "1,234.5678");
        assert_eq!([0.012_34, 1.5, 1234.6].map(significant), ["0.0123", "1.5", "1,235"]);
        assert_eq!(counted(1, "disk"), "1 disk");
        assert_eq!(counted(5000, "bucket"), "5,000 buckets");
        assert_eq!(listed(["a"], 2), "a");
        assert_eq!(listed(["a", "b", "c"], 2), "a, b and c");
        assert_eq!(listed(["a", "b", "c", "d"], 2), "a, b and 2 more");
        assert_eq!(shortened("größer", 4), "grö…");
        assert_eq!(quoted("a\u{1b}[2J"), r#""a\u{1b}[2J""#);
    }
}
