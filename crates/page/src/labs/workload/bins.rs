//! Partitions as bins, with the copies in them.

use replicaflow::internal::{
    amount::Amount,
    problems::workload::{Change, CoverStep, Problem, partition_name},
};

use super::{forms::ITEM, hypergraph::Moment, things::Subset};
use crate::{
    charts::Tiling,
    scene::{Anchor, Layer, Point, Rect, Scene, Size, colour, point, text_width},
};

pub const BIN: &str = "bin";
/// Its index is its item × the partitions + its partition.
pub const COPY: &str = "copy";
const HEADER: f64 = 24.0;
const ROOMY_COPY: Size = Size { width: 40.0, height: 24.0 };
const MOST_BIN_WIDTH: f64 = 190.0;

/// How many copies a partition can come to hold.
fn most_copies(problem: &Problem, subset: &Subset) -> f64 {
    let mean_size = (problem.graph.total_size() / problem.graph.items().len().max(1) as i64).max(1);
    (problem.capacity / mean_size + 1).min(subset.items.len() as i64) as f64
}

/// The height that the bins take in a picture of this size, and the width at which their copies are named.
pub fn extent(problem: &Problem, subset: &Subset, size: Size) -> Size {
    let (count, copies) = (subset.partitions.len().max(1) as f64, most_copies(problem, subset));
    let rows = (copies * 34.0 / (size.width / count).min(MOST_BIN_WIDTH)).ceil().clamp(1.0, 4.0);
    let height = (HEADER + 8.0 + 22.0 * rows).min(size.height * 0.38);
    let rows = ((height - HEADER - 6.0) / 15.0).floor().max(1.0);
    Size { width: count * (12.0 + 34.0 * (copies / rows).ceil()), height }
}

pub struct Bins<'a> {
    pub moment: &'a Moment<'a>,
    pub subset: &'a Subset,
    /// They fly in from their old bins, or from their items' `centres`.
    pub changes: &'a [Change],
    pub centres: &'a [Point],
    /// The chosen query's, so far.
    pub picks: &'a [CoverStep],
}

impl Bins<'_> {
    /// `area` may reach past the picture's sides.
    pub fn draw(&self, scene: &mut Scene, area: Rect) {
        let (placement, partitions) = (self.moment.placement, &self.subset.partitions);
        let most =
            Size { width: MOST_BIN_WIDTH * area.width / scene.size.width, height: area.height };
        let tiling = Tiling::with_columns(area, partitions.len(), partitions.len(), most).centred();
        let mut contents = vec![Vec::new(); partitions.len()];
        for &item in &self.subset.items {
            placement
                .homes(item)
                .filter_map(|home| partitions.binary_search(&home).ok())
                .for_each(|bin| contents[bin].push(item));
        }
        scene.clip_to(Rect { x: 0.0, width: scene.size.width, ..area });
        let origin = |change: &Change| match change.from {
            Some(from) => Some(tiling.cell(partitions.binary_search(&from).ok()?).centre()),
            None => self.centres.get(change.item as usize).copied(),
        };
        for (bin, (&partition, items)) in partitions.iter().zip(&contents).enumerate() {
            scene.locate((BIN, partition as usize), tiling.cell(bin));
            if tiling.cell(bin).overlaps(scene.window()) {
                let inside = self.bin(scene, partition, tiling.cell(bin));
                self.copies(scene, partition, items, inside, &origin);
            }
        }
    }

    /// Returns the room for its copies.
    fn bin(&self, scene: &mut Scene, partition: u32, rect: Rect) -> Rect {
        let (Moment { problem, state, placement, .. }, index) = (*self.moment, partition as usize);
        let (load, pick) = (
            placement.loads()[index],
            self.picks.iter().position(|pick| pick.partition == partition),
        );
        let is_targeted = state.best_move.as_ref().is_some_and(|it| it.to == partition)
            || state.hitting.as_ref().is_some_and(|it| it.partitions.contains(&partition));
        let class = match () {
            _ if load > problem.capacity => "failed",
            _ if is_targeted || pick.is_some() => "now",
            _ => "",
        };
        if rect.width < 12.0 {
            scene.speck(rect, ["rack", "", class], Layer::Ground);
        } else {
            scene
                .rect((BIN, index), rect, (rect.width * 0.2).min(8.0), &format!("node bin {class}"))
                .on(Layer::Ground);
            scene.hotspot((BIN, index), Rect { height: HEADER, ..rect });
        }
        let (edge, seen) = ((rect.width * 0.08).min(4.0), rect.within(scene.window()));
        let tab = Rect::new(seen.x + edge, rect.y + 4.0, (seen.width - 2.0 * edge).min(34.0), 17.0);
        scene.cell(
            ("tab", index),
            tab,
            5.0,
            &partition_name(partition),
            ["solid", colour(index), ""],
        );
        let [load, capacity] = [load, problem.capacity].map(Amount::from_millionths);
        let (fill, tone) = match pick {
            Some(pick) => (format!("pick {}", pick + 1), "now"),
            None => (format!("{load}/{capacity}"), "muted"),
        };
        if text_width(&fill, 11.5) <= seen.width - 44.0 {
            scene.text(
                ("fill", index),
                point(seen.right() - 5.0, tab.centre().y),
                Anchor::End,
                fill,
                if load > capacity { "failure" } else { tone },
            );
        }
        Rect::new(
            rect.x + edge * 0.7,
            rect.y + HEADER,
            rect.width - edge * 1.4,
            rect.height - HEADER - 3.0,
        )
    }

    fn copies(
        &self,
        scene: &mut Scene,
        partition: u32,
        items: &[u32],
        inside: Rect,
        origin: &dyn Fn(&Change) -> Option<Point>,
    ) {
        let (problem, shade) = (self.moment.problem, colour(partition as usize));
        let pick = self.picks.iter().find(|pick| pick.partition == partition);
        // Sized for a full bin, so that one which is half full looks it.
        let tiling = Tiling::new(
            inside,
            items.len().max((most_copies(problem, self.subset) as usize).saturating_sub(1)),
            ROOMY_COPY,
        );
        let changes: Vec<&Change> =
            self.changes.iter().filter(|change| change.to == Some(partition)).collect();
        for (slot, &item) in items.iter().enumerate() {
            let (rect, change) =
                (tiling.cell(slot), changes.iter().find(|change| change.item == item));
            let emphasis = match pick {
                Some(pick) if pick.items.contains(&item) => "now",
                _ if !self.picks.is_empty() => "aside",
                _ if change.is_some() && self.changes.len() <= 8 => "now",
                _ => "",
            };
            let key = (COPY, item as usize * problem.partitions as usize + partition as usize);
            scene.locate((ITEM, item as usize), rect);
            if let Some(seen) =
                scene.cell(key, rect, 6.0, problem.item_id(item), ["tinted", shade, emphasis])
            {
                scene.hotspot(key, seen);
                change
                    .and_then(|change| origin(change))
                    .inspect(|&origin| scene.fly_in(key, origin - rect.centre()));
            }
        }
    }
}
