use super::{assert_refused, assert_warned, layout, reading};

const SHARDS: &str = "index shard prirep state        docs store dataset ip       node
logs  0     r      INITIALIZING                    10.0.0.2 b
logs  0     p      RELOCATING     10   2kb     2kb 10.0.0.1 Iron Man -> 10.0.0.3 x7Qp c
logs  1     p      STARTED         0  249b    249b x.x.x.x  b
logs  1     r      UNASSIGNED
";
const EXPECTED: [&str; 2] = ["logs/0: *Iron Man ~b", "logs/1: *b -"];

#[test]
fn states_are_read_with_or_without_a_header() {
    for text in [SHARDS, SHARDS.split_once('\n').unwrap().1] {
        let opened = reading(&[text]);
        assert_eq!(layout(&opened), EXPECTED);
        assert_eq!(opened.scenario.shards[0].bytes, 2_048);
        assert_warned(&opened, "is relocating");
    }
}

#[test]
fn chosen_columns_are_found_by_their_headings() {
    let text = "node                        index shard prirep state        unassigned.reason
b                           logs  0     r      INITIALIZING NODE_LEFT
Iron Man -> 10.0.0.3 x7Qp c logs  0     p      RELOCATING
b                           logs  1     p      STARTED
                            logs  1     r      UNASSIGNED   NODE_LEFT
";
    assert_eq!(layout(&reading(&[text])), EXPECTED);
}

#[test]
fn only_data_nodes_count_and_an_index_stays_in_its_tier() {
    let attributes = "Iron Man h1 10.0.0.1 aws_availability_zone east\nb h2 10.0.0.2 aws_availability_zone west\n\
                      master h3 10.0.0.4 xpack.installed true\nwarm h4 10.0.0.5 aws_availability_zone east\n";
    assert_warned(&reading(&[SHARDS, attributes]), "no shard is on \"master\" and \"warm\"");
    let roles = r#"[{"name":"Iron Man","node.role":"his"},{"name":"b","node.role":"hs"},
        {"name":"master","node.role":"m"},{"name":"warm","node.role":"w"}]"#;
    let scenario = reading(&[SHARDS, attributes, roles]).scenario;
    assert_eq!(scenario.nodes.len(), 3);
    assert_eq!(scenario.groups[0].spread.as_deref(), Some("aws_availability_zone"));
    assert_eq!(scenario.groups[0].nodes.as_deref().unwrap(), ["Iron Man", "b"]);
}

#[test]
fn faults_are_named_with_their_lines() {
    assert_refused(&[SHARDS, "Node,Zone\nb,east"], "a, line 2: \"logs/0\" is on \"Iron Man\"");
    assert_refused(
        &[SHARDS.split("  b\nlogs  1").next().unwrap()],
        "a, line 4: this row has no node",
    );
    assert_refused(
        &[SHARDS.split("logs  0     p").next().unwrap()],
        "a, line 2: \"logs/0\" has no row for its primary",
    );
    assert_warned(
        &reading(&[SHARDS.split("logs  1     r").next().unwrap()]),
        "a, line 4: rows of \"logs\" are lacking",
    );
}
