//! A workload scenario as it is written in a file.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::packing::best_fit;
use crate::{
    amount::Amount,
    wording::{grouped, quoted},
};

/// Store every item at least once, so that queries touch few partitions.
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
    /// How many there are. Needed to solve, unless an option gives it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    #[cfg_attr(test, schemars(range(min = 1, max = super::MOST_PARTITIONS)))]
    pub partitions: Option<u32>,
    /// How much each partition holds. Needed to solve, unless an option gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<Amount>,
    /// What is stored.
    pub items: Vec<Item>,
    /// The sets of items that are read together.
    pub queries: Vec<Query>,
}

/// Something to store.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "an item, such as {\"id\": \"a\", \"size\": 2}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Item {
    /// Unique among the items.
    pub id: String,
    /// The room that a copy takes. By default, 1.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub size: Amount,
    /// Where it is drawn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[serde(deserialize_with = "crate::whole::read")]
    pub position: Option<[i32; 2]>,
}

/// A set of items that are read together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(expecting = "a query, such as {\"items\": [\"a\", \"b\"]}")]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub struct Query {
    /// Its name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// The items that it reads.
    pub items: Vec<String>,
    /// How much it counts in the average. By default, 1.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub weight: Amount,
}

fn one() -> Amount {
    Amount::whole(1)
}

fn is_one(amount: &Amount) -> bool {
    *amount == one()
}

impl Default for Item {
    fn default() -> Self {
        Self { id: String::new(), size: one(), position: None }
    }
}

impl Default for Query {
    fn default() -> Self {
        Self { id: None, items: Vec::new(), weight: one() }
    }
}

#[doc(hidden)]
impl Scenario {
    /// Partitions and a capacity that hold the items, with about half as much again for copies.
    pub fn suggest_room(&self) -> (u32, Amount) {
        let needed = self.items.len().isqrt().clamp(1, 20);
        let capacity = self.capacity_to_fill(needed as u32, 3);
        let used = best_fit(&self.sizes(), capacity.millionths()).count;
        (used + used.div_ceil(2), capacity)
    }

    /// The capacity at which the items fill `partitions`, leaving `spare_percent`. It is no less
    /// than the largest item, and whole unless every item is smaller than 1.
    pub fn capacity_to_fill(&self, partitions: u32, spare_percent: u32) -> Amount {
        let sizes = self.sizes();
        let total: u128 = sizes.iter().map(|&size| size as u128).sum();
        let largest = sizes.iter().copied().max().unwrap_or(0);
        let share =
            (total * u128::from(100 + spare_percent)).div_ceil(100 * u128::from(partitions));
        let unit = if (1..Amount::SCALE).contains(&largest) { 1 } else { Amount::SCALE as u128 };
        let capacity = share.max(largest.max(1) as u128).next_multiple_of(unit);
        i64::try_from(capacity).map_or(Amount::MAX, Amount::from_millionths)
    }

    fn sizes(&self) -> Vec<i64> {
        self.items.iter().map(|item| item.size.millionths().max(0)).collect()
    }

    /// Keeps one mention of an item that a query lists again. Returns a warning if there was any.
    pub(super) fn merge_repeats(&mut self) -> Option<String> {
        let (mut first, mut affected) = (None, 0);
        for (index, query) in self.queries.iter_mut().enumerate() {
            let mut seen = HashSet::with_capacity(query.items.len());
            let is_new: Vec<bool> = query.items.iter().map(|id| seen.insert(id)).collect();
            let Some(repeat) = is_new.iter().position(|is_new| !is_new) else { continue };
            first.get_or_insert_with(|| (index + 1, quoted(&query.items[repeat])));
            affected += 1;
            let mut is_new = is_new.into_iter();
            query.items.retain(|_| is_new.next() == Some(true));
        }
        let (number, item) = first?;
        let others = match affected - 1 {
            0 => String::new(),
            1 => ", here and in 1 other query".into(),
            others => format!(", here and in {} other queries", grouped(others)),
        };
        Some(format!(
            "query {number} lists item {item} more than once; repeats were merged{others}"
        ))
    }
}
