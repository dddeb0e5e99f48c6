//! The few nodes that a step is about, with their neighbours, laid out for their own picture.

use replicaflow::internal::problems::network::{Scenario, View};

use super::{
    forms::{ARC, NODE},
    geometry::Geometry,
    layout::Layout,
};
use crate::{
    explorer::first_few,
    order::OrderBy,
    scene::{Size, Subject, point},
};

const MOST_IN_A_ROW: usize = 9;
const MOST_ARCS: usize = 30;

/// The step's own nodes in the order of its route, and for each its neighbours, on arcs in and out.
/// Those on arcs with flow come first.
pub struct Neighbourhood {
    spine: Vec<usize>,
    neighbours: Vec<[Vec<usize>; 2]>,
    arcs: Vec<usize>,
}

impl Neighbourhood {
    pub fn new(layout: &Layout, view: Option<View>, subjects: &[Subject]) -> Self {
        let nodes_of = |subject: &Subject| match subject.key {
            (NODE, node) if node < layout.places.len() => vec![node as u32],
            (ARC, arc) => layout
                .ends
                .get(arc)
                .map_or(Vec::new(), |&(tail, head)| vec![tail as u32, head as u32]),
            _ => Vec::new(),
        };
        let (chosen, named): (Vec<_>, Vec<_>) = subjects.iter().partition(|it| it.is_chosen);
        let named: Vec<u32> = named.into_iter().flat_map(nodes_of).collect();
        let on_route = view.iter().flat_map(|view| {
            view.routes()
                .into_iter()
                .flat_map(|it| it.edges)
                .map(|it| view.problem.topology.ends(it))
        });
        let mut route = first_few(MOST_IN_A_ROW + 1, on_route.flat_map(|(from, to)| [from, to]));
        // Of a long route, the sentence names both ends.
        route.retain({
            let is_short = route.len() <= MOST_IN_A_ROW;
            move |_| is_short
        });
        let mut spine = first_few(
            MOST_IN_A_ROW,
            chosen.into_iter().flat_map(nodes_of).chain(route).chain(named),
        );
        if spine.is_empty() {
            spine.extend(
                layout
                    .terminals
                    .first()
                    .or((!layout.places.is_empty()).then_some(&0))
                    .map(|&it| it as u32),
            );
        }
        let spine: Vec<usize> = spine.into_iter().map(|it| it as usize).collect();
        let mut rank = vec![None; layout.places.len()];
        spine.iter().enumerate().for_each(|(index, &node)| rank[node] = Some(index));
        let mut arcs: Vec<usize> = (0..layout.ends.len())
            .filter(|&it| rank[layout.ends[it].0].or(rank[layout.ends[it].1]).is_some())
            .collect();
        arcs.order_by(|&arc| view.is_none_or(|view| view.state.flow.flow[arc] == 0).into());
        let (mut neighbours, mut seen) =
            (vec![[Vec::new(), Vec::new()]; spine.len()], spine.clone());
        let most = [0, 4, 2].get(spine.len()).copied().unwrap_or(1);
        for &(tail, head) in arcs.iter().map(|&arc| &layout.ends[arc]) {
            for (side, own, other) in [(0, head, tail), (1, tail, head)] {
                if let Some(list) = rank[own]
                    .map(|it| &mut neighbours[it][side])
                    .filter(|it| it.len() < most && !seen.contains(&other))
                {
                    list.push(other);
                    seen.push(other);
                }
            }
        }
        let owner = |node: usize| {
            rank[node]
                .or_else(|| neighbours.iter().position(|it| it.iter().any(|it| it.contains(&node))))
        };
        // A neighbour is joined to its own node only. The others' arcs would hide the step.
        arcs.retain(|&arc| {
            let (tail, head) = layout.ends[arc];
            rank[tail].and(rank[head]).is_some()
                || seen.contains(&tail) && seen.contains(&head) && owner(tail) == owner(head)
        });
        arcs.order_by(|&arc| {
            rank[layout.ends[arc].0].and(rank[layout.ends[arc].1]).is_none().into()
        });
        arcs.truncate(MOST_ARCS);
        Self { spine, neighbours, arcs }
    }

    pub fn nodes(&self) -> impl Iterator<Item = usize> {
        self.spine.iter().chain(self.neighbours.iter().flatten().flatten()).copied()
    }

    /// The spine runs along the middle. Arcs come in from above, and go out below.
    pub fn geometry(
        &self,
        scenario: &Scenario,
        layout: &Layout,
        size: Size,
        is_residual: bool,
    ) -> Geometry {
        let pitch = size.width / self.spine.len().max(1) as f64;
        let radius = (pitch * 0.26).min(size.height * 0.085).clamp(11.0, 19.0);
        let mut centres = vec![None; layout.places.len()];
        for (index, (&node, neighbours)) in self.spine.iter().zip(&self.neighbours).enumerate() {
            let left = pitch * index as f64;
            let rows = [radius + 14.0, size.height - radius - 15.0];
            // A long spine zigzags to leave room for its numbers, and has its neighbours on the outside.
            if pitch < 100.0 {
                centres[node] =
                    Some(point(left + pitch / 2.0, size.height * [0.41, 0.59][index % 2]));
                let other = neighbours[1].first().or(neighbours[0].first());
                other
                    .inspect(|&&it| centres[it] = Some(point(left + pitch / 2.0, rows[index % 2])));
                continue;
            }
            centres[node] = Some(point(left + pitch / 2.0, size.height / 2.0));
            for (row, y) in neighbours.iter().zip(rows) {
                for (column, &other) in row.iter().enumerate() {
                    let lean = if row.len() == 1 { 0.3 } else { 0.5 };
                    centres[other] =
                        Some(point(left + pitch * (column as f64 + lean) / row.len() as f64, y));
                }
            }
        }
        let nodes: Vec<usize> = self.nodes().filter(|&it| centres[it].is_some()).collect();
        let arcs: Vec<usize> = self
            .arcs
            .iter()
            .copied()
            .filter(|&it| centres[layout.ends[it].0].and(centres[layout.ends[it].1]).is_some())
            .collect();
        let mut geometry = Geometry { size, centres, radius, is_residual, ..Geometry::default() };
        geometry.draw_in_full(scenario, layout, &nodes, &arcs);
        geometry
    }
}
