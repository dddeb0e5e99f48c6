//! The grid as the editor shows it: each copy's disks, with the query picked out.

use std::collections::HashMap;

use replicaflow::internal::problems::retrieval::Scenario;

use super::grid::{Cell, Grid, queried};
use crate::scene::{Anchor, Layer, PathData, Point, Rect, Scene, Size, colour, point, text_width};

const TITLE_HEIGHT: f64 = 17.0;
const GAP: f64 = 10.0;
const LEAST_LABELLED_CELL: f64 = 13.0;
const LARGEST_CELL: f64 = 34.0;

/// Where the copies of a grid go in a given width: side by side if they stay legible, else stacked.
#[derive(Clone, Copy)]
pub struct Layout {
    size: [u32; 2],
    copies: usize,
    across: usize,
    pub cell: f64,
}

impl Layout {
    pub fn new(grid: &Grid, width: f64) -> Self {
        let [rows, columns] = grid.size.map(f64::from);
        let cell_with = |across: usize| {
            ((width - 2.0 - GAP * (across - 1) as f64) / across as f64 / columns).min(280.0 / rows)
        };
        let pair = grid.copies.min(2);
        let across = if cell_with(pair) >= 17.0 { pair } else { 1 };
        // Tiny cells of uneven widths would show as stripes.
        let cell = if (1.0..6.0).contains(&cell_with(across)) {
            cell_with(across).floor()
        } else {
            cell_with(across)
        };
        Self { size: grid.size, copies: grid.copies, across, cell: cell.clamp(0.1, LARGEST_CELL) }
    }

    fn copy_rect(self, copy: usize) -> Rect {
        let [height, width] = self.size.map(|cells| f64::from(cells) * self.cell);
        let x = 1.0 + (copy % self.across) as f64 * (width + GAP);
        let y = TITLE_HEIGHT + (copy / self.across) as f64 * (height + TITLE_HEIGHT + 4.0);
        Rect::new(x, y, width, height)
    }

    pub fn cell_rect(self, copy: usize, [row, column]: Cell) -> Rect {
        let Rect { x, y, .. } = self.copy_rect(copy);
        Rect::new(
            x + f64::from(column) * self.cell,
            y + f64::from(row) * self.cell,
            self.cell,
            self.cell,
        )
    }

    pub fn copy_at(self, at: Point) -> Option<usize> {
        (0..self.copies).find(|&copy| self.copy_rect(copy).contains(at))
    }

    /// The row and column of `copy` under a point, which may lie outside the grid.
    pub fn place_at(self, copy: usize, at: Point) -> [i32; 2] {
        let Rect { x, y, .. } = self.copy_rect(copy);
        [at.y - y, at.x - x].map(|offset| (offset / self.cell).floor() as i32)
    }
}

/// `cursor` is the keyboard's copy and cell. Unless `dims_others`, unqueried cells are as vivid as
/// the rest.
pub fn draw(
    scenario: &Scenario,
    grid: &Grid,
    width: f64,
    cursor: (usize, Cell),
    dims_others: bool,
) -> Scene {
    let layout = Layout::new(grid, width);
    let mut scene =
        Scene::new(Size { width, height: layout.copy_rect(grid.copies - 1).bottom() + 2.0 });
    let reads = queried(scenario);
    let disk_numbers: HashMap<_, _> =
        scenario.disks.iter().enumerate().map(|(index, it)| (&it.id, index)).collect();
    let mut outline = PathData::default();

    for copy in 0..grid.copies {
        let Rect { x, y, width, .. } = layout.copy_rect(copy);
        let title =
            if width > 46.0 { format!("Copy {}", copy + 1) } else { (copy + 1).to_string() };
        scene.text(("title", copy), point(x, y - 10.0), Anchor::Start, title, "muted");
        for (index, (bucket, &cell)) in scenario.buckets.iter().zip(&grid.cells).enumerate() {
            let disk = bucket.disks.get(copy).and_then(|id| disk_numbers.get(id)).copied();
            let shade = match disk {
                Some(disk) if scenario.disks[disk].offline => "offline",
                Some(disk) => colour(disk),
                None => "vacant",
            };
            let dimming = if dims_others && !reads[index] { "faded" } else { "" };
            let rect = layout.cell_rect(copy, cell);
            if layout.cell < LEAST_LABELLED_CELL {
                scene.speck(rect, [shade, dimming, ""], Layer::Nodes);
                continue;
            }
            let id = disk.map_or("", |disk| &scenario.disks[disk].id);
            let label = if text_width(id, 13.0) < layout.cell - 7.0 { id } else { number_in(id) };
            let key = ("cell", copy * grid.cells.len() + index);
            let holder = if id.is_empty() { "no copy" } else { id };
            scene
                .chip(key, rect.grown(-0.8), 3.0, label, &format!("cell {shade} {dimming}"))
                .tip(format!("Bucket {}: {holder}", bucket.id));
            if reads[index] {
                add_outer_edges(&mut outline, rect, cell, |it| {
                    grid.bucket_at(it).is_some_and(|it| reads[it])
                });
            }
        }
    }
    scene.path(("query", 0), outline, "query").on(Layer::Top);
    scene.rect(("cursor", 0), layout.cell_rect(cursor.0, cursor.1), 3.0, "cursor").on(Layer::Top);
    scene
}

/// "d12" is "12": in a small cell, the number and the colour name the disk.
fn number_in(id: &str) -> &str {
    match &id[id.trim_end_matches(|letter: char| letter.is_ascii_digit()).len()..] {
        "" => id.char_indices().nth(1).map_or(id, |(end, _)| &id[..end]),
        digits => digits,
    }
}

/// The sides of a queried cell that face a cell outside the query.
fn add_outer_edges(
    outline: &mut PathData,
    rect: Rect,
    [row, column]: Cell,
    is_read: impl Fn(Cell) -> bool,
) {
    let corners = [
        (rect.x, rect.y),
        (rect.right(), rect.y),
        (rect.right(), rect.bottom()),
        (rect.x, rect.bottom()),
    ];
    let neighbours = [
        [row.wrapping_sub(1), column],
        [row, column + 1],
        [row + 1, column],
        [row, column.wrapping_sub(1)],
    ];
    for (side, _) in neighbours.into_iter().enumerate().filter(|&(_, cell)| !is_read(cell)) {
        outline.add_line([corners[side], corners[(side + 1) % 4]].map(|(x, y)| point(x, y)));
    }
}
