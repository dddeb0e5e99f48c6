//! Shapes as SVG's text.

use std::fmt::Write;

use super::{Curve, Point, Rect};

/// The `d` of an SVG path.
#[derive(Clone, Default)]
pub struct PathData(pub(super) String);

impl PathData {
    pub fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        path.add_line(points);
        path
    }

    pub fn add_line(&mut self, points: impl IntoIterator<Item = Point>) {
        for (index, at) in points.into_iter().enumerate() {
            self.command(if index == 0 { 'M' } else { 'L' }, &[at.x, at.y]);
        }
    }

    /// Thousands of boxes in one path cost the browser far less than thousands of elements.
    pub fn add_rect(&mut self, rect: Rect) {
        self.command('M', &[rect.x, rect.y]);
        self.command('h', &[rect.width]);
        self.command('v', &[rect.height]);
        self.command('h', &[-rect.width]);
        self.0.push('z');
    }

    pub fn add_curve(&mut self, Curve([a, b, c, d]): Curve) {
        self.add_line([a]);
        self.command('C', &[b.x, b.y, c.x, c.y, d.x, d.y]);
    }

    pub fn closed(mut self) -> Self {
        if !self.0.is_empty() {
            self.0.push('z');
        }
        self
    }

    fn command(&mut self, letter: char, numbers: &[f64]) {
        self.0.push(letter);
        for &number in numbers {
            write!(self.0, "{} ", Tenths(number)).ok();
        }
    }
}

impl From<Curve> for PathData {
    fn from(curve: Curve) -> Self {
        let mut path = Self::default();
        path.add_curve(curve);
        path
    }
}

/// A coordinate to one decimal place, printed far faster than a float.
pub(super) struct Tenths(pub f64);

impl std::fmt::Display for Tenths {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let tenths = (self.0 * 10.0).round() as i32;
        let (sign, size) = (if tenths < 0 { "-" } else { "" }, tenths.unsigned_abs());
        write!(out, "{sign}{}.{}", size / 10, size % 10)
    }
}
