//! Columns of chips under titles, as in a layered network.

use crate::scene::text_width;

/// The height of the titles.
pub const TOP: f64 = 22.0;

/// Evenly spaced rows under the titles.
#[derive(Clone, Copy)]
pub struct Rows {
    first: f64,
    pub pitch: f64,
}

impl Rows {
    pub fn new(count: usize, height: f64) -> Self {
        let pitch = ((height - TOP) / count.max(1) as f64).min(64.0);
        Self { first: TOP + (height - TOP - pitch * (count as f64 - 1.0)) / 2.0, pitch }
    }

    pub fn y(self, row: u32) -> f64 {
        self.first + self.pitch * f64::from(row)
    }

    pub fn chip_height(self) -> f64 {
        (self.pitch - 2.5).max((self.pitch - 0.8).min(12.0)).clamp(2.0, 26.0)
    }
}

/// Wide enough for the longest of `labels`, within reason.
pub fn chip_width<'a>(labels: impl IntoIterator<Item = &'a String>, most: f64) -> f64 {
    labels
        .into_iter()
        .map(|label| text_width(label, 13.0) + 14.0)
        .fold(34.0, f64::max)
        .min(most.max(26.0))
}
