//! Changes to a network.

use replicaflow::internal::{
    amount::Amount,
    error::Result,
    problems::network::{Arc, Node, Scenario},
};

use super::layout::places;
use crate::{
    forms::{fresh_id, new_id},
    scene::Place,
};

const NEW_CAPACITY: Amount = Amount::whole(5);

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Plain,
    Source,
    Sink,
    OneOfTheSources,
    OneOfTheSinks,
}

/// Writes the automatic layout into the scenario, so that it stays put under edits.
pub fn pin_positions(scenario: &mut Scenario) {
    let places = places(scenario);
    scenario
        .nodes
        .iter_mut()
        .zip(places)
        .for_each(|(node, Place(place))| node.position = Some(place));
}

/// Without a place, it takes the first free one on a grid.
pub fn add_node(scenario: &mut Scenario, place: Option<Place>) {
    pin_positions(scenario);
    let nodes = &scenario.nodes;
    let is_free = |[x, y]: &[i32; 2]| {
        nodes
            .iter()
            .filter_map(|node| node.position)
            .all(|[a, b]| a.abs_diff(*x) > 70 || b.abs_diff(*y) > 70)
    };
    let below = || {
        [
            70,
            nodes
                .iter()
                .filter_map(|node| node.position)
                .fold(0, |most, [_, y]| y.max(most))
                .saturating_add(130),
        ]
    };
    let free = || {
        (0..40)
            .map(|slot| [70 + slot % 4 * 190, 70 + slot / 4 * 130])
            .find(is_free)
            .or_else(|| Some(below()))
    };
    let letter = ('a'..='r').map(String::from).find(|id| nodes.iter().all(|node| node.id != *id));
    let id =
        letter.unwrap_or_else(|| fresh_id("n", nodes.len(), nodes.iter().map(|node| &node.id)));
    scenario.nodes.push(Node {
        id,
        position: place.map(|Place(position)| position).or_else(free),
        ..Node::default()
    });
}

pub fn rename(scenario: &mut Scenario, node: usize, name: &str) -> Result<()> {
    let id = new_id(name, node, scenario.nodes.iter().map(|it| &it.id))?;
    let old = std::mem::replace(&mut scenario.nodes[node].id, id.clone());
    let Scenario { arcs, source, sink, sources, sinks, .. } = scenario;
    let ends = arcs.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]);
    let references = ends.chain(source).chain(sink).chain(sources).chain(sinks);
    references.filter(|it| **it == old).for_each(|reference| reference.clone_from(&id));
    if id != old {
        take_role_from_name(scenario, node);
    }
    Ok(())
}

/// Makes an `s` the source and a `t` the sink, unless flow already has another way in or out.
pub fn take_role_from_name(scenario: &mut Scenario, node: usize) {
    let is_free = scenario.terminals().map(|ids| ids.is_empty());
    let named = match &*scenario.nodes[node].id.to_ascii_lowercase() {
        "s" | "source" if is_free[0] => Role::Source,
        "t" | "sink" if is_free[1] => Role::Sink,
        _ => return,
    };
    if role(scenario, node) == Role::Plain && scenario.nodes.iter().all(|it| it.supply.is_zero()) {
        set_role(scenario, node, named);
    }
}

pub fn remove_node(scenario: &mut Scenario, node: usize) {
    pin_positions(scenario);
    set_role(scenario, node, Role::Plain);
    let removed = scenario.nodes.remove(node);
    scenario.arcs.retain(|arc| arc.from != removed.id && arc.to != removed.id);
}

pub fn add_arc(scenario: &mut Scenario, tail: usize, head: usize) {
    while scenario.nodes.len() <= tail.max(head) {
        add_node(scenario, None);
    }
    pin_positions(scenario);
    let [from, to] = [tail, head].map(|node| scenario.nodes[node].id.clone());
    scenario.arcs.push(Arc { from, to, capacity: Some(NEW_CAPACITY), ..Arc::default() });
}

pub fn role(scenario: &Scenario, node: usize) -> Role {
    let id = &scenario.nodes[node].id;
    match scenario.terminals().map(|ids| ids.contains(&id).then_some(ids.len())) {
        [Some(1), _] => Role::Source,
        [_, Some(1)] => Role::Sink,
        [Some(_), _] => Role::OneOfTheSources,
        [_, Some(_)] => Role::OneOfTheSinks,
        _ => Role::Plain,
    }
}

pub fn set_role(scenario: &mut Scenario, node: usize, new: Role) {
    if role(scenario, node) == new {
        return;
    }
    let id = &scenario.nodes[node].id;
    let others =
        |ids: Vec<&String>| ids.into_iter().filter(|&it| it != id).cloned().collect::<Vec<_>>();
    let [mut sources, mut sinks] = scenario.terminals().map(others);
    match new {
        Role::Plain => {}
        Role::Source => sources = vec![id.clone()],
        Role::Sink => sinks = vec![id.clone()],
        Role::OneOfTheSources => sources.push(id.clone()),
        Role::OneOfTheSinks => sinks.push(id.clone()),
    }
    scenario.set_terminals([sources, sinks]);
}

pub fn move_nodes(scenario: &mut Scenario, nodes: &[usize], by: [i32; 2]) {
    pin_positions(scenario);
    for &node in nodes {
        let position = &mut scenario.nodes[node].position;
        *position = position.map(|[x, y]| [x.saturating_add(by[0]), y.saturating_add(by[1])]);
    }
}
