//! The nodes at each height below the source's, for the gap rule.

use super::Node;

const NONE: Node = Node::MAX;

/// A doubly linked list a height. Nodes at or above the source's height are in none.
#[derive(Default)]
pub(super) struct Layers {
    first: Vec<Node>,
    /// By node, the one before it and the one after it.
    links: Vec<[Node; 2]>,
    removed: Vec<Node>,
}

impl Layers {
    pub fn clear(&mut self, node_count: usize) {
        self.first.clear();
        self.first.resize(node_count, NONE);
        self.links.resize(node_count, [NONE; 2]);
    }

    #[inline]
    pub fn insert(&mut self, node: Node, height: u32) {
        let Some(first) = self.first.get_mut(height as usize) else { return };
        let next = std::mem::replace(first, node);
        self.links[node as usize] = [NONE, next];
        if let Some([before, _]) = self.links.get_mut(next as usize) {
            *before = node;
        }
    }

    #[inline]
    pub fn remove(&mut self, node: Node, height: u32) {
        let Some(first) = self.first.get_mut(height as usize) else { return };
        let [previous, next] = self.links[node as usize];
        *self.links.get_mut(previous as usize).map_or(first, |[_, after]| after) = next;
        if let Some([before, _]) = self.links.get_mut(next as usize) {
            *before = previous;
        }
    }

    #[inline]
    pub fn is_alone(&self, node: Node, height: u32) -> bool {
        (height as usize) < self.first.len() && self.links[node as usize] == [NONE; 2]
    }

    /// Empties the layers from `height` up, and returns their nodes, lowest first. As every gap is
    /// closed this way, nothing lies above the first empty layer.
    pub fn remove_from(&mut self, height: u32) -> &[Node] {
        self.removed.clear();
        for first in self.first[height as usize..].iter_mut().take_while(|first| **first != NONE) {
            let mut node = std::mem::replace(first, NONE);
            while node != NONE {
                self.removed.push(node);
                node = self.links[node as usize][1];
            }
        }
        &self.removed
    }
}
