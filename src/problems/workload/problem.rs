//! A validated workload scenario. Items and queries keep their positions in the scenario's lists.

use super::{
    MOST_ITEMS_TIMES_PARTITIONS, MOST_PARTITIONS, Scenario,
    hypergraph::{Hypergraph, Lists},
};
use crate::{
    amount::{Amount, greatest_common_divisor},
    error::{Error, Result},
    kind::IdIndex,
    limits::{MOST_ENTRIES, check_id},
    wording::{grouped, quoted},
};

/// Leaves room in 64 bits for three copies of everything.
pub(super) const MOST_TOTAL: i64 = 2_000_000_000_000 * Amount::SCALE;

pub struct Problem {
    pub graph: Hypergraph,
    pub partitions: u32,
    /// In millionths, as in the scenario.
    pub capacity: i64,
    pub total_weight: i64,
    /// Every size, and so every load, is a multiple of this.
    pub(super) step: i64,
    /// What a partition can really hold: whole steps, and no more than everything.
    pub(super) usable: i64,
    item_ids: Vec<String>,
    query_ids: Vec<Option<String>>,
}

impl Problem {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let graph = hypergraph(scenario)?;
        let (partitions, capacity) = room(scenario)?;
        let step = graph.sizes.iter().copied().fold(0, greatest_common_divisor).max(1);
        Ok(Self {
            partitions,
            capacity,
            total_weight: graph.weights.iter().sum(),
            step,
            usable: (capacity - capacity % step).min(graph.total_size()),
            item_ids: scenario.items.iter().map(|item| item.id.clone()).collect(),
            query_ids: scenario.queries.iter().map(|query| query.id.clone()).collect(),
            graph,
        })
    }

    pub fn item_id(&self, item: u32) -> &str {
        &self.item_ids[item as usize]
    }

    /// Its id, or "q1" for the first query if it has none.
    pub fn query_name(&self, query: u32) -> String {
        self.query_ids[query as usize].clone().unwrap_or_else(|| format!("q{}", query + 1))
    }

    /// Whether a run reports every move, and not just batches of them.
    pub fn is_small(&self) -> bool {
        self.item_ids.len() <= 64 && self.query_ids.len() <= 200
    }

    /// The average span, rounded to six places, from the sum of weight × span.
    pub fn average(&self, total_span: i64) -> Amount {
        let weight = i128::from(self.total_weight.max(1));
        let millionths = (i128::from(total_span) * i128::from(Amount::SCALE) + weight / 2) / weight;
        Amount::from_millionths(millionths as i64)
    }

    /// How many partitions the query's items fill, and so a bound on its span.
    pub fn least_span(&self, query: u32) -> u32 {
        let items = self.graph.items_of(query);
        let filled = (self.graph.size_of(items) as u64).div_ceil(self.usable.max(1) as u64);
        filled.max(1).min(items.len() as u64) as u32
    }

    /// No placement has a lower sum of weight × span.
    pub fn least_total_span(&self) -> i64 {
        let bound = |query| self.graph.weight(query) * i64::from(self.least_span(query));
        self.graph.queries().map(bound).sum()
    }

    /// The room that is left when every item is stored once.
    pub(super) fn spare(&self) -> i64 {
        let room = self.usable.saturating_mul(self.partitions.into());
        (room - self.graph.total_size()).min(2 * MOST_TOTAL)
    }

    /// By query, whether a local search should follow it. One that is far longer than the rest
    /// would take all of the search's time, as nearly every move touches it.
    pub(super) fn followed_queries(&self) -> Vec<bool> {
        let graph = &self.graph;
        let longest = (graph.pin_count() / graph.weights.len().max(1)).saturating_mul(20).max(500);
        let follows = |query| graph.weight(query) > 0 && graph.items_of(query).len() <= longest;
        graph.queries().map(follows).collect()
    }
}

/// "P1" for partition 0.
pub fn partition_name(partition: u32) -> String {
    format!("P{}", partition + 1)
}

