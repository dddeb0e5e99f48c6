//! Taking off flow that only goes round in circles.

use super::Node;

const UNSEEN: u32 = u32::MAX;
const FINISHED: u32 = u32::MAX - 1;

/// Lowers `flows` until the idle arcs that carry any form no cycle, and tells of each cycle: a way to
/// list its arcs, and its amount. One depth-first search: O(nodes + arcs), and O(nodes) more for each cycle.
pub fn cancel_idle_cycles(
    node_count: usize,
    arcs: &[(Node, Node)],
    flows: &mut [i64],
    is_idle: impl Fn(usize) -> bool,
    mut on_cycle: impl FnMut(&dyn Fn() -> Vec<u32>, i64),
) {
    let mut suspects = suspects(arcs, flows, is_idle);
    trim(node_count, &mut suspects);
    if suspects.is_empty() {
        return;
    }
    let (mut nodes, mut exits) = by_tail(node_count, &suspects, flows);
    // The path, as each node with the exit that it is left by, and that exit's flow. Those are kept side
    // by side while on the path, as every cycle reads and lowers a run of them.
    let (mut path, mut carried) = (Vec::<(Node, u32)>::new(), Vec::<i64>::new());
    for mut node in suspects.iter().map(|it| it.tail) {
        while nodes[node as usize].depth != FINISHED {
            let Visit { next, end, .. } = nodes[node as usize];
            let leads_on =
                |exit: &Exit| (exit.flow > 0) & (nodes[exit.head as usize].depth != FINISHED);
            let kept = match exits[next as usize..end as usize].iter().position(leads_on) {
                None => {
                    nodes[node as usize].depth = FINISHED;
                    path.len().saturating_sub(1)
                }
                Some(passed) => {
                    let next = next + passed as u32;
                    nodes[node as usize] = Visit { next, end, depth: path.len() as u32 };
                    path.push((node, next));
                    carried.push(exits[next as usize].flow);
                    node = exits[next as usize].head;
                    let start = nodes[node as usize].depth as usize;
                    let Some(cycle) = carried.get_mut(start..) else { continue };
                    let amount = cycle.iter().copied().fold(i64::MAX, i64::min);
                    cycle.iter_mut().for_each(|flow| *flow -= amount);
                    on_cycle(
                        &|| {
                            path[start..]
                                .iter()
                                .map(|&(_, exit)| exits[exit as usize].arc)
                                .collect()
                        },
                        amount,
                    );
                    // The search goes on from the tail of the first arc that was emptied.
                    start + cycle.iter().take_while(|&&flow| flow > 0).count()
                }
            };
            for ((tail, exit), flow) in path.drain(kept..).zip(carried.drain(kept..)).rev() {
                (exits[exit as usize].flow, nodes[tail as usize].depth, node) =
                    (flow, UNSEEN, tail);
            }
        }
    }
    exits.iter().for_each(|exit| flows[exit.arc as usize] = exit.flow);
}

#[derive(Clone, Copy)]
struct Visit {
    /// Its exits that are still to be tried.
    next: u32,
    end: u32,
    /// Its place on the path.
    depth: u32,
}

#[derive(Clone, Copy, Default)]
struct Exit {
    flow: i64,
    head: Node,
    arc: u32,
}

fn by_tail(node_count: usize, suspects: &[Suspect], flows: &[i64]) -> (Vec<Visit>, Vec<Exit>) {
    let mut nodes = vec![Visit { next: 0, end: 0, depth: UNSEEN }; node_count];
    suspects.iter().for_each(|it| nodes[it.tail as usize].end += 1);
    let mut end = 0;
    for node in &mut nodes {
        end += node.end;
        (node.next, node.end) = (end, end);
    }
    let mut exits = vec![Exit::default(); suspects.len()];
    for &Suspect { arc, tail, head } in suspects {
        let next = &mut nodes[tail as usize].next;
        *next -= 1;
        exits[*next as usize] = Exit { flow: flows[arc as usize], head, arc };
    }
    (nodes, exits)
}

/// An arc that may be on an idle cycle.
#[derive(Clone, Copy, Default)]
struct Suspect {
    arc: u32,
    tail: Node,
    head: Node,
}

/// Which arcs carry flow is too random to predict, so this and [`trim`] write each down, and count it only if it stays.
fn suspects(arcs: &[(Node, Node)], flows: &[i64], is_idle: impl Fn(usize) -> bool) -> Vec<Suspect> {
    let carrying = flows[..arcs.len()].iter().filter(|&&flow| flow > 0).count();
    let (mut suspects, mut count) = (vec![Suspect::default(); carrying + 1], 0);
    for (arc, (&(tail, head), &flow)) in arcs.iter().zip(flows).enumerate() {
        suspects[count] = Suspect { arc: arc as u32, tail, head };
        count += usize::from((flow > 0) & is_idle(arc));
    }
    suspects.truncate(count);
    suspects
}

/// Drops the arcs at the ends of paths, for as long as that drops many. It is far cheaper than the search.
fn trim(node_count: usize, suspects: &mut Vec<Suspect>) {
    // By node, the last passes that left it an arc in, and an arc out.
    let mut marks = vec![[0_u8; 2]; node_count];
    for pass in 1..=u8::MAX {
        for &Suspect { tail, head, .. } in &*suspects {
            marks[head as usize][0] = pass;
            marks[tail as usize][1] = pass;
        }
        let (before, mut count) = (suspects.len(), 0);
        for index in 0..before {
            let suspect = suspects[index];
            suspects[count] = suspect;
            count += usize::from(
                (marks[suspect.tail as usize][0] == pass)
                    & (marks[suspect.head as usize][1] == pass),
            );
        }
        suspects.truncate(count);
        if before - count <= before / 12 {
            break;
        }
    }
}
