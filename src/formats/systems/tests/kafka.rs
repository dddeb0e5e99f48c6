use super::{assert_refused, assert_warned, layout, reading};
use crate::problems::cluster::NodeState;

const TOPIC: &str = "Topic:t\tPartitionCount:2\tReplicationFactor:2\tConfigs:leader.replication.throttled.replicas=0:1,min.insync.replicas=2
\tTopic: t\tPartition: 0\tLeader: 2\tReplicas: 1,2\tIsr: 2,1\tOffline: 
\tTopic: t\tPartition: 1\tLeader: 1\tReplicas: 3, 1\tIsr: 1\tElr: N/A\tLastKnownElr: N/A
";
const BROKERS: &str =
    "k1:9092 (id: 1 rack: east 1 isFenced: false) -> (\n\tProduce(0): 0 to 9 [usable: 9],\n)
k2:9092 (id: 2 rack: west) -> (\nk4:9092 (id: 4 rack: null) -> (\n";

#[test]
fn leaders_and_replicas_out_of_sync_are_read() {
    let opened = reading(&[TOPIC]);
    assert_eq!(layout(&opened), ["t-0: 1 *2", "t-1: ~3 *1"]);
    assert_eq!(opened.scenario.groups[0].needs, Some(2));
    assert_warned(&opened, "no replica on \"3\" is in sync");
    assert_warned(&opened, "kafka-broker-api-versions");
}

#[test]
fn a_broker_that_does_not_answer_is_down() {
    let nodes = reading(&[BROKERS, TOPIC]).scenario.nodes;
    let found: Vec<_> =
        nodes.iter().map(|it| (it.domains.get("rack").map(|it| &**it), it.state)).collect();
    let (up, down) = (NodeState::Up, NodeState::Down);
    assert_eq!(found, [(Some("east 1"), up), (Some("west"), up), (None, down), (None, up)]);
}

#[test]
fn a_reassignment_and_a_dead_last_replica_are_named() {
    let opened = reading(&["Topic: t Partition: 0 Leader: 1 Replicas: 3,1,2 Isr: 1,2 Adding Replicas: 3 Removing Replicas: 2
        Topic: t Partition: 2 Leader: -1 Replicas: 4,5 Isr: 5\n"]);
    assert_eq!(layout(&opened), ["t-0: *1 2", "t-2: ~4 ~5"]);
    for words in ["under way", "no leader for \"t-2\"", "are not listed", "so 1 was assumed"] {
        assert_warned(&opened, words);
    }
}

#[test]
fn a_proposal_is_not_the_placement_and_settings_give_the_default() {
    let json = |list| {
        format!(r#"{{"version":1,"partitions":[{{"topic":"t","partition":0,"replicas":{list}}}]}}"#)
    };
    let generated = format!(
        "Current partition replica assignment\n{}\n\nProposed partition reassignment configuration\n{}",
        json("[1,2]"),
        json("[3,4]")
    );
    let settings =
        "All configs for broker 1 are:\n  min.insync.replicas=2 sensitive=false synonyms={}\n";
    let opened = reading(&[&generated, settings]);
    assert_eq!(layout(&opened), ["t-0: *1 2"]);
    assert_eq!(opened.scenario.groups[0].needs, Some(2));
}

#[test]
fn a_partition_that_only_has_a_size_is_named() {
    let sizes = r#"{"brokers": [{"broker": 1, "logDirs": [{"partitions": [
        {"partition": "t-0", "size": 5}, {"partition": "hidden-0", "size": 7}]}]}]}"#;
    assert_warned(&reading(&[TOPIC, sizes]), "hold data of \"hidden-0\", which no topic describes");
}

#[test]
fn a_table_may_be_pasted_with_the_rest() {
    let text = format!("{TOPIC}$ cat brokers.csv\nBroker ID,Rack,Weight\n1,a,1\n2,b,2.5\n3,c,1\n");
    assert_eq!(reading(&[&text]).scenario.nodes[1].weight.unwrap().to_string(), "2.5");
    assert_refused(&[&format!("{text}3,d,1\n")], "a, line 9: \"3\" is listed twice");
}

#[test]
fn faults_are_named_with_their_lines() {
    assert_refused(
        &[TOPIC, "Broker,Rack\n1,a\n2,b"],
        "a, line 3: \"t-1\" is on \"3\", which is not in",
    );
    assert_refused(&[&TOPIC.replace("Count:2", "Count:3")], "a, line 1: \"t\" has 3 partitions");
    assert_refused(
        &[TOPIC, &TOPIC.replace("3, 1", "4,1")],
        "b, line 3: \"t-1\" is on other nodes at a, line 3",
    );
    assert_refused(
        &[TOPIC, "Broker,Rack\n1,a\n2,b\n3,c\nnew,c"],
        "\"new\" is not a broker's number",
    );
    assert_refused(&[BROKERS], "no partitions are listed");
    assert_refused(
        &["\n{\"partitions\": [\n{\"topic\": \"t\", \"replicas\": [1,"],
        "a, line 3: the JSON is never closed",
    );
}

#[test]
fn a_kafka_with_eligible_leaders_needs_no_more_replicas_than_there_are() {
    let needs = |end: &str| {
        let text = format!(
            "Topic: t PartitionCount: 1 Configs: min.insync.replicas=2\nTopic: t Partition: 0 Leader: 1 Replicas: 1 Isr: 1{end}\n"
        );
        let opened = reading(&[&text]);
        assert_warned(&opened, "above the replication factor");
        opened.scenario.groups[0].needs
    };
    assert_eq!([needs(""), needs(" Elr: N/A LastKnownElr: N/A")], [Some(2), Some(1)]);
}
