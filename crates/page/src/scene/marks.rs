//! A scene, and the marks that it is made of.

use std::fmt::Write;

use super::{Anchor, Curve, Point, Rect, Size, fitted, point, text_width};

/// What a mark stands for: a sort of thing, and which one.
pub type Key = (&'static str, usize);

const COLOURS: [&str; 10] = ["c0", "c1", "c2", "c3", "c4", "c5", "c6", "c7", "c8", "c9"];

/// The class that gives a disk, partition or the like its one colour in every view.
pub fn colour(index: usize) -> &'static str {
    COLOURS[index % COLOURS.len()]
}

/// Later layers are drawn over earlier ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    Ground,
    Lines,
    Highlights,
    Nodes,
    Labels,
    Top,
}

#[derive(Clone, PartialEq)]
pub(super) enum Shape {
    Box {
        rect: Rect,
        radius: f64,
    },
    Text {
        at: Point,
        text: String,
        size: f64,
        anchor: Anchor,
    },
    Path(String),
    /// A dot that travels along a path, as leg `leg` of `legs` that share one beat.
    Traveller {
        path: String,
        leg: usize,
        legs: usize,
    },
}

#[derive(Clone, PartialEq)]
pub struct Mark {
    pub(super) key: Key,
    pub(super) shape: Shape,
    pub(super) class: String,
    pub(super) layer: Layer,
    pub(super) stroke: Option<f64>,
    pub(super) tip: Option<String>,
    /// The offset from which it flies in.
    pub(super) arrival: Option<Point>,
}

impl Mark {
    pub fn on(&mut self, layer: Layer) -> &mut Self {
        self.layer = layer;
        self
    }

    pub fn stroke(&mut self, width: f64) -> &mut Self {
        self.stroke = Some(width);
        self
    }

    /// Shown on hover.
    pub fn tip(&mut self, text: impl Into<String>) -> &mut Self {
        self.tip = Some(text.into());
        self
    }
}

#[derive(Default)]
pub struct Scene {
    /// If it is larger than the room that was offered, the picture scrolls.
    pub size: Size,
    pub(super) marks: Vec<Mark>,
    pub(super) hotspots: Vec<(Rect, Key)>,
}

impl Scene {
    pub fn new(size: Size) -> Self {
        Self { size, ..Self::default() }
    }

    pub(super) fn add(&mut self, key: Key, shape: Shape, class: &str, layer: Layer) -> &mut Mark {
        let index = self.marks.len();
        self.marks.push(Mark {
            key,
            shape,
            class: class.to_owned(),
            layer,
            stroke: None,
            tip: None,
            arrival: None,
        });
        &mut self.marks[index]
    }

    pub fn rect(&mut self, key: Key, rect: Rect, radius: f64, class: &str) -> &mut Mark {
        let radius = radius.min(rect.width / 2.0).min(rect.height / 2.0);
        self.add(key, Shape::Box { rect, radius }, class, Layer::Nodes)
    }

    pub fn path(&mut self, key: Key, path: impl Into<PathData>, class: &str) -> &mut Mark {
        self.add(key, Shape::Path(path.into().0), class, Layer::Lines)
    }

    pub fn line(&mut self, key: Key, from: Point, to: Point, class: &str) -> &mut Mark {
        self.path(key, PathData::through([from, to]), class)
    }

    /// Text of the usual size, centred on `at` from top to bottom.
    pub fn text(
        &mut self,
        key: Key,
        at: Point,
        anchor: Anchor,
        text: impl Into<String>,
        class: &str,
    ) -> &mut Mark {
        self.add(
            key,
            Shape::Text { at, text: text.into(), size: 11.5, anchor },
            class,
            Layer::Labels,
        )
    }

    /// A box with as much of `label` as fits inside it. Returns the box.
    pub fn chip(
        &mut self,
        key: Key,
        rect: Rect,
        radius: f64,
        label: &str,
        class: &str,
    ) -> &mut Mark {
        let fitting_size = (rect.width - 3.0) / text_width(label, 1.0).max(0.1);
        let size = (rect.height * 0.72).min(fitting_size.max(9.5)).min(13.5);
        let text = fitted(label, rect.width - 2.9, size);
        if size >= 8.5 && !text.is_empty() {
            self.sized_text(key, rect.centre(), size, text, class);
        }
        self.rect(key, rect, radius, class).tip(label)
    }

