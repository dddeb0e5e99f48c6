use proptest::{collection::vec, prelude::*, sample::select};
use strum::VariantArray;

use super::{answer::Answer, generate::*, *};
use crate::{
    formats,
    kind::{Status, verified},
    testing::{Replayed, replay, seeded},
    trace::Silent,
};

const EXACT: [Algorithm; 2] = [Algorithm::AugmentingPaths, Algorithm::FlowSearch];

/// From the holders of each item and the items of each compute node.
fn scenario(io_nodes: usize, data: &[Vec<usize>], readers: &[Vec<usize>]) -> Scenario {
    let ids =
        |prefix, numbers: &[usize]| numbers.iter().map(|it| format!("{prefix}{it}")).collect();
    Scenario {
        io_nodes: (0..io_nodes).map(|node| IoNode { id: format!("io{node}") }).collect(),
        data: (data.iter().enumerate())
            .map(|(item, nodes)| Data { id: format!("d{item}"), io_nodes: ids("io", nodes) })
            .collect(),
        compute_nodes: (readers.iter().enumerate())
            .map(|(node, items)| ComputeNode { id: format!("c{node}"), reads: ids("d", items) })
            .collect(),
        ..Scenario::default()
    }
}

/// Small scenarios with shared items, repeats, idle nodes and now and then an item with no copy.
pub(super) fn scenarios() -> impl Strategy<Value = Scenario> {
    (1..=4_usize, 1..=6_usize).prop_flat_map(|(io_nodes, items)| {
        let holders = prop_oneof![30 => vec(0..io_nodes, 1..=3), 1 => Just(Vec::new())];
        (vec(holders, items), vec(vec(0..items, 0..=3), 0..=4))
            .prop_map(move |(data, readers)| scenario(io_nodes, &data, &readers))
    })
}

fn recipes() -> impl Strategy<Value = Recipe> {
    let sizes = (1..=40_u32, 1..=60_u32, 1..=40_u32, 1..=3_u32, 1..=24_u32);
    (sizes, select(Pattern::VARIANTS), any::<u64>()).prop_map(
        |((compute_nodes, data, io_nodes, copies, reads), pattern, seed)| Recipe {
            compute_nodes,
            data,
            io_nodes,
            copies,
            reads,
            pattern,
            seed,
        },
    )
}

/// Tries every sender for every read.
fn brute_force(scenario: &Scenario, reads: &[&Data], loads: &mut [u32]) -> Option<u32> {
    let Some((data, rest)) = reads.split_first() else { return loads.iter().copied().max() };
    (0..loads.len())
        .filter(|&node| data.io_nodes.contains(&scenario.io_nodes[node].id))
        .filter_map(|node| {
            loads[node] += 1;
            let best = brute_force(scenario, rest, loads);
            loads[node] -= 1;
            best
        })
        .min()
}

fn solved(scenario: &Scenario, algorithm: Algorithm) -> Outcome<Answer> {
    let problem = Problem::new(scenario).unwrap();
    let solution = Transfers::solve(&problem, algorithm, &Settings::DEFAULT, &mut Silent).unwrap();
    verified::<Transfers>(scenario, &problem, solution).unwrap()
}

fn max_load(outcome: &Outcome<Answer>) -> Option<u32> {
    outcome.answer.as_ref().map(|answer| answer.max_load)
}

/// Replays a run, and checks that no frame books a node twice and that the last is the answer.
fn watched(scenario: &Scenario, algorithm: Algorithm) -> Replayed<Transfers> {
    let run = replay::<Transfers>(scenario, algorithm, &Settings::DEFAULT).unwrap();
    for frame in run.frames.iter().filter(|it| matches!(it.event, Some(Event::Swap))) {
        let mut booked = std::collections::HashSet::new();
        for (index, read) in run.problem.reads.iter().enumerate() {
            let Some(stage) = frame.state.stages[index] else { continue };
            assert!(booked.insert((stage, Some(read.compute_node), None)));
            assert!(booked.insert((stage, None, frame.state.senders[index])));
        }
    }
    let end = &run.frames.last().unwrap().state;
    for (stage, transfers) in (0..).zip(run.outcome.answer.iter().flat_map(|it| &it.stages)) {
        let sender = |read| &run.problem.io_ids[end.senders[read as usize].unwrap() as usize];
        assert!(end.reads_in(stage).map(sender).eq(transfers.iter().map(|it| &it.io_node)));
    }
    assert_eq!(end.max_load(), max_load(&run.outcome).unwrap_or(0));
    run
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn exact_methods_match_brute_force_and_baselines_never_beat_it(scenario in scenarios()) {
        let reads: Vec<_> = (scenario.compute_nodes.iter())
            .flat_map(|node| scenario.data.iter().filter(|data| node.reads.contains(&data.id)))
            .collect();
        let best = brute_force(&scenario, &reads, &mut vec![0; scenario.io_nodes.len()]);
        for &algorithm in Algorithm::VARIANTS {
            let outcome = watched(&scenario, algorithm).outcome;
            prop_assert_eq!(outcome.status == Status::Infeasible, best.is_none());
            if EXACT.contains(&algorithm) {
                prop_assert_eq!(max_load(&outcome), best);
                prop_assert_ne!(outcome.status, Status::Feasible);
            }
            prop_assert!(max_load(&outcome) >= best);
        }
    }

    #[test]
    fn exact_methods_prove_the_same_load_on_generated_scenarios(recipe in recipes()) {
        let scenario = generate(&recipe);
        let [paths, flow] = EXACT.map(|algorithm| solved(&scenario, algorithm));
        prop_assert_eq!([paths.status, flow.status], [Status::Optimal; 2]);
        prop_assert_eq!(max_load(&paths), max_load(&flow));
    }
}

