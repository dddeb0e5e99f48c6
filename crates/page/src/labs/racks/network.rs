//! The flow network: requests above, nodes below, and the groups that C-MCMFR merges them into.

use replicaflow::internal::{
    problems::racks::{Move, Problem},
    trace::Frame,
};

use crate::scene::{Curve, Layer, Rect, Scene, Size, colour, point};

/// One side of the network: where each member stands, and each group's box.
struct Side {
    members: Vec<Rect>,
    groups: Vec<Rect>,
}

impl Side {
    /// Members of a group stand close together; those in none come last.
    fn new(count: usize, groups: &[Vec<u32>], y: f64, width: f64) -> Self {
        let loose =
            (0..count as u32).filter(|member| !groups.iter().any(|group| group.contains(member)));
        let clumps: Vec<Vec<u32>> =
            groups.iter().cloned().chain(loose.map(|member| vec![member])).collect();
        let pitch = (width / (count as f64 + 0.3 * clumps.len() as f64).max(1.0)).min(40.0);
        let gap = (width - pitch * count as f64) / clumps.len().max(1) as f64;
        let (mut side, mut x) =
            (Self { members: vec![Rect::default(); count], groups: Vec::new() }, gap / 2.0);
        for clump in &clumps {
            side.groups.push(Rect::new(x - 2.0, y - 14.0, pitch * clump.len() as f64 + 4.0, 28.0));
            for &member in clump {
                side.members[member as usize] =
                    Rect::around(point(x + pitch / 2.0, y), pitch - 3.0, 20.0);
                x += pitch;
            }
            x += gap;
        }
        side.groups.truncate(groups.len());
        side
    }
}

fn down(from: Rect, to: Rect) -> Curve {
    Curve::bowed(point(from.centre().x, from.bottom()), point(to.centre().x, to.y), 0.0)
}

/// A new copy goes down to a node; each copy that it displaces comes back up, and goes down again.
fn legs(moves: &[Move], requests: &[Rect], nodes: &[Rect]) -> Vec<(Curve, bool)> {
    let legs = moves.iter().flat_map(|it| {
        let arc = |node: u32| down(requests[it.request as usize], nodes[node as usize]);
        [it.from.map(|node| (arc(node).reversed(), true)), it.to.map(|node| (arc(node), false))]
    });
    legs.flatten().collect()
}

pub fn network(problem: &Problem, frame: &Frame<Problem>, size: Size) -> Scene {
    let (state, mut scene) = (&frame.state, Scene::new(size));
    let groups = state.groups.as_ref();
    let requests =
        Side::new(problem.requests.len(), groups.map_or(&[], |it| &it.requests), 16.0, size.width);
    let nodes = Side::new(
        problem.nodes.len(),
        groups.map_or(&[], |it| &it.nodes),
        size.height - 16.0,
        size.width,
    );

    for (request, &from) in requests.members.iter().enumerate() {
        scene.chip(
            ("request", request),
            from,
            10.0,
            &problem.requests[request].id,
            &format!("node solid {}", colour(request)),
        );
        for (node, &to) in (0..).zip(&nodes.members) {
            let key = ("arc", request << 16 | node as usize);
            if state.copies[request].iter().any(|copy| copy.node == node) {
                scene
                    .path(key, down(from, to), &format!("arc coloured {}", colour(request)))
                    .stroke(2.8);
            } else if groups.is_none() && problem.has_arc(state, request as u32, node) {
                scene.path(key, down(from, to), "arc").stroke(1.0);
            }
        }
    }
    for (node, (host, &rect)) in problem.nodes.iter().zip(&nodes.members).enumerate() {
        let class = match host.space {
            0 => "node aside",
            space if state.used[node] == space => "node pushed",
            _ => "node",
        };
        scene
            .chip(("node", node), rect, 5.0, &host.id, class)
            .tip(format!("{}: {} of {}", host.id, state.used[node], host.space));
    }
    for (name, side) in [("request-group", &requests), ("node-group", &nodes)] {
        (0..).zip(&side.groups).for_each(|(index, &rect)| {
            _ = scene.rect((name, index), rect, 9.0, "selected").on(Layer::Ground)
        });
    }
    let mut badges: Vec<Rect> = Vec::new();
    for (index, link) in groups.iter().flat_map(|groups| &groups.links).enumerate() {
        let curve = down(requests.groups[link.from as usize], nodes.groups[link.to as usize]);
        let (class, width) = if link.held > 0 {
            ("arc flowing", 2.0 + f64::from(link.held).min(6.0))
        } else {
            ("arc", 1.2)
        };
        scene.path(("link", index), curve, class).stroke(width);
        let text = format!("{}/{}", link.held, link.capacity);
        let mut spots = [0.3, 0.7, 0.5].map(|share| curve.at(share)).into_iter();
        let free =
            spots.find(|&at| !badges.iter().any(|it| it.overlaps(Scene::badge_rect(at, &text))));
        badges.extend(
            free.filter(|_| link.held > 0)
                .map(|at| scene.badge(("held", index), at, &text, "note")),
        );
    }
    let mut path = legs(&state.path, &requests.members, &nodes.members);
    path.extend(legs(&state.group_path, &requests.groups, &nodes.groups));
    scene.motion_to_ends(frame.step, path.into_iter());
    scene
}