    /// A small pill over everything else, as wide as its text.
    pub fn badge(&mut self, key: Key, centre: Point, text: &str, class: &str) -> Rect {
        let rect = Self::badge_rect(centre, text);
        let class = format!("badge {class}");
        self.rect(key, rect, 8.0, &class).on(Layer::Top);
        let shape =
            Shape::Text { at: centre, text: text.into(), size: 11.0, anchor: Anchor::Middle };
        self.add(key, shape, &class, Layer::Top);
        rect
    }

    pub fn badge_rect(centre: Point, text: &str) -> Rect {
        Rect::around(centre, (text_width(text, 11.0) + 8.0).max(16.0), 16.0)
    }

    /// An arrowhead whose tip is `share` of the way along `curve`.
    pub fn arrowhead(
        &mut self,
        key: Key,
        curve: Curve,
        share: f64,
        length: f64,
        class: &str,
    ) -> &mut Mark {
        let (tip, along) = (curve.at(share), curve.direction_at(share) * length);
        let corners =
            [tip, tip - along + along.normal() * 0.45, tip - along - along.normal() * 0.45];
        self.path(key, PathData::through(corners).closed(), &format!("arrowhead {class}"))
    }

    /// Marks `curves` as the present operation's, and sends a dot along each in turn.
    pub fn motion(&mut self, step: usize, curves: &[Curve]) {
        self.legs(step, curves.iter().map(|&curve| (curve, false)), 0.6);
    }

    /// As [`Self::motion`], with heads at the curves' ends. Those marked true undo flow.
    pub fn motion_to_ends(
        &mut self,
        step: usize,
        curves: impl ExactSizeIterator<Item = (Curve, bool)>,
    ) {
        self.legs(step, curves, 1.0);
    }

    fn legs(
        &mut self,
        step: usize,
        curves: impl ExactSizeIterator<Item = (Curve, bool)>,
        head_at: f64,
    ) {
        let legs = curves.len();
        for (leg, (curve, undoes)) in curves.enumerate() {
            // A new key at each step restarts the animation.
            let index = step.wrapping_mul(1 << 10).wrapping_add(leg);
            self.path(("casing", index), curve, "casing").on(Layer::Highlights);
            self.path(("motion", index), curve, if undoes { "motion back" } else { "motion" })
                .on(Layer::Highlights);
            self.arrowhead(("motion-head", index), curve, head_at, 13.0, "now")
                .on(Layer::Highlights);
            let shape = Shape::Traveller { path: PathData::from(curve).0, leg, legs };
            self.add(("traveller", index), shape, "traveller", Layer::Top);
        }
    }

    /// Makes the chip that was just added fly in from `offset`.
    pub fn fly_in(&mut self, key: Key, offset: Point) {
        self.marks
            .iter_mut()
            .rev()
            .take(2)
            .filter(|mark| mark.key == key)
            .for_each(|mark| mark.arrival = Some(offset));
    }

    /// The line that follows a drag, if there is one.
    pub fn sketch(&mut self, ends: Option<(Point, Point)>) {
        if let Some((from, to)) = ends {
            self.line(("sketch", 0), from, to, "sketch").on(Layer::Top);
        }
    }

    /// Filled paths, each keyed and coloured by its class.
    pub fn areas(&mut self, areas: impl IntoIterator<Item = (&'static str, PathData)>) {
        for (class, path) in areas {
            self.path((class, 0), path, &format!("area {class}"));
        }
    }

    pub fn sized_text(&mut self, key: Key, centre: Point, size: f64, text: String, class: &str) {
        self.add(
            key,
            Shape::Text { at: centre, text, size, anchor: Anchor::Middle },
            class,
            Layer::Labels,
        );
    }

    /// Makes `key` the target of gestures inside `rect`. Later hotspots win.
    pub fn hotspot(&mut self, key: Key, rect: Rect) {
        self.hotspots.push((rect, key));
    }

    pub fn target_at(&self, at: Point) -> Option<Key> {
        self.hotspots.iter().rev().find(|(rect, _)| rect.contains(at)).map(|&(_, key)| key)
    }

    /// A scene that holds only a remark.
    pub fn remark(size: Size, text: &str) -> Self {
        let mut scene = Self::new(size);
        let at = point(size.width / 2.0, size.height / 2.0);
        scene.text(("remark", 0), at, Anchor::Middle, fitted(text, size.width, 11.5), "muted");
        scene
    }
}

/// The `d` of an SVG path.
#[derive(Clone, Default)]
pub struct PathData(String);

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
