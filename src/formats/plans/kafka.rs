//! A plan as the JSON that `kafka-reassign-partitions` takes.

use super::{Export, Passage, json_list, json_string, name_and_number, stages::Stage, whole};
use crate::{
    error::{Error, Result},
    problems::cluster::NO_NODE,
    wording::quoted,
};

pub fn write(passage: &Passage, export: &mut Export) -> Result<()> {
    let replicas = |stage: &Stage, shard: usize| {
        let mut nodes: Vec<u32> =
            stage.nodes[shard].iter().copied().filter(|&it| it != NO_NODE).collect();
        // Kafka prefers the first replica as the leader.
        let leader = passage.chosen_leader(stage, shard);
        nodes.sort_by_key(|&it| Some(it) != leader);
        nodes
    };
    let broker = |&node: &u32| {
        let id = passage.node_id(node);
        whole(id)
            .map(|_| id)
            .ok_or_else(|| Error::at("plan", format!("{} is not a broker's number", quoted(id))))
    };
    let mut entries = Vec::new();
    for (index, shard) in passage.shards() {
        let new = replicas(&passage.end, index);
        if new != replicas(&passage.start, index) {
            let (topic, partition) = name_and_number(shard, "a topic")?;
            let (topic, brokers) = (
                json_string(topic),
                new.iter().map(broker).collect::<Result<Vec<_>>>()?.join(", "),
            );
            entries.push(format!(
                r#"{{"topic": {topic}, "partition": {partition}, "replicas": [{brokers}]}}"#
            ));
        }
    }
    export.text = format!("{{\"version\": 1, \"partitions\": {}}}\n", json_list(&entries));
    export.notes.push(if entries.is_empty() {
        "No replica list changes, so there is nothing to reassign.".into()
    } else {
        format!(
            "Save it as {0}, and run: kafka-reassign-partitions.sh --bootstrap-server localhost:9092 \
             --reassignment-json-file {0} --execute. Add --throttle to limit the traffic. Then run it with \
             --verify in place of --execute until all is complete, which also lifts the throttle.",
            export.file_name
        )
    });
    if passage.leader_changes().next().is_some() {
        export.notes.push(
            "A reassignment only says which leader is preferred. When it is complete, run: kafka-leader-election.sh \
             --bootstrap-server localhost:9092 --election-type preferred --all-topic-partitions"
                .into(),
        );
    }
    Ok(())
}
