//! Every algorithm against brute force, its own replay and the examples' claims.

use proptest::{collection::vec, option, prelude::*};
use strum::VariantArray;

use super::{
    answer::Answer,
    generate::{Recipe, Transfer, generate},
    *,
};
use crate::{
    amount::Amount,
    formats,
    kind::{
        Status,
        narration::{Narrate, plain},
    },
    testing::{Replayed, replay, seeded},
    trace::Silent,
};

/// Unplaced copies, late copies and cost.
type Score = (usize, usize, i64);

const EXAMPLES: [&str; 5] = ["paper", "taken", "merging", "overpay", "strand"];

fn run(scenario: &Scenario, algorithm: Algorithm) -> Replayed<Racks> {
    replay::<Racks>(scenario, algorithm, &Settings::DEFAULT).unwrap()
}

fn solved(scenario: &Scenario, algorithm: Algorithm) -> Result<Outcome<Answer>> {
    let problem = Problem::new(scenario)?;
    let solution = Racks::solve(&problem, algorithm, &Settings::DEFAULT, &mut Silent)?;
    let outcome = Racks::outcome(&problem, solution)?;
    Racks::verify(scenario, &outcome).unwrap();
    Ok(outcome)
}

fn score(outcome: &Outcome<Answer>) -> Score {
    let answer = outcome.answer.as_ref().unwrap();
    (answer.unplaced, answer.violations, answer.cost_ms.millionths())
}

fn end(run: &Replayed<Racks>) -> &State {
    &run.frames.last().unwrap().state
}

fn example_text(slug: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/www/examples/racks");
    std::fs::read_to_string(format!("{folder}/{slug}.json")).unwrap()
}

fn example(slug: &str) -> Scenario {
    formats::read::<Racks>(&example_text(slug)).unwrap().scenario
}

/// An example's score, with its cost in whole milliseconds.
fn result(slug: &str, algorithm: Algorithm) -> Score {
    let (unplaced, late, cost) = score(&run(&example(slug), algorithm).outcome);
    (unplaced, late, cost / Amount::SCALE)
}

/// Forests rich in ties, with little space and some times overridden.
pub(super) fn scenarios(
    racks: usize,
    nodes: usize,
    requests: usize,
) -> impl Strategy<Value = Scenario> {
    let tenths = |most: i64| (0..most).prop_map(|it| Amount::from_millionths(it * 100_000));
    let racks = vec((option::weighted(0.9, 0..racks), tenths(4)), 2..=racks);
    let hosts = vec((0..60_usize, 0..4_u64, tenths(8)), 1..=nodes);
    let requests = vec((0..nodes, tenths(12), vec((0..nodes, tenths(15)), 0..3)), 0..=requests);
    (0..=3_u32, racks, hosts, requests).prop_map(|(replicas, racks, nodes, requests)| {
        let node_id = |node: usize| format!("n{}", node % nodes.len());
        let racks: Vec<_> = (0..)
            .zip(racks)
            .map(|(index, (parent, link_ms))| Rack {
                id: format!("k{index}"),
                parent: parent
                    .filter(|_| index > 0)
                    .map(|it| format!("k{}", index - 1 - it % index)),
                link_ms,
            })
            .collect();
        let requests = (0..)
            .zip(requests)
            .map(|(index, (node, deadline_ms, times))| Request {
                id: format!("r{index}"),
                node: node_id(node),
                deadline_ms,
                times_ms: times.into_iter().map(|(node, time)| (node_id(node), time)).collect(),
            })
            .collect();
        let nodes = (0..)
            .zip(&nodes)
            .map(|(index, &(rack, space, disk_ms))| Node {
                id: node_id(index),
                rack: format!("k{}", rack % racks.len()),
                space,
                disk_ms,
            })
            .collect();
        // Children come before their parents, which validation must not mind.
        let racks = racks.into_iter().rev().collect();
        Scenario { replicas, racks, nodes, requests, ..Scenario::default() }
    })
}

