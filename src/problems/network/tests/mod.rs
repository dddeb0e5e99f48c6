//! Every algorithm against brute force, its own replay and the examples' claims.

mod shapes;
mod variants;

use proptest::{collection::vec, option, prelude::*};
use strum::VariantArray;

use super::{
    answer::{Answer, Flow},
    *,
};
use crate::{
    amount::{Amount, Total},
    flow_engine::FlowEvent,
    formats,
    kind::Status,
    testing::{Replayed, replay, seeded},
    trace::Silent,
};

const TWO_THREADS: Settings = Settings { threads: 2, ..Settings::DEFAULT };

fn run(scenario: &Scenario, algorithm: Algorithm) -> Replayed<Network> {
    let settings = if Network::is_parallel(algorithm) { TWO_THREADS } else { Settings::DEFAULT };
    replay::<Network>(scenario, algorithm, &settings).unwrap()
}

fn flow_of(outcome: &Outcome<Answer>) -> Option<&Flow> {
    if let Some(Answer::Flow(flow)) = &outcome.answer { Some(flow) } else { None }
}

fn whole(units: i32) -> Total {
    Total::from_millionths(Amount::whole(units).millionths().into())
}

fn end(run: &Replayed<Network>) -> View<'_> {
    View::new(&run.problem, run.frames.last().unwrap())
}

fn views(run: &Replayed<Network>) -> impl Iterator<Item = View<'_>> {
    run.frames.iter().map(|frame| View::new(&run.problem, frame))
}

fn example_text(slug: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/www/examples/network");
    std::fs::read_to_string(format!("{folder}/{slug}.json")).unwrap()
}

fn read(text: &str) -> Scenario {
    formats::read::<Network>(text).unwrap().scenario
}

fn example(slug: &str) -> Scenario {
    read(&example_text(slug))
}

/// Networks of both forms, with loops, parallel arcs and negative costs.
pub(super) fn scenarios(
    most_nodes: usize,
    most_arcs: usize,
    limited: f64,
) -> impl Strategy<Value = Scenario> {
    (2..=most_nodes, any::<[bool; 2]>()).prop_flat_map(move |(nodes, [has_source, has_costs])| {
        let arc = (0..nodes, 0..nodes, option::weighted(limited, 0..3), -3..8, 0..8);
        (vec(arc, 0..=most_arcs), vec((0..nodes, 0..nodes), 0..4)).prop_map(move |(arcs, trips)| {
            let supply = |node| {
                trips
                    .iter()
                    .map(|&(from, to, ..)| i32::from(from == node) - i32::from(to == node))
                    .sum()
            };
            let node = |node: usize| Node {
                id: node.to_string(),
                supply: Amount::whole(if has_source { 0 } else { supply(node) }),
                ..Node::default()
            };
            let arc = |(from, to, room, cost, chance): (usize, usize, Option<i32>, i32, i32)| {
                let lower = i32::from(chance == 0 && !has_source);
                Arc {
                    from: from.to_string(),
                    to: to.to_string(),
                    capacity: room.map(|room| Amount::whole(lower + room)),
                    cost: Amount::whole(if has_costs { cost } else { 0 }),
                    lower: Amount::whole(lower),
                    undirected: false,
                }
            };
            Scenario {
                source: has_source.then(|| "0".into()),
                sink: has_source.then(|| "1".into()),
                nodes: (0..nodes).map(node).collect(),
                arcs: arcs.into_iter().map(arc).collect(),
                ..Scenario::default()
            }
        })
    })
}

/// The greatest value and then the lowest cost, over every whole flow.
fn brute_force(scenario: &Scenario) -> Option<(i32, i32)> {
    let units = |amount: Amount| (amount.millionths() / Amount::SCALE) as i32;
    let mut partial =
        vec![(scenario.nodes.iter().map(|it| units(it.supply)).collect::<Vec<_>>(), 0)];
    for arc in &scenario.arcs {
        let extend = |(left, cost): &(Vec<i32>, i32), flow: i32| {
            let mut left = left.clone();
            left[arc.from.parse::<usize>().unwrap()] -= flow;
            left[arc.to.parse::<usize>().unwrap()] += flow;
            (left, cost + flow * units(arc.cost))
        };
        let flows = || units(arc.lower)..=units(arc.capacity.unwrap());
        partial = partial.iter().flat_map(|it| flows().map(|flow| extend(it, flow))).collect();
    }
    let free = if scenario.source.is_some() { 2 } else { 0 };
    let conserved = partial.iter().filter(|(left, _)| left[free..].iter().all(|&it| it == 0));
    conserved.map(|(left, cost)| (left[1], *cost)).max_by_key(|&(value, cost)| (value, -cost))
}

