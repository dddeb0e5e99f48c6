//! What is known at each step of a run.

use serde::{Deserialize, Serialize};

use super::{Event, Fit, Groups, Move, Pass, Problem};
use crate::{
    trace::{PhaseChange, Replay, Tone},
    wording::{grouped, shortened},
};

/// How many phases the turns of a large run are divided into.
const BATCHES: usize = 25;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Replica {
    pub node: u32,
    pub time: i64,
    pub late: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct State {
    /// By request. A copy keeps its position in the list when it moves to another node.
    pub copies: Vec<Vec<Replica>>,
    /// By node, how many copies it holds.
    pub used: Vec<u32>,
    /// The request being worked on.
    pub request: Option<u32>,
    /// The latest chain of moves between nodes; a plain placement is a chain of one.
    pub path: Vec<Move>,
    /// The latest chain of moves between groups.
    pub group_path: Vec<Move>,
    /// The full nodes that the search for the next path has tried.
    pub probed: Vec<u32>,
    pub pass: Option<Pass>,
    pub groups: Option<Groups>,
    /// How many requests have had their turn.
    pub turns: u32,
    /// How often a copy was moved aside.
    pub moved: u32,
    /// At the end, whether the placement is proven to be the best.
    pub proven: Option<bool>,
    is_spreading: bool,
}

impl State {
    /// The copies that groups hold, and that have no node yet.
    pub fn held(&self) -> u32 {
        self.groups.iter().flat_map(|groups| &groups.links).map(|link| link.held).sum()
    }

    fn follow(&mut self, problem: &Problem, moves: &[Move]) {
        for &Move { request, from, to } in moves {
            let copies = &mut self.copies[request as usize];
            let position = copies.iter().position(|copy| Some(copy.node) == from);
            if let Some(position) = position {
                self.used[copies.remove(position).node as usize] -= 1;
                self.moved += 1;
            }
            if let Some(node) = to {
                copies.insert(position.unwrap_or(copies.len()), problem.replica(request, node));
                self.used[node as usize] += 1;
            }
        }
        self.focus(moves.first().map(|first| first.request));
        self.path.extend(moves);
    }

    fn place(&mut self, problem: &Problem, request: u32, node: u32) {
        self.follow(problem, &[Move { request, from: None, to: Some(node) }]);
    }

    fn focus(&mut self, request: Option<u32>) {
        self.request = request;
        self.path.clear();
        self.group_path.clear();
        self.probed.clear();
    }

    fn take_from_link(&mut self, link: u32, amount: u32) {
        self.is_spreading = true;
        if let Some(groups) = &mut self.groups {
            groups.links[link as usize].held -= amount;
        }
    }
}

impl Problem {
    pub(super) fn replica(&self, request: u32, node: u32) -> Replica {
        let time = self.time(request, node);
        Replica { node, time, late: time > self.requests[request as usize].deadline }
    }

    /// Whether the flow network of `mcmfr`'s present pass has an arc from `request` to `node`.
    /// Outside a pass, whether the node may hold the copy at all.
    pub fn has_arc(&self, state: &State, request: u32, node: u32) -> bool {
        match (state.pass, self.fit(request, node)) {
            (None | Some(Pass::First), Fit::OnTime) | (None, Fit::Late) => true,
            (Some(Pass::Second), Fit::Late) => {
                let on_time = |request: usize| state.copies[request].iter().filter(|it| !it.late);
                let taken = (0..state.copies.len()).flat_map(on_time).filter(|it| it.node == node);
                on_time(request as usize).count() < self.replicas as usize
                    && taken.count() < self.nodes[node as usize].space as usize
            }
            _ => false,
        }
    }

    fn turn_mark(&self, state: &State, request: u32) -> Option<PhaseChange> {
        const STAGE: &str = "Place copies";
        if self.is_small() {
            let id = shortened(&self.requests[request as usize].id, 24);
            return PhaseChange::open(STAGE, format!("Request {id}"));
        }
        let (done, count) = (state.turns as usize, self.requests.len());
        let batch = count.div_ceil(BATCHES);
        if !done.is_multiple_of(batch) {
            return None;
        }
        let last = count.min(done + batch);
        PhaseChange::open(STAGE, format!("Requests {} to {}", grouped(done + 1), grouped(last)))
    }
}

fn stage(pass: Option<Pass>) -> &'static str {
    if pass == Some(Pass::Second) { "Second pass" } else { "First pass" }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        let copies = vec![Vec::new(); self.requests.len()];
        State { copies, used: vec![0; self.nodes.len()], ..State::default() }
    }

    fn apply(&self, state: &mut State, event: &Event) {
        match *event {
            Event::Turn { request } => {
                state.focus(Some(request));
                state.turns += 1;
            }
            Event::Place { request, node } => state.place(self, request, node),
            Event::NoRoom { request } => state.focus(Some(request)),
            Event::Probe { node } => {
                state.path.clear();
                state.probed.push(node);
            }
            Event::Path { ref moves } => state.follow(self, moves),
            Event::Network { pass, .. } => state.pass = Some(pass),
            Event::Saturated => state.focus(None),
            Event::MergeRacks { pass, ref groups } => {
                state.focus(None);
                (state.pass, state.groups) = (Some(pass), Some(groups.clone()));
                state.is_spreading = false;
            }
            Event::MergeEquivalent { ref groups } => state.groups = Some(groups.clone()),
            Event::GroupPath { ref moves, amount } => {
                state.groups.iter_mut().for_each(|groups| groups.follow(moves, amount));
                state.group_path.clone_from(moves);
                state.moved += amount * (moves.len() as u32 - 1);
            }
            Event::Spread { link, request, node } => {
                state.take_from_link(link, 1);
                state.place(self, request, node);
            }
            Event::Release { link, amount } => {
                state.take_from_link(link, amount);
                state.focus(None);
            }
            Event::Leftovers => {
                state.focus(None);
                state.groups = None;
            }
            Event::Done { proven } => {
                state.focus(None);
                (state.pass, state.proven) = (None, Some(proven));
            }
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        match *event {
            Event::Turn { request } => self.turn_mark(state, request),
            Event::NoRoom { .. } if self.is_small() && state.pass.is_none() => {
                Some(PhaseChange::Verdict { text: "no room", tone: Tone::Failure })
            }
            Event::MergeRacks { pass, .. } => PhaseChange::open(stage(Some(pass)), "Merge racks"),
            Event::MergeEquivalent { .. } => {
                PhaseChange::open(stage(state.pass), "Merge equal groups")
            }
            Event::Network { pass: Pass::First, .. } => {
                PhaseChange::open(stage(None), "Copies on time")
            }
            Event::Network { pass, .. } => PhaseChange::open(stage(Some(pass)), "Copies left over"),
            Event::Spread { .. } | Event::Release { .. } if !state.is_spreading => {
                PhaseChange::open(stage(state.pass), "Spread to nodes")
            }
            Event::Leftovers => PhaseChange::open(stage(state.pass), "One by one"),
            Event::Done { .. } => PhaseChange::stage("Answer"),
            _ => None,
        }
    }
}
