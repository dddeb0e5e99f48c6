//! Push-relabel from the side: nodes rise when they are relabelled, and excess runs downhill.

use replicaflow::internal::flow_engine::{
    Edge, FlowEvent, FlowState, Node, Topology, cut_off_height,
};

use super::Columns;
use crate::scene::{Anchor, Curve, Layer, PathData, Rect, Scene, Size, point};

const LEAST_COLUMN_WIDTH: f64 = 7.0;
const AXIS_WIDTH: f64 = 26.0;

/// How a lab shows one of its nodes.
pub struct NodeLook {
    pub label: String,
    pub class: String,
    /// The node's excess, as text.
    pub excess: String,
}

/// `order` lists the nodes to show from left to right. Too many become a histogram.
pub fn heights(
    size: Size,
    (topology, state): (&Topology, &FlowState),
    (step, event): (usize, Option<&FlowEvent>),
    order: &[Node],
    look: impl Fn(Node) -> NodeLook,
) -> Scene {
    let scale =
        Levels::new(order.iter().map(|&node| state.height[node as usize]), topology.node_count);
    let pitch = (size.width - AXIS_WIDTH) / order.len().max(1) as f64;
    if pitch < LEAST_COLUMN_WIDTH {
        return histogram(size, &scale, state, order);
    }

    let mut scene = Scene::new(size);
    let rise = (size.height - 38.0) / scale.top() as f64;
    let y = |height| size.height - 13.0 - rise * scale.level_of(height) as f64;
    draw_axis(&mut scene, &scale, rise, y);

    let mut boxes = vec![None; topology.node_count];
    for (column, &node) in order.iter().enumerate() {
        let centre =
            point(AXIS_WIDTH + pitch * (column as f64 + 0.5), y(state.height[node as usize]));
        boxes[node as usize] = Some(Rect::around(centre, (pitch - 2.0).min(44.0), 20.0));
    }
    let acting = event.and_then(|event| event.actor(topology));
    for (node, rect) in (0..).zip(&boxes).filter_map(|(node, rect)| Some((node, (*rect)?))) {
        let NodeLook { label, class, excess } = look(node);
        let (key, class) = (
            ("node", node as usize),
            format!("{class} {}", if acting == Some(node) { "now" } else { "" }),
        );
        let stalk = Rect::new(rect.centre().x - 0.5, rect.centre().y, 1.0, y(0) - rect.centre().y);
        scene.rect(("stalk", node as usize), stalk, 0.0, "stalk").on(Layer::Ground);
        scene.chip(key, rect, 7.0, &label, &class);
        if state.excess[node as usize] > 0 && node != topology.source && node != topology.sink {
            let (key, above) = (("excess", node as usize), rect.centre() - point(0.0, 17.0));
            if Scene::badge_rect(above, &excess).width <= pitch + 1.0 {
                scene.badge(key, above, &excess, "excess");
            } else {
                let side = pitch.min(11.0);
                scene.rect(key, Rect::around(above, side, side), 6.0, "badge excess").tip(excess);
            }
        }
    }

    let slope = |edge: Edge| {
        let (from, to) = topology.ends(edge);
        let (from, to) = (boxes[from as usize]?.centre(), boxes[to as usize]?.centre());
        // It hops over the nodes that stand level with the sender, and lands on the receiver's excess.
        let (from, to, crest) =
            (from - point(0.0, 10.0), to - point(0.0, 24.0), from.y.min(to.y - 14.0) - 38.0);
        Some(Curve([
            from,
            point(from.towards(to, 0.25).x, crest),
            point(from.towards(to, 0.9).x, crest),
            to,
        ]))
    };
    match event {
        Some(&FlowEvent::Push { edge, .. }) => {
            scene.motion_to_ends(step, slope(edge).map(|curve| (curve, false)).into_iter())
        }
        Some(&FlowEvent::Relabel { node, from, to, .. }) => {
            if let Some(rect) = boxes[node as usize] {
                let was = Rect { y: y(from) - rect.height / 2.0, ..rect };
                scene.rect(("was", step), was, 7.0, "was").on(Layer::Lines);
            }
            // The ways down that the lift has opened.
            let edges =
                (0..topology.arcs.len()).flat_map(|arc| [Edge::forward(arc), Edge::backward(arc)]);
            let opened = edges.filter(|&edge| {
                let (tail, head) = topology.ends(edge);
                tail == node && state.room(edge) > 0 && state.height[head as usize] < to
            });
            for (index, curve) in opened.filter_map(slope).enumerate() {
                scene.path(("opened", index), curve, "opened");
            }
        }
        Some(&FlowEvent::Gap { height, .. }) => {
            let band = Rect::new(AXIS_WIDTH, y(height) - 8.0, size.width - AXIS_WIDTH, 16.0);
            scene.rect(("gap", step), band, 4.0, "pending").on(Layer::Ground);
            scene.text(
                ("gap", 0),
                band.left_middle() + point(4.0, 0.0),
                Anchor::Start,
                "gap",
                "now",
            );
        }
        _ => {}
    }
    scene
}

