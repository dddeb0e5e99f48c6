//! Where a network's nodes, arcs and labels stand in its picture.

use replicaflow::internal::{
    flow_engine::Edge,
    problems::network::{Added, Arc, Reduction, Scenario},
};

use super::{
    forms::{ARC, NODE},
    layout::{ends, place_added, places},
    routing::{curves, label_boxes},
};
use crate::scene::{Curve, Key, Place, Point, Projection, Rect, Size, point, text_width};

/// The height of a line of an arc's label.
pub const LINE: f64 = 15.0;

/// It changes with the drawing and the camera, not with the step.
#[derive(Clone, Default, PartialEq)]
pub struct Geometry {
    pub size: Size,
    pub centres: Vec<Point>,
    pub radius: f64,
    /// By node, where its badge goes: on the side that arcs leave freest, and above if that is free.
    pub notes: Vec<Point>,
    pub curves: Vec<Curve>,
    pub labels: Vec<Option<Rect>>,
    pub has_costs: bool,
    /// If the scenario has variants. The nodes and arcs here are then those of its plain network.
    pub reduction: Option<Reduction>,
    /// An undirected arc, and the added one that is its other direction. They are drawn as one.
    pub twins: Vec<(usize, usize)>,
}

pub fn capacity(arc: &Arc) -> String {
    arc.capacity.map_or("∞".into(), |capacity| capacity.to_string())
}

impl Geometry {
    pub fn new(
        scenario: &Scenario,
        size: Size,
        project: impl FnOnce(&[Place]) -> Projection,
    ) -> Self {
        let (mut places, reduction) = (places(scenario), Reduction::of(scenario));
        reduction.iter().for_each(|reduction| place_added(reduction, &mut places));
        let projection = project(&places);
        let centres = places.into_iter().map(|place| projection.point(place)).collect();
        let Some(reduction) = reduction else {
            return Self::of_plain(scenario, centres, projection.zoom(), size);
        };

        let arcs = &reduction.plain.arcs;
        let twin = |index: usize| match reduction.arc(index)? {
            Added::Reverse(own)
                if (&arcs[own].from, &arcs[own].to) == (&arcs[index].to, &arcs[index].from) =>
            {
                Some((own, index))
            }
            _ => None,
        };
        let drawn = (0..arcs.len()).filter(|&it| twin(it).is_none()).map(|it| arcs[it].clone());
        let drawn = Scenario {
            arcs: drawn.collect(),
            nodes: reduction.plain.nodes.clone(),
            ..Scenario::default()
        };
        let mut geometry = Self::of_plain(&drawn, centres, projection.zoom(), size);
        if geometry.curves.len() == drawn.arcs.len() {
            geometry.twins = (0..arcs.len()).filter_map(twin).collect();
        }
        for &(own, twin) in &geometry.twins {
            geometry.curves.insert(twin, geometry.curves[own].reversed());
            geometry.labels.insert(twin, None);
        }
        Self { reduction: Some(reduction), ..geometry }
    }

    /// What a mark stands for in the scenario: itself, unless a reduction added it.
    pub fn owner(&self, (noun, index): Key) -> Option<Key> {
        let reduction = self.reduction.as_ref();
        match reduction.and_then(|it| if noun == NODE { it.node(index) } else { it.arc(index) }) {
            None => Some((if noun == NODE { NODE } else { ARC }, index)),
            Some(Added::Exit(node)) => Some((NODE, node)),
            Some(Added::Reverse(arc)) => Some((ARC, arc)),
            Some(_) => None,
        }
    }

    fn of_plain(scenario: &Scenario, centres: Vec<Point>, zoom: f64, size: Size) -> Self {
        let radius =
            (26.0 * zoom).clamp(6.0, 21.0).max(if centres.len() <= 16 { 13.0 } else { 0.0 });
        let ends: Vec<_> = ends(scenario).into_iter().map_while(|ends| ends).collect();
        let curves = curves(&centres, radius, &ends);
        let has_costs = scenario.arcs.iter().any(|arc| !arc.cost.is_zero());
        let label_size = |arc: &Arc| {
            let capacity = capacity(arc);
            let lower =
                if arc.lower.is_zero() { String::new() } else { format!(" ≥{}", arc.lower) };
            let flow = text_width(&format!("{capacity}/{capacity}{lower}"), 12.5);
            let cost =
                if has_costs { text_width(&format!("${} (00)", arc.cost), 11.5) } else { 0.0 };
            (flow.max(cost) + 8.0, if has_costs { 2.0 * LINE } else { LINE })
        };
        let note = |&centre: &Point| {
            let rims = curves
                .iter()
                .flat_map(|curve| [curve.0[0], curve.0[3]])
                .filter(|&end| (end - centre).length() < radius + 2.0);
            let clearance =
                |at: &Point| rims.clone().map(|end| (end - *at).length() as u32).fold(22, u32::min);
            let spots = [point(-1.05, 0.55), point(1.0, -0.7), point(-1.0, -0.7), point(0.0, -1.0)]
                .map(|way| centre + way * (radius + 5.0));
            spots
                .into_iter()
                .filter(|at| (30.0..size.width - 30.0).contains(&at.x) || at.x == centre.x)
                .max_by_key(clearance)
                .unwrap_or(centre)
        };
        let notes: Vec<Point> = centres.iter().map(note).collect();
        // Nodes also have a caption below.
        let bodies = centres
            .iter()
            .map(|&centre| Rect::around(centre, 2.0 * radius + 4.0, 2.0 * radius + 30.0));
        let labels = label_boxes(
            &curves,
            &scenario.arcs.iter().map(label_size).collect::<Vec<_>>(),
            bodies.chain(notes.iter().map(|&at| Rect::around(at, 34.0, 14.0))).collect(),
        );
        Self { size, centres, radius, notes, curves, labels, has_costs, ..Self::default() }
    }

    pub fn edge(&self, edge: Edge) -> Curve {
        let curve = self.curves[edge.arc()];
        if edge.is_backward() { curve.reversed() } else { curve }
    }
}