/// What the picture shows must be true at every step, and end on the answer.
fn check_replay(scenario: &Scenario, algorithm: Algorithm, run: &Replayed<Network>) {
    for (before, view) in views(run).zip(views(run).skip(1)) {
        let mut cost = 0;
        for (index, arc) in scenario.arcs.iter().enumerate() {
            let flow = view.flow(index);
            assert!(arc.lower <= flow && flow <= arc.capacity.unwrap_or(flow));
            cost += i128::from(flow.millionths()) * i128::from(arc.cost.millionths());
            assert!(!view.is_in_tree(index) || view.reduced_cost(index) == Some(Total::ZERO));
        }
        assert_eq!(view.cost(), Total::from_trillionths(cost));
        // A node that has just been emptied is followed by the first in the queue.
        let was_emptied =
            before.acting_node().is_none_or(|node| before.excess(node) == Total::ZERO);
        if let Some(node) = view.acting_node().filter(|_| algorithm.has_switches() && was_emptied) {
            assert_eq!(before.queue()[0], node, "{algorithm:?}");
        }
    }
    let (Some(answer), view) = (flow_of(&run.outcome), end(run)) else { return };
    for (arc, flow) in answer.flows.iter().enumerate() {
        assert_eq!(i128::from(view.flow(arc).millionths()), flow.millionths());
    }
    assert!(answer.value.is_none_or(|value| value == view.delivered()));
    for node in 0..scenario.nodes.len() {
        assert_eq!([view.unmet(node as u32), view.excess(node as u32)], [Total::ZERO; 2]);
        let price = answer.prices.as_ref().map(|prices| prices.0[node].1);
        assert!(price.is_none() || price == view.price(node as u32));
    }
}

fn solved(scenario: &Scenario, algorithm: Algorithm) -> Result<Outcome<Answer>> {
    let problem = Problem::new(scenario)?;
    let solution = Network::solve(&problem, algorithm, &Settings::DEFAULT, &mut Silent)?;
    crate::kind::verified::<Network>(scenario, &problem, solution)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_algorithm_matches_brute_force(scenario in scenarios(4, 6, 0.999_999_9)) {
        let best = brute_force(&scenario);
        for &algorithm in Algorithm::VARIANTS {
            let outcome = solved(&scenario, algorithm).unwrap();
            prop_assert_eq!(outcome.status == Status::Infeasible, best.is_none());
            if let Some((answer, (value, cost))) = flow_of(&outcome).zip(best) {
                prop_assert_eq!(answer.value.unwrap_or_default(), whole(value));
                prop_assert_eq!(answer.costs_ignored, answer.cost.is_some() && !algorithm.minimises_cost());
                prop_assert!(answer.costs_ignored || answer.cost.unwrap_or_default() == whole(cost));
            }
        }
    }

    #[test]
    fn every_replay_is_true_and_ends_on_a_proof(scenario in scenarios(7, 18, 0.8)) {
        for &algorithm in Algorithm::VARIANTS {
            check_replay(&scenario, algorithm, &run(&scenario, algorithm));
        }
    }

    #[test]
    fn no_flow_has_a_cycle_that_gains_nothing(scenario in scenarios(6, 24, 0.9)) {
        for &algorithm in Algorithm::VARIANTS {
            let outcome = solved(&scenario, algorithm).unwrap();
            let Some(answer) = flow_of(&outcome) else { continue };
            // Floyd and Warshall's method, for the dearest way round on arcs that could carry less.
            let mut dearest = [[None; 6]; 6];
            for (arc, &flow) in scenario.arcs.iter().zip(&answer.flows) {
                let [from, to] = [&arc.from, &arc.to].map(|id| id.parse::<usize>().unwrap());
                let cost = (flow > arc.lower.into()).then(|| arc.cost.millionths());
                dearest[from][to] = dearest[from][to].max(cost);
            }
            for (via, from, to) in (0..216).map(|it| (it / 36, it / 6 % 6, it % 6)) {
                let through = dearest[from][via].zip(dearest[via][to]).map(|(a, b)| a + b);
                dearest[from][to] = dearest[from][to].max(through);
            }
            prop_assert!((0..6).all(|node| dearest[node][node] < Some(0)), "{algorithm:?}");
        }
    }

    #[test]
    fn minimum_cost_methods_agree_on_larger_networks(scenario in scenarios(30, 250, 0.9)) {
        let figures = |algorithm| {
            let outcome = solved(&scenario, algorithm).unwrap();
            (outcome.status, flow_of(&outcome).map(|answer| (answer.value, answer.cost)))
        };
        for algorithm in [Algorithm::ShortestPaths, Algorithm::CycleCancelling, Algorithm::CostScaling] {
            prop_assert_eq!(figures(algorithm), figures(Algorithm::Fast));
        }
    }
}

