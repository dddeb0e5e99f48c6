//! Some of a network's nodes with the residual arcs between them, wherever a chart has put them.

use replicaflow::internal::flow_engine::{Edge, FlowEvent, FlowState, Node, Topology};

use crate::{
    order::OrderBy,
    scene::{Curve, Key, Layer, Leg, Rect, Scene, point, text_width},
};

/// With more arrows, only those that the method may use have numbers.
const MOST_ARROWS_ALL_NUMBERED: usize = 22;

/// How a lab shows one of its nodes.
pub struct NodeLook {
    pub node: Node,
    pub thing: Option<Key>,
    pub label: String,
    pub class: String,
    /// Where it belongs, from 0 to 1, along the axis that the chart leaves free.
    pub share: f64,
}

pub struct Residual<'a> {
    pub topology: &'a Topology,
    pub state: &'a FlowState,
    pub step: usize,
    pub event: Option<&'a FlowEvent>,
    pub nodes: Vec<NodeLook>,
    /// An amount of flow as text.
    pub amount: &'a dyn Fn(i64) -> String,
    /// An edge's room as text. It is empty where that would say nothing.
    pub room: &'a dyn Fn(Edge) -> String,
}

impl Residual<'_> {
    pub(super) fn chip_width(look: &NodeLook) -> f64 {
        (text_width(&look.label, 12.5) + 10.0).clamp(26.0, 110.0)
    }

    pub(super) fn moves(&self) -> &[FlowEvent] {
        self.event.map_or(&[], FlowEvent::moves)
    }

    /// `boxes` are in the order of the nodes. `class` gives each edge with room a class, or none to
    /// leave it out; those that it calls "usable" or "opened" stand out.
    pub(super) fn draw(
        &self,
        scene: &mut Scene,
        boxes: &[Rect],
        mut taken: Vec<Rect>,
        class: impl Fn(Edge) -> Option<&'static str>,
    ) {
        let mut box_of = vec![None; self.topology.node_count];
        for (look, &rect) in self.nodes.iter().zip(boxes) {
            box_of[look.node as usize] = Some(rect);
        }
        taken.extend(boxes);
        self.nodes
            .iter()
            .zip(boxes)
            .for_each(|(look, &rect)| self.node(scene, look, rect, &mut taken));
        let foot = scene.size.height;
        let curve = |edge: Edge| {
            let (from, to) = self.topology.ends(edge);
            let (from, to) =
                box_of[from as usize].zip(box_of[to as usize]).filter(|_| from != to)?;
            let (way, length) =
                (to.centre() - from.centre(), (to.centre() - from.centre()).length());
            // A level arrow bows clear of the nodes between its ends. Any other only leaves room for its reverse.
            let bend = if way.y.abs() < 1.0 && length > 110.0 {
                // At the picture's foot, both ways bow upward.
                let dips = Curve::bowed(from.centre(), to.centre(), 34.0).at(0.5).y > foot;
                if dips { -28.0 } else { 17.0 }
            } else {
                ((length - 30.0) * 0.08).clamp(0.0, 5.0)
            };
            let middle = Curve::bowed(from.centre(), to.centre(), 2.0 * bend).at(0.5);
            Some(Curve::bowed(
                from.grown(1.0).rim_towards(middle),
                to.grown(2.0).rim_towards(middle),
                bend,
            ))
        };
        let open = self
            .topology
            .edges()
            .filter_map(|edge| Some((edge, curve(edge)?)))
            .filter(|&(edge, _)| self.state.room(edge) > 0);
        let mut arrows: Vec<_> =
            open.filter_map(|(edge, curve)| Some((edge, curve, class(edge)?))).take(400).collect();
        arrows.order_by(|&(.., class)| class.is_empty().into());
        for &(edge, curve, class) in &arrows {
            let key = ("residual", 2 * edge.arc() + usize::from(edge.is_backward()));
            if class.is_empty() && arrows.len() > MOST_ARROWS_ALL_NUMBERED {
                scene.path(key, curve, "arc gliding faint").on(Layer::Ground);
                continue;
            }
            scene.arrow(key, curve, &format!("gliding {class}"));
            let text = (self.room)(edge);
            let spots = [0.5, 0.35, 0.65, 0.22, 0.78]
                .map(|share| Rect::around(curve.at(share), text_width(&text, 11.0) + 4.0, 12.0));
            let is_free = |rect: &Rect| {
                scene.bounds().contains(rect.right_middle())
                    && !taken.iter().any(|it| it.overlaps(*rect))
            };
            if let Some(rect) = spots.into_iter().find(is_free).filter(|_| !text.is_empty()) {
                scene.sized_text(
                    key,
                    rect.centre(),
                    11.0,
                    text,
                    &format!("halo {}", if class.is_empty() { "muted" } else { class }),
                );
                taken.push(rect);
            }
        }
        for (index, curve) in self.state.trail.iter().filter_map(|&edge| curve(edge)).enumerate() {
            scene.path(("trail", index), curve, "trail").on(Layer::Highlights);
        }
        for event in self.moves() {
            if let FlowEvent::Push { amount, .. } | FlowEvent::Augment { amount, .. } = *event {
                let legs: Vec<Leg> =
                    event.edges().into_iter().filter_map(curve).map(Leg::from).collect();
                scene.motion(self.step, &legs, 1.0, &(self.amount)(amount));
            }
        }
    }

    fn node(&self, scene: &mut Scene, look: &NodeLook, rect: Rect, taken: &mut Vec<Rect>) {
        let (index, topology) = (look.node as usize, self.topology);
        let is_acting = self.moves().iter().any(|it| it.actor(topology) == Some(look.node));
        scene.chip(
            ("node", index),
            rect,
            10.0,
            &look.label,
            &format!("{} {}", look.class, if is_acting { "now" } else { "" }),
        );
        look.thing.inspect(|&key| scene.locate(key, rect));
        if self.state.excess[index] <= 0 || [topology.source, topology.sink].contains(&look.node) {
            return;
        }
        let (text, at) = (
            format!("+{}", (self.amount)(self.state.excess[index])),
            point(rect.centre().x, rect.y - 7.0),
        );
        let badge = Scene::badge_rect(at, &text);
        let is_free = !taken.iter().any(|it| *it != rect && it.overlaps(badge.grown(-3.0)));
        if badge.width <= rect.width + 3.0 && is_free {
            let badge = scene.badge(("excess", index), at, &text, "excess");
            taken.push(badge);
        } else {
            scene
                .rect(
                    ("excess", index),
                    Rect::around(point(at.x, rect.y), 9.0, 9.0),
                    5.0,
                    "badge excess",
                )
                .on(Layer::Top);
        }
    }
}
