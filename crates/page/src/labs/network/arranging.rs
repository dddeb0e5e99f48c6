//! Places for nodes that have none: in layers with few crossings, or by force where there are no layers.
//!
//! The layers are ordered by Sugiyama's barycentre sweeps. The `rust-sugiyama` crate was tried: it took
//! over ten seconds on 10,000 arcs, and this has to fit in a frame.

use replicaflow::internal::{amount::Amount, problems::network::Scenario};
use rustc_hash::FxHashSet;

use crate::order::OrderBy;

pub const COLUMN: i32 = 190;
pub const ROW: i32 = 130;
/// How much wider than tall a drawing should be.
const ASPECT: usize = 2;
/// A network has layers if this share of its arcs lead from one to the next.
const LEAST_LAYERED_SHARE: f64 = 0.6;
/// About how many arcs and nodes are visited in all, however large the network.
const WORK: usize = 300_000;
const UNREACHED: usize = usize::MAX;

pub struct Graph {
    /// By node, where its arcs lead, and where they lead or come from.
    heads: Vec<Vec<usize>>,
    neighbours: Vec<Vec<usize>>,
    arc_count: usize,
    /// Where flow starts, and the sinks.
    starts: Vec<usize>,
    is_sink: Vec<bool>,
}

impl Graph {
    pub fn new(scenario: &Scenario, ends: &[(usize, usize)]) -> Self {
        let nodes = &scenario.nodes;
        let (mut heads, mut neighbours) =
            (vec![Vec::new(); nodes.len()], vec![Vec::new(); nodes.len()]);
        for (&(tail, head), arc) in
            ends.iter().zip(&scenario.arcs).filter(|((tail, head), _)| tail != head)
        {
            heads[tail].push(head);
            heads[head].extend(arc.undirected.then_some(tail));
            neighbours[tail].push(head);
            neighbours[head].push(tail);
        }
        let [sources, sinks] = scenario.terminals().map(FxHashSet::from_iter);
        let is_start =
            |&it: &usize| sources.contains(&nodes[it].id) || nodes[it].supply > Amount::ZERO;
        Self {
            arc_count: neighbours.iter().map(Vec::len).sum::<usize>() / 2,
            starts: (0..nodes.len()).filter(is_start).collect(),
            is_sink: nodes.iter().map(|node| sinks.contains(&node.id)).collect(),
            heads,
            neighbours,
        }
    }

    fn len(&self) -> usize {
        self.heads.len()
    }

    fn rounds(&self) -> usize {
        (WORK / (self.arc_count + self.len())).clamp(2, 60)
    }

    /// By node, its steps from where flow starts. The sinks come last, on their own.
    fn depths(&self) -> Vec<usize> {
        let mut depths = vec![UNREACHED; self.len()];
        let onward = |node: usize| if self.is_sink[node] { &[][..] } else { &self.heads[node] };
        spread(&mut depths, &self.starts, 0, onward);
        // A node that flow cannot reach stands just before one that it leads to.
        let mut queue: Vec<usize> = (0..self.len()).filter(|&it| depths[it] != UNREACHED).collect();
        while let Some(node) = queue.pop() {
            for &other in &self.neighbours[node] {
                if depths[other] == UNREACHED {
                    depths[other] = if self.heads[other].contains(&node) {
                        depths[node].max(2) - 1
                    } else {
                        depths[node] + 1
                    };
                    queue.push(other);
                }
            }
        }
        (0..self.len()).for_each(|node| {
            spread(&mut depths, &[node], usize::from(!self.starts.is_empty()), onward)
        });
        self.with_sinks_last(depths)
    }

    /// By node, the longest path to it, if no path leads back to where it began.
    fn longest_paths(&self) -> Option<Vec<usize>> {
        let (mut waiting, mut depths) = (vec![0; self.len()], vec![0; self.len()]);
        self.heads.iter().flatten().for_each(|&head| waiting[head] += 1);
        let mut order: Vec<usize> = (0..self.len()).filter(|&node| waiting[node] == 0).collect();
        for rank in 0..self.len() {
            let &node = order.get(rank)?;
            for &head in &self.heads[node] {
                (depths[head], waiting[head]) =
                    (depths[head].max(depths[node] + 1), waiting[head] - 1);
                order.extend((waiting[head] == 0).then_some(head));
            }
        }
        Some(self.with_sinks_last(depths))
    }

