//! The drawing of a network, with a run's state laid over it.

use replicaflow::internal::{
    flow_engine::{Edge, Node},
    problems::network::{Route, Scenario, View},
};

use super::{arcs::ArcChange, forms::ARC, geometry::Geometry, layout::Layout};
use crate::scene::{Curve, Key, Layer, Leg, PathData, Point, Rect, Scene};

pub struct Drawing<'a> {
    pub scenario: &'a Scenario,
    pub layout: &'a Layout,
    pub geometry: &'a Geometry,
    /// The run and its step, if it is this scenario's.
    pub run: Option<(View<'a>, usize)>,
    pub selected: &'a [Key],
}

impl<'a> Drawing<'a> {
    pub fn scene(&self) -> Scene {
        let (geometry, layout) = (self.geometry, self.layout);
        if geometry.centres.is_empty() {
            return Scene::remark(
                geometry.size,
                "Choose the Node tool, and click here to add one.",
            );
        }
        let (mut scene, mut is_blamed) =
            (Scene::new(geometry.size), vec![false; layout.ends.len()]);
        let blamed = self.view().map_or(Vec::new(), |view| match &view.state.culprit {
            Some(culprit) => culprit.arcs.iter().map(|&arc| arc as usize).collect(),
            None => view.cut_arcs(),
        });
        blamed
            .into_iter()
            .filter(|&arc| arc < layout.ends.len())
            .for_each(|arc| is_blamed[layout.drawn_as(arc).0] = true);
        if geometry.is_overview {
            self.strands(&mut scene, &is_blamed);
        }
        for &(_, arc) in self
            .selected
            .iter()
            .filter(|&&(noun, arc)| noun == ARC && !geometry.routes.contains_key(&(arc, false)))
        {
            if let Some(curve) = geometry.edge(layout, Edge::forward(arc)) {
                scene.path(("glow", arc), curve, "selected").on(Layer::Ground);
                scene.locate((ARC, arc), Rect::around(curve.at(0.5), 4.0, 4.0));
            }
        }
        let routes = self.view().map_or(Vec::new(), |view| view.routes());
        let changes = self.changes(&routes);
        geometry
            .routes
            .iter()
            .filter(|(edge, _)| !edge.1)
            .for_each(|(&(arc, _), &route)| self.bed(&mut scene, arc, route));
        for (&edge @ (arc, _), &route) in &geometry.routes {
            let change = changes
                .iter()
                .find(|(changed, _)| *changed == arc)
                .map(|&(_, it)| it)
                .unwrap_or_default();
            match geometry.is_residual {
                true => self.residual_arrow(&mut scene, edge, route, change),
                false => self.pipe(&mut scene, arc, route, is_blamed[arc], change),
            }
        }
        self.nodes(&mut scene);
        if let Some((view, step)) = self.run {
            let draw_step = |scene: &mut Scene| {
                self.search(scene, view, &routes);
                self.motion(scene, step, &routes);
            };
            // Under other nodes' names, an arc would seem to join them.
            if self.is_among_names() {
                scene.raised(draw_step)
            } else {
                draw_step(&mut scene)
            }
            view.state
                .cut
                .iter()
                .filter(|_| !layout.is_crowded())
                .for_each(|side| self.shade_side(&mut scene, side));
        }
        scene
    }

