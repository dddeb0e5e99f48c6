//! A line chart.

use leptos::prelude::*;
use replicaflow::internal::wording::{grouped, significant};

use crate::scene::{
    Anchor, Layer, PathData, Point, Rect, Scene, Size, colour, fitted, point, text_width,
};

/// Series differ in their markers too, for those who cannot tell the colours apart.
const MARKERS: [&str; 4] = ["round", "square", "round hollow", "square hollow"];
const TICKS: f64 = 5.0;

#[derive(Default)]
pub struct Lines {
    /// Every x that will be reached, rising.
    pub xs: Vec<f64>,
    /// By series, the values at the first so many xs. One that is absent is marked with a cross.
    pub series: Vec<Vec<Option<f64>>>,
    /// Across and up.
    pub headings: [String; 2],
    pub is_logarithmic: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Spacing {
    FromZero,
    /// For telling series apart.
    Close,
    Logarithmic,
}

/// An axis: its ticks, of which the first and the last are its ends.
struct Scale {
    ticks: Vec<f64>,
    is_logarithmic: bool,
}

impl Scale {
    fn covering(values: impl Iterator<Item = f64> + Clone, spacing: Spacing, ticks: f64) -> Self {
        let is_logarithmic = spacing == Spacing::Logarithmic;
        let values = values.filter(|&it| it.is_finite() && (it > 0.0 || !is_logarithmic));
        let least = values.clone().reduce(f64::min).unwrap_or(1.0);
        let most = values.reduce(f64::max).unwrap_or(1.0);
        if is_logarithmic {
            let first = least.log10().floor() as i32;
            let powers = first..=(most.log10().ceil() as i32).max(first + 1);
            return Self {
                ticks: powers.map(|power| 10_f64.powi(power)).collect(),
                is_logarithmic,
            };
        }
        // From zero, so that small differences look small, unless they are all that there is to see.
        let (least, most) = match spacing {
            Spacing::Close if least > 0.8 * most && most > 0.0 => (least.min(most * 0.99), most),
            _ if most > least.min(0.0) => (least.min(0.0), most.max(0.0)),
            _ => (least.min(0.0), most + 1.0),
        };
        let rough = (most - least) / ticks;
        let power = 10_f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].map(|it| it * power).into_iter().find(|&it| it >= rough);
        let step = step.unwrap_or(10.0 * power);
        let steps = (least / step).floor() as i64..=(most / step - 1e-9).ceil() as i64;
        Self { ticks: steps.map(|count| count as f64 * step).collect(), is_logarithmic }
    }

    /// From 0 to 1.
    fn share(&self, value: f64) -> f64 {
        let (first, last) = (self.ticks[0], self.ticks[self.ticks.len() - 1]);
        let warp = |it: f64| if self.is_logarithmic { it.max(first).ln() } else { it };
        (warp(value) - warp(first)) / (warp(last) - warp(first))
    }
}

fn tick_label(value: f64) -> String {
    let text = grouped((value * 1e6).round() / 1e6);
    if text == "-0" { "0".into() } else { text }
}

