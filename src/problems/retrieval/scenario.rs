//! A retrieval scenario as it is written in a file.

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

/// Choose a disk for each bucket of a query, so that the last disk finishes as early as possible.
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
    /// Places that hold disks.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sites: Vec<Site>,
    /// Where the copies are.
    pub disks: Vec<Disk>,
    /// The blocks of data.
    pub buckets: Vec<Bucket>,
    /// The buckets to read. If absent, every bucket.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub query: Option<Vec<String>>,
}

/// A place that holds disks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a site, such as {\"id\": \"east\", \"delay_ms\": 2}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Site {
    /// Unique among the sites.
    pub id: String,
    /// The network's delay to this site.
    #[serde(default)]
    pub delay_ms: Amount,
}

/// A disk that reads k buckets finishes at delay + load + k × access.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a disk, such as {\"id\": \"d0\", \"access_ms\": 6.1}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Disk {
    /// Unique among the disks.
    pub id: String,
    /// The site that holds it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub site: Option<String>,
    /// The time to read one bucket.
    #[cfg_attr(test, schemars(extend("exclusiveMinimum" = 0)))]
    pub access_ms: Amount,
    /// How long it is busy before it starts.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub load_ms: Amount,
    /// Whether it cannot be read.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub offline: bool,
}

/// A block of data.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a bucket, such as {\"id\": \"b0\", \"disks\": [\"d0\"]}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Bucket {
    /// Unique among the buckets.
    pub id: String,
    /// Its row and column in the lab's grid.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub cell: Option<[u32; 2]>,
    /// The disk of each copy, first copy first.
    pub disks: Vec<String>,
}
