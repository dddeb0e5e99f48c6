//! The breadth-first search behind every global relabel, where push-relabel spends much of its time.
//!
//! Whether an edge leads anywhere new is too random for a processor to predict. So each level is
//! sieved in passes that write every candidate down, and count it only if it passes. A searcher writes
//! to nothing shared, so threads can split a wide level between them.

use super::{Graph, Node, graph::Slot, pool};

/// So many nodes' candidates stay in the nearest cache.
const BATCH: usize = 64;
/// Fewer nodes than this are sieved before another thread has woken up.
const LEAST_SHARE: usize = 256;
/// Looking inward has a pass over all nodes to pay for.
const LEAST_WIDE_EDGES: usize = 1024;

/// Whether the nodes not yet reached had better look for a way into a level, than the level for them.
pub(super) fn is_wide(level_edges: usize, unreached_edges: usize) -> bool {
    level_edges > (unreached_edges / 4).max(LEAST_WIDE_EDGES)
}

/// The nodes of `unreached` that are new and have room to push into a level, after Beamer, Asanović and
/// Patterson. They are new no longer.
#[inline]
pub(super) fn look_inward(
    graph: &Graph,
    unreached: &mut Vec<Node>,
    is_new: &mut [bool],
    is_in_level: impl Fn(Node) -> bool,
) -> Vec<Node> {
    keep(unreached, |node| is_new[node as usize]);
    let mut found = unreached.clone();
    // A branch for each edge would be mispredicted more often than it saves a look.
    let leads_in = |edges: &[Slot]| {
        edges.iter().fold(false, |any, edge| any | (edge.room() > 0) & is_in_level(edge.head))
    };
    keep(&mut found, |node| graph.slots[graph.slots_of(node)].chunks(16).any(leads_in));
    found.iter().for_each(|&node| is_new[node as usize] = false);
    found
}

/// As `retain`, without a branch.
#[inline]
pub(super) fn keep(nodes: &mut Vec<Node>, stays: impl Fn(Node) -> bool) {
    let mut count = 0;
    for index in 0..nodes.len() {
        let node = nodes[index];
        nodes[count] = node;
        count += usize::from(stays(node));
    }
    nodes.truncate(count);
}

#[derive(Default)]
pub(super) struct Frontier {
    /// The nodes reached, nearest first.
    nodes: Vec<Node>,
    /// One a thread.
    searchers: Vec<Searcher>,
}

impl Frontier {
    /// Starts a search on `threads` threads. By node, `may_pass` tells whether it may go there.
    pub fn begin(&mut self, may_pass: impl Iterator<Item = bool> + Clone, threads: usize) {
        self.searchers.resize_with(threads, Searcher::default);
        for searcher in &mut self.searchers {
            searcher.is_new.clear();
            searcher.is_new.extend(may_pass.clone());
            searcher.known = 0;
        }
    }

    /// Tells `reach` of each node that has a way to `outlet`, with its distance, and returns them.
    /// The outlet is the first.
    pub fn spread(
        &mut self,
        graph: &Graph,
        outlet: Node,
        mut reach: impl FnMut(Node, u32),
    ) -> &[Node] {
        let Self { nodes, searchers } = self;
        nodes.clear();
        nodes.reserve(graph.node_count());
        nodes.push(outlet);
        let (mut start, mut distance) = (0, 0);
        let (mut unreached_edges, mut inward) = (graph.slots.len(), None);
        while let level @ [_, ..] = &nodes[start..] {
            level.iter().for_each(|&node| reach(node, distance));
            let edges = level.iter().map(|&node| graph.slots_of(node).len()).sum();
            unreached_edges -= edges;
            if let [Searcher { is_new, known, .. }] = &mut searchers[..]
                && start > 0
                && is_wide(edges, unreached_edges)
            {
                let all = || ((0..is_new.len() as Node).collect(), vec![false; is_new.len()]);
                // A new node has no way into an earlier level, so their marks can stay.
                let (unreached, is_in_level) = inward.get_or_insert_with(all);
                level.iter().for_each(|&node| is_in_level[node as usize] = true);
                (start, distance) = (nodes.len(), distance + 1);
                nodes.extend(look_inward(graph, unreached, is_new, |node| {
                    is_in_level[node as usize]
                }));
                *known = nodes.len();
                continue;
            }
            let shares = (level.len() / LEAST_SHARE).clamp(1, searchers.len());
            sift_together(&mut searchers[..shares], graph, nodes, level);
            (start, distance) = (nodes.len(), distance + 1);

            let (first, others) = searchers[..shares].split_first_mut().expect("there is a thread");
            nodes.extend(first.found());
            for other in others {
                let is_new = |&node: &Node| std::mem::take(&mut first.is_new[node as usize]);
                nodes.extend(other.found().filter(is_new));
            }
            first.known = nodes.len();
        }
        nodes
    }
}

