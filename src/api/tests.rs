use proptest::{collection::vec, prelude::*};
use strum::VariantArray;

use crate::{
    ErrorKind, Settings, Status,
    flow::{Algorithm, Edge, Flow, Network, Solver, Step, UNLIMITED},
    network, retrieval,
    testing::seeded,
    workload,
};

type Arcs = [(usize, usize, i64, i64)];

fn network(arcs: &Arcs) -> Network {
    let mut network = Network::new();
    for &(from, to, capacity, cost) in arcs {
        network.add_arc_with_cost(from, to, capacity, cost);
    }
    network
}

/// Every flow in whole numbers, as what each of four nodes sends out and what it costs.
fn every_flow(arcs: &Arcs) -> Vec<([i64; 4], i128)> {
    arcs.iter().fold(vec![([0; 4], 0)], |flows, &(from, to, capacity, cost)| {
        let amounts = flows.into_iter().flat_map(|flow| (0..=capacity).map(move |it| (flow, it)));
        let sent = amounts.map(|((mut sent, total), amount)| {
            sent[from] += amount;
            sent[to] -= amount;
            (sent, total + i128::from(amount * cost))
        });
        sent.collect()
    })
}

/// Also checks that the steps add up to the flow.
fn watched(
    arcs: &Arcs,
    algorithm: Algorithm,
    solve: impl FnOnce(Solver) -> Result<Flow, crate::Error>,
) -> Result<Flow, crate::Error> {
    let mut flows = vec![0; arcs.len()];
    let mut send = |Edge { arc, is_backward }, amount: i64| {
        flows[arc] += if is_backward { -amount } else { amount };
    };
    let watch = |step| match step {
        Step::Push { edge, amount } => send(edge, amount),
        Step::Augment { path, amount } => path.into_iter().for_each(|edge| send(edge, amount)),
        Step::Relabel { node, .. } => assert!(node < 4),
    };
    let flow = solve(Solver::new(algorithm).threads(2).watch(watch))?;
    assert_eq!(flow.flows(), flows, "{algorithm:?}");
    Ok(flow)
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn every_algorithm_agrees_with_brute_force(
        arcs in vec((0..4_usize, 0..4_usize, 0..3_i64, -2..4_i64), 0..7),
        [first, second] in [0..3_i64, -1..2_i64],
    ) {
        let (network, flows) = (network(&arcs), every_flow(&arcs));
        let through = flows.iter().filter(|(sent, _)| sent[1..3] == [0, 0]);
        let (value, saving) = through.map(|&(sent, cost)| (sent[0], -cost)).max().unwrap();
        let supplies = [first, second, 0, -first - second];
        let cheapest = flows.iter().filter(|(sent, _)| *sent == supplies).map(|&(_, cost)| cost).min();
        for &algorithm in Algorithm::VARIANTS {
            let flow = watched(&arcs, algorithm, |it| it.max_flow(&network, 0, 3))?;
            prop_assert_eq!(flow.value(), value);
            prop_assert_eq!(flow.cut_arcs().iter().map(|&arc| arcs[arc].2).sum::<i64>(), value);
            if algorithm.minimises_cost() {
                prop_assert_eq!(flow.cost(), -saving);
                let met = watched(&arcs, algorithm, |it| it.min_cost_flow(&network, &supplies));
                let met = met.map(|flow| flow.cost()).map_err(|error| error.kind());
                prop_assert_eq!(met, cheapest.ok_or(ErrorKind::NoSolution));
            }
        }
    }
}

#[test]
fn a_network_that_cannot_be_solved_says_whose_fault_it_is() {
    let refusal = |arcs: &Arcs, sink| network(arcs).max_flow(0, sink).unwrap_err().kind();
    assert_eq!(refusal(&[(0, 1, -1, 0)], 1), ErrorKind::BadInput);
    assert_eq!(refusal(&[(0, 1, 1, 0)], 0), ErrorKind::BadInput);
    assert_eq!(refusal(&[(0, usize::MAX, 1, 0)], 1), ErrorKind::Limit);
    assert_eq!(refusal(&[(0, 1, UNLIMITED - 1, 0)], 1), ErrorKind::Limit);
    assert_eq!(refusal(&[(0, 1, 1, i64::MIN)], 1), ErrorKind::Limit);
    assert_eq!(refusal(&[(0, 1, UNLIMITED, 0)], 1), ErrorKind::NoSolution);
    let priced = network(&[(0, 1, 1, 1)]);
    assert_eq!(priced.min_cost_flow(&[i64::MIN, i64::MAX]).unwrap_err().kind(), ErrorKind::Limit);
    assert!(Solver::new(Algorithm::Dinic).min_cost_flow(&priced, &[1, -1]).is_err());
    assert_eq!(Solver::new(Algorithm::Dinic).max_flow(&priced, 0, 1).unwrap().prices(), None);
}

#[test]
fn a_scenario_is_read_whole_or_not_at_all() {
    let text = include_str!("../../tests/stored/version-1/retrieval.json");
    let scenario: retrieval::Scenario = text.parse().unwrap();
    assert_eq!(scenario.to_json().parse(), Ok(scenario.clone()));
    let misspelt = text.replace("load_ms", "lode_ms").parse::<retrieval::Scenario>();
    assert!(misspelt.unwrap_err().to_string().contains("did you mean \"load_ms\""));
    let error = text.parse::<network::Scenario>().unwrap_err();
    assert_eq!(error.to_string(), "this is a retrieval scenario, not a network one");
    let no_threads = Settings { threads: 0, ..Settings::DEFAULT };
    let refusal = scenario.solve_with(Default::default(), &no_threads).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::BadInput);
}

#[test]
fn an_item_that_a_query_lists_twice_counts_once() {
    let scenario = workload::Scenario {
        partitions: Some(2),
        capacity: Some(1.into()),
        items: ["a", "b"].map(workload::Item::new).into(),
        queries: vec![workload::Query::new(["a", "b", "a", "a"])],
        ..Default::default()
    };
    let outcome = scenario.solve(workload::Algorithm::Hpa).unwrap();
    assert_eq!(outcome.status, Status::Optimal);
    assert_eq!(outcome.answer.unwrap().partitioning.unwrap().average_span, 2.into());
}
