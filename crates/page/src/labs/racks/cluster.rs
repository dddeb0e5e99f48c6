//! The tree of racks with its nodes, the requests above it, and their copies.

use replicaflow::internal::{
    amount::Amount,
    problems::racks::{Failure, Fit, Problem, Source},
    trace::Frame,
};

use super::forms::{NODE, RACK, REQUEST};
use crate::{
    charts::tidy,
    scene::{Anchor, Curve, Key, Layer, Point, Rect, Scene, Size, colour, fitted, point},
};

const REQUESTS_HEIGHT: f64 = 68.0;
const LEAST_LINK: f64 = 23.0;

pub struct Cluster<'a> {
    problem: &'a Problem,
    frame: &'a Frame<Problem>,
    size: Size,
    racks: Vec<Rect>,
    nodes: Vec<Rect>,
    /// The side of a copy.
    side: f64,
}

fn plain(time: i64) -> String {
    Amount::from_millionths(time).to_string()
}

impl<'a> Cluster<'a> {
    pub fn new(problem: &'a Problem, frame: &'a Frame<Problem>, room: Size) -> Self {
        let depth = |rack: u32| {
            std::iter::successors(Some(rack), |&rack| problem.tree.parent(rack)).count() - 1
        };
        let mut order: Vec<u32> = (0..problem.rack_ids.len() as u32).collect();
        order.sort_by_key(|&rack| depth(rack));
        let members = |rack: u32| {
            (0..problem.nodes.len()).filter(move |&node| problem.nodes[node].rack == rack)
        };
        let slots = |rack: u32| members(rack).count().max(1) as f64;
        let parents: Vec<_> = order
            .iter()
            .map(|&it| order.iter().position(|&other| Some(other) == problem.tree.parent(it)))
            .collect();
        let (middles, whole) = tidy(&parents, |index| slots(order[index]) + 0.3);
        let unit = (room.width / whole.max(1.0)).min(92.0);

        let levels = order.last().map_or(1, |&rack| depth(rack) + 1) as f64;
        let rack_height = ((room.height - REQUESTS_HEIGHT + LEAST_LINK - 4.0) / levels
            - LEAST_LINK)
            .clamp(74.0, 92.0);
        let pitch = ((room.height - REQUESTS_HEIGHT + LEAST_LINK - 4.0) / levels)
            .clamp(rack_height + LEAST_LINK, 170.0);
        let size = Size {
            height: room.height.max(REQUESTS_HEIGHT + pitch * (levels - 1.0) + rack_height + 4.0),
            ..room
        };
        let (mut racks, mut nodes) =
            (vec![Rect::default(); order.len()], vec![Rect::default(); problem.nodes.len()]);
        for (&rack, middle) in order.iter().zip(middles) {
            let centre = point(
                size.width / 2.0 + (middle - whole / 2.0) * unit,
                REQUESTS_HEIGHT + pitch * depth(rack) as f64 + rack_height / 2.0,
            );
            let rect = Rect::around(centre, (slots(rack) + 0.14) * unit, rack_height);
            for (slot, node) in members(rack).enumerate() {
                nodes[node] = Rect::new(
                    rect.x + (slot as f64 + 0.11) * unit,
                    rect.y + 19.0,
                    unit * 0.92,
                    rack_height - 22.0,
                );
            }
            racks[rack as usize] = rect;
        }
        Self {
            problem,
            frame,
            size,
            racks,
            nodes,
            side: (unit * 0.92 / 3.0 - 2.5).clamp(5.0, rack_height - 57.0).min(22.0),
        }
    }

    fn request_rect(&self, request: usize) -> Rect {
        let count = self.problem.requests.len() as f64;
        let pitch = (self.size.width / count).min(130.0);
        Rect::around(
            point(self.size.width / 2.0 + pitch * (request as f64 + 0.5 - count / 2.0), 15.0),
            (pitch - 6.0).min(46.0),
            22.0,
        )
    }

    /// Slots close up if a node has more than three.
    fn slot_rect(&self, node: usize, slot: u32) -> Rect {
        let (rect, slots) = (self.nodes[node], self.slot_count(node));
        let pitch =
            ((rect.width - 4.0 - self.side) / f64::from(slots.max(2) - 1)).min(self.side + 2.0);
        let offset = pitch * (f64::from(slot) - f64::from(slots.max(1) - 1) / 2.0);
        Rect::around(rect.centre() + point(offset, 0.0), self.side, self.side)
    }

    fn slot_count(&self, node: usize) -> u32 {
        self.problem.nodes[node].space.min(3).max(self.frame.state.used[node])
    }

