//! "Your move" in the page: the learner's picks, and what came of them.

mod panel;

use std::{sync::Arc, time::Duration};

use leptos::prelude::*;
use replicaflow::internal::{
    practice::{Pick, Piece, Tally, Turn},
    trace::{Timeline, Tone},
};

use crate::{
    lab::{
        Lab,
        game::{Judged, Referee},
        session::Session,
    },
    player::Player,
    scene::Picking,
};

pub use panel::{feedback, piece_buttons};

/// Long enough to see a move made, before the run goes on to the next turn.
pub const PAUSE_AFTER_MOVE: Duration = Duration::from_millis(1400);
const NO_GAME: &str = "This lab has no game.";

#[derive(Clone, PartialEq)]
pub struct Feedback {
    pub text: String,
    pub tone: Tone,
}

#[derive(Clone, Copy)]
pub struct Board {
    pub is_on: RwSignal<bool>,
    pub feedback: RwSignal<Option<Feedback>>,
    pub tally: RwSignal<Tally>,
    /// How the learner's run compares with the algorithm's, once no turn is left.
    pub closing: Memo<Option<String>>,
    /// Absent if the lab has no game.
    referee: StoredValue<Option<Arc<dyn Referee>>>,
    player: Player,
    refusal: Memo<Option<String>>,
    turn: Memo<Option<Turn>>,
    picked: RwSignal<Vec<Piece>>,
    /// How many hints this turn has had.
    hints: RwSignal<u32>,
}

impl Board {
    pub fn new<L: Lab>(session: Session<L>) -> Self {
        let alone = move |_: Option<&_>| session.solved().map(|run| run.alone().timeline.clone());
        let starts = Memo::new_with_compare(alone, |a, b| {
            a.map(|it| it.as_ref().map(Arc::as_ptr)) != b.map(|it| it.as_ref().map(Arc::as_ptr))
        });
        Self::with_referee(L::GAME.map(|game| (game.referee)(session)), session.player, starts)
    }

    /// `starts` is the solver's own run, which moves do not change.
    fn with_referee(
        referee: Option<Arc<dyn Referee>>,
        player: Player,
        starts: Memo<Option<Arc<Timeline>>>,
    ) -> Self {
        let (referee, is_on) = (StoredValue::new(referee), RwSignal::new(false));
        let picked = RwSignal::new(Vec::<Piece>::new());
        let refusal = Memo::new(move |_| {
            is_on
                .get()
                .then(|| referee.get_value().map_or(Some(NO_GAME.into()), |it| it.refusal()))?
        });
        let is_open = move || is_on.get() && refusal.read().is_none() && !player.is_playing();
        let picks = move || picked.read().iter().map(|piece| piece.pick).collect::<Vec<_>>();
        let board = Self {
            turn: Memo::new(move |_| is_open().then(|| referee.get_value()?.turn(&picks()))?),
            closing: Memo::new(move |_| is_on.get().then(|| referee.get_value()?.closing())?),
            feedback: RwSignal::default(),
            tally: RwSignal::default(),
            hints: RwSignal::default(),
            is_on,
            referee,
            player,
            refusal,
            picked,
        };
        Effect::watch(move || player.step(), move |_, _, _| board.forget_picks(), false);
        Effect::watch(move || starts.track(), move |(), _, _| board.forget_game(), false);
        Effect::new(move || {
            if is_on.get() && starts.read().is_some() {
                untrack(|| board.take_over());
            }
        });
        let has_run = Memo::new(move |_| is_on.get() && starts.read().is_some());
        let mut was_on = false;
        Effect::new(move || {
            if has_run.get() && !std::mem::replace(&mut was_on, true) {
                untrack(|| referee.get_value().inspect(|it| it.choose_playable()));
            }
            was_on &= is_on.get();
        });
        board
    }

    fn forget_picks(self) {
        self.picked.set(Vec::new());
        self.hints.set(0);
    }

    fn forget_game(self) {
        self.forget_picks();
        self.feedback.set(None);
        self.tally.set(Tally::default());
    }

