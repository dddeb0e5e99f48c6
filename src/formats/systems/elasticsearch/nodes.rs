//! The nodes' zones, roles and tiers, and so where each index may go.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::{ATTRIBUTES, NODES, Row};
use crate::{
    error::Result,
    formats::systems::{draft::Draft, sections::Place},
    problems::cluster::Group,
};

/// The roles that hold data: any, content, hot, warm, cold and frozen.
const DATA_ROLES: [char; 6] = ['d', 's', 'h', 'w', 'c', 'f'];
const TIER_ATTRIBUTES: [&str; 7] =
    ["data", "box_type", "temp", "temperature", "tier", "data_tier", "node_type"];

pub fn is_level(attribute: &str) -> bool {
    let is_one = |word: &str| {
        matches!(word, "az" | "rackid" | "zoneid") || word.ends_with("zone") || word == "rack"
    };
    let name = attribute.to_lowercase();
    name.split(['_', '.', '-']).any(is_one) && !name.contains("time")
}

#[derive(Default)]
pub struct Nodes {
    /// By node, those of its roles that hold data.
    roles: BTreeMap<String, String>,
    /// By node, the value of an attribute that names its tier.
    tiers: BTreeMap<String, String>,
}

impl Nodes {
    pub fn add(&mut self, row: Row, place: Place, draft: &mut Draft) -> Result<()> {
        let node = row.node.ok_or_else(|| place.refuse("this row names no node"))?;
        draft.node(&node);
        match row.attr.zip(row.value) {
            Some((name, value)) if is_level(&name) => draft.locate(&node, &name, &value, place)?,
            Some((name, value)) if TIER_ATTRIBUTES.contains(&&*name) => {
                _ = self.tiers.insert(node.clone(), value)
            }
            _ => {}
        }
        self.roles.extend(row.roles.map(|roles| (node, roles.matches(DATA_ROLES).collect())));
        Ok(())
    }

    pub fn finish(self, draft: &mut Draft) -> Result<()> {
        let holders = draft.scenario.shards.iter().flat_map(|it| it.nodes.iter().flatten());
        let holders: HashSet<&String> = holders.collect();
        let has_list = !draft.nodes.is_empty();
        draft.nodes.retain(|id, _| {
            holders.contains(id) || self.roles.get(id).is_none_or(|it| !it.is_empty())
        });
        let unsure =
            draft.nodes.keys().filter(|id| !holders.contains(id) && !self.roles.contains_key(*id));
        draft.warn_of(unsure.cloned().collect::<Vec<_>>(), |nodes| {
            format!(
                "no shard is on {nodes}, and each was assumed to be a data node; `{NODES}` tells"
            )
        });
        let has_list = draft.apply_tables(str::to_owned) || has_list;
        draft.settle_nodes(has_list.then_some("the list of nodes"))?;
        let spread = draft.likely_spread();
        if spread.is_none() {
            draft.warn(if has_list {
                format!("no attribute is named like a zone or a rack, so none were assumed; `{ATTRIBUTES}` or a table headed \"Node, Zone\" gives them")
            } else {
                format!("zones and empty nodes are not known, so none were assumed; `{ATTRIBUTES}` gives them")
            });
        }
        let tier = |id: &String| (self.roles.get(id), self.tiers.get(id));
        let mut indices: BTreeMap<String, BTreeSet<_>> = BTreeMap::new();
        for shard in &draft.scenario.shards {
            let used = indices.entry(shard.group.clone().unwrap_or_default()).or_default();
            used.extend(shard.nodes.iter().flatten().map(tier));
        }
        // A node that only a table names may be of any tier.
        let tiers: BTreeSet<_> =
            draft.nodes.keys().map(tier).filter(|it| *it != (None, None)).collect();
        if tiers.len() > 1 {
            draft.warn("the nodes are in several tiers, and each index was assumed to stay in those that it is in; for others, set its group's nodes in the scenario");
        }
        for (id, used) in indices {
            let allowed = draft
                .nodes
                .keys()
                .filter(|it| used.contains(&tier(it)) || !tiers.contains(&tier(it)));
            let only = (tiers.len() > 1 && !used.is_empty()).then(|| allowed.cloned().collect());
            draft.add_group(Group { id, spread: spread.clone(), ..Group::default() }, only)?;
        }
        Ok(())
    }
}
