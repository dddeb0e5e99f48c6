//! A retrieval run's state, rebuilt from its events.

use serde::{Deserialize, Serialize};

use super::{Carry, Event, Part, Problem, Proof};
use crate::{
    amount::milliseconds as ms,
    flow_engine::{Edge, FlowEvent, FlowState},
    trace::{PhaseChange, Replay, Tone},
};

/// A run may try thousands of times; a picture has room for the latest.
const ATTEMPTS_KEPT: usize = 24;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct State {
    pub flow: FlowState,
    /// The response time that the disks' capacities stand for.
    pub guess: Option<i64>,
    /// The answer is above the first and at most the second.
    pub interval: Option<(i64, i64)>,
    pub attempts: Vec<Attempt>,
    pub attempt_count: u64,
    pub(super) kept_flow: Vec<i64>,
    /// The bucket that Ford-Fulkerson is finding a disk for.
    pub seeking: Option<u32>,
    /// The edges along which the last bucket was placed or rerouted.
    pub path: Vec<Edge>,
    pub response: Option<i64>,
    pub proof: Option<Proof>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Attempt {
    pub time: i64,
    /// The interval that the time was chosen from, if any.
    pub interval: Option<(i64, i64)>,
    pub enough: Option<bool>,
    pub carry: Option<Carry>,
}

impl State {
    /// How many buckets have reached the sink.
    pub fn placed(&self, problem: &Problem) -> i64 {
        self.flow.excess[problem.node(Part::Sink) as usize]
    }

    pub fn load(&self, disk: u32) -> i64 {
        self.flow.flow[disk as usize]
    }

    pub fn capacity(&self, disk: u32) -> i64 {
        self.flow.capacity[disk as usize]
    }

    /// The disk that the bucket's unit has gone to, if any.
    pub fn disk_of(&self, problem: &Problem, bucket: u32) -> Option<u32> {
        problem.copy_arcs(bucket).find(|&(arc, _)| self.flow.flow[arc] > 0).map(|(_, disk)| disk)
    }

    fn allow_until(&mut self, problem: &Problem, time: i64) {
        self.guess = Some(time);
        for (capacity, disk) in self.flow.capacity.iter_mut().zip(&problem.disks) {
            *capacity = disk.capacity(time);
        }
    }

    fn begin_attempt(&mut self, time: i64) {
        self.conclude_attempt(false);
        if self.attempts.len() == ATTEMPTS_KEPT {
            self.attempts.remove(0);
        }
        self.attempts.push(Attempt { time, interval: self.interval, enough: None, carry: None });
        self.attempt_count += 1;
        self.guess = Some(time);
    }

    fn conclude_attempt(&mut self, enough: bool) {
        let Some(attempt) = self.attempts.last_mut().filter(|it| it.enough.is_none()) else {
            return;
        };
        attempt.enough = Some(enough);
        if let Some((low, high)) = &mut self.interval {
            *(if enough { high } else { low }) = attempt.time;
        }
    }

    fn carry(&mut self, problem: &Problem, carry: Carry) {
        match carry {
            Carry::Kept => self.kept_flow.clone_from(&self.flow.flow),
            Carry::Restored | Carry::Discarded => {
                let kept = |arc| self.kept_flow.get(arc).copied().unwrap_or(0);
                self.flow.set_flows(problem.topology(), kept);
            }
        }
        if let Some(attempt) = self.attempts.last_mut() {
            attempt.carry = Some(carry);
        }
    }

    fn reroute(&mut self, problem: &Problem, moves: &[(u32, u32)]) {
        self.path = problem.edges_of(moves);
        self.path.iter().for_each(|&edge| self.flow.send(problem.topology(), edge, 1));
    }
}

impl Problem {
    /// The path from the source to the sink that makes `moves`, each a bucket and its new disk.
    pub(super) fn edges_of(&self, moves: &[(u32, u32)]) -> Vec<Edge> {
        let arc_between = |bucket, disk| {
            let found = self.copy_arcs(bucket).find(|&(_, holder)| holder == disk);
            found.expect("a bucket moves between its own disks").0
        };
        let (mut path, mut last_disk) = (Vec::new(), None);
        for &(bucket, disk) in moves {
            path.push(match last_disk.replace(disk) {
                None => Edge::forward(self.source_arc(bucket)),
                Some(from) => Edge::backward(arc_between(bucket, from)),
            });
            path.push(Edge::forward(arc_between(bucket, disk)));
        }
        path.extend(last_disk.map(|disk| Edge::forward(disk as usize)));
        path
    }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        let topology = self.topology();
        let capacity = (0..topology.arcs.len()).map(|arc| self.starting_capacity(arc)).collect();
        State { flow: FlowState::new(topology, capacity), ..State::default() }
    }

    fn apply(&self, state: &mut State, event: &Event) {
        match event {
            &Event::Bounds { low, high } => state.interval = Some((low, high)),
            &(Event::Guess { time } | Event::CountingBound { time } | Event::Jump { time }) => {
                state.begin_attempt(time);
                state.allow_until(self, time);
            }
            &Event::Settle { time } => state.allow_until(self, time),
            Event::Raise { time, disks } => {
                state.begin_attempt(*time);
                disks.iter().for_each(|&disk| state.flow.capacity[disk as usize] += 1);
            }
            Event::Flow(event) => {
                if let &FlowEvent::Search { from } = event
                    && let Part::Bucket(bucket) = self.part(from)
                {
                    state.seeking = Some(bucket);
                }
                state.flow.apply(self.topology(), event);
            }
            &Event::Verdict { enough } => state.conclude_attempt(enough),
            &Event::Carry(carry) => state.carry(self, carry),
            &Event::Place { bucket, disk } => {
                // The baselines place buckets without a guess, and so without a limit.
                if state.guess.is_none() {
                    state.flow.capacity[disk as usize] += 1;
                }
                state.reroute(self, &[(bucket, disk)]);
            }
            Event::Reroute { moves } => {
                state.reroute(self, moves);
                state.flow.counts.paths += 1;
            }
            Event::Stuck { .. } => state.conclude_attempt(false),
            &Event::Schedule { response } => {
                state.conclude_attempt(true);
                (state.response, state.seeking) = (Some(response), None);
            }
            Event::Proof(proof) => state.proof = Some(proof.clone()),
            Event::Wait { .. } | Event::Stranded => {}
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        match *event {
            Event::Bounds { .. } => PhaseChange::stage("Bounds"),
            Event::Guess { time } => PhaseChange::open("Halving", format!("Guess {}", ms(time))),
            Event::Settle { .. } => PhaseChange::open("Stepping up", "Back up"),
            Event::CountingBound { time } | Event::Jump { time } => {
                PhaseChange::open("Placing", format!("Try {}", ms(time)))
            }
            Event::Raise { time, .. } if state.seeking.is_none() => {
                PhaseChange::open("Stepping up", format!("Try {}", ms(time)))
            }
            Event::Flow(FlowEvent::Search { from }) => match self.part(from) {
                Part::Bucket(bucket) if state.seeking != Some(bucket) => {
                    PhaseChange::open("Placing", format!("Bucket {}", self.bucket_id(bucket)))
                }
                _ => None,
            },
            Event::Place { bucket: 0, .. } if state.guess.is_none() => {
                PhaseChange::stage("Placing")
            }
            Event::Verdict { enough: true } => {
                Some(PhaseChange::Verdict { text: "enough", tone: Tone::Success })
            }
            Event::Verdict { enough: false } | Event::Stuck { .. } => {
                Some(PhaseChange::Verdict { text: "too short", tone: Tone::Failure })
            }
            Event::Schedule { .. } => PhaseChange::stage("Schedule"),
            Event::Proof(_) => PhaseChange::stage("Proof"),
            Event::Stranded => PhaseChange::stage("No answer"),
            _ => None,
        }
    }
}
