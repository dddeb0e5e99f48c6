//! A scene, and the marks that it is made of.

use super::{
    Anchor, Curve, PathData, Point, Rect, Size, abbreviated, backdrop::Backdrop, fitted, point,
    text_width, things::Spot,
};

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
    Box { rect: Rect, radius: f64 },
    Text { at: Point, text: String, size: f64, anchor: Anchor },
    Path(String),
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
    /// The path that it travels along during the step. It is then drawn round the origin.
    pub(super) route: Option<String>,
    /// The share of the step after which a change to it shows, if something travels to it.
    pub(super) wait: Option<f64>,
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

    pub fn changes_at(&mut self, share: Option<f64>) -> &mut Self {
        self.wait = share;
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
    pub(super) backdrop: Backdrop,
    pub(super) spots: Vec<Spot>,
    /// The parts of the picture that are cut off at their own edges, and the one being drawn.
    pub(super) windows: Vec<Rect>,
    pub(super) window: usize,
    /// The step, if something travels in it, and how many motions it has.
    pub(super) motions: Option<(usize, usize)>,
}

impl Scene {
    pub fn new(size: Size) -> Self {
        Self {
            size,
            windows: vec![Rect::new(0.0, 0.0, size.width, size.height)],
            ..Self::default()
        }
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, 0.0, self.size.width, self.size.height)
    }

    /// Whether all of `rect` is in the picture.
    pub fn holds(&self, rect: Rect) -> bool {
        let bounds = self.bounds().grown(0.5);
        bounds.contains(point(rect.x, rect.y))
            && bounds.contains(point(rect.right(), rect.bottom()))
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
            route: None,
            wait: None,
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

    /// Likewise, for rows that are only ten units apart.
    pub fn small_text(&mut self, key: Key, at: Point, anchor: Anchor, text: String, class: &str) {
        self.add(key, Shape::Text { at, text, size: 10.0, anchor }, class, Layer::Labels);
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
        let text = abbreviated(label, rect.width - 2.9, size);
        if size >= 8.5 && !text.is_empty() {
            self.sized_text(key, rect.centre(), size, text, class);
        }
        self.rect(key, rect, radius, class)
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

    /// A line with a head at its end.
    pub fn arrow(&mut self, key: Key, curve: Curve, class: &str) -> &mut Mark {
        self.arrowhead((key.0, !key.1), curve, 1.0, 9.0, class);
        self.path(key, curve, &format!("arc {class}"))
    }

    /// An arc as a pipe of this `width`, with a share of it `filled`. Returns the filling.
    pub fn pipe(
        &mut self,
        key: Key,
        curve: Curve,
        width: f64,
        filled: f64,
        class: &str,
    ) -> &mut Mark {
        self.path(("pipe", key.1), curve, &format!("pipe {class}")).stroke(width);
        let (filling, state) =
            if filled > 0.0 { ((width * filled).max(1.2), "flowing") } else { (0.0, "") };
        self.path(key, curve, &format!("arc filling {state} {class}")).stroke(filling)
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

    pub fn sized_text(
        &mut self,
        key: Key,
        centre: Point,
        size: f64,
        text: String,
        class: &str,
    ) -> &mut Mark {
        self.add(
            key,
            Shape::Text { at: centre, text, size, anchor: Anchor::Middle },
            class,
            Layer::Labels,
        )
    }

    /// Makes `key` the target of clicks and drags inside `rect`. Later hotspots win.
    pub fn hotspot(&mut self, key: Key, rect: Rect) {
        self.hotspots.push((rect, key));
    }

    pub(super) fn hotspot_at(&self, at: Point) -> Option<Key> {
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
