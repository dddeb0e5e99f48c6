//! One step of a run in the scenario's terms: its own nodes, arcs and numbers, and no helpers.

use super::{Algorithm, Event, Problem, State, culprit::own_supplies, state::acting_node};
use crate::{
    amount::{Amount, Total},
    flow_engine::{Edge, FlowEvent, NO_LEVEL, Node},
    order::OrderBy,
    trace::Frame,
};

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub problem: &'a Problem,
    /// The state after the event.
    pub state: &'a State,
    pub event: Option<&'a Event>,
}

pub struct Route {
    /// In order.
    pub edges: Vec<Edge>,
    /// `None` if they were only looked at.
    pub sent: Option<Total>,
}

#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr)]
pub enum Tree {
    #[strum(serialize = "s-tree")]
    Source,
    #[strum(serialize = "t-tree")]
    Sink,
    /// The edge by which it hung is full.
    #[strum(serialize = "orphan")]
    Orphan,
}

impl<'a> View<'a> {
    pub fn new(problem: &'a Problem, frame: &'a Frame<Problem>) -> Self {
        Self { problem, state: &frame.state, event: frame.event.as_ref() }
    }

    /// Includes the lower bound. An unlimited arc that carries more shows [`Amount::MAX`].
    pub fn flow(&self, arc: usize) -> Amount {
        let flow = self.problem.quantity(self.state.flow.flow[arc] + self.problem.lowers[arc]);
        flow.millionths().try_into().map_or(Amount::MAX, Amount::from_millionths)
    }

    /// The residual capacity of `edge`, or `None` if it has no limit.
    pub fn room(&self, edge: Edge) -> Option<Total> {
        let is_limited = edge.is_backward() || !self.problem.is_unlimited(edge.arc());
        is_limited.then(|| self.problem.quantity(self.state.flow.room(edge)))
    }

    /// What has reached the sink, or the demands.
    pub fn delivered(&self) -> Total {
        let problem = self.problem;
        let arrived = match (problem.terminals, self.state.algorithm) {
            (_, Some(Algorithm::CostScaling)) | (None, Some(Algorithm::NetworkSimplex)) => {
                problem.total_supply() + self.state.target - self.waiting_units()
            }
            _ => self.state.flow.excess[problem.topology.sink as usize],
        };
        // Solvers also count what lower bounds bring to a node as its supply.
        let borrowed = problem.total_supply()
            - own_supplies(problem).iter().filter(|&&it| it > 0).sum::<i64>();
        problem.quantity((arrived - borrowed).max(0))
    }

    /// All that the nodes have yet to send.
    pub(super) fn waiting_units(&self) -> i64 {
        (0..self.problem.node_count() as Node).map(|node| self.unmet_units(node).max(0)).sum()
    }

    pub fn cost(&self) -> Total {
        self.problem.total_cost(self.state.cost)
    }

    /// The supply that `node` has yet to send or, if negative, the demand it has yet to receive.
    pub fn unmet(&self, node: Node) -> Total {
        self.problem.quantity(self.unmet_units(node))
    }

    pub(super) fn unmet_units(&self, node: Node) -> i64 {
        let (problem, flow) = (self.problem, &self.state.flow);
        let supply = match problem.terminals {
            Some((source, _)) if node == source => self.state.target,
            Some((_, sink)) if node == sink => -self.state.target,
            _ => problem.supplies[node as usize],
        };
        let helped = problem.helper_arcs[node as usize].map_or(0, |arc| flow.flow[arc as usize]);
        let meets_supplies = self.state.algorithm.is_some_and(Algorithm::meets_supplies);
        supply - supply.signum() * helped
            + if meets_supplies { flow.excess[node as usize] } else { 0 }
    }

    /// Under push-relabel, what `node` has received and not passed on; the terminals have none.
    /// Under cost scaling, all that it has yet to send.
    pub fn excess(&self, node: Node) -> Total {
        self.problem.quantity(self.excess_units(node))
    }

    /// Whether it has excess.
    pub fn is_active(&self, node: Node) -> bool {
        self.excess_units(node) > 0
    }

