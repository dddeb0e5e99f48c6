//! Boykov and Kolmogorov's method: search trees grow from the source and from the sink, and are mended
//! after each path instead of being grown again. It suits networks in which most nodes have an arc from
//! the source or to the sink, such as the pixels of an image, where paths are short and very many.

use std::collections::VecDeque;

use super::{
    Edge, FlowEvent, Node, Topology,
    paired_graph::{NONE, PairedGraph},
    path_teller::PathTeller,
    work::GaveUp,
};
use crate::trace::Observer;

/// In place of the edge to a parent: the node hangs from its tree's terminal.
const TERMINAL: u32 = NONE - 1;
/// Likewise: it has lost its parent, and is still to find another.
const ORPHAN: u32 = NONE - 2;
/// The nodes that are active from the start get one turn in so many. The work then stays near them, and in the cache.
const TURNS_PER_SEED: u32 = 8;

#[derive(Clone, Copy, Default)]
struct Branch {
    /// Its edge to its parent, or `NONE` if it is in no tree.
    parent: u32,
    /// Where that edge leads, so that a walk up the tree reads one place a node.
    above: Node,
    /// The path after which its depth was last known to be right.
    checked: u32,
    depth: u32,
    is_sinks: bool,
    is_active: bool,
}

/// O(nodes² × arcs) for each unit of flow at worst, so it takes a limit on its work.
///
/// The capacities into the sink must sum to no more than `i64::MAX`, as must those out of the source.
pub struct SearchTrees<'a> {
    graph: PairedGraph<'a>,
    branches: Vec<Branch>,
    /// The nodes from which their trees may still grow.
    active: VecDeque<Node>,
    orphans: VecDeque<Node>,
    paths: u32,
    edges_seen: u64,
    teller: PathTeller,
}

impl<'a> SearchTrees<'a> {
    pub fn new(topology: &'a Topology, capacities: &'a [i64]) -> Self {
        let (branches, active, orphans, teller) = Default::default();
        let graph = PairedGraph::new(topology, capacities);
        Self { graph, branches, active, orphans, paths: 0, edges_seen: 0, teller }
    }

    /// Finds a maximum flow, unless that takes more than `most_edges_seen`.
    pub fn maximize<O: Observer<FlowEvent>>(
        &mut self,
        most_edges_seen: u64,
        observer: &mut O,
    ) -> Result<(), GaveUp> {
        if O::WATCHING {
            self.teller = PathTeller::new(&self.graph, observer);
        }
        self.fill_single_edges(observer);
        self.plant(observer);
        let mut seeds = std::mem::take(&mut self.active);
        for turn in (0..TURNS_PER_SEED).cycle() {
            let [first, second] = match turn {
                0 => [&mut seeds, &mut self.active],
                _ => [&mut self.active, &mut seeds],
            };
            let Some(node) = first.pop_front().or_else(|| second.pop_front()) else { break };
            // It goes on from the bridge, as a hub has many. If a neighbour that it has passed is freed, it is active again.
            self.branches[node as usize].is_active = false;
            let mut edge = self.graph.first_edge[node as usize];
            while self.branches[node as usize].parent != NONE
                && let Some(bridge) = self.grow(node, &mut edge, observer)
            {
                if self.edges_seen > most_edges_seen {
                    return Err(GaveUp::EdgesSeen);
                }
                self.paths += 1;
                self.augment(bridge, observer);
                while let Some(orphan) = self.orphans.pop_front() {
                    self.adopt(orphan, observer);
                }
            }
        }
        observer.report(|| FlowEvent::NoPath);
        Ok(())
    }

    pub fn flows(&self) -> Vec<i64> {
        self.graph.flows()
    }

    /// Once the flow is a maximum one, the source's tree is all that the source can reach.
    pub fn source_side(&self) -> Vec<bool> {
        let mut side: Vec<_> =
            self.branches.iter().map(|it| it.parent != NONE && !it.is_sinks).collect();
        side[self.graph.topology.source as usize] = true;
        side
    }

    /// Most paths have only one edge between the terminals' own, and those need no trees.
    fn fill_single_edges<O: Observer<FlowEvent>>(&mut self, observer: &mut O) {
        for pair in (0..self.graph.edges.len() as u32).step_by(2) {
            let spare = |edge| self.graph.spare[self.graph.head(edge) as usize];
            let edge = pair ^ u32::from(spare(pair) > 0);
            let amount =
                spare(edge ^ 1).min(-spare(edge)).min(self.graph.edges[edge as usize].room).max(0);
            if O::WATCHING {
                self.teller.tell(&self.graph, &[edge], amount, observer);
            }
            self.graph.push(edge, amount);
            let [from, to] = [edge ^ 1, edge].map(|it| self.graph.head(it) as usize);
            self.graph.spare[from] -= amount;
            self.graph.spare[to] += amount;
        }
    }

