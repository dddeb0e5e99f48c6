//! Taking off flow that only goes round in circles.

use super::Node;

const UNSEEN: u32 = u32::MAX;
const FINISHED: u32 = u32::MAX - 1;

/// Lowers `flows` until the idle arcs that carry any form no cycle, and tells of each cycle's arcs and
/// amount. One depth-first search: O(nodes + arcs), and O(nodes) more for each cycle.
pub fn cancel_idle_cycles(
    node_count: usize,
    arcs: &[(Node, Node)],
    flows: &mut [i64],
    is_idle: impl Fn(usize) -> bool,
    mut on_cycle: impl FnMut(&[u32], i64),
) {
    // Each node's arcs that are still to be tried, as a linked list.
    let (mut first, mut listed) = (vec![UNSEEN; node_count], Vec::new());
    for arc in (0..arcs.len()).filter(|&arc| flows[arc] > 0 && is_idle(arc)) {
        let (tail, head) = arcs[arc];
        let next = std::mem::replace(&mut first[tail as usize], listed.len() as u32);
        listed.push((arc as u32, head, next));
    }
    // By node on the path, how many arcs lead to it.
    let (mut depth, mut path) = (vec![UNSEEN; node_count], Vec::<u32>::new());
    for start in 0..node_count {
        while depth[start] != FINISHED {
            let node = path.last().map_or(start, |&arc| arcs[arc as usize].1 as usize);
            depth[node] = path.len() as u32;
            let Some(&(arc, head, next)) = listed.get(first[node] as usize) else {
                depth[node] = FINISHED;
                path.pop();
                continue;
            };
            if depth[head as usize] == FINISHED || flows[arc as usize] == 0 {
                first[node] = next;
                continue;
            }
            path.push(arc);
            let Some(cycle) = path.get(depth[head as usize] as usize..) else { continue };
            let narrowest = (0..cycle.len()).min_by_key(|&at| flows[cycle[at] as usize]);
            let narrowest = narrowest.expect("the last arc is in the cycle");
            let amount = flows[cycle[narrowest] as usize];
            cycle.iter().for_each(|&arc| flows[arc as usize] -= amount);
            on_cycle(cycle, amount);
            // The search goes on from the tail of the first arc that was emptied.
            for &arc in &cycle[narrowest + 1..] {
                depth[arcs[arc as usize].0 as usize] = UNSEEN;
            }
            path.truncate(path.len() - cycle.len() + narrowest);
        }
    }
}
