//! A racks scenario as it is written in a file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

/// Place copies of each request's block on distinct nodes outside the requester's rack.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Scenario {
    /// A short name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// What the scenario shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// How many copies each block needs, beside the original.
    #[serde(deserialize_with = "crate::whole::read")]
    #[cfg_attr(test, schemars(range(max = super::MOST_REPLICAS)))]
    pub replicas: u32,
    /// They form a tree.
    pub racks: Vec<Rack>,
    /// The machines.
    pub nodes: Vec<Node>,
    /// The blocks to copy.
    pub requests: Vec<Request>,
}

/// A rack, and the link to the one above it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a rack, such as {\"id\": \"k1\", \"parent\": \"k0\", \"link_ms\": 5}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Rack {
    /// Unique among the racks.
    pub id: String,
    /// The rack above it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// The time to cross the link to the parent.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub link_ms: Amount,
}

/// A machine.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"n1\", \"rack\": \"k1\", \"space\": 2}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Node {
    /// Unique among the nodes.
    pub id: String,
    /// The rack that holds it.
    pub rack: String,
    /// How many copies it can hold.
    #[serde(deserialize_with = "crate::whole::read")]
    pub space: u64,
    /// Its disk's time for a block.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub disk_ms: Amount,
}

/// A block to copy.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a request, such as {\"id\": \"r1\", \"node\": \"n1\", \"deadline_ms\": 50}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Request {
    /// Unique among the requests.
    pub id: String,
    /// The node that holds the original.
    pub node: String,
    /// A copy that takes longer is a violation.
    pub deadline_ms: Amount,
    /// By node, a copy's time, in place of the disk's and the links'.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub times_ms: BTreeMap<String, Amount>,
}