    fn take_over(self) {
        if let Some(step) = self
            .refusal
            .get_untracked()
            .is_none()
            .then(|| self.referee.get_value()?.take_over())
            .flatten()
        {
            self.player.seek(step);
        }
    }

    fn start_again(self) {
        self.referee.get_value().inspect(|it| it.take_back_all());
        self.forget_game();
        self.take_over();
    }

    fn tell(self, tone: Tone, text: String) {
        self.feedback.set(Some(Feedback { text, tone }));
    }

    fn pick(self, piece: Piece) {
        let Some(referee) = self.referee.get_value() else { return };
        let mut picks: Vec<Pick> = self.picked.read_untracked().iter().map(|it| it.pick).collect();
        picks.push(piece.pick);
        let mut tally = self.tally.get_untracked();
        match untrack(|| referee.judge(&picks, &mut tally)) {
            Ok(Judged::Unfinished { is_dead_end }) => {
                self.picked.write().push(piece);
                // A hint stays while its move is being made.
                self.feedback
                    .maybe_update(|it| it.take_if(|it| it.tone != Tone::Neutral).is_some());
                if is_dead_end {
                    self.tell(Tone::Neutral, "That leads nowhere. Go back.".into());
                }
            }
            Ok(Judged::Illegal(reason)) => self.tell(Tone::Failure, reason),
            Ok(Judged::Legal { remark, next_turn }) => {
                self.forget_picks();
                self.tell(Tone::Success, remark);
                next_turn.into_iter().for_each(|next| self.go_on_to(next, tally));
            }
            Err(error) => self.tell(Tone::Failure, error.to_string()),
        }
        if tally != self.tally.get_untracked() {
            self.tally.set(tally);
        }
    }

    /// Unless the learner has done something else by then.
    fn go_on_to(self, turn: usize, tally: Tally) {
        let step = untrack(|| self.player.step());
        let go_on = move || {
            let is_same =
                self.tally.try_get_untracked() == Some(tally) && self.is_on.get_untracked();
            if is_same
                && step != turn
                && untrack(|| self.player.step() == step && !self.player.is_playing())
            {
                self.player.seek(turn);
            }
        };
        set_timeout(go_on, PAUSE_AFTER_MOVE);
    }

    /// The first points the way, and the second gives the move.
    fn hint(self) {
        let Some(advice) = untrack(|| self.referee.get_value()?.hint()) else { return };
        let given = self.hints.get_untracked();
        if given < 2 {
            self.hints.set(given + 1);
            self.tally.write().hints += 1;
        }
        if given > 0 {
            self.picked.set(Vec::new());
        }
        self.tell(Tone::Neutral, if given == 0 { advice.nudge } else { advice.answer });
    }

    /// Whether showing the answer would spoil the game.
    pub fn keeps_answer(self) -> bool {
        let is_over = self.refusal.read().is_some() || self.closing.read().is_some();
        self.is_on.get() && !is_over && !self.player.is_at_end()
    }

    pub fn picking(self) -> Picking {
        picking(self.is_on.into(), self.turn.into(), self.picked.into(), move |it| self.pick(it))
    }
}

/// What a lab's pictures need of a game.
pub fn picking(
    is_on: Signal<bool>,
    turn: Signal<Option<Turn>>,
    picked: Signal<Vec<Piece>>,
    pick: impl Fn(Piece) + Send + Sync + 'static,
) -> Picking {
    let keys = |pieces: &[Piece]| pieces.iter().flat_map(|it| it.keys.clone()).collect();
    let offered = move || turn.read().as_ref().map_or(Vec::new(), |it| keys(&it.pieces));
    let pick = move |key| {
        turn.get_untracked()
            .and_then(|turn| turn.piece_at(key).cloned())
            .into_iter()
            .for_each(&pick);
    };
    Picking {
        is_on,
        keys: Signal::derive(move || [offered(), keys(&picked.read())]),
        pick: Callback::new(pick),
    }
}
