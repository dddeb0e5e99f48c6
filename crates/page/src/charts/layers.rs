//! Dinic's layered graph: a column for each level, and only the arcs with room that climb one.

use replicaflow::internal::flow_engine::NO_LEVEL;

use super::{NodeLook, Residual, TOP};
use crate::{
    order::OrderBy,
    scene::{Anchor, Layer, Rect, Scene, Size, fitted, point, text_width},
};

/// A level is named `first` less than the method counts it, where that counts a helper too.
pub fn layers(network: &Residual, first: u32, size: Size) -> Scene {
    let levels = &network.state.level;
    if levels.is_empty() {
        return Scene::remark(size, "Each round starts by counting steps from the source.");
    }
    let level = |look: &NodeLook| levels[look.node as usize];
    let mut columns: Vec<u32> = network.nodes.iter().map(level).collect();
    columns.order_by(|&level| level.into());
    columns.dedup();
    let (mut scene, pitch) = (Scene::new(size), size.width / columns.len() as f64);
    let mut boxes = vec![Rect::default(); network.nodes.len()];
    for (column, &own) in columns.iter().enumerate() {
        let x = pitch * (column as f64 + 0.5);
        let (long, short) = match own {
            NO_LEVEL => ("out of reach".into(), "–".into()),
            own => (format!("level {}", own - first), (own - first).to_string()),
        };
        let title =
            if text_width(&long, 11.5) + 8.0 < pitch { long } else { fitted(&short, pitch, 11.5) };
        scene.text(("level", column), point(x, 9.0), Anchor::Middle, title, "muted");
        let band = Rect::around(
            point(x, (TOP + size.height) / 2.0),
            (pitch * 0.6).min(64.0),
            size.height - TOP,
        );
        scene.rect(("level", column), band, 8.0, "ground").on(Layer::Ground);
        let mut members: Vec<usize> =
            (0..boxes.len()).filter(|&it| level(&network.nodes[it]) == own).collect();
        members.order_by(|&it| network.nodes[it].share);
        let rise = band.height / members.len() as f64;
        for (row, index) in members.into_iter().enumerate() {
            let width = Residual::chip_width(&network.nodes[index]).min(pitch - 3.0);
            boxes[index] = Rect::around(
                point(x, TOP + rise * (row as f64 + 0.5)),
                width,
                (rise - 2.0).min(22.0),
            );
        }
    }
    network.draw(&mut scene, &boxes, vec![Rect::new(0.0, 0.0, size.width, 16.0)], |edge| {
        let (from, to) = network.topology.ends(edge);
        let climbs = levels[from as usize].checked_add(1) == Some(levels[to as usize]);
        climbs.then(|| if network.state.dead_ends.contains(&to) { "" } else { "usable" })
    });
    scene
}
