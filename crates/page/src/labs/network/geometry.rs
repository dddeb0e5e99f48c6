//! Where a network's nodes, arcs and labels stand in one picture of it.

use std::collections::BTreeMap;

use replicaflow::internal::{
    flow_engine::Edge,
    problems::network::{Arc, Scenario},
};

use super::{
    layout::Layout,
    routing::{Body, curves, label_boxes, samples},
};
use crate::scene::{Anchor, Curve, Lens, Point, Rect, Size, point, text_width};

/// The height of a line of an arc's label.
pub const LINE: f64 = 15.0;
/// With more arcs in view, or nodes closer together, arcs are plain lines without numbers.
const MOST_ROUTES: usize = 90;
const LEAST_ROUTED_PITCH: f64 = 36.0;
/// What a long name leaves between two nodes, and how wide it may make one.
const LEAST_ARC_LENGTH: f64 = 30.0;
const MOST_HALF_WIDTH: f64 = 64.0;

#[derive(Clone, Copy)]
pub struct Route {
    pub curve: Curve,
    pub label: Option<Rect>,
}

/// A node with the places of its badge and its caption.
#[derive(Clone, Copy)]
pub struct Seat {
    pub body: Body,
    pub note: Point,
    pub caption: Option<(Point, Anchor)>,
}

/// It changes with the drawing and the camera, not with the step.
#[derive(Default)]
pub struct Geometry {
    pub size: Size,
    /// By node. A close-up has only some.
    pub centres: Vec<Option<Point>>,
    pub radius: f64,
    /// The room that a node has, where it is not drawn in full.
    pub cell: Size,
    /// The nodes that are drawn in full.
    pub bodies: BTreeMap<usize, Seat>,
    /// The arcs that are drawn in full, by their index and whether they go backward. Only the
    /// residual network has backward ones.
    pub routes: BTreeMap<(usize, bool), Route>,
    pub is_residual: bool,
    /// Whether the rest of the network is drawn too, in less detail.
    pub is_overview: bool,
}

pub fn capacity(arc: &Arc) -> String {
    arc.capacity.map_or("∞".into(), |capacity| capacity.to_string())
}

impl Geometry {
    pub fn overview(
        scenario: &Scenario,
        layout: &Layout,
        size: Size,
        is_residual: bool,
        lens: Lens,
    ) -> Self {
        let places = layout.places_in(size);
        let projection = lens(layout.framing(&places, size));
        let centres: Vec<_> = places.iter().map(|&place| Some(projection.point(place))).collect();
        let pitch = layout.spacing[0] * projection.least_zoom();
        let cell = Size {
            width: layout.spacing[1] * projection.zoom[0],
            height: layout.spacing[0] * projection.zoom[1],
        };
        let radius = (0.2 * pitch).clamp(if centres.len() <= 16 { 13.0 } else { 11.0 }, 21.0);
        let mut geometry =
            Self { size, centres, radius, cell, is_residual, is_overview: true, ..Self::default() };
        if !layout.is_crowded() {
            geometry.draw_in_full(
                scenario,
                layout,
                &Vec::from_iter(0..layout.places.len()),
                &Vec::from_iter(0..layout.ends.len()),
            );
        } else if pitch >= LEAST_ROUTED_PITCH {
            let near =
                Rect::new(0.0, 0.0, size.width, size.height).grown(pitch.max(cell.width * 0.6));
            let is_near: Vec<bool> =
                geometry.centres.iter().flatten().map(|&at| near.contains(at)).collect();
            let nodes: Vec<usize> = (0..is_near.len()).filter(|&it| is_near[it]).collect();
            let arcs: Vec<usize> = (0..layout.ends.len())
                .filter(|&it| is_near[layout.ends[it].0] && is_near[layout.ends[it].1])
                .collect();
            if arcs.len() <= MOST_ROUTES && nodes.len() <= 2 * MOST_ROUTES {
                geometry.draw_in_full(scenario, layout, &nodes, &arcs);
            }
        }
        geometry
    }

