use replicaflow::internal::{
    formats,
    kind::{Settings, measure::solved},
    problems::{
        cluster::{
            Algorithm, Cluster, NodeState,
            generate::{Recipe, generate},
        },
        retrieval::Retrieval,
    },
};

use super::{
    conversions::{as_retrieval, without_names},
    edits::{add_node, reweigh},
    layout::Layout,
    picture::Picture,
    rival::rival,
    stacks::peak,
    things::neighbourhood,
};
use crate::{
    lab::{Lab, Source},
    labs::{Sight, check_examples, check_forms, check_names},
    scene::{Size, WHOLE},
};

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Cluster>(super::forms::ALL);
}

#[test]
fn what_a_step_names_is_shown_in_the_examples_and_at_every_size() {
    check_examples::<Cluster>();
    let files = Cluster::EXAMPLES.iter().filter(|it| matches!(it.source, Source::File(_)));
    let sizes = [10, 30, 100, 250].map(|nodes| {
        let recipe = Recipe {
            nodes,
            new_nodes: nodes / 10,
            racks: 3 + nodes / 40,
            groups: 5,
            shards: 4 * nodes,
            most_megabytes: 0,
            ..Recipe::LARGEST
        };
        (generate(&recipe), Algorithm::Optimal)
    });
    for (scenario, algorithm) in files.map(|it| (it.scenario(), it.algorithm)).chain(sizes) {
        check_names::<Cluster>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let (problem, frame, end) = (&*shown.run.problem, &shown.frame, &shown.run.end);
            let shares = problem.loads(&end.state.planned);
            let picture = Picture {
                problem,
                frame,
                shares: Some(&shares),
                peak: peak(problem, end),
                subjects,
            };
            let (all, few) = (
                (0..problem.nodes.len() as u32).collect(),
                neighbourhood(problem, &frame.state, subjects, 4),
            );
            let small = Size { width: 300.0, height: 170.0 };
            vec![
                picture.scene(&Layout::new(problem, all, size, lens), size),
                picture.scene(&Layout::new(problem, few, small, WHOLE), small),
                rival(problem, &end.state, small),
            ]
        });
    }
}

#[test]
fn replacing_the_names_leaves_none_and_keeps_the_plan() {
    for example in Cluster::EXAMPLES.iter().filter(|it| matches!(it.source, Source::File(_))) {
        let scenario = example.scenario();
        let plain = without_names(&scenario);
        let text = formats::write::<Cluster>(&plain);
        let ids =
            scenario.nodes.iter().map(|it| &it.id).chain(scenario.groups.iter().map(|it| &it.id));
        let domains = scenario.nodes.iter().flat_map(|it| it.domains.values());
        for name in
            ids.chain(domains).chain(scenario.shards.iter().map(|it| &it.id)).chain(&scenario.title)
        {
            assert!(!text.contains(&format!("\"{name}\"")), "{name}");
        }
        let [before, after] = [scenario, plain].map(|it| {
            solved::<Cluster>(&it, example.algorithm, &Settings::DEFAULT)
                .unwrap()
                .answer
                .unwrap()
                .plan
        });
        assert_eq!((before.waves, before.leaders), (after.waves, after.leaders));
    }
}

#[test]
fn retrieval_reads_every_shard_that_has_a_live_copy() {
    let mut scenario = generate(&Recipe {
        nodes: 3,
        new_nodes: 0,
        racks: 1,
        shards: 30,
        copies: 1,
        ..Recipe::LARGEST
    });
    scenario.nodes[0].state = NodeState::Down;
    let readable = scenario.shards.iter().filter(|it| it.nodes != [Some("1".into())]).count();
    let reads = as_retrieval(&scenario);
    assert!(reads.buckets.len() == readable && readable < 30);
    assert!(
        solved::<Retrieval>(&reads, Default::default(), &Settings::DEFAULT)
            .unwrap()
            .reason
            .is_none()
    );
}

#[test]
fn a_new_node_joins_its_models_domains_and_tiers_and_a_weight_can_come_back_from_zero() {
    let mut scenario = generate(&Recipe {
        nodes: 4,
        new_nodes: 0,
        racks: 2,
        groups: 1,
        shards: 0,
        ..Recipe::LARGEST
    });
    scenario.groups[0].nodes = Some(vec!["1".into()]);
    add_node(&mut scenario, Some(0));
    assert_eq!(scenario.nodes[4].domains["rack"], "rack-1");
    assert_eq!(scenario.groups[0].nodes, Some(vec!["1".into(), "5".into()]));
    let weights = [0.001, 1.25, 4.0].map(|factor| {
        reweigh(&mut scenario, &[4], factor);
        scenario.nodes[4].weight.unwrap().to_string()
    });
    assert_eq!(weights, ["0", "0.05", "0.2"]);
}
