//! A tree run's state, rebuilt from its events.

use serde::{Deserialize, Serialize};

use super::{Candidate, Choice, DeadLink, Decision, Event, Front, Overflow, Problem, Row};
use crate::{
    amount::Total,
    trace::{PhaseChange, Replay},
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct State {
    /// By object, for those begun so far. The last is the one in hand.
    pub objects: Vec<Work>,
    /// The repair in progress, up to and including its last pick.
    pub repair: Option<Repair>,
    pub repair_count: u32,
    /// Of all the objects that are finished.
    pub storage: Total,
    pub transfer: Total,
    pub dead_link: Option<DeadLink>,
}

/// What is known of one object. The first three lists are by node, and empty in a large run.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Work {
    /// A row for each node above, the parent first. Empty until the node is costed.
    pub tables: Vec<Vec<Row>>,
    pub fronts: Vec<Option<Front>>,
    pub decisions: Vec<Option<Decision>>,
    /// Those decided so far.
    pub replicas: Vec<u32>,
    /// Those placed by hand, once any has been.
    pub by_hand: Option<Vec<u32>>,
    /// Known once the object is finished.
    pub cost: Option<Total>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Repair {
    pub overflow: Overflow,
    /// Best first, and empty until they are ranked.
    pub candidates: Vec<Candidate>,
    /// How many of the candidates have been picked.
    pub picked: usize,
    /// What the node sends up after those picks.
    pub requests: i64,
}

impl Work {
    fn set_replica(&mut self, node: u32, stores: bool) {
        self.replicas.retain(|&holder| holder != node);
        self.replicas.extend(stores.then_some(node));
    }
}

impl State {
    /// The object in hand, or the last to be finished.
    pub fn object(&self) -> Option<u32> {
        (self.objects.len() as u32).checked_sub(1)
    }

    pub fn cost(&self) -> Total {
        self.storage + self.transfer
    }

    fn work(&mut self) -> &mut Work {
        self.objects.last_mut().expect("an object has begun")
    }

    fn pick(&mut self, node: u32, requests: i64, cost: Total) {
        let Some(repair) = &mut self.repair else { return };
        (repair.picked, repair.requests) = (repair.picked + 1, requests);
        let overflow = repair.overflow;
        let (tables, hops) = (&mut self.work().tables, overflow.hops as usize);
        let row = &mut tables[overflow.node as usize][hops - 1];
        if node == overflow.node {
            row.choice = Choice::Picked;
            return;
        }
        (row.read, row.requests) = (cost, requests);
        if requests <= overflow.bandwidth {
            row.choice = Choice::Read;
        }
        tables[node as usize][hops].choice = Choice::Picked;
    }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        State::default()
    }

    fn apply(&self, state: &mut State, event: &Event) {
        if !matches!(event, Event::Rank { .. } | Event::Pick { .. }) {
            state.repair = None;
        }
        match event {
            Event::Begin { .. } => state.objects.push(Work {
                tables: vec![Vec::new(); self.nodes.len()],
                fronts: vec![None; self.nodes.len()],
                decisions: vec![None; self.nodes.len()],
                ..Work::default()
            }),
            Event::Table { node, rows } => state.work().tables[*node as usize].clone_from(rows),
            &Event::Overflow(overflow) => {
                let requests = overflow.requests;
                state.repair =
                    Some(Repair { overflow, candidates: Vec::new(), picked: 0, requests });
                state.repair_count += 1;
            }
            Event::Rank { candidates } => {
                state.repair.iter_mut().for_each(|repair| repair.candidates.clone_from(candidates));
            }
            &Event::Pick { node, requests, cost } => state.pick(node, requests, cost),
            Event::Front { node, front } => {
                state.work().fronts[*node as usize] = Some(front.clone())
            }
            &Event::Decide { node, decision } => {
                let work = state.work();
                work.decisions[node as usize] = Some(decision);
                work.set_replica(node, decision.stores);
            }
            &Event::ByHand { node, stores } => {
                let work = state.work();
                work.set_replica(node, stores);
                work.by_hand = Some(work.replicas.clone());
            }
            &Event::Placed { object, ref replicas, storage, transfer } => {
                state.objects.resize_with(object as usize + 1, Work::default);
                state.work().replicas.clone_from(replicas);
                state.work().cost = Some(storage + transfer);
                (state.storage, state.transfer) =
                    (state.storage + storage, state.transfer + transfer);
            }
            Event::Done { .. } => {}
            &Event::DeadLink(link) => state.dead_link = Some(link),
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        let open = |stage, object: u32| match &self.objects[..] {
            [_] => PhaseChange::stage(stage),
            objects => PhaseChange::open(stage, format!("{stage} {}", objects[object as usize].id)),
        };
        match *event {
            Event::Begin { object } => open("Costing", object),
            Event::Decide { node, .. } if node == self.order[1] => open("Placing", state.object()?),
            Event::Placed { object, .. } if !self.is_detailed() => open("Placing", object),
            Event::Done { .. } => PhaseChange::stage("Result"),
            Event::DeadLink(_) => PhaseChange::stage("No answer"),
            _ => None,
        }
    }
}