#[test]
fn every_example_is_saved_tidily_and_short_with_every_algorithm() {
    let slugs = "first back-arc slow-paths matching gap assignment transport negative-cycle";
    for slug in slugs.split(' ') {
        let scenario = example(slug);
        assert_eq!(formats::write::<Network>(&scenario), example_text(slug));
        for &algorithm in Algorithm::VARIANTS {
            let run = run(&scenario, algorithm);
            check_replay(&scenario, algorithm, &run);
            assert!(run.frames.len() < 150, "{slug}, {algorithm:?}");
        }
    }
}

fn sent(view: &View) -> Option<crate::amount::Total> {
    view.routes().first()?.sent
}

#[test]
fn the_maximum_flow_examples_make_their_points() {
    let undone = |run: &Replayed<Network>| -> Vec<usize> {
        let paths = views(run).filter(|view| sent(view).is_some());
        paths
            .map(|view| view.routes()[0].edges.iter().filter(|edge| edge.is_backward()).count())
            .collect()
    };
    let shortest = |slug| run(&example(slug), Algorithm::EdmondsKarp);
    assert_eq!(end(&shortest("first")).delivered(), whole(13));
    assert_eq!(undone(&shortest("back-arc")), [0, 1]);
    assert_eq!(undone(&shortest("matching")), [0, 0, 0, 3]);
    assert_eq!(undone(&shortest("slow-paths")).len(), 2);
    assert_eq!(undone(&run(&example("slow-paths"), Algorithm::FordFulkerson)).len(), 20);

    let relabels = |gap| {
        let settings = Settings { gap, global_relabel: false, ..Settings::DEFAULT };
        let run = replay::<Network>(&example("gap"), Algorithm::PushRelabel, &settings).unwrap();
        end(&run).state.flow.counts.relabels
    };
    assert!(3 * relabels(true) <= 2 * relabels(false), "{} {}", relabels(true), relabels(false));
}

#[test]
fn the_minimum_cost_examples_make_their_points() {
    let assignment = run(&example("assignment"), Algorithm::ShortestPaths);
    let first_path = views(&assignment).find(|view| sent(view).is_some()).unwrap();
    assert_eq!([first_path.flow(0), end(&assignment).flow(0)], [Amount::whole(1), Amount::ZERO]);

    let transport = run(&example("transport"), Algorithm::NetworkSimplex);
    let view = end(&transport);
    assert_eq!(view.cost(), whole(52));
    assert!(
        (0..6).all(|arc| view.flow(arc).is_zero() || view.reduced_cost(arc) == Some(Total::ZERO))
    );

    let cancelled = run(&example("negative-cycle"), Algorithm::CycleCancelling);
    let is_cycle =
        |view: &View| matches!(view.event, Some(Event::Flow(FlowEvent::NegativeCycle { .. })));
    let found = views(&cancelled).find(is_cycle).unwrap();
    assert_eq!([found.cost(), end(&cancelled).cost()], [whole(36), whole(25)]);
}

#[test]
fn the_replay_shows_flow_that_returns_to_the_source_being_taken_off() {
    let two_way = read("p max 3 4\nn 1 s\nn 3 t\na 1 2 5\na 2 1 5\na 2 3 1\na 3 2 1");
    let run = run(&two_way, Algorithm::Fast);
    assert_eq!(flow_of(&run.outcome).unwrap().flows, [1, 0, 1, 0].map(whole));
    let step =
        views(&run).find(|view| matches!(view.event, Some(Event::IdleCycle { .. }))).unwrap();
    assert_eq!((sent(&step), step.routes()[0].edges.len()), (Some(whole(4)), 2));
}

