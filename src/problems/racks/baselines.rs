//! Placements that look at neither times nor deadlines.

use rand::{RngExt, SeedableRng};

use super::{Event, Placement, Problem};
use crate::{kind::Random, trace::Observer};

const BLIND_DRAWS: usize = 16;

/// Each copy goes to any node that may hold it.
pub fn random<'a>(
    problem: &'a Problem,
    seed: u64,
    observer: &mut impl Observer<Event>,
) -> Placement<'a> {
    draw(problem, seed, |_| None, observer)
}

/// As HDFS does by default: the second copy joins the first in its rack, if there is room.
pub fn hadoop<'a>(
    problem: &'a Problem,
    seed: u64,
    observer: &mut impl Observer<Event>,
) -> Placement<'a> {
    let rack_of_first = |chosen: &[u32]| match *chosen {
        [first] => Some(problem.nodes[first as usize].rack),
        _ => None,
    };
    draw(problem, seed, rack_of_first, observer)
}

/// `preferred_rack` is given the nodes that the request has so far.
fn draw<'a>(
    problem: &'a Problem,
    seed: u64,
    preferred_rack: impl Fn(&[u32]) -> Option<u32>,
    observer: &mut impl Observer<Event>,
) -> Placement<'a> {
    let (mut placement, mut random) = (Placement::new(problem), Random::seed_from_u64(seed));
    let everywhere: Vec<u32> = (0..problem.nodes.len() as u32).collect();
    let mut racks = vec![Vec::new(); problem.rack_ids.len()];
    (0..).zip(&problem.nodes).for_each(|(node, host)| racks[host.rack as usize].push(node));
    for request in 0..problem.requests.len() as u32 {
        observer.report(|| Event::Turn { request });
        let mut chosen = Vec::new();
        while chosen.len() < problem.replicas as usize {
            let is_open = |node: &u32| placement.accepts(request, *node) && !chosen.contains(node);
            let near = preferred_rack(&chosen).map(|rack| &racks[rack as usize]);
            let mut pools = near.into_iter().chain([&everywhere]);
            let Some(node) = pools.find_map(|pool| any_of(pool, is_open, &mut random)) else {
                break;
            };
            chosen.push(node);
        }
        placement.complete(request, chosen, observer);
    }
    placement
}

/// Each open node is equally likely. A few blind draws mostly spare a look at all of them.
fn any_of(nodes: &[u32], is_open: impl Fn(&u32) -> bool, random: &mut Random) -> Option<u32> {
    let mut draw = |nodes: &[u32]| {
        (!nodes.is_empty()).then(|| nodes[random.random_range(0..nodes.len() as u32) as usize])
    };
    let blind = (0..BLIND_DRAWS).filter_map(|_| draw(nodes)).find(&is_open);
    blind.or_else(|| draw(&nodes.iter().copied().filter(is_open).collect::<Vec<_>>()))
}
