//! Kafka's JSON: a reassignment, and the sizes from `kafka-log-dirs`.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::{Reader, writes_json};
use crate::{
    error::Result,
    formats::systems::{draft::Draft, sections::Section},
    problems::cluster::Shard,
};

#[derive(Deserialize)]
struct Document<'a> {
    #[serde(borrow, default)]
    partitions: Vec<&'a RawValue>,
    #[serde(borrow, default)]
    brokers: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct Assignment {
    topic: String,
    partition: u32,
    replicas: Vec<u32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Broker {
    broker: u32,
    log_dirs: Vec<LogDir>,
}

#[derive(Deserialize)]
struct LogDir {
    #[serde(default)]
    partitions: Vec<Log>,
}

#[derive(Deserialize)]
struct Log {
    partition: String,
    size: u64,
}

impl<'a> Reader<'a> {
    pub(super) fn document(&mut self, section: &Section<'a>, draft: &mut Draft<'a>) -> Result<()> {
        if !writes_json(&section.keys()) {
            return draft.pass_over_json(section);
        }
        let Document { partitions, brokers } = section.parse()?;
        if std::mem::take(&mut self.is_proposal_next) {
            draft.warn(format!(
                "{}: a proposal is not the present placement, and was ignored",
                section.start
            ));
            return Ok(());
        }
        for entry in section.entries(partitions) {
            let (place, Assignment { topic, partition, replicas }) = entry?;
            let nodes = replicas.iter().map(|it| Some(it.to_string())).collect();
            self.add_partition(
                (&topic, partition),
                Shard { nodes, ..Shard::default() },
                place,
                draft,
            )?;
        }
        for entry in section.entries(brokers) {
            let (place, Broker { broker, log_dirs }) = entry?;
            draft.node(&broker.to_string());
            let logs = log_dirs.into_iter().flat_map(|it| it.partitions);
            self.sizes.extend(logs.map(|it| (place, it.partition, it.size)));
        }
        Ok(())
    }
}
