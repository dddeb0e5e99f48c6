//! A tree scenario as it is written in a file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

/// Choose the nodes that hold each object, at the lowest cost of storage and transfers.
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
    /// The root holds them all for free.
    pub objects: Vec<Object>,
    /// The root needs only an id.
    pub nodes: Vec<Node>,
}

/// Something that is read, and may be copied.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an object, such as {\"id\": \"o\", \"size\": 1}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Object {
    /// Unique among the objects.
    pub id: String,
    /// Costs are in proportion to it.
    pub size: Amount,
}

/// A node, and the link to its parent.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"a\", \"parent\": \"root\", \"storage_cost\": 5}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(extend("dependentRequired" = {"parent": ["storage_cost"]})))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Node {
    /// Unique among the nodes.
    pub id: String,
    /// The node above it. Only the root has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parent: Option<String>,
    /// Of the link to the parent. By default, 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<Amount>,
    /// The most requests for one object that the link to the parent carries. If absent, unlimited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bandwidth: Option<Amount>,
    /// For each unit of an object's size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub storage_cost: Option<Amount>,
    /// The most links between it and the copy that it reads. If absent, unlimited.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub max_hops: Option<u64>,
    /// By object, how often it is read here.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub reads: BTreeMap<String, u64>,
}
