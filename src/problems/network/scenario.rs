//! A network scenario as it is written in a file.

use serde::{Deserialize, Serialize};

use crate::amount::Amount;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a scenario")]
pub struct Scenario {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sink: Option<String>,
    pub nodes: Vec<Node>,
    pub arcs: Vec<Arc>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a node, such as {\"id\": \"a\"}")]
pub struct Node {
    pub id: String,
    /// A demand is negative.
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub supply: Amount,
    /// Where it is drawn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub position: Option<[i32; 2]>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an arc, such as {\"from\": \"a\", \"to\": \"b\", \"capacity\": 3}")]
pub struct Arc {
    pub from: String,
    pub to: String,
    /// Absent, unlimited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Amount>,
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub cost: Amount,
    #[serde(default, skip_serializing_if = "Amount::is_zero")]
    pub lower: Amount,
}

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
            _ => None,
        }
    }
}
