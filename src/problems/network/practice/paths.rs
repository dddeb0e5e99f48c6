//! Find an augmenting path, edge by edge.

use super::words::{narrator, picked_edges, room_along};
use crate::{
    flow_engine::{Edge, FlowEvent, Node},
    practice::{Game, Hint, Pick, Piece, Position, Reply, Words},
    problems::network::{Algorithm, Event, Network},
    wording::counted,
};

pub struct Paths<'a> {
    position: Position<'a, Network>,
    /// The cheapest path where costs count, and of those one with the fewest edges.
    best: Option<Vec<Edge>>,
}

impl<'a> Paths<'a> {
    /// A turn waits for the algorithm to renew any levels or prices that the last path outdated.
    pub fn at(position: Position<'a, Network>, event: Option<&FlowEvent>) -> Option<Self> {
        use {Algorithm::*, FlowEvent::*};
        let (problem, flow) = (position.problem, &position.state.flow);
        if !matches!(event, None | Some(Augment { .. } | Levels { .. } | Prices { .. })) {
            return None;
        }
        let game = || Self { position, best: best_path(position) };
        match (position.algorithm, event) {
            (FordFulkerson | EdmondsKarp, _) => Some(game()),
            (Dinic | ShortestPaths, Some(Levels { .. } | Prices { .. })) => {
                Some(game()).filter(|it| it.best.is_some())
            }
            (Dinic, Some(_)) => {
                let level = flow.level[problem.topology.sink as usize] as usize;
                Some(game()).filter(|it| it.best.as_ref().is_none_or(|path| path.len() == level))
            }
            (ShortestPaths, Some(_)) => {
                let fits_prices = |edge: Edge| {
                    let (from, to) = problem.topology.ends(edge);
                    let rise = flow.price[to as usize] - flow.price[from as usize];
                    flow.room(edge) == 0 || problem.cost_along(&[edge]) >= rise
                };
                Some(game())
                    .filter(|it| it.best.is_none() || problem.topology.edges().all(fits_prices))
            }
            _ => None,
        }
    }

    fn counts_costs(&self) -> bool {
        self.position.algorithm.minimises_cost() && self.position.problem.has_costs
    }

    fn ask(&self, node: Node, visited: &[Node]) -> Reply<Event> {
        let (problem, flow) = (self.position.problem, &self.position.state.flow);
        let (narrator, topology) = (narrator(self.position), &problem.topology);
        let is_offered = |&edge: &Edge| {
            let (from, to) = topology.ends(edge);
            from == node && to != node && (problem.has_edge(edge) || !edge.is_backward())
        };
        let edges: Vec<Edge> = topology.edges().filter(is_offered).collect();
        let pieces = edges.iter().map(|&edge| problem.edge_piece("Next arc", flow, edge));
        let (source, sink) = narrator.ends();
        if node == topology.source {
            let path = if self.counts_costs() { "the cheapest path" } else { "a path" };
            let prompt =
                format!("Find {path} with room from {source} to {sink}, one arc at a time.");
            return Reply::ask(prompt, pieces.chain([Piece::claim("No path is left")]));
        }
        let leads_on =
            |&edge: &Edge| flow.room(edge) > 0 && !visited.contains(&topology.ends(edge).1);
        let prompt = match edges.iter().any(leads_on) {
            true => format!("The path has reached {}. Go on towards {sink}.", narrator.name(node)),
            false => format!("{} is a dead end. Take back a pick.", narrator.name(node)),
        };
        Reply::ask(prompt, pieces)
    }

