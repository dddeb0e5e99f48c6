//! The plan and the risks against brute force, and the verifier against spoilt plans.

use std::collections::HashMap;

use proptest::{collection::vec, option, prelude::*, sample::subsequence};
use strum::VariantArray;

use super::{
    generate::{Recipe, generate},
    *,
};
use crate::{
    amount::Amount,
    formats,
    kind::{Status, measure::solved},
    testing::{replay, seeded},
};

const SMALL: Recipe = Recipe {
    nodes: 9,
    new_nodes: 3,
    racks: 3,
    groups: 4,
    shards: 60,
    copies: 3,
    most_megabytes: 0,
    seed: 1,
};
/// Every weight below divides it.
const WHOLE: i64 = 6;

fn scenarios(node_count: usize, most_shards: usize) -> impl Strategy<Value = Scenario> {
    let ids: Vec<String> = (0..node_count).map(|it| format!("n{it}")).collect();
    let state = prop_oneof![6 => Just(NodeState::Up), 1 => Just(NodeState::Leaving), 1 => Just(NodeState::Down)];
    let node = (option::weighted(0.85, 0..3), option::weighted(0.4, 0..4), state);
    let group = (
        option::of(1..4_u32),
        option::weighted(0.2, 1..3_u32),
        any::<bool>(),
        option::weighted(0.3, 1..3_u32),
        option::weighted(0.25, subsequence(ids.clone(), 1..node_count)),
    );
    let shard = (
        0..3_usize,
        subsequence(ids.clone(), 1..4).prop_shuffle(),
        0..8_usize,
        0..8_usize,
        0..6_usize,
        0..4_u64,
    );
    (vec(node, node_count), vec(group, 2), vec(shard, 0..=most_shards), 0..3_usize, 1..3_u32)
        .prop_map(move |(nodes, groups, shards, balance, at_once)| {
            let node =
                |(id, (rack, weight, state)): (&String, (Option<i32>, Option<i32>, _))| Node {
                    id: id.clone(),
                    domains: rack.map(|it| ("rack".into(), format!("r{it}"))).into_iter().collect(),
                    weight: weight.map(Amount::whole),
                    state,
                };
            let mut scenario = Scenario {
                balance: Balance::VARIANTS[balance],
                at_once: Some(at_once),
                nodes: ids.iter().zip(nodes).map(node).collect(),
                ..Scenario::default()
            };
            for (index, (needs, rebuilds_from, spreads, per_domain, nodes)) in
                groups.into_iter().enumerate()
            {
                let mut group = Group {
                    id: format!("g{index}"),
                    needs,
                    rebuilds_from,
                    per_domain,
                    nodes,
                    ..Group::default()
                };
                group.spread = spreads.then(|| "rack".into());
                scenario.groups.push(group);
            }
            for (index, (group, nodes, missing, stale, leader, bytes)) in
                shards.into_iter().enumerate()
            {
                let mut nodes: Vec<_> = nodes.into_iter().map(Some).collect();
                nodes.get_mut(missing).map(Option::take);
                scenario.shards.push(Shard {
                    id: format!("s{index}"),
                    group: (group < 2).then(|| format!("g{group}")),
                    stale: nodes.get(stale).cloned().flatten().into_iter().collect(),
                    leader: nodes.get(leader).cloned(),
                    nodes,
                    bytes,
                });
            }
            scenario
        })
}

