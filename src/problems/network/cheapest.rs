//! Solves a network by one of the two methods that work on its supplies.

use super::{
    Algorithm, Event, Problem, Solution, shape,
    solve::{announce, early_culprit, listed, maximum_flow, too_large, unmet},
};
use crate::{
    error::Result,
    flow_engine::{self, Transshipment},
    trace::{Nested, Observer},
};

/// By the simplex or by cost scaling: the one that is `chosen`, or else the one that suits the network.
/// They meet supplies, so a source first needs to know how much it can send.
pub(super) fn solve(
    problem: &Problem,
    chosen: Option<Algorithm>,
    observer: &mut impl Observer<Event>,
) -> Result<Solution> {
    if let Some(ending) = early_culprit(problem, true).transpose() {
        let algorithm = chosen.unwrap_or(Algorithm::NetworkSimplex);
        observer.report(|| Event::Begin(algorithm));
        return announce(problem, algorithm, ending.map(Solution::None), observer);
    }
    let (mut supplies, mut cut, mut target) = (problem.supplies.clone(), None, None);
    if let Some((source, sink)) = problem.terminals {
        let (graph, value) = maximum_flow(problem);
        (supplies[source as usize], supplies[sink as usize]) = (value, -value);
        (cut, target) = (Some(listed(graph.source_side())), Some(value));
    }
    let network = Transshipment {
        supplies: &supplies,
        arcs: &problem.topology.arcs[..problem.arc_count()],
        capacities: &problem.capacities[..problem.arc_count()],
        costs: &problem.costs,
    };
    let fits = || flow_engine::can_scale_costs(&network);
    let algorithm = match chosen {
        Some(Algorithm::CostScaling) if !fits() => return Err(too_large(Algorithm::CostScaling)),
        Some(algorithm) => algorithm,
        None if shape::suits_cost_scaling(&network) && fits() => Algorithm::CostScaling,
        None => Algorithm::NetworkSimplex,
    };
    observer.report(|| Event::Begin(algorithm));
    target.into_iter().for_each(|value| observer.report(|| Event::Target { value }));
    let steps = &mut Nested(observer, Event::Flow);
    let found = match algorithm {
        Algorithm::CostScaling => flow_engine::cost_scaling(&network, steps),
        _ => flow_engine::network_simplex(&network, steps),
    };
    let flow = found.map(|(flows, prices)| Solution::Flow { flows, cut, prices: Some(prices) });
    announce(problem, algorithm, Ok(flow.unwrap_or_else(|| unmet(problem))), observer)
}
