//! The residual graph of the search trees. Two opposite arcs share one pair of edges, and the arcs from
//! the source and to the sink are one number at their node. On a grid that leaves a third of the edges.

use super::{Node, Topology};

pub(super) const NONE: u32 = u32::MAX;
/// How many of a node's latest edges are searched for an arc's opposite.
const MOST_SEARCHED: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub room: i64,
    pub head: Node,
    /// The next edge out of the same node.
    pub next: u32,
}

pub(super) struct PairedGraph<'a> {
    pub topology: &'a Topology,
    pub capacities: &'a [i64],
    /// Edges `e` and `e ^ 1` are each other's reverse.
    pub edges: Vec<Link>,
    /// By node.
    pub first_edge: Vec<u32>,
    /// By node, the room from the source or, if negative, to the sink. All that it can pass
    /// straight from one to the other counts as sent.
    pub spare: Vec<i64>,
    /// By arc. `NONE` for a loop, and for an arc at the source or the sink.
    pub edge_of: Vec<u32>,
}

impl<'a> PairedGraph<'a> {
    pub fn new(topology: &'a Topology, capacities: &'a [i64]) -> Self {
        let &Topology { node_count, ref arcs, source, sink } = topology;
        let (mut first_edge, mut spare) = (vec![NONE; node_count], vec![0_i64; node_count]);
        let (mut edges, mut edge_of) =
            (Vec::<Link>::with_capacity(arcs.len()), vec![NONE; arcs.len()]);
        for ((&(tail, head), &capacity), edge_of) in arcs.iter().zip(capacities).zip(&mut edge_of) {
            if tail == head || tail == sink || head == source || capacity == 0 {
                continue;
            } else if tail == source {
                spare[head as usize] += capacity;
                continue;
            } else if head == sink {
                spare[tail as usize] -= capacity;
                continue;
            }
            let latest = std::iter::successors(Some(first_edge[tail as usize]), |&it| {
                Some(edges.get(it as usize)?.next)
            });
            let is_unused = |&it: &u32| {
                edges.get(it as usize).is_some_and(|it| it.head == head && it.room == 0)
            };
            *edge_of = latest.take(MOST_SEARCHED).find(is_unused).unwrap_or_else(|| {
                for (from, to) in [(tail, head), (head, tail)] {
                    let next =
                        std::mem::replace(&mut first_edge[from as usize], edges.len() as u32);
                    edges.push(Link { room: 0, head: to, next });
                }
                edges.len() as u32 - 2
            });
            edges[*edge_of as usize].room = capacity;
        }
        spare[sink as usize] = 0;
        Self { topology, capacities, edges, first_edge, spare, edge_of }
    }

    #[inline]
    pub fn head(&self, edge: u32) -> Node {
        self.edges[edge as usize].head
    }

    /// Returns the room that is left.
    #[inline]
    pub fn push(&mut self, edge: u32, amount: i64) -> i64 {
        self.edges[edge as usize ^ 1].room += amount;
        self.edges[edge as usize].room -= amount;
        self.edges[edge as usize].room
    }

    /// By arc. Of parallel arcs at the source or the sink, the first fills first.
    pub fn flows(&self) -> Vec<i64> {
        let &Topology { ref arcs, source, sink, .. } = self.topology;
        let (mut flows, mut spare) = (vec![0; arcs.len()], self.spare.clone());
        for (arc, &(tail, head)) in arcs.iter().enumerate().rev() {
            let capacity = self.capacities[arc];
            let mut take = |node: Node, sign: i64| {
                let unused = (sign * spare[node as usize]).clamp(0, capacity);
                spare[node as usize] -= sign * unused;
                capacity - unused
            };
            flows[arc] = match self.edges.get(self.edge_of[arc] as usize) {
                Some(edge) => (capacity - edge.room).max(0),
                None if tail == head => 0,
                None if tail == source => take(head, 1),
                None if head == sink => take(tail, -1),
                None => 0,
            };
        }
        flows
    }
}
