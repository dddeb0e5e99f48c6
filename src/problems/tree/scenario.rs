//! A tree scenario as it is written in a file.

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
    pub objects: Vec<Object>,
    pub nodes: Vec<Node>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an object, such as {\"id\": \"o\", \"size\": 1}")]
pub struct Object {
    pub id: String,
    pub size: Amount,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"a\", \"parent\": \"root\", \"storage_cost\": 5}")]
pub struct Node {
    pub id: String,
    /// Absent for the root, of which only the id counts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// Of the link to the parent; absent, 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<Amount>,
    /// The most requests for one object that the link to the parent carries; absent, any number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bandwidth: Option<Amount>,
    /// For each unit of an object's size. Only the root may lack it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub storage_cost: Option<Amount>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub max_hops: Option<u64>,
    /// By object id.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub reads: BTreeMap<String, u64>,
}
