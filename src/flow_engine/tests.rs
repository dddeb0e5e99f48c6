//! One harness for every maximum-flow method: flow equals cut, and each step is a preflow.

use proptest::{collection::vec, prelude::*};
use rand::{RngExt, SeedableRng};

use super::*;
use crate::{
    kind::{Random, with_threads},
    testing::seeded,
    trace::Silent,
};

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

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn synchronous_push_relabel_meets_its_cut_and_takes_the_same_steps_each_time(
        (topology, capacities) in networks(40, 300),
        threads in 1..=9_usize,
    ) {
        let graph = || Graph::new(&topology, |arc| capacities[arc]);
        let run = || {
            check(SynchronousPushRelabel::default(), &topology, &capacities);
            let (mut watched, mut silent) = (graph(), Graph::on_threads(&topology, |arc| capacities[arc]));
            assert_eq!(watched.rooms(), silent.rooms());
            SynchronousPushRelabel::default().maximize(&mut watched, &mut Vec::new());
            SynchronousPushRelabel::default().maximize(&mut silent, &mut Silent);
            assert_eq!(watched.flows(), silent.flows());
        };
        with_threads(threads, run).unwrap();
    }

    #[test]
    fn search_trees_meet_their_cut_and_hang_by_edges_with_room((topology, capacities) in networks(14, 90)) {
        let (mut trees, mut events) = (SearchTrees::new(&topology, &capacities), Vec::new());
        trees.maximize(u64::MAX, &mut events).unwrap();
        let mut state = FlowState::new(&topology, capacities.clone());
        for event in &events {
            state.apply(&topology, event);
            assert_preflow(&topology, &state);
            prop_assert!(state.excess[2..].iter().all(|&excess| excess == 0));
            if let &FlowEvent::Attach { edge, .. } = event {
                prop_assert!(state.room(edge) > 0);
            }
        }
        // An edge that is full marks an orphan, and none is left.
        prop_assert!(state.parent_edge.iter().flatten().all(|&edge| state.room(edge) > 0));
        let mut graph = Graph::new(&topology, |arc| capacities[arc]);
        prop_assert_eq!(state.excess[1], Dinic.maximize(&mut graph, &mut Silent));
        prop_assert_eq!((trees.flows(), trees.source_side()), (state.flow, graph.source_side()));
    }

    #[test]
    fn cost_scaling_stays_within_epsilon_and_agrees_with_the_simplex(
        (topology, capacities) in networks(25, 150),
        costs in vec(-40..3000_i64, 150),
        trips in vec((0..25_usize, 0..25_usize, 1..9_i64), 0..5),
    ) {
        let mut supplies = vec![0; topology.node_count];
        for (from, to, amount) in trips {
            supplies[from % topology.node_count] += amount;
            supplies[to % topology.node_count] -= amount;
        }
        let (arcs, costs) = (&topology.arcs[..], &costs[..capacities.len()]);
        let problem = Transshipment { supplies: &supplies, arcs, capacities: &capacities, costs };
        let mut events = Vec::new();
        let found = cost_scaling(&problem, &mut events);
        let mut state = FlowState::new(&topology, capacities.clone());
        for event in &events {
            state.apply(&topology, event);
            let Tolerance { epsilon, scale } = state.tolerance.unwrap_or(Tolerance { epsilon: 0, scale: 1 });
            for edge in topology.edges().filter(|&edge| state.room(edge) > 0) {
                let (from, to) = topology.ends(edge);
                let rise = state.price[to as usize] - state.price[from as usize];
                prop_assert!(edge.sign() * costs[edge.arc()] * scale - rise >= -epsilon, "{event:?}");
            }
        }
        let cost = |(flows, _): (Vec<i64>, _)| flows.iter().zip(costs).map(|(a, b)| a * b).sum::<i64>();
        prop_assert!(found.as_ref().is_none_or(|(flows, _)| *flows == state.flow));
        prop_assert_eq!(found.map(cost), network_simplex(&problem, &mut Silent).map(cost));
    }
}

/// Many arcs leave the source, so that queues grow long enough to be handed over.
fn crowded_network(nodes: u32, random: &mut Random) -> (Topology, Vec<i64>) {
    let (degree, most) = (random.random_range(1..6), random.random_range(1..50));
    let mut arcs = Vec::new();
    for node in 2..nodes {
        arcs.extend([(0, node), (node, 1)].into_iter().filter(|_| random.random_ratio(1, 3)));
        arcs.extend((0..degree).map(|_| (node, random.random_range(0..nodes))));
    }
    let capacities = arcs.iter().map(|_| random.random_range(1..=most)).collect();
    (Topology { node_count: nodes as usize, arcs, source: 0, sink: 1 }, capacities)
}

#[test]
fn thousands_of_parallel_runs_agree_with_dinic() {
    agrees_with_dinic::<ParallelPushRelabel>(400);
}