fn brute_force(problem: &Problem, request: u32, room: &[u32]) -> Score {
    if request as usize == problem.requests.len() {
        return (0, 0, 0);
    }
    let is_open = |node: u32| room[node as usize] > 0 && problem.fit(request, node) != Fit::OwnRack;
    let nodes = |set: u32| (0..room.len() as u32).filter(move |node| set >> node & 1 == 1);
    let sets = (0..1_u32 << room.len()).filter(|set| set.count_ones() <= problem.replicas);
    let score = |set: u32| {
        let mut room = room.to_vec();
        nodes(set).for_each(|node| room[node as usize] -= 1);
        let (unplaced, late, cost) = brute_force(problem, request + 1, &room);
        (
            unplaced + (problem.replicas - set.count_ones()) as usize,
            late + nodes(set).filter(|&node| problem.fit(request, node) == Fit::Late).count(),
            cost + nodes(set).map(|node| problem.time(request, node)).sum::<i64>(),
        )
    };
    sets.filter(|&set| nodes(set).all(is_open)).map(score).min().unwrap()
}

fn assert_sound(problem: &Problem, state: &State) {
    let mut used = vec![0; problem.nodes.len()];
    for (request, copies) in (0..).zip(&state.copies) {
        for (index, copy) in copies.iter().enumerate() {
            assert_eq!(
                problem.fit(request, copy.node),
                if copy.late { Fit::Late } else { Fit::OnTime }
            );
            assert!(copies[..index].iter().all(|other| other.node != copy.node));
            assert!(!copy.late || state.pass != Some(Pass::First));
            used[copy.node as usize] += 1;
        }
    }
    assert_eq!(used, state.used);
    assert!(used.iter().zip(&problem.nodes).all(|(&used, node)| used <= node.space));
    assert!(state.groups.iter().flat_map(|it| &it.links).all(|link| link.held <= link.capacity));
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn optimal_matches_brute_force(scenario in scenarios(4, 5, 4)) {
        let problem = Problem::new(&scenario).unwrap();
        let room: Vec<u32> = problem.nodes.iter().map(|node| node.space).collect();
        let outcome = solved(&scenario, Algorithm::Optimal).unwrap();
        prop_assert_eq!(score(&outcome), brute_force(&problem, 0, &room));
    }

    /// Too large for brute force, but the verifier checks the prices.
    #[test]
    fn optimal_is_proven(scenario in prop_oneof![scenarios(20, 50, 40), scenarios(2, 250, 120)]) {
        let outcome = solved(&scenario, Algorithm::Optimal).unwrap();
        prop_assert!(outcome.answer.unwrap().prices.is_some());
    }

    #[test]
    fn every_method_is_valid_and_replays_and_none_beats_optimal(scenario in scenarios(6, 10, 7)) {
        let best = score(&solved(&scenario, Algorithm::Optimal).unwrap());
        for &algorithm in Algorithm::VARIANTS {
            let run = run(&scenario, algorithm);
            run.frames.iter().for_each(|frame| assert_sound(&run.problem, &frame.state));
            let totals = run.problem.totals(&end(&run).copies);
            prop_assert_eq!((totals.unplaced, totals.violations, totals.cost), score(&run.outcome));
            prop_assert_eq!(end(&run).held(), 0);
            prop_assert!(score(&run.outcome) >= best);
            if algorithm == Algorithm::Mcmfr && (best.0, best.1) == (0, 0) {
                prop_assert_eq!(score(&run.outcome), best);
            }
        }
    }

    #[test]
    fn hqfr_takes_what_a_look_at_every_node_would(scenario in scenarios(6, 30, 25)) {
        let problem = Problem::new(&scenario).unwrap();
        let sorted = |mut placement: Placement| {
            placement.holders.iter_mut().for_each(|nodes| nodes.sort_unstable());
            placement.holders
        };
        prop_assert_eq!(sorted(hqfr::solve(&problem, &mut Silent)), sorted(hqfr::over_every_node(&problem)));
    }

    #[test]
    fn the_arcs_drawn_are_those_of_the_network(scenario in scenarios(4, 6, 5)) {
        let Replayed { problem, frames, .. } = run(&scenario, Algorithm::Mcmfr);
        let mut expected = 0;
        for frame in frames.iter().filter(|frame| frame.state.pass.is_some()) {
            if let Some(Event::Network { links, .. }) = frame.event {
                expected = links as usize;
            }
            let arcs = (0..problem.requests.len() as u32).map(|request| {
                let nodes = 0..problem.nodes.len() as u32;
                nodes.filter(|&node| problem.has_arc(&frame.state, request, node)).count()
            });
            prop_assert_eq!(arcs.sum::<usize>(), expected);
        }
    }
}

