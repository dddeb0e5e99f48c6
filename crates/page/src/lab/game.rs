//! A session's game, without its lab's types. Everything is about the player's present step.

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::{
    error::{Error, Result},
    practice::{Advice, Coach, Judgement, Pick, Practice, Tally, Turn, closing, exercise},
};

use super::{Lab, session::Session};

/// What a lab needs for "Your move".
pub struct Game<L: Lab> {
    pub referee: fn(Session<L>) -> Arc<dyn Referee>,
    /// The exercise of a seed.
    pub exercise: fn(L::Algorithm, u64) -> L::Scenario,
}

impl<L: Lab + Practice> Game<L> {
    pub const PRACTICE: Option<Self> =
        Some(Self { referee: |session| Arc::new(session), exercise: exercise::<L> });
}

pub enum Judged {
    Unfinished {
        is_dead_end: bool,
    },
    Illegal(String),
    /// The player has moved on to show it.
    Legal {
        remark: String,
        next_turn: Option<usize>,
    },
}

pub trait Referee: Send + Sync {
    fn refusal(&self) -> Option<String>;
    /// Changes to an algorithm that has a game, if this one has none.
    fn choose_playable(&self);
    fn is_playable(&self) -> bool;
    fn take_over(&self) -> Option<usize>;
    fn turn(&self, picks: &[Pick]) -> Option<Turn>;
    fn judge(&self, picks: &[Pick], tally: &mut Tally) -> Result<Judged>;
    fn hint(&self) -> Option<Advice>;
    fn closing(&self) -> Option<String>;
    fn take_back_all(&self);
}

impl<L: Lab + Practice> Session<L> {
    fn ask<T>(self, question: impl FnOnce(Coach<L>, usize) -> Option<T>) -> Option<T> {
        let (run, settings) = (self.solved()?, self.settings.get_untracked());
        let coach = Coach {
            scenario: &*run.scenario,
            problem: &*run.problem,
            algorithm: run.algorithm,
            settings: &settings,
            timeline: &run.timeline,
        };
        question(coach, self.player.step())
    }

    fn playable(self) -> Option<L::Algorithm> {
        let run = self.solved().filter(|run| L::too_large(&run.problem).is_none())?;
        Some(L::playable(&run.problem, run.algorithm)).filter(|&it| it != run.algorithm)
    }
}

impl<L: Lab + Practice> Referee for Session<L> {
    fn refusal(&self) -> Option<String> {
        self.run.track();
        untrack(|| self.ask(|coach, _| coach.refusal()))
    }

    fn choose_playable(&self) {
        self.playable().into_iter().for_each(|algorithm| self.algorithm.set(algorithm));
    }

    fn is_playable(&self) -> bool {
        self.playable().is_none()
    }

    fn take_over(&self) -> Option<usize> {
        self.ask(|coach, step| coach.take_over(step))
    }

    fn turn(&self, picks: &[Pick]) -> Option<Turn> {
        self.ask(|coach, step| coach.turn(step, picks))
    }

    fn judge(&self, picks: &[Pick], tally: &mut Tally) -> Result<Judged> {
        let judgement = self.ask(|coach, step| Some(coach.judge(step, picks)));
        let judgement =
            judgement.unwrap_or_else(|| Err(Error::new("The scenario is not solved yet.")))?;
        tally.count(&judgement);
        Ok(match judgement {
            Judgement::Unfinished(turn) => {
                Judged::Unfinished { is_dead_end: turn.pieces.is_empty() }
            }
            Judgement::Illegal(reason) => Judged::Illegal(reason),
            Judgement::Legal(played) => {
                // A claim has no step of its own: the algorithm's next one bears it out.
                let shown = played.move_ends.max(self.player.step() + 1);
                self.show_played(Arc::new(played.timeline), played.next_turn.is_none());
                self.player.seek(shown);
                Judged::Legal { remark: played.remark, next_turn: played.next_turn }
            }
        })
    }

    fn hint(&self) -> Option<Advice> {
        self.ask(|coach, step| coach.hint(step))
    }

    fn closing(&self) -> Option<String> {
        let run = self.solved()?;
        let alone = &run.played.as_ref().filter(|played| played.is_finished)?.alone;
        Some(closing::<L>(&run.problem, run.algorithm, &run.end.state, &alone.end.state))
    }

    fn take_back_all(&self) {
        self.solved().into_iter().for_each(|run| self.show(Some(run.alone())));
        self.player.seek(0);
    }
}
