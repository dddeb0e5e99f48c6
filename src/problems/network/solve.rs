//! Runs a flow algorithm on a network, and gathers the proof.

use super::{Algorithm, Culprit, Event, Problem, cheapest, search_trees};
use crate::{
    error::{Error, Result},
    flow_engine::{
        self, Dinic, Edge, EdmondsKarp, FastPushRelabel, FlowEvent, GaveUp, Graph, Heuristics,
        MOST_EDGES_SEEN, MaxFlow, Node, Order, ParallelPushRelabel, PushRelabel,
        SynchronousPushRelabel, pool,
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

pub(super) fn solve<O: Observer<Event>>(
    problem: &Problem,
    mut algorithm: Algorithm,
    settings: &Settings,
    observer: &mut O,
) -> Result<Solution> {
    match algorithm {
        Algorithm::Fast if problem.has_costs => return cheapest::solve(problem, None, observer),
        Algorithm::Fast => match search_trees::attempt(problem) {
            // Steps cannot be taken back, so an observer sees the trees only once they are known to finish.
            Some(_) if O::WATCHING => algorithm = Algorithm::BoykovKolmogorov,
            Some(solution) => return announce(problem, algorithm, Ok(solution), observer),
            None => {}
        },
        _ if algorithm.meets_supplies() => {
            return cheapest::solve(problem, Some(algorithm), observer);
        }
        Algorithm::PushRelabelSynchronous if !O::WATCHING => {
            return Ok(pool::enter(|| on_threads(problem)));
        }
        Algorithm::BoykovKolmogorov if !search_trees::fits(problem) => {
            return Err(too_large(algorithm));
        }
        _ => {}
    }
    observer.report(|| Event::Begin(algorithm));
    let solution = run(problem, algorithm, settings, observer);
    announce(problem, algorithm, solution, observer)
}

pub(super) fn too_large(algorithm: Algorithm) -> Error {
    let name = <&str>::from(algorithm);
    Error::limit(format!("{name} would overflow on numbers this large; fast has no such limit"))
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
            Algorithm::Fast | Algorithm::NetworkSimplex | Algorithm::CostScaling => {
                "give the arcs of negative cost capacities"
            }
            _ => "fast has no such limit",
        };
        Error::limit(format!("{} gave up after {limit}; {advice}", <&str>::from(algorithm)))
    })?;
    match &mut solution {
        Solution::None(culprit) => observer.report(|| Event::NoSolution(culprit.clone())),
        Solution::Flow { flows, cut, prices } => {
            clear_idle_cycles(problem, flows, prices.as_deref(), observer);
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

fn clear_idle_cycles(
    problem: &Problem,
    flows: &mut [i64],
    prices: Option<&[i64]>,
    observer: &mut impl Observer<Event>,
) {
    let arcs = &problem.topology.arcs[..problem.arc_count()];
    // Under prices that prove the cost, a cycle gains nothing just if none of its arcs does.
    let is_idle = |arc: usize| {
        let (tail, head) = arcs[arc];
        prices.is_none_or(|it| it[head as usize] - it[tail as usize] == problem.cost(arc))
    };
    flow_engine::cancel_idle_cycles(problem.node_count(), arcs, flows, is_idle, |cycle, amount| {
        let undone = || cycle().iter().rev().map(|&arc| Edge::backward(arc as usize)).collect();
        observer.report(|| Event::IdleCycle { cycle: undone(), amount });
    });
}

/// Why there is no solution, as far as that can be told before any flow is sent.
pub(super) fn early_culprit(
    problem: &Problem,
    minimises_cost: bool,
) -> Result<Option<Culprit>, GaveUp> {
    let culprit = Culprit::imbalance(problem).or_else(|| Culprit::unlimited_path(problem));
    if culprit.is_some() || !minimises_cost {
        return Ok(culprit);
    }
    // With no flow at all, there is no cost to fall.
    Ok(Culprit::unlimited_cycle(problem)?.map(|cycle| stuck_set(problem).unwrap_or(cycle)))
}

fn run(
    problem: &Problem,
    algorithm: Algorithm,
    settings: &Settings,
    observer: &mut impl Observer<Event>,
) -> Result<Solution, GaveUp> {
    if algorithm == Algorithm::BoykovKolmogorov {
        return search_trees::solve(problem, MOST_EDGES_SEEN, &mut Nested(observer, Event::Flow));
    }
    if let Some(culprit) = early_culprit(problem, algorithm.minimises_cost())? {
        return Ok(Solution::None(culprit));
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
        Algorithm::PushRelabelSynchronous => {
            SynchronousPushRelabel::default().maximize(&mut graph, observer);
        }
        Algorithm::Fast => _ = FastPushRelabel::default().maximize(&mut graph, observer),
        Algorithm::BoykovKolmogorov | Algorithm::NetworkSimplex | Algorithm::CostScaling => {
            unreachable!("these have graphs of their own")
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
    let cut = problem.terminals.map(|_| listed(graph.source_side()));
    Ok(Solution::Flow { flows: graph.flows(), cut, prices })
}

/// The synchronous method, unwatched. The threads also share the work before and after it.
fn on_threads(problem: &Problem) -> Solution {
    if let Ok(Some(culprit)) = early_culprit(problem, false) {
        return Solution::None(culprit);
    }
    let mut graph = Graph::on_threads(&problem.topology, |arc| problem.capacities[arc]);
    SynchronousPushRelabel::default().maximize(&mut graph, &mut Silent);
    if let Some(culprit) = Culprit::stuck_set(problem, &graph) {
        return Solution::None(culprit);
    }
    let flows = || {
        let mut flows = graph.flows();
        clear_idle_cycles(problem, &mut flows, None, &mut Silent);
        flows
    };
    let (flows, cut) = pool::both(flows, || problem.terminals.map(|_| listed(graph.source_side())));
    Solution::Flow { flows, cut, prices: None }
}

pub(super) fn unmet(problem: &Problem) -> Solution {
    Solution::None(stuck_set(problem).expect("supply that cannot be met is stuck"))
}

pub(super) fn maximum_flow(problem: &Problem) -> (Graph, i64) {
    let mut graph = problem.graph(Algorithm::Fast);
    let value = FastPushRelabel::default().maximize(&mut graph, &mut Silent);
    (graph, value)
}

fn stuck_set(problem: &Problem) -> Option<Culprit> {
    Culprit::stuck_set(problem, &maximum_flow(problem).0)
}

pub(super) fn listed(side: Vec<bool>) -> Vec<Node> {
    (0..).zip(side).filter(|&(_, inside)| inside).map(|(node, _)| node).collect()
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
