//! Whole numbers in scenario files. Spreadsheets and scripts write 4 as `4.0`, which is accepted.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, de::Error};

/// For `#[serde(deserialize_with)]` on a field that is, or holds, whole numbers.
pub fn read<'de, D: Deserializer<'de>, T: WholeNumbers>(deserializer: D) -> Result<T, D::Error> {
    T::from_written(Deserialize::deserialize(deserializer)?).map_err(D::Error::custom)
}

pub trait WholeNumbers: Sized {
    type Written: for<'de> Deserialize<'de>;

    fn from_written(written: Self::Written) -> Result<Self, String>;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl WholeNumbers for $integer {
            type Written = serde_json::Number;

            fn from_written(number: serde_json::Number) -> Result<Self, String> {
                exact(&number).and_then(|whole| whole.try_into().ok()).ok_or_else(|| {
                    format!("{number} is not a whole number from {} to {}", Self::MIN, Self::MAX)
                })
            }
        }
    )*};
}
integers!(i32, u32, u64);

/// A float counts only while it is small enough to have kept every digit.
fn exact(number: &serde_json::Number) -> Option<i128> {
    let float = || number.as_f64().filter(|it| it.fract() == 0.0 && it.abs() < 2_f64.powi(53));
    number.as_i128().or_else(|| Some(float()? as i128))
}

impl<T: WholeNumbers> WholeNumbers for Option<T> {
    type Written = Option<T::Written>;

    fn from_written(written: Self::Written) -> Result<Self, String> {
        written.map(T::from_written).transpose()
    }
}

impl<T: WholeNumbers> WholeNumbers for [T; 2] {
    type Written = [T::Written; 2];

    fn from_written([first, second]: Self::Written) -> Result<Self, String> {
        Ok([T::from_written(first)?, T::from_written(second)?])
    }
}

impl<T: WholeNumbers> WholeNumbers for BTreeMap<String, T> {
    type Written = BTreeMap<String, T::Written>;

    fn from_written(written: Self::Written) -> Result<Self, String> {
        written.into_iter().map(|(id, value)| Ok((id, T::from_written(value)?))).collect()
    }
}
