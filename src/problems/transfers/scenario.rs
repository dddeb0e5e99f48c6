//! A transfers scenario as it is written in a file.

use serde::{Deserialize, Serialize};

/// Choose an I/O node for each read so that the busiest sends least, then order the transfers in stages.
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
    /// The nodes that hold data.
    pub io_nodes: Vec<IoNode>,
    /// The items that can be read.
    pub data: Vec<Data>,
    /// The nodes that read.
    pub compute_nodes: Vec<ComputeNode>,
}

/// A node that holds data. It sends one read in a stage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an I/O node, such as {\"id\": \"io0\"}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct IoNode {
    /// Unique among the I/O nodes.
    pub id: String,
}

/// An item that can be read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a data item, such as {\"id\": \"d0\", \"io_nodes\": [\"io0\"]}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Data {
    /// Unique among the data items.
    pub id: String,
    /// The I/O node of each copy, first copy first.
    pub io_nodes: Vec<String>,
}

/// A node that reads. It receives one item in a stage.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a compute node, such as {\"id\": \"c0\", \"reads\": [\"d0\"]}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct ComputeNode {
    /// Unique among the compute nodes.
    pub id: String,
    /// The data items that it needs.
    pub reads: Vec<String>,
}
