//! A transfers scenario as it is written in a file.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
pub struct Scenario {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    pub io_nodes: Vec<IoNode>,
    pub data: Vec<Data>,
    pub compute_nodes: Vec<ComputeNode>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an I/O node, such as {\"id\": \"io0\"}")]
pub struct IoNode {
    pub id: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a data item, such as {\"id\": \"d0\", \"io_nodes\": [\"io0\"]}")]
pub struct Data {
    pub id: String,
    /// The I/O node of each copy, first copy first.
    pub io_nodes: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a compute node, such as {\"id\": \"c0\", \"reads\": [\"d0\"]}")]
pub struct ComputeNode {
    pub id: String,
    /// The ids of the data items that it needs.
    pub reads: Vec<String>,
}
