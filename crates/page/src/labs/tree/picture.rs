//! The tree, with one object's costs, replicas and requests.

use replicaflow::internal::{
    amount::Amount,
    problems::tree::{Evaluation, Event, Problem, State},
    wording::{compact, counted},
};

use super::{
    forms::{BANDWIDTH, DISTANCE, HOPS, NODE, OBJECT, READS, STORAGE},
    layout::{SLOT, Spot},
};
use crate::scene::{
    Anchor, Curve, Key, Layer, Leg, Point, Projection, Rect, Scene, Size, fitted, point, text_width,
};

/// The hotspot of the count under a folded node.
pub const FOLD: &str = "fold";
const PIPE: f64 = 13.0;
/// In a larger tree, requests that never stop moving would hide the step.
const MOST_MARCHING: usize = 24;

pub struct Drawing<'a> {
    pub problem: &'a Problem,
    pub spots: &'a [Spot],
    pub projection: Projection,
    pub object: u32,
    /// The run, unless the placement is made by hand.
    pub run: Option<(&'a State, Option<&'a Event>, usize)>,
    /// The placement, once there is one, and whether it is complete.
    pub placement: Option<(&'a Evaluation, bool)>,
}

/// The node that a step is about.
pub fn node_in_focus(state: &State, event: Option<&Event>) -> Option<u32> {
    match *event? {
        Event::Table { node, .. }
        | Event::Front { node, .. }
        | Event::Decide { node, .. }
        | Event::ByHand { node, .. }
        | Event::Pick { node, .. } => Some(node),
        _ => state.repair.as_ref().map(|repair| repair.overflow.node),
    }
}

