//! The workload lab's tables and forms, and the changes behind them.

use replicaflow::internal::{
    kind::Settings,
    problems::workload::{
        Item, MOST_PARTITIONS, Query, Scenario,
        generate::{Recipe, Schema},
    },
};

use crate::{
    forms::{
        Column, FormSpec, amount, amount_column, fresh_id, list_column, menu_column, name_column,
        new_id, toggle, whole, whole_column,
    },
    scene::Place,
};

pub const ITEM: &str = "item";
pub const QUERY: &str = "query";
pub const ALL: &[&FormSpec<Scenario>] = &[&ITEMS, &QUERIES];

/// The corners of the area that items are drawn in, unless their own positions lie outside it.
pub const FRAME: [Place; 2] = [Place([40, 30]), Place([660, 270])];

pub const ROOM: FormSpec<Scenario> = FormSpec::single(&[
    Column::short(
        "Partitions",
        |it, _| it.partitions.unwrap_or(0).to_string(),
        |it, _, text| {
            whole(text, 1..=MOST_PARTITIONS).map(|partitions| it.partitions = Some(partitions))
        },
    ),
    Column::short(
        "Capacity",
        |it, _| it.capacity.unwrap_or_default().to_string(),
        |it, _, text| amount(text).map(|capacity| it.capacity = Some(capacity)),
    ),
]);

const ITEMS: FormSpec<Scenario> = FormSpec {
    names: ("Items", ITEM),
    len: |it| it.items.len(),
    add: |it| add_item(it, None),
    remove: |it, row| {
        let removed = it.items.remove(row);
        it.queries.iter_mut().for_each(|query| query.items.retain(|id| *id != removed.id));
    },
    columns: &[
        name_column!(items, |it| it.queries.iter_mut().flat_map(|query| &mut query.items)),
        amount_column!("Size", items.size),
    ],
};

const QUERIES: FormSpec<Scenario> = FormSpec {
    names: ("Queries", QUERY),
    len: |it| it.queries.len(),
    add: |it| add_query(it, &[]),
    remove: |it, row| drop(it.queries.remove(row)),
    columns: &[
        Column::short(
            "Name",
            |it, row| it.queries[row].id.clone().unwrap_or_default(),
            |it, row, text| {
                it.queries[row].id = None;
                let others = it.queries.iter().flat_map(|query| &query.id);
                it.queries[row].id = (!text.trim().is_empty())
                    .then(|| new_id(text, usize::MAX, others))
                    .transpose()?;
                Ok(())
            },
        ),
        amount_column!("Weight", queries.weight),
        list_column!("Items", queries.items, items),
    ],
};

pub const EFFORT: FormSpec<Settings> = FormSpec::single(&[
    whole_column!("Seed", 0..=u32::MAX.into(), seed),
    whole_column!("Effort (%)", 0..=Settings::MOST_EFFORT, effort),
]);

const SCHEMAS: &[(&str, Schema)] = &[
    ("Random graph", Schema::Random),
    ("Snowflake", Schema::Snowflake),
    ("Like TPC-H", Schema::Tpch),
];

pub const RECIPE: FormSpec<Recipe> = FormSpec::single(&[
    menu_column!("Schema", SCHEMAS, schema),
    whole_column!("Seed", 0..=u64::MAX, seed),
    whole_column!("Items", 1..=100_000, items),
    whole_column!("Queries", 0..=100_000, queries),
    whole_column!("Density", 1..=50, density),
    whole_column!("Least items", 1..=50, smallest_query),
    whole_column!("Most items", 1..=50, largest_query),
    whole_column!("Bins filled", 1..=200, filled),
    whole_column!("Out of", 1..=200, partitions),
]);

/// Items without a position stand on a ring.
pub fn places(scenario: &Scenario) -> Vec<Place> {
    let on_ring = |index: usize| {
        let (down, across) =
            (std::f64::consts::TAU * index as f64 / scenario.items.len() as f64).sin_cos();
        [350 - (300.0 * across) as i32, 150 - (118.0 * down) as i32]
    };
    scenario
        .items
        .iter()
        .enumerate()
        .map(|(index, item)| Place(item.position.unwrap_or_else(|| on_ring(index))))
        .collect()
}

pub fn add_item(scenario: &mut Scenario, place: Option<Place>) {
    let ids = || scenario.items.iter().map(|item| &item.id);
    let letter = ('a'..='z').map(String::from).find(|id| !ids().any(|other| other == id));
    let id = letter.unwrap_or_else(|| fresh_id("i", scenario.items.len(), ids()));
    let taken = places(scenario);
    let is_free = |[x, y]: &[i32; 2]| {
        taken.iter().all(|Place([a, b])| a.abs_diff(*x) > 45 || b.abs_diff(*y) > 45)
    };
    let free = || (0..21).map(|slot| [50 + slot / 3 * 100, 50 + slot % 3 * 100]).find(is_free);
    scenario.items.push(Item {
        id,
        position: place.map(|Place(position)| position).or_else(free),
        ..Item::default()
    });
}

pub fn add_query(scenario: &mut Scenario, items: &[usize]) {
    let id = fresh_id(
        "q",
        scenario.queries.len() + 1,
        scenario.queries.iter().flat_map(|query| &query.id),
    );
    let items =
        items.iter().filter_map(|&item| Some(scenario.items.get(item)?.id.clone())).collect();
    scenario.queries.push(Query { id: Some(id), items, ..Query::default() });
}

/// Adds the item to the query, or takes it out.
pub fn toggle_member(scenario: &mut Scenario, query: usize, item: usize) {
    if let (Some(query), Some(item)) = (scenario.queries.get_mut(query), scenario.items.get(item)) {
        toggle(&mut query.items, item.id.clone());
    }
}
