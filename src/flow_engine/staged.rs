//! The parallel method on pretend threads, which take turns in an order that the caller chooses.
//!
//! A turn either reads the neighbours' heights, or acts on what was read, by [`Round`]'s own push and
//! lift. Another thread's turns between the two can make what was read stale.

use super::{
    Edge, FlowEvent, FlowState, Graph, Node, Thread, Topology,
    heights::Heights,
    round::{Holding, Round, RoundLimits, Worker},
};

/// What a thread has read, and will act on in its next turn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Intent {
    pub node: Node,
    /// The edge with room to the lowest neighbour, and that neighbour's height when it was read.
    pub edge: Edge,
    pub seen_height: u32,
    /// What it will push, if that neighbour was lower. Otherwise it will rise above it.
    pub amount: Option<i64>,
    slot: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    pub thread: Thread,
    pub intent: Intent,
    /// `None` if it only read.
    pub deed: Option<FlowEvent>,
    /// Whether it acted on a height that had changed since it was read.
    pub is_stale: bool,
}

pub struct Staged {
    pub state: FlowState,
    pub turns: Vec<Turn>,
    /// By thread, the node that it is working on, if it has any, and what it has read there.
    pub threads: Vec<Option<(Node, Option<Intent>)>>,
}

/// Floods the network, deals the nodes with excess to `threads`, and gives those in `order` a turn
/// each. One that has nothing to do loses its turn.
pub fn stage(topology: &Topology, capacities: &[i64], threads: Thread, order: &[Thread]) -> Staged {
    let (mut graph, mut heights) =
        (Graph::new(topology, |arc| capacities[arc]), Heights::default());
    let holdings: Vec<_> =
        (0..graph.node_count() as Node).map(|node| Holding::new(&graph, node)).collect();
    let mut workers: Vec<Worker> = (0..threads).map(|_| Worker::default()).collect();
    (0..).zip(&mut workers).for_each(|(thread, worker)| worker.thread = Some(thread));
    let (mut opening, mut dealt) = (Vec::new(), (0..workers.len()).cycle());
    graph.flood(&mut opening, |graph, node, amount| {
        if holdings[node as usize].receive(amount) && node != graph.sink {
            dealt.next().into_iter().for_each(|thread| workers[thread].owned.push_back(node));
        }
    });
    heights.make_exact(&graph, true, &mut opening);
    let mut state = FlowState::new(topology, capacities.to_vec());
    opening.iter().for_each(|event| state.apply(topology, event));

    let limits = RoundLimits {
        threads: workers.len(),
        ceiling: u32::MAX,
        work_limit: usize::MAX,
        least_nodes_to_share: usize::MAX,
        is_logged: true,
    };
    let round = Round::new(&graph, &heights, &holdings, limits);
    let (mut intents, mut turns) = (vec![None; workers.len()], Vec::new());
    for &thread in order {
        let (worker, pending) =
            (&mut workers[usize::from(thread)], &mut intents[usize::from(thread)]);
        let Some(&node) = worker.owned.front() else { continue };
        let holding = &holdings[node as usize];
        let Some(intent) = pending.take() else {
            let (seen_height, slot) = graph.lowest_neighbour(node, |head| heights.of(head));
            let amount = (seen_height < heights.of(node))
                .then(|| holding.excess().min(graph.slots[slot].room()));
            let intent =
                *pending.insert(Intent { node, edge: graph.edge(slot), seen_height, amount, slot });
            turns.push(Turn { thread, intent, deed: None, is_stale: false });
            continue;
        };
        let is_stale = heights.of(graph.slots[intent.slot].head) != intent.seen_height;
        match intent.amount {
            Some(amount) => {
                round.push(intent.slot, amount, worker);
                worker.owned.pop_front_if(|_| holding.release(amount) == 0);
            }
            None => round.lift(node, heights.of(node), intent.seen_height + 1, worker),
        }
        let deed = worker.log.pop().map(|(_, event)| event);
        deed.iter().for_each(|event| state.apply(topology, event));
        turns.push(Turn { thread, intent, deed, is_stale });
    }
    let threads =
        workers.iter().zip(intents).map(|(worker, intent)| Some((*worker.owned.front()?, intent)));
    Staged { state, turns, threads: threads.collect() }
}
