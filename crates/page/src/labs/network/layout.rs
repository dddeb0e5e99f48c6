//! What a network's pictures share, whatever the step and the camera: its plain form, and its places.

use std::borrow::Cow;

use replicaflow::internal::{
    amount::Amount,
    problems::network::{Added, Reduction, Scenario},
};
use rustc_hash::FxHashMap;

use super::{
    arranging::{COLUMN, Graph, ROW, arrange},
    forms::{ARC, NODE},
};
use crate::{
    order::OrderBy,
    scene::{Framing, Key, Place, Size},
};

/// Where the second half of a split node may stand, from the first.
const EXITS: [[i32; 2]; 5] = [[150, 0], [95, 90], [95, -90], [0, 130], [0, -130]];
/// How many nodes are measured to learn how far apart they usually are.
const SPACING_SAMPLES: usize = 40;
/// From node to node on the screen, enough for the numbers on the arcs.
const LEGIBLE_PITCH: f64 = 80.0;

/// A crowded drawing fills its picture, even if it has a few tall layers or many short ones.
const MOST_STRETCH: f64 = 100.0;
const NARROW_ROOM: f64 = 420.0;

pub fn is_crowded(nodes: usize, arcs: usize) -> bool {
    nodes > 24 || arcs > 60
}

/// The nodes and arcs here are those of the plain network, if the scenario has variants.
#[derive(Default)]
pub struct Layout {
    pub reduction: Option<Reduction>,
    /// Each arc's tail and head. Empty if some arc leads to a node that does not exist.
    pub ends: Vec<(usize, usize)>,
    pub places: Vec<Place>,
    /// The sources, the sinks, and the nodes that a reduction joins them to.
    pub terminals: Vec<usize>,
    /// From an undirected arc to the added one that is its other direction, and back. They are drawn as one.
    pub twins: FxHashMap<usize, usize>,
    /// How far a node usually is from its nearest neighbour, and from the next in its row.
    pub spacing: [f64; 2],
    pub widest: Amount,
    pub has_costs: bool,
    /// Whether it may be shown from top to bottom, which one that is being drawn may not.
    pub may_turn: bool,
}

impl Layout {
    pub fn new(scenario: &Scenario) -> Self {
        let reduction = Reduction::of(scenario);
        let (plain, own_ends) =
            (reduction.as_ref().map_or(scenario, |it| &it.plain), ends(scenario));
        let mut places = places_with(scenario, &own_ends);
        let ends = if reduction.is_some() { ends(plain) } else { own_ends };
        let mut twins = FxHashMap::default();
        if let Some(reduction) = &reduction {
            place_added(reduction, &ends, &mut places);
            for (index, &(tail, head)) in ends.iter().enumerate() {
                if let Some(Added::Reverse(own)) = reduction.arc(index)
                    && ends[own] == (head, tail)
                {
                    twins.extend([(own, index), (index, own)]);
                }
            }
        }
        let ids = [&plain.source, &plain.sink].map(Option::as_ref);
        Self {
            terminals: (0..plain.nodes.len())
                .filter(|&it| ids.contains(&Some(&plain.nodes[it].id)))
                .collect(),
            spacing: spacing(&places),
            widest: plain.arcs.iter().filter_map(|arc| arc.capacity).max().unwrap_or_default(),
            has_costs: plain.arcs.iter().any(|arc| !arc.cost.is_zero()),
            reduction,
            ends,
            places,
            twins,
            may_turn: false,
        }
    }

    pub fn plain<'a>(&'a self, scenario: &'a Scenario) -> &'a Scenario {
        self.reduction.as_ref().map_or(scenario, |it| &it.plain)
    }

    pub fn is_crowded(&self) -> bool {
        is_crowded(self.places.len(), self.ends.len())
    }

    /// A small, wide drawing is turned to fit a narrow, upright room, as on a phone.
    pub fn places_in(&self, room: Size) -> Cow<'_, [Place]> {
        let span = |axis: usize| {
            let all = self.places.iter().map(|place| i64::from(place.0[axis]));
            all.clone().max().unwrap_or(0) - all.min().unwrap_or(0)
        };
        let is_upright = room.width < NARROW_ROOM && room.height > room.width;
        match self.may_turn && is_upright && !self.is_crowded() && span(0) > 2 * span(1) {
            true => self.places.iter().map(|&Place([x, y])| Place([y, x])).collect(),
            false => Cow::from(&self.places),
        }
    }

    pub fn framing(&self, places: &[Place], room: Size) -> Framing {
        Framing::drawing(
            places,
            room,
            if self.is_crowded() { MOST_STRETCH } else { 2.2 },
            LEGIBLE_PITCH / self.spacing[0],
        )
    }

    /// The arc that is drawn for this one, and whether that points the other way.
    pub fn drawn_as(&self, arc: usize) -> (usize, bool) {
        match self.twins.is_empty() {
            true => (arc, false),
            false => self
                .twins
                .get(&arc)
                .filter(|&&own| own < arc)
                .map_or((arc, false), |&own| (own, true)),
        }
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
}

