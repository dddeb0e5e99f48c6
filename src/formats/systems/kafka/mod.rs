//! Kafka: a shard is a partition, and a node is a broker.

mod describe;
mod documents;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::{
    draft::{Draft, NOT_ONE_CLUSTER},
    json::Keys,
    sections::{Place, Section, is_number},
};
use crate::{
    error::{Error, Result},
    problems::cluster::{Group, NodeState, Shard},
    wording::{counted, grouped, quoted},
};
pub use describe::writes;

pub const DESCRIBE: &str = "kafka-topics.sh --bootstrap-server localhost:9092 --describe";
pub const BROKERS: &str =
    "kafka-broker-api-versions.sh --bootstrap-server localhost:9092 | grep id:";
pub const LOG_DIRS: &str = "kafka-log-dirs.sh --bootstrap-server localhost:9092 --describe";
pub const CONFIGS: &str =
    "kafka-configs.sh --bootstrap-server localhost:9092 --describe --all --entity-type brokers";

pub fn writes_json(keys: &Keys) -> bool {
    (keys.has("partitions.topic") && keys.has("partitions.replicas")) || keys.has("brokers.logDirs")
}

#[derive(Default)]
struct Topic<'a> {
    /// What its own line says, and where that is.
    declared: Option<(Place<'a>, usize)>,
    uuid: Option<&'a str>,
    min_in_sync: Option<u32>,
    partitions: BTreeSet<u32>,
    last_line: Place<'a>,
}

#[derive(Default)]
struct Reader<'a> {
    topics: BTreeMap<String, Topic<'a>>,
    /// The brokers' own `min.insync.replicas`.
    usual_min_in_sync: Option<u32>,
    /// The topic whose settings the lines are, or else they are a broker's.
    configured_topic: Option<&'a str>,
    /// Whether the next JSON is what `--generate` proposes.
    is_proposal_next: bool,
    has_live_brokers: bool,
    /// Whether partitions list eligible leaders. A Kafka so new caps `min.insync.replicas` at the replication factor.
    has_elr: bool,
    /// The positions of the partitions whose in-sync replicas are known.
    described: HashSet<usize>,
    sizes: Vec<(Place<'a>, String, u64)>,
    moving: Vec<String>,
    leaderless: Vec<String>,
}

pub fn read<'a>(sections: &[Section<'a>], draft: &mut Draft<'a>) -> Result<()> {
    let mut reader = Reader::default();
    for section in sections {
        if section.is_json {
            reader.document(section, draft)
        } else {
            reader.lines(section, draft)
        }?;
    }
    draft.need_shards(sections, "partitions", DESCRIBE)?;
    reader.check_counts(draft)?;
    reader.add_sizes(draft)?;
    reader.settle_brokers(draft)?;
    reader.add_topics(draft)?;
    draft.warn_of(&reader.moving, |partitions| {
        format!("a reassignment of {partitions} is under way, and was read as not begun; describe the topics again when it ends")
    });
    draft.warn_of(&reader.leaderless, |partitions| {
        format!("there is no leader for {partitions}, so the last in-sync replicas were taken as offline")
    });
    if reader.described.len() < draft.places.len() {
        draft.warn(format!(
            "reassignment JSON has no states, so every replica in it was assumed to be in sync, and the first to lead; `{DESCRIBE}` tells"
        ));
    }
    Ok(())
}

impl<'a> Reader<'a> {
    /// `shard` needs no id or group.
    fn add_partition(
        &mut self,
        (topic, number): (&str, u32),
        shard: Shard,
        place: Place<'a>,
        draft: &mut Draft<'a>,
    ) -> Result<usize> {
        let known = self.topics.entry(topic.into()).or_default();
        known.partitions.insert(number);
        known.last_line = place;
        draft.add_shard(
            Shard { id: format!("{topic}-{number}"), group: Some(topic.into()), ..shard },
            place,
        )
    }

    fn check_counts(&self, draft: &mut Draft) -> Result<()> {
        let mut with_gaps = Vec::new();
        for (name, topic) in &self.topics {
            let found = topic.partitions.len();
            match topic.declared {
                Some((place, count)) if found != count => {
                    let (name, has) = (quoted(name), counted(count, "partition"));
                    let what = format!("{name} has {has}, but the lines list {}", grouped(found));
                    let other = || place.refuse(format!("{what}; {NOT_ONE_CLUSTER}"));
                    return Err(if found < count { place.cut_short(&what) } else { other() });
                }
                None if topic.partitions.last().is_some_and(|&it| it as usize >= found) => {
                    with_gaps.push(name)
                }
                _ => {}
            }
        }
        let place = with_gaps.first().map(|it| self.topics[*it].last_line).unwrap_or_default();
        draft.warn_of(with_gaps, |topics| {
            format!("{place}: some partitions of {topics} are not listed, and count for nothing; `{DESCRIBE}` without a filter lists all")
        });
        Ok(())
    }

