//! A column chart for any number of values.

use std::collections::BTreeMap;

use replicaflow::internal::wording::counted;

use crate::scene::{Anchor, PathData, Rect, Scene, Size, fitted, point, text_width};

pub struct Bar {
    pub value: f64,
    pub class: &'static str,
}

#[derive(Default)]
pub struct Columns {
    pub bars: Vec<Bar>,
    /// The value at the chart's top, and its label.
    pub top: (f64, String),
    /// A level to mark, and its label.
    pub rule: Option<(f64, String)>,
    /// What stands under the first bar, the middle and the last.
    pub captions: [String; 3],
}

impl Columns {
    /// Bars that each count some `noun`, with their classes.
    pub fn of_counts(
        counts: impl IntoIterator<Item = (usize, &'static str)>,
        noun: &str,
        captions: [String; 3],
    ) -> Self {
        let bars: Vec<_> =
            counts.into_iter().map(|(count, class)| Bar { value: count as f64, class }).collect();
        let most = bars.iter().map(|bar| bar.value).fold(0.0, f64::max);
        Self { bars, top: (most, counted(most as usize, noun)), rule: None, captions }
    }

    pub fn draw(self, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        let plot = Rect::new(2.0, 20.0, size.width - 4.0, size.height - 40.0);
        let y = |value: f64| plot.bottom() - plot.height * (value / self.top.0.max(1e-9)).min(1.0);

        // With more bars than pixels, each column shows the tallest of its share.
        let shares =
            self.bars.chunks(self.bars.len().div_ceil(plot.width.max(1.0) as usize).max(1));
        let pitch = plot.width / shares.len().max(1) as f64;
        let width = if pitch > 3.0 { pitch * 0.82 } else { pitch };
        let left = plot.x + (pitch - width) / 2.0;
        let mut paths = BTreeMap::<_, PathData>::new();
        let tallest =
            shares.filter_map(|share| share.iter().max_by(|a, b| a.value.total_cmp(&b.value)));
        for (index, bar) in tallest.enumerate().filter(|(_, bar)| bar.value > 0.0) {
            let height = (plot.bottom() - y(bar.value)).max(1.5);
            let rect =
                Rect::new(left + pitch * index as f64, plot.bottom() - height, width, height);
            paths.entry(bar.class).or_default().add_rect(rect);
        }
        scene.areas(paths);

        let level = |value| (point(plot.x, y(value)), point(plot.right(), y(value)));
        scene.line(("axis", 0), level(0.0).0, level(0.0).1, "axis");
        scene.line(("axis", 1), level(self.top.0).0, level(self.top.0).1, "guide");
        let top = fitted(&self.top.1, plot.width / 2.0, 11.5);
        scene.text(("top", 0), point(plot.x, plot.y - 9.0), Anchor::Start, top, "muted");
        if let Some((value, label)) = &self.rule {
            let (from, to) = level(*value);
            scene.line(("rule", 0), from, to, "rule");
            let label = fitted(label, plot.width / 2.0, 11.5);
            scene.text(("rule", 0), to - point(0.0, 9.0), Anchor::End, label, "now halo");
        }
        let [first, middle, last] =
            self.captions.map(|text| fitted(&text, plot.width * 0.48, 11.5));
        let spare = plot.width - 2.0 * text_width(&first, 11.5).max(text_width(&last, 11.5)) - 16.0;
        let middle = fitted(&middle, spare, 11.5);
        let captions =
            [(first, 0.0, Anchor::Start), (middle, 0.5, Anchor::Middle), (last, 1.0, Anchor::End)];
        for (index, (text, share, anchor)) in captions.into_iter().enumerate() {
            let at = point(plot.x + plot.width * share, plot.bottom() + 11.0);
            scene.text(("caption", index), at, anchor, text, "muted");
        }
        scene
    }
}
