//! The cluster lab's tables and forms.

use replicaflow::internal::{
    error::{Error, Result},
    problems::cluster::{Balance, Group, NodeState, Scenario, generate::Recipe},
};

use super::edits::{add_node, add_shard, remove_node, set_nodes};
use crate::forms::{
    Column, FormSpec, choice, fresh_id, id_list, label_of, labels, limit_column, menu_column,
    name_column, whole, whole_column,
};

pub const NODE: &str = "node";
pub const GROUP: &str = "group";
pub const SHARD: &str = "shard";
pub const ALL: &[&FormSpec<Scenario>] = &[&NODES, &GROUPS, &SHARDS];

/// Stands for a missing copy in a list of nodes.
const MISSING: &str = "?";
const STATES: &[(&str, NodeState)] =
    &[("Up", NodeState::Up), ("Draining", NodeState::Leaving), ("Down", NodeState::Down)];
const BALANCES: &[(&str, Balance)] = &[
    ("Even out totals", Balance::Total),
    ("Even out each group", Balance::Group),
    ("Repair only", Balance::Repair),
];

fn optional(text: &str) -> Option<String> {
    Some(text.trim().to_owned()).filter(|it| !it.is_empty())
}

fn count(text: &str) -> Result<Option<u32>> {
    optional(text).map(|it| whole(&it, 1..=u32::MAX)).transpose()
}

fn shown(count: Option<u32>) -> String {
    count.map(|it| it.to_string()).unwrap_or_default()
}

macro_rules! count_column {
    ($label:literal, $field:ident, $absent:literal) => {
        Column::<Scenario>::short(
            $label,
            |it, row| shown(it.groups[row].$field),
            |it, row, text| count(text).map(|value| it.groups[row].$field = value),
        )
        .or($absent)
    };
}

pub const AIM: FormSpec<Scenario> = FormSpec::single(&[
    menu_column!("Aim", BALANCES, balance),
    Column::<Scenario>::short(
        "At once",
        |it, _| shown(it.at_once),
        |it, _, text| count(text).map(|value| it.at_once = value),
    )
    .or("2"),
]);

const NODES: FormSpec<Scenario> = FormSpec {
    names: ("Nodes", NODE),
    len: |it| it.nodes.len(),
    add: |it| add_node(it, None),
    remove: remove_node,
    columns: &[
        name_column!(nodes, |it| {
            let tiers = it.groups.iter_mut().flat_map(|group| group.nodes.iter_mut().flatten());
            tiers.chain(it.shards.iter_mut().flat_map(|shard| {
                shard.nodes.iter_mut().chain(&mut shard.leader).flatten().chain(&mut shard.stale)
            }))
        }),
        limit_column!("Weight", nodes.weight, "1"),
        Column::choice(
            "State",
            |_| labels(STATES),
            |it, row| label_of(STATES, &it.nodes[row].state),
            |it, row, text| choice(STATES, text).map(|state| it.nodes[row].state = state),
        ),
        Column::<Scenario>::text("In", domains, set_domains).or("host=h1; rack=a"),
    ],
};

const GROUPS: FormSpec<Scenario> = FormSpec {
    names: ("Groups", GROUP),
    len: |it| it.groups.len(),
    add: |it| {
        it.groups.push(Group {
            id: fresh_id("g", 1, it.groups.iter().map(|group| &group.id)),
            ..Group::default()
        })
    },
    remove: |it, row| {
        let removed = it.groups.remove(row).id;
        it.shards.iter_mut().for_each(|shard| _ = shard.group.take_if(|group| *group == removed));
    },
    columns: &[
        name_column!(groups, |it| it.shards.iter_mut().flat_map(|shard| &mut shard.group)),
        count_column!("Needs", needs, "1"),
        count_column!("Rebuilds from", rebuilds_from, "1"),
        Column::<Scenario>::short(
            "Spreads over",
            |it, row| it.groups[row].spread.clone().unwrap_or_default(),
            |it, row, text| {
                it.groups[row].spread = optional(text);
                Ok(())
            },
        )
        .or("nodes"),
        count_column!("Most in one", per_domain, "fewest"),
        Column::<Scenario>::text(
            "Only on",
            |it, row| it.groups[row].nodes.as_ref().map(|it| it.join(", ")).unwrap_or_default(),
            |it, row, text| {
                it.groups[row].nodes =
                    optional(text).map(|text| id_list(&text, it.nodes.iter().map(|node| &node.id)));
                Ok(())
            },
        )
        .or("any node"),
    ],
};

const SHARDS: FormSpec<Scenario> = FormSpec {
    names: ("Shards", SHARD),
    len: |it| it.shards.len(),
    add: add_shard,
    remove: |it, row| drop(it.shards.remove(row)),
    columns: &[
        name_column!(shards),
        Column::short(
            "Group",
            |it, row| it.shards[row].group.clone().unwrap_or_default(),
            |it, row, text| {
                it.shards[row].group = optional(text);
                Ok(())
            },
        ),
        Column::text(
            "Nodes; ? is missing",
            |it, row| {
                it.shards[row]
                    .nodes
                    .iter()
                    .map(|node| node.as_deref().unwrap_or(MISSING))
                    .collect::<Vec<_>>()
                    .join(", ")
            },
            |it, row, text| {
                let ids = id_list(text, it.nodes.iter().map(|node| &node.id));
                set_nodes(
                    &mut it.shards[row],
                    ids.into_iter().map(|id| (id != MISSING).then_some(id)).collect(),
                );
                Ok(())
            },
        ),
        Column::short(
            "Bytes",
            |it, row| it.shards[row].bytes.to_string(),
            |it, row, text| whole(text, 0..=u64::MAX).map(|bytes| it.shards[row].bytes = bytes),
        ),
    ],
};

pub const RECIPE: FormSpec<Recipe> = FormSpec::single(&[
    whole_column!("Nodes", 1..=2_000, nodes),
    whole_column!("New nodes", 0..=500, new_nodes),
    whole_column!("Racks", 1..=200, racks),
    whole_column!("Groups", 1..=10_000, groups),
    whole_column!("Shards", 0..=200_000, shards),
    whole_column!("Copies", 1..=6, copies),
    whole_column!("Most MB", 0..=1_000_000, most_megabytes),
    whole_column!("Seed", 0..=u64::MAX, seed),
]);

fn domains(scenario: &Scenario, row: usize) -> String {
    scenario.nodes[row]
        .domains
        .iter()
        .map(|(level, name)| format!("{level}={name}"))
        .collect::<Vec<_>>()
        .join("; ")
}

fn set_domains(scenario: &mut Scenario, row: usize, text: &str) -> Result<()> {
    let entry = |entry: &str| {
        let (level, name) = entry
            .split_once('=')
            .ok_or_else(|| Error::new("write level=name, with semicolons between"))?;
        Ok((level.trim().to_owned(), name.trim().to_owned()))
    };
    scenario.nodes[row].domains =
        text.split(';').filter(|it| !it.trim().is_empty()).map(entry).collect::<Result<_>>()?;
    Ok(())
}