    pub fn scene(&self, selected: &[Key], failure: Option<Failure>) -> Scene {
        if self.racks.is_empty() {
            return Scene::remark(self.size, "Add two racks, some nodes and a request.");
        }
        let mut scene = Scene::new(self.size);
        let chosen = selected.iter().find(|key| key.0 == REQUEST).map(|key| key.1 as u32);
        let request = chosen
            .or(self.frame.state.request)
            .filter(|&it| failure.is_none() && (it as usize) < self.problem.requests.len());
        (0..self.racks.len()).for_each(|rack| self.rack(&mut scene, rack, failure));
        (0..self.nodes.len()).for_each(|node| self.node(&mut scene, node, request, failure));
        (0..self.problem.requests.len()).for_each(|index| self.request(&mut scene, index, request));
        self.copies(&mut scene, failure);
        let outline = |&key: &Key| match key {
            (RACK, rack) => self.racks.get(rack).copied(),
            (NODE, node) => self.nodes.get(node).copied(),
            (_, request) => Some(self.request_rect(request)),
        };
        if let Some(rect) = selected.first().and_then(outline) {
            scene.rect(("selected", 0), rect.grown(2.5), 9.0, "outline").on(Layer::Top);
        }
        scene
    }

    fn rack(&self, scene: &mut Scene, index: usize, failure: Option<Failure>) {
        let (rect, tree) = (self.racks[index], &self.problem.tree);
        let class =
            if failure == Some(Failure::Rack(index as u32)) { "group failed" } else { "group" };
        scene.rect((RACK, index), rect, 9.0, class).on(Layer::Ground);
        scene.hotspot((RACK, index), rect);
        let name = fitted(&self.problem.rack_ids[index], rect.width - 8.0, 11.5);
        scene.text(
            (RACK, index),
            point(rect.x + 6.0, rect.y + 10.0),
            Anchor::Start,
            name,
            "strong",
        );
        let Some(parent) = tree.parent(index as u32) else { return };
        let above = self.racks[parent as usize];
        let (from, to) = (point(rect.centre().x, rect.y), point(above.centre().x, above.bottom()));
        let lead = point(0.0, (to.y - from.y) * 0.7);
        scene
            .path(("link", index), Curve([from, from + lead, to - lead * 0.6, to]), "arc")
            .stroke(2.0);
        let time = tree.distance(index as u32, parent);
        if time > 0 && rect.width > 44.0 {
            scene.badge(
                ("link", index),
                from - point(0.0, 11.0),
                &fitted(&format!("{} ms", plain(time)), rect.width - 8.0, 11.0),
                "note",
            );
        }
    }

    fn node(
        &self,
        scene: &mut Scene,
        index: usize,
        request: Option<u32>,
        failure: Option<Failure>,
    ) {
        let (problem, rect, node) = (self.problem, self.nodes[index], index as u32);
        let host = &problem.nodes[index];
        let with_unit = |time| {
            Some(format!("{} ms", plain(time))).filter(|_| rect.width > 52.0).unwrap_or(plain(time))
        };
        let (class, note) = match request.map(|request| (problem.fit(request, node), request)) {
            _ if failure.is_some_and(|failure| problem.fails(failure, node)) => {
                ("failed", "failed".into())
            }
            Some((Fit::OnTime, request)) => ("timely", with_unit(problem.time(request, node))),
            Some((Fit::Late, request)) => ("", with_unit(problem.time(request, node))),
            Some((Fit::OwnRack, request)) if problem.requests[request as usize].node == node => {
                ("aside", "home".into())
            }
            _ if host.space == 0 => ("aside", "full".into()),
            Some(_) => ("aside", String::new()),
            None if host.disk > 0 => ("", with_unit(host.disk)),
            None => ("", String::new()),
        };
        let probed = if self.frame.state.probed.contains(&node) { "now" } else { "" };
        let tip =
            format!("{}: {} of {} slots used", host.id, self.frame.state.used[index], host.space);
        scene
            .rect((NODE, index), rect, 6.0, &format!("node {class} {probed}"))
            .on(Layer::Lines)
            .tip(tip);
        scene.hotspot((NODE, index), rect);
        let title = if host.space > 3 && rect.width > 60.0 {
            format!("{} ({})", host.id, host.space)
        } else {
            host.id.clone()
        };
        let tone = if class == "timely" { "success strong" } else { "muted" };
        for (key, text, y, class) in
            [(NODE, title, rect.y + 10.0, ""), ("time", note, rect.bottom() - 10.0, tone)]
        {
            scene.text(
                (key, index),
                point(rect.centre().x, y),
                Anchor::Middle,
                fitted(&text, rect.width, 11.5),
                class,
            );
        }
        for slot in 0..self.slot_count(index) {
            scene
                .rect(
                    ("slot", index << 8 | slot as usize),
                    self.slot_rect(index, slot),
                    4.0,
                    "slot",
                )
                .on(Layer::Highlights);
        }
    }