fn ends(scenario: &Scenario) -> Vec<(usize, usize)> {
    let index: FxHashMap<_, _> =
        scenario.nodes.iter().enumerate().map(|(index, it)| (&it.id, index)).collect();
    let ends = scenario.arcs.iter().map(|arc| Some((*index.get(&arc.from)?, *index.get(&arc.to)?)));
    ends.collect::<Option<_>>().unwrap_or_default()
}

/// Nodes keep their own positions. If only some have one, the others stand below them.
pub fn places(scenario: &Scenario) -> Vec<Place> {
    let own: Option<Vec<Place>> =
        scenario.nodes.iter().map(|node| node.position.map(Place)).collect();
    own.unwrap_or_else(|| places_with(scenario, &ends(scenario)))
}

fn places_with(scenario: &Scenario, ends: &[(usize, usize)]) -> Vec<Place> {
    let own = || scenario.nodes.iter().map(|node| node.position);
    if own().all(|position| position.is_some()) {
        return own().flatten().map(Place).collect();
    }
    let has_exits = scenario.nodes.iter().any(|node| node.capacity.is_some());
    let arranged =
        arrange(&Graph::new(scenario, ends), if has_exits { COLUMN + EXITS[0][0] } else { COLUMN });
    let top = arranged.iter().map(|place| place[1]).min().unwrap_or(0);
    let drop = own().flatten().map(|[_, y]| y.saturating_add(ROW - top)).max().unwrap_or(0);
    own()
        .zip(arranged)
        .map(|(own, [x, y])| Place(own.unwrap_or([x, y.saturating_add(drop)])))
        .collect()
}

fn spacing(places: &[Place]) -> [f64; 2] {
    let median = |distance: &dyn Fn(f64, f64) -> Option<f64>| {
        let nearest = |&Place([x, y]): &Place| {
            let apart =
                |&Place([a, b]): &Place| distance(a.abs_diff(x).into(), b.abs_diff(y).into());
            places.iter().filter_map(apart).filter(|&it| it > 0.0).reduce(f64::min)
        };
        let mut all: Vec<f64> =
            places.iter().step_by(places.len() / SPACING_SAMPLES + 1).filter_map(nearest).collect();
        all.order_by(|&it| it);
        all.get(all.len() / 2).copied()
    };
    // A small drawing keeps one size however its nodes are dragged, unless its units are tiny.
    let nearest = median(&|across, down| Some(across.max(down)))
        .filter(|&it| it < 20.0 || is_crowded(places.len(), 0));
    let nearest = nearest.unwrap_or(ROW.into());
    [
        nearest,
        median(&|across, down| (down < 0.6 * nearest).then_some(across))
            .unwrap_or(f64::MAX)
            .clamp(nearest, 4.0 * nearest),
    ]
}

/// Adds places for the nodes that a reduction adds.
fn place_added(reduction: &Reduction, ends: &[(usize, usize)], places: &mut Vec<Place>) {
    for &added in &reduction.added_nodes {
        let xs = places.iter().map(|&Place([x, _])| x);
        let other_end = |&(tail, head): &(usize, usize)| {
            (tail.max(head) == places.len()).then(|| places.get(tail.min(head)))?
        };
        let mean = |axis: usize| {
            let neighbours: Vec<&Place> = ends.iter().filter_map(other_end).collect();
            (neighbours.iter().map(|Place(at)| i64::from(at[axis])).sum::<i64>()
                / neighbours.len().max(1) as i64) as i32
        };
        let place = match added {
            Added::Exit(owner) => {
                let Place([x, y]) = places[owner];
                let beside =
                    EXITS.map(|[across, down]| [x.saturating_add(across), y.saturating_add(down)]);
                let is_free = |[x, y]: &[i32; 2]| {
                    // Among thousands, looking for a free place would take too long.
                    places.len() > 2_000
                        || places
                            .iter()
                            .all(|Place([a, b])| a.abs_diff(*x).max(b.abs_diff(*y)) >= 85)
                };
                beside.into_iter().find(is_free).unwrap_or(beside[1])
            }
            Added::AllSources | Added::Surplus | Added::Reverse(_) => {
                [xs.min().unwrap_or(0).saturating_sub(COLUMN), mean(1)]
            }
            Added::AllSinks => [xs.max().unwrap_or(0).saturating_add(COLUMN), mean(1)],
        };
        places.push(Place(place));
    }
}
