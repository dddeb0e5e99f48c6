//! A retrieval scenario as it is written in a file.

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
pub struct Scenario {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<Site>,
    pub disks: Vec<Disk>,
    pub buckets: Vec<Bucket>,
    /// The ids of the buckets to read; absent, every bucket.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub query: Option<Vec<String>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a site, such as {\"id\": \"east\", \"delay_ms\": 2}")]
pub struct Site {
    pub id: String,
    #[serde(default)]
    pub delay_ms: Amount,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a disk, such as {\"id\": \"d0\", \"access_ms\": 6.1}")]
pub struct Disk {
    pub id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub site: Option<String>,
    pub access_ms: Amount,
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub load_ms: Amount,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub offline: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a bucket, such as {\"id\": \"b0\", \"disks\": [\"d0\"]}")]
pub struct Bucket {
    pub id: String,
    /// Row and column.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub cell: Option<[u32; 2]>,
    /// The disk of each copy, first copy first.
    pub disks: Vec<String>,
}
