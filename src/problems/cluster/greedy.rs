//! The usual way to even out a cluster, as a baseline: move a copy from the fullest node to the emptiest.

use super::{Balance, Event, Move, Placement, Problem, cost::rise, seating::Copies};
use crate::trace::Observer;

/// Every move looks through them all.
pub const MOST_COPIES: usize = 6_000;

pub fn solve(problem: &Problem, observer: &mut impl Observer<Event>) -> Placement {
    let mut placement = Copies(problem).start(observer);
    while let Some(step) =
        next_move(problem, &placement).filter(|_| problem.balance != Balance::Repair)
    {
        step.apply(&mut placement[problem.shard(step.shard).slots()]);
        observer.report(|| Event::Chain(vec![step]));
    }
    placement
}

/// From the fullest node that has a move which makes things more even, to the emptiest that it can reach.
fn next_move(problem: &Problem, placement: &[u32]) -> Option<Move> {
    let loads = problem.loads(placement);
    let rise_at = |node: usize, more: u32| rise(loads[node] + more, problem.nodes[node].weight);
    let mut tenants = vec![Vec::new(); loads.len()];
    for shard in problem.planned_shards() {
        problem.holders(placement, shard).for_each(|node| tenants[node as usize].push(shard));
    }
    let mut fullest: Vec<usize> = (0..loads.len()).filter(|&node| loads[node] > 0).collect();
    fullest.sort_by_key(|&node| -rise_at(node, 0));
    let (mut reach, mut admitting) =
        (fixedbitset::FixedBitSet::new(), fixedbitset::FixedBitSet::new());
    fullest.into_iter().find_map(|from| {
        let others = |shard| problem.holders(placement, shard).filter(|&it| it != from as u32);
        reach.clear();
        for &shard in &tenants[from] {
            problem.admitting(shard, others(shard), &mut admitting);
            reach.union_with(&admitting);
        }
        let to = reach
            .ones()
            .min_by_key(|&node| rise_at(node, 1))
            .filter(|&to| rise_at(to, 1) < rise_at(from, 0))? as u32;
        let &shard =
            tenants[from].iter().find(|&&shard| problem.admits(shard, others(shard), to))?;
        Some(Move { shard, from: from as u32, to })
    })
}
