//! A network's state, rebuilt from its events. [`super::View`] reads it in the scenario's terms.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Culprit, Event, Problem, phases};
use crate::{
    flow_engine::{Edge, FlowEvent, FlowState, Node},
    trace::{PhaseChange, Replay},
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct State {
    /// What is running: never `Fast` where there are costs.
    pub algorithm: Option<Algorithm>,
    /// In the problem's units, and with its helpers.
    pub flow: FlowState,
    /// The source's side of the minimum cut, once it is known.
    pub cut: Option<Vec<Node>>,
    /// Whether the prices have proven that no flow is cheaper.
    pub is_cheapest: bool,
    pub culprit: Option<Culprit>,
    /// In units of flow times units of cost.
    pub(super) cost: i128,
    /// What the simplex or cost scaling is to send from the source to the sink.
    pub(super) target: i64,
    pub(super) has_turned_back: bool,
    pub(super) is_tidying: bool,
    pub(super) queue: Queue,
}

/// Push-relabel's queue, as the turn at which each node last joined it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Queue {
    /// Empty for other methods.
    pub joined: Vec<u64>,
    turns: u64,
    pub passes: u64,
    /// The last turn that belongs to the present pass.
    pass_ends: u64,
    /// Pushes, relabels and gaps in the present pass.
    operations: usize,
}

impl Queue {
    fn join(&mut self, node: Node) {
        self.turns += 1;
        self.joined[node as usize] = self.turns;
    }
}

impl State {
    /// A pass takes the nodes that were waiting when it began. Where they are not taken in order,
    /// it is a fixed share of the work.
    pub(super) fn opens_pass(&self, problem: &Problem, event: &FlowEvent) -> bool {
        let Some(node) = acting_node(problem, event) else { return false };
        match self.algorithm {
            Some(Algorithm::PushRelabel) => self.queue.joined[node as usize] > self.queue.pass_ends,
            Some(Algorithm::CostScaling) => false,
            _ => self.queue.operations.is_multiple_of(problem.topology.node_count),
        }
    }

    fn apply_flow(&mut self, problem: &Problem, event: &FlowEvent) {
        if self.opens_pass(problem, event) {
            self.queue.passes += 1;
            (self.queue.pass_ends, self.queue.operations) = (self.queue.turns, 0);
        }
        self.queue.operations += usize::from(acting_node(problem, event).is_some());
        self.flow.apply(&problem.topology, event);
        event.moves().iter().for_each(|event| self.book(problem, event));
    }

    fn book(&mut self, problem: &Problem, event: &FlowEvent) {
        let cost = |edges: &[Edge], amount: i64| {
            i128::from(problem.cost_along(edges)) * i128::from(amount)
        };
        match event {
            FlowEvent::Flood { .. } => self.flood(problem),
            FlowEvent::TurnBack => self.has_turned_back = true,
            FlowEvent::ExactHeights { .. } => self.queue.operations = 0,
            &FlowEvent::Push { edge, amount, .. } => {
                self.cost += cost(&[edge], amount);
                let head = problem.topology.ends(edge).1;
                if self.flow.excess[head as usize] == amount && self.flow.tolerance.is_none() {
                    self.queue.join(head);
                }
            }
            FlowEvent::Tighten { filled, .. } => {
                self.cost +=
                    filled.iter().map(|&(edge, amount)| cost(&[edge], amount)).sum::<i128>();
            }
            FlowEvent::Augment { path: edges, amount }
            | FlowEvent::Cancel { cycle: edges, amount }
            | FlowEvent::Pivot { cycle: edges, amount, .. } => self.cost += cost(edges, *amount),
            _ => {}
        }
    }

    fn flood(&mut self, problem: &Problem) {
        self.cost = problem.cost_of(&self.flow.flow);
        self.queue.joined = vec![0; problem.topology.node_count];
        for (&(tail, head), &flow) in problem.topology.arcs.iter().zip(&self.flow.flow) {
            if tail == problem.topology.source && flow > 0 && self.queue.joined[head as usize] == 0
            {
                self.queue.join(head);
            }
        }
    }
}

/// The node that push-relabel is working on.
pub(super) fn acting_node(problem: &Problem, event: &FlowEvent) -> Option<Node> {
    match event {
        FlowEvent::Push { edge, .. } => Some(problem.topology.ends(*edge).0),
        FlowEvent::Relabel { node, .. } | FlowEvent::LowerPrice { node, .. } => Some(*node),
        FlowEvent::Gap { nodes, .. } => nodes.first().copied(),
        FlowEvent::Together(moves) => acting_node(problem, &moves[0]),
        _ => None,
    }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        let flow = FlowState::new(&self.topology, self.capacities.clone());
        State { cost: self.cost_of(&flow.flow), flow, ..State::default() }
    }

    fn apply(&self, state: &mut State, event: &Event) {
        match event {
            Event::Begin(algorithm) => state.algorithm = Some(*algorithm),
            Event::Flow(event) => state.apply_flow(self, event),
            Event::Target { value } => state.target = *value,
            Event::IdleCycle { cycle, amount } => {
                cycle.iter().for_each(|&edge| state.flow.send(&self.topology, edge, *amount));
                state.cost += i128::from(self.cost_along(cycle)) * i128::from(*amount);
                state.is_tidying = true;
            }
            Event::Cut { side } => state.cut = Some(side.clone()),
            Event::Met => {}
            Event::Cheapest => state.is_cheapest = true,
            Event::NoSolution(culprit) => state.culprit = Some(culprit.clone()),
        }
        if !matches!(event, Event::Flow(_)) {
            state.flow.forget_search();
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        phases::phase_change(self, state, event)
    }
}
