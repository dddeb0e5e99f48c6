//! Goldberg and Tarjan's cost scaling, with partial augmentations and global price updates.
//!
//! A flow is right to within ε if no edge with room has a reduced cost below −ε. Each phase divides ε
//! by ten, fills the edges that have a negative reduced cost, and sends the excess that this leaves
//! along such edges, lowering the price of any node that has none. It ends once whole prices prove the
//! flow the cheapest, which they do at the latest when ε is below 1 / nodes.

use std::collections::VecDeque;

use super::{FlowEvent, Graph, Node, Topology, Transshipment, price_update::PriceUpdate};
use crate::trace::Observer;

/// How many edges a node looks ahead before it pushes.
const LOOKAHEAD: usize = 8;
/// What lowering a price costs beside reading the node's edges, in edges.
const LOWERING_WORK: usize = 8;

/// Costs are multiplied by this, so that ε stays whole. It is a power of ten above the number of nodes.
fn price_scale(node_count: usize) -> i64 {
    10_i64.pow(node_count.max(1).ilog10() + 1)
}

/// Whether its prices and excesses are sure to fit 64 bits.
pub fn can_scale_costs(problem: &Transshipment) -> bool {
    let nodes = problem.supplies.len();
    // A price falls by at most about 12 × nodes × ε in a phase, and the first ε is at most half the dearest
    // cost. Where no flow fits, it may fall by ε for each arc before that is seen.
    let falls = 8 * (nodes + 1) + problem.arcs.len();
    let lowest_price =
        i128::from(dearest(problem)) * i128::from(price_scale(nodes)) * falls as i128;
    let amounts = problem.capacities.iter().chain(problem.supplies).map(|it| it.abs());
    lowest_price.max(amounts.map(i128::from).sum()) < (i64::MAX / 2).into()
}

fn dearest(problem: &Transshipment) -> i64 {
    problem.costs.iter().map(|cost| cost.abs()).max().unwrap_or(0)
}

/// The cheapest flows that meet the supplies and the prices that prove it, if any flows do.
/// [`can_scale_costs`] must hold. O(nodes² × arcs × log(nodes × the largest cost)).
pub fn cost_scaling(
    problem: &Transshipment,
    observer: &mut impl Observer<FlowEvent>,
) -> Option<(Vec<i64>, Vec<i64>)> {
    let scale = price_scale(problem.supplies.len());
    let mut scaling = Scaling::new(problem, scale);
    let mut epsilon = 10_i64.pow((dearest(problem) * scale / 2).max(1).ilog10());
    loop {
        scaling.network.epsilon = epsilon;
        scaling.refine(scale, observer)?;
        if epsilon < scale
            && let Some(prices) = scaling.network.whole_prices(scale)
        {
            observer.report(|| FlowEvent::Prices { prices: prices.clone() });
            return Some((scaling.network.graph.flows(), prices));
        }
        epsilon = (epsilon / 10).max(1);
    }
}

/// A residual graph with excesses, and with costs and prices that are scaled.
pub(super) struct PricedGraph {
    pub graph: Graph,
    /// By slot.
    pub costs: Vec<i64>,
    pub prices: Vec<i64>,
    /// A demand that is not yet met is negative.
    pub excess: Vec<i64>,
    pub epsilon: i64,
}

impl PricedGraph {
    /// Prices in whole costs that no edge with room beats, if a little mending of the present ones gives
    /// any. With an ε of 1 it does, as no price then has to fall by more than 1.
    fn whole_prices(&self, scale: i64) -> Option<Vec<i64>> {
        let graph = &self.graph;
        let mut prices: Vec<i64> =
            self.prices.iter().map(|price| price.div_euclid(scale)).collect();
        let mut queue: VecDeque<Node> = (0..graph.node_count() as Node).collect();
        let mut is_queued = vec![true; queue.len()];
        let mut edges_left = 3 * graph.slots.len();
        while let Some(node) = queue.pop_front() {
            is_queued[node as usize] = false;
            edges_left = edges_left.checked_sub(graph.slots_of(node).len())?;
            for slot in graph.slots_of(node) {
                let head = graph.slots[slot].head as usize;
                let beats = self.costs[slot] < (prices[head] - prices[node as usize]) * scale;
                if beats & (graph.slots[slot].room() > 0) {
                    prices[head] = prices[node as usize] + self.costs[slot] / scale;
                    if !std::mem::replace(&mut is_queued[head], true) {
                        queue.push_back(head as Node);
                    }
                }
            }
        }
        let lowest = prices.iter().copied().min().unwrap_or(0);
        Some(prices.into_iter().map(|price| price - lowest).collect())
    }
}

struct Scaling {
    network: PricedGraph,
    /// By node, the first edge that may still have a negative reduced cost.
    current_slot: Vec<u32>,
    active: VecDeque<Node>,
    update: PriceUpdate,
    /// Edges read by single falls in price since the last global update.
    work: usize,
    work_limit: usize,
}

impl Scaling {
    fn new(problem: &Transshipment, scale: i64) -> Self {
        let node_count = problem.supplies.len();
        let topology = Topology { node_count, arcs: problem.arcs.to_vec(), ..Topology::default() };
        let graph = Graph::forward_first(&topology, |arc| problem.capacities[arc]);
        let network = PricedGraph {
            costs: graph.slot_costs(|arc| problem.costs[arc] * scale),
            graph,
            prices: vec![0; node_count],
            excess: problem.supplies.to_vec(),
            epsilon: 0,
        };
        let work_limit = network.graph.slots.len() + LOWERING_WORK * node_count;
        let (active, update) = Default::default();
        Self { network, current_slot: vec![0; node_count], active, update, work: 0, work_limit }
    }

