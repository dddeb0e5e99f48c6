//! The search trees' steps, in words.

use super::{
    Tree,
    narration::{Narrated, Narrator},
};
use crate::flow_engine::{Edge, Node};

impl Narrator<'_> {
    pub(super) fn plant(&self) -> String {
        let (source, sink) = self.ends();
        format!(
            "Two trees start: the s-tree with the nodes that {source} can still send to directly, and the \
             t-tree with those that can still send directly to {sink}.",
        )
    }

    pub(super) fn attach(&self, node: Node, edge: Edge, was_orphan: bool) -> Narrated {
        let (from, to) = self.problem.topology.ends(edge);
        let (tree, parent) = if to == node { ("s-tree", from) } else { ("t-tree", to) };
        let (node, parent) = (self.name(node), self.name(parent));
        let (room, arc) = (self.quantity(self.view.state.flow.room(edge)), self.arc(edge.arc()));
        let room = match edge.is_backward() {
            true => format!("{arc} carries {room} that could be taken back"),
            false => format!("{arc} has room for {room}"),
        };
        match was_orphan {
            true => (
                "adopt",
                format!(
                    "{parent} is still joined to the {tree}, and adopts the orphan {node}: {room}."
                ),
            ),
            false => ("grow", format!("The {tree} grows from {parent} to {node}: {room}.")),
        }
    }

    pub(super) fn free(&self, node: Node) -> String {
        format!(
            "No neighbour can adopt the orphan {}, so it leaves its tree. Any that hung from it are orphans in turn.",
            self.name(node),
        )
    }

    pub(super) fn between_trees(&self, path: &[Edge], amount: i64) -> Narrated {
        let sending = self.augment(path, amount);
        if self.view.state.flow.parent_edge.is_empty() {
            return ("short", format!("A path this short needs no search. {sending}"));
        }
        let nodes = path.iter().map(|&edge| self.problem.topology.ends(edge).1);
        let orphans: Vec<Node> =
            nodes.filter(|&node| self.view.tree_of(node) == Some(Tree::Orphan)).collect();
        let harm = match orphans.len() {
            0 => "Both trees are still whole.".into(),
            1 => {
                format!("{} has lost its link to its tree, and is an orphan.", self.names(&orphans))
            }
            _ => format!("{} have lost their links, and are orphans.", self.names(&orphans)),
        };
        ("augment", format!("The trees touch. {sending} {harm}"))
    }
}
