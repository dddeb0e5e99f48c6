//! Solves a network by Boykov and Kolmogorov's search trees.

use super::{
    Problem, Solution, shape,
    solve::{early_culprit, listed, unmet},
};
use crate::{
    flow_engine::{FlowEvent, GaveUp, SearchTrees},
    trace::{Observer, Silent},
};

/// `fast` gives the trees up for push-relabel once they have seen so many edges for each arc.
const MOST_EDGES_SEEN_PER_ARC: u64 = 24;

/// `None` unless the network's shape suits them, and they soon finish.
pub(super) fn attempt(problem: &Problem) -> Option<Solution> {
    let limit = MOST_EDGES_SEEN_PER_ARC * problem.topology.arcs.len() as u64;
    let suits = shape::suits_search_trees(problem) && fits(problem);
    suits.then(|| solve(problem, limit, &mut Silent).ok())?
}

/// They sum a node's arcs into the sink, of which many may be unlimited.
pub(super) fn fits(problem: &Problem) -> bool {
    problem.unlimited.checked_mul(problem.topology.arcs.len() as i64).is_some()
        || problem.capacities.iter().try_fold(0_i64, |sum, &it| sum.checked_add(it)).is_some()
}

pub(super) fn solve(
    problem: &Problem,
    most_edges_seen: u64,
    observer: &mut impl Observer<FlowEvent>,
) -> Result<Solution, GaveUp> {
    if let Some(culprit) = early_culprit(problem, false)? {
        return Ok(Solution::None(culprit));
    }
    let mut trees = SearchTrees::new(&problem.topology, &problem.capacities);
    trees.maximize(most_edges_seen, observer)?;
    let flows = trees.flows();
    if flows[problem.arc_count()..] != problem.capacities[problem.arc_count()..] {
        return Ok(unmet(problem));
    }
    let cut = problem.terminals.map(|_| listed(trees.source_side()));
    Ok(Solution::Flow { flows, cut, prices: None })
}