    fn excess_units(&self, node: Node) -> i64 {
        let topology = &self.problem.topology;
        if self.state.flow.tolerance.is_some() && self.problem.has_node(node) {
            self.unmet_units(node).max(0)
        } else if self.has_heights() && ![topology.source, topology.sink].contains(&node) {
            self.state.flow.excess[node as usize]
        } else {
            0
        }
    }

    fn has_heights(&self) -> bool {
        !self.state.queue.joined.is_empty()
    }

    /// `None` unless push-relabel is running. The source's is the topology's `node_count`.
    pub fn height(&self, node: Node) -> Option<u32> {
        self.has_heights().then(|| self.state.flow.height[node as usize])
    }

    /// The nodes with excess, the next to be worked on first. Threads have no common order, so
    /// theirs is the order of arrival.
    pub fn queue(&self) -> Vec<Node> {
        let nodes = 0..self.problem.node_count() as Node;
        let mut queue: Vec<Node> =
            nodes.filter(|&node| self.has_heights() && self.is_active(node)).collect();
        let (heights, joined) = (&self.state.flow.height, &self.state.queue.joined);
        match self.state.algorithm {
            Some(Algorithm::HighestLabel | Algorithm::Fast) => {
                let acting = self.acting_node();
                queue.order_by(|&node| -f64::from(heights[node as usize]));
                queue.order_by(|&node| (Some(node) != acting).into());
            }
            _ => queue.order_by(|&node| joined[node as usize] as f64),
        }
        queue
    }

    /// The node that this step pushes from or lifts.
    pub fn acting_node(&self) -> Option<Node> {
        acting_node(self.problem, self.flow_event()?)
    }

    /// The height that this step found empty, and the nodes that it lifted.
    pub fn gap(&self) -> Option<(u32, Vec<Node>)> {
        let FlowEvent::Gap { height, nodes, .. } = self.flow_event()? else { return None };
        Some((*height, nodes.iter().copied().filter(|&node| self.problem.has_node(node)).collect()))
    }

    /// Dinic's level: the steps from the source, or from the nearest supply.
    pub fn level(&self, node: Node) -> Option<u32> {
        let level = self.state.flow.level.get(node as usize).filter(|&&level| level != NO_LEVEL)?;
        Some(level - u32::from(self.problem.terminals.is_none()))
    }

    /// The edges by which the current search first reached each node.
    pub fn search_tree(&self) -> Vec<Edge> {
        self.own(&self.state.flow.searched)
    }

    /// The edges by which nodes hang in Boykov and Kolmogorov's trees.
    pub fn branches(&self) -> impl Iterator<Item = Edge> {
        let edges = self.state.flow.parent_edge.iter().flatten().copied();
        edges.filter(|&edge| self.problem.has_edge(edge) && self.tree_of_arc(edge.arc()).is_some())
    }

    /// Which of those trees has this arc, until the cut is shown instead.
    pub fn tree_of_arc(&self, arc: usize) -> Option<Tree> {
        let (tail, head) = self.problem.topology.arcs[arc];
        let hangs = |&node: &Node| matches!(self.state.flow.parent_edge.get(node as usize), Some(Some(it)) if it.arc() == arc);
        let mut trees =
            [tail, head].into_iter().filter(hangs).filter_map(|node| self.tree_of(node));
        trees.find(|&tree| tree != Tree::Orphan && self.state.cut.is_none())
    }

    /// Which search tree `node` is in, if any.
    pub fn tree_of(&self, node: Node) -> Option<Tree> {
        let edge = (*self.state.flow.parent_edge.get(node as usize)?)?;
        Some(match self.problem.topology.ends(edge) {
            _ if self.state.flow.room(edge) == 0 => Tree::Orphan,
            (_, to) if to == node => Tree::Source,
            _ => Tree::Sink,
        })
    }

    /// Where a depth-first search stands, from its start.
    pub fn trail(&self) -> Vec<Edge> {
        self.own(&self.state.flow.trail)
    }

    /// The nodes that Dijkstra's search has settled, with their distances in reduced costs.
    pub fn distances(&self) -> Vec<(Node, Total)> {
        let settled =
            self.state.flow.settled.iter().filter(|&&(node, ..)| self.problem.has_node(node));
        settled.map(|&(node, distance)| (node, self.problem.money(distance))).collect()
    }

