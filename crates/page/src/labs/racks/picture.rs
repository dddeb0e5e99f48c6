//! The racks with their nodes, the requests above them, and the copies in the nodes.

use replicaflow::internal::{
    amount::Amount,
    problems::racks::{Failure, Fit, Problem, Racks, Source},
    trace::Frame,
};

use super::{
    forms::{NODE, RACK, REQUEST},
    layout::{Layout, title_height},
};
use crate::{
    charts::Tiling,
    explorer::Things,
    scene::{
        Anchor, Curve, Layer, Point, Rect, Scene, Size, abbreviated, colour, fitted, point,
        text_width,
    },
};

const LARGEST_COPY: Size = Size { width: 25.0, height: 25.0 };
/// A smaller node is a speck.
const LEAST_NODE: Size = Size { width: 20.0, height: 22.0 };
/// A node is drawn with this many slots, or as many as it has in use.
const SLOTS_SHOWN: u32 = 3;
const MOST_BOXED_NODES: usize = 120;
const MOST_ARROWS: usize = 12;

pub struct Drawing<'a> {
    pub problem: &'a Problem,
    pub frame: &'a Frame<Problem>,
    pub layout: Layout,
    /// A request that the user has chosen, in place of the step's.
    pub chosen: Option<u32>,
    pub failure: Option<Failure>,
}

fn plain(time: i64) -> String {
    Amount::from_millionths(time).to_string()
}

/// Among hundreds, ten colours would tell nothing.
pub fn request_colour(problem: &Problem, request: usize) -> &'static str {
    colour(if problem.requests.len() > 100 { 0 } else { request })
}

fn is_roomy(node: Rect) -> bool {
    node.width >= LEAST_NODE.width && node.height >= LEAST_NODE.height
}

/// The heights of a node's name and of its note.
fn lines_in(node: Rect) -> (f64, f64) {
    match node.height {
        _ if !is_roomy(node) => (node.height * 0.1, node.height * 0.1),
        58.0.. => (19.0, 19.0),
        38.0.. => (13.0, 12.0),
        _ => (12.0, 1.0),
    }
}