    /// Routes and labels `arcs`, whose ends are among `nodes`.
    pub fn draw_in_full(
        &mut self,
        scenario: &Scenario,
        layout: &Layout,
        nodes: &[usize],
        arcs: &[usize],
    ) {
        let centres: Vec<Point> = nodes.iter().filter_map(|&it| self.centres[it]).collect();
        let plain = layout.plain(scenario);
        let bodies: Vec<Body> = nodes
            .iter()
            .zip(&centres)
            .map(|(&node, &centre)| self.body(&plain.nodes[node].id, centre, &centres))
            .collect();
        let own = |node: usize| nodes.iter().position(|&it| it == node).unwrap_or(0);
        let ways: &[bool] = if self.is_residual { &[false, true] } else { &[false] };
        let drawn = arcs.iter().filter(|&&arc| layout.drawn_as(arc).0 == arc);
        let edges: Vec<(usize, bool)> =
            drawn.flat_map(|&arc| ways.iter().map(move |&way| (arc, way))).collect();
        let ends = edges.iter().map(|&(arc, is_backward)| {
            let (tail, head) = (own(layout.ends[arc].0), own(layout.ends[arc].1));
            if is_backward { (head, tail) } else { (tail, head) }
        });
        let curves =
            curves(&bodies, &ends.collect::<Vec<_>>(), if self.is_residual { 24.0 } else { 34.0 });
        let caption_width = |node: usize| match plain.nodes[node].supply {
            supply if !supply.is_zero() => {
                Some(text_width(&format!("needs{supply} of{supply}"), 11.5))
            }
            _ => (layout.terminals.contains(&node) || layout.reduction.is_some()).then_some(40.0),
        };
        // Captions choose first, then badges, then the arcs' labels.
        let mut taken: Vec<Rect> = bodies.iter().map(|body| body.rect().grown(3.0)).collect();
        for (&node, &body) in nodes.iter().zip(&bodies) {
            let caption = caption_width(node).map(|width| {
                let (at, anchor) = self.caption_place(body, width, &curves, &taken);
                taken.push(anchor.rect(at, width, 12.0));
                (at, anchor)
            });
            self.bodies.insert(node, Seat { body, note: body.centre, caption });
        }
        for (node, &body) in nodes.iter().zip(&bodies) {
            let note = self.note_place(body, &taken[bodies.len()..], &curves);
            taken.push(Rect::around(note, 34.0, 14.0));
            self.bodies.entry(*node).and_modify(|seat| seat.note = note);
        }
        let sizes: Vec<_> = edges
            .iter()
            .map(|&(arc, _)| self.label_size(&plain.arcs[arc], layout.has_costs))
            .collect();
        let labels = label_boxes(
            &curves,
            &sizes,
            taken,
            Rect::new(0.0, 0.0, self.size.width, self.size.height),
        );
        self.routes = edges
            .into_iter()
            .zip(curves.into_iter().zip(labels).map(|(curve, label)| Route { curve, label }))
            .collect();
    }

    /// As wide as its name, if that leaves room for the arcs to the `others` beside it.
    fn body(&self, name: &str, centre: Point, others: &[Point]) -> Body {
        let radius = self.radius;
        let beside = others
            .iter()
            .filter(|it| **it != centre && (it.y - centre.y).abs() < 2.0 * radius + 14.0);
        let room = beside
            .map(|it| ((it.x - centre.x).abs() - LEAST_ARC_LENGTH) / 2.0)
            .fold(MOST_HALF_WIDTH, f64::min);
        let room = if self.size.width > centre.x && centre.x > 0.0 {
            room.min(centre.x - 1.0).min(self.size.width - centre.x - 1.0)
        } else {
            room
        };
        let stretch =
            ((text_width(name, 10.5) / 2.0 + 3.0).min(room.max(radius + 3.0)) - radius).max(0.0);
        Body { centre, radius, stretch }
    }

