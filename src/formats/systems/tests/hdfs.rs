use super::{SAMPLES, assert_refused, assert_warned, layout, reading};
use crate::problems::cluster::NodeState;

const FSCK: &str = "/a b.txt 20 bytes, replicated: replication=2, 2 block(s):  MISSING 1 blocks of total size 10 B
0. BP-1:blk_1_9 len=10 Live_repl=1  [DatanodeInfoWithStorage[a:1,DS-1,DISK](LIVE), DatanodeInfoWithStorage[b:1,DS-2,SSD](CORRUPT)]
1. BP-1:blk_2_9 len=10 MISSING!
/small 2000 bytes, erasure-coded: policy=RS-3-2-1024k, 1 block(s):  OK
0. BP-1:blk_-32_9 len=2000 Live_repl=2  [blk_-32:/d/r1/a:1, blk_-29:/d/r2/c:1, blk_-29:/d/r1/b:1]
/old 5 bytes, 1 block(s):  Under replicated BP-1:blk_3_9. Target Replicas is 3 but found 1 replica(s).
0. BP-1:blk_3_9 len=5 repl=1 [c:1]
Status: CORRUPT
";

#[test]
fn missing_corrupt_and_erasure_coded_blocks_are_read() {
    let opened = reading(&[FSCK]);
    assert_eq!(
        layout(&opened),
        ["blk_1: *a:1 ~b:1", "blk_2: - -", "blk_-32: *a:1 c:1 -", "blk_3: *c:1 - -"]
    );
    let rules: Vec<_> =
        opened.scenario.groups.iter().map(|it| (it.rebuilds_from, it.per_domain)).collect();
    assert_eq!(rules, [(Some(1), None), (None, Some(1)), (None, Some(2))]);
    assert_eq!(opened.scenario.nodes[2].domains["rack"], "/d/r2");
}

#[test]
fn the_report_gives_empty_dead_and_larger_nodes() {
    let node = |id, size, status| {
        format!(
            "Name: {id}:1 (h)\nDecommission Status : {status}\nConfigured Capacity: {size} (x)\n\n"
        )
    };
    let report = format!(
        "Live datanodes (3):\n{}{}{}Dead datanodes (1):\n{}",
        node("a", 1_u64 << 40, "Normal"),
        node("b", 1 << 41, "Normal"),
        node("c", 1 << 40, "Decommission in progress"),
        node("d", 0, "Normal")
    );
    let nodes = reading(&[FSCK, &report]).scenario.nodes;
    let states: Vec<_> = nodes.iter().map(|it| it.state).collect();
    assert_eq!(states, [NodeState::Up, NodeState::Up, NodeState::Leaving, NodeState::Down]);
    assert_eq!(nodes[1].weight.unwrap().to_string(), "2");
    assert_refused(&[FSCK, &report.replace("(3)", "(4)")], "b, line 1: fewer DataNodes");
}

#[test]
fn faults_are_named_with_their_lines() {
    assert_refused(&[&FSCK.replace(" [c:1]", "")], "a, line 7: this block's nodes are not listed");
    assert_refused(
        &[&FSCK.replace("2 block(s)", "3 block(s)")],
        "a, line 1: \"/a b.txt\" has 3 blocks",
    );
    assert_refused(&[FSCK, SAMPLES[3].1], "b, line 6: this block pool");
    assert_refused(
        &[FSCK, "Rack: /d/r1\n   a:1 (h)\n   b:1 (h)\n"],
        "a, line 5: \"c:1\" is not in the list",
    );
    assert_warned(
        &reading(&[&FSCK.replace("Status: CORRUPT", "")]),
        "a, line 7: no summary follows",
    );
}