    /// No edge with room joins two roots any more, so only the nodes next to one need to be active.
    fn plant(&mut self, observer: &mut impl Observer<FlowEvent>) {
        let root = |&spare: &i64| Branch {
            parent: if spare == 0 { NONE } else { TERMINAL },
            depth: 1,
            is_sinks: spare < 0,
            ..Branch::default()
        };
        self.branches = self.graph.spare.iter().map(root).collect();
        observer.report(|| {
            let roots = (0..).zip(&self.graph.spare).filter(|&(_, &spare)| spare != 0);
            let edges = roots.map(|(node, _)| self.teller.terminal_edge(&self.graph, node));
            FlowEvent::Plant { roots: edges.collect() }
        });
        for node in 0..self.branches.len() as Node {
            if self.graph.spare[node as usize] != 0 {
                continue;
            }
            let mut edge = self.graph.first_edge[node as usize];
            while edge != NONE {
                let link = self.graph.edges[edge as usize];
                let spare = self.graph.spare[link.head as usize];
                if (spare != 0)
                    & (self.graph.edges[(edge ^ u32::from(spare > 0)) as usize].room > 0)
                {
                    let root = self.branches[link.head as usize];
                    self.branches[node as usize] =
                        Branch { parent: edge, above: link.head, depth: 2, ..root };
                    self.activate(node);
                    self.report_parent(node, false, observer);
                    break;
                }
                edge = link.next;
            }
        }
    }

    /// Takes the node's free neighbours into its tree, until it finds an edge from the source's tree to the sink's.
    #[inline]
    fn grow(
        &mut self,
        node: Node,
        next: &mut u32,
        observer: &mut impl Observer<FlowEvent>,
    ) -> Option<u32> {
        let own = self.branches[node as usize];
        while *next != NONE {
            let edge = *next;
            let (link, outward) = (self.graph.edges[edge as usize], edge ^ u32::from(own.is_sinks));
            self.edges_seen += 1;
            let other = &mut self.branches[link.head as usize];
            let is_nearer = (other.checked <= own.checked) & (other.depth > own.depth + 1);
            let matters = (other.parent == NONE) | (other.is_sinks != own.is_sinks) | is_nearer;
            if matters & (self.graph.edges[outward as usize].room > 0) {
                let child = Branch {
                    parent: edge ^ 1,
                    above: node,
                    depth: own.depth + 1,
                    is_active: other.is_active,
                    ..own
                };
                if other.parent == NONE {
                    *other = child;
                    self.activate(link.head);
                    self.report_parent(link.head, false, observer);
                } else if other.is_sinks != own.is_sinks {
                    return Some(outward);
                } else {
                    *other = child;
                    self.report_parent(link.head, false, observer);
                }
            }
            *next = link.next;
        }
        None
    }

    /// Sends all that fits through `bridge`. A node whose link to its parent fills is an orphan.
    #[inline]
    fn augment<O: Observer<FlowEvent>>(&mut self, bridge: u32, observer: &mut O) {
        let ends = [self.graph.head(bridge ^ 1), self.graph.head(bridge)];
        let mut amount = self.graph.edges[bridge as usize].room;
        // In the source's tree flow runs away from the parent, and so along the other edge of the pair.
        for (mut node, flip) in ends.into_iter().zip([1, 0]) {
            while let edge @ ..ORPHAN = self.branches[node as usize].parent {
                amount = amount.min(self.graph.edges[(edge ^ flip) as usize].room);
                node = self.branches[node as usize].above;
                self.edges_seen += 1;
            }
            amount = amount.min(self.graph.spare[node as usize].abs());
        }
        let mut links = Vec::new();
        if O::WATCHING {
            let nodes = ends
                .into_iter()
                .flat_map(|end| self.way_up(end).map(|edge| self.graph.head(edge)).chain([end]));
            links.extend(nodes.map(|node| (node, self.told_link(node))));
            let [mut path, onward] = ends.map(|node| self.way_up(node).collect::<Vec<_>>());
            path.reverse();
            let path = path.into_iter().map(|edge| edge ^ 1).chain([bridge]).chain(onward);
            self.teller.tell(&self.graph, &path.collect::<Vec<_>>(), amount, observer);
        }
        self.graph.push(bridge, amount);
        for (mut node, flip) in ends.into_iter().zip([1, 0]) {
            while let edge @ ..ORPHAN = self.branches[node as usize].parent {
                if self.graph.push(edge ^ flip, amount) == 0 {
                    self.branches[node as usize].parent = ORPHAN;
                    self.orphans.push_front(node);
                }
                node = self.branches[node as usize].above;
            }
            let spare = &mut self.graph.spare[node as usize];
            *spare -= spare.signum() * amount;
            if *spare == 0 {
                self.branches[node as usize].parent = ORPHAN;
                self.orphans.push_front(node);
            }
        }
        // An arc may have filled while its opposite, or one parallel to it, still holds the node.
        for (node, link) in links {
            if self.branches[node as usize].parent != ORPHAN && self.told_link(node) != link {
                self.report_parent(node, true, observer);
            }
        }
    }