/// The aims in the scenario's order, for some tokens of each planned shard.
fn score(
    problem: &Problem,
    choice: &[Vec<u32>],
    changed: impl Fn(u32, u32) -> Option<u64>,
) -> [i64; 4] {
    let (mut totals, mut piles, mut changes, mut bytes) = (HashMap::new(), HashMap::new(), 0, 0);
    for (shard, nodes) in problem.planned_shards().zip(choice) {
        for &node in nodes {
            *totals.entry((node, 0)).or_insert(0) += 1;
            *piles.entry((node, problem.shard(shard).group)).or_insert(0) += 1;
            changed(shard, node)
                .inspect(|&size| (changes, bytes) = (changes + 1, bytes + size as i64));
        }
    }
    let squares = |counts: HashMap<(u32, u32), i64>| {
        let weight = |node: u32| (problem.nodes[node as usize].weight / Amount::SCALE).max(1);
        counts.into_iter().map(|((node, _), count)| count * count * WHOLE / weight(node)).sum()
    };
    match problem.balance {
        Balance::Total => [0, squares(totals), changes, bytes],
        Balance::Group => [squares(piles), squares(totals), changes, bytes],
        Balance::Repair => [0, changes, squares(totals), bytes],
    }
}

fn best_of(options: &[Vec<Vec<u32>>], score: impl Fn(&[Vec<u32>]) -> [i64; 4]) -> [i64; 4] {
    let pick = |mut number: usize| {
        options
            .iter()
            .map(|own| {
                let chosen = own[number % own.len()].clone();
                number /= own.len();
                chosen
            })
            .collect::<Vec<_>>()
    };
    (0..options.iter().map(Vec::len).product()).map(|number| score(&pick(number))).min().unwrap()
}

fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<u32>> {
    let sets = (0_u32..1 << count).filter(move |set| set.count_ones() as usize == size);
    sets.map(move |set| (0..count as u32).filter(|node| set >> node & 1 == 1).collect())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_plan_and_its_leaders_are_the_best_of_all(scenario in scenarios(5, 4)) {
        let run = replay::<Cluster>(&scenario, Algorithm::Optimal, &Settings::DEFAULT).unwrap();
        let (problem, end) = (&run.problem, &run.frames.last().unwrap().state);
        let safe = |shard: u32| {
            let is_safe = |nodes: &Vec<u32>| (0..nodes.len()).all(|it| problem.admits(shard, nodes[..it].iter().copied(), nodes[it]));
            subsets(5, problem.shard(shard).placeable as usize).filter(is_safe).collect()
        };
        let moved = |shard, node| (!problem.homes(shard).contains(&node)).then(|| problem.shard(shard).bytes);
        let planned: Vec<Vec<u32>> = problem.planned_shards().map(|it| problem.holders(&end.planned, it).collect()).collect();
        let options: Vec<_> = problem.planned_shards().map(safe).collect();
        prop_assert_eq!(score(problem, &planned, moved), best_of(&options, |it| score(problem, it, moved)));
        prop_assert_eq!(problem.arrivals(&end.actual).count(), run.outcome.answer.unwrap().moves);

        let alone = |node: u32| Vec::from_iter((node != NO_NODE).then_some(node));
        let candidates = |shard| {
            let nodes: Vec<_> = problem.candidates_to_lead(&end.planned, shard).map(alone).collect();
            if nodes.is_empty() { vec![Vec::new()] } else { nodes }
        };
        let changed = |shard, node| (problem.shard(shard).leader != node).then_some(0);
        let leaders: Vec<_> = problem.planned_shards().map(|it| alone(end.leaders[it as usize])).collect();
        let options: Vec<_> = problem.planned_shards().map(candidates).collect();
        prop_assert_eq!(score(problem, &leaders, changed), best_of(&options, |it| score(problem, it, changed)));
    }

    #[test]
    fn larger_plans_pass_their_proof_in_the_fewest_waves(scenario in scenarios(9, 40)) {
        for &algorithm in Algorithm::VARIANTS {
            let answer = solved::<Cluster>(&scenario, algorithm, &Settings::DEFAULT).unwrap().answer.unwrap();
            let moves = answer.waves.concat();
            let most = |key: fn(&Relocation) -> &String| moves.iter().map(|it| moves.iter().filter(|other| key(other) == key(it)).count()).max().unwrap_or(0);
            prop_assert_eq!(answer.waves.len(), most(|it| &it.shard).max(most(|it| &it.to).div_ceil(scenario.at_once.unwrap() as usize)));
        }
    }

    #[test]
    fn the_worst_failures_are_the_worst_and_every_batch_is_safe(scenario in scenarios(7, 14)) {
        let problem = Problem::new(&scenario).unwrap();
        let risks = problem.risks(&problem.placement);
        let harm = |stops: &dyn Fn(u32) -> bool| {
            let mut failed = scenario.clone();
            (0..7).filter(|&it| stops(it)).for_each(|it| failed.nodes[it as usize].state = NodeState::Down);
            let count = |problem: &Problem, health| problem.shards.iter().filter(|it| it.health >= health).count();
            [Health::Lost, Health::Unavailable].map(|health| count(&Problem::new(&failed).unwrap(), health) - count(&problem, health))
        };
        for LevelRisks { level, worst, .. } in &risks.levels {
            let domain = |node: u32| level.map_or(node, |it| problem.levels[it].domain_of[node as usize]);
            for outage in worst {
                let harm_of = |set: &Vec<u32>| harm(&|node| set.contains(&domain(node)));
                prop_assert_eq!([outage.lost, outage.unavailable], harm_of(&outage.domains));
                prop_assert_eq!(Some(harm_of(&outage.domains)), subsets(7, outage.domains.len()).map(|it| harm_of(&it)).max());
                prop_assert!(outage.is_exhaustive);
            }
        }
        risks.batches.iter().for_each(|batch| assert_eq!(harm(&|node| batch.contains(&node)), [0, 0]));
        risks.indispensable.iter().for_each(|&alone| assert_ne!(harm(&|node| node == alone), [0, 0]));
        let is_drained = |node: u32| {
            let mut shards = problem.planned_shards();
            problem.nodes[node as usize].state == NodeState::Leaving
                && !shards.any(|shard| problem.live_holders(&problem.placement, shard).any(|it| it == node))
        };
        let running = (0..).zip(&scenario.nodes).filter(|(node, it)| it.state != NodeState::Down && !is_drained(*node)).count();
        prop_assert_eq!(risks.batches.concat().len() + risks.indispensable.len(), running);
    }
}

