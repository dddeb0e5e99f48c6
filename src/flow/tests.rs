//! One harness for every maximum-flow method: flow equals cut, and each step is a preflow.

use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{problems::with_threads, testing::seeded};

pub fn assert_preflow(topology: &Topology, state: &FlowState) {
    let mut excess = vec![0; topology.node_count];
    for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
        assert!((0..=state.capacity[arc]).contains(&state.flow[arc]), "arc {arc} in {state:?}");
        excess[tail as usize] -= state.flow[arc];
        excess[head as usize] += state.flow[arc];
    }
    assert_eq!(excess, state.excess);
    excess[topology.source as usize] = 0;
    assert!(excess.iter().all(|&excess| excess >= 0), "negative excess in {state:?}");
}

fn networks(most_nodes: u32, most_arcs: usize) -> impl Strategy<Value = (Topology, Vec<i64>)> {
    (2..=most_nodes).prop_flat_map(move |nodes| {
        vec(((0..nodes, 0..nodes), 0..12_i64), 0..most_arcs).prop_map(move |arcs| {
            let (arcs, capacities) = arcs.into_iter().unzip();
            (Topology { node_count: nodes as usize, arcs, source: 0, sink: 1 }, capacities)
        })
    })
}

/// Solves, raises every third capacity, and solves again from the flow that is there.
fn check(mut method: impl MaxFlow, topology: &Topology, capacities: &[i64]) {
    let mut graph = Graph::new(topology, |arc| capacities[arc]);
    let mut state = FlowState::new(topology, capacities.to_vec());
    let mut value = 0;
    for raise in [0, 5] {
        for arc in (0..capacities.len()).step_by(3) {
            state.capacity[arc] += raise;
            graph.set_capacity(arc, state.capacity[arc]);
        }
        let mut events = Vec::new();
        value += method.maximize(&mut graph, &mut events);
        for event in &events {
            state.apply(topology, event);
            assert_preflow(topology, &state);
        }
        assert_eq!(state.flow, graph.flows());
        assert_eq!(state.excess[..2], [-value, value]);
        assert!(state.excess[2..].iter().all(|&excess| excess == 0));

        let side = graph.source_side();
        let crosses = |&(tail, head): &(Node, Node)| side[tail as usize] && !side[head as usize];
        let cut = topology.arcs.iter().zip(&state.capacity).filter(|(arc, _)| crosses(arc));
        assert!(!side[topology.sink as usize]);
        assert_eq!(cut.map(|(_, capacity)| capacity).sum::<i64>(), value);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn push_relabel_meets_its_cut((topology, capacities) in networks(12, 50)) {
        for order in [Order::FirstInFirstOut, Order::HighestFirst] {
            for (gap, global_relabel) in [(false, false), (false, true), (true, false), (true, true)] {
                let method = PushRelabel::new(order, Heuristics { gap, global_relabel });
                check(method, &topology, &capacities);
            }
        }
    }

    #[test]
    fn fast_push_relabel_meets_its_cut((topology, capacities) in networks(30, 120)) {
        check(FastPushRelabel::default(), &topology, &capacities);
    }

    #[test]
    fn shortest_augmenting_paths_meet_their_cut((topology, capacities) in networks(12, 50)) {
        check(EdmondsKarp, &topology, &capacities);
        check(Dinic, &topology, &capacities);
    }

    #[test]
    fn parallel_push_relabel_meets_its_cut(
        (topology, capacities) in networks(40, 300),
        threads in 1..=8_usize,
    ) {
        with_threads(threads, || check(ParallelPushRelabel::default(), &topology, &capacities))
            .unwrap();
    }
}