    fn add_sizes(&self, draft: &mut Draft) -> Result<()> {
        let Some((place, first, _)) = self.sizes.first() else { return Ok(()) };
        let (mut sized, mut undescribed) = (HashSet::new(), BTreeSet::new());
        for (_, id, bytes) in &self.sizes {
            if let Some(shard) = draft.shard(id) {
                shard.bytes = shard.bytes.max(*bytes);
                sized.insert(id);
            } else if !id.starts_with("__cluster_metadata-") {
                undescribed.insert(id);
            }
        }
        if sized.is_empty() {
            let cause = format!(
                "no partition with a size, such as {}, is described; {NOT_ONE_CLUSTER}",
                quoted(first)
            );
            return Err(place.refuse(cause));
        }
        draft.warn_of(undescribed, |partitions| {
            format!("{place}: the brokers hold data of {partitions}, which no topic describes, so no plan moves it and no risk counts it; switch off no broker until `{DESCRIBE}` lists them")
        });
        let others = draft.scenario.shards.iter().map(|it| &it.id).filter(|it| !sized.contains(it));
        draft.warn_of(others.cloned().collect::<Vec<_>>(), |partitions| {
            format!("no size is given for {partitions}, so 0 was assumed; `{LOG_DIRS}` gives all")
        });
        Ok(())
    }

    fn settle_brokers(&self, draft: &mut Draft) -> Result<()> {
        let shards = &draft.scenario.shards;
        let described = self.described.iter().map(|&it| &shards[it]);
        let in_sync: HashSet<&String> = described
            .flat_map(|shard| shard.nodes.iter().flatten().filter(|it| !shard.stale.contains(it)))
            .collect();
        // A broker that is down answers no request, so no list that Kafka prints has it.
        let holders = shards.iter().flat_map(|it| it.nodes.iter().flatten());
        let silent = holders.filter(|it| !in_sync.contains(it) && !draft.nodes.contains_key(*it));
        let silent: BTreeSet<String> = silent.cloned().collect();
        if self.has_live_brokers {
            silent.iter().for_each(|id| draft.node(id).state = NodeState::Down);
            draft.warn_of(&silent, |brokers| {
                format!("the list of live brokers lacks {brokers}, which was taken to mean down")
            });
        }
        let has_list = draft.apply_tables(str::to_owned) || self.has_live_brokers;
        if let Some(id) = draft.nodes.keys().find(|it| !is_number(it)) {
            return Err(Error::at(
                "the table of brokers",
                format!("{} is not a broker's number", quoted(id)),
            ));
        }
        draft.settle_nodes(has_list.then_some("the list of brokers"))?;
        if !has_list {
            draft.warn(format!(
                "racks and empty brokers are not known, so a plan may put two copies in one rack; `{BROKERS}` or a table headed \"Broker, Rack\" gives them"
            ));
        } else if draft.nodes.values().all(|it| it.domains.is_empty()) {
            draft.warn("no broker has a rack, so each counts as its own; a table headed \"Broker, Rack\" gives them");
        }
        if self.described.len() == draft.places.len() {
            let doubted: Vec<_> =
                silent.iter().filter(|it| draft.nodes[*it].state != NodeState::Down).collect();
            draft.warn_of(doubted, |brokers| {
                format!("no replica on {brokers} is in sync, but each was assumed to be up, and may be given more; mark it down, or add `{BROKERS}`")
            });
        }
        Ok(())
    }

    fn add_topics(&self, draft: &mut Draft) -> Result<()> {
        let spread = draft.likely_spread();
        let needs = |topic: &Topic| topic.min_in_sync.or(self.usual_min_in_sync);
        let topics = || self.topics.iter().filter(|(_, it)| !it.partitions.is_empty());
        // By topic, its largest replication factor.
        let mut factors = BTreeMap::<String, u32>::new();
        for shard in &draft.scenario.shards {
            let factor = factors.entry(shard.group.clone().unwrap_or_default()).or_default();
            *factor = (shard.nodes.len() as u32).max(*factor);
        }
        let cap = |id: &String| factors.get(id).copied().filter(|_| self.has_elr);
        for (id, topic) in topics() {
            let group = Group {
                id: id.clone(),
                needs: needs(topic).map(|it| it.min(cap(id).unwrap_or(it))),
                spread: spread.clone(),
                ..Group::default()
            };
            draft.add_group(group, None)?;
        }
        draft.warn_of(topics().filter(|it| needs(it.1).is_none()).map(|it| it.0), |topics| {
            format!("min.insync.replicas is not given for {topics}, so 1 was assumed; `{CONFIGS}` gives the default")
        });
        let is_short = |shard: &Shard, topic: &String| {
            needs(&self.topics[topic]).is_some_and(|it| it as usize > shard.nodes.len())
        };
        let short = draft
            .scenario
            .shards
            .iter()
            .filter_map(|it| it.group.as_ref().filter(|topic| is_short(it, topic)));
        draft.warn_of(short.cloned().collect::<BTreeSet<_>>(), |topics| {
            let reading = match self.has_elr {
                true => "and was lowered to it, as a Kafka that lists Elr does",
                false => {
                    "which was taken to refuse writes with acks=all, as in older versions of Kafka"
                }
            };
            format!("min.insync.replicas is above the replication factor of {topics}, {reading}")
        });
        Ok(())
    }
}
