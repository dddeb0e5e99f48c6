//! Placements that look at neither times nor deadlines.

use rand::{RngExt, SeedableRng};

use super::{Event, Placement, Problem};
use crate::{problems::Random, trace::Observer};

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
    let mut below = |count: usize| random.random_range(0..count as u32) as usize;
    for request in 0..problem.requests.len() as u32 {
        observer.report(|| Event::Turn { request });
        let mut open: Vec<u32> = placement.open_to(request).collect();
        let mut chosen = Vec::new();
        while chosen.len() < problem.replicas as usize && !open.is_empty() {
            let near = preferred_rack(&chosen).map_or(Vec::new(), |rack| {
                (0..open.len())
                    .filter(|&it| problem.nodes[open[it] as usize].rack == rack)
                    .collect()
            });
            let index = if near.is_empty() { below(open.len()) } else { near[below(near.len())] };
            chosen.push(open.swap_remove(index));
        }
        placement.complete(request, chosen, observer);
    }
    placement
}