    /// Makes the flow right to within ε. `None` if some excess can reach no demand.
    fn refine(&mut self, scale: i64, observer: &mut impl Observer<FlowEvent>) -> Option<()> {
        self.fill_cheap_edges(scale, observer);
        let excess = &self.network.excess;
        self.active.extend((0..excess.len() as Node).filter(|&node| excess[node as usize] > 0));
        self.work = usize::MAX;
        while let Some(&node) = self.active.front() {
            if self.work > self.work_limit {
                self.update_prices(observer)?;
            }
            self.discharge(node, observer)?;
            self.active.pop_front_if(|&mut node| self.network.excess[node as usize] == 0);
        }
        Some(())
    }

    fn fill_cheap_edges(&mut self, scale: i64, observer: &mut impl Observer<FlowEvent>) {
        let PricedGraph { graph, costs, prices, excess, epsilon } = &mut self.network;
        let mut filled = Vec::new();
        for node in 0..graph.node_count() {
            self.current_slot[node] = graph.slots_of(node as Node).start as u32;
            for slot in graph.slots_of(node as Node) {
                let (head, room) = (graph.slots[slot].head as usize, graph.slots[slot].room());
                if (room > 0) & (costs[slot] + prices[node] < prices[head]) {
                    graph.push(slot, room);
                    excess[node] -= room;
                    excess[head] += room;
                    filled.push((slot, room));
                }
            }
        }
        observer.report(|| FlowEvent::Tighten {
            epsilon: *epsilon,
            scale,
            filled: filled.iter().map(|&(slot, amount)| (graph.edge(slot), amount)).collect(),
        });
    }

    fn update_prices(&mut self, observer: &mut impl Observer<FlowEvent>) -> Option<()> {
        self.update.run(&mut self.network)?;
        let PricedGraph { graph, prices, .. } = &self.network;
        (0..)
            .zip(&mut self.current_slot)
            .for_each(|(node, it)| *it = graph.slots_of(node).start as u32);
        self.work = 0;
        observer.report(|| FlowEvent::PriceUpdate { prices: prices.clone() });
        Some(())
    }

    /// Sends excess a few edges at a time, until `node` has none or a global update is due.
    #[inline]
    fn discharge(&mut self, node: Node, observer: &mut impl Observer<FlowEvent>) -> Option<()> {
        let (mut path, mut length, mut tip) = ([0; LOOKAHEAD], 0, node);
        // Excess that is shut in would lower prices for ever, and only an update can tell.
        while self.work <= self.work_limit {
            let Some(slot) = self.cheap_slot(tip) else {
                self.lower_price(tip, length > 0, observer)?;
                length = length.max(1) - 1;
                let head = |&slot: &usize| self.network.graph.slots[slot].head;
                tip = path[..length].last().map_or(node, head);
                continue;
            };
            let PricedGraph { graph, excess, .. } = &mut self.network;
            (path[length], tip) = (slot, graph.slots[slot].head);
            length += 1;
            if length < LOOKAHEAD && excess[tip as usize] == 0 {
                continue;
            }
            let mut from = node as usize;
            for &slot in &path[..length] {
                let (to, amount) =
                    (graph.slots[slot].head as usize, graph.slots[slot].room().min(excess[from]));
                if from != node as usize && amount < excess[from] {
                    self.active.push_back(from as Node);
                }
                graph.push(slot, amount);
                observer.report(|| FlowEvent::Push {
                    edge: graph.edge(slot),
                    amount,
                    thread: None,
                });
                excess[from] -= amount;
                if to == tip as usize && excess[to] <= 0 && excess[to] + amount > 0 {
                    self.active.push_back(tip);
                }
                excess[to] += amount;
                from = to;
            }
            if excess[node as usize] == 0 {
                return Some(());
            }
            (length, tip) = (0, node);
        }
        Some(())
    }

    /// The next edge with room and a negative reduced cost.
    #[inline]
    fn cheap_slot(&mut self, node: Node) -> Option<usize> {
        let PricedGraph { graph, costs, prices, .. } = &self.network;
        let (current, price) = (&mut self.current_slot[node as usize], prices[node as usize]);
        let slots = *current as usize..graph.slots_of(node).end;
        let mut edges = graph.slots[slots.clone()].iter().zip(&costs[slots]);
        *current += edges.position(|(edge, cost)| {
            (edge.room() > 0) & (cost + price < prices[edge.head as usize])
        })? as u32;
        Some(*current as usize)
    }

    /// Lowers the price until the best edge with room has a reduced cost of −ε. A node without
    /// such an edge only repels the path that has come to it, and fails if it holds the excess itself.
    #[inline]
    fn lower_price(
        &mut self,
        node: Node,
        is_ahead: bool,
        observer: &mut impl Observer<FlowEvent>,
    ) -> Option<()> {
        let PricedGraph { graph, costs, prices, epsilon, .. } = &mut self.network;
        let (slots, from) = (graph.slots_of(node), prices[node as usize]);
        let mut best = i64::MIN;
        for (edge, cost) in graph.slots[slots.clone()].iter().zip(&costs[slots.clone()]) {
            let is_open = (edge.room() > 0) & (edge.head != node);
            best = best.max(std::hint::select_unpredictable(
                is_open,
                prices[edge.head as usize] - cost,
                i64::MIN,
            ));
        }
        if best == i64::MIN {
            best = is_ahead.then_some(from)?;
        }
        prices[node as usize] = best - *epsilon;
        self.current_slot[node as usize] = slots.start as u32;
        self.work += LOWERING_WORK + slots.len();
        observer.report(|| FlowEvent::LowerPrice { node, from, to: best - *epsilon });
        Some(())
    }
}
