//! Tells the paths of a [`PairedGraph`] in the network's own arcs.

use super::{
    Edge, FlowEvent, Node, Topology,
    paired_graph::{NONE, PairedGraph},
};
use crate::trace::Observer;

/// It keeps the arcs' flows, and is made only for an observer.
#[derive(Default)]
pub(super) struct PathTeller {
    flows: Vec<i64>,
    /// By edge, the arc that runs its way.
    arc_of: Vec<u32>,
    /// By node, its arcs from the source and its arcs to the sink.
    terminal_arcs: Vec<[Vec<usize>; 2]>,
}

impl PathTeller {
    /// Starts by telling the paths that the graph counts as sent.
    pub fn new(graph: &PairedGraph, observer: &mut impl Observer<FlowEvent>) -> Self {
        let &Topology { node_count, ref arcs, source, sink } = graph.topology;
        let mut teller = Self {
            flows: vec![0; arcs.len()],
            arc_of: vec![NONE; graph.edges.len()],
            terminal_arcs: vec![Default::default(); node_count],
        };
        for (arc, &(tail, head)) in arcs.iter().enumerate() {
            match graph.edge_of[arc] {
                NONE if tail == head || graph.capacities[arc] == 0 => {}
                NONE if (tail, head) == (source, sink) => {
                    teller.send(graph, vec![Edge::forward(arc)], i64::MAX, observer);
                }
                NONE if tail == source => teller.terminal_arcs[head as usize][0].push(arc),
                NONE if head == sink => teller.terminal_arcs[tail as usize][1].push(arc),
                NONE => {}
                edge => teller.arc_of[edge as usize] = arc as u32,
            }
        }
        for node in 0..node_count as Node {
            while let [Some(from), Some(to)] = [0, 1].map(|side| teller.open_arc(graph, node, side))
            {
                teller.send(graph, vec![from, to], i64::MAX, observer);
            }
        }
        teller
    }

    /// Where a pair's flow turns round, or a node has parallel arcs at a terminal, this takes several steps.
    pub fn tell(
        &mut self,
        graph: &PairedGraph,
        path: &[u32],
        mut amount: i64,
        observer: &mut impl Observer<FlowEvent>,
    ) {
        let (first, last) = (graph.head(path[0] ^ 1), graph.head(path[path.len() - 1]));
        while amount > 0 {
            let inner = path.iter().map(|&edge| self.edge(edge));
            let edges = [self.terminal_edge(graph, first)]
                .into_iter()
                .chain(inner)
                .chain([self.terminal_edge(graph, last)]);
            amount -= self.send(graph, edges.collect(), amount, observer);
        }
    }

    /// The arc that stands for the node's spare room.
    pub fn terminal_edge(&self, graph: &PairedGraph, node: Node) -> Edge {
        self.open_arc(graph, node, usize::from(graph.spare[node as usize] < 0))
            .expect("the node has room to spare")
    }

    /// The edge must have room. Undoing flow comes before adding any.
    pub fn edge(&self, edge: u32) -> Edge {
        let [along, against] = [edge, edge ^ 1].map(|it| self.arc_of[it as usize] as usize);
        if self.flows.get(against).is_some_and(|&flow| flow > 0) {
            Edge::backward(against)
        } else {
            Edge::forward(along)
        }
    }

    fn open_arc(&self, graph: &PairedGraph, node: Node, side: usize) -> Option<Edge> {
        let arcs = &self.terminal_arcs[node as usize][side];
        let full = arcs.partition_point(|&arc| self.flows[arc] == graph.capacities[arc]);
        arcs.get(full).map(|&arc| Edge::forward(arc))
    }

    fn send(
        &mut self,
        graph: &PairedGraph,
        path: Vec<Edge>,
        most: i64,
        observer: &mut impl Observer<FlowEvent>,
    ) -> i64 {
        let room = |edge: &Edge| match (self.flows[edge.arc()], edge.is_backward()) {
            (flow, true) => flow,
            (flow, false) => graph.capacities[edge.arc()] - flow,
        };
        let amount = path.iter().map(room).fold(most, i64::min);
        path.iter().for_each(|edge| self.flows[edge.arc()] += edge.sign() * amount);
        observer.report(|| FlowEvent::Augment { path, amount });
        amount
    }
}