impl Drawing<'_> {
    pub fn scene(&self, size: Size) -> Scene {
        if self.spots.is_empty() {
            return Scene::remark(size, "Add a node: the first is the root.");
        }
        let mut scene = Scene::new(size);
        let has_object = (self.object as usize) < self.problem.objects.len();
        let reads = if has_object {
            self.problem.reads(self.object)
        } else {
            vec![0; self.problem.nodes.len()]
        };
        let busiest =
            self.placement.and_then(|(it, _)| it.loads.iter().copied().max()).unwrap_or(1);
        let widest = self
            .spots
            .iter()
            .filter_map(|it| self.problem.node(it.node).bandwidth)
            .fold(busiest, i64::max);
        for spot in self.spots {
            self.link(&mut scene, spot, widest.max(1));
        }
        for spot in self.spots {
            if self.node(&mut scene, spot) {
                self.numbers(&mut scene, spot, reads[spot.node as usize]);
            }
        }
        if has_object {
            self.title(&mut scene);
        }
        self.motion(&mut scene);
        scene
    }

    /// Which object the picture is of.
    fn title(&self, scene: &mut Scene) {
        let (key, id) =
            ((OBJECT, self.object as usize), &self.problem.objects[self.object as usize].id);
        let rect =
            Rect::new(1.0, 1.0, (text_width(id, 12.0) + 12.0).min(scene.size.width * 0.2), 18.0);
        scene.clear_labels(rect);
        scene.locate(key, rect);
        scene.chip(key, rect, 4.0, id, "node vacancy").on(Layer::Highlights);
    }

    /// The room that a node has across, and that a level has down. Where leaves are too close to be
    /// named, the nodes higher up may still have room.
    fn pitch(&self, spot: &Spot) -> Point {
        let [across, down] = self.projection.zoom.map(|zoom| zoom * f64::from(SLOT));
        point(
            across.max(
                (0.62 * f64::from(spot.room) * self.projection.zoom[0]).min(if across < 24.0 {
                    44.0
                } else {
                    0.0
                }),
            ),
            down,
        )
    }

    fn radius(&self, spot: &Spot) -> f64 {
        let pitch = self.pitch(spot);
        (pitch.x * 0.42).min(pitch.y * 0.3).clamp(0.8, 19.0)
    }

    /// Whether every node has room for its numbers.
    fn is_roomy(&self) -> bool {
        self.projection.zoom[0] * f64::from(SLOT) >= 24.0
            && self.projection.zoom[1] * f64::from(SLOT) >= 24.0
    }

    /// From the node up to its parent.
    fn curve(&self, spot: &Spot) -> Option<Curve> {
        let (from, to) = (
            self.projection.point(spot.place),
            self.projection.point(self.spots[spot.parent?].place),
        );
        let lead = point(0.0, (to.y - from.y) * 0.75);
        Some(Curve([from, from + lead, to - lead * 0.35, to]))
    }

    fn link(&self, scene: &mut Scene, spot: &Spot, widest: i64) {
        let Some(curve) = self.curve(spot) else { return };
        let (site, index) = (self.problem.node(spot.node), spot.node as usize);
        let state = self.run.map(|run| run.0);
        let repair =
            state.and_then(|it| it.repair.as_ref()).filter(|it| it.overflow.link == spot.node);
        let load = repair.map(|it| it.requests).or(self.placement.map(|(it, _)| it.loads[index]));
        let is_judged = repair.is_some() || self.placement.is_some_and(|(_, is_final)| is_final);
        let is_broken = is_judged
            && load.zip(site.bandwidth).is_some_and(|(load, bandwidth)| load > bandwidth)
            || state.and_then(|it| it.dead_link).is_some_and(|it| it.node == spot.node);
        let share = |requests: i64| (requests as f64 / widest as f64).sqrt().min(1.0);
        let [from, .., to] = curve.0;
        if !self.is_roomy() || !scene.bounds().grown(60.0).contains(from) {
            let (class, layer) = match load {
                _ if is_broken => ("failure", Layer::Highlights),
                Some(2..) => ("flowing", Layer::Lines),
                _ => ("idle", Layer::Ground),
            };
            let width = if is_broken { 3.0 } else { 1.0 + 3.0 * load.map_or(0.0, share) };
            return scene.strand(None, [from, to], width, class, layer);
        }
        let (pitch, radius) = (self.pitch(spot), self.radius(spot));
        let pipe = (PIPE.min(radius * 0.8) * share(site.bandwidth.or(load).unwrap_or(0))).max(2.0);
        let filled = load.unwrap_or(is_broken.into()) as f64
            / site.bandwidth.or(load).unwrap_or(1).max(1) as f64;
        scene.pipe(
            ("load", index),
            curve,
            pipe,
            if is_broken { filled.clamp(1.0, 1.3) } else { filled.min(1.3) },
            if is_broken { "broken" } else { "" },
        );
        if load > Some(0) && self.spots.len() <= MOST_MARCHING {
            scene
                .path(("requests", index), curve, "requests")
                .stroke((pipe * filled.min(1.0) * 0.5).max(2.0));
        }
        if pitch.x < 34.0 || pitch.y < 44.0 {
            return;
        }
        let text = match (load, site.bandwidth) {
            (Some(load), Some(bandwidth)) => format!("{}/{}", compact(load), compact(bandwidth)),
            (None, Some(bandwidth)) => format!("≤{}", compact(bandwidth)),
            (Some(load), None) => compact(load),
            (None, None) => "∞".into(),
        };
        let at = from - point(0.0, radius + 12.0);
        if !scene.holds(Scene::badge_rect(at, &text).grown(-3.0)) {
            return;
        }
        let rect =
            scene.badge((BANDWIDTH, index), at, &text, if is_broken { "broken" } else { "note" });
        scene.hotspot((BANDWIDTH, index), rect);
        let distance = format!("×{}", Amount::from_millionths(site.distance));
        if site.distance != Amount::SCALE
            && rect.width / 2.0 + text_width(&distance, 11.5) < pitch.x * 0.7
        {
            self.editable(
                scene,
                (DISTANCE, index),
                rect.right_middle() + point(2.0, 0.0),
                Anchor::Start,
                distance,
                "muted",
            );
        }
    }

    fn editable(
        &self,
        scene: &mut Scene,
        key: Key,
        at: Point,
        anchor: Anchor,
        text: String,
        class: &str,
    ) {
        let rect = anchor.rect(at, text_width(&text, 11.5), 14.0);
        if scene.holds(rect) {
            scene.hotspot(key, rect);
            scene.text(key, at, anchor, text, &format!("halo {class}"));
        }
    }

    /// Tells whether it is in view, and more than a speck.
    fn node(&self, scene: &mut Scene, spot: &Spot) -> bool {
        let (index, centre, radius) =
            (spot.node as usize, self.projection.point(spot.place), self.radius(spot));
        let (id, most) =
            (&self.problem.node(spot.node).id, (self.pitch(spot).x - 2.0).max(1.7 * radius));
        let wanted = if radius < 7.0 { 0.0 } else { (text_width(id, 9.5) + 5.0).min(46.0) };
        let rect = Rect::around(centre, (2.3 * radius).max(wanted).min(most), 1.7 * radius);
        let holds = self.problem.node(spot.node).parent.is_none()
            || self.placement.is_some_and(|(it, _)| it.holds[index]);
        let work = self.run.and_then(|(state, ..)| state.objects.get(self.object as usize));
        let is_costed = work.is_some_and(|it| {
            it.tables.get(index).is_some_and(|rows| !rows.is_empty())
                || it.fronts.get(index).is_some_and(Option::is_some)
        });
        let repair = self.run.and_then(|run| run.0.repair.as_ref());
        let rank = repair
            .and_then(|it| it.candidates.iter().position(|candidate| candidate.node == spot.node));
        let is_picked = rank.zip(repair).is_some_and(|(rank, repair)| rank < repair.picked);
        let fill = match () {
            _ if holds => "terminal",
            _ if is_picked => "picked",
            _ if is_costed && self.placement.is_none() => "pushed",
            _ => "",
        };
        let emphasis = match () {
            _ if self.placement.is_some_and(|(it, is_complete)| {
                is_complete && it.too_far.contains(&spot.node)
            }) =>
            {
                "broken"
            }
            _ if self.run.and_then(|(state, event, _)| node_in_focus(state, event))
                == Some(spot.node) =>
            {
                "now"
            }
            _ => "",
        };
        if radius < 7.0 || !self.is_roomy() && text_width(id, 9.5) + 3.0 > rect.width {
            let (kind, layer) = match fill {
                _ if holds => ("success", Layer::Nodes),
                "" => ("junction", Layer::Highlights),
                fill => (fill, Layer::Highlights),
            };
            let dot = Rect::around(
                centre,
                rect.width.clamp(1.5, 7.0),
                rect.height.clamp(if holds { 4.0 } else { 2.0 }, 7.0),
            );
            scene.locate((NODE, index), dot);
            scene.speck(dot, [kind, "", emphasis], layer);
            return false;
        }
        if scene.thing((NODE, index), rect, radius * 0.6, id, [fill, "", emphasis]).is_none() {
            return false;
        }
        let corner = point(rect.right() - 1.0, rect.y + 1.0);
        if let Some(rank) = rank {
            scene.badge(("rank", index), corner, &(rank + 1).to_string(), "excess");
        } else if holds {
            let side = radius * 0.7;
            scene
                .rect(("replica", index), Rect::around(corner, side, side), 3.0, "replica")
                .on(Layer::Top);
        }
        self.is_roomy()
    }

    /// A leaf has its numbers below it; an inner node has them beside it, clear of its links.
    fn numbers(&self, scene: &mut Scene, spot: &Spot, reads: i64) {
        let (site, index, pitch) =
            (self.problem.node(spot.node), spot.node as usize, self.pitch(spot));
        let (centre, radius) = (self.projection.point(spot.place), self.radius(spot));
        let is_inner = spot.has_children;
        let (mut at, anchor, room) = match is_inner {
            true => (
                centre + point(1.15 * radius + 8.0, -8.0),
                Anchor::Start,
                (pitch.x - 2.3 * radius - 10.0)
                    .max(22.0)
                    .min(scene.size.width - centre.x - 1.15 * radius - 8.0),
            ),
            false => (centre + point(0.0, 0.85 * radius + 9.0), Anchor::Middle, pitch.x - 3.0),
        };
        if spot.hidden > 0 {
            let rect = scene.badge(
                (FOLD, index),
                at + point(0.0, 2.0),
                &format!("+{}", compact(spot.hidden as i64)),
                "",
            );
            scene.hotspot((FOLD, index), rect.grown(3.0));
            at.y += 18.0;
        }
        if site.parent.is_none() || pitch.y < 40.0 {
            return;
        }
        let either = |long: String, short: String| {
            if text_width(&long, 11.5) <= room { long } else { fitted(&short, room, 11.5) }
        };
        let hops = site.max_hops.map(|hops| {
            (HOPS, either(format!("≤{}", counted(hops, "hop")), format!("≤{hops}")), "muted")
        });
        let storage = format!("${}", Amount::from_millionths(site.storage_cost));
        let lines = [
            (READS, either(counted(reads, "read"), compact(reads)), "strong"),
            (STORAGE, either(storage.clone(), storage), "muted"),
        ];
        for (name, text, class) in lines.into_iter().chain(hops) {
            self.editable(scene, (name, index), at, anchor, text, class);
            at.y += 12.5;
        }
    }

    /// Costs climb from a node to its parent; a decision comes down from the holder.
    fn motion(&self, scene: &mut Scene) {
        let Some((_, Some(event), step)) = self.run else { return };
        let spot_of = |node| self.spots.iter().find(|spot| spot.node == node);
        let above = |node, hops| {
            let spots = std::iter::successors(spot_of(node), |spot| self.spots.get(spot.parent?));
            spots.take(hops).filter_map(|spot| self.curve(spot)).collect::<Vec<_>>()
        };
        match *event {
            Event::Table { node, .. } | Event::Front { node, .. } => {
                let children = self.problem.node(node).children.iter().take(12);
                for &child in children {
                    scene.motion(
                        step,
                        &above(child, 1).into_iter().map(Leg::from).collect::<Vec<_>>(),
                        0.6,
                        "",
                    );
                }
            }
            Event::Decide { node, decision } => {
                let down: Vec<_> = above(node, decision.hops as usize)
                    .into_iter()
                    .rev()
                    .map(|curve| Leg::from(curve.reversed()))
                    .collect();
                scene.motion(step, &down, 0.6, "");
            }
            _ => {}
        }
    }
}
