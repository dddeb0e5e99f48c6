//! The racks lab's tables and forms, and the changes behind them.

use replicaflow::internal::{
    amount::Amount,
    error::{Error, Result},
    problems::racks::{
        Node, Rack, Request, Scenario,
        generate::{Recipe, Transfer},
    },
};

use crate::{
    forms::{
        Column, FormSpec, amount, amount_column, fresh_id, menu_column, name_column, new_id,
        parent_column, reference_column, whole, whole_column,
    },
    scene::Key,
};

pub const RACK: &str = "rack";
pub const NODE: &str = "node";
pub const REQUEST: &str = "request";
pub const ALL: &[&FormSpec<Scenario>] = &[&RACKS, &NODES, &REQUESTS];

pub const REPLICAS: FormSpec<Scenario> =
    FormSpec::single(&[whole_column!("Copies each", 1..=100, replicas)]);

const RACKS: FormSpec<Scenario> = FormSpec {
    names: ("Racks", RACK),
    len: |it| it.racks.len(),
    add: add_rack,
    remove: |it, row| {
        let removed = it.racks.remove(row);
        let orphans = it.racks.iter_mut().filter(|rack| rack.parent.as_ref() == Some(&removed.id));
        orphans.for_each(|rack| rack.parent.clone_from(&removed.parent));
        while let Some(node) = it.nodes.iter().position(|node| node.rack == removed.id) {
            remove_node(it, node);
        }
    },
    columns: &[
        name_column!(racks, |it| {
            let parents = it.racks.iter_mut().flat_map(|rack| &mut rack.parent);
            parents.chain(it.nodes.iter_mut().map(|node| &mut node.rack))
        }),
        parent_column!(racks),
        amount_column!("Link (ms)", racks.link_ms),
    ],
};

const NODES: FormSpec<Scenario> = FormSpec {
    names: ("Nodes", NODE),
    len: |it| it.nodes.len(),
    add: add_node,
    remove: remove_node,
    columns: &[
        Column::short("Name", |it, row| it.nodes[row].id.clone(), rename_node),
        reference_column!("Rack", nodes.rack),
        Column::short(
            "Space",
            |it, row| it.nodes[row].space.to_string(),
            |it, row, text| whole(text, 0..=u64::MAX).map(|space| it.nodes[row].space = space),
        ),
        amount_column!("Disk (ms)", nodes.disk_ms),
    ],
};

const REQUESTS: FormSpec<Scenario> = FormSpec {
    names: ("Requests", REQUEST),
    len: |it| it.requests.len(),
    add: |it| {
        if it.nodes.is_empty() {
            add_node(it);
        }
        let id = fresh_id("r", 1, it.requests.iter().map(|request| &request.id));
        let deadline_ms =
            it.requests.last().map_or(Amount::whole(30), |request| request.deadline_ms);
        let node = it.nodes[it.requests.len() % it.nodes.len()].id.clone();
        it.requests.push(Request { id, node, deadline_ms, ..Request::default() });
    },
    remove: |it, row| drop(it.requests.remove(row)),
    columns: &[
        name_column!(requests),
        reference_column!("Home node", requests.node),
        amount_column!("Due (ms)", requests.deadline_ms),
        Column::<Scenario>::text(
            "Own times, in place of disks' and links'",
            own_times,
            set_own_times,
        )
        .or("n1=15; n2=20"),
    ],
};

const TRANSFERS: &[(&str, Transfer)] =
    &[("On every link", Transfer::EveryLink), ("At the slower end's rate", Transfer::SlowerEnd)];

pub const RECIPE: FormSpec<Recipe> = FormSpec::single(&[
    whole_column!("Racks", 1..=1_000, racks),
    whole_column!("Nodes", 1..=35_000, nodes),
    whole_column!("Requests", 0..=25_000, requests),
    whole_column!("Copies", 1..=4, replicas),
    whole_column!("Most space", 0..=1_000, most_space),
    whole_column!("Device types", 1..=6, device_types),
    whole_column!("Background", 0..=1_000, most_background),
    menu_column!("Transfer time", TRANSFERS, transfer),
    whole_column!("Seed", 0..=u64::MAX, seed),
]);

/// It hangs under the first rack.
fn add_rack(scenario: &mut Scenario) {
    let id = fresh_id("k", 1, scenario.racks.iter().map(|rack| &rack.id));
    let parent = scenario.racks.first().map(|rack| rack.id.clone());
    scenario.racks.push(Rack {
        id,
        link_ms: Amount::whole(if parent.is_some() { 10 } else { 0 }),
        parent,
    });
}

/// It joins the last of the racks that have fewest nodes.
fn add_node(scenario: &mut Scenario) {
    if scenario.racks.is_empty() {
        add_rack(scenario);
    }
    let nodes = &scenario.nodes;
    let emptiest = scenario
        .racks
        .iter()
        .rev()
        .min_by_key(|rack| nodes.iter().filter(|node| node.rack == rack.id).count());
    let (id, rack) =
        (fresh_id("n", 1, nodes.iter().map(|node| &node.id)), emptiest.map(|rack| rack.id.clone()));
    scenario.nodes.push(Node {
        id,
        rack: rack.unwrap_or_default(),
        space: 2,
        disk_ms: Amount::whole(10),
    });
}

/// Its requests go with it.
fn remove_node(scenario: &mut Scenario, row: usize) {
    let removed = scenario.nodes.remove(row);
    scenario.requests.retain(|request| request.node != removed.id);
    scenario.requests.iter_mut().for_each(|request| _ = request.times_ms.remove(&removed.id));
}

fn rename_node(scenario: &mut Scenario, row: usize, text: &str) -> Result<()> {
    let id = new_id(text, row, scenario.nodes.iter().map(|node| &node.id))?;
    let old = std::mem::replace(&mut scenario.nodes[row].id, id.clone());
    for request in &mut scenario.requests {
        if request.node == old {
            request.node.clone_from(&id);
        }
        let time = request.times_ms.remove(&old);
        request.times_ms.extend(time.map(|time| (id.clone(), time)));
    }
    Ok(())
}

fn own_times(scenario: &Scenario, row: usize) -> String {
    let times = scenario.requests[row].times_ms.iter().map(|(node, time)| format!("{node}={time}"));
    times.collect::<Vec<_>>().join("; ")
}

fn set_own_times(scenario: &mut Scenario, row: usize, text: &str) -> Result<()> {
    let entry = |entry: &str| {
        let (node, time) = entry
            .rsplit_once('=')
            .ok_or_else(|| Error::new("write node=time, with semicolons between"))?;
        Ok((node.trim().to_owned(), amount(time)?))
    };
    scenario.requests[row].times_ms =
        text.split(';').filter(|it| !it.trim().is_empty()).map(entry).collect::<Result<_>>()?;
    Ok(())
}

/// Drops one thing on another. The document refuses a cycle of racks.
pub fn drop_on(scenario: &mut Scenario, carried: Key, target: Key) -> Option<()> {
    let rack = match target {
        (RACK, rack) => scenario.racks.get(rack)?.id.clone(),
        (NODE, node) => scenario.nodes.get(node)?.rack.clone(),
        _ => return None,
    };
    match (carried, target) {
        ((REQUEST, request), (NODE, node)) => {
            scenario.requests.get_mut(request)?.node.clone_from(&scenario.nodes[node].id)
        }
        ((NODE, node), _) => scenario.nodes.get_mut(node)?.rack = rack,
        ((RACK, child), _) if scenario.racks.get(child)?.id != rack => {
            scenario.racks[child].parent = Some(rack)
        }
        _ => {}
    }
    Some(())
}
