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
    let reassign = format!(
        "kafka-reassign-partitions.sh --bootstrap-server localhost:9092 --reassignment-json-file {}",
        export.file_name
    );
    if entries.is_empty() {
        export.notes.push("No replica list changes, so there is nothing to reassign.".into());
    } else {
        export.notes.extend([
            format!("Start it, here at 50 MB a second for each broker: `{reassign} --execute --throttle 50000000`"),
            format!("Repeat this until all is complete, which lifts the throttle; `--cancel` in place of `--verify` stops it: `{reassign} --verify`"),
        ]);
    }
    if passage.leader_changes().next().is_some() {
        export.notes.push(
            "Each list starts with the plan's leader, even where no copy moves. To make it lead: `kafka-leader-election.sh \
             --bootstrap-server localhost:9092 --election-type preferred --all-topic-partitions`"
                .into(),
        );
    }
    Ok(())
}
