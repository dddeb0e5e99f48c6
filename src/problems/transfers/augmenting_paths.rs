//! The paper's augmenting paths, from the most loaded I/O nodes to those at least two lower.
//!
//! The nodes with room only become fewer, and paths are shortest ones, so no distance to room ever
//! falls. One breadth-first search therefore serves many paths and many levels, as in Dinic's method.

use super::{
    Event, Problem, Proof,
    routing::{Distances, Routing, UNREACHED},
};
use crate::trace::Observer;

pub fn solve(problem: &Problem, observer: &mut impl Observer<Event>) -> (Vec<u32>, Proof) {
    balance(Routing::by_first_copies(problem, observer), observer)
}

/// Brings the highest load down from any start.
pub fn balance(mut routing: Routing, observer: &mut impl Observer<Event>) -> (Vec<u32>, Proof) {
    let mut level = routing.max_load();
    // By load, the nodes that have had it. Scanning all nodes at each level would be quadratic.
    let mut nodes_at = vec![Vec::new(); level as usize + 1];
    (0..).zip(&routing.loads).for_each(|(node, &load)| nodes_at[load as usize].push(node));

    let mut search = Search::new(&routing, level);
    let mut stuck = None;
    loop {
        observer.report(|| Event::Level { load: level });
        let mut waiting = std::mem::take(&mut nodes_at[level as usize]);
        while !waiting.is_empty() {
            waiting.retain(|&start| {
                if routing.loads[start] != level {
                    return false;
                }
                let Some(end) = search.find_path(&routing, start, level) else { return true };
                routing.turn(&search.path, observer);
                for node in [start, end] {
                    nodes_at[routing.loads[node] as usize].push(node);
                }
                false
            });
            if !waiting.is_empty() {
                search = Search::new(&routing, level);
                let has_path = |&node: &usize| search.distances.io_nodes[node] != UNREACHED;
                stuck = stuck.or(waiting.iter().copied().find(|node| !has_path(node)));
                waiting.retain(has_path);
            }
        }
        if let Some(node) = stuck {
            observer.report(|| Event::NoPath);
            return routing.finish(&routing.reached_from(node));
        }
        level -= 1;
    }
}

/// Follows falling distances, and never tries a dead end twice.
struct Search {
    distances: Distances,
    /// By I/O node and by data item, how many of its copies have led nowhere.
    tried_on_node: Vec<usize>,
    tried_of_item: Vec<u32>,
    /// For each read that would move, the copy that it leaves and the copy that it goes to.
    path: Vec<(usize, usize)>,
}

impl Search {
    fn new(routing: &Routing, level: u32) -> Self {
        let distances = routing.distances(level);
        Self {
            tried_on_node: vec![0; distances.io_nodes.len()],
            tried_of_item: vec![0; distances.data.len()],
            distances,
            path: Vec::new(),
        }
    }

    /// The node with room at which the path from `start` ends, if these distances still give one.
    fn find_path(&mut self, routing: &Routing, start: usize, level: u32) -> Option<usize> {
        self.path.clear();
        let mut node = start;
        while routing.loads[node] + 2 > level {
            let copy = if let Some((from, to)) = self.next_step(routing, node) {
                self.path.push((from, to));
                to
            } else {
                self.distances.io_nodes[node] = UNREACHED;
                self.path.pop()?.0
            };
            node = routing.problem.copies[copy] as usize;
        }
        Some(node)
    }

    fn next_step(&mut self, routing: &Routing, node: usize) -> Option<(usize, usize)> {
        let nearer = match self.distances.io_nodes[node] {
            0 | UNREACHED => return None,
            distance => distance - 1,
        };
        loop {
            let (from, item) = *routing.copies_on[node].get(self.tried_on_node[node])?;
            let from = from as usize;
            if self.distances.data[item as usize] == nearer && routing.served(from) > 0 {
                let tried = &mut self.tried_of_item[item as usize];
                for to in routing.problem.copies_of(item).skip(*tried as usize) {
                    if self.distances.io_nodes[routing.problem.copies[to] as usize] == nearer {
                        return Some((from, to));
                    }
                    *tried += 1;
                }
            }
            self.tried_on_node[node] += 1;
        }
    }
}
