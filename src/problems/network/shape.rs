//! The shapes of network by which `fast` chooses its method. docs/network.md gives the reasons.

use std::collections::VecDeque;

use super::Problem;
use crate::flow_engine::{Node, Topology, Transshipment};

/// On a smaller network every method is quick, and `fast` keeps to the two that are easiest to follow.
const LEAST_NODES: usize = 2000;
/// Denser networks have many arcs that the simplex never reads twice, and long lists for the search trees.
const MOST_ARCS_PER_NODE: usize = 32;
/// In arcs from the supplies to the farthest demand.
const LEAST_DEPTH: u32 = 20;
/// Into how many narrow arcs the largest supply must split.
const LEAST_SPLIT: i64 = 8;

fn is_large_and_sparse(nodes: usize, arcs: usize) -> bool {
    nodes >= LEAST_NODES && arcs <= MOST_ARCS_PER_NODE * nodes
}

/// Whether most nodes have an arc at a terminal and arcs both to and from other nodes, as an image's pixels have.
pub(super) fn suits_search_trees(problem: &Problem) -> bool {
    let &Topology { node_count, ref arcs, source, sink } = &problem.topology;
    if !is_large_and_sparse(node_count, arcs.len()) {
        return false;
    }
    let [at_terminal, leads_on, is_led_to] = [1_u8, 2, 4];
    let mut marks = vec![0; node_count];
    for &(tail, head) in arcs {
        marks[tail as usize] |= if head == sink { at_terminal } else { leads_on };
        marks[head as usize] |= if tail == source { at_terminal } else { is_led_to };
    }
    let pixels = marks.iter().filter(|&&mark| mark == at_terminal | leads_on | is_led_to);
    2 * pixels.count() > node_count
}

/// Whether much has to go a long way through narrow arcs, so that pivots would be many and long.
pub(super) fn suits_cost_scaling(network: &Transshipment) -> bool {
    let &Transshipment { supplies, arcs, capacities, .. } = network;
    if !is_large_and_sparse(supplies.len(), arcs.len()) || arcs.is_empty() {
        return false;
    }
    let narrow = supplies.iter().map(|it| it.abs()).max().unwrap_or(0) / LEAST_SPLIT;
    if capacities.iter().filter(|&&capacity| capacity < narrow).count() < arcs.len() / 10 {
        return false;
    }
    let senders = (0..).zip(supplies).filter(|&(_, &supply)| supply > 0).map(|(node, _)| node);
    let depths = hops(supplies.len(), arcs, senders);
    supplies
        .iter()
        .zip(depths)
        .any(|(&supply, depth)| supply < 0 && (LEAST_DEPTH..u32::MAX).contains(&depth))
}

/// By node, the fewest arcs that lead to it from any of `starts`.
fn hops(node_count: usize, arcs: &[(Node, Node)], starts: impl Iterator<Item = Node>) -> Vec<u32> {
    // Each node's arcs, as a linked list.
    let mut first = vec![u32::MAX; node_count];
    let next: Vec<u32> = (0..)
        .zip(arcs)
        .map(|(arc, &(tail, _))| std::mem::replace(&mut first[tail as usize], arc))
        .collect();
    let (mut depths, mut queue) = (vec![u32::MAX; node_count], starts.collect::<VecDeque<_>>());
    queue.iter().for_each(|&node| depths[node as usize] = 0);
    while let Some(node) = queue.pop_front() {
        let mut arc = first[node as usize] as usize;
        while let Some(&(_, head)) = arcs.get(arc) {
            if depths[head as usize] == u32::MAX {
                depths[head as usize] = depths[node as usize] + 1;
                queue.push_back(head);
            }
            arc = next[arc] as usize;
        }
    }
    depths
}
