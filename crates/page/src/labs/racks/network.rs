//! The flow network: requests above, nodes below, and the groups that C-MCMFR merges them into.

use std::collections::BTreeMap;

use replicaflow::internal::{
    problems::racks::{Event, Groups, Move, Problem},
    trace::Frame,
};

use super::{
    forms::{NODE, REQUEST},
    picture::request_colour,
    things::Subset,
};
use crate::{
    charts::chip_width,
    order::OrderBy,
    scene::{Curve, Layer, Leg, Rect, Scene, Size, point},
};

/// Boxes, by the number of a member or of a group.
type Boxes = BTreeMap<u32, Rect>;

/// One side of the network.
#[derive(Default)]
struct Side {
    members: Boxes,
    groups: Boxes,
}

impl Side {
    /// Members of a group stand close together; those in none come last.
    fn new(shown: &[u32], groups: &[Vec<u32>], y: f64, width: f64, widest: f64) -> Self {
        let group_of = |member: &u32| groups.iter().position(|group| group.contains(member));
        let mut members: Vec<_> = shown.iter().map(|it| (group_of(it), *it)).collect();
        members.order_by(|&(group, _)| group.unwrap_or(usize::MAX) as f64);
        let clumps: Vec<_> = members.chunk_by(|(a, _), (b, _)| a.is_some() && a == b).collect();
        let pitch = (width / (shown.len() as f64 + 0.3 * clumps.len() as f64).max(1.0))
            .min(widest.max(48.0));
        let gap = (width - pitch * shown.len() as f64) / clumps.len().max(1) as f64;
        let (mut side, mut x) = (Self::default(), gap / 2.0);
        for clump in clumps {
            let rect = Rect::new(x - 2.0, y - 14.0, pitch * clump.len() as f64 + 4.0, 28.0);
            side.groups.extend(clump[0].0.map(|group| (group as u32, rect)));
            for &(_, member) in clump {
                side.members
                    .insert(member, Rect::around(point(x + pitch / 2.0, y), pitch - 3.0, 20.0));
                x += pitch;
            }
            x += gap;
        }
        side
    }
}

fn down(from: Rect, to: Rect) -> Curve {
    Curve::bowed(point(from.centre().x, from.bottom()), point(to.centre().x, to.y), 0.0)
}

/// A new copy goes down to a node; each copy that it displaces comes back up, and goes down again.
fn legs(moves: &[Move], requests: &Boxes, nodes: &Boxes) -> Vec<Leg> {
    let legs = moves.iter().flat_map(|it| {
        let arc = |node: Option<u32>| Some(down(*requests.get(&it.request)?, *nodes.get(&node?)?));
        [
            arc(it.from).map(|curve| Leg { curve: curve.reversed(), undoes_flow: true }),
            arc(it.to).map(Leg::from),
        ]
    });
    legs.flatten().collect()
}

pub fn network(problem: &Problem, frame: &Frame<Problem>, subset: &Subset, size: Size) -> Scene {
    let (state, mut scene) = (&frame.state, Scene::new(size));
    let groups = state.groups.as_ref();
    let requests = Side::new(
        &subset.requests,
        groups.map_or(&[], |it| &it.requests),
        16.0,
        size.width,
        chip_width(subset.requests.iter().map(|&it| &problem.requests[it as usize].id), 150.0),
    );
    let nodes = Side::new(
        &subset.nodes,
        groups.map_or(&[], |it| &it.nodes),
        size.height - 16.0,
        size.width,
        chip_width(subset.nodes.iter().map(|&it| &problem.nodes[it as usize].id), 150.0),
    );
    for (&request, &from) in &requests.members {
        let (index, shade) = (request as usize, request_colour(problem, request as usize));
        scene.chip(
            (REQUEST, index),
            from,
            10.0,
            &problem.requests[index].id,
            &format!("node solid {shade}"),
        );
        scene.locate((REQUEST, index), from);
        for (column, (&node, &to)) in nodes.members.iter().enumerate() {
            let key = ("arc", index << 8 | column);
            if state.copies[index].iter().any(|copy| copy.node == node) {
                scene.path(key, down(from, to), &format!("arc coloured {shade}")).stroke(2.8);
            } else if groups.is_none() && problem.has_arc(state, request, node) {
                scene.path(key, down(from, to), "arc").stroke(1.0);
            }
        }
    }
    for (&node, &rect) in &nodes.members {
        let (index, host) = (node as usize, &problem.nodes[node as usize]);
        let class = match host.space {
            0 => "node aside",
            space if state.used[index] == space => "node pushed",
            _ => "node",
        };
        scene.chip((NODE, index), rect, 5.0, &host.id, class);
        scene.locate((NODE, index), rect);
    }
    groups.inspect(|groups| draw_groups(&mut scene, groups, &requests, &nodes));
    let mut path = legs(&state.path, &requests.members, &nodes.members);
    path.extend(legs(&state.group_path, &requests.groups, &nodes.groups));
    let amount = if let Some(Event::GroupPath { amount, .. }) = frame.event { amount } else { 1 };
    scene.motion(frame.step, &path, 1.0, &amount.to_string());
    scene
}

fn draw_groups(scene: &mut Scene, groups: &Groups, requests: &Side, nodes: &Side) {
    for (name, side) in [("request-group", requests), ("node-group", nodes)] {
        for (&index, &rect) in &side.groups {
            scene.rect((name, index as usize), rect, 9.0, "selected").on(Layer::Ground);
        }
    }
    let mut badges: Vec<Rect> = Vec::new();
    for (index, link) in groups.links.iter().enumerate() {
        let Some((&from, &to)) = requests.groups.get(&link.from).zip(nodes.groups.get(&link.to))
        else {
            continue;
        };
        let (curve, capacity) = (down(from, to), f64::from(link.capacity.max(1)));
        scene.pipe(
            ("link", index),
            curve,
            (1.5 * capacity).clamp(2.0, 9.0),
            f64::from(link.held) / capacity,
            "",
        );
        let text = format!("{}/{}", link.held, link.capacity);
        let mut spots = [0.3, 0.7, 0.5].map(|share| curve.at(share)).into_iter();
        let free =
            spots.find(|&at| !badges.iter().any(|it| it.overlaps(Scene::badge_rect(at, &text))));
        badges.extend(
            free.filter(|_| link.held > 0)
                .map(|at| scene.badge(("held", index), at, &text, "note")),
        );
    }
}
