//! The retrieval lab's tables and forms.

use replicaflow::internal::problems::retrieval::{
    Scenario,
    generate::{Allocation, Load, MODELS, Recipe, Shape},
};

use super::{
    edits,
    grid::{Grid, MOST_COPIES},
};
use crate::forms::{
    Column, FormSpec, amount_column, choice, label_of, labels, list_column, menu_column,
    name_column, whole, whole_column,
};

/// The longest side that the editor makes. Files may hold more.
const MOST_SIDE: u32 = 150;

pub const ALLOCATIONS: &[(&str, Allocation)] = &[
    ("Orthogonal", Allocation::Orthogonal),
    ("Dependent periodic", Allocation::Dependent),
    ("Random duplicate", Allocation::Random),
];

pub const BUCKET: &str = "bucket";
pub const DISK: &str = "disk";
pub const SITE: &str = "site";
pub const ALL: &[&FormSpec<Scenario>] = &[&BUCKETS, &DISKS, &SITES];

pub const GRID: FormSpec<Scenario> = FormSpec::single(&[
    Column::short(
        "Rows",
        |it, _| Grid::of(it).size[0].to_string(),
        |it, _, text| {
            let grid = Grid::of(it);
            whole(text, 1..=MOST_SIDE)
                .map(|rows| edits::resize(it, [rows, grid.size[1]], grid.copies))
        },
    ),
    Column::short(
        "Columns",
        |it, _| Grid::of(it).size[1].to_string(),
        |it, _, text| {
            let grid = Grid::of(it);
            whole(text, 1..=MOST_SIDE)
                .map(|columns| edits::resize(it, [grid.size[0], columns], grid.copies))
        },
    ),
    Column::short(
        "Copies",
        |it, _| Grid::of(it).copies.to_string(),
        |it, _, text| {
            whole(text, 1..=MOST_COPIES).map(|copies| edits::resize(it, Grid::of(it).size, copies))
        },
    ),
]);

const DISKS: FormSpec<Scenario> = FormSpec {
    names: ("Disks", DISK),
    len: |it| it.disks.len(),
    add: edits::add_disk,
    remove: edits::remove_disk,
    columns: &[
        name_column!(disks, |it| it.buckets.iter_mut().flat_map(|it| &mut it.disks)),
        amount_column!("Access (ms)", disks.access_ms),
        amount_column!("Load (ms)", disks.load_ms),
        Column::<Scenario>::choice(
            "Model",
            |_| [labels(&MODELS), vec![String::new()]].concat(),
            |it, row| label_of(&MODELS, &it.disks[row].access_ms),
            |it, row, text| {
                let access = &mut it.disks[row].access_ms;
                *access = choice(&MODELS, text).unwrap_or(*access);
                Ok(())
            },
        )
        .or("Other"),
        Column::<Scenario>::choice(
            "Site",
            |it| it.sites.iter().map(|site| site.id.clone()).chain([String::new()]).collect(),
            |it, row| it.disks[row].site.clone().unwrap_or_default(),
            |it, row, text| {
                it.disks[row].site = (!text.is_empty()).then(|| text.to_owned());
                Ok(())
            },
        )
        .or("None"),
        Column::check(
            "Offline",
            |it, row| it.disks[row].offline.to_string(),
            |it, row, text| {
                it.disks[row].offline = text == "true";
                Ok(())
            },
        ),
    ],
};

const SITES: FormSpec<Scenario> = FormSpec {
    names: ("Sites", SITE),
    len: |it| it.sites.len(),
    add: edits::add_site,
    remove: edits::remove_site,
    columns: &[
        name_column!(sites, |it| it.disks.iter_mut().flat_map(|it| &mut it.site)),
        amount_column!("Delay (ms)", sites.delay_ms),
    ],
};

const BUCKETS: FormSpec<Scenario> = FormSpec {
    names: ("Buckets", BUCKET),
    len: |it| it.buckets.len(),
    add: edits::add_bucket,
    remove: edits::remove_bucket,
    columns: &[
        name_column!(buckets, |it| it.query.iter_mut().flatten()),
        list_column!("Disks", buckets.disks, disks),
        Column::check(
            "In query",
            |it, row| {
                it.query.as_ref().is_none_or(|ids| ids.contains(&it.buckets[row].id)).to_string()
            },
            |it, row, text| {
                edits::set_queried(it, [row], text == "true");
                Ok(())
            },
        ),
    ],
};

const EXPERIMENTS: &[(&str, u32)] = &[
    ("1: equal disks", 1),
    ("2: SSDs, HDDs", 2),
    ("3: HDDs, SSDs", 3),
    ("4: mixed disks", 4),
    ("5: with delays", 5),
];
const SHAPES: &[(&str, Shape)] = &[("Range", Shape::Range), ("Arbitrary", Shape::Arbitrary)];
const LOADS: &[(&str, Load)] =
    &[("1: any query", Load::Natural), ("2: any size", Load::Uniform), ("3: small", Load::Small)];

pub const RECIPE: FormSpec<Recipe> = FormSpec::single(&[
    menu_column!("Experiment", EXPERIMENTS, experiment),
    menu_column!("Allocation", ALLOCATIONS, allocation),
    menu_column!("Query", SHAPES, shape),
    menu_column!("Query load", LOADS, load),
    whole_column!("Grid side", 1..=MOST_SIDE, size),
    whole_column!("Seed", 0..=u64::MAX, seed),
]);
