use proptest::{collection::vec, option, prelude::*, sample::select};
use strum::VariantArray;

use super::{answer::Answer, generate::*, *};
use crate::{
    amount::{Amount, Total},
    formats,
    kind::{Status, verified, with_threads},
    testing::{Replayed, replay, seeded},
    trace::Silent,
};

fn whole(cost: i32) -> Total {
    Total::product(Amount::whole(cost), Amount::SCALE)
}

fn node(number: usize, parent: usize, storage_cost: i32, reads: u64) -> Node {
    Node {
        id: format!("n{number}"),
        parent: Some(format!("n{parent}")),
        storage_cost: Some(Amount::whole(storage_cost)),
        reads: [("o".into(), reads)].into(),
        ..Node::default()
    }
}

/// The root "n0" and these nodes, with one object of size 1.
fn tree(nodes: impl IntoIterator<Item = Node>) -> Scenario {
    let root = Node { id: "n0".into(), ..Node::default() };
    Scenario {
        objects: vec![Object { id: "o".into(), size: Amount::whole(1) }],
        nodes: [root].into_iter().chain(nodes).collect(),
        ..Scenario::default()
    }
}

/// Small trees, deep and bushy, with idle nodes, free links, dead links and tight limits. Children
/// are listed before their parents.
pub(super) fn scenarios() -> impl Strategy<Value = Scenario> {
    let bandwidth =
        prop_oneof![40 => Just(None), 30 => (2..=30_i64).prop_map(Some), 1 => Just(Some(1))];
    let link = (0..=3_usize, 0..=6_i64, bandwidth);
    let site =
        (select(&[0, 2, 5, 9, 14, 30, 200][..]), 0..=6_u64, option::weighted(0.3, 0..=4_u64));
    vec((link, site), 0..=9).prop_map(|nodes| {
        let halves = |count: i64| Amount::from_millionths(count * 500_000);
        let mut scenario = tree((1..).zip(nodes).map(
            |(number, ((back, distance, bandwidth), (storage_cost, reads, max_hops))): (
                usize,
                _,
            )| Node {
                distance: Some(halves(distance)),
                bandwidth: bandwidth.map(halves),
                max_hops,
                ..node(
                    number,
                    (number - 1).saturating_sub(back).max(usize::from(number > 1)),
                    storage_cost,
                    reads,
                )
            },
        ));
        scenario.nodes.reverse();
        scenario
    })
}

/// Tries every set of holders.
fn brute_force(problem: &Problem) -> Option<Total> {
    let count = problem.nodes.len() as u32 - 1;
    let set = |bits: u32| Vec::from_iter((0..count).filter(|node| bits >> node & 1 == 1));
    let results = (0..1 << count).map(|bits| evaluate(problem, 0, &set(bits)));
    results.filter(Evaluation::is_feasible).map(|result| result.cost()).min()
}

fn solved(scenario: &Scenario, algorithm: Algorithm) -> Result<Outcome<Answer>> {
    let problem = Problem::new(scenario)?;
    let solution = Tree::solve(&problem, algorithm, &Settings::DEFAULT, &mut Silent)?;
    verified::<Tree>(scenario, &problem, solution)
}

fn cost(outcome: &Outcome<Answer>) -> Option<Total> {
    outcome.answer.as_ref().map(|answer| answer.cost)
}