#[test]
fn a_search_among_very_many_nodes_says_that_it_is_not_exhaustive() {
    let problem = Problem::new(&generate(&Recipe { nodes: 450, ..SMALL })).unwrap();
    let worst = &problem.risks(&problem.placement).levels[0].worst;
    assert_eq!(
        worst.iter().map(|it| (it.is_exhaustive, it.lost)).collect::<Vec<_>>(),
        [(true, 0), (true, 0), (false, 1)]
    );
}

#[test]
fn a_safe_plan_that_is_not_the_best_fails_the_proof() {
    let scenario = generate(&SMALL);
    let mut outcome = solved::<Cluster>(&scenario, Algorithm::Optimal, &Settings::DEFAULT).unwrap();
    let proofs = outcome.answer.take().unwrap().proofs;
    let repair = Scenario { balance: Balance::Repair, ..scenario.clone() };
    outcome.answer = solved::<Cluster>(&repair, Algorithm::Optimal, &Settings::DEFAULT)
        .unwrap()
        .answer
        .map(|mut unmoved| {
            unmoved.proofs.copies = proofs.copies;
            unmoved
        });
    assert_eq!(
        Cluster::verify(&scenario, &outcome),
        Err("a node's load does not fit its price".into())
    );
}

#[test]
fn among_equal_plans_leaders_stay_and_groups_are_not_piled() {
    let scenario = generate(&Recipe { shards: 400, ..SMALL });
    let answer = solved::<Cluster>(&scenario, Algorithm::Optimal, &Settings::DEFAULT)
        .unwrap()
        .answer
        .unwrap();
    let (problem, moves) = (Problem::new(&scenario).unwrap(), answer.plan.waves.concat());
    assert_eq!(moves.len(), 300);
    assert!(moves.iter().all(|it| problem.shard(it.shard).leader != it.from));
    for (node, group) in (9..12).flat_map(|node| (0..4).map(move |group| (node, group))) {
        let pile = moves
            .iter()
            .filter(|it| (it.to, problem.shard(it.shard).group) == (node, group))
            .count();
        assert!((23..=27).contains(&pile), "{pile} of a fair 25");
    }
}