    /// Gives an orphan the shallowest parent that still has a way to the terminal, or else frees it.
    #[inline]
    fn adopt(&mut self, node: Node, observer: &mut impl Observer<FlowEvent>) {
        let is_sinks = self.branches[node as usize].is_sinks;
        let (first, flip) = (self.graph.first_edge[node as usize], u32::from(!is_sinks));
        let (mut edge, mut best) = (first, (u32::MAX, NONE));
        while edge != NONE {
            let link = self.graph.edges[edge as usize];
            let other = self.branches[link.head as usize];
            self.edges_seen += 1;
            if (self.graph.edges[(edge ^ flip) as usize].room > 0)
                & (other.parent != NONE)
                & (other.is_sinks == is_sinks)
                && let Some(depth) = self.true_depth(link.head)
            {
                best = best.min((depth, edge));
            }
            edge = link.next;
        }
        let branch = &mut self.branches[node as usize];
        (branch.parent, branch.depth, branch.checked) =
            (best.1, best.0.wrapping_add(1), self.paths);
        if best.1 != NONE {
            branch.above = self.graph.head(best.1);
            return self.report_parent(node, true, observer);
        }
        observer.report(|| FlowEvent::Free { node });
        edge = first;
        while edge != NONE {
            let link = self.graph.edges[edge as usize];
            let other = self.branches[link.head as usize];
            // A root of the other tree may never have been active, so that tree is told too.
            let towards = edge ^ u32::from(!other.is_sinks);
            if (other.parent != NONE) & (self.graph.edges[towards as usize].room > 0) {
                self.activate(link.head);
            }
            if other.parent == edge ^ 1 {
                self.branches[link.head as usize].parent = ORPHAN;
                self.orphans.push_back(link.head);
            }
            edge = link.next;
        }
    }

    /// `None` if the way up ends at an orphan. It notes the depths on the way, so that each is walked once a path.
    #[inline]
    fn true_depth(&mut self, start: Node) -> Option<u32> {
        let (mut node, mut steps) = (start, 0);
        let depth = loop {
            let branch = &self.branches[node as usize];
            match branch.parent {
                ORPHAN => return None,
                TERMINAL => break steps + 1,
                _ if branch.checked == self.paths => break steps + branch.depth,
                _ => (node, steps) = (branch.above, steps + 1),
            }
            self.edges_seen += 1;
        };
        node = start;
        for step in 0..=steps {
            let branch = &mut self.branches[node as usize];
            (branch.checked, branch.depth) = (self.paths, depth - step);
            node = branch.above;
        }
        Some(depth)
    }

    #[inline]
    fn activate(&mut self, node: Node) {
        if !std::mem::replace(&mut self.branches[node as usize].is_active, true) {
            self.active.push_back(node);
        }
    }

    /// The edges from `node` to its tree's root.
    fn way_up(&self, node: Node) -> impl Iterator<Item = u32> {
        let parent =
            |node: Node| Some(self.branches[node as usize].parent).filter(|&edge| edge < ORPHAN);
        std::iter::successors(parent(node), move |&edge| parent(self.graph.head(edge)))
    }

    /// The edge of the network by which `node` hangs.
    fn told_link(&self, node: Node) -> Edge {
        match self.branches[node as usize] {
            Branch { parent: TERMINAL, .. } => self.teller.terminal_edge(&self.graph, node),
            Branch { parent, is_sinks, .. } => self.teller.edge(parent ^ u32::from(!is_sinks)),
        }
    }

    #[inline]
    fn report_parent(&self, node: Node, was_orphan: bool, observer: &mut impl Observer<FlowEvent>) {
        observer.report(|| FlowEvent::Attach { node, edge: self.told_link(node), was_orphan });
    }
}
