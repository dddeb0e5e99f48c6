//! Each export is applied to a model of its system.

use std::collections::BTreeMap;

use proptest::prelude::*;
use serde_json::{Value, json};

use super::{Export, Format, Part, export};
use crate::{
    kind::{Kind, Settings, verified},
    problems::cluster::{Algorithm, Answer, CephMap, Cluster, NodeState, Scenario, Upmap},
    testing::seeded,
    trace::Silent,
};

type Lists = BTreeMap<String, Vec<String>>;

fn answer(scenario: &Scenario) -> Answer {
    let problem = Cluster::validate(scenario).unwrap();
    let solution =
        Cluster::solve(&problem, Algorithm::Optimal, &Settings::DEFAULT, &mut Silent).unwrap();
    verified::<Cluster>(scenario, &problem, solution).unwrap().answer.unwrap()
}

fn whole(scenario: &Scenario, format: Format, is_way_back: bool) -> Export {
    export(scenario, &answer(scenario).plan, format, Part { wave: None, is_way_back }).unwrap()
}

/// Eight nodes in four racks. Odd shards are erasure-coded.
fn cluster(sets: &[Vec<u32>], id: fn(usize) -> String, leaving: usize) -> Scenario {
    let nodes =
        (0..8).map(|it| json!({"id": it.to_string(), "in": {"rack": (it / 2).to_string()}}));
    let shards = sets.iter().enumerate().map(|(at, set)| {
        let nodes: Vec<_> = set.iter().map(u32::to_string).collect();
        json!({"id": id(at), "group": (at % 2).to_string(), "nodes": nodes})
    });
    let groups =
        json!([{"id": "0", "spread": "rack"}, {"id": "1", "spread": "rack", "rebuilds_from": 2}]);
    let file = json!({"nodes": nodes.collect::<Value>(), "groups": groups, "shards": shards.collect::<Value>()});
    let mut scenario: Scenario = serde_json::from_str(&file.to_string()).unwrap();
    scenario.nodes.iter_mut().skip(leaving).take(1).for_each(|it| it.state = NodeState::Leaving);
    scenario
}

fn lists(scenario: &Scenario) -> Lists {
    scenario
        .shards
        .iter()
        .map(|it| (it.id.clone(), it.nodes.iter().flatten().cloned().collect()))
        .collect()
}

fn planned(answer: &Answer) -> Lists {
    answer
        .placement
        .iter()
        .map(|(id, nodes)| (id.into(), nodes.iter().flatten().cloned().collect()))
        .collect()
}

/// Goes there and back, whole and by wave. `check` sees the far end.
fn round_trips<S: Clone + PartialEq + std::fmt::Debug>(
    scenario: &Scenario,
    format: Format,
    start: S,
    apply: impl Fn(&mut S, &str),
    check: impl Fn(&S, &Answer),
) {
    let answer = answer(scenario);
    for waves in [vec![None], (1..=answer.waves.len().max(1)).map(Some).collect()] {
        let text = |wave, is_way_back| {
            export(scenario, &answer.plan, format, Part { wave, is_way_back }).unwrap().text
        };
        let mut state = start.clone();
        waves.iter().for_each(|&wave| apply(&mut state, &text(wave, false)));
        check(&state, &answer);
        waves.iter().rev().for_each(|&wave| apply(&mut state, &text(wave, true)));
        assert_eq!(state, start);
    }
}

fn entries(text: &str, key: &str) -> Vec<Value> {
    serde_json::from_str::<Value>(text).unwrap()[key].as_array().unwrap().clone()
}

fn replace(list: &mut [String], from: &str, to: &str) {
    assert!(list.iter().all(|it| it != to));
    *list.iter_mut().find(|it| *it == from).unwrap() = to.into();
}

fn sorted<T: Ord + Clone>(list: &[T]) -> Vec<T> {
    let mut list = list.to_vec();
    list.sort();
    list
}

/// As Ceph does it.
fn up_set(chosen: &[u32], entry: &Upmap) -> Vec<u32> {
    let mut set = if entry.set.is_empty() { chosen.to_vec() } else { entry.set.clone() };
    for &[from, to] in &entry.items {
        if let Some(slot) = set.iter().position(|&it| it == from).filter(|_| !set.contains(&to)) {
            set[slot] = to;
        }
    }
    set
}

