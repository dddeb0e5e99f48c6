//! The network lab's tables and forms.

use replicaflow::internal::{kind::Settings, problems::network::Scenario};

use super::edits::{self, Role};
use crate::forms::{
    Column, FormSpec, amount_column, choice, flag_column, label_of, labels, limit_column,
    name_column, reference_column,
};

pub const NODE: &str = "node";
pub const ARC: &str = "arc";
pub const NAME_COLUMN: usize = 0;
pub const CAPACITY_COLUMN: usize = 2;
pub const COST_COLUMN: usize = 3;

const ROLES: &[(&str, Role)] =
    &[("Neither", Role::Plain), ("Source", Role::Source), ("Sink", Role::Sink)];

pub const NODES: FormSpec<Scenario> = FormSpec {
    names: ("Nodes", NODE),
    len: |it| it.nodes.len(),
    add: |it| edits::add_node(it, None),
    remove: edits::remove_node,
    columns: &[
        name_column!(nodes, |it| {
            let ends = it.arcs.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]);
            ends.chain(&mut it.source).chain(&mut it.sink)
        }),
        amount_column!("Supply", nodes.supply),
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
    ],
};

pub const SWITCHES: FormSpec<Settings> = FormSpec::single(&[
    flag_column!("Gap rule", gap),
    flag_column!("Global relabel", global_relabel),
]);
