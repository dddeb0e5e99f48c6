//! A tile for each of very many things.

use std::collections::BTreeMap;

use crate::scene::{Anchor, PathData, Rect, Scene, Size, fitted, point};

/// More would be smaller than a pixel, so past this they are sampled evenly.
const MOST_TILES: usize = 12_000;

/// Fills columns from the left, with a tile of each class in turn.
pub fn tiles(
    size: Size,
    title: &str,
    classes: impl ExactSizeIterator<Item = &'static str>,
) -> Scene {
    let mut scene = Scene::new(size);
    scene.text(
        ("title", 0),
        point(size.width / 2.0, 8.0),
        Anchor::Middle,
        fitted(title, size.width, 11.5),
        "muted",
    );
    let stride = classes.len().div_ceil(MOST_TILES).max(1);
    let classes = classes.step_by(stride);
    let (count, height) = (classes.len().max(1), (size.height - 20.0).max(1.0));
    let rows = (count as f64 * height / size.width).sqrt().ceil();
    let side = (height / rows).min(30.0);
    let left = (size.width - side * count.div_ceil(rows as usize) as f64) / 2.0;
    let mut areas = BTreeMap::<_, PathData>::new();
    for (index, class) in classes.enumerate() {
        let (column, row) = ((index as f64 / rows).floor(), index as f64 % rows);
        let rect = Rect::new(left + column * side, 20.0 + row * side, side, side);
        areas.entry(class).or_default().add_rect(if side > 6.0 { rect.grown(-0.6) } else { rect });
    }
    scene.areas(areas);
    scene
}
