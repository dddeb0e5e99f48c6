//! HDFS: a shard is a block, and a node is a DataNode's address.

mod block;
mod fsck;
mod report;

use std::collections::{BTreeSet, HashMap};

use super::{draft::Draft, sections::Section};
use crate::{error::Result, problems::cluster::Group, wording::counted};
use fsck::Fsck;
use report::Report;

pub const FSCK: &str = "hdfs fsck / -files -blocks -racks";
pub const REPORT: &str = "hdfs dfsadmin -report";

pub fn writes(line: &str) -> bool {
    line.starts_with("FSCK started by ")
        || block::is_block(line)
        || fsck::is_file(line)
        || report::writes(line)
}

pub fn read<'a>(sections: &[Section<'a>], draft: &mut Draft<'a>) -> Result<()> {
    let (mut fsck, mut report) = (Fsck::default(), Report::default());
    for section in sections {
        if section.is_json {
            draft.pass_over_json(section)?;
            continue;
        }
        for (place, line) in section.lines() {
            let line = line.trim_start();
            if !(report.line(line, place, draft)?
                || fsck.line(line, place, draft)?
                || is_chatter(line))
            {
                draft.pass_over(place, line)?;
            }
        }
        report.end()?;
    }
    fsck.end(draft)?;
    draft.need_shards(sections, "blocks", FSCK)?;
    report.check(draft)?;

    // A table may leave the ports out.
    let holders = draft.scenario.shards.iter().flat_map(|it| it.nodes.iter().flatten());
    let mut by_host: HashMap<String, Option<String>> = HashMap::new();
    for id in holders.chain(draft.nodes.keys()).collect::<BTreeSet<_>>() {
        let host = id.rsplit_once(':').map_or(&**id, |it| it.0);
        by_host.entry(host.into()).and_modify(|it| *it = None).or_insert_with(|| Some(id.clone()));
    }
    let has_table =
        draft.apply_tables(|id| by_host.get(id).cloned().flatten().unwrap_or_else(|| id.into()));
    draft.settle_nodes((has_table && !fsck.has_racks).then_some("the table of nodes"))?;
    if let Some(count) = fsck.node_count.filter(|&it| it > draft.nodes.len()) {
        let unseen = counted(count - draft.nodes.len(), "DataNode");
        draft.warn(format!("{unseen} without a listed block could not be named, and got no part in the plan; `{REPORT}` lists all"));
    }
    let spread = draft.likely_spread();
    if spread.is_none() && !report.has_nodes() {
        draft.warn(format!("racks are not known, so each DataNode counts as its own; `{FSCK}` or `{REPORT}` gives them"));
    }
    let racks = draft.nodes.values().map(|it| it.domains.get(spread.as_ref()?));
    let racks = racks.collect::<BTreeSet<_>>().len() as u32;
    let spread = spread.filter(|_| racks > 1);
    for (id, policy) in fsck.policies {
        // The usual policy leaves room for two more than an even share, but never for all.
        let per_domain = (spread.is_some() && policy.data.is_none() && policy.copies > 1)
            .then(|| ((policy.copies - 1) / racks + 2).min(policy.copies - 1));
        let group = Group {
            id,
            rebuilds_from: policy.data,
            spread: spread.clone(),
            per_domain,
            ..Group::default()
        };
        draft.add_group(group, None)?;
    }
    Ok(())
}

/// The summaries' many lines of "Name: value", and the rules and greetings between them.
fn is_chatter(line: &str) -> bool {
    let label =
        line.split_once(':').map(|it| it.0).filter(|_| super::system_of_line(line).is_none());
    label.is_some_and(|it| it.starts_with(|it: char| it.is_ascii_uppercase()) && it.len() < 70)
        || line.starts_with("The filesystem under path")
        || line.trim_matches(['-', '*', '.']).is_empty()
}