    fn with_sinks_last(&self, mut depths: Vec<usize>) -> Vec<usize> {
        let last = (0..self.len())
            .filter(|&it| !self.is_sink[it])
            .map(|it| depths[it] + 1)
            .max()
            .unwrap_or(1);
        (0..self.len()).filter(|&it| self.is_sink[it]).for_each(|sink| depths[sink] = last);
        depths
    }

    /// By node, its steps from the nearest of `from`, whichever way the arcs point.
    fn hops(&self, from: &[usize]) -> Vec<f64> {
        let mut hops = vec![UNREACHED; self.len()];
        spread(&mut hops, from, 0, |node| &self.neighbours[node]);
        hops.into_iter().map(|it| if it == UNREACHED { 0.0 } else { it as f64 }).collect()
    }
}

/// A breadth-first search, which gives depths to the nodes that have none yet.
fn spread<'a>(
    depths: &mut [usize],
    from: &[usize],
    depth: usize,
    next: impl Fn(usize) -> &'a [usize],
) {
    let mut queue: Vec<usize> =
        from.iter().copied().filter(|&node| depths[node] == UNREACHED).collect();
    queue.iter().for_each(|&node| depths[node] = depth);
    for rank in 0.. {
        let Some(&node) = queue.get(rank) else { break };
        for &other in next(node) {
            if depths[other] == UNREACHED {
                depths[other] = depths[node] + 1;
                queue.push(other);
            }
        }
    }
}

/// Columns stand at least `pitch` apart.
pub fn arrange(graph: &Graph, pitch: i32) -> Vec<[i32; 2]> {
    let depths = graph.depths();
    let arcs = graph
        .heads
        .iter()
        .enumerate()
        .flat_map(|(tail, heads)| heads.iter().map(move |&head| (tail, head)));
    let onward = arcs
        .filter(|&(tail, head)| depths[head] == depths[tail] + 1 || graph.is_sink[head])
        .count();
    if onward as f64 >= LEAST_LAYERED_SHARE * graph.arc_count as f64 {
        return in_layers(graph, &depths, pitch);
    }
    match graph.longest_paths().filter(|it| it.iter().max() < Some(&(graph.len() / 2))) {
        Some(depths) => in_layers(graph, &depths, pitch),
        None => by_force(graph, pitch),
    }
}

fn in_layers(graph: &Graph, depths: &[usize], pitch: i32) -> Vec<[i32; 2]> {
    let mut columns = vec![Vec::new(); depths.iter().max().map_or(0, |deepest| deepest + 1)];
    depths.iter().enumerate().for_each(|(node, &depth)| columns[depth].push(node));
    // In half rows from the middle.
    let (mut y, mut best) = (vec![0_i64; depths.len()], (u64::MAX, Vec::new()));
    let mut wishes = vec![0; depths.len()];
    for sweep in 0..graph.rounds().min(13) {
        for depth in (0..columns.len())
            .map(|it| if sweep % 2 == 0 { it } else { columns.len() - 1 - it })
            .collect::<Vec<_>>()
        {
            let is_placed = |other: &&usize| {
                if sweep % 2 == 0 { depths[**other] < depth } else { depths[**other] > depth }
            };
            for &node in &columns[depth] {
                let (sum, count) = graph.neighbours[node]
                    .iter()
                    .filter(is_placed)
                    .fold((0, 0), |(sum, count), &it| (sum + y[it], count + 1));
                wishes[node] = if count == 0 { y[node] * 64 } else { sum * 64 / count };
            }
            columns[depth].order_by(|&node| wishes[node] as f64);
            (0..)
                .zip(&columns[depth])
                .for_each(|(row, &node)| y[node] = 2 * row + 1 - columns[depth].len() as i64);
        }
        // Short arcs cross little, and are far quicker to measure.
        let lengths = graph
            .heads
            .iter()
            .enumerate()
            .flat_map(|(tail, heads)| heads.iter().map(move |&head| (tail, head)));
        let length = lengths.map(|(tail, head)| y[tail].abs_diff(y[head])).sum();
        if length < best.0 {
            best = (length, y.clone());
        }
    }
    // A long chain folds back and forth instead of running off to the right.
    let tallest = columns.iter().map(Vec::len).max().unwrap_or(1);
    let across = if tallest <= 4 {
        (columns.len() * tallest * ASPECT).isqrt().max(8)
    } else {
        columns.len()
    };
    let place = |(&depth, y): (&usize, i64)| {
        let (fold, step) = (depth / across, depth % across);
        let column = if fold % 2 == 0 { step } else { across - 1 - step };
        [
            (column as i32).saturating_mul(pitch),
            ((y + (fold * (tallest * 2 + 1)) as i64) as i32).saturating_mul(ROW / 2),
        ]
    };
    depths.iter().zip(best.1).map(place).collect()
}

