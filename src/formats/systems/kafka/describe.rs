//! Kafka's text: `kafka-topics --describe`, `kafka-broker-api-versions` and `kafka-configs`.

use super::Reader;
use crate::{
    error::Result,
    formats::systems::{
        draft::{Draft, NOT_ONE_CLUSTER},
        sections::{Place, Section, is_number, offset},
    },
    problems::cluster::Shard,
    wording::quoted,
};

const MIN_IN_SYNC: &str = "min.insync.replicas=";
/// How the lines start that say nothing of the placement.
const CHATTER: [&str; 6] = [
    "Querying brokers",
    "Received log directory",
    "Current partition replica assignment",
    "Save this to use",
    "Successfully started",
    ")",
];

pub fn writes(line: &str) -> bool {
    let is_described = line.starts_with("Topic:")
        && (line.contains("PartitionCount:")
            || (line.contains("Partition:") && line.contains("Leader:")));
    is_described || broker(line).is_some() || configured(line).is_some()
}

/// The id and rack in "host:9092 (id: 1 rack: a isFenced: false) -> (".
fn broker(line: &str) -> Option<(&str, &str)> {
    let (address, rest) = line.split_once(" (id: ")?;
    let (id, rest) = rest.split_once(" rack: ")?;
    let inside = rest.split(" -> ").next()?.trim_end().strip_suffix(')')?;
    let rack = inside.split(" isFenced:").next()?;
    (is_number(id) && !address.contains(' ')).then_some((id, rack))
}

/// The topic, if any, in "All configs for topic orders are:".
fn configured(line: &str) -> Option<Option<&str>> {
    let (_, subject) = line.strip_suffix(" are:")?.split_once(" configs for ")?;
    let topic = subject.strip_prefix("topic ");
    (topic.is_some() || subject.starts_with("broker")).then_some(topic)
}

/// A line's `Key: value` pairs. "Adding Replicas" goes by its first word.
struct Fields<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Fields<'a> {
    fn new(line: &'a str) -> Self {
        // Each key, with where it starts and where its value does.
        let (mut keys, mut previous) = (Vec::new(), "");
        for word in line.split_whitespace() {
            let key = word.split_once(':').map(|it| it.0);
            if let Some(key) =
                key.filter(|it| !it.is_empty() && it.bytes().all(|it| it.is_ascii_alphabetic()))
            {
                let is_phrase = key == "Replicas" && matches!(previous, "Adding" | "Removing");
                let name = if is_phrase { previous } else { key };
                keys.push((name, offset(line, name), offset(line, key) + key.len() + 1));
                // Settings hold colons of their own.
                if key == "Configs" {
                    break;
                }
            }
            previous = word;
        }
        let ends = keys.iter().skip(1).map(|it| it.1).chain([line.len()]);
        Self(
            keys.iter()
                .zip(ends)
                .map(|(&(key, _, start), end)| (key, line[start..end].trim()))
                .collect(),
        )
    }

    fn get(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|it| it.0 == key).map(|it| it.1)
    }

    fn need(&self, key: &str, place: Place) -> Result<&'a str> {
        self.get(key).ok_or_else(|| place.cut_short(&format!("the line has no {key}")))
    }

    fn brokers(&self, key: &str, place: Place) -> Result<Vec<&'a str>> {
        let list = self.get(key).unwrap_or_default();
        let ids: Vec<&str> = list.split(',').map(str::trim).filter(|_| !list.is_empty()).collect();
        if ids.len() > 200 || !ids.iter().all(|it| is_number(it)) {
            return Err(
                place.cut_short(&format!("{key} is {}, and not a list of brokers", quoted(list)))
            );
        }
        Ok(ids)
    }
}

fn number(text: &str, what: &str, place: Place) -> Result<u32> {
    text.parse()
        .map_err(|_| place.refuse(format!("{what} is {}, and not a whole number", quoted(text))))
}

fn min_in_sync(settings: &str, place: Place) -> Result<Option<u32>> {
    let value = settings.split([',', ' ', '\t']).find_map(|it| it.strip_prefix(MIN_IN_SYNC));
    value.map(|it| number(it, "min.insync.replicas", place)).transpose()
}

