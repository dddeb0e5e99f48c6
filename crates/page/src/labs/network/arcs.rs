//! A network's arcs: as pipes, as residual arrows, or as plain lines where they are crowded.

use replicaflow::internal::{
    amount::{Amount, Total},
    problems::network::Added,
};

use super::{
    forms::ARC,
    geometry::{LINE, Route, capacity},
    picture::Drawing,
    routing::samples,
};
use crate::scene::{Anchor, Layer, Point, Rect, Scene, text_width};

/// The hotspots of an arc's label, which open its numbers for editing.
pub const CAPACITY: &str = "capacity";
pub const COST: &str = "cost";
/// Of the pipe with the largest capacity, between nodes of full size.
const WIDEST_PIPE: f64 = 13.0;
const NARROWEST_PIPE: f64 = 2.5;

/// What the step does to an arc.
#[derive(Clone, Copy, Default)]
pub(super) struct ArcChange {
    /// The share of the step after which what travels has passed it.
    pub passed_at: Option<f64>,
    /// Whether that went backward.
    pub is_backward: bool,
}

impl Drawing<'_> {
    /// Negative if it runs against an undirected arc.
    fn flow(&self, arc: usize) -> Amount {
        let along = |arc| self.view().map_or(Amount::ZERO, |view| view.flow(arc));
        less(along(arc), self.layout.twins.get(&arc).map_or(Amount::ZERO, |&twin| along(twin)))
    }

    /// How much more it can carry, and how much can go the other way. `None` is any amount.
    fn rooms(&self, index: usize) -> [Option<Amount>; 2] {
        let (arc, flow) = (&self.plain().arcs[index], self.flow(index));
        let is_undirected = self.layout.twins.contains_key(&index);
        let least = if is_undirected {
            arc.capacity.map(|it| less(Amount::ZERO, it))
        } else {
            Some(arc.lower)
        };
        [arc.capacity.map(|most| less(most, flow)), least.map(|least| less(flow, least))]
    }

    /// Of the widest arc's capacity. An unlimited arc counts as that wide.
    fn share_of_widest(&self, amount: Option<Amount>) -> f64 {
        amount.map_or(1.0, |it| {
            (it.millionths() as f64 / self.layout.widest.millionths().max(1) as f64).min(1.0)
        })
    }

    /// The arcs that have no route: faint if idle, and as strong as their flow otherwise.
    pub(super) fn strands(&self, scene: &mut Scene, is_blamed: &[bool]) {
        let (geometry, view) = (self.geometry, self.view());
        let boldest = (geometry.cell.height.min(geometry.cell.width) * 0.2).clamp(1.0, 5.0);
        for (arc, &(tail, head)) in self.layout.ends.iter().enumerate() {
            let Some(ends) = geometry.centres[tail]
                .zip(geometry.centres[head])
                .filter(|_| !geometry.routes.contains_key(&(arc, false)))
            else {
                continue;
            };
            let (class, layer, share) = match view.filter(|view| view.state.flow.flow[arc] > 0) {
                _ if is_blamed[arc] => ("blamed", Layer::Highlights, 0.8),
                Some(view) => (
                    if geometry.is_residual { "undo" } else { "flowing" },
                    Layer::Lines,
                    self.share_of_widest(Some(view.flow(arc))),
                ),
                None if geometry.is_residual => (
                    "idle room",
                    Layer::Ground,
                    0.5 * self.share_of_widest(self.plain().arcs[arc].capacity),
                ),
                None => ("idle", Layer::Ground, 0.0),
            };
            scene.strand(
                Some((ARC, self.layout.drawn_as(arc).0)),
                ends.into(),
                1.0 + (boldest - 1.0) * share.sqrt(),
                class,
                layer,
            );
        }
    }

    /// What lies under a routed arc, and lets it be clicked.
    pub(super) fn bed(&self, scene: &mut Scene, index: usize, Route { curve, .. }: Route) {
        let glows = [
            (self.selected.contains(&(ARC, index)), "selected"),
            (self.view().is_some_and(|view| view.is_in_tree(index)), "in-tree"),
        ];
        let tree = || self.view()?.tree_of_arc(index).map(<&str>::from);
        if let Some(class) = glows.into_iter().find(|glow| glow.0).map(|glow| glow.1).or_else(tree)
        {
            scene.path(("glow", index), curve, class).on(Layer::Ground);
        }
        (0..=12).for_each(|at| {
            scene.hotspot((ARC, index), Rect::around(curve.at(f64::from(at) / 12.0), 18.0, 18.0))
        });
    }

    /// A pipe as wide as the capacity, filled as far as the flow.
    pub(super) fn pipe(
        &self,
        scene: &mut Scene,
        index: usize,
        route: Route,
        is_blamed: bool,
        change: ArcChange,
    ) {
        let (arc, signed) = (&self.plain().arcs[index], self.flow(index));
        let (flow, curve) = (
            magnitude(signed),
            if signed < Amount::ZERO { route.curve.reversed() } else { route.curve },
        );
        let width =
            (WIDEST_PIPE * (self.geometry.radius / 21.0) * self.share_of_widest(arc.capacity))
                .max(NARROWEST_PIPE);
        let filled = match arc.capacity {
            Some(most) => flow.millionths() as f64 / most.millionths().max(1) as f64,
            None if flow.is_zero() => 0.0,
            None => 0.45,
        };
        let is_added = self
            .layout
            .reduction
            .as_ref()
            .is_some_and(|it| !matches!(it.arc(index), None | Some(Added::Reverse(_))));
        let class = format!(
            "{} {}",
            if is_blamed { "blamed" } else { "" },
            if is_added { "added" } else { "" }
        );
        let head = if self.layout.twins.contains_key(&index) && flow.is_zero() {
            0.0
        } else {
            7.0 + 1.05 * width
        };
        let shaft = curve.split(1.0 - 0.85 * head / curve.chord().max(60.0)).0;
        scene.pipe((ARC, index), shaft, width, filled, &class).changes_at(change.passed_at);
        // The step's colour goes round the pipe, so that its filling can still be seen.
        if change.passed_at.is_some() {
            scene
                .path(
                    ("sleeve", index),
                    shaft,
                    if change.is_backward { "motion back" } else { "motion" },
                )
                .stroke(width + 4.0)
                .on(Layer::Ground);
            let way = if change.is_backward { route.curve.reversed() } else { route.curve };
            scene
                .arrowhead(("sleeve-head", index), way, 1.0, 9.0 + 1.05 * width, "now")
                .on(Layer::Highlights);
        }
        if head > 0.0 {
            let state = if flow.is_zero() { "idle" } else { "flowing" };
            scene
                .arrowhead(
                    ("head", index),
                    curve,
                    1.0,
                    head,
                    if is_blamed { "blamed" } else { state },
                )
                .changes_at(change.passed_at);
        }

        let lower = if arc.lower.is_zero() { String::new() } else { format!(" ≥{}", arc.lower) };
        let tone = match () {
            _ if is_blamed => "blamed",
            _ if Some(flow) == arc.capacity => "strong",
            _ => "",
        };
        let reduced = self.view().and_then(|view| view.reduced_cost(index));
        let cost =
            format!("${}{}", arc.cost, reduced.map_or(String::new(), |it| format!(" ({it})")));
        let lines = [
            (format!("{flow}/{}{lower}", capacity(arc)), tone),
            (cost, if reduced == Some(Total::ZERO) { "success" } else { "muted" }),
        ];
        self.label(scene, (index, false), route, lines, change);
    }

    /// One direction of an arc, with its room, unless it has none.
    pub(super) fn residual_arrow(
        &self,
        scene: &mut Scene,
        (index, is_backward): (usize, bool),
        route: Route,
        change: ArcChange,
    ) {
        let room = self.rooms(index)[usize::from(is_backward)];
        if room == Some(Amount::ZERO) {
            return;
        }
        let is_undo = is_backward && !self.layout.twins.contains_key(&index);
        let is_opened = change.passed_at.is_some() && change.is_backward != is_backward;
        let class = format!(
            "{} {}",
            if is_undo { "undo" } else { "room" },
            if is_opened { "opened" } else { "" }
        );
        scene.arrow((if is_backward { "undo" } else { "room" }, index), route.curve, &class);
        let cost = self.plain().arcs[index].cost;
        let amount = (room.map_or("∞".into(), |it| it.to_string()), class.as_str());
        self.label(
            scene,
            (index, is_backward),
            route,
            [
                amount,
                (format!("${}", if is_undo { less(Amount::ZERO, cost) } else { cost }), "muted"),
            ],
            change,
        );
    }

    /// An amount and, if the network has costs, a cost under it. Each comes with its class.
    fn label(
        &self,
        scene: &mut Scene,
        (arc, is_backward): (usize, bool),
        route: Route,
        lines: [(String, &str); 2],
        change: ArcChange,
    ) {
        let Some(rect) = route.label else {
            return scene.locate((ARC, arc), Rect::around(route.curve.at(0.5), 4.0, 4.0));
        };
        let ([(amount, tone), (cost, cost_tone)], index) =
            (lines, if is_backward { !arc } else { arc });
        let needed = text_width(&amount, 12.5).max(if self.layout.has_costs {
            text_width(&cost, 11.5)
        } else {
            0.0
        });
        scene.rect(
            ("plate", index),
            Rect::around(rect.centre(), rect.width.min(needed + 8.0), rect.height),
            6.0,
            "plate",
        );
        scene.locate((ARC, arc), rect);
        // One that had to stand off its arc points to it.
        let gap = |at: &Point| (rect.nearest(*at) - *at).length() as u32;
        if let Some(foot) = samples(route.curve).min_by_key(gap).filter(|at| gap(at) > 5) {
            scene.line(("leader", index), rect.nearest(foot), foot, "leader").on(Layer::Labels);
        }
        let line = |number: f64| Rect { y: rect.y + LINE * number, height: LINE, ..rect };
        scene
            .sized_text(
                (CAPACITY, index),
                line(0.0).centre(),
                12.5,
                amount,
                &format!("halo {tone}"),
            )
            .changes_at(change.passed_at);
        scene.hotspot((CAPACITY, arc), line(0.0).grown(2.0));
        if self.layout.has_costs {
            scene.text(
                (COST, index),
                line(1.0).centre(),
                Anchor::Middle,
                cost,
                &format!("halo {cost_tone}"),
            );
            scene.hotspot((COST, arc), line(1.0));
        }
    }
}

fn less(a: Amount, b: Amount) -> Amount {
    Amount::from_millionths(a.millionths().saturating_sub(b.millionths()))
}

fn magnitude(amount: Amount) -> Amount {
    amount.max(less(Amount::ZERO, amount))
}
