//! The tree lab's tables and forms, and the changes behind them.

use std::collections::{HashMap, HashSet};

use replicaflow::internal::{
    amount::Amount,
    error::{Error, Result},
    problems::tree::{
        Node, Object, Scenario,
        generate::{Hops, Recipe},
    },
    wording::counted,
};

use crate::forms::{
    Column, FormSpec, amount_column, fresh_id, limit_column, menu_column, name_column, new_id,
    parent_column, whole, whole_column,
};

pub const NODE: &str = "node";
pub const OBJECT: &str = "object";
pub const ALL: &[&FormSpec<Scenario>] = &[&NODES, &OBJECTS];

/// The numbers that the picture shows, by the name of their hotspot, and their columns.
pub const READS: &str = "reads";
pub const STORAGE: &str = "storage";
pub const HOPS: &str = "hops";
pub const DISTANCE: &str = "distance";
pub const BANDWIDTH: &str = "bandwidth";
pub const COLUMNS: [(&str, usize); 5] =
    [(READS, 2), (STORAGE, 3), (HOPS, 4), (DISTANCE, 5), (BANDWIDTH, 6)];

const NODES: FormSpec<Scenario> = FormSpec {
    names: ("Nodes", NODE),
    len: |it| it.nodes.len(),
    add: |it| add_child(it, it.nodes.iter().position(|node| node.parent.is_none()).unwrap_or(0)),
    remove: remove_subtree,
    columns: &[
        name_column!(nodes, |it| it.nodes.iter_mut().flat_map(|node| &mut node.parent)),
        parent_column!(nodes),
        Column::short("Reads", reads, set_reads),
        limit_column!("Storage cost", nodes.storage_cost, ""),
        Column::<Scenario>::short(
            "Hop limit",
            |it, row| it.nodes[row].max_hops.map_or(String::new(), |it| it.to_string()),
            |it, row, text| {
                let limit =
                    (!text.trim().is_empty()).then(|| whole(text, 0..=1_000_000)).transpose();
                limit.map(|limit| it.nodes[row].max_hops = limit)
            },
        )
        .or("∞"),
        limit_column!("Distance", nodes.distance, "1"),
        limit_column!("Bandwidth", nodes.bandwidth, "∞"),
    ],
};

const OBJECTS: FormSpec<Scenario> = FormSpec {
    names: ("Objects", OBJECT),
    len: |it| it.objects.len(),
    add: add_object,
    remove: |it, row| {
        let removed = it.objects.remove(row);
        it.nodes.iter_mut().for_each(|node| _ = node.reads.remove(&removed.id));
    },
    columns: &[
        Column::short(
            "Name",
            |it, row| it.objects[row].id.clone(),
            |it, row, text| {
                let id = new_id(text, row, it.objects.iter().map(|object| &object.id))?;
                let old = std::mem::replace(&mut it.objects[row].id, id.clone());
                for reads in it.nodes.iter_mut().map(|node| &mut node.reads) {
                    let count = reads.remove(&old);
                    reads.extend(count.map(|count| (id.clone(), count)));
                }
                Ok(())
            },
        ),
        amount_column!("Size", objects.size),
    ],
};

const HOP_LIMITS: &[(&str, Hops)] = &[
    ("¼ of the height", Hops::Quarter),
    ("½ of the height", Hops::Half),
    ("¾ of the height", Hops::ThreeQuarters),
    ("None", Hops::Unlimited),
];

pub const RECIPE: FormSpec<Recipe> = FormSpec::single(&[
    whole_column!("Nodes", 1..=5_000, nodes),
    whole_column!("Objects", 1..=100, objects),
    whole_column!("Seed", 0..=u64::MAX, seed),
    menu_column!("Hop limit", HOP_LIMITS, hops),
    whole_column!("Dearest store", 1..=10_000, most_storage_cost),
]);

/// A count for each object, in the objects' order.
fn reads(scenario: &Scenario, row: usize) -> String {
    let count =
        |object: &Object| scenario.nodes[row].reads.get(&object.id).unwrap_or(&0).to_string();
    scenario.objects.iter().map(count).collect::<Vec<_>>().join(" ")
}

fn set_reads(scenario: &mut Scenario, row: usize, text: &str) -> Result<()> {
    let counts = text
        .split_whitespace()
        .map(|count| whole(count.trim_end_matches(','), 0..=1_000_000_000_u64));
    let counts = counts.collect::<Result<Vec<_>>>()?;
    if counts.len() > scenario.objects.len() {
        let objects = counted(scenario.objects.len(), "object");
        return Err(Error::new(format!(
            "give one count an object, with spaces between; the tree has {objects}"
        )));
    }
    let ids = scenario.objects.iter().map(|object| object.id.clone());
    scenario.nodes[row].reads = ids.zip(counts).filter(|&(_, count)| count > 0).collect();
    Ok(())
}

pub fn add_object(scenario: &mut Scenario) {
    let id = fresh_id("o", 1, scenario.objects.iter().map(|object| &object.id));
    scenario.objects.push(Object { id, size: Amount::whole(1) });
}

/// In an empty tree, this adds the root.
pub fn add_child(scenario: &mut Scenario, parent: usize) {
    let Some(parent) = scenario.nodes.get(parent) else {
        return scenario.nodes.push(Node { id: "root".into(), ..Node::default() });
    };
    scenario.nodes.push(Node {
        id: fresh_id("n", 1, scenario.nodes.iter().map(|node| &node.id)),
        parent: Some(parent.id.clone()),
        storage_cost: parent.storage_cost.or(Some(Amount::whole(5))),
        reads: scenario.objects.iter().map(|object| (object.id.clone(), 3)).collect(),
        ..Node::default()
    });
}

/// The ids of a node and of all below it.
fn subtree(scenario: &Scenario, node: usize) -> HashSet<String> {
    let mut children = HashMap::<_, Vec<_>>::new();
    scenario
        .nodes
        .iter()
        .for_each(|node| children.entry(node.parent.as_ref()).or_default().push(&node.id));
    let (mut pending, mut found) = (vec![&scenario.nodes[node].id], HashSet::new());
    while let Some(id) = pending.pop() {
        pending.extend(children.remove(&Some(id)).into_iter().flatten());
        found.insert(id.clone());
    }
    found
}

fn remove_subtree(scenario: &mut Scenario, node: usize) {
    let removed = subtree(scenario, node);
    scenario.nodes.retain(|node| !removed.contains(&node.id));
}

/// Does nothing if `parent` is in the node's own subtree.
pub fn move_subtree(scenario: &mut Scenario, node: usize, parent: usize) {
    if node.max(parent) < scenario.nodes.len()
        && !subtree(scenario, node).contains(&scenario.nodes[parent].id)
    {
        scenario.nodes[node].parent = Some(scenario.nodes[parent].id.clone());
    }
}