    fn send(&self, path: Vec<Edge>) -> Reply<Event> {
        let Position { problem, algorithm, state, .. } = self.position;
        let (narrator, best) = (narrator(self.position), self.best.as_deref().unwrap_or(&path));
        let amount = room_along(&state.flow, &path);
        let arcs = |path: &[Edge]| path.iter().filter(|&&edge| problem.has_edge(edge)).count();
        let (cost, least) = (problem.cost_along(&path), problem.cost_along(best));
        let fault = if self.counts_costs() {
            (cost > least).then(|| format!(
                "Legal, but each unit costs {}, against {} along {}. That leaves a cycle of negative cost to put right.",
                narrator.money(cost), narrator.money(least), narrator.route(best),
            ))
        } else {
            (algorithm != Algorithm::FordFulkerson && path.len() > best.len()).then(|| format!(
                "Legal, but it has {}. This method would take a shortest path, such as {} with {}.",
                counted(arcs(&path), "arc"), narrator.route(best), arcs(best),
            ))
        };
        let mut remark =
            format!("The narrowest part of the path has room for {}.", narrator.quantity(amount));
        if self.counts_costs() {
            remark =
                format!("No path is cheaper than this one, at {} a unit.", narrator.money(cost));
        }
        // A search opens the path's phase, but Dinic's phases are its rounds.
        let search = (algorithm != Algorithm::Dinic)
            .then_some(FlowEvent::Search { from: problem.topology.source });
        let events =
            search.into_iter().chain([FlowEvent::Augment { path, amount }]).map(Event::Flow);
        match fault {
            Some(fault) => Reply::poor(events.collect(), fault),
            None => Reply::good(events.collect(), remark),
        }
    }

    /// Where to look for `path`.
    fn clue(&self, path: &[Edge]) -> String {
        let narrator = narrator(self.position);
        match path.iter().find(|edge| edge.is_backward()) {
            Some(edge) => format!(
                "Going back along {} undoes its flow, which can then go another way.",
                narrator.arc(edge.arc())
            ),
            None => {
                let first = path.iter().find(|&&edge| self.position.problem.has_edge(edge));
                first
                    .map(|edge| format!("Try starting with {}.", narrator.arc(edge.arc())))
                    .unwrap_or_default()
            }
        }
    }
}

impl Game<Event> for Paths<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let (problem, flow) = (self.position.problem, &self.position.state.flow);
        if picks == [Pick::Claim] {
            return match &self.best {
                Some(path) => Reply::Illegal(format!("There is still a path. {}", self.clue(path))),
                None => Reply::good(Vec::new(), "Right: no path has room, so no more can be sent."),
            };
        }
        let path = picked_edges(picks);
        let visited: Vec<Node> = path.iter().map(|&edge| problem.topology.ends(edge).0).collect();
        let Some(&edge) = path.last() else { return self.ask(problem.topology.source, &[]) };
        match problem.topology.ends(edge).1 {
            node if visited.contains(&node) => Reply::Illegal(format!(
                "The path has been to {} already, and a loop gets no nearer to its end.",
                problem.node_name(node),
            )),
            _ if flow.room(edge) == 0 => Reply::Illegal(problem.why_full(flow, edge)),
            node if node == problem.topology.sink => self.send(path),
            node => self.ask(node, &visited),
        }
    }

    fn hint(&self) -> Hint {
        let Some(path) = &self.best else {
            let (source, sink) = narrator(self.position).ends();
            let nudge = format!(
                "Note all that {source} can reach by arcs with room, forward or back. Is {sink} among it?"
            );
            return Hint::new(nudge, [Pick::Claim]);
        };
        Hint::new(self.clue(path), path.iter().copied().map(Pick::Edge))
            .subtle_if(path.iter().any(|edge| edge.is_backward()))
    }
}

/// Bellman and Ford's search. Where costs count, no cycle with room may have a negative one.
fn best_path(Position { problem, algorithm, state, .. }: Position<Network>) -> Option<Vec<Edge>> {
    let topology = &problem.topology;
    let cost =
        |path: &[Edge]| if algorithm.minimises_cost() { problem.cost_along(path) } else { 0 };
    let rank = |path: &[Edge]| (cost(path), path.len());
    let mut paths: Vec<Option<Vec<Edge>>> = vec![None; topology.node_count];
    paths[topology.source as usize] = Some(Vec::new());
    for _ in 0..topology.node_count {
        let mut has_changed = false;
        for edge in topology.edges().filter(|&edge| state.flow.room(edge) > 0) {
            let (from, to) = topology.ends(edge);
            let Some(before) = paths[from as usize].as_ref().filter(|_| from != topology.sink)
            else {
                continue;
            };
            let path = [&before[..], &[edge]].concat();
            if paths[to as usize].as_ref().is_none_or(|known| rank(&path) < rank(known)) {
                (paths[to as usize], has_changed) = (Some(path), true);
            }
        }
        if !has_changed {
            break;
        }
    }
    paths.swap_remove(topology.sink as usize)
}
