//! The DataNodes, as `dfsadmin -report` and `dfsadmin -printTopology` list them.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    amount::Amount,
    error::Result,
    formats::systems::{
        draft::{Draft, NOT_ONE_CLUSTER},
        sections::{Place, is_number},
    },
    problems::cluster::NodeState,
    wording::quoted,
};

pub fn is_address(word: &str) -> bool {
    word.rsplit_once(':').is_some_and(|(host, port)| !host.is_empty() && is_number(port))
        && !word.contains(' ')
}

/// The address that a line starts with, as in "192.0.2.1:9866 (worker-1)".
fn address(text: &str) -> Option<&str> {
    text.split(' ').next().filter(|it| is_address(it))
}

pub fn writes(line: &str) -> bool {
    line.starts_with("Live datanodes (")
        || line.starts_with("Decommission Status :")
        || line.strip_prefix("Rack: /").is_some_and(|it| !it.contains([' ', ',', '\t']))
}

#[derive(Default)]
pub struct Report<'a> {
    listed: BTreeSet<&'a str>,
    /// In bytes.
    capacities: BTreeMap<&'a str, u64>,
    /// The node, or the rack, that the lines are about.
    node: Option<&'a str>,
    rack: Option<&'a str>,
    are_dead: bool,
    /// The heading of a list, and how many of its nodes are yet to come.
    awaited: Option<(Place<'a>, usize)>,
}

impl<'a> Report<'a> {
    /// Whether the line was one of `dfsadmin`'s that matter.
    pub fn line(&mut self, line: &'a str, place: Place<'a>, draft: &mut Draft) -> Result<bool> {
        let (label, value) =
            line.split_once(':').map_or((line, ""), |(label, value)| (label.trim(), value.trim()));
        match (label, self.node) {
            ("Name", _) if address(value).is_some() => {
                self.node = address(value);
                self.awaited.iter_mut().for_each(|it| it.1 = it.1.saturating_sub(1));
                self.listed.extend(self.node);
                let node = draft.node(self.node.unwrap_or_default());
                node.state = if self.are_dead { NodeState::Down } else { node.state };
            }
            ("Rack", Some(node)) => draft.locate(node, "rack", value, place)?,
            ("Rack", None) => self.rack = Some(value),
            ("Decommission Status", Some(node)) => {
                if value.starts_with("Decommission") && !self.are_dead {
                    draft.node(node).state = NodeState::Leaving;
                }
            }
            ("Configured Capacity", Some(node)) => {
                self.capacities
                    .extend(value.split(' ').next().and_then(|it| Some((node, it.parse().ok()?))));
            }
            ("Last contact", _) => self.node = None,
            _ if label.contains(" datanodes (") && !label.starts_with('/') => {
                self.end()?;
                self.are_dead = label.starts_with("Dead");
                let count =
                    label.rsplit('(').next().and_then(|it| it.strip_suffix(')')?.parse().ok());
                self.awaited = count.map(|count| (place, count));
            }
            _ => {
                let Some((rack, node)) = self.rack.zip(address(line)) else { return Ok(false) };
                self.listed.insert(node);
                draft.locate(node, "rack", rack, place)?;
            }
        }
        Ok(true)
    }

    /// Ends a list.
    pub fn end(&mut self) -> Result<()> {
        (self.node, self.rack, self.are_dead) = (None, None, false);
        match self.awaited.take() {
            Some((place, 1..)) => {
                Err(place.cut_short("fewer DataNodes follow than this line counts"))
            }
            _ => Ok(()),
        }
    }

    pub fn has_nodes(&self) -> bool {
        !self.listed.is_empty()
    }

    /// Refuses a block on a node that is not listed, and weighs the nodes if their sizes differ.
    pub fn check(&self, draft: &mut Draft) -> Result<()> {
        for (shard, place) in
            draft.scenario.shards.iter().zip(&draft.places).filter(|_| self.has_nodes())
        {
            if let Some(id) =
                shard.nodes.iter().flatten().find(|it| !self.listed.contains(it.as_str()))
            {
                return Err(place.refuse(format!("{} is not in the list of DataNodes; either that is incomplete, or {NOT_ONE_CLUSTER}", quoted(id))));
            }
        }
        // In thousandths of a TiB. A dead node reports none.
        let sizes = || {
            self.capacities
                .iter()
                .filter(|it| *it.1 > 0)
                .map(|(id, bytes)| (id, (((bytes >> 20) * 1_000) >> 20).max(1)))
        };
        if sizes().map(|it| it.1).collect::<BTreeSet<_>>().len() > 1 {
            sizes().for_each(|(id, size)| {
                draft.node(id).weight = Some(Amount::from_millionths(size as i64 * 1_000))
            });
        }
        Ok(())
    }
}
