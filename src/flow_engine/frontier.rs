//! The breadth-first search behind every global relabel, where push-relabel spends much of its time.
//!
//! Whether an edge leads anywhere new is too random for a processor to predict. So each level is
//! sieved in passes that write every candidate down, and count it only if it passes. A searcher writes
//! to nothing shared, so threads can split a wide level between them.

use super::{Graph, Node};

/// So many nodes' candidates stay in the nearest cache.
const BATCH: usize = 64;
/// Fewer nodes than this are sieved before another thread has woken up.
const LEAST_SHARE: usize = 256;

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
        while let level @ [_, ..] = &nodes[start..] {
            level.iter().for_each(|&node| reach(node, distance));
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
    rayon::join(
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
    /// A node, and the slot of its edge into the level.
    candidates: Vec<(Node, u32)>,
    kept: usize,
}

impl Searcher {
    fn found(&self) -> impl Iterator<Item = Node> {
        self.candidates[..self.kept].iter().map(|&(node, _)| node)
    }

    /// Keeps the nodes outside `reached` that have room to push to one in `level`.
    #[inline]
    fn sift(&mut self, graph: &Graph, reached: &[Node], level: &[Node]) {
        let (mut kept, slots, is_new) = (0, &graph.slots[..], &mut self.is_new[..]);
        reached[self.known..].iter().for_each(|&node| is_new[node as usize] = false);
        self.known = reached.len();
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