impl<'a> Reader<'a> {
    pub(super) fn lines(&mut self, section: &Section<'a>, draft: &mut Draft<'a>) -> Result<()> {
        for (place, line) in section.lines() {
            let line = line.trim_start();
            if line.starts_with("Topic:") {
                let fields = Fields::new(line);
                if fields.get("PartitionCount").is_some() {
                    self.topic(&fields, place)?;
                    continue;
                }
                let position = self.partition(&fields, place, draft)?;
                let ends_in_isr = fields.0.last().is_some_and(|it| it.0 == "Isr");
                if section.stops_in(line)
                    && ends_in_isr
                    && !draft.scenario.shards[position].stale.is_empty()
                {
                    draft.warn(format!(
                        "{place}: the text stops in a short Isr; if it was cut there, copy it again"
                    ));
                }
            } else if let Some((id, rack)) = broker(line) {
                self.has_live_brokers = true;
                draft.node(id);
                if rack != "null" {
                    draft.locate(id, "rack", rack, place)?;
                }
            } else if let Some(topic) = configured(line) {
                self.configured_topic = topic;
            } else if line.starts_with(MIN_IN_SYNC) {
                let setting = match self.configured_topic {
                    Some(topic) => &mut self.topics.entry(topic.into()).or_default().min_in_sync,
                    None => &mut self.usual_min_in_sync,
                };
                *setting = min_in_sync(line, place)?.max(*setting);
            } else if line.starts_with("Proposed partition reassignment") {
                self.is_proposal_next = true;
            } else if line.contains(" (id:") && section.stops_in(line) {
                return Err(place.cut_short("the broker's line is incomplete"));
            } else if !(CHATTER.iter().any(|it| line.starts_with(it))
                || ["[usable: ", "): UNSUPPORTED", "[unusable", " sensitive="]
                    .iter()
                    .any(|it| line.contains(it)))
            {
                draft.pass_over(place, line)?;
            }
        }
        Ok(())
    }

    fn topic(&mut self, fields: &Fields<'a>, place: Place<'a>) -> Result<()> {
        let name = fields.need("Topic", place)?;
        let count = number(fields.need("PartitionCount", place)?, "PartitionCount", place)?;
        let topic = self.topics.entry(name.into()).or_default();
        if fields.get("TopicId").is_some_and(|uuid| *topic.uuid.get_or_insert(uuid) != uuid) {
            return Err(place
                .refuse(format!("{} has another TopicId above; {NOT_ONE_CLUSTER}", quoted(name))));
        }
        topic.declared = Some((place, count as usize));
        topic.min_in_sync =
            min_in_sync(fields.get("Configs").unwrap_or_default(), place)?.or(topic.min_in_sync);
        Ok(())
    }

    fn partition(
        &mut self,
        fields: &Fields<'a>,
        place: Place<'a>,
        draft: &mut Draft<'a>,
    ) -> Result<usize> {
        let need = |key| fields.need(key, place);
        let (topic, partition, leader) = (need("Topic")?, need("Partition")?, need("Leader")?);
        need("Replicas").and(need("Isr"))?;
        self.has_elr |= fields.get("Elr").is_some();
        let (mut replicas, mut in_sync) =
            (fields.brokers("Replicas", place)?, fields.brokers("Isr", place)?);
        let (partition, adding) =
            (number(partition, "Partition", place)?, fields.brokers("Adding", place)?);
        let leader = Some(leader).filter(|it| !matches!(*it, "none" | "-1"));
        if let Some(stranger) = in_sync.iter().chain(&leader).find(|it| !replicas.contains(it)) {
            return Err(place.refuse(format!(
                "{} leads or is in sync, but is not among the replicas",
                quoted(stranger)
            )));
        }
        if !adding.is_empty() || !fields.brokers("Removing", place)?.is_empty() {
            self.moving.push(format!("{topic}-{partition}"));
            replicas.retain(|it| !adding.contains(it) || Some(*it) == leader);
        }
        // Kafka keeps the last in-sync replica listed after its broker has died.
        if leader.is_none() && !in_sync.is_empty() {
            self.leaderless.push(format!("{topic}-{partition}"));
            in_sync.clear();
        }
        let shard = Shard {
            nodes: replicas.iter().map(|&it| Some(it.into())).collect(),
            leader: Some(leader.map(Into::into)),
            stale: replicas
                .iter()
                .filter(|it| !in_sync.contains(it))
                .map(|&it| it.into())
                .collect(),
            ..Shard::default()
        };
        let position = self.add_partition((topic, partition), shard, place, draft)?;
        self.described.insert(position);
        Ok(position)
    }
}
