//! Exact costs. A size times a distance has up to twelve decimal places.

use std::{fmt, iter::Sum, ops};

use serde::{Deserialize, Serialize, Serializer, ser};
use serde_json::value::RawValue;

use crate::amount::{Amount, decimal_text};

const PLACES: u32 = 12;

/// Validation ensures that no sum of one placement's costs overflows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(transparent)]
pub struct Cost(pub(super) i128);

impl Cost {
    /// `per_unit` is in millionths, for each unit of size.
    pub fn new(size: Amount, per_unit: i64) -> Self {
        Self(i128::from(size.millionths()) * i128::from(per_unit))
    }

    /// For charts and ratios.
    pub fn approximate(self) -> f64 {
        self.0 as f64 / 10_u64.pow(PLACES) as f64
    }
}

impl ops::Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl ops::Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self(0), ops::Add::add)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&decimal_text(self.0, PLACES))
    }
}

// Results hold the decimal's text, and traces the integer.
impl Serialize for Cost {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !serializer.is_human_readable() {
            return self.0.serialize(serializer);
        }
        RawValue::from_string(self.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
    }
}
