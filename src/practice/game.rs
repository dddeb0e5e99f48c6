//! What a game offers, and how it answers.

use serde::{Deserialize, Serialize};

use crate::flow_engine::Edge;

/// A noun and an index, as a picture's marks have them.
pub type Key = (&'static str, usize);

/// One click. A move is a few of them. Hand-ins store these by their order, so add only at the end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Pick {
    /// A bucket, a read or an item.
    Thing(u32),
    /// A node, a disk, a partition or a stage.
    Place(u32),
    Edge(Edge),
    Relabel,
    /// The path is to end where it stands.
    Stop,
    /// There is nothing to do here: no path is left, or the placement is finished.
    Claim,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    pub pick: Pick,
    /// Plain text, for its button.
    pub label: String,
    /// The heading over its button. The pieces of a group are neighbours.
    pub group: &'static str,
    /// The marks that stand for it in the lab's pictures.
    pub keys: Vec<Key>,
}

impl Piece {
    pub fn new(group: &'static str, pick: Pick, label: impl Into<String>) -> Self {
        Self { pick, label: label.into(), group, keys: Vec::new() }
    }

    pub fn claim(label: &str) -> Self {
        Self::new("Or", Pick::Claim, label)
    }

    pub fn drawn_as(mut self, noun: &'static str, index: usize) -> Self {
        self.keys.push((noun, index));
        self
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Turn {
    /// May hold `strong` parts, as may every sentence of a game.
    pub prompt: String,
    /// What can be picked next, right or wrong.
    pub pieces: Vec<Piece>,
}

impl Turn {
    /// What a click on this mark picks.
    pub fn piece_at(&self, key: Key) -> Option<&Piece> {
        self.pieces.iter().find(|piece| piece.keys.contains(&key))
    }
}

pub enum Reply<E> {
    /// The move needs another pick.
    Ask(Turn),
    Illegal(String),
    /// A claim may have no events: the algorithm's own next steps bear it out.
    Legal {
        events: Vec<E>,
        remark: String,
        is_good: bool,
    },
}

impl<E> Reply<E> {
    pub fn ask(prompt: impl Into<String>, pieces: impl IntoIterator<Item = Piece>) -> Self {
        Self::Ask(Turn { prompt: prompt.into(), pieces: pieces.into_iter().collect() })
    }

    pub fn good(events: Vec<E>, remark: impl Into<String>) -> Self {
        Self::Legal { events, remark: remark.into(), is_good: true }
    }

    /// Legal, but there was a better move.
    pub fn poor(events: Vec<E>, remark: impl Into<String>) -> Self {
        Self::Legal { events, remark: remark.into(), is_good: false }
    }
}

pub struct Hint {
    /// Points the way without giving the move away.
    pub nudge: String,
    /// A whole move, legal and good.
    pub picks: Vec<Pick>,
    /// Whether the move takes thought, as undoing an earlier one does. An exercise has such a move.
    pub is_subtle: bool,
}

impl Hint {
    pub fn new(nudge: impl Into<String>, picks: impl IntoIterator<Item = Pick>) -> Self {
        Self { nudge: nudge.into(), picks: picks.into_iter().collect(), is_subtle: false }
    }

    pub fn subtle_if(self, is_subtle: bool) -> Self {
        Self { is_subtle, ..self }
    }
}

/// The rules of one move.
pub trait Game<E> {
    /// Each pick was on offer after those before it, so only the last needs judging.
    fn reply(&self, picks: &[Pick]) -> Reply<E>;

    fn hint(&self) -> Hint;
}
