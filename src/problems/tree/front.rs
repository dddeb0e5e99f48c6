//! Placements of a subtree, and the two ways in which useless ones are dropped.

use std::cmp::Reverse;

/// A set of nodes, as a number that [`Sets`] can unfold.
pub type Set = u32;
pub const EMPTY: Set = u32::MAX;

/// A placement, as the rest of the tree sees it.
#[derive(Clone, Copy)]
pub struct Plan {
    pub requests: i64,
    /// In millionths for each unit of size, with the requests carried as far as the node's parent.
    pub cost: i64,
    /// The most hops that there may be from the node to a holder above; at most its depth.
    pub reach: u32,
    /// Its replicas are those of both sets. Most plans are dropped before the two are joined.
    pub parts: [Set; 2],
}

/// Sets that share their parts. A number below the count of nodes is that node alone.
pub struct Sets {
    node_count: u32,
    unions: Vec<[Set; 2]>,
}

impl Sets {
    pub fn new(node_count: usize) -> Self {
        Self { node_count: node_count as u32, unions: Vec::new() }
    }

    pub fn union_count(&self) -> usize {
        self.unions.len()
    }

    pub fn join(&mut self, parts: [Set; 2]) -> Set {
        match parts {
            [EMPTY, only] | [only, EMPTY] => only,
            _ => {
                self.unions.push(parts);
                self.node_count + self.unions.len() as u32 - 1
            }
        }
    }

    pub fn unfold(&self, mut pending: Vec<Set>) -> Vec<u32> {
        let mut nodes = Vec::new();
        while let Some(set) = pending.pop() {
            match set.checked_sub(self.node_count) {
                None => nodes.push(set),
                Some(_) if set == EMPTY => {}
                Some(union) => pending.extend(self.unions[union as usize]),
            }
        }
        nodes
    }
}

/// Drops each plan that another matches or beats in requests, cost and reach at once, and leaves
/// the rest in order of requests.
pub fn drop_dominated(plans: &mut Vec<Plan>) {
    if plans.len() < 2 {
        return;
    }
    plans.sort_by_key(|plan| (plan.requests, plan.cost, Reverse(plan.reach)));
    // The reach and cost of the best plans so far, both falling.
    let mut stairs: Vec<(u32, i64)> = Vec::new();
    plans.retain(|plan| {
        let first = stairs.partition_point(|&(reach, _)| reach > plan.reach);
        let as_far =
            first + usize::from(stairs.get(first).is_some_and(|&(reach, ..)| reach == plan.reach));
        if as_far > 0 && stairs[as_far - 1].1 <= plan.cost {
            return false;
        }
        let beaten = stairs[first..].partition_point(|&(_, cost)| cost >= plan.cost);
        stairs.splice(first..first + beaten, [(plan.reach, plan.cost)]);
        true
    });
}

/// For when no link above can overflow, so that requests matter only by what they cost: keeps, of
/// each reach, the plans that are cheapest for some holder. `plans` are as [`drop_dominated`] leaves
/// them, and `onward` gives each possible holder's distance from the node's parent, nearest first.
pub fn keep_cheapest<I: Iterator<Item = i64>>(
    plans: &mut Vec<Plan>,
    mut onward: impl FnMut() -> I,
) {
    if plans.len() < 2 {
        return;
    }
    plans.sort_by_key(|plan| Reverse(plan.reach));
    let mut kept = Vec::new();
    for alike in plans.chunk_by(|a, b| a.reach == b.reach) {
        if let [only] = alike {
            kept.push(*only);
            continue;
        }
        let (mut hull, first) = (lower_hull(alike), kept.len());
        for distance in onward().take(alike[0].reach as usize) {
            let total = |plan: &Plan| plan.cost + plan.requests * distance;
            let count = hull.len();
            while matches!(&hull[..], [.., next, best] if total(next) < total(best)) {
                hull.pop();
            }
            if hull.len() < count || kept.len() == first {
                kept.extend(hull.last());
            }
            if hull.len() == 1 {
                break;
            }
        }
        kept[first..].reverse();
    }
    *plans = kept;
}

/// The corners of the convex hull under plans whose requests rise as their costs fall.
fn lower_hull(plans: &[Plan]) -> Vec<Plan> {
    let saving = |from: &Plan, to: &Plan| i128::from(from.cost - to.cost);
    let growth = |from: &Plan, to: &Plan| i128::from(to.requests - from.requests);
    let mut hull = Vec::with_capacity(plans.len());
    for plan in plans {
        while matches!(&hull[..], [.., a, b]
            if saving(a, b) * growth(b, plan) <= saving(b, plan) * growth(a, b))
        {
            hull.pop();
        }
        hull.push(*plan);
    }
    hull
}
