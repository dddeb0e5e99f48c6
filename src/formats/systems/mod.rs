//! A cluster from what Kafka, Ceph, Elasticsearch or HDFS prints, or from plain tables.
//!
//! `formats::read` does not lead here, so a module that opens only scenarios links none of this.

mod ceph;
mod draft;
mod elasticsearch;
mod hdfs;
mod json;
mod kafka;
mod plain;
mod sections;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use strum::VariantArray;

use super::{Opened, Text, tables, text::in_file};
use crate::{
    error::{Error, Result},
    limits::check_size,
    problems::cluster::{Scenario, System},
};
use draft::Draft;
use sections::{Section, sections};

/// How much of a text is looked at to tell whose it is.
const HEAD: usize = 1 << 16;

/// The system whose own output this is, told from its start.
pub fn system_of(file: &Text) -> Option<System> {
    if file.sheet.is_some() {
        return None;
    }
    sections(&file.name, &cleaned(head(&file.text))).find_map(|it| system_of_section(&it))
}

/// Reads any number of one system's files, with any tables of nodes; or else a replica table, with
/// any tables of nodes. The scenario is not yet validated.
pub fn read(files: &[Text]) -> Result<Opened<Scenario>> {
    files.iter().try_for_each(|it| check_size(it.text.len() as u64).map_err(in_file(&it.name)))?;
    let mut opened = match files.iter().find_map(system_of) {
        Some(system) => read_output(files, system)?,
        None => plain::read(files)?,
    };
    opened.warnings.splice(..0, files.iter().flat_map(|file| file.warnings.clone()));
    Ok(opened)
}

/// What an engineer runs to get a system's files. The first is essential.
pub fn commands(system: System) -> &'static [&'static str] {
    match system {
        System::Kafka => &[kafka::DESCRIBE, kafka::BROKERS, kafka::LOG_DIRS, kafka::CONFIGS],
        System::Ceph => &[ceph::PGS, ceph::TREE, ceph::DUMP, ceph::RULES],
        System::Elasticsearch => {
            &[elasticsearch::SHARDS, elasticsearch::ATTRIBUTES, elasticsearch::NODES]
        }
        System::Hdfs => &[hdfs::FSCK, hdfs::REPORT],
    }
}

/// As a sentence has it.
pub fn name_of(system: System) -> &'static str {
    match system {
        System::Kafka => "Kafka",
        System::Ceph => "Ceph",
        System::Elasticsearch => "Elasticsearch",
        System::Hdfs => "HDFS",
    }
}

fn read_output(files: &[Text], system: System) -> Result<Opened<Scenario>> {
    let (outputs, others): (Vec<&Text>, Vec<_>) =
        files.iter().partition(|it| system_of(it).is_some());
    let texts: Vec<_> = outputs.iter().map(|file| cleaned(&file.text)).collect();
    let (mut draft, mut own) = (Draft::new(Some(system)), Vec::new());
    let all = outputs.iter().zip(&texts).flat_map(|(file, text)| sections(&file.name, text));
    for (count, section) in all.enumerate() {
        sections::check_count(count, &section)?;
        let found = system_of_section(&section);
        draft.check_system(found, section.start)?;
        match found.is_none().then(|| plain::pasted_node_table(&section)).flatten() {
            Some(table) => draft.add_table(&table)?,
            None => own.push(section),
        }
    }
    for file in others.into_iter().filter(|it| it.sheet.is_none() || !it.text.is_empty()) {
        let neither = |why: &dyn std::fmt::Display| {
            let system = name_of(system);
            let cause = format!("this is neither {system}'s output nor a table of nodes ({why})");
            in_file(&file.name)(Error::new(cause))
        };
        let table = plain::table(file).map_err(|why| neither(&why))?;
        if !tables::lists_nodes(&table) {
            return Err(neither(&"head its columns as in \"Node, Rack, Weight\""));
        }
        draft.add_table(&table)?;
    }
    match system {
        System::Kafka => kafka::read(&own, &mut draft),
        System::Ceph => ceph::read(&own, &mut draft),
        System::Elasticsearch => elasticsearch::read(&own, &mut draft),
        System::Hdfs => hdfs::read(&own, &mut draft),
    }?;
    Ok(draft.finish())
}

fn system_of_section(section: &Section) -> Option<System> {
    if !section.is_json {
        return head(section.text).lines().find_map(system_of_line);
    }
    let keys = section.keys();
    let writes = |system: &System| match system {
        System::Kafka => kafka::writes_json(&keys),
        System::Ceph => ceph::writes_json(&keys),
        System::Elasticsearch => elasticsearch::writes_json(&keys),
        System::Hdfs => false,
    };
    // A scenario stays a scenario, whatever other fields it has.
    System::VARIANTS.iter().copied().find(writes).filter(|_| !keys.has("kind"))
}

fn system_of_line(line: &str) -> Option<System> {
    let line = head(line).trim();
    System::VARIANTS.iter().copied().find(|system| match system {
        System::Kafka => kafka::writes(line),
        System::Ceph => ceph::writes(line),
        System::Elasticsearch => elasticsearch::writes(line),
        System::Hdfs => hdfs::writes(line),
    })
}

fn head(text: &str) -> &str {
    &text[..text.floor_char_boundary(HEAD)]
}

/// Without what terminals, chats and web pages add. Lines keep their numbers.
fn cleaned(text: &str) -> Cow<'_, str> {
    let text = tables::plain_text(text);
    if text.contains('\u{A0}') { text.replace('\u{A0}', " ").into() } else { text }
}