#[test]
fn an_impossible_rule_gives_what_fits_and_says_what_is_short() {
    let mut scenario = generate(&Recipe { racks: 2, ..SMALL });
    scenario.groups[0].per_domain = Some(1);
    let outcome = solved::<Cluster>(&scenario, Algorithm::Optimal, &Settings::DEFAULT).unwrap();
    assert_eq!((outcome.status, outcome.answer.unwrap().unplaced), (Status::Infeasible, 15));
    assert_eq!(
        outcome.reason.unwrap(),
        "no node can take 15 copies: \"t1-0\" wants 3 copies, but with at most 1 in a rack there is room for 2"
    );
}

#[test]
fn a_fault_is_named_with_its_place() {
    for (shard, told) in [
        (r#""nodes": ["a", "z"]"#, "shards[0].nodes: there is no node \"z\""),
        (r#""nodes": ["a", "a"]"#, "lists node \"a\" twice"),
        (r#""nodes": []"#, "needs from 1 to 64 copies"),
        (r#""nodes": ["a"], "stale": ["b"]"#, "shards[0].stale: \"s\" has no copy on \"b\""),
        (r#""nodes": ["a"], "group": "g""#, "shards[0].group"),
    ] {
        let text = format!(
            r#"{{"version": 1, "kind": "cluster", "nodes": [{{"id": "a"}}, {{"id": "b"}}], "shards": [{{"id": "s", {shard}}}]}}"#
        );
        let error = Problem::new(&formats::read::<Cluster>(&text).unwrap().scenario).err().unwrap();
        assert!(error.to_string().contains(told), "{error}");
    }
}

#[test]
fn greedy_moves_more_in_its_example_and_is_no_more_even() {
    let scenario =
        formats::read::<Cluster>(include_str!("../../../www/examples/cluster/greedy.json"))
            .unwrap()
            .scenario;
    let [exact, greedy] = [Algorithm::Optimal, Algorithm::Greedy].map(|it| {
        replay::<Cluster>(&scenario, it, &Settings::DEFAULT).unwrap().outcome.answer.unwrap()
    });
    assert!(exact.moves < greedy.moves && exact.fullest[1] <= greedy.fullest[1]);
}

fn briefing(scenario: &Scenario, algorithm: Algorithm) -> Briefing {
    solved::<Cluster>(scenario, algorithm, &Settings::DEFAULT)
        .unwrap()
        .answer
        .unwrap()
        .plan
        .briefing
}

fn fact(briefing: &Briefing, label: &str) -> String {
    briefing.facts.iter().find(|it| it.0 == label).unwrap().1.clone()
}

#[test]
fn draining_a_whole_rack_comes_with_a_caution_that_agrees_with_the_risks() {
    let mut scenario = generate(&SMALL);
    scenario.groups.iter_mut().for_each(|group| group.needs = Some(2));
    assert!(briefing(&scenario, Algorithm::Optimal).cautions.is_empty());
    scenario.nodes.iter_mut().step_by(3).for_each(|node| node.state = NodeState::Leaving);
    let told = briefing(&scenario, Algorithm::Optimal);
    assert!(fact(&told, "If the drained nodes stopped now").starts_with("no shard would"));
    assert!(told.cautions[0].ends_with("so 60 shards would have more copies in one."));
    let stopped = told.cautions[0].split(' ').nth(6).unwrap();
    let risks = Problem::new(&scenario).unwrap().risks_in_words();
    let mut after = risks.iter().skip_while(|it| !it.contains("after the plan"));
    let rack = after.find(|it| it.starts_with("  Rack ")).unwrap();
    assert!(rack.ends_with(&format!(": {stopped} refuse writes")), "{rack}");
    assert!(briefing(&scenario, Algorithm::Leaders).cautions[0].contains("still hold 60 copies"));
}

#[test]
fn a_briefing_tells_why_copies_move_and_what_stopping_early_would_cost() {
    let text = r#"{"version": 1, "kind": "cluster", "balance": "repair",
        "nodes": [{"id": "a1", "in": {"rack": "a"}}, {"id": "a2", "in": {"rack": "a"}},
            {"id": "b", "in": {"rack": "b"}}, {"id": "c", "in": {"rack": "c"}, "state": "leaving"}],
        "groups": [{"id": "g", "spread": "rack", "needs": 2}, {"id": "lone"}],
        "shards": [{"id": "s", "group": "g", "nodes": ["a1", "a2"]}, {"id": "t", "group": "g", "nodes": ["b", "c"]},
            {"id": "u", "group": "lone", "nodes": ["c"]}, {"id": "v", "nodes": ["b", null]}]}"#;
    let told = briefing(&formats::read::<Cluster>(text).unwrap().scenario, Algorithm::Optimal);
    assert_eq!(
        fact(&told, "If the drained nodes stopped now"),
        "2 shards would refuse writes, 1 of them lost (1 of g and 1 of lone)"
    );
    let why = fact(&told, "Why");
    assert!(
        why.starts_with("2 off drained nodes, 1 to replace") && why.contains("1 to mend"),
        "{why}"
    );
}

#[test]
fn a_node_that_gets_far_more_than_its_share_of_bytes_is_named() {
    let text = r#"{"version": 1, "kind": "cluster",
        "nodes": [{"id": "a"}, {"id": "b"}, {"id": "new"}, {"id": "c", "state": "leaving"}, {"id": "d", "state": "leaving"}],
        "shards": [{"id": "1", "nodes": ["a"], "bytes": 1}, {"id": "2", "nodes": ["a"], "bytes": 1},
            {"id": "3", "nodes": ["b"], "bytes": 1}, {"id": "4", "nodes": ["b"], "bytes": 1},
            {"id": "5", "nodes": ["c"], "bytes": 100}, {"id": "6", "nodes": ["d"], "bytes": 100}]}"#;
    let told = briefing(&formats::read::<Cluster>(text).unwrap().scenario, Algorithm::Optimal);
    assert!(told.cautions[0].starts_with("Node new would hold 200 bytes, where its share is 68"));
    assert_eq!(fact(&told, "Fullest node"), "2 → 2 copies; 100 bytes → 200 bytes");
}

#[test]
fn a_briefing_tells_of_a_peak_on_the_way_and_of_an_empty_node() {
    // "a" takes the large copy before it gives up any of its own.
    let text = r#"{"version": 1, "kind": "cluster",
        "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c", "state": "leaving"}],
        "groups": [{"id": "g", "nodes": ["a", "c"]}],
        "shards": [{"id": "1", "nodes": ["a"], "bytes": 10}, {"id": "2", "group": "g", "nodes": ["c"], "bytes": 100}]}"#;
    let mut scenario = formats::read::<Cluster>(text).unwrap().scenario;
    let told = briefing(&scenario, Algorithm::Optimal);
    assert!(fact(&told, "Fullest node").ends_with("→ 100 bytes, and up to 110 bytes on the way"));

    scenario.shards.pop();
    let told = briefing(&scenario, Algorithm::Optimal);
    assert!(fact(&told, "If the drained nodes stopped now").ends_with("they hold no copies"));
    let problem = Problem::new(&scenario).unwrap();
    assert_eq!(problem.risks(&problem.placement).batches, [[1]]);
}
