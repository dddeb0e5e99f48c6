//! A cluster's plan as the text that its system takes: whole or by wave, there or back.

mod ceph;
mod csv;
mod elasticsearch;
mod kafka;
mod stages;
#[cfg(test)]
mod tests;

use super::systems::name_of;
use crate::{
    error::{Error, Result},
    problems::cluster::{NodeState, Plan, Scenario, Shard, System},
    wording::{listed, quoted},
};
use stages::Passage;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Kafka,
    Ceph,
    Elasticsearch,
    Csv,
}

/// Which of a plan's moves. The changes of leader come with the last wave.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Part {
    /// From 1. `None` is the whole plan.
    pub wave: Option<usize>,
    pub is_way_back: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    pub file_name: String,
    pub text: String,
    /// How to apply it, and what the system cannot express. Commands stand between backticks.
    pub notes: Vec<String>,
}

/// `plan` is one that was made for `scenario`.
pub fn export(scenario: &Scenario, plan: &Plan, format: Format, part: Part) -> Result<Export> {
    let (system, ending) = match format {
        Format::Kafka => (Some(System::Kafka), "json"),
        Format::Ceph => (Some(System::Ceph), "sh"),
        Format::Elasticsearch => (Some(System::Elasticsearch), "json"),
        Format::Csv => (None, "csv"),
    };
    if let Some((wanted, own)) = system.zip(scenario.system).filter(|(wanted, own)| wanted != own) {
        let (wanted, own) = (name_of(wanted), name_of(own));
        return Err(Error::at(
            "plan",
            format!("the cluster is {own}'s, so {wanted} cannot take its plan"),
        ));
    }
    let passage = Passage::new(scenario, plan, part)?;
    let file_name = format!(
        "{}-plan{}{}.{ending}",
        system.map_or("cluster", Into::into),
        part.wave.map(|wave| format!("-wave-{wave}")).unwrap_or_default(),
        if part.is_way_back { "-back" } else { "" }
    );
    let mut export = Export { file_name, text: String::new(), notes: Vec::new() };
    export.notes.extend(plan.briefing.cautions.iter().filter(|_| !part.is_way_back).cloned());
    match format {
        Format::Kafka => kafka::write(&passage, &mut export)?,
        Format::Ceph => ceph::write(&passage, &mut export)?,
        Format::Elasticsearch => elasticsearch::write(&passage, &mut export)?,
        Format::Csv => csv::write(&passage, &mut export),
    }
    export.note_of(passage.repairs_kept(), |shards| {
        format!(
            "The new copies of {shards} stay, as those that they replaced were missing or down."
        )
    });
    let is_draining = scenario.nodes.iter().any(|node| node.state == NodeState::Leaving);
    if is_draining && passage.end.is_final && !part.is_way_back {
        let check = "Before you switch a drained node off, read the cluster again, and see that it holds nothing.";
        export.notes.push(check.into());
    }
    match part.wave {
        Some(wave) if passage.wave_count > 1 => export.notes.push(format!(
            "This is wave {wave} of {}. Take the waves {}, each when the one before has finished, and export all from the same files.",
            passage.wave_count,
            if part.is_way_back { "back from the last" } else { "in order" }
        )),
        None if passage.wave_count > 1 && format != Format::Csv => export.notes.push(format!(
            "This starts all {} waves at once. Export them one by one to limit the load; with more copies at once, they are fewer.",
            passage.wave_count
        )),
        _ => {}
    }
    Ok(export)
}

impl Export {
    /// One note for all the `shards`, if there are any. `words` is given the first few ids.
    fn note_of<'a>(
        &mut self,
        shards: impl IntoIterator<Item = &'a Shard>,
        words: impl FnOnce(String) -> String,
    ) {
        let names = listed(shards.into_iter().map(|it| quoted(&it.id)), 3);
        self.notes.extend((!names.is_empty()).then(|| words(names)));
    }
}

/// The topic or index, and the number, in an id such as "orders-3" or "logs/3".
fn name_and_number<'a>(shard: &'a Shard, what: &str) -> Result<(&'a str, u32)> {
    let split = shard.id.rsplit_once(['-', '/', ':']).filter(|(name, _)| !name.is_empty());
    // A table of one topic has only numbers as its ids.
    let split = split.or(shard.group.as_deref().map(|group| (group, shard.id.as_str())));
    let read = split.and_then(|(name, number)| Some((name, whole(number)?)));
    read.ok_or_else(|| {
        Error::at(
            "plan",
            format!("{} is not {what} and a number, such as \"orders-3\"", quoted(&shard.id)),
        )
    })
}

/// Only as a system would write it, so that "07" is not taken for node 7.
fn whole(text: &str) -> Option<u32> {
    text.parse().ok().filter(|number: &u32| number.to_string() == text)
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A JSON list with an entry on each line.
fn json_list(entries: &[String]) -> String {
    if entries.is_empty() { "[]".into() } else { format!("[\n  {}\n]", entries.join(",\n  ")) }
}