impl Drawing<'_> {
    pub fn scene(&self, size: Size) -> Scene {
        let (problem, layout) = (self.problem, &self.layout);
        if layout.racks.is_empty() {
            return Scene::remark(size, "Add two racks, some nodes and a request.");
        }
        let mut scene = Scene::new(size);
        let request = self
            .chosen
            .or(self.frame.state.request)
            .filter(|&it| self.failure.is_none() && (it as usize) < problem.requests.len());
        (0..layout.racks.len()).for_each(|rack| self.rack(&mut scene, rack));
        (0..layout.nodes.len()).for_each(|node| self.node(&mut scene, node, request));
        self.copies(&mut scene);
        (0..layout.requests.len()).for_each(|index| self.request(&mut scene, index, request));
        self.recoveries(&mut scene);
        if Racks::is_crowded(problem) {
            self.moves(&mut scene);
        }
        scene
    }

    fn has_failed(&self, node: u32) -> bool {
        self.failure.is_some_and(|failure| self.problem.fails(failure, node))
    }

    /// Its chip, which in a roomy place has its deadline and its waiting copies under it.
    fn request_rect(&self, request: usize) -> Rect {
        let place = self.layout.requests[request];
        let width = (text_width(&self.problem.requests[request].id, 12.0) + 12.0).max(46.0);
        Rect::around(
            point(place.centre().x, place.y + place.height.min(26.0) / 2.0),
            place.width.min(width),
            place.height.min(22.0),
        )
    }

    fn slots(&self, node: usize) -> (usize, Tiling) {
        let count = self.problem.nodes[node].space.min(SLOTS_SHOWN).max(self.frame.state.used[node])
            as usize;
        let (rect, (name, note)) = (self.layout.nodes[node], lines_in(self.layout.nodes[node]));
        let area = Rect::new(
            rect.x + rect.width * 0.05,
            rect.y + name,
            rect.width * 0.9,
            rect.height - name - note,
        );
        (count, Tiling::new(area, count.max(2), LARGEST_COPY).centred())
    }

    fn rack(&self, scene: &mut Scene, index: usize) {
        let (rect, tree) = (self.layout.racks[index], &self.problem.tree);
        let state = if self.failure == Some(Failure::Rack(index as u32)) { "failed" } else { "" };
        scene.locate((RACK, index), rect);
        if rect.height < 30.0 || rect.width < 24.0 {
            scene.speck(rect, ["rack", "", state], Layer::Ground);
        } else if rect.overlaps(scene.bounds()) {
            scene
                .rect((RACK, index), rect, (rect.height * 0.1).min(9.0), &format!("rack {state}"))
                .on(Layer::Ground);
            let title = Rect { height: title_height(rect), ..rect };
            let (seen, name) = (title.within(scene.bounds()), &self.problem.rack_ids[index]);
            // A crowded picture is panned by dragging, so there a rack is held by its name.
            scene
                .hotspot((RACK, index), if Racks::is_crowded(self.problem) { title } else { rect });
            match (seen.height, seen.left_middle() + point(5.0, 0.5)) {
                (15.0.., at) => {
                    _ = scene.text(
                        (RACK, index),
                        at,
                        Anchor::Start,
                        abbreviated(name, seen.width - 8.0, 11.5),
                        "strong",
                    )
                }
                (11.0.., at) => scene.small_text(
                    (RACK, index),
                    at,
                    Anchor::Start,
                    abbreviated(name, seen.width - 8.0, 10.0),
                    "strong",
                ),
                _ => {}
            }
        }
        let Some(parent) = tree.parent(index as u32) else { return };
        let above = self.layout.racks[parent as usize];
        let (from, to) = (point(rect.centre().x, rect.y), point(above.centre().x, above.bottom()));
        if !self.layout.is_tree || rect.height < 30.0 {
            return scene.strand(None, [from, to], 1.0, "idle", Layer::Ground);
        }
        let (lead, time) = (point(0.0, (to.y - from.y) * 0.7), tree.distance(index as u32, parent));
        scene
            .path(("link", index), Curve([from, from + lead, to - lead * 0.6, to]), "arc")
            .stroke(2.0);
        let (at, text) = (
            from - point(0.0, 11.0),
            fitted(&format!("{} ms", plain(time)), rect.width - 8.0, 11.0),
        );
        if time > 0
            && rect.width > 44.0
            && from.y - to.y >= 19.0
            && scene.holds(Scene::badge_rect(at, &text))
        {
            scene.badge(("link", index), at, &text, "note");
        }
    }

    fn node(&self, scene: &mut Scene, index: usize, request: Option<u32>) {
        let (problem, rect, node) = (self.problem, self.layout.nodes[index], index as u32);
        scene.locate((NODE, index), rect);
        if !rect.overlaps(scene.bounds()) {
            return;
        }
        let host = &problem.nodes[index];
        let fit = request.map(|request| (problem.fit(request, node), request));
        let class = match fit {
            _ if self.has_failed(node) => "failed",
            Some((Fit::OnTime, _)) => "timely",
            Some((Fit::Late, _)) => "",
            None if host.space > 0 => "",
            _ => "aside",
        };
        let probed = if self.frame.state.probed.contains(&node) { "now" } else { "" };
        if !is_roomy(rect) {
            return scene.speck(rect, ["host", class, probed], Layer::Lines);
        }
        let with_unit =
            |time| if rect.width > 52.0 { format!("{} ms", plain(time)) } else { plain(time) };
        let note = match fit {
            _ if self.has_failed(node) => "failed".into(),
            Some((Fit::OnTime | Fit::Late, request)) => with_unit(problem.time(request, node)),
            Some((_, request)) if problem.requests[request as usize].node == node => "home".into(),
            _ if host.space == 0 => "full".into(),
            None if host.disk > 0 => with_unit(host.disk),
            _ => String::new(),
        };
        // A box would hide copies that are on the canvas, and hundreds would be slow to zoom.
        let is_boxed =
            problem.nodes.len() <= MOST_BOXED_NODES && problem.copy_count() <= 8 * MOST_BOXED_NODES;
        if is_boxed {
            scene
                .rect(
                    (NODE, index),
                    rect,
                    (rect.height * 0.12).min(6.0),
                    &format!("node {class} {probed}"),
                )
                .on(Layer::Lines);
        } else {
            scene.speck(rect, ["host", class, probed], Layer::Lines);
        }
        scene.hotspot((NODE, index), rect);
        let title = match host.space > SLOTS_SHOWN && rect.width > 60.0 {
            true => format!("{} ({})", host.id, host.space),
            false => host.id.clone(),
        };
        let ((above, below), tone) =
            (lines_in(rect), if class == "timely" { "success strong" } else { "muted" });
        let lines = [
            (NODE, title, Rect { height: above + 1.0, ..rect }, ""),
            (
                "time",
                note,
                Rect::new(rect.x, rect.bottom() - below - 1.0, rect.width, below + 1.0),
                tone,
            ),
        ];
        for (noun, text, line, class) in lines {
            let size = if line.height > 15.0 { 11.5 } else { 9.5 };
            if line.height > 10.0 && scene.holds(line) {
                scene.sized_text(
                    (noun, index),
                    line.centre(),
                    size,
                    if noun == NODE {
                        abbreviated(&text, rect.width - 2.0, size)
                    } else {
                        fitted(&text, rect.width, size)
                    },
                    class,
                );
            }
        }
        let (count, slots) = self.slots(index);
        for slot in self.frame.state.used[index] as usize..count {
            match is_boxed {
                true => {
                    _ = scene
                        .rect(("slot", index << 2 | slot), slots.cell(slot), 3.0, "slot")
                        .on(Layer::Highlights)
                }
                false => scene.speck(slots.cell(slot), ["level", "", ""], Layer::Highlights),
            }
        }
    }

    fn request(&self, scene: &mut Scene, index: usize, in_focus: Option<u32>) {
        let (block, place, rect) =
            (&self.problem.requests[index], self.layout.requests[index], self.request_rect(index));
        let is_waiting = place.height < 55.0
            && self.frame.state.copies[index].len() < self.problem.replicas as usize;
        let look = [
            if is_waiting { "tinted" } else { "solid" },
            request_colour(self.problem, index),
            if in_focus == Some(index as u32) { "now" } else { "" },
        ];
        scene.thing((REQUEST, index), rect, 11.0, &block.id, look);
        let line = Rect::around(rect.centre() + point(0.0, 20.0), place.width.min(126.0), 12.0);
        if place.height >= 55.0 && scene.holds(line) {
            let text = match line.width {
                110.0.. => format!(
                    "at {}, ≤{} ms",
                    self.problem.nodes[block.node as usize].id,
                    plain(block.deadline)
                ),
                _ => format!("≤{}", plain(block.deadline)),
            };
            scene.text(
                ("deadline", index),
                line.centre(),
                Anchor::Middle,
                fitted(&text, line.width, 11.5),
                "muted",
            );
        }
    }

    /// A copy waits under its request until it is placed, and keeps its key, so it flies.
    fn copies(&self, scene: &mut Scene) {
        let (problem, state, replicas) =
            (self.problem, &self.frame.state, self.problem.replicas as usize);
        let mut filled = vec![0; problem.nodes.len()];
        for (request, copies) in state.copies.iter().enumerate() {
            let (place, key) =
                (self.layout.requests[request], |number| ("copy", request * replicas + number));
            for (number, copy) in copies.iter().enumerate() {
                let node = copy.node as usize;
                filled[node] += 1;
                if !self.layout.nodes[node].overlaps(scene.bounds()) {
                    continue;
                }
                let rect = self.slots(node).1.cell(filled[node] - 1);
                let emphasis = match () {
                    _ if self.has_failed(copy.node) => "aside",
                    _ if state
                        .path
                        .iter()
                        .any(|it| it.request as usize == request && it.to == Some(copy.node)) =>
                    {
                        "now"
                    }
                    _ => "",
                };
                scene.locate((REQUEST, request), rect);
                let least = if problem.nodes.len() <= MOST_BOXED_NODES { 7.0 } else { 16.0 };
                if rect.width < least || !is_roomy(self.layout.nodes[node]) {
                    let dot =
                        Rect::around(rect.centre(), rect.width.max(1.2), rect.height.max(1.2));
                    scene.speck(
                        dot,
                        [
                            "solid",
                            if copy.late {
                                "failure"
                            } else {
                                request_colour(self.problem, request)
                            },
                            emphasis,
                        ],
                        Layer::Nodes,
                    );
                    continue;
                }
                let label = if scene.holds(rect) { &problem.requests[request].id } else { "" };
                scene.chip(
                    key(number),
                    rect,
                    3.0,
                    label,
                    &format!("node solid {} {emphasis}", request_colour(self.problem, request)),
                );
                if copy.late {
                    let side = (rect.width * 0.5).clamp(6.0, 9.0);
                    scene
                        .rect(
                            ("late", key(number).1),
                            Rect::around(point(rect.right(), rect.y), side, side),
                            5.0,
                            "badge broken",
                        )
                        .on(Layer::Top);
                }
            }
            let row = Rect::new(place.x, place.y + 42.0, place.width, 18.0);
            if place.height >= 55.0 && row.overlaps(scene.bounds()) {
                let waiting =
                    Tiling::new(row, replicas, Size { width: 18.0, height: 18.0 }).centred();
                let class = format!(
                    "node tinted {} {}",
                    request_colour(self.problem, request),
                    if state.proven.is_some() { "broken" } else { "" }
                );
                (copies.len()..replicas).for_each(|number| {
                    _ = scene.rect(key(number), waiting.cell(number), 4.0, &class)
                });
            }
        }
    }

    /// An arrow to each request whose home has failed, from the copy that it is read from.
    fn recoveries(&self, scene: &mut Scene) {
        let recoveries = self.failure.map_or(Vec::new(), |failure| {
            self.problem.recoveries(&self.frame.state.copies, failure)
        });
        let sources = recoveries.iter().filter_map(|it| {
            if let Source::Copy(copy) = it.source {
                Some((it.request as usize, copy.node))
            } else {
                None
            }
        });
        for (request, node) in sources.take(10 * MOST_ARROWS) {
            let rect = self.request_rect(request);
            let curve = Curve::bowed(
                self.layout.nodes[node as usize].centre(),
                point(rect.centre().x, rect.bottom()),
                14.0,
            );
            let (class, width) = (
                format!("coloured {}", request_colour(self.problem, request)),
                (rect.height / 7.0).max(1.2),
            );
            scene
                .path(("recovery", request), curve, &format!("arc {class}"))
                .stroke(width)
                .on(Layer::Highlights);
            scene
                .arrowhead(("recovery-head", request), curve, 1.0, 4.0 * width, &class)
                .on(Layer::Highlights);
        }
    }

    /// An arrow for each copy that has moved, as one among so many is not seen to fly.
    fn moves(&self, scene: &mut Scene) {
        for step in self.frame.state.path.iter().take(MOST_ARROWS) {
            let request = step.request as usize;
            let at = |node: Option<u32>| -> Point {
                node.map_or(self.request_rect(request), |it| self.layout.nodes[it as usize])
                    .centre()
            };
            scene.flight(
                self.frame.step,
                at(step.from),
                at(step.to),
                &self.problem.requests[request].id,
            );
        }
    }
}
