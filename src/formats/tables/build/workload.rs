//! A workload from a query log, and perhaps a size table.

use super::{Extra, Extras, Sizes};
use crate::{
    amount::Amount,
    error::Result,
    formats::tables::{
        mapped::MappedTable,
        names::{Names, lists, owned},
    },
    limits::{MOST_ENTRIES, MOST_ID_LENGTH, check_count},
    problems::workload::{Item, MOST_PARTITIONS, Query, Scenario},
    wording::{quoted, shortened},
};

pub(super) fn workload<'a>(
    log: &MappedTable<'a>,
    sizes: Option<&MappedTable<'a>>,
    extras: &mut Extras,
) -> Result<Scenario> {
    let [_, item] = log.columns();
    let mut sizes = Sizes::read(sizes)?;
    let items = lists(item, &sizes.names)?;
    for (row, ids) in log.rows().iter().zip(&items) {
        if ids.is_empty() {
            return Err(item.missing(row));
        }
        for id in ids {
            sizes.names.add(id);
        }
        check_count(sizes.names.ids.len(), MOST_ENTRIES, "items")
            .map_err(|it| item.refuse(row, it))?;
    }
    let mut scenario = Scenario {
        items: sizes.all(log).map(|(id, size)| Item { id, size, position: None }).collect(),
        queries: queries(log, &items)?,
        ..Scenario::default()
    };
    let (partitions, capacity) = room(&scenario, extras)?;
    (scenario.partitions, scenario.capacity) = (Some(partitions), Some(capacity));
    Ok(scenario)
}

/// If no row has two items, the rows with the same id are one query. Otherwise each row is one.
fn queries(log: &MappedTable, items: &[Vec<&str>]) -> Result<Vec<Query>> {
    let [query, _, weight] = log.columns();
    let is_by_pair = query.index.is_some() && items.iter().all(|ids| ids.len() == 1);
    let (mut names, mut queries, mut weights) = (Names::default(), Vec::new(), Vec::new());
    let mut repeated = None;
    for (row, ids) in log.rows().iter().zip(items) {
        let id = query.text(row);
        if is_by_pair && id.is_empty() {
            return Err(query.missing(row));
        }
        if !is_by_pair && !id.is_empty() && names.find(id).is_some() {
            repeated.get_or_insert(id);
        }
        let first = names.add(id);
        let position = if is_by_pair { first } else { queries.len() };
        if position == queries.len() {
            // The id may be the query's whole text.
            let id = (!id.is_empty()).then(|| shortened(id, MOST_ID_LENGTH));
            queries.push(Query { id, ..Query::default() });
            weights.push(None);
        }
        queries[position].items.extend(owned(ids));
        if weights[position].is_none() || !weight.text(row).is_empty() {
            weight.agree(row, id, &mut weights[position], weight.amount(row)?)?;
        }
        queries[position].weight = weights[position].unwrap_or(Amount::whole(1));
    }
    if let Some(id) = repeated {
        log.warn(format!("{} has several rows, and each was read as a query", quoted(id)));
    }
    Ok(queries)
}

fn room(scenario: &Scenario, extras: &mut Extras) -> Result<(u32, Amount)> {
    let partitions = extras.count(Extra::Partitions)?;
    let capacity = extras.capacity()?;
    // Twice the items' total is room enough however they pack.
    let room = match (partitions, capacity) {
        (Some(partitions), Some(capacity)) => (partitions, capacity),
        (Some(partitions), None) => (partitions, scenario.capacity_to_fill(partitions.max(1), 100)),
        (None, Some(capacity)) => {
            let total: u128 = scenario.items.iter().map(|it| it.size.millionths() as u128).sum();
            let needed = (2 * total).div_ceil(capacity.millionths().max(1) as u128);
            (needed.clamp(1, MOST_PARTITIONS.into()) as u32, capacity)
        }
        (None, None) => scenario.suggest_room(),
    };
    if partitions.is_none() {
        extras.assume(Extra::Partitions, &room.0, "");
    }
    if capacity.is_none() {
        extras.assume(Extra::Capacity, &room.1, "");
    }
    Ok(room)
}
