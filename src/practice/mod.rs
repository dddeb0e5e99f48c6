//! "Your move": a learner takes a run over, and the algorithm carries on from what they did.
//!
//! A [`Game`] is a function of one frame, and a move is made of its kind's ordinary events. So the
//! pictures and the narration need to know nothing of it. A [`Coach`] is all that the page talks to.

mod chain;
mod coach;
mod exercise;
mod game;
mod heights;
mod log;
mod tally;
#[cfg(test)]
pub mod testing;

pub use chain::{chain_picks, picked_chain, shortest_chain};
pub use coach::{Advice, Coach, Judgement, Played, complete};
pub use exercise::{exercise, some_of};
pub use game::{Game, Hint, Pick, Piece, Reply, Turn};
pub use heights::{Heights, Words};
pub use log::Log;
pub use tally::{Score, Tally, closing};

use crate::{
    error::Result,
    kind::{Kind, Random, Settings, narration::Narrate},
    trace::Replay,
};

pub type EventOf<K> = <<K as Kind>::Problem as Replay>::Event;
pub type StateOf<K> = <<K as Kind>::Problem as Replay>::State;

/// One step of a run.
pub struct Position<'a, K: Kind> {
    pub problem: &'a K::Problem,
    pub algorithm: K::Algorithm,
    pub settings: &'a Settings,
    pub state: &'a StateOf<K>,
    /// What led to the state.
    pub event: Option<&'a EventOf<K>>,
}

impl<K: Kind> Clone for Position<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kind> Copy for Position<'_, K> {}

/// Only [`Self::playable`] is ever given an algorithm that has no game.
pub trait Practice: Narrate + Sized {
    /// `algorithm` itself if it has a game, or else the most similar one that has.
    fn playable(problem: &Self::Problem, algorithm: Self::Algorithm) -> Self::Algorithm;

    /// The limits, such as "30 nodes and 80 arcs", if the problem is past them.
    fn too_large(problem: &Self::Problem) -> Option<String>;

    /// The game at this position, if it is the moment for a move.
    fn game<'a>(position: Position<'a, Self>) -> Option<Box<dyn Game<EventOf<Self>> + 'a>>;

    /// Finishes the run from the end of a move, or from the start of an exercise.
    fn carry_on(position: Position<Self>, log: &mut Log<EventOf<Self>>) -> Result<Self::Solution>;

    /// How a finished run did.
    fn score(problem: &Self::Problem, algorithm: Self::Algorithm, end: &StateOf<Self>) -> Score;

    /// A small scenario that has an answer. [`exercise`] draws until one is worth playing.
    fn draw(algorithm: Self::Algorithm, title: String, random: &mut Random) -> Self::Scenario;
}

/// For [`Practice::too_large`]: each limit is a count, the most that it may be, and a plural noun.
pub fn past_limits(limits: &[(usize, usize, &str)]) -> Option<String> {
    let is_past = limits.iter().any(|(count, most, _)| count > most);
    let told = limits.iter().map(|(_, most, nouns)| format!("{most} {nouns}"));
    is_past.then(|| crate::wording::listed(told, limits.len()))
}
