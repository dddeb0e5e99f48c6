//! A racks scenario as it is written in a file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
pub struct Scenario {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// How many copies each block needs, beside the original.
    #[serde(deserialize_with = "crate::whole::read")]
    pub replicas: u32,
    pub racks: Vec<Rack>,
    pub nodes: Vec<Node>,
    pub requests: Vec<Request>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a rack, such as {\"id\": \"k1\", \"parent\": \"k0\", \"link_ms\": 5}")]
pub struct Rack {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// The time to cross the link to the parent.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub link_ms: Amount,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"n1\", \"rack\": \"k1\", \"space\": 2}")]
pub struct Node {
    pub id: String,
    pub rack: String,
    /// How many copies it can hold.
    #[serde(deserialize_with = "crate::whole::read")]
    pub space: u64,
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub disk_ms: Amount,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a request, such as {\"id\": \"r1\", \"node\": \"n1\", \"deadline_ms\": 50}")]
pub struct Request {
    pub id: String,
    /// Where the original is.
    pub node: String,
    pub deadline_ms: Amount,
    /// By node id, a copy's time, in place of the disk's and links'.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub times_ms: BTreeMap<String, Amount>,
}