/// Heights come in two bands, from the sink's and from the source's. The stretch between is left out.
struct Levels {
    low_top: u32,
    source: u32,
    high_top: u32,
    cut_off: Option<u32>,
}

impl Levels {
    fn new(heights: impl Iterator<Item = u32> + Clone, node_count: usize) -> Self {
        let (source, cut_off) = (node_count as u32, cut_off_height(node_count));
        let top_below = |limit| heights.clone().filter(|&height| height < limit).max().unwrap_or(0);
        Self {
            low_top: top_below(source).max(3).min(source.saturating_sub(1)),
            source,
            high_top: top_below(cut_off).max(source + 1),
            cut_off: heights.clone().any(|height| height >= cut_off).then_some(cut_off),
        }
    }

    fn has_gap(&self) -> bool {
        self.low_top + 1 < self.source
    }

    fn level_of(&self, height: u32) -> u32 {
        match height.checked_sub(self.source) {
            None => height.min(self.low_top + 1),
            Some(above) => {
                self.low_top
                    + 1
                    + u32::from(self.has_gap())
                    + above.min(self.high_top + 1 - self.source)
            }
        }
    }

    fn top(&self) -> u32 {
        self.level_of(self.cut_off.unwrap_or(self.high_top))
    }

    fn heights(&self) -> impl Iterator<Item = u32> {
        (0..=self.low_top).chain(self.source..=self.high_top).chain(self.cut_off)
    }
}

fn draw_axis(scene: &mut Scene, scale: &Levels, rise: f64, y: impl Fn(u32) -> f64) {
    let width = scene.size.width;
    let mut last_label_y = f64::INFINITY;
    for height in scale.heights() {
        let hides_source = height < scale.source && y(height) - y(scale.source) < 12.0;
        if height != scale.source && (last_label_y - y(height) < 12.0 || hides_source) {
            continue;
        }
        last_label_y = y(height);
        let key = ("level", height as usize);
        let label = if Some(height) == scale.cut_off { "∞".into() } else { height.to_string() };
        scene.text(key, point(AXIS_WIDTH - 5.0, y(height)), Anchor::End, label, "muted");
        let line = Rect::new(AXIS_WIDTH, y(height) - 0.5, width - AXIS_WIDTH, 1.0);
        scene.rect(key, line, 0.0, "level").on(Layer::Ground);
    }
    if scale.has_gap() {
        let middle = y(scale.source) + rise;
        let teeth = (0..=(width / 8.0) as usize)
            .map(|it| point(it as f64 * 8.0, middle + [-2.0, 2.0][it % 2]));
        scene
            .path(("break", 0), PathData::through(teeth), "guide")
            .on(Layer::Ground)
            .tip("Heights left out");
    }
}

fn histogram(size: Size, scale: &Levels, state: &FlowState, nodes: &[Node]) -> Scene {
    let mut counts = vec![(0_usize, false); scale.top() as usize + 1];
    for &node in nodes {
        let (height, excess) = (state.height[node as usize], state.excess[node as usize]);
        let level = &mut counts[scale.level_of(height) as usize];
        *level = (level.0 + 1, level.1 || (excess > 0 && height > 0));
    }
    let bars = counts
        .into_iter()
        .map(|(count, has_excess)| (count, if has_excess { "now" } else { "flowing" }));
    let captions = ["the sink's height", "red: some hold excess", "above the source"];
    Columns::of_counts(bars, "node", captions.map(String::from)).draw(size)
}