fn room(scenario: &Scenario) -> Result<(u32, i64)> {
    let (Some(partitions), Some(capacity)) = (scenario.partitions, scenario.capacity) else {
        let (partitions, capacity) = scenario.suggest_room();
        let (place, flags) = match (scenario.partitions, scenario.capacity) {
            (Some(given), _) => {
                ("capacity", format!("--capacity {}", scenario.capacity_to_fill(given.max(1), 3)))
            }
            (_, Some(_)) => ("partitions", format!("--partitions {partitions}")),
            _ => (
                "partitions and capacity",
                format!("--partitions {partitions} --capacity {capacity}"),
            ),
        };
        let cause = format!(
            "missing; say how many partitions there are and how much each holds, as in {flags}"
        );
        return Err(Error::at(place, cause));
    };
    let most = (MOST_ITEMS_TIMES_PARTITIONS / scenario.items.len().max(1) as u64)
        .min(MOST_PARTITIONS.into());
    if !(1..=most).contains(&partitions.into()) {
        let cause = format!("{} is not from 1 to {}", grouped(partitions), grouped(most));
        let cause = if partitions == 0 { Error::new(cause) } else { Error::limit(cause) };
        return Err(Error::at("partitions", cause));
    }
    if capacity < Amount::ZERO {
        return Err(Error::at("capacity", format!("it is {capacity}, but cannot be negative")));
    }
    Ok((partitions, capacity.millionths()))
}

fn hypergraph(scenario: &Scenario) -> Result<Hypergraph> {
    if scenario.items.len() > MOST_ENTRIES {
        return Err(Error::limit_at(
            "items",
            format!("there are more than {}", grouped(MOST_ENTRIES)),
        ));
    }
    let ids = IdIndex::new("items", "item", scenario.items.iter().map(|item| &item.id))?;
    let limit = grouped(Amount::from_millionths(MOST_TOTAL));
    let (mut sizes, mut total) = (Vec::new(), 0_i64);
    for (index, item) in scenario.items.iter().enumerate() {
        let refuse =
            |cause| Err(Error::at(format!("items[{index}] ({})", quoted(&item.id)), cause));
        if item.size < Amount::ZERO {
            return refuse(Error::new(format!("size is {}, but cannot be negative", item.size)));
        }
        total = total.saturating_add(item.size.millionths());
        if total > MOST_TOTAL {
            return refuse(Error::limit(format!(
                "the sizes add up to more than {limit}; use a larger unit"
            )));
        }
        sizes.push(item.size.millionths());
    }

    let (mut pins, mut weights, mut total) = (Lists::default(), Vec::new(), 0_i64);
    let mut last_query_of = vec![usize::MAX; sizes.len()];
    for (index, query) in scenario.queries.iter().enumerate() {
        let place = || match &query.id {
            Some(id) => format!("queries[{index}] ({})", quoted(id)),
            None => format!("queries[{index}]"),
        };
        let refuse = |cause| Err(Error::at(place(), cause));
        if query.id.as_deref() == Some("") {
            return refuse(Error::new("a query's id may be left out, but cannot be empty"));
        }
        check_id(query.id.as_deref().unwrap_or_default())
            .map_err(|it| Error::at(format!("queries[{index}].id"), it))?;
        if query.weight < Amount::ZERO {
            return refuse(Error::new(format!(
                "weight is {}, but cannot be negative",
                query.weight
            )));
        }
        let items = query.items.iter().map(|id| ids.find(id, place));
        let mut items = items.collect::<Result<Vec<_>>>()?;
        items.retain(|&item| std::mem::replace(&mut last_query_of[item as usize], index) != index);
        let weight = query.weight.millionths();
        total = total.saturating_add(weight.saturating_mul(items.len().max(1) as i64));
        if total > MOST_TOTAL {
            return refuse(Error::limit(format!(
                "the weighted spans could add up to more than {limit}"
            )));
        }
        pins.push(items);
        weights.push(weight);
    }
    Ok(Hypergraph::new(sizes, weights, pins))
}
