//! Named rows along a common scale, such as disks along time. The names stay in the margin while the
//! camera moves.

use crate::scene::{
    Anchor, Framing, Key, Layer, Lens, Look, Point, Rect, Scene, abbreviated, fitted, point,
    text_width,
};

const LEGIBLE_PITCH: f64 = 18.0;
const MOST_PITCH: f64 = 34.0;
/// With less, only some rows are named.
const LEAST_CHIP_PITCH: f64 = 13.0;

#[derive(Clone, Copy)]
pub struct Lanes {
    /// Right of the names.
    pub plot: Rect,
    /// Where the first row starts, and the length of one on the scale.
    origin: Point,
    unit: f64,
    bar_height: f64,
    /// From one row to the next, on the screen.
    pub pitch: f64,
    /// The value at the scale's right end.
    span: f64,
}

impl Lanes {
    /// For its cells to be named, the scale must be `legible_width` long.
    pub fn new(plot: Rect, count: usize, span: f64, legible_width: f64, lens: Lens) -> Self {
        let pitch = (plot.height / count.max(1) as f64).min(MOST_PITCH);
        let projection =
            lens(Framing::chart(plot, [legible_width / plot.width, LEGIBLE_PITCH / pitch]));
        let (whole, pitch, span) =
            (projection.rect(plot), pitch * projection.zoom[1], span.max(1e-9));
        let bar_height = (pitch * 0.88).max(pitch - 3.0).min(26.0);
        Self {
            plot,
            origin: point(whole.x, whole.y),
            unit: whole.width / span,
            bar_height,
            pitch,
            span,
        }
    }

    pub fn x(self, value: f64) -> f64 {
        self.origin.x + self.unit * if value < self.span { value } else { self.span }
    }

    pub fn y(self, row: usize) -> f64 {
        self.origin.y + self.pitch * (row as f64 + 0.5)
    }

    /// Whether a line of text on the row is in view.
    pub fn shows(self, row: usize) -> bool {
        (self.plot.y + 2.0..self.plot.bottom() - 2.0).contains(&self.y(row))
    }

    /// A stretch of a row.
    pub fn bar(self, row: usize, from: f64, to: f64) -> Rect {
        let (left, height) = (self.x(from), self.bar_height);
        Rect::new(left, self.y(row) - height / 2.0, self.x(to) - left, height)
    }

    /// Likewise, with a gap before the next.
    pub fn cell(self, row: usize, from: f64, to: f64) -> Rect {
        let bar = self.bar(row, from, to);
        Rect { width: if bar.width < 13.0 { bar.width * 0.85 } else { bar.width - 2.0 }, ..bar }
    }

    /// The value on the scale at `x`.
    pub fn value_at(self, x: f64) -> f64 {
        (x - self.x(0.0)) / (self.x(self.span) - self.x(0.0)) * self.span
    }

    /// Notes where the row's name would stand, and leaves the scene clipped to the names.
    pub fn locate_name(self, scene: &mut Scene, row: usize, key: Key) -> Rect {
        let rect = Rect { x: 2.0, width: self.plot.x - 8.0, ..self.bar(row, 0.0, 0.0) };
        scene.clip_to(Rect { x: 0.0, width: self.plot.x, ..self.plot });
        scene.locate(key, rect);
        rect
    }

    /// Draws the row's name, and leaves the scene clipped to the plot.
    pub fn name(self, scene: &mut Scene, row: usize, key: Key, name: &str, look: Look) {
        let rect = self.locate_name(scene, row, key);
        if self.pitch >= LEAST_CHIP_PITCH {
            scene.thing(
                key,
                Rect::around(rect.centre(), rect.width, rect.height.max(12.0)),
                6.0,
                name,
                look,
            );
        } else {
            scene.speck(Rect { x: rect.right() - 3.0, width: 5.0, ..rect }, look, Layer::Nodes);
            if row.is_multiple_of((10.0 / self.pitch).ceil() as usize) && self.shows(row) {
                let (at, class) = (point(rect.right() - 6.0, self.y(row)), look[2]);
                scene.small_text(
                    key,
                    at,
                    Anchor::End,
                    abbreviated(name, rect.width - 4.0, 10.0),
                    class,
                );
            }
        }
        scene.clip_to(self.plot);
    }

    /// A line across the rows at `value`, with its label above them.
    pub fn rule(self, scene: &mut Scene, value: f64, label: &str) {
        let (x, label) = (self.x(value), fitted(label, scene.size.width, 11.5));
        if (self.plot.x..=self.plot.right() + 0.5).contains(&x) {
            let line = Rect::new(x - 1.0, self.plot.y - 2.0, 2.0, self.plot.height + 2.0);
            scene.rect(("line", 0), line, 1.0, "deadline").on(Layer::Highlights);
        }
        let half = text_width(&label, 11.5) / 2.0;
        scene.text(
            ("line", 0),
            point(x.max(half).min(scene.size.width - half), self.plot.y - 10.0),
            Anchor::Middle,
            label,
            "strong",
        );
    }
}
