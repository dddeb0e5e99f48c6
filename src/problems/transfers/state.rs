//! A transfers run's state, rebuilt from its events.

use serde::{Deserialize, Serialize};

use super::{Chain, Event, Move, Problem, Proof};
use crate::{
    trace::{PhaseChange, Replay, Tone},
    wording::grouped,
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct State {
    /// By read, the I/O node that sends it.
    pub senders: Vec<Option<u32>>,
    /// By I/O node.
    pub loads: Vec<u32>,
    /// The load that augmenting paths are bringing down.
    pub level: Option<u32>,
    /// The path in hand. Its arcs have turned once its reads' senders are its moves' `to`.
    pub path: Vec<Move>,
    pub path_count: u32,
    /// The least and the most that the answer can be.
    pub interval: Option<(u32, u32)>,
    pub guesses: Vec<Guess>,
    /// The reads that the latest guess has placed on another node, once for each move.
    pub placed: Vec<u32>,
    /// Known once every read has its final I/O node.
    pub stage_count: Option<u32>,
    /// By read, its stage.
    pub stages: Vec<Option<u32>>,
    /// The alternating chain, from its clash until the read that waits has a stage.
    pub chain: Option<Chain>,
    /// The latest stage to have been played.
    pub played: Option<u32>,
    pub proof: Option<Proof>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Guess {
    pub load: u32,
    /// How many reads were above `load` at first, and how many of those have found room.
    pub surplus: u32,
    pub moved: u32,
    pub enough: Option<bool>,
}

impl State {
    pub fn max_load(&self) -> u32 {
        self.loads.iter().copied().max().unwrap_or(0)
    }

    /// The guess that is being tested, or has just been.
    pub fn guess(&self) -> Option<&Guess> {
        self.guesses.last().filter(|_| self.stage_count.is_none())
    }

    /// The load that no node is to exceed: the guess, or one below the level.
    pub fn target(&self) -> Option<u32> {
        self.guess().map(|guess| guess.load).or(self.level.map(|level| level - 1))
    }

    /// The I/O nodes above the target, where paths start.
    pub fn most_loaded(&self) -> Vec<u32> {
        self.nodes_where(|load, target| load > target)
    }

    /// The I/O nodes below the target, where paths end.
    pub fn least_loaded(&self) -> Vec<u32> {
        self.nodes_where(|load, target| load < target)
    }

    fn nodes_where(&self, test: fn(u32, u32) -> bool) -> Vec<u32> {
        let Some(target) = self.target() else { return Vec::new() };
        (0..)
            .zip(&self.loads)
            .filter(|&(_, &load)| test(load, target))
            .map(|(node, _)| node)
            .collect()
    }

    /// The reads that are sent in a stage.
    pub fn reads_in(&self, stage: u32) -> impl Iterator<Item = u32> {
        (0..).zip(&self.stages).filter(move |&(_, &it)| it == Some(stage)).map(|(read, _)| read)
    }

    fn send_from(&mut self, read: u32, io_node: u32) {
        if let Some(earlier) = self.senders[read as usize].replace(io_node) {
            self.loads[earlier as usize] -= 1;
        }
        self.loads[io_node as usize] += 1;
    }

    fn shift(&mut self, moves: &[Move], amount: u32) {
        moves.iter().for_each(|step| self.send_from(step.read, step.to));
        if let Some(guess) = self.guesses.last_mut() {
            guess.moved += amount;
            self.placed.extend(moves.iter().map(|step| step.read));
        }
    }

    fn conclude_guess(&mut self, enough: bool) {
        if let (Some(guess), Some((low, high))) = (self.guesses.last_mut(), &mut self.interval) {
            guess.enough = Some(enough);
            (*low, *high) = if enough { (*low, guess.load) } else { (guess.load + 1, *high) };
        }
    }

    fn swap_chain(&mut self) {
        let Some(Chain { stages: [first, second], reads, .. }) = &self.chain else { return };
        for &read in reads {
            let stage = &mut self.stages[read as usize];
            *stage = stage.map(|stage| first + second - stage);
        }
    }
}

impl Replay for Problem {
    type Event = Event;
    type State = State;

    fn start(&self) -> State {
        State {
            senders: vec![None; self.reads.len()],
            loads: vec![0; self.io_ids.len()],
            stages: vec![None; self.reads.len()],
            ..State::default()
        }
    }

    fn apply(&self, state: &mut State, event: &Event) {
        state.path.clear();
        match event {
            Event::FirstCopies => {
                for (read, wanted) in (0..).zip(&self.reads) {
                    state.send_from(read, self.holders(wanted.data)[0]);
                }
            }
            &Event::Place { read, io_node } => state.send_from(read, io_node),
            &Event::Level { load } => state.level = Some(load),
            Event::Path { moves } => state.path.clone_from(moves),
            Event::Turn { moves } => {
                state.path.clone_from(moves);
                state.path_count += 1;
                state.shift(moves, 1);
            }
            &Event::Bounds { low, high } => state.interval = Some((low, high)),
            &Event::Guess { load, surplus } => {
                state.guesses.push(Guess { load, surplus, moved: 0, enough: None });
                state.placed.clear();
            }
            Event::Flow { moves, amount } => state.shift(moves, *amount),
            &Event::Verdict { enough } => state.conclude_guess(enough),
            &Event::Stages { count } => {
                (state.stage_count, state.level) = (Some(count), None);
                state.placed.clear();
            }
            Event::Clash(chain) => state.chain = Some(chain.clone()),
            Event::Swap => state.swap_chain(),
            &Event::Colour { read, stage } => {
                (state.stages[read as usize], state.chain) = (Some(stage), None);
            }
            &Event::Play { stage } => state.played = Some(stage),
            Event::Proof(proof) => state.proof = Some(proof.clone()),
            Event::NoPath | Event::Stranded => {}
        }
    }

    fn phase_change(&self, state: &State, event: &Event) -> Option<PhaseChange> {
        let verdict = |text, tone| Some(PhaseChange::Verdict { text, tone });
        match *event {
            Event::FirstCopies => PhaseChange::open("Balancing", "First copies"),
            Event::Place { read: 0, .. } => PhaseChange::stage("Placing"),
            Event::Level { load } if self.is_detailed() => {
                PhaseChange::open("Balancing", format!("Load {load}"))
            }
            Event::Level { .. } if state.level.is_none() => PhaseChange::open("Balancing", "Paths"),
            Event::Guess { load, .. } => {
                PhaseChange::open("Balancing", format!("Guess {}", grouped(load)))
            }
            Event::NoPath => verdict("no path left", Tone::Neutral),
            Event::Verdict { enough: true } => verdict("enough", Tone::Success),
            Event::Verdict { enough: false } => verdict("too low", Tone::Failure),
            Event::Stages { .. } => PhaseChange::stage("Colouring"),
            Event::Play { stage: 0 } => PhaseChange::stage("Timetable"),
            Event::Proof(_) => PhaseChange::stage("Proof"),
            Event::Stranded => PhaseChange::stage("No answer"),
            _ => None,
        }
    }
}
