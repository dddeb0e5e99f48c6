use super::*;
use crate::problems::tree::Tree;

/// Each failure's name, what it loses, and its first measure, worst first.
fn ranked(text: &str, algorithm: &str, mode: usize) -> Vec<String> {
    let told = |it: &Failure| {
        let first = it.after.measures.first().map_or("none".into(), |it| it.exact().to_string());
        format!("{}: {} [{}] {first}", it.name, it.lost, it.lost_names)
    };
    failures(text, algorithm, mode).0.iter().map(told).collect()
}

#[test]
fn lost_buckets_come_before_slow_queries_even_if_they_are_not_queried() {
    assert_eq!(ranked(TWO_SITES, "fast", 0), ["hdd: 1 [x] none", "ssd: 0 [] 12", "spare: 0 [] 4"]);
    assert_eq!(ranked(TWO_SITES, "fast", 1), ["near: 1 [x] none", "far: 1 [z] 12"]);
    let closing = |text: &str| failures(text, "fast", 0).1;
    assert_eq!(closing(TWO_SITES), r#"The failure of disk "hdd" hurts most: it loses 1 bucket."#);
    assert_eq!(
        closing(&TWO_SITES.replace(r#"["hdd"]"#, r#"["hdd", "spare"]"#)),
        "No single disk's failure loses data. The failure of disk \"hdd\" hurts most: response time \
         would go from 4 ms to 10 ms. One other is as bad."
    );
    assert!(closing(&TWO_SITES.replace(r#"["hdd"]"#, "[]")).ends_with("Mend that first."));
}

#[test]
fn a_network_loses_flow_before_it_pays_more() {
    let text = r#"{"version": 1, "kind": "network", "source": "s", "sink": "t",
      "nodes": [{"id": "s"}, {"id": "a"}, {"id": "b"}, {"id": "t"}],
      "arcs": [{"from": "a", "to": "t", "cost": 1}, {"from": "a", "to": "b", "cost": 5},
               {"from": "b", "to": "t"}, {"from": "s", "to": "a", "capacity": 2}]}"#;
    let (arcs, _) = failures(text, "fast", 0);
    let told: Vec<_> = arcs.iter().take(3).map(|it| (&*it.name, numbers(&it.after))).collect();
    assert_eq!(
        told,
        [("s → a", vec![0.0, 0.0]), ("a → t", vec![2.0, 10.0]), ("a → b", vec![2.0, 2.0])]
    );
    assert_eq!(ranked(text, "fast", 1), ["a: 0 [] 0", "b: 0 [] 2"]);
}

#[test]
fn an_io_node_takes_the_items_that_it_alone_holds() {
    let text = r#"{"version": 1, "kind": "transfers", "io_nodes": [{"id": "A"}, {"id": "B"}],
      "data": [{"id": "x", "io_nodes": ["A", "B"]}, {"id": "y", "io_nodes": ["B", "B"]}],
      "compute_nodes": [{"id": "c", "reads": ["x", "y"]}]}"#;
    assert_eq!(ranked(text, "flow-search", 0), ["B: 1 [y] none", "A: 0 [] 2"]);
}

#[test]
fn racks_place_their_copies_again_and_lose_only_blocks_without_one() {
    let text = r#"{"version": 1, "kind": "racks", "replicas": 1, "racks": [{"id": "k1"}, {"id": "k2"}],
      "nodes": [{"id": "home", "rack": "k1", "space": 0}, {"id": "slow", "rack": "k2", "space": 1, "disk_ms": 9},
                {"id": "quick", "rack": "k2", "space": 1, "disk_ms": 2}],
      "requests": [{"id": "r", "node": "home", "deadline_ms": 5}]}"#;
    let (nodes, closing) = failures(text, "optimal", 0);
    assert_eq!((&*nodes[0].name, &numbers(&nodes[0].after)[..3]), ("quick", &[0.0, 1.0, 9.0][..]));
    assert!(closing.ends_with("late copies would go from 0 to 1."), "{closing}");
    assert_eq!(ranked(text, "optimal", 1), ["k2: 0 [] 1", "k1: 0 [] 0"]);
    let uncopied = text.replace(r#""replicas": 1"#, r#""replicas": 0"#);
    assert_eq!(ranked(&uncopied, "optimal", 1), ["k1: 1 [r] 0", "k2: 0 [] 0"]);
}

#[test]
fn a_replica_below_a_failed_node_still_serves_its_subtree() {
    let text = r#"{"version": 1, "kind": "tree", "objects": [{"id": "o", "size": 1}], "nodes": [
      {"id": "root"}, {"id": "hub", "parent": "root", "storage_cost": 99, "reads": {"o": 1}},
      {"id": "far", "parent": "hub", "storage_cost": 99, "reads": {"o": 2}},
      {"id": "holder", "parent": "hub", "storage_cost": 1, "reads": {"o": 20}},
      {"id": "leaf", "parent": "holder", "storage_cost": 99, "reads": {"o": 4}}]}"#;
    let expected = [
        "holder: 24 [holder and leaf] none",
        "leaf: 4 [leaf] none",
        "hub: 3 [hub and far] none",
        "far: 2 [far] none",
    ];
    assert_eq!(ranked(text, "optimal", 0), expected);
    let left = Tree::fail(&formats::read::<Tree>(text).unwrap().scenario, 0, 3).nodes;
    assert_eq!(left.iter().map(|node| &*node.id).collect::<Vec<_>>(), ["root", "hub", "far"]);
}

#[test]
fn a_partition_takes_the_items_that_it_alone_holds() {
    let text = r#"{"version": 1, "kind": "workload", "partitions": 3, "capacity": 2,
      "items": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
      "queries": [{"items": ["a", "b"]}, {"items": ["b", "c"]}, {"items": ["a", "c"]}]}"#;
    // Each partition holds one query, which then needs the other two.
    assert_eq!(
        ranked(text, "best", 0),
        ["P1: 0 [] 1.333333", "P2: 0 [] 1.333333", "P3: 0 [] 1.333333"]
    );
    assert!(failures(text, "best", 0).1.ends_with("2 others are as bad."));
    let lost: Vec<_> = failures(text, "hpa", 0).0.iter().map(|it| it.lost).collect();
    assert_eq!(lost, [2, 1, 0]);
}

proptest::proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn failures_that_start_from_the_answer_equal_fresh_solves_on_any_threads(
        scenario in retrieval::testing::scenarios(),
        mode in 0..2_usize,
        threads in 1..=3_usize,
    ) {
        let (settings, mut rows) = (Settings { threads, ..Settings::DEFAULT }, Vec::new());
        let text = formats::write::<Retrieval>(&scenario);
        answer(&text, "fast", &settings, &Question::Failures { mode }, &mut |row| rows.push(row)).unwrap();
        let mut targets = Retrieval::failure_modes(&scenario).swap_remove(mode).targets.into_iter();
        for row in rows {
            let Row::Failure(Failure { index, lost, after, .. }) = row else { continue };
            assert_eq!(index, targets.next().unwrap().index);
            let failed = Retrieval::fail(&scenario, mode, index);
            let fresh = crate::kind::measure::solved::<Retrieval>(&failed, Default::default(), &settings);
            assert_eq!(after, Summary::of::<Retrieval>(&fresh.unwrap()));
            let unreadable = |it: &retrieval::Scenario| {
                let is_offline = |id: &String| it.disks.iter().any(|disk| disk.id == *id && disk.offline);
                it.buckets.iter().filter(|bucket| bucket.disks.iter().all(is_offline)).count() as u64
            };
            assert_eq!(lost, unreadable(&failed) - unreadable(&scenario));
        }
    }
}
