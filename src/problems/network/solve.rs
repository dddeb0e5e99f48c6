//! Runs a flow algorithm on a network, and gathers the proof.

use super::{Algorithm, Culprit, Event, Problem, shape};
use crate::{
    error::{Error, Result},
    flow_engine::{
        self, Dinic, Edge, EdmondsKarp, FastPushRelabel, FlowEvent, GaveUp, Graph, Heuristics,
        MOST_EDGES_SEEN, MaxFlow, Node, Order, ParallelPushRelabel, PushRelabel, SearchTrees,
        SynchronousPushRelabel, Transshipment, pool,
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

/// `fast` gives the search trees up for push-relabel once they have seen so many edges for each arc.
const MOST_EDGES_SEEN_PER_ARC: u64 = 24;

pub(super) fn solve<O: Observer<Event>>(
    problem: &Problem,
    algorithm: Algorithm,
    settings: &Settings,
    observer: &mut O,
) -> Result<Solution> {
    let mut algorithm = algorithm;
    if algorithm == Algorithm::Fast && problem.has_costs {
        return cheapest(problem, None, observer);
    } else if algorithm.meets_supplies() {
        return cheapest(problem, Some(algorithm), observer);
    } else if algorithm == Algorithm::PushRelabelSynchronous && !O::WATCHING {
        return pool::enter(|| on_threads(problem));
    } else if algorithm == Algorithm::Fast
        && shape::suits_search_trees(problem)
        && fits_search_trees(problem)
    {
        // Steps cannot be taken back, so an observer sees the trees only once they are known to finish.
        let limit = MOST_EDGES_SEEN_PER_ARC * problem.topology.arcs.len() as u64;
        match search_trees(problem, limit, &mut Silent) {
            Ok(_) if O::WATCHING => algorithm = Algorithm::BoykovKolmogorov,
            Ok(solution) => return announce(problem, algorithm, Ok(solution), observer),
            Err(_) => {}
        }
    } else if algorithm == Algorithm::BoykovKolmogorov && !fits_search_trees(problem) {
        return Err(too_large(algorithm));
    }
    observer.report(|| Event::Begin(algorithm));
    let solution = run(problem, algorithm, settings, observer);
    announce(problem, algorithm, solution, observer)
}

fn too_large(algorithm: Algorithm) -> Error {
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
fn early_culprit(problem: &Problem, minimises_cost: bool) -> Result<Option<Culprit>, GaveUp> {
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
        return search_trees(problem, MOST_EDGES_SEEN, &mut Nested(observer, Event::Flow));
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
fn on_threads(problem: &Problem) -> Result<Solution> {
    if let Ok(Some(culprit)) = early_culprit(problem, false) {
        return Ok(Solution::None(culprit));
    }
    let mut graph = Graph::on_threads(&problem.topology, |arc| problem.capacities[arc]);
    SynchronousPushRelabel::default().maximize(&mut graph, &mut Silent);
    if let Some(culprit) = Culprit::stuck_set(problem, &graph) {
        return Ok(Solution::None(culprit));
    }
    let flows = || {
        let mut flows = graph.flows();
        clear_idle_cycles(problem, &mut flows, None, &mut Silent);
        flows
    };
    let (flows, cut) = pool::both(flows, || problem.terminals.map(|_| listed(graph.source_side())));
    Ok(Solution::Flow { flows, cut, prices: None })
}

/// They sum a node's arcs into the sink, of which many may be unlimited.
fn fits_search_trees(problem: &Problem) -> bool {
    problem.unlimited.checked_mul(problem.topology.arcs.len() as i64).is_some()
        || problem.capacities.iter().try_fold(0_i64, |sum, &it| sum.checked_add(it)).is_some()
}

fn search_trees(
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

/// By the simplex or by cost scaling: the one that is `chosen`, or else the one that suits the network.
/// They meet supplies, so a source first needs to know how much it can send.
fn cheapest(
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

fn unmet(problem: &Problem) -> Solution {
    Solution::None(stuck_set(problem).expect("supply that cannot be met is stuck"))
}

fn maximum_flow(problem: &Problem) -> (Graph, i64) {
    let mut graph = problem.graph(Algorithm::Fast);
    let value = FastPushRelabel::default().maximize(&mut graph, &mut Silent);
    (graph, value)
}

fn stuck_set(problem: &Problem) -> Option<Culprit> {
    Culprit::stuck_set(problem, &maximum_flow(problem).0)
}

fn listed(side: Vec<bool>) -> Vec<Node> {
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