    fn label_size(&self, arc: &Arc, has_costs: bool) -> (f64, f64) {
        let (capacity, lower) = (
            capacity(arc),
            if arc.lower.is_zero() { String::new() } else { format!(" ≥{}", arc.lower) },
        );
        let (amount, cost) = match self.is_residual {
            true => (
                format!("{capacity}{}", if arc.undirected { "0" } else { "" }),
                format!("$-{}", arc.cost),
            ),
            false => (format!("{capacity}/{capacity}{lower}"), format!("${} (00)", arc.cost)),
        };
        let cost = if has_costs { text_width(&cost, 11.5) } else { 0.0 };
        (text_width(&amount, 12.5).max(cost) + 6.0, if has_costs { 2.0 * LINE } else { LINE })
    }

    /// On the side that arcs leave freest, and above if that is free.
    fn note_place(&self, body: Body, taken: &[Rect], curves: &[Curve]) -> Point {
        let centre = body.centre;
        let rims: Vec<Point> = curves
            .iter()
            .flat_map(|curve| [curve.0[0], curve.0[3]])
            .filter(|&end| body.distance_to(end) < 2.0)
            .collect();
        let clearance =
            |at: &Point| rims.iter().map(|&end| (end - *at).length() as u32).fold(22, u32::min);
        let spots = [
            point(0.0, 1.0),
            point(-1.05, 0.55),
            point(1.0, -0.7),
            point(-1.0, -0.7),
            point(0.0, -1.0),
        ]
        .map(|way| centre + way * (self.radius + 5.0) + point(way.x * body.stretch, 0.0));
        let inside = spots
            .into_iter()
            .filter(|at| (30.0..self.size.width - 30.0).contains(&at.x) || at.x == centre.x);
        let is_free =
            |at: &Point| !taken.iter().any(|it| it.overlaps(Rect::around(*at, 34.0, 14.0)));
        inside.max_by_key(|at| (is_free(at), clearance(at))).unwrap_or(centre)
    }

    /// Below the node, unless it would lie on an arc there and on none elsewhere.
    fn caption_place(
        &self,
        body: Body,
        width: f64,
        curves: &[Curve],
        taken: &[Rect],
    ) -> (Point, Anchor) {
        let (across, down) = (body.rect().width / 2.0 + 5.0, body.radius + 9.0);
        let places = [
            (point(0.0, down), Anchor::Middle),
            (point(0.0, -down), Anchor::Middle),
            (point(-across, 0.0), Anchor::End),
            (point(across, -7.0), Anchor::Start),
        ]
        .map(|(offset, anchor)| (body.centre + offset, anchor));
        let faults = |&(at, anchor): &(Point, Anchor)| {
            let (rect, room) = (anchor.rect(at, width, 12.0), self.size);
            let is_blocked = rect.x < 0.0
                || rect.right() > room.width
                || taken.iter().any(|it| it.grown(-1.0).overlaps(rect));
            let crosses = |curve: &&Curve| samples(**curve).any(|at| rect.grown(2.0).contains(at));
            (is_blocked, curves.iter().filter(crosses).count())
        };
        places.into_iter().min_by_key(faults).unwrap_or(places[0])
    }

    /// The way that flow takes along `edge`: its own route if it has one, or else a straight line.
    pub fn edge(&self, layout: &Layout, edge: Edge) -> Option<Curve> {
        let (arc, is_turned) = layout.drawn_as(edge.arc());
        let is_backward = edge.is_backward() != is_turned;
        let route = |way| self.routes.get(&(arc, way)).map(|it| it.curve);
        route(is_backward).or_else(|| {
            let &(tail, head) = layout.ends.get(arc)?;
            let straight = || Some(Curve::bowed(self.centres[tail]?, self.centres[head]?, 0.0));
            route(false)
                .or_else(straight)
                .map(|curve| if is_backward { curve.reversed() } else { curve })
        })
    }
}
