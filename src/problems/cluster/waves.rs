//! From a placement to the moves that reach it, and to the waves in which they are made.

use super::{Move, NO_NODE, Placement, Problem};
use crate::{flow_engine::colour_edges, trace::Silent};

/// Puts each copy that stays back in its position, and each new one in that of a copy that goes.
///
/// A new copy replaces one in its own domain if it can, so that no order of the moves crowds a domain.
/// Otherwise it replaces one that is not live, so that if a copy is left unplaced, a live one is kept.
pub fn arranged(problem: &Problem, mut placement: Placement) -> Placement {
    for shard in problem.planned_shards() {
        let (homes, seats) = (problem.homes(shard), &mut placement[problem.shard(shard).slots()]);
        if homes == seats {
            continue;
        }
        let mut arrivals: Vec<u32> =
            seats.iter().copied().filter(|it| *it != NO_NODE && !homes.contains(it)).collect();
        let kept: Vec<u32> =
            homes.iter().map(|home| if seats.contains(home) { *home } else { NO_NODE }).collect();
        seats.copy_from_slice(&kept);
        let mut vacant: Vec<usize> = (0..seats.len()).filter(|&it| seats[it] == NO_NODE).collect();
        vacant.sort_by_key(|&it| problem.is_live(shard, homes[it]));
        let domain = |node: u32| problem.spread(shard)?.domain_of.get(node as usize);
        vacant.retain(|&slot| {
            let beside = arrivals
                .iter()
                .position(|&it| domain(it).is_some() && domain(it) == domain(homes[slot]));
            beside.map(|index| seats[slot] = arrivals.remove(index)).is_none()
        });
        vacant.into_iter().zip(arrivals).for_each(|(slot, node)| seats[slot] = node);
    }
    placement
}

/// The fewest waves in which a shard moves one copy, and a node receives at most `at_once`.
///
/// A move is an edge between its shard and one of its receiver's `at_once` doors, and a wave is a colour.
pub fn waves(problem: &Problem, placement: &[u32]) -> Vec<Vec<Move>> {
    let moves_of = |shard: u32| {
        let pairs = problem.homes(shard).iter().zip(&placement[problem.shard(shard).slots()]);
        pairs.filter(|&(from, to)| from != to && *to != NO_NODE).map(move |(&from, &to)| Move {
            shard,
            from,
            to,
        })
    };
    let mut moves: Vec<Move> = problem.planned_shards().flat_map(moves_of).collect();
    // Earlier edges mostly get earlier colours, so the shards with least to spare come first.
    moves.sort_by_cached_key(|&Move { shard, from, .. }| {
        let live = problem.live_holders(&problem.placement, shard).count() as i64;
        (problem.is_live(shard, from), live - i64::from(problem.rule(shard).needs))
    });
    let (mut doors, mut received) =
        (vec![Vec::new(); problem.nodes.len()], vec![0; problem.nodes.len()]);
    let mut vertex_count = problem.shards.len() as u32;
    let ends = moves.iter().map(|&Move { shard, to, .. }| {
        let (doors, door) =
            (&mut doors[to as usize], (received[to as usize] % problem.at_once) as usize);
        received[to as usize] += 1;
        if door == doors.len() {
            doors.push(vertex_count);
            vertex_count += 1;
        }
        [shard, doors[door]]
    });
    let (colours, count) = colour_edges(ends.collect(), &[], &mut Silent);
    let mut waves = vec![Vec::new(); count as usize];
    moves.into_iter().zip(colours).for_each(|(step, colour)| waves[colour as usize].push(step));
    waves
}

/// Where the copies are after the last wave: an old one stays until it is replaced.
pub fn carried_out(problem: &Problem, placement: &[u32]) -> Placement {
    placement
        .iter()
        .zip(&problem.placement)
        .map(|(&new, &old)| if new == NO_NODE { old } else { new })
        .collect()
}