#[test]
fn the_examples_are_tidy_and_short() {
    for slug in EXAMPLES {
        let scenario = example(slug);
        assert_eq!(formats::write::<Racks>(&scenario), example_text(slug));
        for &algorithm in Algorithm::VARIANTS {
            let Replayed { problem, frames, .. } = run(&scenario, algorithm);
            assert!(frames.len() < 70, "{slug} {algorithm:?}");
            for frame in &frames {
                let told = Racks::explain(&problem, algorithm, frame).narration;
                let told = plain(&told);
                println!("{slug} {algorithm:?}: {told}");
                assert!(told.ends_with('.') && told.len() < 240, "{told}");
            }
        }
    }
}

#[test]
fn the_examples_make_their_points() {
    assert_eq!(result("paper", Algorithm::Mcmfr), (0, 0, 860));
    assert_eq!(result("paper", Algorithm::Optimal), (0, 0, 860));
    assert!(result("paper", Algorithm::Hqfr).1 > 0);
    assert!(end(&run(&example("paper"), Algorithm::Mcmfr)).moved > 0);

    assert_eq!(result("taken", Algorithm::Hqfr).1, 2);
    assert_eq!(result("taken", Algorithm::Mcmfr).1, 0);

    let merging = run(&example("merging"), Algorithm::CMcmfr);
    let groups = merging.frames.iter().filter_map(|frame| frame.state.groups.as_ref());
    let mut sizes: Vec<_> = groups.map(|it| (it.requests.len(), it.nodes.len())).collect();
    sizes.dedup();
    assert_eq!(sizes, [(3, 3), (2, 2)]);
    let (merged, best) =
        (result("merging", Algorithm::CMcmfr), result("merging", Algorithm::Optimal));
    assert!(merged.1 == 0 && merged.2 > best.2, "{merged:?} {best:?}");

    assert_eq!(result("overpay", Algorithm::Mcmfr), (0, 1, 101));
    assert_eq!(result("overpay", Algorithm::Optimal), (0, 1, 22));
    assert_eq!(result("strand", Algorithm::Mcmfr), (1, 0, 1));
    assert_eq!(result("strand", Algorithm::Optimal), (0, 1, 22));
}

#[test]
fn the_verifier_rejects_a_worse_placement_that_claims_to_be_optimal() {
    let scenario = example("overpay");
    let mut outcome = solved(&scenario, Algorithm::Mcmfr).unwrap();
    outcome.status = Status::Optimal;
    assert!(Racks::verify(&scenario, &outcome).is_err());
    let prices = solved(&scenario, Algorithm::Optimal).unwrap().answer.unwrap().prices;
    outcome.answer.as_mut().unwrap().prices = prices;
    assert!(Racks::verify(&scenario, &outcome).unwrap_err().contains("better placement"));
}

#[test]
fn failures_are_recovered_from_the_fastest_survivor() {
    let run = run(&example("strand"), Algorithm::Optimal);
    let (problem, copies) = (&run.problem, &end(&run).copies);
    let totals = problem.totals(copies);
    assert_eq!((totals.average_recovery, totals.worst_recovery), (11_000_000, 20_000_000));
    assert_eq!(totals.violation_ratio(), 0.5);

    let rack = Failure::Rack(problem.requests[1].rack);
    let expected = [
        Recovery { request: 0, lost_copies: vec![copies[0][0].node], source: Source::Original },
        Recovery { request: 1, lost_copies: vec![], source: Source::Copy(copies[1][0]) },
    ];
    assert_eq!(problem.recoveries(copies, rack), expected);
    let before_any_copy = problem.recoveries(&run.frames[0].state.copies, Failure::Node(0));
    assert_eq!(
        before_any_copy,
        [Recovery { request: 0, lost_copies: vec![], source: Source::Lost }]
    );
}

