//! A cluster from a replica table and any tables of nodes.

use std::collections::BTreeSet;

use super::{
    draft::Draft,
    sections::{Place, Section},
};
use crate::{
    error::{Error, Result},
    formats::{
        Opened, Text,
        tables::{self, Table},
        text::unfenced,
    },
    problems::cluster::{Group, Scenario},
    wording::listed,
};

pub fn table(file: &Text) -> Result<Table> {
    match file.sheet {
        Some(_) => tables::parse_sheet(&file.name, &file.text),
        None => tables::parse(&file.name, &unfenced(&file.text)),
    }
}

/// A table of nodes between two prompts, as `cat` prints it.
pub fn pasted_node_table(section: &Section) -> Option<Table> {
    if section.is_json {
        return None;
    }
    let mut table =
        tables::parse(section.start.file, section.text).ok().filter(tables::lists_nodes)?;
    let lines = table.rows.iter_mut().map(|row| &mut row.line).chain([&mut table.header_line]);
    lines.for_each(|line| *line += section.start.line - 1);
    Some(table)
}

pub fn read(files: &[Text]) -> Result<Opened<Scenario>> {
    let files = files.iter().filter(|it| it.sheet.is_none() || !it.text.is_empty());
    let tables = files.map(table).collect::<Result<Vec<_>>>()?;
    let (of_nodes, of_replicas): (Vec<&Table>, Vec<_>) =
        tables.iter().partition(|it| tables::lists_nodes(it));
    let [replicas] = of_replicas[..] else {
        let names = listed(tables.iter().map(|it| &it.name).filter(|it| !it.is_empty()), 4);
        let cause = "a cluster needs one replica table, headed as in \"Shard, Nodes\", and may have \
                     tables of nodes, headed as in \"Node, Rack, Weight\"";
        return Err(if names.is_empty() { Error::new(cause) } else { Error::at(names, cause) });
    };
    let mut draft = Draft::new(None);
    let list = tables::cluster_shards(replicas, &mut draft.warnings)?;
    let place = |line| Place { file: &replicas.name, line };
    for (line, shard) in list.shards {
        draft.add_shard(shard, place(line))?;
    }
    for (line, node, level, domain) in &list.locations {
        draft.locate(node, level, domain, place(*line))?;
    }
    of_nodes.into_iter().try_for_each(|table| draft.add_table(table))?;
    let has_table = draft.apply_tables(str::to_owned);
    draft.settle_nodes(has_table.then_some("the table of nodes"))?;
    let spread = draft.likely_spread();
    if spread.is_none() {
        draft.warn("no racks are known, so each node counts as its own; a table headed \"Node, Rack\" gives them");
    } else {
        // Only a group can have a rule.
        draft
            .scenario
            .shards
            .iter_mut()
            .for_each(|it| _ = it.group.get_or_insert_with(|| "all".into()));
    }
    let groups: BTreeSet<String> =
        draft.scenario.shards.iter().filter_map(|it| it.group.clone()).collect();
    for id in groups {
        draft.add_group(Group { id, spread: spread.clone(), ..Group::default() }, None)?;
    }
    draft.warn("one live copy was assumed to be enough to serve; if not, set each group's needs in the scenario");
    Ok(draft.finish())
}
