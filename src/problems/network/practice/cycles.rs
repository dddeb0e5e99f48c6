//! Find a cycle of negative cost, edge by edge.

use super::{
    graph_at,
    words::{narrator, picked_edges, room_along},
};
use crate::{
    flow_engine::{self, Edge, FlowEvent, Node},
    practice::{Game, Hint, Pick, Piece, Position, Reply, Words},
    problems::network::{Algorithm, Culprit, Event, Network},
};

pub struct Cycles<'a> {
    position: Position<'a, Network>,
    known: Option<Vec<Edge>>,
}

impl<'a> Cycles<'a> {
    /// Cycle cancelling asks once it has a flow. Shortest paths ask only if there is a cycle, which
    /// a path that was not the cheapest leaves behind.
    pub fn at(position: Position<'a, Network>, event: Option<&FlowEvent>) -> Option<Self> {
        let Position { problem, algorithm, .. } = position;
        let is_between_moves =
            matches!(event, None | Some(FlowEvent::Augment { .. } | FlowEvent::Cancel { .. }));
        if !is_between_moves || !algorithm.minimises_cost() {
            return None;
        }
        let graph = graph_at(position);
        let known = flow_engine::negative_cycle(&graph, |arc| problem.cost(arc)).ok()?;
        let is_turn = match algorithm {
            Algorithm::CycleCancelling => {
                flow_engine::shortest_path(&graph).is_none()
                    && Culprit::stuck_set(problem, &graph).is_none()
            }
            _ => known.is_some(),
        };
        is_turn.then_some(Self { position, known })
    }

    fn ask_start(&self) -> Reply<Event> {
        let problem = self.position.problem;
        let nodes =
            (0..problem.node_count() as Node).map(|node| problem.node_piece("Start at", node));
        Reply::ask(
            "Find a cycle with room whose costs add up to less than 0. Going back along an arc refunds its cost.",
            nodes.chain([Piece::claim("No such cycle is left")]),
        )
    }

    fn ask_edge(&self, start: Node, trail: &[Edge]) -> Reply<Event> {
        let (problem, narrator) = (self.position.problem, narrator(self.position));
        let node = trail.last().map_or(start, |&edge| problem.topology.ends(edge).1);
        let edges = problem.topology.edges().filter(|&edge| problem.topology.ends(edge).0 == node);
        let prompt = match trail {
            [] => format!(
                "Go round from {} and back to it, one arc at a time.",
                problem.node_name(start)
            ),
            _ => format!(
                "The way has reached {}, at a cost of {} so far. Go on, back to {}.",
                problem.node_name(node),
                narrator.money(problem.cost_along(trail)),
                problem.node_name(start),
            ),
        };
        Reply::ask(prompt, edges.map(|edge| self.piece(edge)))
    }

    /// While supply is left, a cycle may trade one node's supply or demand for another's.
    fn piece(&self, edge: Edge) -> Piece {
        let problem = self.position.problem;
        let (from, to) = problem.topology.ends(edge);
        let piece = problem.edge_piece("Next arc", &self.position.state.flow, edge);
        let label = match (problem.has_node(from), problem.has_node(to), edge.is_backward()) {
            (false, _, false) => format!("Send more from {}", problem.id(to)),
            (false, _, true) => format!("Deliver less at {}", problem.id(to)),
            (_, false, true) => format!("Send less from {}", problem.id(from)),
            _ => return piece,
        };
        Piece { label, ..piece }
    }

    fn cancel(&self, cycle: &[Edge]) -> Reply<Event> {
        let (narrator, cost) = (narrator(self.position), self.position.problem.cost_along(cycle));
        let (route, money) = (narrator.route(cycle), narrator.money(cost));
        if cost >= 0 {
            return Reply::Illegal(format!(
                "A unit round {route} costs {money}, so that cycle saves nothing."
            ));
        }
        let amount = room_along(&self.position.state.flow, cycle);
        let events = vec![
            Event::Flow(FlowEvent::NegativeCycle { cycle: cycle.to_vec(), cost }),
            Event::Flow(FlowEvent::Cancel { cycle: cycle.to_vec(), amount }),
        ];
        let (saving, amount) = (narrator.money(-cost), narrator.quantity(amount));
        Reply::good(
            events,
            format!("Each unit round {route} saves {saving}, and there is room for {amount}."),
        )
    }

    /// Where to look for `cycle`.
    fn clue(&self, cycle: &[Edge]) -> String {
        let (problem, narrator) = (self.position.problem, narrator(self.position));
        let cheapest = cycle.iter().copied().min_by_key(|&edge| problem.cost_along(&[edge]));
        let told = |edge: Edge| {
            format!(
                "A unit {} {} saves {}. Can you get round to it for less?",
                if edge.is_backward() { "taken off" } else { "sent along" },
                narrator.arc(edge.arc()),
                narrator.money(-problem.cost_along(&[edge])),
            )
        };
        cheapest.map(told).unwrap_or_default()
    }
}

impl Game<Event> for Cycles<'_> {
    fn reply(&self, picks: &[Pick]) -> Reply<Event> {
        let (problem, flow) = (self.position.problem, &self.position.state.flow);
        let start = match (picks.first(), &self.known) {
            (Some(&Pick::Place(start)), _) => start,
            (None, _) => return self.ask_start(),
            (_, Some(cycle)) => {
                return Reply::Illegal(format!(
                    "There is still such a cycle. {}",
                    self.clue(cycle)
                ));
            }
            (_, None) => {
                return Reply::good(
                    Vec::new(),
                    "Right: no cycle saves anything, so no such flow is cheaper.",
                );
            }
        };
        let trail = picked_edges(picks);
        let Some(&last) = trail.last() else { return self.ask_edge(start, &[]) };
        if flow.room(last) == 0 {
            return Reply::Illegal(problem.why_full(flow, last));
        }
        // The way may close on any node that it has passed.
        let end = problem.topology.ends(last).1;
        match trail.iter().position(|&edge| problem.topology.ends(edge).0 == end) {
            Some(first) => self.cancel(&trail[first..]),
            None => self.ask_edge(start, &trail),
        }
    }

    fn hint(&self) -> Hint {
        let Some(mut cycle) = self.known.clone() else {
            let nudge =
                "Look at each arc that carries flow. Has any cheaper way between its ends room?";
            return Hint::new(nudge, [Pick::Claim]);
        };
        let problem = self.position.problem;
        if !problem.has_node(problem.topology.ends(cycle[0]).0) {
            cycle.rotate_left(1);
        }
        let start = Pick::Place(problem.topology.ends(cycle[0]).0);
        Hint::new(
            self.clue(&cycle),
            [start].into_iter().chain(cycle.iter().copied().map(Pick::Edge)),
        )
        .subtle_if(cycle.len() > 3)
    }
}
