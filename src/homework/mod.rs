//! Homework with no server. An [`Assignment`] and a student's id make an instance; an [`Attempt`] at
//! it is a function of the student's [`Act`]s; and a [`HandIn`] holds those, to be replayed and marked.
//!
//! Hand-ins are stored, so the instances and the games' rules must stay as they are: see
//! `tests/stored/homework`.

mod assignment;
mod attempt;
mod hand_in;
mod marking;
mod network;
mod question;
mod retrieval;
#[cfg(test)]
mod tests;

pub use assignment::{Assignment, TOPICS, Topic, student_id};
pub use attempt::{Act, Asked, Attempt, Marks, Said};
pub use hand_in::{HandIn, has_code};
pub use marking::{Submission, flag, marks_csv, submissions};

use crate::{
    kind::Random,
    practice::{EventOf, Practice, StateOf},
    problems::Registered,
};
use question::Question;

/// A kind whose game can be set as homework.
trait Homework: Practice + Registered {
    /// A scenario of a random shape. Its description states the task.
    fn instance(algorithm: Self::Algorithm, random: &mut Random) -> Self::Scenario;

    /// If the algorithm's own run shows the instance to be of the set difficulty: how many of its
    /// moves have questions.
    fn par(problem: &Self::Problem, algorithm: Self::Algorithm) -> Option<u32>;

    /// What is to be worked out about one of a move's events, which leads to `after`.
    fn questions(
        problem: &Self::Problem,
        event: &EventOf<Self>,
        after: &StateOf<Self>,
    ) -> Vec<Question>;

    /// What is asked once no move is left.
    fn last_questions(problem: &Self::Problem, end: &StateOf<Self>) -> Vec<Question>;
}
