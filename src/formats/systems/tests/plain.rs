use super::{assert_refused, layout, reading};
use crate::{
    Options,
    formats::plans::{Format, Part, export},
    kind::measure::solved,
    problems::cluster::{Cluster, NodeState},
    solve,
};

const NODES: &str =
    "Node;Host;Rack;Weight;State\na;h1;r1;1,5;up\nb;h2;r2;1;draining\nc;h3;r2;1;down\n";

#[test]
fn a_row_for_each_shard() {
    let table = "Topic,Partition,Leader,Replicas,Isr,Bytes\nt,0,b,\"a,b\",b,7\nt,1,none,\"c,a\",,9\nu,0,a,\"a,NONE\",a,0\n";
    let opened = reading(&[NODES, table]);
    assert_eq!(layout(&opened), ["t:0: ~a *b", "t:1: ~c ~a", "u:0: *a -"]);
    let scenario = opened.scenario;
    assert_eq!((scenario.shards[1].bytes, scenario.groups.len()), (9, 2));
    assert_eq!(scenario.groups[0].spread.as_deref(), Some("rack"));
    assert_eq!(scenario.nodes[0].weight.unwrap().to_string(), "1.5");
    assert_eq!([1, 2].map(|it| scenario.nodes[it].state), [NodeState::Leaving, NodeState::Down]);
}

#[test]
fn a_row_for_each_copy() {
    let table =
        "Shard,Node,Rack,Role\nx,a,r1,replica\nx,b,r2,primary\ny,a,r1,primary\ny,c,r1,replica\n";
    let opened = reading(&[table]);
    assert_eq!(layout(&opened), ["x: a *b", "y: *a c"]);
    assert_eq!(opened.scenario.nodes[2].domains["rack"], "r1");
    let options = Options { kind: Some("cluster".into()), ..Options::default() };
    assert!(solve(table, &options).unwrap().json().contains(r#""moves":1,"#));
}

#[test]
fn faults_are_named() {
    assert_refused(&["Shard,Node\nx,a\ny,z\n", NODES], "a, line 3: \"y\" is on \"z\"");
    assert_refused(&[NODES], "a cluster needs one replica table");
    assert_refused(&["Shard,Node\nx,a\n", "Node,Weight\na,1 TB\nb,500 GB"], "b, line 3");
}

#[test]
fn a_table_of_one_topic_is_exported_and_a_missing_leader_is_a_doubt() {
    let opened = reading(&[
        "Topic,Partition,Leader,Replicas\nt,0,none,\"1,2\"\nt,1,1,\"1,2\"\nt,2,3,\"1,3\"\n",
    ]);
    assert!(opened.warnings.iter().any(|it| it.contains("there is no leader for")));
    let mut scenario = opened.scenario;
    scenario.nodes[1].state = NodeState::Leaving;
    let plan = solved::<Cluster>(&scenario, Default::default(), &Default::default())
        .unwrap()
        .answer
        .unwrap()
        .plan;
    let text = export(&scenario, &plan, Format::Kafka, Part { wave: None, is_way_back: false })
        .unwrap()
        .text;
    assert!(text.contains(r#""topic": "t", "partition": 1,"#), "{text}");
}
