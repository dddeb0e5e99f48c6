//! Groups the threads' log into beats, so that a replay shows them working at the same time.
//!
//! A move stays after its own thread's earlier moves, and after every earlier move that touched what
//! it touches. So it has the same effect, for the same reason, as in the log's own order.

use super::{FlowEvent, Graph, Node};
use crate::order::OrderBy;

/// `log` holds pushes and relabels, in the order of their tickets.
pub(super) fn beats(graph: &Graph, log: &mut dyn Iterator<Item = FlowEvent>) -> Vec<FlowEvent> {
    // The first beat after a thread's last move, a node's last change, and the last look at its height.
    let mut after_move = [0; 1 << u8::BITS];
    let mut after_change = vec![0; graph.node_count()];
    let mut after_look = after_change.clone();
    let mut beats: Vec<Vec<FlowEvent>> = Vec::new();
    for event in log {
        let (mut changed, looked_at): (Vec<Node>, Vec<Node>) = match event {
            FlowEvent::Push { edge, .. } => (graph.ends_of_arc(edge.arc()).into(), Vec::new()),
            FlowEvent::Relabel { node, .. } => {
                (vec![node], graph.slots[graph.slots_of(node)].iter().map(|it| it.head).collect())
            }
            _ => Default::default(),
        };
        // These only ever receive, so the order in which they do is of no account.
        changed.retain(|&node| node != graph.source && node != graph.sink);
        let thread = usize::from(event.thread().unwrap_or(0));
        let waits = changed.iter().chain(&looked_at).map(|&it| after_change[it as usize]);
        let lifted = changed.iter().filter(|_| !looked_at.is_empty());
        let beat = waits
            .chain(lifted.map(|&it| after_look[it as usize]))
            .fold(after_move[thread], usize::max);
        after_move[thread] = beat + 1;
        changed.iter().for_each(|&node| after_change[node as usize] = beat + 1);
        for node in looked_at {
            after_look[node as usize] = after_look[node as usize].max(beat + 1);
        }
        beats.resize_with(beats.len().max(beat + 1), Vec::new);
        beats[beat].push(event);
    }
    let step = |mut moves: Vec<FlowEvent>| {
        if moves.len() == 1 {
            return moves.remove(0);
        }
        moves.order_by(|it| it.thread().map_or(-1.0, f64::from));
        FlowEvent::Together(moves)
    };
    beats.into_iter().map(step).collect()
}