#[test]
fn a_large_run_replays_with_one_step_for_each_flow() {
    let pattern = Pattern::HotSpots;
    let recipe = Recipe {
        compute_nodes: 20,
        data: 300,
        io_nodes: 20,
        copies: 3,
        reads: 20,
        pattern,
        seed: 1,
    };
    let run = watched(&generate(&recipe), Algorithm::FlowSearch);
    let guesses = &run.frames.last().unwrap().state.guesses;
    assert_eq!(steps(&run, |it| matches!(it, Event::Flow { .. })), guesses.len());
    assert!(guesses.iter().all(|guess| guess.enough == Some(guess.moved == guess.surplus)));
    assert!(steps(&run, |it| matches!(it, Event::Swap)) > 0);
}

#[test]
fn huge_degrees_need_no_table_of_nodes_by_stages() {
    const MANY: usize = 5_000;
    let one_reader =
        scenario(MANY, &Vec::from_iter((0..MANY).map(|it| vec![it])), &[(0..MANY).collect()]);
    let one_item = scenario(MANY, &[(0..MANY).collect()], &vec![vec![0]; MANY]);
    for (scenario, stages) in [(one_reader, MANY as u32), (one_item, 1)] {
        for algorithm in [Algorithm::AugmentingPaths, Algorithm::FlowSearch, Algorithm::Lddf] {
            let answer = solved(&scenario, algorithm).answer.unwrap();
            assert_eq!((answer.max_load, answer.stage_count), (1, stages));
        }
    }
}

#[test]
fn bad_input_is_named() {
    let refusal = |scenario| Problem::new(&scenario).err().unwrap().to_string();
    assert_eq!(
        refusal(scenario(1, &[vec![7]], &[])),
        r#"data[0] ("d0"): there is no storage (I/O) node "io7""#
    );
    assert_eq!(
        refusal(scenario(1, &[], &[vec![2]])),
        r#"compute_nodes[0] ("c0"): there is no data item "d2""#
    );
    let stranded = solved(&scenario(0, &[vec![], vec![]], &[vec![1]]), Algorithm::Lddf);
    assert_eq!(stranded.reason.unwrap(), r#"data item "d1" is read, but no I/O node holds it"#);
    assert_eq!(max_load(&watched(&Scenario::default(), Algorithm::FlowSearch).outcome), Some(0));
}

#[test]
fn the_verifier_refuses_a_spoilt_answer() {
    let scenario = example("shared-data");
    let spoilers: [fn(&mut Answer); 4] = [
        |answer| answer.max_load -= 1,
        |answer| _ = answer.stages[0].pop(),
        |answer| answer.stages[0][0].io_node = answer.stages[0][1].io_node.clone(),
        |answer| _ = answer.bottleneck.as_mut().unwrap().io_nodes.pop(),
    ];
    for spoil in spoilers {
        let mut outcome = solved(&scenario, Algorithm::FlowSearch);
        spoil(outcome.answer.as_mut().unwrap());
        assert!(Transfers::verify(&scenario, &outcome).is_err());
    }
}

fn example(slug: &str) -> Scenario {
    let path = format!("{}/www/examples/transfers/{slug}.json", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    let scenario = formats::read::<Transfers>(&text).unwrap().scenario;
    assert_eq!(formats::write::<Transfers>(&scenario), text);
    scenario
}

fn steps(run: &Replayed<Transfers>, test: fn(&Event) -> bool) -> usize {
    run.frames.iter().filter(|frame| frame.event.as_ref().is_some_and(test)).count()
}

#[test]
fn the_first_example_needs_a_long_path_and_a_chain() {
    let run = watched(&example("pass-it-on"), Algorithm::AugmentingPaths);
    assert!(steps(&run, |it| matches!(it, Event::Turn { moves } if moves.len() > 1)) > 0);
    assert!(steps(&run, |it| matches!(it, Event::Swap)) > 0);
    assert_eq!(max_load(&run.outcome), Some(2));
}

#[test]
fn lddf_loses_on_its_example() {
    let load = |algorithm| max_load(&watched(&example("lddf-loses"), algorithm).outcome);
    assert_eq!([Algorithm::Lddf, Algorithm::AugmentingPaths].map(load), [Some(4), Some(2)]);
}

#[test]
fn shared_data_is_sent_from_several_copies() {
    let answer =
        watched(&example("shared-data"), Algorithm::AugmentingPaths).outcome.answer.unwrap();
    assert!(answer.stages.iter().any(|it| it.iter().filter(|it| it.data == "mesh").count() > 1));
}

#[test]
fn a_busy_reader_sets_the_number_of_stages() {
    let answer =
        watched(&example("busy-reader"), Algorithm::AugmentingPaths).outcome.answer.unwrap();
    assert_eq!((answer.max_load, answer.stage_count), (2, 4));
    assert_eq!(answer.bottleneck.unwrap().compute_node.unwrap(), "c1");
}

#[test]
fn a_hot_spot_defeats_a_guess() {
    let run = watched(&example("hot-spot"), Algorithm::FlowSearch);
    let guesses = &run.frames.last().unwrap().state.guesses;
    assert!([true, false].iter().all(|&it| guesses.iter().any(|guess| guess.enough == Some(it))));
    assert_eq!(run.outcome.answer.unwrap().bottleneck.unwrap().io_nodes, ["A", "B"]);
}