#[test]
fn so_do_synchronous_ones() {
    agrees_with_dinic::<SynchronousPushRelabel>(101);
}

fn agrees_with_dinic<M: MaxFlow + Default>(runs: u64) {
    for threads in 1..=8 {
        let stress = || {
            for seed in 0..runs {
                let random = &mut Random::seed_from_u64(1000 * threads as u64 + seed);
                // The large ones have levels that are wide enough to be searched in parallel.
                let nodes = if seed % 100 == 0 { 5000 } else { random.random_range(3..250) };
                let (topology, capacities) = crowded_network(nodes, random);
                let [mut ours, mut dinics] =
                    [(); 2].map(|()| Graph::new(&topology, |it| capacities[it]));
                let value = M::default().maximize(&mut ours, &mut Silent);
                assert_eq!(value, Dinic.maximize(&mut dinics, &mut Silent), "{threads}, {seed}");

                let mut excess = vec![0; nodes as usize];
                for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
                    assert!((0..=capacities[arc]).contains(&ours.flow(arc)), "{threads}, {seed}");
                    excess[tail as usize] -= ours.flow(arc);
                    excess[head as usize] += ours.flow(arc);
                }
                assert!(excess[1] == value && excess[2..].iter().all(|&left| left == 0));
            }
        };
        with_threads(threads, stress).unwrap();
    }
}

#[test]
fn a_search_finds_the_same_distances_on_any_number_of_threads() {
    let (topology, capacities) = crowded_network(8000, &mut Random::seed_from_u64(1));
    let graph = Graph::new(&topology, |arc| capacities[arc] % 3);
    let mut expected = vec![u32::MAX; topology.node_count];
    expected[1] = 0;
    for _ in 0..40 {
        for (arc, &(tail, head)) in topology.arcs.iter().enumerate() {
            let through = expected[head as usize].saturating_add(1);
            if capacities[arc] % 3 > 0 && through < expected[tail as usize] {
                expected[tail as usize] = through;
            }
        }
    }
    for threads in [1, 2, 5] {
        let (mut frontier, mut found) = (frontier::Frontier::default(), vec![u32::MAX; 8000]);
        frontier.begin((0..8000).map(|_| true), threads);
        let reached = frontier.spread(&graph, 1, |node, distance| found[node as usize] = distance);
        assert_eq!(reached.len(), expected.iter().filter(|&&it| it < u32::MAX).count());
        assert_eq!(found, expected);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_order_of_turns_gives_the_maximum_flow_and_the_same_flow_in_beats(
        (topology, capacities) in networks(7, 16),
        chosen in vec(0..3_u8, 0..80),
    ) {
        let order: Vec<Thread> = chosen.into_iter().chain((0..3).cycle().take(6000)).collect();
        let Staged { state, turns, threads } = stage(&topology, &capacities, 3, &order);
        let mut graph = Graph::new(&topology, |arc| capacities[arc]);
        prop_assert!(threads.iter().all(Option::is_none));
        prop_assert_eq!(state.excess[1], Dinic.maximize(&mut graph, &mut Silent));

        let mut in_beats = stage(&topology, &capacities, 3, &[]).state;
        for beat in beats::beats(&graph, &mut turns.into_iter().filter_map(|turn| turn.deed)) {
            // Each move of a beat must be possible without the others.
            for event in beat.moves() {
                let mut alone = in_beats.clone();
                alone.apply(&topology, event);
                assert_preflow(&topology, &alone);
            }
            prop_assert!(beat.moves().is_sorted_by(|a, b| a.thread() < b.thread()));
            in_beats.apply(&topology, &beat);
        }
        prop_assert_eq!((in_beats.flow, in_beats.height), (state.flow, state.height));
    }
}

#[test]
fn threads_share_a_beat_until_they_meet_at_a_node() {
    let arcs = vec![(0, 2), (0, 3), (2, 4), (3, 5), (4, 5), (5, 1)];
    let (topology, capacities) =
        (Topology { node_count: 6, arcs, source: 0, sink: 1 }, [1, 1, 1, 1, 1, 2]);
    let push = |(arc, thread)| FlowEvent::Push {
        edge: Edge::forward(arc),
        amount: 1,
        thread: Some(thread),
    };
    let log = [(3, 1), (5, 1), (2, 0), (4, 0), (5, 0)].map(push);
    let beats = beats::beats(&Graph::new(&topology, |arc| capacities[arc]), &mut log.into_iter());
    assert_eq!(beats.iter().map(|it| it.moves().len()).collect::<Vec<_>>(), [2, 1, 1, 1]);
    let mut state = stage(&topology, &capacities, 2, &[]).state;
    let meetings = beats.iter().map(|beat| {
        state.apply(&topology, beat);
        state.latest_beat().find_map(|it| it.meeting)
    });
    assert_eq!(
        meetings.collect::<Vec<_>>(),
        [None, None, Some(Meeting { node: 5, other: 1 }), None]
    );
}
