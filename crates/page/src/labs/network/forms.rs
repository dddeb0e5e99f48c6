//! The network lab's tables and forms.

use replicaflow::internal::{kind::Settings, problems::network::Scenario};

use super::edits::{self, Role};
use crate::forms::{
    Column, FormSpec, amount_column, choice, flag_column, label_of, labels, limit_column,
    reference_column,
};

pub const NODE: &str = "node";
pub const ARC: &str = "arc";
pub const NAME_COLUMN: usize = 0;
/// Of a node as of an arc.
pub const CAPACITY_COLUMN: usize = 2;
pub const COST_COLUMN: usize = 3;

const ROLES: &[(&str, Role)] = &[
    ("Neither", Role::Plain),
    ("Source", Role::Source),
    ("Sink", Role::Sink),
    ("One of the sources", Role::OneOfTheSources),
    ("One of the sinks", Role::OneOfTheSinks),
];

pub const NODES: FormSpec<Scenario> = FormSpec {
    names: ("Nodes", NODE),
    len: |it| it.nodes.len(),
    add: |it| edits::add_node(it, None),
    remove: edits::remove_node,
    columns: &[
        Column::short("Name", |it, row| it.nodes[row].id.clone(), edits::rename),
        amount_column!("Supply", nodes.supply),
        limit_column!("Most through it", nodes.capacity, "∞"),
        Column::choice(
            "Source or sink",
            |_| labels(ROLES),
            |it, row| label_of(ROLES, &edits::role(it, row)),
            |it, row, text| choice(ROLES, text).map(|role| edits::set_role(it, row, role)),
        ),
    ],
};

pub const ARCS: FormSpec<Scenario> = FormSpec {
    names: ("Arcs", ARC),
    len: |it| it.arcs.len(),
    add: |it| edits::add_arc(it, it.nodes.len().saturating_sub(2), it.nodes.len().max(2) - 1),
    remove: |it, row| {
        edits::pin_positions(it);
        it.arcs.remove(row);
    },
    columns: &[
        reference_column!("From", arcs.from),
        reference_column!("To", arcs.to),
        limit_column!("Capacity", arcs.capacity, "∞"),
        amount_column!("Cost a unit", arcs.cost),
        amount_column!("At least", arcs.lower),
        Column::check(
            "Undirected",
            |it, row| it.arcs[row].undirected.to_string(),
            |it, row, text| {
                it.arcs[row].undirected = text == "true";
                Ok(())
            },
        ),
    ],
};

pub const SWITCHES: FormSpec<Settings> = FormSpec::single(&[
    flag_column!("Gap rule", gap),
    flag_column!("Global relabel", global_relabel),
]);

pub const SURPLUS: FormSpec<Scenario> =
    FormSpec::single(&[flag_column!("Supplies are upper limits", surplus)]);