fn sift_together(searchers: &mut [Searcher], graph: &Graph, reached: &[Node], level: &[Node]) {
    if let [searcher] = searchers {
        return searcher.sift(graph, reached, level);
    }
    let (ours, theirs) = level.split_at(level.len() / searchers.len() * (searchers.len() / 2));
    let (first, second) = searchers.split_at_mut(searchers.len() / 2);
    pool::both(
        || sift_together(first, graph, reached, ours),
        || sift_together(second, graph, reached, theirs),
    );
}

/// Aligned so that no two share a cache line.
#[derive(Default)]
#[repr(align(128))]
struct Searcher {
    /// By node. A copy of its own spares a thread from fetching what the others write.
    is_new: Vec<bool>,
    /// How many of the nodes reached it has marked there.
    known: usize,
    sieve: Sieve,
}

impl Searcher {
    fn found(&self) -> impl Iterator<Item = Node> {
        self.sieve.found()
    }

    /// Keeps the nodes outside `reached` that have room to push to one in `level`.
    #[inline]
    fn sift(&mut self, graph: &Graph, reached: &[Node], level: &[Node]) {
        reached[self.known..].iter().for_each(|&node| self.is_new[node as usize] = false);
        self.known = reached.len();
        self.sieve.sift(graph, level, &mut self.is_new);
    }
}

#[derive(Default)]
pub(super) struct Sieve {
    /// A node, and the slot of its edge into the level.
    candidates: Vec<(Node, u32)>,
    kept: usize,
}

impl Sieve {
    pub fn found(&self) -> impl Iterator<Item = Node> {
        self.candidates[..self.kept].iter().map(|&(node, _)| node)
    }

    /// Keeps the new nodes that have room to push to one in `level`. They are new no longer.
    #[inline]
    pub fn sift(&mut self, graph: &Graph, level: &[Node], is_new: &mut [bool]) {
        let (mut kept, slots) = (0, &graph.slots[..]);
        for batch in level.chunks(BATCH) {
            let mut count = kept;
            for &node in batch {
                let edges = &slots[graph.slots_of(node)];
                if self.candidates.len() < count + edges.len() {
                    self.candidates.resize(2 * (count + edges.len()), (0, 0));
                }
                let candidates = &mut self.candidates[..];
                for edge in edges {
                    candidates[count] = (edge.head, edge.reverse);
                    count += usize::from(is_new[edge.head as usize]);
                }
            }
            let candidates = &mut self.candidates[..count];
            let (first, mut open) = (kept, kept);
            for index in first..count {
                let candidate = candidates[index];
                candidates[open] = candidate;
                open += usize::from(slots[candidate.1 as usize].room() > 0);
            }
            for index in first..open {
                let candidate = candidates[index];
                candidates[kept] = candidate;
                kept += usize::from(std::mem::take(&mut is_new[candidate.0 as usize]));
            }
        }
        self.kept = kept;
    }
}
