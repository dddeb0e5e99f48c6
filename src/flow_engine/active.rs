//! The nodes that hold excess, in the order in which push-relabel takes them.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, VecDeque},
};

use super::{Node, heights::Heights};

#[derive(Clone, Copy)]
pub enum Order {
    /// O(nodes³) pushes.
    FirstInFirstOut,
    /// O(nodes² √arcs) pushes. The lower index wins a tie.
    HighestFirst,
}

pub(super) enum Active {
    Queue(VecDeque<Node>),
    /// A gap never lifts a node that waits here, as it opens at the highest active node.
    Heap(BinaryHeap<(u32, Reverse<Node>)>),
}

impl Active {
    pub fn new(order: Order) -> Self {
        match order {
            Order::FirstInFirstOut => Self::Queue(VecDeque::new()),
            Order::HighestFirst => Self::Heap(BinaryHeap::new()),
        }
    }

    #[inline]
    pub fn push(&mut self, node: Node, heights: &Heights) {
        match self {
            Self::Queue(queue) => queue.push_back(node),
            Self::Heap(heap) => heap.push((heights.of(node), Reverse(node))),
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Node> {
        match self {
            Self::Queue(queue) => queue.pop_front(),
            Self::Heap(heap) => heap.pop().map(|(_, Reverse(node))| node),
        }
    }

    pub fn is_empty(&self) -> bool {
        match self {
            Self::Queue(queue) => queue.is_empty(),
            Self::Heap(heap) => heap.is_empty(),
        }
    }

    /// Follows a change of every height.
    pub fn reorder(&mut self, heights: &Heights) {
        if let Self::Heap(heap) = self {
            *heap = heap.drain().map(|(_, node)| (heights.of(node.0), node)).collect();
        }
    }
}
