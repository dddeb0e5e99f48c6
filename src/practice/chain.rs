//! Making room by passing things on: an augmenting path, in terms of things and places.

use std::collections::VecDeque;

use super::Pick;

/// The fewest moves, each a thing and its new place, that find room for one of `first`. Each later
/// thing makes way for the one before. `place_of` is by thing.
pub fn shortest_chain<'a>(
    first: &[u32],
    place_of: &[Option<u32>],
    choices: &dyn Fn(u32) -> &'a [u32],
    has_room: &dyn Fn(u32) -> bool,
) -> Option<Vec<(u32, u32)>> {
    let mut seen: Vec<u32> = first.iter().filter_map(|&thing| place_of[thing as usize]).collect();
    let mut queue: VecDeque<_> = first.iter().map(|&thing| (thing, Vec::new())).collect();
    while let Some((thing, before)) = queue.pop_front() {
        for &place in choices(thing) {
            if seen.contains(&place) {
                continue;
            }
            seen.push(place);
            let chain = [&before[..], &[(thing, place)]].concat();
            if has_room(place) {
                return Some(chain);
            }
            let tenants = (0..).zip(place_of).filter(|&(_, &it)| it == Some(place));
            queue.extend(tenants.map(|(tenant, _)| (tenant, chain.clone())));
        }
    }
    None
}

/// The picks that make a chain.
pub fn chain_picks(chain: &[(u32, u32)]) -> impl Iterator<Item = Pick> {
    chain.iter().flat_map(|&(thing, place)| [Pick::Thing(thing), Pick::Place(place)])
}

/// The moves that `picks` have completed, if they begin with a thing.
pub fn picked_chain(picks: &[Pick]) -> Vec<(u32, u32)> {
    let as_move = |pair: &[Pick]| match *pair {
        [Pick::Thing(thing), Pick::Place(place)] => Some((thing, place)),
        _ => None,
    };
    picks.chunks(2).filter_map(as_move).collect()
}
