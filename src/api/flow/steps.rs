//! The solvers' events, which may change, as the few steps that callers can rely on.

use crate::{
    flow_engine::{self, FlowEvent, Node},
    problems::network::{Event, Problem},
    trace::Observer,
};

/// One direction of an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The arc's number.
    pub arc: usize,
    /// Flow that is sent backward is taken off the arc.
    pub is_backward: bool,
}

/// Something that an algorithm did. Later releases may add steps, but none that sends flow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Push-relabel or cost scaling sends flow one edge further.
    #[non_exhaustive]
    Push {
        /// Where it goes.
        edge: Edge,
        /// How much.
        amount: i64,
    },
    /// Push-relabel gives a node a new height. Every node starts at 0.
    #[non_exhaustive]
    Relabel {
        /// The node's number.
        node: usize,
        /// Its height from now on.
        height: usize,
    },
    /// Flow is sent along a whole path, or round a cycle.
    #[non_exhaustive]
    Augment {
        /// The edges, in order.
        path: Vec<Edge>,
        /// How much.
        amount: i64,
    },
}

/// Leaves out the helper nodes and arcs that stand for supplies.
pub(super) struct Watcher<'a> {
    problem: &'a Problem,
    watch: Box<dyn FnMut(Step) + Send + 'a>,
    heights: Vec<u32>,
}

impl<'a> Watcher<'a> {
    pub fn new(problem: &'a Problem, watch: Box<dyn FnMut(Step) + Send + 'a>) -> Self {
        Self { problem, watch, heights: vec![0; problem.node_count()] }
    }

    fn own(&self, edge: flow_engine::Edge) -> Option<Edge> {
        self.problem
            .has_edge(edge)
            .then(|| Edge { arc: edge.arc(), is_backward: edge.is_backward() })
    }

    fn push(&mut self, edge: flow_engine::Edge, amount: i64) {
        if let Some(edge) = self.own(edge).filter(|_| amount > 0) {
            (self.watch)(Step::Push { edge, amount });
        }
    }

    fn relabel(&mut self, node: Node, height: u32) {
        if let Some(old) = self.heights.get_mut(node as usize).filter(|old| **old != height) {
            *old = height;
            (self.watch)(Step::Relabel { node: node as usize, height: height as usize });
        }
    }
}

impl Observer<Event> for Watcher<'_> {
    fn report(&mut self, event: impl FnOnce() -> Event) {
        match event() {
            Event::Flow(event) => self.follow(event),
            Event::IdleCycle { cycle, amount } => self.follow(FlowEvent::Cancel { cycle, amount }),
            _ => {}
        }
    }
}

impl Watcher<'_> {
    fn follow(&mut self, event: FlowEvent) {
        let topology = &self.problem.topology;
        match event {
            FlowEvent::Together(moves) => moves.into_iter().for_each(|it| self.follow(it)),
            FlowEvent::Flood { .. } => {
                for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
                    if tail == topology.source && head != tail {
                        self.push(flow_engine::Edge::forward(arc), self.problem.capacities[arc]);
                    }
                }
            }
            FlowEvent::Push { edge, amount, .. } => self.push(edge, amount),
            FlowEvent::Tighten { filled, .. } => {
                filled.into_iter().for_each(|(edge, amount)| self.push(edge, amount));
            }
            FlowEvent::Relabel { node, to, .. } => self.relabel(node, to),
            FlowEvent::Gap { nodes, to, .. } => {
                nodes.iter().for_each(|&node| self.relabel(node, to))
            }
            FlowEvent::ExactHeights { heights, .. } => {
                (0..).zip(heights).for_each(|(node, height)| self.relabel(node, height));
            }
            FlowEvent::Augment { path: edges, amount }
            | FlowEvent::Cancel { cycle: edges, amount }
            | FlowEvent::Pivot { cycle: edges, amount, .. } => {
                let path: Vec<_> = edges.into_iter().filter_map(|edge| self.own(edge)).collect();
                if amount > 0 && !path.is_empty() {
                    (self.watch)(Step::Augment { path, amount });
                }
            }
            _ => {}
        }
    }
}
