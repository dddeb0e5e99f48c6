//! A cluster scenario as it is written in a file.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};

use crate::amount::Amount;

/// A cluster as it stands, and what an even placement means for it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Scenario {
    /// A short name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// What the scenario shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The system whose output it was read from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub system: Option<System>,
    /// What the plan minimises first.
    #[serde(default, skip_serializing_if = "is_default")]
    pub balance: Balance,
    /// The most copies that a node receives in one wave. By default, 2.
    #[serde(
        default,
        deserialize_with = "crate::whole::read",
        skip_serializing_if = "Option::is_none"
    )]
    pub at_once: Option<u32>,
    /// The brokers, disks or machines.
    pub nodes: Vec<Node>,
    /// The topics, pools or indices.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub groups: Vec<Group>,
    /// The partitions, placement groups or blocks.
    pub shards: Vec<Shard>,
    /// What Ceph's commands must take into account. It has no bearing on the plan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceph: Option<CephMap>,
}

/// Where Ceph departs from CRUSH's own choice. OSDs go by their numbers.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct CephMap {
    /// Whether `upmaps` has every entry of the cluster.
    pub lists_upmaps: bool,
    /// Whether all clients are new enough for `pg-upmap-primary`.
    #[serde(skip_serializing_if = "is_default")]
    pub takes_primaries: bool,
    /// By shard.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub upmaps: BTreeMap<String, Upmap>,
    /// By shard, the up set, where that is not the acting set.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub remapped: BTreeMap<String, Vec<Option<u32>>>,
}

/// One placement group's entries in the OSD map.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Upmap {
    /// From `pg-upmap`: the whole set.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub set: Vec<u32>,
    /// From `pg-upmap-items`: each OSD, and the one that takes its place.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub items: Vec<[u32; 2]>,
    /// From `pg-upmap-primary`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub primary: Option<u32>,
}

/// A storage system.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum System {
    Kafka,
    Ceph,
    Elasticsearch,
    Hdfs,
}

/// The order of a plan's aims.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum Balance {
    /// Even totals, then few moves.
    #[default]
    Total,
    /// Each group even, then even totals, then few moves.
    Group,
    /// Few moves, then even totals.
    Repair,
}

/// Whether a node serves, and whether it may keep its copies.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum NodeState {
    #[default]
    Up,
    /// It serves, but must end empty.
    Leaving,
    Down,
}

/// Something that holds copies.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"1\", \"in\": {\"rack\": \"a\"}}")]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "ClusterNode"))]
pub struct Node {
    /// Unique among the nodes.
    pub id: String,
    /// By level, such as host or rack, the domain that it is in.
    #[serde(rename = "in", default, skip_serializing_if = "BTreeMap::is_empty")]
    pub domains: BTreeMap<String, String>,
    /// Its share of the copies. By default, 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<Amount>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub state: NodeState,
}

/// Shards that follow the same rules.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a group, such as {\"id\": \"orders\", \"needs\": 2, \"spread\": \"rack\"}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Group {
    /// Unique among the groups.
    pub id: String,
    /// The live copies needed to serve. By default, 1.
    #[serde(
        default,
        deserialize_with = "crate::whole::read",
        skip_serializing_if = "Option::is_none"
    )]
    pub needs: Option<u32>,
    /// The live copies needed to make another: an erasure code's k. By default, 1.
    #[serde(
        default,
        deserialize_with = "crate::whole::read",
        skip_serializing_if = "Option::is_none"
    )]
    pub rebuilds_from: Option<u32>,
    /// The level over which a shard's copies spread.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spread: Option<String>,
    /// The most copies of a shard in one domain. By default, the least with which they all fit.
    #[serde(
        default,
        deserialize_with = "crate::whole::read",
        skip_serializing_if = "Option::is_none"
    )]
    pub per_domain: Option<u32>,
    /// The only nodes that it may use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes: Option<Vec<String>>,
}

/// Data that is kept in several copies.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a shard, such as {\"id\": \"orders-0\", \"nodes\": [\"1\", \"2\"]}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Shard {
    /// Unique among the shards.
    pub id: String,
    /// Without one, it takes the defaults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// One entry for each copy that is wanted; null is a missing one.
    pub nodes: Vec<Option<String>>,
    /// By default the first node; null for none.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, schemars(extend("nullable" = true)))]
    pub leader: Option<Option<String>>,
    /// Its nodes whose copy is not in sync.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub stale: Vec<String>,
    /// The size of one copy.
    #[serde(default, deserialize_with = "crate::whole::read", skip_serializing_if = "is_default")]
    pub bytes: u64,
}

impl Shard {
    /// The node that leads it now.
    pub fn present_leader(&self) -> Option<&String> {
        self.leader.as_ref().or(self.nodes.first())?.as_ref()
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Tells a null from a field that is left out.
fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Option<String>>, D::Error> {
    Deserialize::deserialize(deserializer).map(Some)
}
