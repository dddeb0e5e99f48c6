//! Partitions as bins, with the copies in them.

use replicaflow::internal::{
    amount::Amount,
    problems::workload::{Change, CoverStep, partition_name},
};

use super::hypergraph::Moment;
use crate::scene::{Anchor, Layer, Point, Rect, Scene, colour, fitted, point};

pub const BIN: &str = "bin";
/// Its index is its item × [`MOST_BINS`] + its partition.
pub const COPY: &str = "copy";
pub const MOST_BINS: usize = 24;
const HEADER: f64 = 24.0;

/// The height that the bins need.
pub fn height(moment: &Moment, width: f64) -> f64 {
    let (problem, bin) = (moment.problem, width / f64::from(moment.problem.partitions));
    let least_size =
        problem.graph.items().map(|item| problem.graph.size(item)).min().unwrap_or(1).max(1);
    let most_items = (problem.capacity / least_size).min(problem.graph.items().len() as i64) as f64;
    HEADER + 10.0 + 25.0 * (most_items * 36.0 / bin.min(190.0)).ceil().clamp(1.0, 4.0)
}

/// `changes` fly in from their old bins, or from their items' `centres`. `picks` are the chosen
/// query's so far.
pub fn draw(
    moment: &Moment,
    scene: &mut Scene,
    area: Rect,
    (changes, centres): (&[Change], &[Point]),
    picks: &[CoverStep],
) {
    let (problem, placement, state) = (moment.problem, moment.placement, moment.state);
    let pitch = (area.width / f64::from(problem.partitions)).min(190.0);
    let bin = |partition: u32| {
        let offset = pitch * (f64::from(partition) + 0.5 - f64::from(problem.partitions) / 2.0);
        Rect::around(area.centre() + point(offset, 0.0), pitch - 5.0, area.height - 3.0)
    };
    for partition in 0..problem.partitions {
        let (index, rect) = (partition as usize, bin(partition));
        let items: Vec<u32> =
            problem.graph.items().filter(|&item| placement.holds(item, partition)).collect();
        let (load, pick) = (
            problem.graph.size_of(&items),
            picks.iter().position(|pick| pick.partition == partition),
        );
        let is_targeted = state.best_move.as_ref().is_some_and(|it| it.to == partition)
            || state.hitting.as_ref().is_some_and(|it| it.partitions.contains(&partition));
        let class = match () {
            _ if load > problem.capacity => "failed",
            _ if is_targeted || pick.is_some() => "now",
            _ => "",
        };
        scene.rect((BIN, index), rect, 8.0, &format!("node bin {class}")).on(Layer::Ground);
        scene.hotspot((BIN, index), rect);
        let tab = Rect::new(rect.x + 4.0, rect.y + 4.0, (rect.width - 8.0).min(30.0), 17.0);
        scene.chip(
            ("tab", index),
            tab,
            5.0,
            &partition_name(partition),
            &format!("node solid {}", colour(index)),
        );
        let fill = format!(
            "{}/{}",
            Amount::from_millionths(load),
            Amount::from_millionths(problem.capacity)
        );
        let fill = pick.map_or(fill, |pick| format!("pick {}", pick + 1));
        let tone = if load > problem.capacity {
            "failure"
        } else if pick.is_some() {
            "now"
        } else {
            "muted"
        };
        scene.text(
            ("fill", index),
            point(rect.right() - 5.0, tab.centre().y),
            Anchor::End,
            fitted(&fill, rect.width - 41.0, 11.5),
            tone,
        );

        let inside =
            Rect::new(rect.x + 3.0, rect.y + HEADER, rect.width - 6.0, rect.height - HEADER - 3.0);
        let columns = (inside.width / 34.0)
            .floor()
            .max((items.len() as f64 * inside.width / inside.height / 1.4).sqrt().ceil())
            .max(1.0);
        let (width, height) = (
            inside.width / columns,
            (inside.height / (items.len() as f64 / columns).ceil()).min(25.0),
        );
        for (slot, &item) in items.iter().enumerate() {
            let rect = Rect::new(
                inside.x + width * (slot as f64 % columns),
                inside.y + height * (slot as f64 / columns).floor(),
                width,
                height,
            )
            .grown(-1.2);
            let change =
                changes.iter().find(|change| change.item == item && change.to == Some(partition));
            let emphasis = match pick {
                Some(pick) if picks[pick].items.contains(&item) => "now",
                _ if !picks.is_empty() => "aside",
                _ if change.is_some() && changes.len() <= 4 => "now",
                _ => "",
            };
            let (key, id) = ((COPY, item as usize * MOST_BINS + index), problem.item_id(item));
            let size = Amount::from_millionths(problem.graph.size(item));
            scene
                .chip(key, rect, 6.0, id, &format!("node tinted {} {emphasis}", colour(index)))
                .tip(format!("{id}, of size {size}"));
            scene.hotspot(key, rect);
            let origin = change.and_then(|it| {
                it.from.map(|from| bin(from).centre()).or(centres.get(item as usize).copied())
            });
            origin.inspect(|&origin| scene.fly_in(key, origin - rect.centre()));
        }
    }
}
