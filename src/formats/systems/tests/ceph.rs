use super::{assert_refused, assert_warned, layout, reading};
use crate::problems::cluster::NodeState;

const PGS: &str = "pg_stat objects bytes state state_stamp up up_primary acting acting_primary
1.0 1 600 active+undersized 2017-01-02 03:04:05.6 [0] 0 [0] 0
1.1 1 600 active+remapped 2017-01-02 03:04:05.6 [1,0] 1 [2,0] 0
2.0 1 600 active+undersized 2017-01-02 03:04:05.6 [1,2147483647,2] 1 [1,NONE,2] 1
";
const TREE: &str = "ID CLASS WEIGHT  TYPE NAME      STATUS REWEIGHT PRI-AFF
-1       7.00000 root default
-2       3.00000     rack r
-3       3.00000         host a
 0   ssd 1.00000             osd.0  up  1.00000 1.00000
 1   hdd 2.00000             osd.1  up  0.50000 1.00000
-4       4.00000     host b
 2   hdd 2.00000         osd.2      up  1.00000 1.00000
 3       2.00000         osd.3    down        0 1.00000
 4             0 osd.4             DNE        0
";
const MAP: &str = "fsid 00000000-0000-4000-8000-000000000001
pool 1 'two words' replicated size 2 min_size 1 crush_rule 0 pg_num 2 pgp_num 2 stripe_width 0
pool 2 'ec' erasure size 3 min_size 2 crush_rule 1 pg_num 1 pgp_num 1 stripe_width 8192
max_osd 5
pg_upmap_items 1.1 [2,1]
pg_upmap_primary 1.1 0
";
const RULES: &str = r#"[{"rule_id": 0, "rule_name": "a", "steps": [{"op": "take", "item_name": "default"},
    {"op": "chooseleaf_firstn", "num": 0, "type": "host"}]},
    {"rule_id": 1, "rule_name": "b", "steps": [{"op": "take", "item_name": "default~hdd"},
    {"op": "choose_indep", "num": 0, "type": "host"}, {"op": "choose_indep", "num": 2, "type": "osd"}]}]"#;

#[test]
fn the_acting_set_is_read_and_the_up_set_is_kept() {
    let opened = reading(&[PGS, TREE, MAP, RULES]);
    assert_eq!(layout(&opened), ["1.0: *osd.0 -", "1.1: osd.2 *osd.0", "2.0: *osd.1 - osd.2"]);
    assert_warned(&opened, "k=2 was assumed");
    assert_eq!(
        opened.scenario.shards.iter().map(|it| it.bytes).collect::<Vec<_>>(),
        [600, 600, 300]
    );
    let map = opened.scenario.ceph.unwrap();
    assert_eq!(map.remapped["1.1"], [Some(1), Some(0)]);
    assert_eq!((&map.upmaps["1.1"].items[..], map.upmaps["1.1"].primary), (&[[2, 1]][..], Some(0)));
}

#[test]
fn the_tree_and_the_rules_give_domains_weights_and_limits() {
    let scenario = reading(&[PGS, TREE, MAP, RULES]).scenario;
    let domains =
        |at: usize| scenario.nodes[at].domains.values().cloned().collect::<Vec<_>>().join(" ");
    assert_eq!([0, 2, 4].map(domains), ["a r", "b", ""]);
    let weights = scenario.nodes.iter().map(|it| it.weight.map_or(1.0, |it| it.approximate()));
    assert_eq!(weights.collect::<Vec<_>>(), [1.0, 1.0, 2.0, 0.0, 0.0]);
    assert_eq!(scenario.nodes[3].state, NodeState::Down);
    let coded = &scenario.groups[1];
    assert_eq!(
        (coded.spread.as_deref(), coded.per_domain, coded.rebuilds_from),
        (Some("host"), Some(2), Some(2))
    );
    assert_eq!(coded.nodes.as_deref().unwrap(), ["osd.1", "osd.2"]);
}

#[test]
fn what_is_lacking_is_inferred_and_said() {
    let opened = reading(&[PGS, TREE]);
    for words in [
        "pool 2 was assumed to be erasure-coded",
        "the rule of \"pool 1\"",
        "upmap entries are not known",
    ] {
        assert_warned(&opened, words);
    }
    let squeezed =
        TREE.lines().map(|it| it.split_whitespace().collect::<Vec<_>>().join(" ") + "\n");
    assert_warned(&reading(&[PGS, &squeezed.collect::<String>()]), "lost its indentation");
    assert_warned(
        &reading(&[PGS, TREE.split(" 3  ").next().unwrap()]),
        "b, line 2: \"default\" weighs more",
    );
    let two_levels = RULES.replace("\"osd\"", "\"chassis\"");
    assert_warned(&reading(&[PGS, TREE, MAP, &two_levels]), "a plan may break the rule");
}

#[test]
fn ids_are_text_and_json_may_hold_infinity() {
    let pg = |id| {
        format!(
            r#"{{"pgid":"{id}","state":"active","up":[0],"acting":[0],"acting_primary":0,"x":inf}}"#
        )
    };
    let opened = reading(&[&format!("[{},{}]", pg("1.10"), pg("1.1"))]);
    assert_eq!(layout(&opened), ["1.1: *osd.0", "1.10: *osd.0"]);
    assert_warned(&opened, "cut short or filtered");
}

#[test]
fn faults_are_named_with_their_lines() {
    assert_refused(
        &[&PGS.replace("[0]", "[9]").replace("] 0\n1.1", "] 9\n1.1"), TREE],
        "a, line 2: \"1.0\" is on \"osd.9\"",
    );
    assert_refused(
        &[PGS, &MAP.replace("pg_num 2", "pg_num 4")],
        "a, line 3: \"two words\" has 4 placement groups",
    );
    assert_refused(&[PGS, MAP, &MAP.replace("0001", "0002")], "c, line 1: this fsid");
    assert_refused(
        &[&PGS[..PGS.len() - 6]],
        "a, line 4: this placement group's line is incomplete",
    );
    let circle = r#"{"nodes":[{"id":-1,"name":"a","type_id":1,"crush_weight":1,"children":[-2]},{"id":-2,"name":"b","children":[-2]}]}"#;
    assert_refused(&[PGS, circle], "inside itself");
}
