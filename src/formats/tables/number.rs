//! Numbers as spreadsheets write them: "1,5", "1 234.5", "$12", "−3".

use crate::{
    amount::Amount,
    error::{Error, Result},
    wording::quoted,
};

const SPACES: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];
const CURRENCIES: [char; 7] = ['$', '€', '£', '¥', '₹', '₩', '₽'];

pub fn looks_like_a_number(cell: &str) -> bool {
    let is_plain = cell.chars().all(|it| it.is_ascii_digit() || "+-.,".contains(it));
    cell.contains(|it: char| it.is_ascii_digit()) && (is_plain || cell.parse::<f64>().is_ok())
}

/// A number whose decimal mark may not be settled yet.
pub struct Written<'a> {
    cell: &'a str,
    is_negative: bool,
    digits: &'a str,
    exponent: i32,
    /// What follows it, such as "ms".
    pub unit: &'a str,
}

impl<'a> Written<'a> {
    pub fn new(cell: &'a str) -> Self {
        let bare = |text: &'a str| text.trim().trim_matches(CURRENCIES).trim();
        // Accountants put a loss in brackets, and write a dash for nothing.
        let loss = bare(cell).strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).map(bare);
        let whole = loss.unwrap_or(bare(cell));
        let whole = if cell.contains(CURRENCIES) && ["-", "–", "—"].contains(&whole) {
            "0"
        } else {
            whole
        };
        let number = whole.trim_end_matches(char::is_alphabetic);
        let unit = &whole[number.len()..];
        let unsigned =
            loss.map(|_| number).or(number.strip_prefix(['-', '−'])).or(number.strip_suffix('-'));
        let digits = bare(unsigned.or(number.strip_prefix('+')).unwrap_or(number));
        let scientific = digits.split_once(['e', 'E']);
        let scientific = scientific.and_then(|(digits, power)| Some((digits, power.parse().ok()?)));
        let (digits, exponent) = scientific.unwrap_or((digits, 0));
        Self { cell, is_negative: unsigned.is_some(), digits, exponent, unit }
    }

    /// The decimal mark, if the number makes sense with only one of the two.
    pub fn shows_mark(&self) -> Option<char> {
        match (self.plain('.'), self.plain(',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        }
    }

    pub fn is_number(&self) -> bool {
        self.plain('.').is_some() || self.plain(',').is_some()
    }

    /// Whether it is a different number with each decimal mark, as "1,234" is.
    pub fn is_ambiguous(&self) -> bool {
        self.digits.contains(['.', ',']) && self.plain('.').is_some() && self.plain(',').is_some()
    }

    /// Its value times ten to the `shift`, and how far that was rounded. `usual_mark` settles it if it
    /// is ambiguous.
    pub fn amount(&self, usual_mark: Option<char>, shift: i32) -> Result<(Amount, f64)> {
        let mark = match usual_mark {
            _ if !self.is_ambiguous() => self.shows_mark().unwrap_or('.'),
            Some(mark) => mark,
            None => {
                let (cell, digits) = (quoted(self.cell), self.digits);
                let whole = digits.replace(['.', ','], "");
                return Err(Error::new(format!(
                    "{cell} could have a thousands separator or a decimal mark; \
                     write {whole} or {digits}0"
                )));
            }
        };
        let plain = self.plain(mark).ok_or_else(|| self.not_a_number())?;
        let sign = if self.is_negative { "-" } else { "" };
        match self.exponent.saturating_add(shift) {
            0 => Amount::rounded(&format!("{sign}{plain}")),
            exponent => Amount::rounded(&format!("{sign}{plain}e{exponent}")),
        }
    }

    pub fn not_a_number(&self) -> Error {
        Error::new(format!("{} is not a number", quoted(self.cell)))
    }

    /// Digits and a point, if it is well formed with this decimal mark.
    fn plain(&self, mark: char) -> Option<String> {
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let (whole, fraction) = self.digits.split_once(mark).unwrap_or((self.digits, ""));
        let mut groups = whole.split(|it| matches!(it, '.' | ',') || SPACES.contains(&it));
        let mut plain = groups.next()?.to_owned();
        let may_lead = (1..=3).contains(&plain.len()) && !plain.starts_with('0');
        for group in groups {
            plain += Some(group).filter(|_| may_lead && group.len() == 3)?;
        }
        if !is_digits(&plain) || !is_digits(fraction) || plain.len() + fraction.len() == 0 {
            return None;
        }
        Some(if fraction.is_empty() { plain } else { plain + "." + fraction })
    }
}
