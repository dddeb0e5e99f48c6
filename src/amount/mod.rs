//! Exact decimals of up to six places.

mod total;

use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::value::RawValue;

use crate::{
    error::{Error, Result},
    wording::{grouped, shortened},
};

pub use total::Total;

const PLACES: u32 = 6;
pub(crate) const TOO_LARGE: &str = "is too large: the limit is";

/// An exact decimal of up to six places, so that 3 × 0.1 equals 0.3. Its size is below 9.3 × 10¹².
///
/// ```
/// use replicaflow::Amount;
///
/// assert_eq!("4.0".parse(), Ok(Amount::from(4)));
/// assert_eq!("0.10".parse::<Amount>()?.to_string(), "0.1");
/// assert!("0.1234567".parse::<Amount>().is_err());
/// assert_eq!(Amount::try_from(0.1 + 0.2)?.to_string(), "0.3");
/// assert_eq!(Amount::try_from(5_000_000_000_i64)?.approximate(), 5e9);
/// assert!(Amount::try_from(f64::NAN).is_err() && Amount::try_from(i64::MAX).is_err());
/// # Ok::<(), replicaflow::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Amount(i64);

impl Amount {
    /// The nearest float, for charts and ratios.
    pub fn approximate(self) -> f64 {
        Total::from(self).approximate()
    }
}

impl From<i32> for Amount {
    fn from(units: i32) -> Self {
        Self::whole(units)
    }
}

impl TryFrom<i64> for Amount {
    type Error = Error;

    fn try_from(units: i64) -> Result<Self> {
        units.to_string().parse()
    }
}

/// Rounds to six places. It fails if the number is too large, or not finite.
impl TryFrom<f64> for Amount {
    type Error = Error;

    fn try_from(number: f64) -> Result<Self> {
        Self::rounded(&format!("{number:e}")).map(|(amount, _)| amount)
    }
}

#[doc(hidden)]
impl Amount {
    pub const ZERO: Self = Self(0);
    pub const MAX: Self = Self(i64::MAX);
    pub const SCALE: i64 = 10_i64.pow(PLACES);

    pub const fn from_millionths(millionths: i64) -> Self {
        Self(millionths)
    }

    pub const fn whole(units: i32) -> Self {
        Self(units as i64 * Self::SCALE)
    }

    pub const fn millionths(self) -> i64 {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

/// A time that is given in millionths of a millisecond.
pub fn milliseconds(time: i64) -> String {
    format!("{}\u{A0}ms", grouped(Amount::from_millionths(time)))
}

pub fn greatest_common_divisor(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.abs()
}

impl FromStr for Amount {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match Self::rounded(text)? {
            (amount, 0.0) => Ok(amount),
            _ => {
                Err(Error::new(format!("{} has more than six decimal places", shortened(text, 40))))
            }
        }
    }
}

impl Amount {
    /// The nearest amount, and its distance from the number in `text`, which is 0 only if it is exact.
    pub(crate) fn rounded(text: &str) -> Result<(Self, f64)> {
        let refuse = |cause: &str| Error::new(format!("{} {cause}", shortened(text, 40)));
        let not_a_number = || refuse("is not a number");
        let too_large = || Error::limit(refuse(&format!("{TOO_LARGE} {}", Self::MAX)));

        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i32 = exponent.parse().map_err(|_| not_a_number())?;
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_a_number());
        }
        let significant = digits.trim_end_matches('0');
        if significant.is_empty() {
            return Ok((Self::ZERO, 0.0));
        }
        let shift =
            i64::from(exponent) + i64::from(PLACES) + whole.len() as i64 - significant.len() as i64;
        let excess = usize::try_from(-shift).unwrap_or(if shift < 0 { usize::MAX } else { 0 });
        let (kept, dropped) = significant.split_at(significant.len().saturating_sub(excess));
        let (mut is_raised, mut change) = (false, 0.0);
        if excess > 0 {
            let rest: f64 = format!("{dropped}e{shift}").parse().unwrap_or(0.0);
            is_raised = dropped.len() == excess && dropped >= "5";
            change =
                ((rest - f64::from(is_raised)).abs() / Self::SCALE as f64).max(f64::MIN_POSITIVE);
        }
        let scale = u32::try_from(shift.max(0)).ok().and_then(|shift| 10_i64.checked_pow(shift));
        let size = if kept.is_empty() { Some(0) } else { kept.parse::<i64>().ok() }.zip(scale);
        let size = size
            .and_then(|(digits, scale)| digits.checked_mul(scale)?.checked_add(is_raised.into()));
        let size = size.ok_or_else(too_large)?;
        Ok((Self(if mantissa.starts_with('-') { -size } else { size }), change))
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&decimal_text(self.0.into(), PLACES))
    }
}

impl fmt::Debug for Amount {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// `scaled / 10^places`, without trailing zeros.
fn decimal_text(scaled: i128, places: u32) -> String {
    let (size, scale) = (scaled.unsigned_abs(), 10_u128.pow(places));
    let sign = if scaled < 0 { "-" } else { "" };
    let text = format!("{sign}{}.{:02$}", size / scale, size % scale, places as usize);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

// JSON numbers go through their text, never through a float. Traces hold the integer.
impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return self.0.serialize(serializer);
        }
        RawValue::from_string(self.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return i64::deserialize(deserializer).map(Self);
        }
        <&RawValue>::deserialize(deserializer)?.get().parse().map_err(de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn every_spelling_of_a_decimal_is_exact() {
        for (text, millionths) in [
            ("0.1", 100_000),
            ("-2.50", -2_500_000),
            (".5", 500_000),
            ("1e-6", 1),
            ("1.5E3", 1_500_000_000),
            ("0.30000000", 300_000),
            ("0e999", 0),
            ("9223372036854.775807", i64::MAX),
        ] {
            assert_eq!(text.parse(), Ok(Amount(millionths)), "{text}");
        }
    }

    #[test]
    fn rounding_goes_to_the_nearest_and_tells_how_far() {
        for (text, millionths, change) in [
            ("0.6666666666666666", 666_667, 3.33e-7),
            ("-0.0000005", -1, 5e-7),
            ("0.9999999999999999", 1_000_000, 1e-16),
            ("9e-9", 0, 9e-9),
        ] {
            let (amount, distance) = Amount::rounded(text).unwrap();
            assert!(amount.0 == millionths && (distance / change - 1.0).abs() < 0.01, "{text}");
        }
    }

    #[test]
    fn what_cannot_be_held_exactly_is_refused() {
        for (text, cause) in [
            ("0.1234567", "six decimal places"),
            ("1e-7", "six decimal places"),
            ("9223372036854.775808", "too large"),
            ("1e2000000000", "too large"),
            ("", "not a number"),
            ("1,5", "not a number"),
            ("--1", "not a number"),
            ("\"3\"", "not a number"),
        ] {
            let message = text.parse::<Amount>().unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn json_keeps_every_digit(millionths in -i64::MAX..=i64::MAX) {
            let json = serde_json::to_string(&Amount(millionths)).unwrap();
            prop_assert_eq!(serde_json::from_str::<Amount>(&json).unwrap(), Amount(millionths));
        }
    }
}
