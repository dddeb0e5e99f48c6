//! Push-relabel from the side: the network by height. Excess runs down the arrows that slope
//! downhill, and a relabel tips a new one over.

use replicaflow::internal::flow_engine::{Edge, FlowEvent, cut_off_height};

use super::Residual;
use crate::{
    order::OrderBy,
    scene::{Anchor, Layer, PathData, Rect, Scene, Size, point},
};

const AXIS_WIDTH: f64 = 34.0;
/// Up to so many unused heights between two in use are drawn. More become a break in the axis.
const MOST_EMPTY_ROWS: u32 = 2;

pub fn heights(network: &Residual, size: Size) -> Scene {
    let (mut scene, state) = (Scene::new(size), network.state);
    let rows = rows(network);
    let rise = ((size.height - 38.0) / (rows.len() - 1) as f64).min(70.0);
    let y = |height: u32| {
        size.height - 13.0 - rise * rows.iter().position(|&it| it == height).unwrap_or(0) as f64
    };
    draw_axis(&mut scene, &rows, rise, network.topology.node_count);

    let mut boxes = vec![Rect::default(); network.nodes.len()];
    for &height in &rows {
        let mut row: Vec<usize> = (0..boxes.len())
            .filter(|&it| state.height[network.nodes[it].node as usize] == height)
            .collect();
        row.order_by(|&it| network.nodes[it].share);
        let wishes: Vec<_> = row
            .iter()
            .map(|&it| (network.nodes[it].share, Residual::chip_width(&network.nodes[it]) + 3.0))
            .collect();
        for (index, (left, width)) in
            row.into_iter().zip(spread(&wishes, size.width - AXIS_WIDTH - 2.0))
        {
            boxes[index] = Rect::around(
                point(AXIS_WIDTH + left + width / 2.0, y(height)),
                width - 3.0,
                (rise - 1.0).clamp(4.0, 20.0),
            );
        }
    }
    let (mut lifted, mut taken) = (Vec::new(), Vec::new());
    for event in network.moves() {
        match *event {
            FlowEvent::Relabel { node, from, .. } => {
                let rect = network.nodes.iter().position(|it| it.node == node).map(|it| boxes[it]);
                let was = rect.map(|rect| {
                    Rect::around(point(rect.centre().x, y(from)), rect.width, rect.height)
                });
                was.inspect(|&was| {
                    _ = scene
                        .rect(("was", network.step << 4 | lifted.len()), was, 10.0, "was")
                        .on(Layer::Lines)
                });
                lifted.push(node);
            }
            FlowEvent::Gap { height, .. } => {
                let band = Rect::new(AXIS_WIDTH, y(height) - 8.0, size.width - AXIS_WIDTH, 16.0);
                scene.rect(("gap", network.step), band, 4.0, "pending").on(Layer::Ground);
                scene.text(
                    ("gap", 0),
                    band.left_middle() + point(4.0, 0.0),
                    Anchor::Start,
                    "gap",
                    "now",
                );
                taken.push(Rect { width: 30.0, ..band });
            }
            _ => {}
        }
    }
    network.draw(&mut scene, &boxes, taken, |edge: Edge| {
        let (from, to) = network.topology.ends(edge);
        let is_downhill = state.height[from as usize] > state.height[to as usize];
        let class = match (is_downhill, lifted.contains(&from)) {
            (false, _) => "",
            (_, true) => "opened",
            _ => "usable",
        };
        // Nothing is ever pushed out of the sink.
        (from != network.topology.sink).then_some(class)
    });
    scene
}

/// From the bottom, each row's height. There are at least three.
fn rows(network: &Residual) -> Vec<u32> {
    let before = network.moves().iter().filter_map(|event| match *event {
        FlowEvent::Relabel { from: height, .. } | FlowEvent::Gap { height, .. } => Some(height),
        _ => None,
    });
    let mut used: Vec<u32> = network
        .nodes
        .iter()
        .map(|it| network.state.height[it.node as usize])
        .chain(before)
        .collect();
    let lowest = used.iter().copied().min().unwrap_or(0);
    used.extend([lowest, lowest + 2]);
    used.order_by(|&height| height.into());
    used.dedup();
    let above = used.windows(2).flat_map(|pair| if pair[1] - pair[0] > MOST_EMPTY_ROWS + 1 { pair[1] } else { pair[0] + 1 }..=pair[1]);
    [lowest].into_iter().chain(above).collect()
}

/// Each box's left and width, given in order each one's share of the way along `room` and the width
/// that it would like. They move aside for each other, and shrink if they must.
fn spread(wishes: &[(f64, f64)], room: f64) -> Vec<(f64, f64)> {
    let mut rest: f64 = wishes.iter().map(|&(_, width)| width).sum();
    let (scale, mut free) = ((room / rest).min(1.0), 0.0_f64);
    let place = |&(share, width): &(f64, f64)| {
        let left = (share * (room - width)).min(room - rest * scale).max(free);
        (rest, free) = (rest - width, left + width * scale);
        (left, width * scale)
    };
    wishes.iter().map(place).collect()
}

fn draw_axis(scene: &mut Scene, rows: &[u32], rise: f64, node_count: usize) {
    let Size { width, height: bottom } = scene.size;
    for (index, &height) in rows.iter().enumerate() {
        let y = bottom - 13.0 - rise * index as f64;
        if index > 0 && rows[index - 1] + 1 < height {
            let teeth =
                (0..5).map(|it| point(7.0 + it as f64 * 5.0, y + rise / 2.0 + [-2.0, 2.0][it % 2]));
            scene.path(("break", index), PathData::through(teeth), "axis");
        }
        let key = ("level", height as usize);
        scene
            .rect(key, Rect::new(AXIS_WIDTH, y - 0.5, width - AXIS_WIDTH, 1.0), 0.0, "level")
            .on(Layer::Ground);
        if index.is_multiple_of((11.0 / rise).ceil() as usize) {
            let label = if height == cut_off_height(node_count) {
                "∞".into()
            } else {
                height.to_string()
            };
            let size = (30.0 / (0.65 * label.chars().count() as f64)).min(11.5);
            scene.sized_text(key, point(AXIS_WIDTH / 2.0, y), size, label, "muted");
        }
    }
}
