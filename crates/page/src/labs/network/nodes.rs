//! A network's nodes: in full with their captions and badges, or as cells where they are crowded.

use replicaflow::internal::{
    amount::{Amount, Total},
    flow_engine::Node,
    problems::network::{Added, View},
};

use super::{
    edits::{Role, role},
    forms::NODE,
    geometry::Seat,
    picture::Drawing,
    routing::Body,
};
use crate::scene::{Layer, Point, Rect, Scene, point, text_width};

const LEAST_SHORTENED_NAME: f64 = 34.0;

impl Drawing<'_> {
    pub(super) fn nodes(&self, scene: &mut Scene) {
        let (geometry, view) = (self.geometry, self.view());
        let emphases = view.map_or_else(
            || vec![""; geometry.centres.len()],
            |view| emphases(view, geometry.centres.len()),
        );
        for (index, centre) in geometry.centres.iter().enumerate() {
            match (*centre, geometry.bodies.get(&index)) {
                (_, Some(&seat)) => self.node(scene, index, seat, emphases[index]),
                (Some(centre), None) if !self.layout.terminals.contains(&index) => {
                    self.cell(scene, index, centre, emphases[index])
                }
                _ => {}
            }
        }
        // However small the others are, these can be found.
        for &index in self.layout.terminals.iter().filter(|it| !geometry.bodies.contains_key(it)) {
            if let Some(centre) = geometry.centres[index] {
                let id = &self.plain().nodes[index].id;
                let (width, height) = ((text_width(id, 10.0) + 8.0).clamp(17.0, 46.0), 17.0);
                scene.thing(
                    (NODE, index),
                    Rect::around(centre, width, height),
                    9.0,
                    id,
                    ["terminal", "", emphases[index]],
                );
            }
        }
    }

    /// The box of a node that is not drawn in full, and whether it holds the name.
    pub(super) fn cell_box(&self, index: usize, centre: Point) -> (Rect, bool) {
        let (room, id) = (self.geometry.cell, &self.plain().nodes[index].id);
        let named = (room.height >= 14.0)
            .then(|| text_width(id, if room.height > 34.0 { 12.0 } else { 10.0 }) + 6.0)
            .and_then(|width| match width < room.width {
                true => Some(width),
                false => {
                    Some(room.width * 0.7).filter(|&shortened| shortened >= LEAST_SHORTENED_NAME)
                }
            });
        let side = (room.height.min(room.width) * 0.45).clamp(1.2, 9.0);
        let (width, height) = named.map_or((side, side), |width| {
            (width.max(16.0), (room.height - 2.0).min(16.0).max(room.height.min(50.0) * 0.42))
        });
        (Rect::around(centre, width, height), named.is_some())
    }

    fn cell(&self, scene: &mut Scene, index: usize, centre: Point, emphasis: &'static str) {
        let ((rect, is_named), id) = (self.cell_box(index, centre), &self.plain().nodes[index].id);
        let has_excess = self.view().is_some_and(|view| view.is_active(index as Node));
        scene.thing(
            (NODE, index),
            rect,
            8.0,
            id,
            [if has_excess { "pending" } else { "junction" }, "", emphasis],
        );
        if self.selected.len() > 1 && is_named && self.selected.contains(&(NODE, index)) {
            scene.rect(("glow", index), rect.grown(4.0), 99.0, "selected").on(Layer::Ground);
        }
    }

    fn node(&self, scene: &mut Scene, index: usize, seat: Seat, emphasis: &str) {
        let Seat { body, note: note_at, caption: caption_at } = seat;
        let (id, Body { centre, radius, .. }) = (&self.plain().nodes[index].id, body);
        let added = self.layout.reduction.as_ref().and_then(|it| it.node(index));
        let role = added.map_or_else(|| role(self.scenario, index), |_| Role::Plain);
        let rect = body.rect();
        scene.locate((NODE, index), rect);
        if self.selected.len() > 1 && self.selected.contains(&(NODE, index)) {
            scene.rect(("glow", index), rect.grown(5.0), 99.0, "selected").on(Layer::Ground);
        }
        let kind = match (added, role) {
            (Some(_), _) => "added",
            (_, Role::Plain) => "",
            _ => "terminal",
        };
        let label =
            if scene.holds(rect.grown(-4.0)) { self.label_in(rect, id) } else { String::new() };
        scene.chip((NODE, index), rect, radius, &label, &format!("node {kind} {emphasis}"));
        scene.hotspot((NODE, index), rect.grown(3.0));
        let caption = self.caption(index, added, role);
        if let Some((at, anchor)) = caption_at.filter(|_| !caption.is_empty())
            && scene.holds(anchor.rect(at, text_width(&caption, 11.0), 8.0))
        {
            scene.text(("caption", index), at, anchor, caption, "muted halo");
        }
        let (Some(view), number) = (self.view(), index as Node) else { return };
        let note = (view.height(number).map(|height| format!("h {height}")))
            .or_else(|| view.level(number).map(|level| format!("level {level}")))
            .or_else(|| view.tree_of(number).map(|tree| <&str>::from(tree).into()))
            .or_else(|| view.price(number).map(|price| format!("${price}")));
        let distance = view.distances().into_iter().find(|&(node, _)| node == number);
        let note = note.map(|note| {
            distance.map_or(note.clone(), |(_, distance)| format!("{note} +{distance}"))
        });
        let unmet = view.unmet(number);
        let excess = match view.is_active(number) {
            true => Some(format!("+{}", view.excess(number))),
            false => (view.epsilon().is_some() && unmet != Total::ZERO).then(|| unmet.to_string()),
        };
        let beside = |text: &str| {
            centre
                + point(
                    rect.width / 2.0 - 5.0 + Scene::badge_rect(centre, text).width / 2.0,
                    radius * 0.7 - 2.0,
                )
        };
        for (name, text, at) in [
            note.map(|text| ("note", text, note_at)),
            excess.map(|text| ("excess", text.clone(), beside(&text))),
        ]
        .into_iter()
        .flatten()
        {
            if scene.holds(Scene::badge_rect(at, &text).grown(-3.0)) {
                scene.badge((name, index), at, &text, name);
            }
        }
    }

    /// A chip keeps a long name's last word, but the first tells more if no other node has it.
    pub(super) fn label_in(&self, rect: Rect, id: &str) -> String {
        let is_cut = text_width(id, 9.5) + 3.0 > rect.width && !id.contains(char::is_numeric);
        let is_own = |first: &&str| {
            let start = first.get(..4).unwrap_or(first);
            let ids = self.geometry.bodies.keys().map(|&it| &self.plain().nodes[it].id);
            ids.filter(|it| it.starts_with(start)).count() == 1
        };
        let first = id.split_once([' ', '_', '-']).map(|it| it.0).filter(|_| is_cut).filter(is_own);
        first.map_or(id.into(), |it| format!("{it}…"))
    }

    fn caption(&self, index: usize, added: Option<Added>, role: Role) -> String {
        let (node, view, number) = (&self.plain().nodes[index], self.view(), index as Node);
        match role {
            _ if added == Some(Added::AllSources) => "all sources".into(),
            _ if added == Some(Added::AllSinks) => "all sinks".into(),
            Role::Source | Role::OneOfTheSources => "source".into(),
            Role::Sink | Role::OneOfTheSinks => "sink".into(),
            Role::Plain if node.supply.is_zero() => String::new(),
            Role::Plain => {
                let size = |amount: String| amount.trim_start_matches('-').to_owned();
                let all = size(node.supply.to_string());
                // Cost scaling overshoots, and badges show by how much.
                let left = view
                    .filter(|view| view.epsilon().is_none())
                    .map(|view| size(view.unmet(number).to_string()))
                    .filter(|left| *left != all);
                let verb = if node.supply > Amount::ZERO { "has" } else { "needs" };
                match left {
                    None => format!("{verb} {all}"),
                    Some(none) if none == "0" => {
                        format!("{} {all}", if node.supply > Amount::ZERO { "sent" } else { "got" })
                    }
                    Some(left) => format!("{verb} {left} of {all}"),
                }
            }
        }
    }
}

/// By node, the class that shows its part in the step.
fn emphases(view: View, count: usize) -> Vec<&'static str> {
    let mut emphases = vec![""; view.problem.topology.node_count.max(count)];
    let acting = view
        .flow_event()
        .into_iter()
        .flat_map(|it| it.moves())
        .filter(|_| view.acting_node().is_some());
    let acting = acting.filter_map(|it| it.actor(&view.problem.topology));
    acting
        .chain(view.gap().into_iter().flat_map(|(_, nodes)| nodes))
        .for_each(|node| emphases[node as usize] = "now");
    let culprits = view.state.culprit.iter().flat_map(|culprit| &culprit.nodes);
    // A large side of a cut is left plain: the arcs across it tell more.
    let side = view.state.cut.iter().filter(|side| side.len() <= 24.max(count / 2)).flatten();
    culprits.chain(side).for_each(|&node| emphases[node as usize] = "blamed");
    emphases
}
