//! The same cluster in other terms.

use std::collections::BTreeMap;

use replicaflow::internal::{
    amount::Amount,
    problems::{
        cluster::{Group, Node, NodeState, Scenario, Shard},
        retrieval::{self, Bucket, Disk},
    },
};

/// One read of every shard that has a live copy, each taking 1 ms.
pub fn as_retrieval(scenario: &Scenario) -> retrieval::Scenario {
    let states: BTreeMap<&String, NodeState> =
        scenario.nodes.iter().map(|it| (&it.id, it.state)).collect();
    let disk = |node: &Node| Disk {
        id: node.id.clone(),
        access_ms: Amount::whole(1),
        offline: node.state == NodeState::Down,
        ..Disk::default()
    };
    let bucket = |shard: &Shard| {
        let disks: Vec<String> =
            shard.nodes.iter().flatten().filter(|it| !shard.stale.contains(it)).cloned().collect();
        let is_readable = disks.iter().any(|it| states.get(it) != Some(&NodeState::Down));
        is_readable.then(|| Bucket { id: shard.id.clone(), disks, ..Bucket::default() })
    };
    retrieval::Scenario {
        description: Some("One read of each of the cluster's shards that has a live copy, from any one such copy, at 1 ms a read.".into()),
        disks: scenario.nodes.iter().map(disk).collect(),
        buckets: scenario.shards.iter().filter_map(bucket).collect(),
        ..retrieval::Scenario::default()
    }
}

/// Gives each name a number within its noun, in the order in which they come.
#[derive(Default)]
struct Aliases(BTreeMap<String, BTreeMap<String, usize>>);

impl Aliases {
    fn of(&mut self, noun: &str, name: &str) -> String {
        let known = self.0.entry(noun.into()).or_default();
        let next = known.len() + 1;
        format!("{noun}{}", known.entry(name.into()).or_insert(next))
    }

    fn level(&mut self, name: &str) -> String {
        let is_common =
            ["host", "rack", "zone", "row", "room", "datacenter", "region", "root"].contains(&name);
        if is_common { name.into() } else { self.of("level", name) }
    }

    fn nodes<'a>(&mut self, names: impl IntoIterator<Item = &'a String>) -> Vec<String> {
        names.into_iter().map(|it| self.of("node", it)).collect()
    }
}

/// It has the same plan. It is built field by field, so that one added later cannot leak a name.
pub fn without_names(scenario: &Scenario) -> Scenario {
    let (aliases, mut plain) = (
        &mut Aliases::default(),
        Scenario { balance: scenario.balance, at_once: scenario.at_once, ..Scenario::default() },
    );
    for node in &scenario.nodes {
        let mut own = Node {
            id: aliases.of("node", &node.id),
            weight: node.weight,
            state: node.state,
            ..Node::default()
        };
        for (level, domain) in &node.domains {
            let level = aliases.level(level);
            own.domains.insert(level.clone(), aliases.of(&level, domain));
        }
        plain.nodes.push(own);
    }
    for group @ &Group { needs, rebuilds_from, per_domain, .. } in &scenario.groups {
        let mut own = Group {
            id: aliases.of("group", &group.id),
            needs,
            rebuilds_from,
            per_domain,
            ..Group::default()
        };
        (own.spread, own.nodes) = (
            group.spread.as_ref().map(|it| aliases.level(it)),
            group.nodes.as_ref().map(|it| aliases.nodes(it)),
        );
        plain.groups.push(own);
    }
    for (number, shard) in (1..).zip(&scenario.shards) {
        let mut own = Shard {
            id: format!("shard{number}"),
            stale: aliases.nodes(&shard.stale),
            bytes: shard.bytes,
            ..Shard::default()
        };
        own.group = shard.group.as_ref().map(|it| aliases.of("group", it));
        own.nodes = shard.nodes.iter().map(|it| aliases.nodes(it).pop()).collect();
        own.leader = shard.leader.as_ref().map(|it| aliases.nodes(it).pop());
        plain.shards.push(own);
    }
    plain
}
