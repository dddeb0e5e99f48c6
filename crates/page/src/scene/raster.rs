//! Paints boxes and lines into pixels. Without a GPU, a canvas's own calls take several frames to
//! draw as many.

use super::{Point, Rect, point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub colour: [u8; 3],
    pub opacity: f32,
}

impl Paint {
    /// How much of a pixel it covers, out of [`WHOLE`].
    fn weight(self) -> i32 {
        (self.opacity.clamp(0.0, 1.0) * WHOLE as f32) as i32
    }

    fn word(self) -> u32 {
        let [red, green, blue] = self.colour;
        u32::from_le_bytes([red, green, blue, 0xFF])
    }
}

/// A pixel's side, in the whole numbers that the inner loops work with.
const WHOLE: i32 = 256;

#[inline(always)]
fn fixed(pixels: f64) -> i32 {
    (pixels * f64::from(WHOLE)) as i32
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
        self.pixels.resize(width, paper.word().to_le_bytes());
        (1..height).for_each(|_| self.pixels.extend_from_within(..width));
    }

    pub fn fill(&mut self, rect: Rect, paint: Paint) {
        let (left, right) = (fixed(rect.x), fixed(rect.right()).min(self.width as i32 * WHOLE));
        let (mut top, bottom) =
            (fixed(rect.y).max(0), fixed(rect.bottom()).min(self.height as i32 * WHOLE));
        let (colour, weight) = (paint.word(), paint.weight());
        while top < bottom {
            let next = bottom.min((top | (WHOLE - 1)) + 1);
            self.run(
                (top / WHOLE) as usize * self.width,
                1,
                left,
                right,
                colour,
                weight * (next - top) / WHOLE,
            );
            top = next;
        }
    }

    /// Goes along the line's longer axis, and paints a run across it at each pixel.
    pub fn line(&mut self, from: Point, to: Point, width: f64, paint: Paint) {
        let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let (from, to) =
            if is_steep { (point(from.y, from.x), point(to.y, to.x)) } else { (from, to) };
        let (start, end) = if from.x < to.x { (from, to) } else { (to, from) };
        let (length, breadth, along, across) = match is_steep {
            true => (self.height, self.width, self.width, 1),
            false => (self.width, self.height, 1, self.width),
        };
        let slope = (end.y - start.y) / (end.x - start.x + 1e-6);
        let (half, limit) =
            (fixed(width * (1.0 + slope * slope).sqrt() / 2.0), breadth as i32 * WHOLE);
        let (mut at, last) = ((start.x + 0.5) as usize, ((end.x + 0.5) as usize).min(length));
        let (mut middle, colour, weight) =
            (start.y + slope * (at as f64 + 0.5 - start.x), paint.word(), paint.weight());
        while at < last {
            let high = fixed(middle) + half;
            self.run(
                at * along,
                across,
                high - 2 * half,
                if high < limit { high } else { limit },
                colour,
                weight,
            );
            (at, middle) = (at + 1, middle + slope);
        }
    }

    /// Paints from `low` to `high` along a row or a column. A pixel at an end gets its share.
    #[inline(always)]
    fn run(&mut self, first: usize, stride: usize, low: i32, high: i32, colour: u32, weight: i32) {
        // Two channels are mixed at a time, each in its own half of the word.
        const MASK: u32 = 0x00FF_00FF;
        let (mut from, pixels) = (if low > 0 { low } else { 0 }, self.pixels.as_mut_slice());
        while from < high {
            let edge = (from | (WHOLE - 1)) + 1;
            let to = if high < edge { high } else { edge };
            let (pixel, new) = (
                &mut pixels[first + (from as usize >> 8) * stride],
                ((to - from) * weight) as u32 >> 8,
            );
            let (old, kept) = (u32::from_le_bytes(*pixel), WHOLE as u32 - new);
            let red_and_blue = ((old & MASK) * kept + (colour & MASK) * new) >> 8 & MASK;
            let green_and_opacity = ((old >> 8 & MASK) * kept + (colour >> 8 & MASK) * new) & !MASK;
            *pixel = (red_and_blue | green_and_opacity).to_le_bytes();
            from = to;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pixels_get_the_share_that_is_covered_and_nothing_is_painted_outside() {
        let (mut raster, black) = (Raster::default(), Paint { colour: [0; 3], opacity: 1.0 });
        raster.clear(3, 3, Paint { colour: [255; 3], ..black });
        raster.fill(Rect::new(-9.0, -9.0, 10.5, 10.0), black);
        raster.line(point(99.0, 2.5), point(1.0, 2.5), 1.0, black);
        raster.line(point(-50.0, -99.0), point(-5.0, 99.0), 3.0, black);
        let reds: Vec<u8> = raster.pixels.iter().map(|pixel| pixel[0]).collect();
        assert_eq!(reds, [0, 127, 255, 255, 255, 255, 255, 0, 0]);
        assert!(raster.pixels.iter().all(|pixel| pixel[3] == 255));
    }
}
