//! Paints boxes and lines into pixels. Without a GPU, a canvas's own calls take several frames to
//! draw as many.

use super::{Point, Rect};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub colour: [u8; 3],
    pub opacity: f32,
}

impl Paint {
    /// From a computed colour, which is `rgb(0, 51, 255)` or, if it was mixed, `color(srgb 0 0.2 1)`.
    pub fn read(colour: &str, opacity: &str) -> Self {
        let scale = if colour.starts_with("color(") { 255.0 } else { 1.0 };
        let mut numbers =
            colour.split([' ', ',', '(', ')']).filter_map(|it| it.parse::<f32>().ok());
        let colour = [(); 3].map(|()| (numbers.next().unwrap_or(0.0) * scale).round() as u8);
        Self { colour, opacity: opacity.parse().unwrap_or(1.0) }
    }

    fn word(self) -> u32 {
        let [red, green, blue] = self.colour;
        u32::from_le_bytes([red, green, blue, 0xFF])
    }
}

#[derive(Default)]
pub struct Raster {
    pub width: usize,
    pub height: usize,
    /// Red, green, blue and opacity, row after row.
    pub pixels: Vec<[u8; 4]>,
}

impl Raster {
    pub fn clear(&mut self, width: usize, height: usize, paper: Paint) {
        (self.width, self.height) = (width, height);
        self.pixels.clear();
        self.pixels.resize(width * height, paper.word().to_le_bytes());
    }

    pub fn fill(&mut self, rect: Rect, paint: Paint) {
        let (left, right, colour) = (rect.x as f32, rect.right() as f32, paint.word());
        let (top, bottom) =
            (rect.y.max(0.0) as f32, (rect.bottom() as f32).min(self.height as f32));
        for y in top as usize..bottom.ceil() as usize {
            let opacity = paint.opacity * (bottom.min(y as f32 + 1.0) - top.max(y as f32));
            self.run(y * self.width, 1, left, right.min(self.width as f32), colour, opacity);
        }
    }

    /// Goes along the line's longer axis, and paints a run across it at each pixel.
    pub fn line(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let turned = |at: Point| {
            if is_steep { (at.y as f32, at.x as f32) } else { (at.x as f32, at.y as f32) }
        };
        let (mut start, mut end) = (turned(from), turned(to));
        if start.0 > end.0 {
            std::mem::swap(&mut start, &mut end);
        }
        let (length, breadth, along, across) = match is_steep {
            true => (self.height, self.width, self.width, 1),
            false => (self.width, self.height, 1, self.width),
        };
        let slope = (end.1 - start.1) / (end.0 - start.0).max(1e-3);
        let (half, colour) = (width as f32 * (1.0 + slope * slope).sqrt() / 2.0, paint.word());
        for at in (start.0 + 0.5) as usize..((end.0 + 0.5) as usize).min(length) {
            let middle = start.1 + slope * (at as f32 + 0.5 - start.0);
            let high = (middle + half).min(breadth as f32);
            self.run(at * along, across, middle - half, high, colour, paint.opacity);
        }
    }

    /// Paints from `low` to `high` along a row or a column. A pixel at an end gets its share.
    #[inline(always)]
    fn run(&mut self, first: usize, stride: usize, low: f32, high: f32, colour: u32, opacity: f32) {
        let mut from = if low > 0.0 { low } else { 0.0 };
        let mut at = from as usize;
        while from < high {
            let to = if high < (at + 1) as f32 { high } else { (at + 1) as f32 };
            let (pixel, weight) =
                (&mut self.pixels[first + at * stride], ((to - from) * opacity * 256.0) as u32);
            // Two channels at a time, each in its own half of the word.
            let mix = |mask: u32, shift: u32| {
                let (old, new) =
                    (u32::from_le_bytes(*pixel) >> shift & mask, colour >> shift & mask);
                ((old * (256 - weight) + new * weight) >> 8 & mask) << shift
            };
            *pixel = (mix(0x00FF_00FF, 0) | mix(0x00FF_00FF, 8)).to_le_bytes();
            (from, at) = (to, at + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{super::point, *};

    #[test]
    fn pixels_get_the_share_that_is_covered_and_nothing_is_painted_outside() {
        let (mut raster, black) = (Raster::default(), Paint::read("rgb(0, 0, 0)", "1"));
        raster.clear(3, 3, Paint::read("color(srgb 1 1 1)", ""));
        raster.fill(Rect::new(-9.0, -9.0, 10.5, 10.0), black);
        raster.line(point(99.0, 2.5), point(1.0, 2.5), 1.0, black);
        raster.line(point(-50.0, -99.0), point(-5.0, 99.0), 3.0, black);
        let reds: Vec<u8> = raster.pixels.iter().map(|pixel| pixel[0]).collect();
        assert_eq!(reds, [0, 127, 255, 255, 255, 255, 255, 0, 0]);
        assert!(raster.pixels.iter().all(|pixel| pixel[3] == 255));
    }
}