impl Lines {
    pub fn draw(&self, size: Size) -> Scene {
        let mut scene = Scene::new(size);
        let values = self.series.iter().flatten().flatten().copied();
        let spacing = match self.series.len() {
            _ if self.is_logarithmic => Spacing::Logarithmic,
            0 | 1 => Spacing::FromZero,
            _ => Spacing::Close,
        };
        let up = Scale::covering(values, spacing, (size.height / 55.0).clamp(2.0, TICKS));
        let widest = |scale: &Scale| {
            scale.ticks.iter().map(|&it| text_width(&tick_label(it), 11.5)).fold(0.0, f64::max)
        };
        // Whole numbers get no ticks between them.
        let is_whole = self.xs.iter().all(|x| x.fract() == 0.0);
        let most_ticks = self.xs.last().filter(|_| is_whole).map_or(8.0, |x| x.clamp(1.0, 8.0));
        let across = Scale::covering(
            self.xs.iter().copied(),
            Spacing::FromZero,
            (size.width / 90.0).max(2.0).min(most_ticks),
        );
        let left = widest(&up) + 10.0;
        let plot = Rect::new(
            left,
            28.0,
            size.width - left - widest(&across) / 2.0 - 6.0,
            size.height - 68.0,
        );
        let at = |x, y| {
            point(plot.x + plot.width * across.share(x), plot.bottom() - plot.height * up.share(y))
        };

        let every = (16.0 * up.ticks.len() as f64 / plot.height).ceil().max(1.0) as usize;
        for (index, &tick) in up.ticks.iter().enumerate().step_by(every) {
            let start = at(across.ticks[0], tick);
            let class = if index == 0 { "axis" } else { "guide" };
            scene
                .line(("level", index), start, point(plot.right(), start.y), class)
                .on(Layer::Ground);
            scene.text(
                ("level", index),
                start - point(7.0, 0.0),
                Anchor::End,
                tick_label(tick),
                "muted",
            );
        }
        let every = ((widest(&across) + 8.0) * across.ticks.len() as f64 / plot.width)
            .ceil()
            .max(1.0) as usize;
        for (index, &tick) in across.ticks.iter().enumerate().step_by(every) {
            let under = at(tick, up.ticks[0]) + point(0.0, 14.0);
            scene.text(("tick", index), under, Anchor::Middle, tick_label(tick), "muted");
        }
        let [across_heading, up_heading] =
            self.headings.each_ref().map(|it| fitted(it, plot.width, 11.5));
        scene.text(("heading", 0), point(0.0, 8.0), Anchor::Start, up_heading, "strong");
        scene.text(
            ("heading", 1),
            point(plot.centre().x, size.height - 8.0),
            Anchor::Middle,
            across_heading,
            "strong",
        );

        for (series, values) in self.series.iter().enumerate() {
            let points: Vec<_> = self.xs.iter().copied().zip(values.iter().copied()).collect();
            let (mut line, mut crosses) = (PathData::default(), PathData::default());
            for stretch in points.split(|(_, value)| value.is_none()) {
                line.add_line(stretch.iter().filter_map(|&(x, y)| Some(at(x, y?))));
            }
            for (index, &(x, y)) in points.iter().enumerate() {
                match y {
                    Some(y) => marker(
                        &mut scene,
                        series,
                        index,
                        at(x, y),
                        format!("{}: {}", tick_label(x), significant(y)),
                    ),
                    None => cross(&mut crosses, at(x, up.ticks[0])),
                }
            }
            scene.path(("series", series), line, &format!("series {}", colour(series)));
            scene.path(("unsolved", series), crosses, "unsolved");
        }
        scene
    }
}

fn marker(scene: &mut Scene, series: usize, index: usize, at: Point, tip: String) {
    let shape = MARKERS[series % MARKERS.len()];
    // Earlier series are larger, so that one which lies under another still shows.
    let side = (10.0 - series as f64).max(6.0);
    let radius = if shape.starts_with("round") { side } else { 0.0 };
    let class = format!("marker {shape} {}", colour(series));
    scene
        .rect(("marker", series << 16 | index), Rect::around(at, side, side), radius, &class)
        .tip(tip);
}

fn cross(path: &mut PathData, at: Point) {
    for lean in [4.0, -4.0] {
        path.add_line([at - point(lean, 4.0), at + point(lean, 4.0)]);
    }
}

pub fn series_legend(names: &[&'static str]) -> AnyView {
    let entry = |(series, &name): (usize, &&'static str)| {
        let class = format!("swatch marker {} {}", MARKERS[series % MARKERS.len()], colour(series));
        view! { <li><span class=class></span>{name}</li> }
    };
    view! { <ul class="legend" aria-label="Legend">{names.iter().enumerate().map(entry).collect_view()}</ul> }.into_any()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scales_cover_their_values_in_round_steps() {
        let ticks =
            |values: &[f64], spacing| Scale::covering(values.iter().copied(), spacing, TICKS).ticks;
        assert_eq!(ticks(&[3.0, 18.3], Spacing::FromZero), [0.0, 5.0, 10.0, 15.0, 20.0]);
        assert_eq!(ticks(&[-7.0, -1.0], Spacing::FromZero), [-8.0, -6.0, -4.0, -2.0, 0.0]);
        assert_eq!(ticks(&[0.0, 0.5, 30.0], Spacing::Logarithmic), [0.1, 1.0, 10.0, 100.0]);
        assert_eq!(ticks(&[91.0, 100.0], Spacing::Close), [90.0, 92.0, 94.0, 96.0, 98.0, 100.0]);
        for values in [&[][..], &[0.0], &[-4.0, -4.0], &[f64::NAN]] {
            assert!(
                [Spacing::FromZero, Spacing::Close, Spacing::Logarithmic].iter().all(|&it| ticks(
                    values, it
                )
                .len()
                    >= 2),
                "{values:?}"
            );
        }
    }

    #[test]
    fn labels_stay_apart_at_any_size_and_scale() {
        for (top, is_logarithmic) in [(0.004, false), (9e12, false), (1e7, true)] {
            let lines = Lines {
                xs: vec![0.0, top / 2.0, top],
                series: vec![vec![Some(top), None, Some(0.001)]],
                headings: ["Across".into(), "Up".into()],
                is_logarithmic,
            };
            for (width, height) in [(300.0, 180.0), (900.0, 500.0)] {
                lines.draw(Size { width, height }).assert_legible("a line chart");
            }
        }
    }
}
