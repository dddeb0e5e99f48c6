//! The changes that gestures and forms make to a cluster.

use replicaflow::internal::{
    amount::Amount,
    problems::cluster::{Node, NodeState, Scenario, Shard, System},
};

use crate::forms::fresh_id;

/// Puts all of `nodes` in `state` or, if they all are, brings them back up.
pub fn toggle(scenario: &mut Scenario, nodes: &[usize], state: NodeState) {
    let are_all = nodes.iter().filter_map(|&it| scenario.nodes.get(it)).all(|it| it.state == state);
    each_of(scenario, nodes, |node| node.state = if are_all { NodeState::Up } else { state });
}

/// By steps of a twentieth, and never past what a scenario may hold.
pub fn reweigh(scenario: &mut Scenario, nodes: &[usize], factor: f64) {
    const STEP: f64 = 50_000.0;
    each_of(scenario, nodes, |node| {
        let steps = node.weight.map_or(Amount::SCALE, Amount::millionths) as f64 / STEP;
        let steps =
            if factor > 1.0 { (steps * factor).ceil().max(1.0) } else { (steps * factor).floor() };
        node.weight =
            Some(Amount::from_millionths((steps * STEP) as i64).min(Amount::whole(1_000_000)));
    });
}

fn each_of(scenario: &mut Scenario, nodes: &[usize], mut change: impl FnMut(&mut Node)) {
    nodes.iter().for_each(|&it| scenario.nodes.get_mut(it).into_iter().for_each(&mut change));
}

/// An empty node like `model`, or like the last. It is named as its system would name it.
pub fn add_node(scenario: &mut Scenario, model: Option<usize>) {
    let model = model
        .and_then(|it| scenario.nodes.get(it))
        .or(scenario.nodes.last())
        .cloned()
        .unwrap_or_default();
    let prefix = match scenario.system {
        Some(System::Ceph) => "osd.",
        _ if model.id.bytes().all(|it| it.is_ascii_digit()) => "",
        _ => "new-",
    };
    let numbers =
        scenario.nodes.iter().filter_map(|it| it.id.strip_prefix(prefix)?.parse::<u16>().ok());
    let id = fresh_id(
        prefix,
        numbers.max().map_or(1, |last| usize::from(last) + 1),
        scenario.nodes.iter().map(|it| &it.id),
    );
    let tiers =
        scenario.groups.iter_mut().flat_map(|it| &mut it.nodes).filter(|it| it.contains(&model.id));
    tiers.for_each(|tier| tier.push(id.clone()));
    scenario.nodes.push(Node {
        id,
        domains: model.domains,
        weight: model.weight.filter(|it| !it.is_zero()),
        ..Node::default()
    });
}

/// Its copies become missing ones.
pub fn remove_node(scenario: &mut Scenario, row: usize) {
    let removed = scenario.nodes.remove(row).id;
    scenario
        .groups
        .iter_mut()
        .flat_map(|it| &mut it.nodes)
        .for_each(|tier| tier.retain(|it| *it != removed));
    for shard in &mut scenario.shards {
        let nodes = shard.nodes.iter().map(|it| it.clone().filter(|it| *it != removed)).collect();
        set_nodes(shard, nodes);
    }
    let leaders = scenario.shards.iter_mut().flat_map(|it| &mut it.leader);
    leaders.for_each(|leader| _ = leader.take_if(|it| *it == removed));
}

/// Drops what was said of the nodes that it no longer has.
pub fn set_nodes(shard: &mut Shard, nodes: Vec<Option<String>>) {
    shard.stale.retain(|it| nodes.iter().flatten().any(|node| node == it));
    shard.leader.take_if(|leader| {
        leader.is_some() && shard.nodes.contains(leader) && !nodes.contains(leader)
    });
    shard.nodes = nodes;
}

/// It is in the last shard's group, on the next few nodes.
pub fn add_shard(scenario: &mut Scenario) {
    if scenario.nodes.is_empty() {
        add_node(scenario, None);
    }
    let (last, count) = (scenario.shards.last(), scenario.nodes.len());
    let copies = last.map_or(2, |it| it.nodes.len()).min(count);
    let nodes = (0..copies)
        .map(|copy| Some(scenario.nodes[(scenario.shards.len() + copy) % count].id.clone()))
        .collect();
    let (id, group) = (
        fresh_id("s", 1, scenario.shards.iter().map(|it| &it.id)),
        last.and_then(|it| it.group.clone()),
    );
    scenario.shards.push(Shard { id, group, nodes, ..Shard::default() });
}
