//! Checks a workload result against the scenario alone.

use std::collections::{BTreeMap, HashMap};

use super::{
    Scenario,
    answer::{Answer, Partitioning},
};
use crate::{
    amount::{Amount, greatest_common_divisor},
    kind::{Outcome, Status, ensure},
};

/// An item's size and the partitions that hold it, in order.
type Copies = (i128, Vec<usize>);

pub fn verify(scenario: &Scenario, outcome: &Outcome<Answer>) -> Result<(), String> {
    let Answer { required_copies, partitioning: stored } =
        outcome.answer.as_ref().ok_or("no answer")?;
    let partitions = scenario.partitions.ok_or("no partitions")? as usize;
    let capacity = i128::from(scenario.capacity.ok_or("no capacity")?.millionths());
    let Some(Partitioning { average_span, lower_bound, placement, .. }) = stored else {
        let copies = match outcome.status {
            Status::Infeasible => 1,
            Status::Incomplete => *required_copies,
            _ => return Err("there is no placement".into()),
        };
        return ensure(!fits_evenly(scenario, copies, partitions, capacity), "the items do fit");
    };

    let unplaced = scenario.items.iter().map(|it| (&*it.id, (it.size.millionths().into(), vec![])));
    let mut items: HashMap<&str, Copies> = unplaced.collect();
    ensure(placement.len() == partitions, "there is not one list for each partition")?;
    for (partition, ids) in placement.iter().enumerate() {
        let mut load = 0;
        for id in ids {
            let (size, homes) = items.get_mut(id.as_str()).ok_or("an unknown item is stored")?;
            ensure(homes.last() != Some(&partition), "an item is twice in a partition")?;
            homes.push(partition);
            load += *size;
        }
        ensure(load <= capacity, "a partition is overfull")?;
    }
    let is_stored = |(_, homes): &Copies| match required_copies {
        1 => !homes.is_empty(),
        _ => homes.len() == *required_copies,
    };
    ensure(items.values().all(is_stored), "an item has the wrong number of copies")?;

    // Every load is a multiple of this.
    let step =
        scenario.items.iter().map(|it| it.size.millionths()).fold(0, greatest_common_divisor);
    let fullest = (capacity - capacity % i128::from(step.max(1))).max(1);
    let (mut total, mut bound, mut weights) = (0, 0, 0);
    for query in &scenario.queries {
        let wanted: BTreeMap<&str, &Copies> =
            query.items.iter().map(|id| (&**id, &items[&**id])).collect();
        let size: i128 = wanted.values().map(|(size, _)| size).sum();
        let weight = i128::from(query.weight.millionths());
        bound += weight * ((size + fullest - 1) / fullest).max((!wanted.is_empty()).into());
        total += weight * greedy_span(wanted.into_values().collect());
        weights += weight;
    }
    let is_average = |average: &Amount, total: i128| {
        let error = i128::from(average.millionths()) * weights.max(1) - total * 1_000_000;
        2 * error.abs() <= weights
    };
    ensure(is_average(average_span, total), "the average span is wrong")?;
    ensure(is_average(lower_bound, bound), "the lower bound is wrong")?;
    ensure(
        outcome.status != Status::Optimal || total == bound,
        "the bound does not prove it optimal",
    )
}

fn greedy_span(mut uncovered: Vec<&Copies>) -> i128 {
    let mut overlaps = BTreeMap::<usize, usize>::new();
    for &home in uncovered.iter().flat_map(|(_, homes)| homes) {
        *overlaps.entry(home).or_default() += 1;
    }
    let mut span = 0;
    // Of equal maxima the last is returned, so going backwards finds the lowest index.
    while let Some((&pick, 1..)) = overlaps.iter().rev().max_by_key(|(_, overlap)| **overlap) {
        for (_, homes) in uncovered.extract_if(.., |(_, homes)| homes.contains(&pick)) {
            homes.iter().for_each(|&home| *overlaps.entry(home).or_default() -= 1);
        }
        span += 1;
    }
    span
}

/// Whether putting each item, largest first, into the emptiest partitions works. No short proof
/// shows that a packing is impossible, so this catches only the plainly wrong refusals.
fn fits_evenly(scenario: &Scenario, copies: usize, partitions: usize, capacity: i128) -> bool {
    let mut sizes: Vec<i128> =
        scenario.items.iter().map(|it| it.size.millionths().into()).collect();
    sizes.sort_unstable();
    let mut loads = std::collections::BinaryHeap::from(vec![std::cmp::Reverse(0); partitions]);
    sizes.into_iter().rev().all(|size| {
        let raised: Vec<i128> = (0..copies).filter_map(|_| Some(loads.pop()?.0 + size)).collect();
        loads.extend(raised.iter().copied().map(std::cmp::Reverse));
        raised.len() == copies && raised.iter().all(|&load| load <= capacity)
    })
}