    /// The paths, cycles or single edges that this step is about: one for each thread that acts in it.
    pub fn routes(&self) -> Vec<Route> {
        use FlowEvent::*;
        let route = |edges: &[Edge], amount: Option<i64>| Route {
            edges: self.own(edges),
            sent: amount.map(|it| self.problem.quantity(it)),
        };
        let of_move = |event: &FlowEvent| match *event {
            Push { amount, .. }
            | Augment { amount, .. }
            | Cancel { amount, .. }
            | Pivot { amount, .. } => route(&event.edges(), Some(amount)),
            _ => route(&event.edges(), None),
        };
        match self.event {
            Some(Event::IdleCycle { cycle, amount }) => vec![route(cycle, Some(*amount))],
            Some(Event::Flow(Tighten { filled, .. })) => {
                filled.iter().map(|&(edge, amount)| route(&[edge], Some(amount))).collect()
            }
            Some(Event::Flow(event)) => event.moves().iter().map(of_move).collect(),
            _ => Vec::new(),
        }
    }

    /// `None` until the method has set prices.
    pub fn price(&self, node: Node) -> Option<Total> {
        self.state.flow.price.get(node as usize).map(|&price| self.scaled_money(price))
    }

    /// While costs are being scaled, how far a reduced cost may be below 0.
    pub fn epsilon(&self) -> Option<Total> {
        self.state.flow.tolerance.map(|it| self.scaled_money(it.epsilon))
    }

    /// How many of the units of prices make a unit of cost.
    fn price_scale(&self) -> i64 {
        self.state.flow.tolerance.map_or(1, |it| it.scale)
    }

    /// A price, or a difference of prices, in the scenario's terms.
    pub(super) fn scaled_money(&self, units: i64) -> Total {
        self.problem.scaled_money(units, self.price_scale())
    }

    /// The arc's cost, plus its tail's price, less its head's.
    pub fn reduced_cost(&self, arc: usize) -> Option<Total> {
        let (tail, head) = self.problem.topology.arcs[arc];
        let price = |node: Node| self.state.flow.price.get(node as usize);
        Some(self.scaled_money(
            self.problem.cost(arc) * self.price_scale() + price(tail)? - price(head)?,
        ))
    }

    /// "3 + 2 − 7 = -2": how an edge's reduced cost comes about. Going backward refunds the cost.
    pub fn reduced_cost_sum(&self, edge: Edge) -> Option<String> {
        let (from, to) = self.problem.topology.ends(edge);
        let price = |node: Node| self.state.flow.price.get(node as usize).copied();
        let (cost, from, to) = (
            edge.sign() * self.problem.cost(edge.arc()) * self.price_scale(),
            price(from)?,
            price(to)?,
        );
        let money = |units| self.scaled_money(units);
        let term = |units| {
            if units < 0 { format!("({})", money(units)) } else { money(units).to_string() }
        };
        Some(format!(
            "{} + {} − {} = {}",
            money(cost),
            term(from),
            term(to),
            money(cost + from - to)
        ))
    }

    /// Whether the simplex's tree has this arc.
    pub fn is_in_tree(&self, arc: usize) -> bool {
        self.state.flow.in_tree.get(arc) == Some(&true)
    }

    pub fn entering_edge(&self) -> Option<Edge> {
        match self.flow_event()? {
            FlowEvent::Enter { edge, .. } | FlowEvent::Pivot { entering: edge, .. } => Some(*edge),
            _ => None,
        }
    }

    /// The arcs that cross the minimum cut from the source's side, once it is known.
    pub fn cut_arcs(&self) -> Vec<usize> {
        let Some(side) = &self.state.cut else { return Vec::new() };
        let inside = |node: Node| side.binary_search(&node).is_ok();
        let arcs = self.problem.topology.arcs.iter().enumerate();
        arcs.filter(|&(_, &(tail, head))| inside(tail) && !inside(head))
            .map(|(arc, _)| arc)
            .collect()
    }

    pub fn flow_event(&self) -> Option<&'a FlowEvent> {
        if let Event::Flow(event) = self.event? { Some(event) } else { None }
    }

    fn own(&self, edges: &[Edge]) -> Vec<Edge> {
        edges.iter().copied().filter(|&edge| self.problem.has_edge(edge)).collect()
    }
}
