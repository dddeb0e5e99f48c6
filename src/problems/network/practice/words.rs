//! Nodes and edges as pieces, and in sentences. A helper's arc is told as a supply or a demand.

use std::cmp::Reverse;

use super::view;
use crate::{
    flow_engine::{Edge, FlowState, Node},
    kind::narration::strong,
    practice::{Pick, Piece, Position, Words},
    problems::network::{Network, Problem, narration::Narrator},
};

impl Words for Problem {
    fn node_name(&self, node: Node) -> String {
        match node {
            _ if self.has_node(node) => strong(self.id(node)),
            _ if node == self.topology.source => "the supply".into(),
            _ => "the demand".into(),
        }
    }

    fn amount(&self, units: i64) -> String {
        strong(self.quantity(units))
    }

    fn why_full(&self, flow: &FlowState, edge: Edge) -> String {
        let (tail, head) = self.topology.arcs[edge.arc()];
        let (from, to) = (self.node_name(tail), self.node_name(head));
        match (self.has_node(tail), self.has_node(head), edge.is_backward()) {
            (false, _, false) => format!("{to} has sent all its supply."),
            (false, _, true) => format!("{to} has no supply in hand to give up."),
            (_, false, false) => format!("{from} has received all that it needs."),
            (_, false, true) => format!("{from} has received nothing."),
            (.., false) => {
                let carried = self.amount(flow.flow[edge.arc()] + self.lowers[edge.arc()]);
                format!("{from} → {to} is full: it carries {carried}, all that it can.")
            }
            (.., true) => {
                let carried =
                    if self.lowers[edge.arc()] > 0 { "only its lower bound" } else { "nothing" };
                format!(
                    "Going back along an arc undoes its flow, but {from} → {to} carries {carried}."
                )
            }
        }
    }

    fn node_piece(&self, group: &'static str, node: Node) -> Piece {
        Piece::new(group, Pick::Place(node), self.id(node)).drawn_as("node", node as usize)
    }

    fn edge_piece(&self, group: &'static str, flow: &FlowState, edge: Edge) -> Piece {
        let (from, to) = self.topology.ends(edge);
        let piece = |label: String| Piece::new(group, Pick::Edge(edge), label);
        if !self.has_node(from) {
            return piece(format!("Start at {}", self.id(to))).drawn_as("node", to as usize);
        }
        if !self.has_node(to) {
            let deed = if edge.is_backward() { "Give up supply" } else { "Deliver" };
            return piece(format!("{deed} at {}", self.id(from))).drawn_as("node", from as usize);
        }
        let twins: Vec<_> =
            self.topology.edges().filter(|&it| self.topology.ends(it) == (from, to)).collect();
        let alike: Vec<_> =
            twins.iter().filter(|it| it.is_backward() == edge.is_backward()).collect();
        let mut label =
            format!("{} {}", if edge.is_backward() { "Back to" } else { "To" }, self.id(to));
        if alike.len() > 1 {
            label += &format!(" (arc {})", 1 + alike.iter().take_while(|&&&it| it != edge).count());
        }
        let piece = piece(label).drawn_as("arc", edge.arc());
        // A click on a node takes the best of the edges that lead there.
        let rank = |&&it: &&Edge| (Reverse(flow.room(it) > 0), self.cost_along(&[it]));
        if twins.iter().min_by_key(rank) == Some(&edge) {
            piece.drawn_as("node", to as usize)
        } else {
            piece
        }
    }
}

pub fn narrator(position: Position<'_, Network>) -> Narrator<'_> {
    Narrator { problem: position.problem, algorithm: position.algorithm, view: view(position) }
}

pub fn picked_edges(picks: &[Pick]) -> Vec<Edge> {
    picks
        .iter()
        .filter_map(|&pick| if let Pick::Edge(edge) = pick { Some(edge) } else { None })
        .collect()
}

/// The most that fits along all of `edges`.
pub fn room_along(flow: &FlowState, edges: &[Edge]) -> i64 {
    edges.iter().map(|&edge| flow.room(edge)).min().unwrap_or(0)
}
