//! Equal cells that fill a box, row after row.

use super::chip_width;
use crate::scene::{Point, Rect, Size};

const MOST_BAND_SHARE: f64 = 0.11;
const SHORTENED_NAME: f64 = 76.0;

#[derive(Clone, Copy)]
pub struct Tiling {
    area: Rect,
    columns: usize,
    pub pitch: Size,
}

impl Tiling {
    /// The cells are as near to `ideal` as `area` allows, and no larger.
    pub fn new(area: Rect, count: usize, ideal: Size) -> Self {
        let with = |columns: usize| Self::with_columns(area, count, columns, ideal);
        let scale = |it: &Self| (it.pitch.width / ideal.width).min(it.pitch.height / ideal.height);
        let even = (count as f64 * (area.width * ideal.height)
            / (area.height * ideal.width).max(1e-9))
        .sqrt();
        let rows = count as f64 / even.max(1.0);
        let filling = |rows: f64| count.div_ceil((rows as usize).max(1));
        let choices = [
            filling(rows + 1.0),
            filling(rows),
            even as usize + 1,
            even as usize,
            (area.width / ideal.width) as usize,
        ];
        choices
            .map(with)
            .into_iter()
            .max_by(|a, b| scale(a).total_cmp(&scale(b)))
            .expect("there are choices")
    }

    /// A cell for each of `names`, in a band from `corner` to the right edge of a picture of this `size`.
    pub fn band<'a>(
        size: Size,
        corner: Point,
        names: impl ExactSizeIterator<Item = &'a String>,
    ) -> (Rect, Self) {
        let (count, width) = (names.len(), size.width - corner.x);
        let rows_at = |cell: f64| (count as f64 / (width / cell).floor().max(1.0)).ceil();
        let whole_name = chip_width(names.take(200), 130.0) - 6.0;
        let cell =
            if rows_at(whole_name) <= 4.0 { whole_name } else { whole_name.min(SHORTENED_NAME) };
        let (ideal, rows) = (Size { width: cell, height: 17.0 }, rows_at(cell));
        // Up to four rows are given in full, as the cells then have their names.
        let height = if rows <= 4.0 {
            ideal.height * rows.max(1.0)
        } else {
            (ideal.height * rows).min(size.height * MOST_BAND_SHARE).max(ideal.height)
        };
        let area = Rect::new(corner.x, corner.y, width, height);
        (area, Self::new(area, count, ideal))
    }

    pub fn with_columns(area: Rect, count: usize, columns: usize, most: Size) -> Self {
        let columns = columns.clamp(1, count.max(1));
        let rows = count.div_ceil(columns).max(1) as f64;
        let pitch = Size {
            width: (area.width / columns as f64).min(most.width),
            height: (area.height / rows).min(most.height),
        };
        Self { area, columns, pitch }
    }

    pub fn columns(self) -> usize {
        self.columns
    }

    /// In the middle of its area from left to right, instead of at the left.
    pub fn centred(mut self) -> Self {
        self.area.x += (self.area.width - self.pitch.width * self.columns as f64) / 2.0;
        self
    }

    /// With a gap round it.
    pub fn cell(self, index: usize) -> Rect {
        let Size { width, height } = self.pitch;
        let (column, row) = ((index % self.columns) as f64, (index / self.columns) as f64);
        Rect::new(self.area.x + width * column, self.area.y + height * row, width, height)
            .grown(-(0.09 * width.min(height)).min(1.5))
    }
}