/// Replays a run, and checks that its tables, fronts and last frame agree with the answer.
fn watched(scenario: &Scenario, algorithm: Algorithm) -> Replayed<Tree> {
    let run =
        replay::<Tree>(scenario, algorithm, &Settings { threads: 2, ..Settings::DEFAULT }).unwrap();
    let end = &run.frames.last().unwrap().state;
    assert_eq!(end.dead_link.is_none().then(|| end.cost()), cost(&run.outcome));
    for work in end.objects.iter().filter(|_| run.problem.is_detailed()) {
        let mut total = Total::default();
        for (node, parent) in run.problem.links() {
            let decision = work.decisions[node as usize].unwrap();
            let subtree = match &work.fronts[node as usize] {
                Some(front) => front.tradeoffs.iter().map(|it| it.cost).min().unwrap(),
                None => {
                    let row = &work.tables[node as usize][decision.hops as usize - 1];
                    assert_eq!(row.choice.stores(), decision.stores);
                    assert!(decision.stores || row.requests == decision.requests);
                    if decision.stores { row.store } else { row.read }
                }
            };
            if parent == run.problem.order[0] {
                total = total + subtree;
            }
        }
        assert_eq!(Some(total), work.cost);
    }
    run
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn optimal_matches_brute_force(scenario in scenarios()) {
        let best = brute_force(&Problem::new(&scenario).unwrap());
        prop_assert_eq!(cost(&solved(&scenario, Algorithm::Optimal).unwrap()), best);
        let second = verify::lowest_costs(&scenario)[0];
        prop_assert_eq!(second.map(|it| Total::product(Amount::whole(1), it)), best);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_repair_is_feasible_and_never_cheaper(scenario in scenarios()) {
        let best = cost(&watched(&scenario, Algorithm::Optimal).outcome);
        for &algorithm in Algorithm::VARIANTS {
            let outcome = watched(&scenario, algorithm).outcome;
            prop_assert_eq!(outcome.status == Status::Infeasible, best.is_none());
            prop_assert!(cost(&outcome) >= best);
        }
    }

    /// With nothing to repair, the paper's tables are exact.
    #[test]
    fn both_methods_agree_without_bandwidths(
        nodes in 0..150_u32,
        hops in select(Hops::VARIANTS),
        most_storage_cost in 1..600_u16,
        seed in any::<u64>(),
    ) {
        let mut scenario = generate(&Recipe { nodes, objects: 1, hops, most_storage_cost, seed });
        scenario.nodes.iter_mut().for_each(|node| node.bandwidth = None);
        let cost_by = |algorithm| cost(&solved(&scenario, algorithm).unwrap());
        prop_assert_eq!(cost_by(Algorithm::Optimal), cost_by(Algorithm::Bchnv));
    }
}

#[test]
fn a_large_run_has_one_step_an_object_and_the_same_answer_on_any_pool() {
    let recipe =
        Recipe { nodes: 200, objects: 30, hops: Hops::Half, most_storage_cost: 200, seed: 1 };
    let scenario = generate(&recipe);
    let run = watched(&scenario, Algorithm::Optimal);
    assert_eq!(run.frames.len(), 32);
    let alone = with_threads(1, || solved(&scenario, Algorithm::Optimal)).unwrap().unwrap();
    assert_eq!(alone.answer.unwrap().replicas, run.outcome.answer.unwrap().replicas);
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    let chain = |length| tree((1..length).map(|number| node(number, number - 1, 40, 2)));
    let cost_by = |algorithm| cost(&solved(&chain(1_000), algorithm).unwrap());
    assert_eq!(cost_by(Algorithm::Optimal), cost_by(Algorithm::Bchmc));
    assert_eq!(solved(&chain(20_000), Algorithm::Optimal).unwrap().status, Status::Optimal);
    let refusal = solved(&chain(20_000), Algorithm::Bchmc).unwrap_err().to_string();
    assert!(refusal.contains("too deep"), "{refusal}");
}

#[test]
fn a_hard_knapsack_is_refused_unless_the_bandwidth_is_lifted() {
    // Every subset of the leaves sends a different number of requests, and none beats another.
    let leaves = (2..28).map(|number| node(number, 1, 3 << number, 1 << number));
    let mut scenario = tree([node(1, 0, i32::MAX, 0)].into_iter().chain(leaves));
    assert_eq!(solved(&scenario, Algorithm::Optimal).unwrap().status, Status::Optimal);
    scenario.nodes[1].bandwidth = Some(Amount::whole(1 << 27));
    let refusal = solved(&scenario, Algorithm::Optimal).unwrap_err().to_string();
    assert!(refusal.starts_with(r#"nodes[1] ("n1"): too hard"#), "{refusal}");
    assert_eq!(solved(&scenario, Algorithm::Bchmc).unwrap().status, Status::Feasible);
}

#[test]
fn costs_keep_twelve_decimal_places() {
    let mut scenario =
        tree([Node { distance: Some(Amount::from_millionths(3)), ..node(1, 0, 9, 1) }]);
    scenario.objects[0].size = Amount::from_millionths(7);
    let json = serde_json::to_string(&solved(&scenario, Algorithm::Optimal).unwrap()).unwrap();
    assert!(json.contains(r#""cost":0.000000000021,"#), "{json}");
}

#[test]
fn bad_input_is_named() {
    let sound = || node(1, 0, 1, 1);
    for (nodes, message) in [
        (
            vec![node(1, 2, 1, 1), node(2, 3, 1, 1), node(3, 2, 1, 1)],
            r#"cycle of 2 nodes: "n2" and "n3""#,
        ),
        (vec![node(1, 1, 1, 1)], r#"cycle of 1 node: "n1""#),
        (vec![Node { parent: None, ..sound() }], "two roots"),
        (vec![node(1, 7, 1, 1)], r#"nodes[1] ("n1"), parent: there is no node "n7""#),
        (vec![Node { reads: [("p".into(), 1)].into(), ..sound() }], r#"there is no object "p""#),
        (vec![Node { storage_cost: None, ..sound() }], "storage_cost is missing"),
        (vec![node(1, 0, -1, 1)], "storage_cost is -1"),
        (vec![node(1, 0, 1, 1 << 50)], "could cost over the limit"),
        (vec![node(1, 0, 1, u64::MAX)], "more than can be counted"),
    ] {
        let refusal = Problem::new(&tree(nodes)).err().unwrap().to_string();
        assert!(refusal.contains(message), "{refusal}");
    }
    let no_nodes = Scenario { nodes: Vec::new(), ..tree([]) };
    for &algorithm in Algorithm::VARIANTS {
        for empty in [&Scenario::default(), &no_nodes] {
            assert_eq!(cost(&watched(empty, algorithm).outcome), Some(whole(0)));
        }
    }
}

#[test]
fn a_dead_link_is_blamed() {
    let dead = Node { bandwidth: Some(Amount::ZERO), ..node(2, 1, 1, 0) };
    let run = watched(&tree([node(1, 0, 1, 1), dead, node(3, 2, 1, 1)]), Algorithm::Optimal);
    assert_eq!(run.frames[1].state.dead_link, Some(DeadLink { node: 2, reader: 3, object: 0 }));
    assert!(run.outcome.reason.unwrap().contains(r#"from "n2" up to "n1""#));
}

#[test]
fn a_placement_by_hand_is_costed_and_checked() {
    let narrow = Node { bandwidth: Some(Amount::whole(5)), ..node(1, 0, 10, 2) };
    let fussy = Node { max_hops: Some(1), ..node(2, 1, 10, 3) };
    let scenario = tree([narrow, fussy, node(3, 1, 7, 5)]);
    let result = evaluate(&Problem::new(&scenario).unwrap(), 0, &[3, 3, 0, 99]);
    assert_eq!((result.storage, result.transfer), (whole(7), whole(10)));
    assert_eq!(result.loads, [0, 6, 3, 1]);
    assert_eq!(result.nearest[3], Some(Nearest { holder: 0, hops: 2 }));
    assert_eq!((result.network_usage(), result.local_share()), (0.6, 0.5));
    assert_eq!((result.too_far, result.overloaded), (vec![2], vec![1]));

    for (holders, fault) in
        [(&["n3"][..], "too far"), (&["n2"], "overloaded"), (&["n2", "n3"], "cost")]
    {
        let mut outcome = solved(&scenario, Algorithm::Bchmc).unwrap();
        outcome.answer.as_mut().unwrap().replicas.0[0].1 =
            holders.iter().map(|&id| id.into()).collect();
        assert!(Tree::verify(&scenario, &outcome).unwrap_err().contains(fault));
    }
}

fn example(slug: &str, algorithm: Algorithm) -> (Answer, State) {
    let path = format!("{}/www/examples/tree/{slug}.json", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let scenario = formats::read::<Tree>(&text).unwrap().scenario;
    assert_eq!(formats::write::<Tree>(&scenario), text);
    let mut run = watched(&scenario, algorithm);
    (run.outcome.answer.unwrap(), run.frames.pop().unwrap().state)
}

#[test]
fn a_link_that_just_fits_needs_no_repair_and_one_more_read_does() {
    let summary = |(answer, end): (Answer, State)| (answer.replicas.0[0].1.len(), end.repair_count);
    assert_eq!(summary(example("link-fits", Algorithm::Bchmc)), (0, 0));
    assert_eq!(summary(example("link-overflows", Algorithm::Bchmc)), (1, 1));
}

#[test]
fn tight_hop_limits_take_more_replicas_and_cost_more() {
    let [loose, tight] = ["loose-hops", "tight-hops"].map(|slug| example(slug, Algorithm::Bchmc).0);
    assert_eq!([&loose, &tight].map(|answer| answer.replicas.0[0].1.len()), [1, 3]);
    assert!(tight.cost > loose.cost);
}

#[test]
fn the_science_grid_keeps_its_objects_on_different_tiers() {
    let replicas = example("science-grid", Algorithm::Optimal).0.replicas.0;
    assert_eq!(replicas[0].1, ["EU", "US"]);
    assert!(["UK", "East"].iter().all(|&id| replicas[1].1.contains(&id.into())));
}

#[test]
fn the_greedy_repair_loses_on_its_example() {
    let cost_by = |algorithm| example("greedy-repair-loses", algorithm).0.cost;
    let costs = [
        Algorithm::Optimal,
        Algorithm::Bchmc,
        Algorithm::Bchnr,
        Algorithm::Bchnsc,
        Algorithm::Bchnv,
    ];
    assert_eq!(costs.map(cost_by), [31, 33, 31, 33, 115].map(whole));
}

#[test]
fn the_verifier_refuses_a_dearer_placement_that_claims_to_be_optimal() {
    let text = include_str!("../../../www/examples/tree/greedy-repair-loses.json");
    let scenario = formats::read::<Tree>(text).unwrap().scenario;
    let mut outcome = solved(&scenario, Algorithm::Bchmc).unwrap();
    outcome.status = Status::Optimal;
    assert!(Tree::verify(&scenario, &outcome).unwrap_err().contains("second method"));
}

#[test]
fn the_second_method_reaches_the_papers_size_and_gives_up_on_a_deep_undecided_chain() {
    for most_storage_cost in [20, 1_000] {
        let recipe =
            Recipe { nodes: 5_000, objects: 1, hops: Hops::Unlimited, most_storage_cost, seed: 1 };
        let scenario = generate(&recipe);
        let lowest = verify::lowest_costs(&scenario)[0].unwrap();
        let optimum = cost(&solved(&scenario, Algorithm::Optimal).unwrap());
        assert_eq!(optimum, Some(Total::product(scenario.objects[0].size, lowest)));
    }
    let chain = tree((1..4_000).map(|number| node(number, number - 1, 1, 0)));
    assert_eq!(verify::lowest_costs(&chain), [None]);
}

#[test]
fn on_a_tie_the_papers_method_stores() {
    let holders = |storage_cost, reads| {
        let outcome = solved(&tree([node(1, 0, storage_cost, reads)]), Algorithm::Bchmc).unwrap();
        outcome.answer.unwrap().replicas.0[0].1.len()
    };
    assert_eq!([holders(2, 3), holders(3, 3)], [1, 0]);
}
