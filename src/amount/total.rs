//! Sums and products of amounts, which need more places and a wider range.

use std::{fmt, iter::Sum, ops};

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};
use serde_json::value::RawValue;

use super::{Amount, PLACES, decimal_text};
use crate::error::Result;

/// An exact decimal of up to twelve places and of wide range: a total of [`Amount`]s, or of their
/// products.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Total(i128);

impl Total {
    /// The nearest float, for charts and ratios.
    pub fn approximate(self) -> f64 {
        self.0 as f64 / 10_u64.pow(2 * PLACES) as f64
    }
}

#[doc(hidden)]
impl Total {
    pub const ZERO: Self = Self(0);

    pub const fn from_trillionths(trillionths: i128) -> Self {
        Self(trillionths)
    }

    pub const fn from_millionths(millionths: i128) -> Self {
        Self(millionths * Amount::SCALE as i128)
    }

    pub const fn trillionths(self) -> i128 {
        self.0
    }

    pub fn product(size: Amount, millionths: i64) -> Self {
        Self(i128::from(size.0) * i128::from(millionths))
    }

    /// Drops any places past the sixth.
    pub const fn millionths(self) -> i128 {
        self.0 / Amount::SCALE as i128
    }
}

impl From<Amount> for Total {
    fn from(amount: Amount) -> Self {
        Self::from_millionths(amount.0.into())
    }
}

impl ops::Add for Total {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl ops::Sub for Total {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Sum for Total {
    fn sum<I: Iterator<Item = Self>>(totals: I) -> Self {
        totals.fold(Self::ZERO, ops::Add::add)
    }
}

impl fmt::Display for Total {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&decimal_text(self.0, 2 * PLACES))
    }
}

impl fmt::Debug for Total {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl<'de> Deserialize<'de> for Total {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return i128::deserialize(deserializer).map(Self);
        }
        Amount::deserialize(deserializer).map(Self::from)
    }
}

// Results hold the decimal's text, and traces the integer.
impl Serialize for Total {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return self.0.serialize(serializer);
        }
        RawValue::from_string(self.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}
