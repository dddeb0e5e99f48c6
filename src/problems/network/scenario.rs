//! A network scenario as it is written in a file.

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

/// Find a maximum flow from a source to a sink, or the cheapest flow that meets supplies.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(test, schemars(extend("dependentSchemas" = {
    "source": {"anyOf": [{"required": ["sink"]}, {"required": ["sinks"]}]},
    "sink": {"anyOf": [{"required": ["source"]}, {"required": ["sources"]}]}
})))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Scenario {
    /// A short name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// What the scenario shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The node where flow starts. A network with supplies has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The node where flow ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sink: Option<String>,
    /// Several nodes where flow starts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sources: Vec<String>,
    /// Several nodes where flow ends.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sinks: Vec<String>,
    /// Whether supplies are upper limits, so that only the demands must be met.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub surplus: bool,
    /// The points that arcs join.
    pub nodes: Vec<Node>,
    /// Parallel arcs, opposite arcs and loops are allowed.
    pub arcs: Vec<Arc>,
}

/// A point that arcs join.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"a\"}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Node {
    /// Unique among the nodes.
    pub id: String,
    /// What it sends. A demand is negative.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    #[cfg_attr(test, schemars(extend("minimum" = -9_223_372_036_854.775)))]
    pub supply: Amount,
    /// The most that passes through it, its own supply or demand included. If absent, unlimited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Amount>,
    /// Where it is drawn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub position: Option<[i32; 2]>,
}

/// A link from one node to another.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an arc, such as {\"from\": \"a\", \"to\": \"b\", \"capacity\": 3}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Arc {
    /// The node that it leaves.
    pub from: String,
    /// The node that it enters.
    pub to: String,
    /// The most that it carries. If absent, unlimited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Amount>,
    /// For each unit of flow.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    #[cfg_attr(test, schemars(extend("minimum" = -9_223_372_036_854.775)))]
    pub cost: Amount,
    /// The least that it carries. Only with supplies.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub lower: Amount,
    /// Whether flow may go either way. A flow against the arc is negative.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub undirected: bool,
}

#[doc(hidden)]
impl Scenario {
    /// All the sources, and all the sinks.
    pub fn terminals(&self) -> [Vec<&String>; 2] {
        [(&self.source, &self.sources), (&self.sink, &self.sinks)]
            .map(|(only, several)| only.iter().chain(several).collect())
    }

    pub fn set_terminals(&mut self, [sources, sinks]: [Vec<String>; 2]) {
        let split = |mut ids: Vec<String>| (if ids.len() == 1 { ids.pop() } else { None }, ids);
        ((self.source, self.sources), (self.sink, self.sinks)) = (split(sources), split(sinks));
    }
}

#[doc(hidden)]
impl Arc {
    /// The field that makes its bounds impossible, and why.
    pub fn fault(&self) -> Option<(&'static str, String)> {
        let lower = self.lower;
        match self.capacity {
            Some(capacity) if capacity < Amount::ZERO => {
                Some(("capacity", format!("a capacity cannot be negative, as {capacity} is")))
            }
            _ if lower < Amount::ZERO => {
                Some(("lower", format!("a lower bound cannot be negative, as {lower} is")))
            }
            Some(capacity) if lower > capacity => {
                Some(("lower", format!("the lower bound {lower} is above the capacity {capacity}")))
            }
            _ if self.undirected && !lower.is_zero() => {
                Some(("lower", "an undirected arc cannot have a lower bound".into()))
            }
            _ if self.undirected && self.cost < Amount::ZERO => {
                Some(("cost", "an undirected arc cannot have a negative cost".into()))
            }
            _ => None,
        }
    }
}