#[test]
fn a_cost_keeps_all_twelve_places() {
    let scenario = read("p min 2 1\nn 1 0.000003\nn 2 -0.000003\na 1 2 0 1 0.000007");
    let outcome = solved(&scenario, Algorithm::Fast).unwrap();
    assert_eq!(flow_of(&outcome).unwrap().cost.unwrap().to_string(), "0.000000000021");
}

#[test]
fn ford_fulkerson_gives_up_on_huge_capacities() {
    let scenario = read(&example_text("slow-paths").replace(": 10}", ": 1000000000000}"));
    let message = solved(&scenario, Algorithm::FordFulkerson).unwrap_err().to_string();
    assert!(message.contains("gave up after 1,000,000 augmentations"), "{message}");
    assert_eq!(solved(&scenario, Algorithm::EdmondsKarp).unwrap().status, Status::Optimal);
}

#[test]
fn an_empty_network_has_an_answer_and_an_imbalance_a_reason() {
    for &algorithm in Algorithm::VARIANTS {
        assert_eq!(run(&Scenario::default(), algorithm).outcome.status, Status::Optimal);
        let reason = run(&read("p min 2 0\nn 1 3\nn 2 -2"), algorithm).outcome.reason.unwrap();
        assert_eq!(reason, "the supplies total 3 but the demands total 2");
    }
}

#[test]
fn a_bad_scenario_is_refused_with_the_place() {
    let place = |change: fn(&mut Scenario)| {
        let mut scenario = example("first");
        change(&mut scenario);
        let message = Problem::new(&scenario).err().unwrap().to_string();
        message.split(':').next().unwrap().to_owned()
    };
    assert_eq!(place(|it| it.sink = None), "sink");
    assert_eq!(place(|it| it.sink = it.source.clone()), "sink");
    assert_eq!(place(|it| it.arcs[2].to = "nowhere".into()), "arcs[2].to");
    assert_eq!(place(|it| it.arcs[1].lower = Amount::whole(1)), "arcs[1].lower");
    assert_eq!(place(|it| it.nodes[3].supply = Amount::whole(1)), "nodes[3].supply");
    assert_eq!(place(|it| it.arcs[0].capacity = Some(Amount::MAX)), "arcs");
    assert_eq!(place(|it| it.arcs[4].cost = Amount::MAX), "arcs[4].cost");
}

#[test]
fn the_verifier_refuses_false_proofs() {
    let refuses = |slug, spoil: fn(&mut Flow)| {
        let mut outcome = solved(&example(slug), Algorithm::Fast).unwrap();
        let Some(Answer::Flow(flow)) = &mut outcome.answer else { unreachable!() };
        spoil(flow);
        Network::verify(&example(slug), &outcome).is_err()
    };
    assert!(refuses("first", |it| it.flows[0] = Total::ZERO));
    assert!(refuses("first", |it| it.cut = Some(vec!["s".into()])));
    assert!(refuses("transport", |it| it.prices = None));
    assert!(refuses("transport", |it| it.cost = Some(whole(1))));

    let stuck = solved(&read("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 1 0"), Algorithm::Fast).unwrap();
    assert!(Network::verify(&read("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 2 0"), &stuck).is_err());
}

#[test]
fn the_simplex_example_pivots_round_a_whole_cycle() {
    let run = replay::<Network>(&example("pivot"), Algorithm::NetworkSimplex, &Settings::DEFAULT)
        .unwrap();
    let goes_round = |frame: &crate::trace::Frame<Problem>| match &frame.event {
        Some(Event::Flow(crate::flow_engine::FlowEvent::Pivot { cycle, amount: 1.., .. })) => {
            let ends = |index: usize| run.problem.topology.ends(cycle[index]);
            cycle.len() >= 4 && ends(0).0 == ends(cycle.len() - 1).1
        }
        _ => false,
    };
    assert!(run.frames.iter().any(goes_round));
}

#[test]
fn a_replay_that_ends_elsewhere_is_not_shown() {
    let scenario = crate::practice::testing::example::<Network>("first");
    let run = crate::testing::replay::<Network>(&scenario, Algorithm::Dinic, &Default::default())
        .unwrap();
    let error =
        crate::kind::check_replay::<Network>(&run.problem, &run.outcome, &run.frames[3].state);
    assert!(error.unwrap_err().to_string().contains("its replay ends otherwise"));
}