    pub(super) fn view(&self) -> Option<View<'a>> {
        self.run.map(|(view, _)| view)
    }

    pub(super) fn plain(&self) -> &Scenario {
        self.layout.plain(self.scenario)
    }

    fn changes(&self, routes: &[Route]) -> Vec<(usize, ArcChange)> {
        let mut changes = Vec::new();
        for Route { edges, .. } in routes.iter().filter(|route| route.sent.is_some()) {
            for (leg, edge) in (1..).zip(edges) {
                let (arc, is_turned) = self.layout.drawn_as(edge.arc());
                let passed_at = Some(f64::from(leg) / edges.len() as f64);
                changes.push((
                    arc,
                    ArcChange { passed_at, is_backward: edge.is_backward() != is_turned },
                ));
            }
        }
        changes
    }

    /// The search so far, and what this step looks at without sending anything.
    fn search(&self, scene: &mut Scene, view: View, routes: &[Route]) {
        let (geometry, layout) = (self.geometry, self.layout);
        let mut trail =
            if routes.iter().all(|route| route.sent.is_none()) { view.trail() } else { Vec::new() };
        trail.extend(
            routes.iter().filter(|route| route.sent.is_none()).flat_map(|route| &route.edges),
        );
        let mut searched = view.search_tree();
        // Arcs that are drawn in full glow in their tree's colour instead.
        searched.extend(view.branches().filter(|_| geometry.is_overview));
        for (name, edges) in [("searched", searched), ("trail", trail)] {
            for (index, &edge) in edges.iter().enumerate() {
                let Some(curve) = self.way_along(edge) else { continue };
                let is_latest = name == "trail" && index + 12 >= edges.len();
                if !is_latest
                    && !geometry.routes.contains_key(&(layout.drawn_as(edge.arc()).0, false))
                {
                    let width = if name == "trail" {
                        2.0
                    } else {
                        (geometry.cell.height * 0.06).clamp(1.0, 2.0)
                    };
                    if geometry.is_overview {
                        scene.strand(None, [curve.0[0], curve.0[3]], width, name, Layer::Lines);
                    }
                    continue;
                }
                let back = if edge.is_backward() { "back" } else { "" };
                scene.path((name, index), curve, &format!("{name} {back}")).on(Layer::Highlights);
                if name == "trail" && curve.chord() > 14.0 {
                    scene
                        .arrowhead(("trail-head", index), curve, self.head_at(), 13.0, "now")
                        .on(Layer::Highlights);
                }
            }
        }
        if let Some(curve) = view.entering_edge().and_then(|edge| geometry.edge(layout, edge)) {
            scene.path(("entering", 0), curve, "entering").on(Layer::Ground);
        }
    }

    /// A plain line runs to the middle of a node, where an arrowhead would be hidden.
    fn head_at(&self) -> f64 {
        if self.geometry.routes.is_empty() && !self.is_among_names() { 0.6 } else { 1.0 }
    }

    /// Whether arcs are plain lines, through a crowd of nodes that show their names.
    fn is_among_names(&self) -> bool {
        self.geometry.routes.is_empty()
            && self.geometry.is_overview
            && self.cell_box(0, Point::default()).1
    }

    /// Among names it runs from rim to rim, and so leaves those of its ends clear.
    pub(super) fn way_along(&self, edge: Edge) -> Option<Curve> {
        let curve = self.geometry.edge(self.layout, edge)?;
        if !self.is_among_names() {
            return Some(curve);
        }
        let (tail, head) = self.layout.ends[self.layout.drawn_as(edge.arc()).0];
        let rim = |centre: Point, other: Point| {
            let node = if self.geometry.centres[tail] == Some(centre) { tail } else { head };
            let (rect, way) = (self.cell_box(node, centre).0, other - centre);
            let share = (rect.width / way.x.abs()).min(rect.height / way.y.abs()) / 2.0;
            centre + way * share.min(0.4)
        };
        let [from, .., to] = curve.0;
        Some(Curve::bowed(rim(from, to), rim(to, from), 0.0))
    }

    fn motion(&self, scene: &mut Scene, step: usize, routes: &[Route]) {
        for (edges, sent) in routes.iter().filter_map(|route| Some((&route.edges, route.sent?))) {
            let leg = |&edge: &Edge| {
                Some(Leg { curve: self.way_along(edge)?, undoes_flow: edge.is_backward() })
            };
            let legs: Vec<Leg> = edges.iter().filter_map(leg).collect();
            // An arc that is drawn in full shows its own part in the step.
            match edges.iter().all(|it| {
                self.geometry.routes.contains_key(&(self.layout.drawn_as(it.arc()).0, false))
                    || !self.geometry.is_overview
            }) {
                true => _ = scene.travel(step, &legs, &sent.to_string()),
                false => scene.motion(step, &legs, self.head_at(), &sent.to_string()),
            }
        }
    }

    /// A soft region behind the source's side of the cut.
    fn shade_side(&self, scene: &mut Scene, side: &[Node]) {
        let is_inside = |node: usize| side.contains(&(node as Node));
        let mut region = PathData::default();
        side.iter()
            .filter_map(|&node| *self.geometry.centres.get(node as usize)?)
            .for_each(|centre| region.add_line([centre; 2]));
        for (&(arc, _), route) in &self.geometry.routes {
            if is_inside(self.layout.ends[arc].0) && is_inside(self.layout.ends[arc].1) {
                region.add_curve(route.curve);
            }
        }
        scene
            .path(("side", 0), region, "region")
            .stroke(self.geometry.radius * 3.4)
            .on(Layer::Ground);
    }
}
