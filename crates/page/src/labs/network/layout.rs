//! Places for nodes that have none: columns by distance from the source, ordered to cross little.

use std::collections::{HashMap, HashSet};

use replicaflow::internal::{
    amount::Amount,
    problems::network::{Added, Reduction, Scenario},
};

use crate::scene::Place;

const COLUMN: i32 = 190;
const ROW: i32 = 130;
const SWEEPS: usize = 6;
/// Where the second half of a split node may stand, from the first.
const EXITS: [[i32; 2]; 5] = [[150, 0], [95, 90], [95, -90], [0, 130], [0, -130]];

/// Each arc's tail and head. An arc to a node that does not exist has none.
pub fn ends(scenario: &Scenario) -> Vec<Option<(usize, usize)>> {
    let index: HashMap<_, _> =
        scenario.nodes.iter().enumerate().map(|(index, it)| (&it.id, index)).collect();
    scenario.arcs.iter().map(|arc| Some((*index.get(&arc.from)?, *index.get(&arc.to)?))).collect()
}

/// Nodes keep their own positions. If only some have one, the others stand below them.
pub fn places(scenario: &Scenario) -> Vec<Place> {
    let own = || scenario.nodes.iter().map(|node| node.position);
    if own().all(|position| position.is_some()) {
        return own().flatten().map(Place).collect();
    }
    let laid_out = columns(scenario);
    let top = laid_out.iter().map(|place| place[1]).min().unwrap_or(0);
    let drop = own().flatten().map(|[_, y]| y.saturating_add(ROW - top)).max().unwrap_or(0);
    own()
        .zip(laid_out)
        .map(|(own, [x, y])| Place(own.unwrap_or([x, y.saturating_add(drop)])))
        .collect()
}

/// Adds places for the nodes that a reduction adds.
pub fn place_added(reduction: &Reduction, places: &mut Vec<Place>) {
    let ends = ends(&reduction.plain);
    for &added in &reduction.added_nodes {
        let xs = places.iter().map(|&Place([x, _])| x);
        let other_end = |&(tail, head): &(usize, usize)| {
            (tail.max(head) == places.len()).then(|| places.get(tail.min(head)))?
        };
        let neighbours: Vec<&Place> = ends.iter().flatten().filter_map(other_end).collect();
        let mean = |axis: usize| {
            (neighbours.iter().map(|Place(at)| i64::from(at[axis])).sum::<i64>()
                / neighbours.len().max(1) as i64) as i32
        };
        let place = match added {
            Added::Exit(owner) => {
                let Place([x, y]) = places[owner];
                let beside =
                    EXITS.map(|[across, down]| [x.saturating_add(across), y.saturating_add(down)]);
                let is_free = |[x, y]: &[i32; 2]| {
                    places.iter().all(|Place([a, b])| a.abs_diff(*x).max(b.abs_diff(*y)) >= 85)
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

/// By node, its steps from the source or from a supply. The sinks come last, on their own.
pub fn depths(scenario: &Scenario, ends: &[Option<(usize, usize)>]) -> Vec<usize> {
    let nodes = &scenario.nodes;
    let mut heads = vec![Vec::new(); nodes.len()];
    for (&(tail, head), arc) in ends.iter().flatten().zip(&scenario.arcs) {
        heads[tail].push(head);
        heads[head].extend(arc.undirected.then_some(tail));
    }
    let [sources, sinks] = scenario.terminals().map(HashSet::<_>::from_iter);
    let is_sink = |node: usize| sinks.contains(&nodes[node].id);
    let is_start = |&it: &usize| sources.contains(&nodes[it].id) || nodes[it].supply > Amount::ZERO;
    let starts: Vec<usize> = (0..nodes.len()).filter(is_start).collect();

    let mut depths = vec![usize::MAX; nodes.len()];
    let first_depth = usize::from(!starts.is_empty());
    for (mut queue, depth) in
        [(starts, 0)].into_iter().chain((0..nodes.len()).map(|it| (vec![it], first_depth)))
    {
        queue.retain(|&node| depths[node] == usize::MAX);
        queue.iter().for_each(|&node| depths[node] = depth);
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &head in heads[node].iter().filter(|_| !is_sink(node)) {
                if depths[head] == usize::MAX {
                    depths[head] = depths[node] + 1;
                    queue.push(head);
                }
            }
        }
    }
    let last =
        (0..nodes.len()).filter(|&it| !is_sink(it)).map(|it| depths[it] + 1).max().unwrap_or(1);
    (0..nodes.len()).filter(|&it| is_sink(it)).for_each(|sink| depths[sink] = last);
    depths
}

fn columns(scenario: &Scenario) -> Vec<[i32; 2]> {
    let ends = ends(scenario);
    let depths = depths(scenario, &ends);
    let mut columns = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
    depths.iter().enumerate().for_each(|(node, &depth)| columns[depth].push(node));
    let mut neighbours = vec![Vec::new(); depths.len()];
    for &(tail, head) in ends.iter().flatten().filter(|&&(tail, head)| depths[tail] != depths[head])
    {
        neighbours[tail].push(head);
        neighbours[head].push(tail);
    }

    let mut y = vec![0; depths.len()];
    for _ in 0..SWEEPS {
        for column in &mut columns {
            let mean = |&node: &usize| {
                neighbours[node].iter().map(|&it| i64::from(y[it])).sum::<i64>()
                    / neighbours[node].len().max(1) as i64
            };
            column.sort_by_key(mean);
            let middle = (column.len() as i32 - 1) * ROW / 2;
            (0..).zip(&*column).for_each(|(row, &node)| y[node] = row * ROW - middle);
        }
    }
    // A long chain folds back and forth instead of running off to the right.
    let tallest = columns.iter().map(Vec::len).max().unwrap_or(1);
    let across = (columns.len() * tallest).isqrt().max(8);
    let has_exits = scenario.nodes.iter().any(|node| node.capacity.is_some());
    let pitch = if has_exits { COLUMN + EXITS[0][0] } else { COLUMN };
    let place = |(&depth, y): (&usize, i32)| {
        let (fold, step) = (depth / across, depth % across);
        let column = if fold % 2 == 0 { step } else { across - 1 - step };
        [column as i32 * pitch, y + (fold * (tallest * 2 + 1)) as i32 * ROW / 2]
    };
    depths.iter().zip(y).map(place).collect()
}