#[test]
fn a_shortage_is_explained() {
    let reason =
        |scenario: &Scenario, algorithm| solved(scenario, algorithm).unwrap().reason.unwrap();
    let mut scenario = example("strand");
    assert!(reason(&scenario, Algorithm::Mcmfr).contains("optimal may find room"));
    scenario.nodes[2].space = 0;
    assert!(reason(&scenario, Algorithm::Optimal).ends_with("space for 1 of 2 copies"));
    scenario.nodes[3].space = 9;
    assert!(reason(&scenario, Algorithm::Optimal).contains(r#"rack "k3" needs 1 copy"#));
}

#[test]
fn bad_input_is_named() {
    let refusal = |change: fn(&mut Scenario)| {
        let mut scenario = example("taken");
        change(&mut scenario);
        Problem::new(&scenario).err().unwrap().to_string()
    };
    assert_eq!(
        refusal(|it| it.racks[0].parent = Some("k2".into())),
        r#"racks[0].parent: racks "k1" and "k2" form a cycle of parents"#
    );
    assert!(refusal(|it| it.nodes[1].rack = "x".into()).starts_with("nodes[1].rack: there is no"));
    assert!(refusal(|it| it.requests[0].node = "x".into()).starts_with("requests[0].node"));
    assert!(
        refusal(|it| _ = it.requests[0].times_ms.insert("x".into(), Amount::ZERO))
            .contains("no node")
    );
    assert!(refusal(|it| it.nodes[0].disk_ms = Amount::whole(-1)).contains("negative"));
    assert!(refusal(|it| it.racks[1].link_ms = Amount::MAX).contains("overflow"));
    assert!(refusal(|it| it.replicas = u32::MAX).contains("limit"));
    for &algorithm in Algorithm::VARIANTS {
        assert_eq!(score(&run(&Scenario::default(), algorithm).outcome), (0, 0, 0));
    }
}

#[test]
fn the_papers_cluster_is_solved_exactly_and_refused_by_mcmfr() {
    let scenario = generate(&Recipe::default());
    assert_eq!(solved(&scenario, Algorithm::Optimal).unwrap().status, Status::Optimal);
    let refusal = solved(&scenario, Algorithm::Mcmfr).unwrap_err().to_string();
    assert!(refusal.contains("use optimal") && refusal.contains("c-mcmfr"));
}

#[test]
fn crowded_and_degenerate_clusters_replay() {
    for (racks, nodes, requests) in [(0, 0, 0), (1, 3, 5), (9, 4, 9), (8, 70, 65)] {
        let scenario =
            generate(&Recipe { racks, nodes, requests, most_space: 3, ..Recipe::default() });
        let best = score(&run(&scenario, Algorithm::Optimal).outcome);
        assert!(Algorithm::VARIANTS.iter().all(|&it| score(&run(&scenario, it).outcome) >= best));
    }
}

#[test]
fn a_heuristic_that_strands_a_copy_is_incomplete_and_only_a_proof_is_infeasible() {
    let mut scenario = example("strand");
    let mut outcome = solved(&scenario, Algorithm::Mcmfr).unwrap();
    assert_eq!(outcome.status, Status::Incomplete);
    outcome.status = Status::Infeasible;
    assert_eq!(Racks::verify(&scenario, &outcome).unwrap_err(), "there is no proof");
    scenario.replicas = 9;
    for &algorithm in Algorithm::VARIANTS {
        let is_exact = algorithm == Algorithm::Optimal;
        let expected = if is_exact { Status::Infeasible } else { Status::Incomplete };
        assert_eq!(solved(&scenario, algorithm).unwrap().status, expected);
    }
}

#[test]
fn at_the_slower_ends_rate_a_copy_takes_one_disk_time_and_one_transfer() {
    let transfer = Transfer::SlowerEnd;
    let recipe =
        Recipe { nodes: 300, requests: 300, most_background: 0, transfer, ..Recipe::default() };
    let problem = Problem::new(&generate(&recipe)).unwrap();
    // A rack's link to its switch takes half of its own transfer.
    let own = |rack| 2 * problem.tree.distance(rack, problem.tree.parent(rack).unwrap());
    let mut transfers = std::collections::BTreeSet::new();
    for (request, block) in (0..).zip(&problem.requests) {
        for (node, host) in (0..).zip(&problem.nodes).filter(|(_, it)| it.rack != block.rack) {
            let time = own(block.rack).max(own(host.rack));
            assert_eq!(problem.time(request, node), host.disk + time);
            transfers.insert(time / Amount::SCALE);
        }
    }
    assert_eq!(Vec::from_iter(transfers), [15, 20, 31, 50, 500, 5120]);
}