    fn request(&self, scene: &mut Scene, index: usize, in_focus: Option<u32>) {
        let (block, rect) = (&self.problem.requests[index], self.request_rect(index));
        let class = format!(
            "node solid {} {}",
            colour(index),
            if in_focus == Some(index as u32) { "now" } else { "" }
        );
        let home = &self.problem.nodes[block.node as usize].id;
        scene.chip((REQUEST, index), rect, 11.0, &block.id, &class).tip(format!(
            "{}: at {home}, due in {} ms",
            block.id,
            plain(block.deadline)
        ));
        scene.hotspot((REQUEST, index), rect.grown(4.0));
        let room = self.size.width / self.problem.requests.len() as f64 - 4.0;
        let text = if room > 110.0 {
            format!("at {home}, ≤{} ms", plain(block.deadline))
        } else {
            format!("≤{}", plain(block.deadline))
        };
        scene.text(
            ("deadline", index),
            rect.centre() + point(0.0, 20.0),
            Anchor::Middle,
            fitted(&text, room.min(126.0), 11.5),
            "muted",
        );
    }

    /// A copy waits under its request until it is placed, and keeps its key, so it flies.
    fn copies(&self, scene: &mut Scene, failure: Option<Failure>) {
        let (problem, state) = (self.problem, &self.frame.state);
        let recoveries =
            failure.map_or(Vec::new(), |failure| problem.recoveries(&state.copies, failure));
        let mut filled = vec![0; self.nodes.len()];
        for (request, copies) in state.copies.iter().enumerate() {
            let under = self.request_rect(request).centre() + point(0.0, 40.0);
            let room =
                self.size.width / state.copies.len() as f64 / f64::from(problem.replicas.max(1));
            for number in 0..problem.replicas as usize {
                let key = ("copy", request << 8 | number);
                let Some(copy) = copies.get(number) else {
                    let side = self.side.min(room - 2.0).min(16.0);
                    let offset =
                        (side + 2.0) * (number as f64 - f64::from(problem.replicas - 1) / 2.0);
                    let class = if state.proven.is_some() { "broken" } else { "" };
                    scene.rect(
                        key,
                        Rect::around(under + point(offset, 0.0), side, side),
                        4.0,
                        &format!("node tinted {} {class}", colour(request)),
                    );
                    continue;
                };
                let node = copy.node as usize;
                let rect = self.slot_rect(node, filled[node]);
                filled[node] += 1;
                let is_moving = state
                    .path
                    .iter()
                    .any(|it| it.request as usize == request && it.to == Some(copy.node));
                let emphasis = match () {
                    _ if failure.is_some_and(|failure| problem.fails(failure, copy.node)) => {
                        "aside"
                    }
                    _ if is_moving => "now",
                    _ => "",
                };
                let (id, lateness) =
                    (&problem.requests[request].id, if copy.late { ", late" } else { "" });
                let label = if self.slot_count(node) > 3 { "" } else { id };
                scene
                    .chip(
                        key,
                        rect,
                        4.0,
                        label,
                        &format!("node solid {} {emphasis}", colour(request)),
                    )
                    .tip(format!("{id}: {} ms{lateness}", plain(copy.time)));
                if copy.late {
                    scene
                        .rect(
                            ("late", key.1),
                            Rect::around(point(rect.right(), rect.y), 9.0, 9.0),
                            5.0,
                            "badge broken",
                        )
                        .on(Layer::Top)
                        .tip("Late");
                }
                if recoveries
                    .iter()
                    .any(|it| it.request as usize == request && it.source == Source::Copy(*copy))
                {
                    recovery_arrow(scene, request, rect.centre(), under - point(0.0, 12.0));
                }
            }
        }
    }
}

fn recovery_arrow(scene: &mut Scene, request: usize, from: Point, to: Point) {
    let curve = Curve::bowed(from, to, 14.0);
    let class = format!("coloured {}", colour(request));
    scene
        .path(("recovery", request), curve, &format!("arc {class}"))
        .stroke(3.0)
        .on(Layer::Highlights);
    scene.arrowhead(("recovery-head", request), curve, 1.0, 12.0, &class).on(Layer::Highlights);
}
