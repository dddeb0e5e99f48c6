//! The search trees' steps, in words.

use super::narration::{Narrated, Narrator};
use crate::flow_engine::{Edge, Node};

impl Narrator<'_> {
    pub(super) fn plant(&self) -> String {
        let (source, sink) = self.ends();
        format!(
            "Two trees start. The s-tree holds the nodes that {source} can still send to, and the \
             t-tree those that can still send to {sink}.",
        )
    }

    pub(super) fn attach(&self, node: Node, edge: Edge, was_orphan: bool) -> Narrated {
        let (from, to) = self.problem.topology.ends(edge);
        let (tree, parent) = if to == node { ("s-tree", from) } else { ("t-tree", to) };
        let (node, parent) = (self.name(node), self.name(parent));
        let room = format!(
            "there is room for {} along {}",
            self.quantity(self.view.state.flow.room(edge)),
            self.route(&[edge])
        );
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

    /// `sending` tells of the path.
    pub(super) fn between_trees(&self, sending: String) -> Narrated {
        match self.view.state.flow.parent_edge.is_empty() {
            true => ("short", format!("A path this short needs no search. {sending}")),
            false => (
                "augment",
                format!(
                    "The trees touch. {sending} A node whose link to its tree fills is an orphan."
                ),
            ),
        }
    }
}
