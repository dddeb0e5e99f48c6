//! The tree, with one object's costs, replicas and requests.

use replicaflow::internal::{
    amount::Amount,
    problems::tree::{Evaluation, Event, Problem, State},
    wording::{compact, counted},
};

use super::{
    forms::{BANDWIDTH, DISTANCE, HOPS, NODE, READS, STORAGE},
    layout::{SLOT, Spot},
};
use crate::scene::{
    Anchor, Curve, Key, Layer, Place, Point, Projection, Rect, Scene, Size, fitted, point,
    text_width,
};

/// The hotspot of the count under a folded node.
pub const FOLD: &str = "fold";
const PIPE: f64 = 11.0;

pub struct Drawing<'a> {
    pub problem: &'a Problem,
    pub spots: &'a [Spot],
    pub projection: Projection,
    pub object: u32,
    /// The run, unless the placement is made by hand.
    pub run: Option<(&'a State, Option<&'a Event>, usize)>,
    /// The placement, once there is one, and whether it is complete.
    pub placement: Option<(&'a Evaluation, bool)>,
    pub selected: &'a [Key],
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
        for spot in self.spots {
            self.link(&mut scene, spot, busiest);
        }
        for spot in self.spots {
            self.node(&mut scene, spot);
            self.numbers(&mut scene, spot, reads[spot.node as usize]);
        }
        self.motion(&mut scene);
        scene
    }

    /// The room that a leaf has across, and that a level has down.
    fn pitch(&self) -> Point {
        self.projection.point(Place([SLOT, SLOT])) - self.projection.point(Place([0, 0]))
    }

    fn radius(&self) -> f64 {
        (self.pitch().x * 0.42).min(self.pitch().y * 0.3).clamp(3.0, 19.0)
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

    fn link(&self, scene: &mut Scene, spot: &Spot, busiest: i64) {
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
        let pipe = PIPE.min(self.radius() * 0.8);
        match site.bandwidth {
            Some(_) => scene.path(("pipe", index), curve, "pipe").stroke(pipe),
            None => scene.path(("pipe", index), curve, "arc"),
        };
        if load > Some(0) || is_broken {
            let share =
                load.unwrap_or(1) as f64 / site.bandwidth.unwrap_or(busiest * 2).max(1) as f64;
            let (class, width) = (
                if is_broken { "arc broken" } else { "arc flowing" },
                (pipe * share.min(1.3)).max(1.5),
            );
            scene.path(("load", index), curve, class).stroke(width);
            scene.path(("requests", index), curve, "requests").stroke((width * 0.5).max(2.0));
        }
        if self.pitch().x < 34.0 || self.pitch().y < 44.0 {
            return;
        }
        let text = match (load, site.bandwidth) {
            (Some(load), Some(bandwidth)) => format!("{}/{}", compact(load), compact(bandwidth)),
            (None, Some(bandwidth)) => format!("≤{}", compact(bandwidth)),
            (Some(load), None) => compact(load),
            (None, None) => "∞".into(),
        };
        let at = curve.0[0] - point(0.0, self.radius() + 12.0);
        let rect =
            scene.badge((BANDWIDTH, index), at, &text, if is_broken { "broken" } else { "note" });
        scene.hotspot((BANDWIDTH, index), rect);
        let distance = format!("×{}", Amount::from_millionths(site.distance));
        if site.distance != Amount::SCALE
            && rect.width / 2.0 + text_width(&distance, 11.5) < self.pitch().x * 0.7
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
        scene.hotspot(key, anchor.rect(at, text_width(&text, 11.5), 14.0));
        scene.text(key, at, anchor, text, &format!("halo {class}"));
    }

    fn node(&self, scene: &mut Scene, spot: &Spot) {
        let (index, centre, radius) =
            (spot.node as usize, self.projection.point(spot.place), self.radius());
        let rect = Rect::around(centre, (2.3 * radius).min(self.pitch().x - 2.0), 1.7 * radius);
        let holds = spot.parent.is_none() || self.placement.is_some_and(|(it, _)| it.holds[index]);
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
        if self.selected.contains(&(NODE, index)) {
            scene.rect(("selected", 0), rect.grown(5.0), 14.0, "selected").on(Layer::Ground);
        }
        scene.chip(
            (NODE, index),
            rect,
            radius * 0.6,
            &self.problem.node(spot.node).id,
            &format!("node {fill} {emphasis}"),
        );
        scene.hotspot((NODE, index), rect.grown(2.0));
        let corner = point(rect.right() - 1.0, rect.y + 1.0);
        if let Some(rank) = rank {
            scene.badge(("rank", index), corner, &(rank + 1).to_string(), "excess");
        } else if holds {
            let side = radius * 0.7;
            scene
                .rect(("replica", index), Rect::around(corner, side, side), 3.0, "replica")
                .on(Layer::Top)
                .tip("Holds a copy");
        }
    }

    /// A leaf has its numbers below it; an inner node has them beside it, clear of its links.
    fn numbers(&self, scene: &mut Scene, spot: &Spot, reads: i64) {
        let (site, index, pitch) = (self.problem.node(spot.node), spot.node as usize, self.pitch());
        let (centre, radius) = (self.projection.point(spot.place), self.radius());
        let is_inner = self
            .spots
            .iter()
            .any(|other| other.parent.is_some_and(|it| self.spots[it].node == spot.node));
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
        if spot.hidden > 0 && pitch.x > 24.0 {
            let below = if is_inner {
                centre - point(1.15 * radius + 24.0, 0.0)
            } else {
                at + point(0.0, 2.0)
            };
            let rect =
                scene.badge((FOLD, index), below, &format!("+{}", compact(spot.hidden as i64)), "");
            scene.hotspot((FOLD, index), rect.grown(3.0));
            at.y += if is_inner { 0.0 } else { 18.0 };
        }
        if spot.parent.is_none() || pitch.x < 24.0 || pitch.y < 40.0 {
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
                let children = self.problem.node(node).children.iter().take(40);
                for (lane, &child) in children.enumerate() {
                    scene.motion(step.wrapping_mul(64) + lane, &above(child, 1));
                }
            }
            Event::Decide { node, decision } => {
                let down: Vec<_> = above(node, decision.hops as usize)
                    .into_iter()
                    .rev()
                    .map(Curve::reversed)
                    .collect();
                scene.motion(step, &down);
            }
            _ => {}
        }
    }
}
