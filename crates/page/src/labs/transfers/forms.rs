//! The transfers lab's tables and forms, and its one drawing gesture.

use replicaflow::internal::problems::transfers::{
    ComputeNode, Data, IoNode, Scenario,
    generate::{Pattern, Recipe},
};

use crate::{
    forms::{FormSpec, fresh_id, list_column, menu_column, name_column, toggle, whole_column},
    scene::Key,
};

pub const COMPUTE: &str = "compute node";
pub const DATA: &str = "data item";
pub const IO: &str = "I/O node";

pub const ALL: &[&FormSpec<Scenario>] = &[&COMPUTE_NODES, &DATA_ITEMS, &IO_NODES];

const COMPUTE_NODES: FormSpec<Scenario> = FormSpec {
    names: ("Compute nodes", COMPUTE),
    len: |it| it.compute_nodes.len(),
    add: |it| {
        let id = fresh_id("c", 1, it.compute_nodes.iter().map(|node| &node.id));
        it.compute_nodes.push(ComputeNode { id, reads: Vec::new() });
    },
    remove: |it, row| drop(it.compute_nodes.remove(row)),
    columns: &[name_column!(compute_nodes), list_column!("Reads", compute_nodes.reads, data)],
};

const DATA_ITEMS: FormSpec<Scenario> = FormSpec {
    names: ("Data", DATA),
    len: |it| it.data.len(),
    add: |it| {
        let id = fresh_id("d", 1, it.data.iter().map(|item| &item.id));
        it.data.push(Data { id, io_nodes: Vec::new() });
    },
    remove: |it, row| {
        let removed = it.data.remove(row);
        it.compute_nodes.iter_mut().for_each(|node| node.reads.retain(|id| *id != removed.id));
    },
    columns: &[
        name_column!(data, |it| it.compute_nodes.iter_mut().flat_map(|node| &mut node.reads)),
        list_column!("Copies on", data.io_nodes, io_nodes),
    ],
};

const IO_NODES: FormSpec<Scenario> = FormSpec {
    names: ("I/O nodes", IO),
    len: |it| it.io_nodes.len(),
    add: |it| {
        let id = fresh_id("io", 1, it.io_nodes.iter().map(|node| &node.id));
        it.io_nodes.push(IoNode { id });
    },
    remove: |it, row| {
        let removed = it.io_nodes.remove(row);
        it.data.iter_mut().for_each(|item| item.io_nodes.retain(|id| *id != removed.id));
    },
    columns: &[name_column!(io_nodes, |it| it.data.iter_mut().flat_map(|item| &mut item.io_nodes))],
};

const PATTERNS: &[(&str, Pattern)] =
    &[("Uniform", Pattern::Uniform), ("Hot spots", Pattern::HotSpots)];

pub const RECIPE: FormSpec<Recipe> = FormSpec::single(&[
    whole_column!("Compute", 1..=2_000, compute_nodes),
    whole_column!("Data items", 1..=50_000, data),
    whole_column!("I/O nodes", 1..=5_000, io_nodes),
    whole_column!("Reads each", 1..=100, reads),
    whole_column!("Copies", 1..=8, copies),
    whole_column!("Seed", 0..=u64::MAX, seed),
    menu_column!("Pattern", PATTERNS, pattern),
]);

/// Connects a data item with a node of either sort, or parts them if they are connected.
pub fn toggle_link(scenario: &mut Scenario, from: Key, to: Key) -> Option<()> {
    let (list, id) = match (from, to) {
        ((DATA, item), (COMPUTE, node)) | ((COMPUTE, node), (DATA, item)) => {
            (&mut scenario.compute_nodes.get_mut(node)?.reads, &scenario.data.get(item)?.id)
        }
        ((DATA, item), (IO, node)) | ((IO, node), (DATA, item)) => {
            (&mut scenario.data.get_mut(item)?.io_nodes, &scenario.io_nodes.get(node)?.id)
        }
        _ => return None,
    };
    toggle(list, id.clone());
    Some(())
}
