//! Runs a flow algorithm on a network, and gathers the proof.

use super::{Algorithm, Culprit, Event, Problem};
use crate::{
    error::{Error, Result},
    flow_engine::{
        self, Dinic, Edge, EdmondsKarp, FastPushRelabel, FlowEvent, GaveUp, Graph, Heuristics,
        MaxFlow, Node, Order, ParallelPushRelabel, PushRelabel, Transshipment,
    },
    kind::Settings,
    trace::{Nested, Observer, Silent},
};

pub enum Solution {
    Flow {
        /// By arc, above its lower bound.
        flows: Vec<i64>,
        /// The source's side, if there is a source.
        cut: Option<Vec<Node>>,
        /// By node, if the method minimised the cost.
        prices: Option<Vec<i64>>,
    },
    None(Culprit),
}

pub(super) fn solve(
    problem: &Problem,
    algorithm: Algorithm,
    settings: &Settings,
    observer: &mut impl Observer<Event>,
) -> Result<Solution> {
    observer.report(|| Event::Begin(algorithm));
    let solution = run(problem, algorithm, settings, observer);
    announce(problem, algorithm, solution, observer)
}

/// Clears the flow of cycles that gain nothing, and reports how the run ended.
pub(super) fn announce(
    problem: &Problem,
    algorithm: Algorithm,
    solution: Result<Solution, GaveUp>,
    observer: &mut impl Observer<Event>,
) -> Result<Solution> {
    let mut solution = solution.map_err(|limit| {
        let advice = match algorithm {
            Algorithm::Fast | Algorithm::NetworkSimplex => {
                "give the arcs of negative cost capacities"
            }
            _ => "fast has no such limit",
        };
        Error::limit(format!("{} gave up after {limit}; {advice}", <&str>::from(algorithm)))
    })?;
    match &mut solution {
        Solution::None(culprit) => observer.report(|| Event::NoSolution(culprit.clone())),
        Solution::Flow { flows, cut, prices } => {
            let arcs = &problem.topology.arcs[..problem.arc_count()];
            // Under prices that prove the cost, a cycle gains nothing just if none of its arcs does.
            let is_idle = |arc: usize| {
                let (tail, head) = arcs[arc];
                prices
                    .as_ref()
                    .is_none_or(|it| it[head as usize] - it[tail as usize] == problem.cost(arc))
            };
            flow_engine::cancel_idle_cycles(
                problem.node_count(),
                arcs,
                flows,
                is_idle,
                |cycle, amount| {
                    let undone =
                        || cycle.iter().rev().map(|&arc| Edge::backward(arc as usize)).collect();
                    observer.report(|| Event::IdleCycle { cycle: undone(), amount });
                },
            );
            if let Some(side) = cut {
                observer.report(|| Event::Cut { side: side.clone() });
            }
            if prices.is_some() && problem.has_costs {
                observer.report(|| Event::Cheapest);
            } else if cut.is_none() {
                observer.report(|| Event::Met);
            }
        }
    }
    Ok(solution)
}