fn run_script(upmaps: &mut BTreeMap<String, Upmap>, script: &str) {
    for line in script.lines() {
        let words: Vec<&str> = line.split(' ').collect();
        let osds: Vec<u32> = words[4..].iter().map(|it| it.parse().unwrap()).collect();
        let entry = upmaps.entry(words[3].into()).or_default();
        match words[2].trim_start_matches("rm-") {
            "pg-upmap" => entry.set = osds,
            "pg-upmap-items" => entry.items = osds.as_chunks().0.to_vec(),
            _ => entry.primary = osds.first().copied(),
        }
    }
    upmaps.retain(|_, it| *it != Upmap::default());
}

fn sets() -> impl Strategy<Value = Vec<Vec<u32>>> {
    let set = prop::sample::subsequence((0..7).collect::<Vec<u32>>(), 3).prop_shuffle();
    prop::collection::vec(set, 1..24)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn kafka_reaches_the_plan_with_its_leaders_first(sets in sets(), leaving in 0..12_usize) {
        let scenario = cluster(&sets, |at| format!("a-b-{at}"), leaving);
        let apply = |state: &mut Lists, text: &str| {
            for entry in entries(text, "partitions") {
                let id = format!("{}-{}", entry["topic"].as_str().unwrap(), entry["partition"]);
                state.insert(id, entry["replicas"].as_array().unwrap().iter().map(Value::to_string).collect());
            }
        };
        round_trips(&scenario, Format::Kafka, lists(&scenario), apply, |state, answer| {
            for (id, leader) in answer.leaders.iter() {
                assert_eq!(sorted(&state[id]), sorted(&planned(answer)[id]));
                assert_eq!(state[id].first(), leader.as_ref());
            }
        });
    }

    #[test]
    fn elasticsearch_reaches_the_plan(sets in sets(), leaving in 0..12_usize) {
        let scenario = cluster(&sets, |at| format!("a\"$(b)/{at}"), leaving);
        let apply = |state: &mut Lists, text: &str| {
            for command in entries(text, "commands") {
                let text = |key: &str| command["move"][key].as_str().unwrap();
                let id = format!("{}/{}", text("index"), command["move"]["shard"]);
                replace(state.get_mut(&id).unwrap(), text("from_node"), text("to_node"));
            }
        };
        round_trips(&scenario, Format::Elasticsearch, lists(&scenario), apply, |state, answer| {
            assert_eq!(*state, planned(answer));
        });
    }

    #[test]
    fn a_table_reaches_the_plan_and_its_leaders(sets in sets(), leaving in 0..12_usize) {
        let scenario = cluster(&sets, |at| format!("s{at}"), leaving);
        let leaders: BTreeMap<_, _> = lists(&scenario).into_iter().map(|(id, nodes)| (id, nodes[0].clone())).collect();
        let apply = |(copies, leaders): &mut (Lists, BTreeMap<String, String>), text: &str| {
            for row in text.lines().skip(1).map(|it| it.split(',').collect::<Vec<_>>()) {
                if row[1] == "copy" {
                    replace(copies.get_mut(row[2]).unwrap(), row[3], row[4]);
                } else {
                    assert!(copies[row[2]].iter().any(|it| it == row[4]));
                    leaders.insert(row[2].into(), row[4].into());
                }
            }
        };
        round_trips(&scenario, Format::Csv, (lists(&scenario), leaders), apply, |(copies, leaders), answer| {
            assert_eq!(*copies, planned(answer));
            assert!(answer.leaders.iter().all(|(id, it)| it.as_ref() == Some(&leaders[id])));
        });
    }

    #[test]
    fn ceph_reaches_the_plan_on_top_of_its_entries(
        chosen in sets(),
        pairs in prop::collection::vec((0..3_usize, 0..8_u32), 24),
        leaving in 0..12_usize,
    ) {
        let id = |at: usize| format!("{}.{at:x}", at % 2);
        let entries = chosen.iter().zip(pairs).enumerate().filter(|(_, (set, (_, to)))| !set.contains(to));
        let upmaps: BTreeMap<_, _> = entries
            .map(|(at, (set, (slot, to)))| (id(at), Upmap { items: vec![[set[slot], to]], ..Upmap::default() }))
            .collect();
        let up = |upmaps: &BTreeMap<String, Upmap>, at: usize| up_set(&chosen[at], &upmaps.get(&id(at)).cloned().unwrap_or_default());
        let mut scenario = cluster(&(0..chosen.len()).map(|at| up(&upmaps, at)).collect::<Vec<_>>(), id, leaving);
        scenario.ceph = Some(CephMap { lists_upmaps: true, takes_primaries: true, upmaps: upmaps.clone(), ..CephMap::default() });
        round_trips(&scenario, Format::Ceph, upmaps, run_script, |state, answer| {
            for (at, (name, leader)) in answer.leaders.iter().enumerate() {
                let found: Vec<String> = up(state, at).iter().map(u32::to_string).collect();
                if at % 2 == 1 {
                    assert_eq!(found, planned(answer)[name]);
                } else {
                    assert_eq!(sorted(&found), sorted(&planned(answer)[name]));
                    let primary = state.get(name).and_then(|it| it.primary).map(|it| it.to_string());
                    assert_eq!(primary.as_ref().or(found.first()), leader.as_ref());
                }
            }
        });
    }
}

