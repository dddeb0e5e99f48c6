//! The network as an algorithm sees it: by height, by level or by price, and its queue.

use replicaflow::internal::{
    flow_engine::{Edge, Node},
    problems::network::View,
    wording::grouped,
};

use super::{close_up::Neighbourhood, forms::NODE, layout::Layout};
use crate::{
    charts::{NodeLook, Residual, heights, layers, listing},
    order::OrderBy,
    scene::{Anchor, Rect, Scene, Size, Subject, fitted, point},
};

const MOST_PRICED_ARCS: usize = 30;

/// A step, with the nodes that its charts show: all of them, or those round what it names.
pub struct Workings<'a> {
    view: View<'a>,
    step: usize,
    layout: &'a Layout,
    nodes: Vec<usize>,
}

impl<'a> Workings<'a> {
    pub fn new(view: View<'a>, step: usize, layout: &'a Layout, subjects: &[Subject]) -> Self {
        let nodes = match layout.is_crowded() {
            true => Neighbourhood::new(layout, Some(view), subjects).nodes().take(10).collect(),
            false => (0..layout.places.len()).collect(),
        };
        Self { view, step, layout, nodes }
    }

    /// Nodes keep their order from the top of the drawing down, as left to right mostly follows the flow.
    fn chart(&self, draw: impl FnOnce(&Residual) -> Scene) -> Scene {
        let (view, problem, mut nodes) = (self.view, self.view.problem, self.nodes.clone());
        for axis in [0, 1] {
            nodes.order_by(|&node| self.layout.places[node].0[axis].into());
        }
        let look = |(rank, &node): (usize, &usize)| NodeLook {
            node: node as Node,
            thing: Some((NODE, node)),
            label: problem.id(node as Node).into(),
            class: if self.layout.terminals.contains(&node) { "node terminal" } else { "node" }
                .into(),
            share: (rank as f64 + 0.5) / nodes.len() as f64,
        };
        draw(&Residual {
            topology: &problem.topology,
            state: &view.state.flow,
            step: self.step,
            event: view.flow_event(),
            nodes: nodes.iter().enumerate().map(look).collect(),
            amount: &|amount| problem.quantity(amount).to_string(),
            room: &|edge| view.room(edge).map_or("∞".into(), |room| room.to_string()),
        })
    }

    pub fn heights(&self, size: Size) -> Scene {
        self.chart(|network| heights(network, size))
    }

    pub fn layers(&self, size: Size) -> Scene {
        self.chart(|network| layers(network, self.view.problem.terminals.is_none().into(), size))
    }

    /// The step's own edges first, as they are taken, and then the other arcs.
    pub fn prices(&self, size: Size) -> Scene {
        let (view, problem) = (self.view, self.view.problem);
        if view.price(0).is_none() {
            return Scene::remark(size, "The nodes have no prices yet.");
        }
        let mut edges: Vec<Edge> =
            view.entering_edge().into_iter().filter(|&it| problem.has_edge(it)).collect();
        edges.extend(
            view.routes()
                .into_iter()
                .flat_map(|it| it.edges)
                .filter(|&it| Some(it) != view.entering_edge()),
        );
        let present = edges.len();
        let is_shown = |&arc: &usize| {
            [self.layout.ends[arc].0, self.layout.ends[arc].1]
                .iter()
                .all(|it| self.nodes.contains(it))
        };
        let others = (0..self.layout.ends.len())
            .filter(is_shown)
            .filter(|&arc| edges.iter().all(|it| it.arc() != arc));
        edges.extend(others.take(MOST_PRICED_ARCS).map(Edge::forward).collect::<Vec<_>>());
        let row = |(index, &edge): (usize, &Edge)| {
            let ((from, to), flow) = (problem.topology.ends(edge), &view.state.flow);
            let state = match () {
                _ if edge.is_backward() => "undoes flow",
                _ if view.is_in_tree(edge.arc()) => "in the tree",
                _ if flow.room(edge) == 0 => "full",
                _ if flow.flow[edge.arc()] > 0 => "in use",
                _ => "empty",
            };
            let cells = vec![
                format!("{} → {}", problem.id(from), problem.id(to)),
                view.reduced_cost_sum(edge).unwrap_or_default(),
                state.into(),
            ];
            (
                cells,
                match index {
                    0 if present > 0 => "now",
                    index if index < present => "strong",
                    _ => "",
                },
            )
        };
        let rows: Vec<_> = edges.iter().enumerate().map(row).collect();
        listing(
            size,
            "Below 0, a unit along the arc saves money",
            &["Arc", "cost + price − price", ""],
            &rows,
        )
    }
}

pub fn queue(view: View, size: Size) -> Scene {
    const PITCH: f64 = 26.0;
    let nodes = view.queue();
    if nodes.is_empty() {
        return Scene::remark(size, "Empty");
    }
    let mut scene = Scene::new(size);
    let rows = ((size.height / PITCH) as usize).max(2);
    let shown = if nodes.len() > rows { rows - 1 } else { nodes.len() };
    for (row, &node) in nodes[..shown].iter().enumerate() {
        let rect = Rect::new(2.0, 2.0 + PITCH * row as f64, 52.0, PITCH - 5.0);
        let class = if view.acting_node() == Some(node) { "node now" } else { "node" };
        scene.chip(("queued", node as usize), rect, 10.0, view.problem.id(node), class);
        let at = rect.right_middle() + point(8.0, 0.0);
        scene.text(
            ("excess", node as usize),
            at,
            Anchor::Start,
            fitted(&format!("+{}", view.excess(node)), size.width - at.x, 11.5),
            "now",
        );
    }
    if shown < nodes.len() {
        let text = format!("and {} more", grouped(nodes.len() - shown));
        scene.text(
            ("more", 0),
            point(2.0, PITCH * (shown as f64 + 0.5)),
            Anchor::Start,
            text,
            "muted",
        );
    }
    scene
}
