//! The drawing of a network, with a run's state laid over it.

use replicaflow::internal::{
    amount::{Amount, Total},
    flow_engine::Node,
    problems::network::{Added, Scenario, View},
};

use super::{
    edits::{Role, role},
    forms::{ARC, NODE},
    geometry::{Geometry, LINE, capacity},
    layout::ends,
};
use crate::scene::{Anchor, Curve, Key, Layer, PathData, Rect, Scene, point, text_width};

/// The hotspots of an arc's label, which open its numbers for editing.
pub const CAPACITY: &str = "capacity";
pub const COST: &str = "cost";

pub struct Drawing<'a> {
    pub scenario: &'a Scenario,
    pub geometry: &'a Geometry,
    /// The run and its step, if it is this scenario's.
    pub run: Option<(View<'a>, usize)>,
    pub selected: &'a [Key],
    pub is_residual: bool,
}

impl Drawing<'_> {
    pub fn scene(&self) -> Scene {
        let geometry = self.geometry;
        if geometry.centres.is_empty() {
            return Scene::remark(
                geometry.size,
                "Choose the Node tool, and click here to add one.",
            );
        }
        let mut scene = Scene::new(geometry.size);
        let mut blamed_arcs: Vec<usize> =
            self.run.map_or(Vec::new(), |(view, _)| match &view.state.culprit {
                Some(culprit) => culprit.arcs.iter().map(|&arc| arc as usize).collect(),
                None => view.cut_arcs(),
            });
        for (own, twin) in &geometry.twins {
            blamed_arcs.iter_mut().filter(|arc| *arc == twin).for_each(|arc| *arc = *own);
        }
        let widest =
            self.plain().arcs.iter().filter_map(|arc| arc.capacity).max().unwrap_or_default();
        for arc in (0..geometry.curves.len())
            .filter(|&arc| geometry.twins.iter().all(|&(_, twin)| twin != arc))
        {
            self.arc(&mut scene, arc, widest, blamed_arcs.contains(&arc));
        }
        for arc in 0..geometry.curves.len() {
            self.label(&mut scene, arc, blamed_arcs.contains(&arc));
        }
        (0..geometry.centres.len()).for_each(|node| self.node(&mut scene, node));
        if let Some((view, step)) = self.run {
            self.step(&mut scene, view, step);
        }
        scene
    }

    fn plain(&self) -> &Scenario {
        self.geometry.reduction.as_ref().map_or(self.scenario, |it| &it.plain)
    }

    /// The other direction of an undirected arc.
    fn twin(&self, arc: usize) -> Option<usize> {
        self.geometry.twins.iter().find(|&&(own, _)| own == arc).map(|&(_, twin)| twin)
    }

    /// Negative if it runs against an undirected arc.
    fn flow(&self, arc: usize) -> Amount {
        let along = |arc| self.run.map_or(Amount::ZERO, |(view, _)| view.flow(arc));
        less(along(arc), self.twin(arc).map_or(Amount::ZERO, along))
    }

    /// How much more it can carry, and how much can go the other way. `None` is any amount.
    fn rooms(&self, index: usize) -> [Option<Amount>; 2] {
        let (arc, flow) = (&self.plain().arcs[index], self.flow(index));
        let least = if self.twin(index).is_some() {
            arc.capacity.map(|it| less(Amount::ZERO, it))
        } else {
            Some(arc.lower)
        };
        [arc.capacity.map(|most| less(most, flow)), least.map(|least| less(flow, least))]
    }

    fn arc(&self, scene: &mut Scene, index: usize, widest: Amount, is_blamed: bool) {
        let (arc, curve, signed) =
            (&self.plain().arcs[index], self.geometry.curves[index], self.flow(index));
        let (flow, is_undirected) = (size(signed), self.twin(index).is_some());
        let tip = format!(
            "{} {} {}: {flow} of {}",
            arc.from,
            if is_undirected { "and" } else { "to" },
            arc.to,
            capacity(arc)
        );
        let glows = [
            (self.selected.contains(&(ARC, index)), "selected"),
            (self.run.is_some_and(|(view, _)| view.is_in_tree(index)), "in-tree"),
        ];
        if let Some((_, class)) = glows.into_iter().find(|glow| glow.0) {
            scene.path(("glow", index), curve, class).on(Layer::Ground);
        }
        (0..=12).for_each(|at| {
            scene.hotspot((ARC, index), Rect::around(curve.at(f64::from(at) / 12.0), 18.0, 18.0))
        });

        if self.is_residual {
            let [has_room, can_undo] = self.rooms(index).map(|room| room != Some(Amount::ZERO));
            let apart =
                curve.direction_at(0.5).normal() * if has_room && can_undo { 4.0 } else { 0.0 };
            for (name, is_there, curve) in
                [("room", has_room, curve), ("undo", can_undo, curve.reversed())]
            {
                if is_there {
                    let curve = Curve(
                        curve.0.map(|at| if name == "room" { at + apart } else { at - apart }),
                    );
                    scene.path((name, index), curve, &format!("arc {name}")).tip(&tip);
                    scene.arrowhead((name, !index), curve, 1.0, 10.0, name);
                }
            }
            return;
        }
        let share = (flow.millionths() as f64 / widest.millionths().max(1) as f64).min(1.0);
        let (class, width) = match (is_blamed, flow > Amount::ZERO) {
            (true, _) => ("blamed", 3.0 + 3.0 * share),
            (_, true) => ("flowing", 2.0 + 3.5 * share),
            _ => ("", 1.5),
        };
        let width = width * (self.geometry.radius / 18.0).min(1.0);
        let curve = if signed < Amount::ZERO { curve.reversed() } else { curve };
        if is_undirected && flow.is_zero() {
            scene.path((ARC, index), curve, &format!("arc {class}")).stroke(width).tip(tip);
            return;
        }
        let is_added = self
            .geometry
            .reduction
            .as_ref()
            .is_some_and(|it| !matches!(it.arc(index), None | Some(Added::Reverse(_))));
        let added = if is_added { " added" } else { "" };
        let head = 7.0 + 1.5 * width;
        let shaft =
            curve.split(1.0 - (0.7 * head / (curve.0[3] - curve.0[0]).length().max(60.0))).0;
        scene.path((ARC, index), shaft, &format!("arc {class}{added}")).stroke(width).tip(tip);
        scene.arrowhead(("head", index), curve, 1.0, head, class);
    }

    fn label(&self, scene: &mut Scene, index: usize, is_blamed: bool) {
        let Some(rect) = self.geometry.labels[index] else { return };
        let (arc, flow) = (&self.plain().arcs[index], size(self.flow(index)));
        let text = match () {
            _ if self.is_residual => {
                self.rooms(index).map(|room| room.map_or("∞".into(), |it| it.to_string())).join("|")
            }
            _ if arc.lower.is_zero() => format!("{flow}/{}", capacity(arc)),
            _ => format!("{flow}/{} ≥{}", capacity(arc), arc.lower),
        };
        let class = match () {
            _ if is_blamed => "blamed",
            _ if Some(flow) == arc.capacity => "strong",
            _ => "",
        };
        let plate = Rect::around(
            rect.centre(),
            rect.width.min(text_width(&text, 12.5) + 22.0),
            rect.height,
        );
        scene.rect(("plate", index), plate, 6.0, "plate");
        let line = |number: f64| Rect { y: rect.y + LINE * number, height: LINE, ..rect };
        scene.sized_text(
            (CAPACITY, index),
            line(0.0).centre(),
            12.5,
            text,
            &format!("halo {class}"),
        );
        scene.hotspot((CAPACITY, index), line(0.0).grown(2.0));
        if self.geometry.has_costs {
            let reduced = self.run.and_then(|(view, _)| view.reduced_cost(index));
            let text =
                format!("${}{}", arc.cost, reduced.map_or(String::new(), |it| format!(" ({it})")));
            let class = if reduced == Some(Total::ZERO) { "halo success" } else { "halo muted" };
            scene.text((COST, index), line(1.0).centre(), Anchor::Middle, text, class);
            scene.hotspot((COST, index), line(1.0));
        }
    }

    fn node(&self, scene: &mut Scene, index: usize) {
        let (node, centre, radius) =
            (&self.plain().nodes[index], self.geometry.centres[index], self.geometry.radius);
        let added = self.geometry.reduction.as_ref().and_then(|it| it.node(index));
        let (view, number, role) = (
            self.run.map(|(view, _)| view),
            index as Node,
            added.map_or_else(|| role(self.scenario, index), |_| Role::Plain),
        );
        let emphasis = view.map_or("", |view| match (&view.state.culprit, &view.state.cut) {
            (Some(culprit), _) if culprit.nodes.contains(&number) => "blamed",
            (_, Some(side)) if side.contains(&number) => "blamed",
            _ if view.acting_node() == Some(number) => "now",
            _ if view.gap().is_some_and(|(_, nodes)| nodes.contains(&number)) => "now",
            _ => "",
        });
        let rect = Rect::around(centre, 2.0 * radius, 2.0 * radius);
        if self.selected.contains(&(NODE, index)) {
            scene.rect(("glow", index), rect.grown(5.0), 99.0, "selected").on(Layer::Ground);
        }
        let kind = match (added, role) {
            (Some(_), _) => "added",
            (_, Role::Plain) => "",
            _ => "terminal",
        };
        scene.chip((NODE, index), rect, radius, &node.id, &format!("node {kind} {emphasis}"));
        scene.hotspot((NODE, index), rect.grown(3.0));
        if radius < 10.0 {
            return;
        }

        let caption = match role {
            _ if added == Some(Added::AllSources) => "all sources".into(),
            _ if added == Some(Added::AllSinks) => "all sinks".into(),
            Role::Source | Role::OneOfTheSources => "source".into(),
            Role::Sink | Role::OneOfTheSinks => "sink".into(),
            Role::Plain if node.supply.is_zero() => String::new(),
            Role::Plain => {
                let size = |amount: String| amount.trim_start_matches('-').to_owned();
                let all = size(node.supply.to_string());
                let left = view
                    .map(|view| size(view.unmet(number).to_string()))
                    .filter(|left| *left != all);
                let verb = if node.supply > Amount::ZERO { "has" } else { "needs" };
                left.map_or(format!("{verb} {all}"), |left| format!("{verb} {left} of {all}"))
            }
        };
        if !caption.is_empty() {
            scene.text(
                ("caption", index),
                centre + point(0.0, radius + 9.0),
                Anchor::Middle,
                caption,
                "muted halo",
            );
        }
        let Some(view) = view else { return };
        let note = (view.height(number).map(|height| format!("h {height}")))
            .or_else(|| view.level(number).map(|level| format!("level {level}")))
            .or_else(|| view.price(number).map(|price| format!("${price}")));
        if let Some(note) = note {
            let distance = view.distances().into_iter().find(|&(node, _)| node == number);
            let note = distance.map_or(note.clone(), |(_, distance)| format!("{note} +{distance}"));
            scene.badge(("note", index), self.geometry.notes[index], &note, "note");
        }
        if view.excess(number) != Total::ZERO {
            let text = format!("+{}", view.excess(number));
            scene.badge(
                ("excess", index),
                centre
                    + point(
                        radius - 5.0 + Scene::badge_rect(centre, &text).width / 2.0,
                        radius * 0.7 - 2.0,
                    ),
                &text,
                "excess",
            );
        }
    }

    /// The search so far, and what this step moves.
    fn step(&self, scene: &mut Scene, view: View, step: usize) {
        let geometry = self.geometry;
        let edges = view.edges();
        let trail =
            if view.sent().is_none() { [view.trail(), edges.clone()].concat() } else { Vec::new() };
        for (name, edges) in [("searched", view.search_tree()), ("trail", trail)] {
            for (index, edge) in edges.into_iter().enumerate() {
                let back = if edge.is_backward() { "back" } else { "" };
                scene
                    .path((name, index), geometry.edge(edge), &format!("{name} {back}"))
                    .on(Layer::Highlights);
                if name == "trail" {
                    scene
                        .arrowhead(("trail-head", index), geometry.edge(edge), 1.0, 13.0, "now")
                        .on(Layer::Highlights);
                }
            }
        }
        if let Some(edge) = view.entering_edge() {
            scene.path(("entering", 0), geometry.edge(edge), "entering").on(Layer::Ground);
        }
        if view.sent().is_some() {
            scene.motion_to_ends(
                step,
                edges.iter().map(|&edge| (geometry.edge(edge), edge.is_backward())),
            );
        }
        if let Some(side) = &view.state.cut {
            self.shade_side(scene, side);
        }
    }

    /// A soft region behind the source's side of the cut.
    fn shade_side(&self, scene: &mut Scene, side: &[Node]) {
        let is_inside = |node: usize| side.contains(&(node as Node));
        let mut region = PathData::default();
        side.iter().for_each(|&node| region.add_line([self.geometry.centres[node as usize]; 2]));
        for (curve, ends) in self.geometry.curves.iter().zip(ends(self.plain())) {
            if ends.is_some_and(|(tail, head)| is_inside(tail) && is_inside(head)) {
                region.add_curve(*curve);
            }
        }
        scene
            .path(("side", 0), region, "region")
            .stroke(self.geometry.radius * 3.4)
            .on(Layer::Ground);
    }
}

fn less(a: Amount, b: Amount) -> Amount {
    Amount::from_millionths(a.millionths().saturating_sub(b.millionths()))
}

fn size(amount: Amount) -> Amount {
    amount.max(less(Amount::ZERO, amount))
}