#[test]
fn a_repair_is_made_but_never_undone() {
    let mut scenario = cluster(&[vec![0, 2, 4]], |_| "1.0".into(), 8);
    scenario.shards[0].nodes[1] = None;
    scenario.groups[0].nodes = Some(["0", "4", "7"].map(Into::into).into());
    scenario.ceph = Some(CephMap { lists_upmaps: true, ..CephMap::default() });
    assert_eq!(whole(&scenario, Format::Ceph, false).text, "ceph osd pg-upmap 1.0 0 7 4\n");
    let back = whole(&scenario, Format::Ceph, true);
    assert!(back.text.is_empty() && back.notes.iter().any(|it| it.contains("stay")));
    scenario.shards[0].id = "logs/0".into();
    assert!(
        whole(&scenario, Format::Elasticsearch, false)
            .text
            .contains(r#""allocate_replica": {"index": "logs", "shard": 0, "node": "7"}"#)
    );
}

#[test]
fn a_copy_with_nowhere_to_go_is_kept() {
    let mut scenario = cluster(&[vec![0, 2, 4]], |_| "t-0".into(), 0);
    scenario.groups[0].nodes = Some(["2", "5"].map(Into::into).into());
    let entry = &entries(&whole(&scenario, Format::Kafka, false).text, "partitions")[0];
    assert_eq!(entry["replicas"], json!([2, 0, 5]));
}

#[test]
fn ceph_is_told_relative_to_where_it_is_moving_the_data() {
    let mut scenario = cluster(&[vec![0, 2, 4]], |_| "1.0".into(), 8);
    assert!(whole(&scenario, Format::Ceph, false).notes[0].contains("entries are not known"));
    let remapped = [("1.0".into(), vec![Some(0), Some(3), Some(4)])].into();
    scenario.ceph = Some(CephMap { lists_upmaps: true, remapped, ..CephMap::default() });
    assert_eq!(whole(&scenario, Format::Ceph, false).text, "ceph osd pg-upmap-items 1.0 3 2\n");
}

#[test]
fn names_stay_text_and_a_wave_must_exist() {
    let scenario = cluster(&[vec![0, 2, 4]], |_| "=1.0; reboot".into(), 0);
    let plan = answer(&scenario).plan;
    let refusal = |format, wave| {
        export(&scenario, &plan, format, Part { wave, is_way_back: false }).unwrap_err().to_string()
    };
    assert!(refusal(Format::Ceph, None).contains("is not a placement group's id"));
    assert!(refusal(Format::Kafka, None).contains("is not a topic and a number"));
    assert!(
        [0, 2].iter().all(|&wave| refusal(Format::Csv, Some(wave)).contains("the plan has 1 wave"))
    );
    assert!(whole(&scenario, Format::Csv, false).text.contains(",'=1.0; reboot,"));
}
