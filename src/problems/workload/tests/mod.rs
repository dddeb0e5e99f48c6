//! What the workload tests share.

mod examples;
mod inputs;
mod properties;
mod scale;

use proptest::{collection::vec, prelude::*};

use super::{Algorithm, Item, Placement, Problem, Query, Scenario, Step, Workload};
use crate::{
    amount::Amount,
    kind::{Kind, Settings},
    testing::{Replayed, replay},
    trace::Silent,
};

const BRIEF: Settings = Settings { effort: 3, ..Settings::DEFAULT };

/// Sizes and weights are in halves, so that decimals are exercised.
fn scenario(
    partitions: u32,
    capacity: i64,
    sizes: &[i64],
    queries: &[(Vec<usize>, i64)],
) -> Scenario {
    let halves = |count| Amount::from_millionths(count * Amount::SCALE / 2);
    let item =
        |(id, &size): (usize, _)| Item { id: id.to_string(), size: halves(size), position: None };
    let query = |(items, weight): &(Vec<usize>, i64)| Query {
        id: None,
        items: items
            .iter()
            .filter_map(|item| Some(item.checked_rem(sizes.len())?.to_string()))
            .collect(),
        weight: halves(*weight),
    };
    Scenario {
        partitions: Some(partitions),
        capacity: Some(halves(capacity)),
        items: sizes.iter().enumerate().map(item).collect(),
        queries: queries.iter().map(query).collect(),
        ..Scenario::default()
    }
}

/// Also empty ones, with zero sizes and weights, repeated pins, and too little room.
pub(super) fn scenarios(items: usize, partitions: u32) -> impl Strategy<Value = Scenario> {
    let sizes = prop_oneof![vec(Just(2), 0..=items), vec(0..6_i64, 0..=items)];
    let queries = vec((vec(0..items, 0..5), 0..4_i64), 0..2 * items);
    (1..=partitions, 3..12_i64, sizes, queries).prop_map(
        |(partitions, capacity, sizes, queries)| scenario(partitions, capacity, &sizes, &queries),
    )
}

fn replayed(scenario: &Scenario, algorithm: Algorithm, settings: &Settings) -> Replayed<Workload> {
    replay::<Workload>(scenario, algorithm, settings).unwrap()
}

/// Solves without an observer; `None` if the items do not fit.
fn placed(problem: &Problem, algorithm: Algorithm, settings: &Settings) -> Option<Placement> {
    Workload::solve(problem, algorithm, settings, &mut Silent).unwrap().placement.ok()
}

/// Every placement in which each item's number of copies is in `copies`, that fits.
fn every_placement(problem: &Problem, copies: std::ops::RangeInclusive<u32>) -> Vec<Placement> {
    let mut all = vec![Placement::empty(problem)];
    for item in problem.graph.items() {
        let sets =
            (1..1_u32 << problem.partitions).filter(|set| copies.contains(&set.count_ones()));
        let extend = |set: u32| {
            all.iter().cloned().map(move |mut placement| {
                let homes = (0..problem.partitions).filter(|home| set >> home & 1 == 1);
                homes.for_each(|home| placement.add(problem, item, home));
                placement
            })
        };
        all = sets.flat_map(extend).filter(|it| it.overfull(problem).is_empty()).collect();
    }
    all
}

impl Replayed<Workload> {
    fn span(&self) -> Option<Amount> {
        Some(self.outcome.answer.as_ref()?.partitioning.as_ref()?.average_span)
    }

    fn steps(&self) -> impl Iterator<Item = &Step> {
        self.frames.iter().filter_map(|frame| Some(&frame.event.as_ref()?.step))
    }
}
