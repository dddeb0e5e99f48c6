//! A network's games: augmenting paths, push or relabel, and negative cycles.

mod cycles;
mod exercise;
mod paths;
#[cfg(test)]
mod tests;
mod words;

use super::{
    Algorithm, Culprit, Event, Network, Problem, State, View,
    solve::{self, PathsOnly, Solution},
};
use crate::{
    error::Result,
    flow_engine::{
        self, Dinic, EdmondsKarp, FlowEvent, GaveUp, Graph, Heuristics, MaxFlow, Order, PushRelabel,
    },
    kind::{Random, narration::strong},
    practice::{Game, Heights, Log, Position, Practice, Score, past_limits},
    trace::{Nested, Observer},
    wording::grouped,
};
use cycles::Cycles;
use paths::Paths;

impl Practice for Network {
    fn playable(problem: &Problem, algorithm: Algorithm) -> Algorithm {
        match algorithm {
            Algorithm::PushRelabelParallel | Algorithm::PushRelabelSynchronous => {
                Algorithm::PushRelabel
            }
            Algorithm::Fast | Algorithm::NetworkSimplex | Algorithm::CostScaling
                if problem.has_costs =>
            {
                Algorithm::ShortestPaths
            }
            Algorithm::Fast
            | Algorithm::NetworkSimplex
            | Algorithm::CostScaling
            | Algorithm::BoykovKolmogorov => Algorithm::EdmondsKarp,
            _ => algorithm,
        }
    }

    fn too_large(problem: &Problem) -> Option<String> {
        past_limits(&[(problem.node_count(), 30, "nodes"), (problem.arc_count(), 80, "arcs")])
    }

    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<Event> + 'a>> {
        let Position { problem, algorithm, settings, state, event } = position;
        let event = match event? {
            Event::Begin(_) if has_answer(problem, algorithm) => None,
            Event::Flow(event) => Some(event),
            _ => return None,
        };
        if algorithm.has_switches() {
            let (topology, flow) = (&problem.topology, &state.flow);
            let game = Heights {
                topology,
                flow,
                words: problem,
                has_gap_rule: settings.gap,
                wrap: Event::Flow,
            };
            let awaits_heights =
                settings.global_relabel && matches!(event?, FlowEvent::Flood { .. });
            return if awaits_heights || game.active().is_empty() {
                None
            } else {
                Some(Box::new(game))
            };
        }
        match Cycles::at(position, event) {
            Some(game) => Some(Box::new(game)),
            None => Some(Box::new(Paths::at(position, event)?)),
        }
    }

    fn carry_on(position: Position<Self>, log: &mut Log<Event>) -> Result<Solution> {
        if position.event.is_none() {
            log.report(|| Event::Begin(position.algorithm));
        }
        let solution = resume(position, &mut Nested(log, Event::Flow));
        solve::announce(position.problem, position.algorithm, solution, log)
    }

    fn score(problem: &Problem, algorithm: Algorithm, end: &State) -> Score {
        let (view, counts) = (View { problem, state: end, event: None }, &end.flow.counts);
        let mut result = format!("a flow of {}", strong(grouped(view.delivered())));
        if end.is_cheapest {
            result += &format!(" at a cost of {}", strong(grouped(view.cost())));
        }
        let effort = match algorithm {
            _ if algorithm.has_switches() => {
                (counts.pushes + counts.relabels + counts.gaps, "operation")
            }
            Algorithm::CycleCancelling => (counts.cycles, "cycle"),
            Algorithm::ShortestPaths => (counts.paths + counts.cycles, "augmentation"),
            _ => (counts.paths, "path"),
        };
        Score { penalty: if end.is_cheapest { end.cost } else { 0 }, result, effort: Some(effort) }
    }

    fn draw(algorithm: Algorithm, title: String, random: &mut Random) -> super::Scenario {
        exercise::draw(algorithm, title, random)
    }
}

/// False if the solver stops before its first step.
fn has_answer(problem: &Problem, algorithm: Algorithm) -> bool {
    Culprit::imbalance(problem).or_else(|| Culprit::unlimited_path(problem)).is_none()
        && (!algorithm.minimises_cost() || Culprit::unlimited_cycle(problem) == Ok(None))
}

fn graph_at(Position { problem, algorithm, state, .. }: Position<Network>) -> Graph {
    let mut graph = problem.graph(algorithm);
    graph.set_flows(|arc| state.flow.flow[arc]);
    graph
}

fn view<'a>(Position { problem, state, event, .. }: Position<'a, Network>) -> View<'a> {
    View { problem, state, event }
}

/// Apart from `solve::run`, so that the page need not hold the methods that have no game.
fn resume(
    position: Position<Network>,
    observer: &mut impl Observer<FlowEvent>,
) -> Result<Solution, GaveUp> {
    let Position { problem, algorithm, settings, state, event } = position;
    let (mut graph, mut prices) = (graph_at(position), None);
    match algorithm {
        Algorithm::FordFulkerson => _ = flow_engine::ford_fulkerson(&mut graph, observer)?,
        Algorithm::EdmondsKarp => _ = EdmondsKarp.maximize(&mut graph, observer),
        Algorithm::Dinic => _ = Dinic.maximize(&mut graph, observer),
        Algorithm::CycleCancelling => _ = Dinic.maximize(&mut graph, &mut PathsOnly(observer)),
        Algorithm::ShortestPaths => {
            let cost = |arc| problem.cost(arc);
            prices = Some(flow_engine::successive_shortest_paths(&mut graph, cost, observer)?);
        }
        _ => {
            let is_queue = algorithm == Algorithm::PushRelabel;
            let order = if is_queue { Order::FirstInFirstOut } else { Order::HighestFirst };
            let heuristics =
                Heuristics { gap: settings.gap, global_relabel: settings.global_relabel };
            let mut method = PushRelabel::new(order, heuristics);
            match event {
                None => _ = method.maximize(&mut graph, observer),
                Some(_) => {
                    method.resume(&mut graph, &state.flow, &view(position).queue(), observer)
                }
            }
        }
    }
    solve::finish(problem, algorithm, graph, prices, observer)
}