fn run(
    problem: &Problem,
    algorithm: Algorithm,
    settings: &Settings,
    observer: &mut impl Observer<Event>,
) -> Result<Solution, GaveUp> {
    if let Some(culprit) = Culprit::imbalance(problem).or_else(|| Culprit::unlimited_path(problem))
    {
        return Ok(Solution::None(culprit));
    }
    if algorithm.minimises_cost()
        && let Some(cycle) = Culprit::unlimited_cycle(problem)?
    {
        // With no flow at all, there is no cost to fall.
        return Ok(Solution::None(stuck_set(problem).unwrap_or(cycle)));
    }
    if algorithm == Algorithm::NetworkSimplex {
        return Ok(simplex(problem, observer));
    }

    let (mut graph, cost) = (problem.graph(algorithm), |arc| problem.cost(arc));
    let observer = &mut Nested(observer, Event::Flow);
    let heuristics = Heuristics { gap: settings.gap, global_relabel: settings.global_relabel };
    let push_relabel = |order| PushRelabel::new(order, heuristics);
    let mut prices = None;
    match algorithm {
        Algorithm::FordFulkerson => _ = flow_engine::ford_fulkerson(&mut graph, observer)?,
        Algorithm::EdmondsKarp => _ = EdmondsKarp.maximize(&mut graph, observer),
        Algorithm::Dinic => _ = Dinic.maximize(&mut graph, observer),
        Algorithm::PushRelabel => {
            push_relabel(Order::FirstInFirstOut).maximize(&mut graph, observer);
        }
        Algorithm::HighestLabel => {
            push_relabel(Order::HighestFirst).maximize(&mut graph, observer);
        }
        Algorithm::PushRelabelParallel => {
            ParallelPushRelabel::default().maximize(&mut graph, observer);
        }
        Algorithm::ShortestPaths => {
            prices = Some(flow_engine::successive_shortest_paths(&mut graph, cost, observer)?);
        }
        Algorithm::CycleCancelling => _ = Dinic.maximize(&mut graph, &mut PathsOnly(observer)),
        Algorithm::Fast | Algorithm::NetworkSimplex => {
            FastPushRelabel::default().maximize(&mut graph, observer);
        }
    }
    finish(problem, algorithm, graph, prices, observer)
}

/// From a maximum flow to the solution. Cycle cancelling does its own work only here.
pub(super) fn finish(
    problem: &Problem,
    algorithm: Algorithm,
    mut graph: Graph,
    mut prices: Option<Vec<i64>>,
    observer: &mut impl Observer<FlowEvent>,
) -> Result<Solution, GaveUp> {
    if let Some(culprit) = Culprit::stuck_set(problem, &graph) {
        return Ok(Solution::None(culprit));
    }
    if algorithm == Algorithm::CycleCancelling {
        prices = Some(flow_engine::cancel_cycles(&mut graph, |arc| problem.cost(arc), observer)?);
    }
    let cut = problem.terminals.map(|_| source_side(&graph));
    Ok(Solution::Flow { flows: graph.flows(), cut, prices })
}

/// The simplex meets supplies, so a source first needs to know how much it can send.
fn simplex(problem: &Problem, observer: &mut impl Observer<Event>) -> Solution {
    let (mut supplies, mut cut) = (problem.supplies.clone(), None);
    if let Some((source, sink)) = problem.terminals {
        let (graph, value) = maximum_flow(problem);
        (supplies[source as usize], supplies[sink as usize]) = (value, -value);
        cut = Some(source_side(&graph));
        observer.report(|| Event::Target { value });
    }
    let transshipment = Transshipment {
        supplies: &supplies,
        arcs: &problem.topology.arcs[..problem.arc_count()],
        capacities: &problem.capacities,
        costs: &problem.costs,
    };
    match flow_engine::network_simplex(&transshipment, &mut Nested(observer, Event::Flow)) {
        Some((flows, prices)) => Solution::Flow { flows, cut, prices: Some(prices) },
        None => Solution::None(stuck_set(problem).expect("supply that cannot be met is stuck")),
    }
}

fn maximum_flow(problem: &Problem) -> (Graph, i64) {
    let mut graph = problem.graph(Algorithm::Fast);
    let value = FastPushRelabel::default().maximize(&mut graph, &mut Silent);
    (graph, value)
}

fn stuck_set(problem: &Problem) -> Option<Culprit> {
    Culprit::stuck_set(problem, &maximum_flow(problem).0)
}

fn source_side(graph: &Graph) -> Vec<Node> {
    (0..).zip(graph.source_side()).filter(|&(_, inside)| inside).map(|(node, _)| node).collect()
}

/// Passes on the augmenting paths, and not the search for them.
pub(super) struct PathsOnly<'a, O>(pub &'a mut O);

impl<O: Observer<FlowEvent>> Observer<FlowEvent> for PathsOnly<'_, O> {
    const WATCHING: bool = O::WATCHING;

    fn report(&mut self, event: impl FnOnce() -> FlowEvent) {
        if O::WATCHING
            && let event @ FlowEvent::Augment { .. } = event()
        {
            self.0.report(|| event);
        }
    }
}
