//! A row for each query and a column for each item. A mark has the colour of the partition read.

use super::{
    forms::{ITEM, QUERY},
    hypergraph::Moment,
    things::Subset,
};
use crate::{
    charts::Lanes,
    scene::{Layer, Lens, Rect, Scene, colour, fitted, text_width},
};

/// The hotspot of a row whose cells are large enough to click. Its index is the row.
pub const CELL: &str = "cell";
const HEADER: f64 = 22.0;
const MOST_COLUMN_WIDTH: f64 = 46.0;
/// Rows thinner than this share of a pixel are sampled.
const LEAST_ROW: f64 = 0.4;

impl Moment<'_> {
    /// Draws into the top `height` of the scene. Zooming makes it at least `legible_width` wide.
    pub fn matrix(
        &self,
        scene: &mut Scene,
        subset: &Subset,
        height: f64,
        legible_width: f64,
        lens: Lens,
    ) -> Lanes {
        let (problem, graph, columns) =
            (self.problem, &self.problem.graph, subset.items.len() as f64);
        let names = subset
            .queries
            .iter()
            .take(200)
            .map(|&it| text_width(&problem.query_name(it), 11.5) + 34.0);
        let left = names.fold(56.0, f64::max).min(scene.size.width * 0.3);
        let name_width = subset
            .items
            .iter()
            .take(200)
            .map(|&it| text_width(problem.item_id(it), 10.0) + 8.0)
            .fold(20.0, f64::max)
            .min(130.0);
        let plot = Rect::new(
            left,
            HEADER,
            (scene.size.width - left).min(columns * name_width.max(MOST_COLUMN_WIDTH)),
            height - HEADER,
        );
        let lanes = Lanes::new(
            plot,
            subset.queries.len(),
            columns,
            legible_width.max(columns * name_width),
            lens,
        );
        let cell = |row: usize, column: usize| lanes.cell(row, column as f64, column as f64 + 1.0);
        let mut column_of = vec![None; graph.items().len()];
        subset
            .items
            .iter()
            .enumerate()
            .for_each(|(column, &item)| column_of[item as usize] = Some(column));

        let focus = self.focus().unwrap_or_default();
        let mut is_present = vec![false; graph.queries().len()];
        focus
            .queries
            .iter()
            .filter(|_| focus.queries.len() <= 200)
            .for_each(|&query| is_present[query as usize] = true);
        let (stride, width) =
            ((LEAST_ROW / lanes.pitch).ceil() as usize, lanes.x(1.0) - lanes.x(0.0));
        for (row, &query) in subset.queries.iter().enumerate() {
            let (key, bar) = ((QUERY, query as usize), lanes.bar(row, 0.0, columns));
            scene.clip_to(plot);
            if !bar.overlaps(plot) || !row.is_multiple_of(stride) && !is_present[query as usize] {
                lanes.locate_name(scene, row, key);
                continue;
            }
            scene.locate(key, bar);
            let (picks, name) = (problem.picks(self.placement, query), problem.query_name(query));
            let name = if lanes.pitch < 13.0 {
                name
            } else {
                format!("{}: {}", fitted(&name, left - 30.0, 9.5), picks.len())
            };
            lanes.name(
                scene,
                row,
                key,
                &name,
                ["query", "", if is_present[query as usize] { "now" } else { "" }],
            );
            if is_present[query as usize] {
                scene.speck(
                    Rect { height: bar.height.max(1.5), ..bar },
                    ["present", "", ""],
                    Layer::Ground,
                );
            } else if lanes.pitch >= 11.0 {
                scene.speck(
                    Rect::around(bar.centre(), bar.width, 1.0),
                    ["level", "", ""],
                    Layer::Ground,
                );
            }
            if lanes.pitch >= 11.0 && width >= 8.0 {
                scene.hotspot((CELL, row), bar.within(plot));
            }
            let mut mark = |item: u32, shade| {
                let rect = column_of[item as usize].map(|column| cell(row, column));
                let side = |length: f64| (length * 0.85).max(1.3);
                rect.inspect(|it| {
                    scene.speck(
                        Rect::around(it.centre(), side(it.width), side(it.height)),
                        ["solid", shade, ""],
                        Layer::Nodes,
                    )
                });
            };
            graph
                .items_of(query)
                .iter()
                .filter(|&&item| self.placement.copies(item) == 0)
                .for_each(|&item| mark(item, ""));
            for pick in &picks {
                pick.items.iter().for_each(|&item| mark(item, colour(pick.partition as usize)));
            }
        }
        scene.clip_to(Rect { y: 0.0, height: HEADER, ..plot });
        for (column, &item) in subset.items.iter().enumerate() {
            let [kind, shade] = self.item_look(item);
            let is_present = focus.items.len() <= 200
                && self.state.residual.is_none()
                && focus.items.contains(&item);
            let rect = Rect { y: 2.0, height: HEADER - 4.0, ..cell(0, column) };
            scene.thing(
                (ITEM, item as usize),
                rect,
                5.0,
                problem.item_id(item),
                [kind, shade, if is_present { "now" } else { "" }],
            );
        }
        lanes
    }
}