/// Arcs pull their ends together, and in between the nodes are dealt out evenly in the order that
/// they have reached. That stands in for their pushing each other apart, and costs only a sort.
fn by_force(graph: &Graph, pitch: i32) -> Vec<[i32; 2]> {
    let nodes = 0..graph.len();
    let furthest = |hops: &dyn Fn(usize) -> f64| {
        nodes.clone().max_by(|&a, &b| hops(a).total_cmp(&hops(b))).unwrap_or(0)
    };
    let sinks: Vec<usize> = nodes.clone().filter(|&it| graph.is_sink[it]).collect();
    let left = graph.hops(if graph.starts.is_empty() { &[0] } else { &graph.starts });
    let right = graph.hops(&if sinks.is_empty() { vec![furthest(&|it| left[it])] } else { sinks });
    let top = graph.hops(&[furthest(&|it| left[it].min(right[it]))]);
    let bottom = graph.hops(&[furthest(&|it| top[it] + 0.5 * left[it].min(right[it]))]);
    let mut at: Vec<[f64; 2]> =
        nodes.clone().map(|it| [left[it] - right[it], top[it] - bottom[it]]).collect();
    let (rows, mut order) =
        ((graph.len() * 3 / (2 * ASPECT)).isqrt().max(2), Vec::from_iter(nodes.clone()));
    for _ in 0..graph.rounds() {
        let pulled = |node: usize| {
            let mean = |axis: usize| {
                graph.neighbours[node].iter().map(|&it| at[it][axis]).sum::<f64>()
                    / graph.neighbours[node].len() as f64
            };
            [0, 1].map(|axis| {
                if graph.neighbours[node].is_empty() {
                    at[node][axis]
                } else {
                    0.4 * at[node][axis] + 0.6 * mean(axis)
                }
            })
        };
        at = nodes.clone().map(pulled).collect();
        if let [source] = graph.starts[..] {
            at[source][0] = f64::MIN;
        }
        nodes.clone().filter(|&it| graph.is_sink[it]).for_each(|sink| at[sink][0] = f64::MAX);
        order.order_by(|&node| at[node][0]);
        // The first and the last have a column each.
        let (first, rest) = order.split_at_mut(1);
        let (middle, last) = rest.split_at_mut(rest.len().saturating_sub(1));
        for (column, members) in
            [first].into_iter().chain(middle.chunks_mut(rows)).chain([last]).enumerate()
        {
            members.order_by(|&node| at[node][1]);
            // Staggered, so that an arc seldom runs through a third node.
            let top = (column % 2) as f64 * 0.4 - members.len() as f64 / 2.0;
            members.iter().enumerate().for_each(|(row, &node)| {
                at[node] = [column as f64 + (row % 2) as f64 * 0.2, top + row as f64]
            });
        }
    }
    at.into_iter()
        .map(|[x, y]| [(x * f64::from(pitch)) as i32, (y * f64::from(ROW)) as i32])
        .collect()
}
