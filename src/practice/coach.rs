//! Finds turns, judges picks, and splices a legal move into the run.

use super::{
    EventOf, Game, Log, Pick, Position, Practice, Reply, Turn,
    log::{MOST_STEPS, too_long},
};
use crate::{
    error::{Error, Result},
    kind::{Settings, check_replay, narration::strong, verified},
    trace::{Frame, Observer, Recorder, Replay, Timeline},
};

/// A finished run, open to moves at any of its turns. Ask for its [`Self::refusal`] first.
pub struct Coach<'a, K: Practice> {
    pub scenario: &'a K::Scenario,
    pub problem: &'a K::Problem,
    pub algorithm: K::Algorithm,
    pub settings: &'a Settings,
    pub timeline: &'a Timeline,
}

pub enum Judgement {
    /// The picks so far are legal, and this is what may follow.
    Unfinished(Turn),
    /// Why the last pick is not allowed. Those before it stand.
    Illegal(String),
    Legal(Played),
}

pub struct Played {
    /// The run up to the turn, the move, and the algorithm's way from there to the end.
    pub timeline: Timeline,
    pub remark: String,
    /// False if there was a better move.
    pub is_good: bool,
    /// The step that shows the move made: the turn's own, for a claim that the algorithm bears out.
    pub move_ends: usize,
    /// `None` if the rest is the algorithm's.
    pub next_turn: Option<usize>,
}

/// A hint in two levels.
pub struct Advice {
    pub nudge: String,
    /// The picks, in words.
    pub answer: String,
    /// A whole move, from its first pick.
    #[cfg(test)]
    pub picks: Vec<Pick>,
}

impl<'a, K: Practice> Coach<'a, K> {
    /// Why this run cannot be played by hand.
    pub fn refusal(&self) -> Option<String> {
        let playable = K::playable(self.problem, self.algorithm);
        Some(if let Some(limits) = K::too_large(self.problem) {
            format!("This scenario is too large to play by hand: the limit is {limits}.")
        } else if playable != self.algorithm {
            format!("This algorithm has no game. Try {}.", strong(K::method(playable).label))
        } else if self.timeline.last_step() > MOST_STEPS || self.timeline.detail_ends().is_some() {
            too_long()
        } else if self.next_turn(0).is_none() {
            "This scenario leaves no move to make. Try an example or an exercise.".into()
        } else {
            return None;
        })
    }

    /// The first turn at or after `step`.
    pub fn next_turn(&self, step: usize) -> Option<usize> {
        self.turns(step).next()
    }

    /// Where a learner who is watching `step` takes over: the next turn or, past the last, the first.
    pub fn take_over(&self, step: usize) -> Option<usize> {
        self.next_turn(step).or_else(|| self.next_turn(0))
    }

    /// What is asked at `step` after `picks`. `None` unless it is a turn, and they begin a move.
    pub fn turn(&self, step: usize, picks: &[Pick]) -> Option<Turn> {
        match follow(&*self.game(&self.frame(step))?, picks, drop)? {
            Reply::Ask(turn) => Some(turn),
            _ => None,
        }
    }

    /// Fails if `picks` were not on offer at `step`, or the algorithm gives up on what they leave.
    pub fn judge(&self, step: usize, picks: &[Pick]) -> Result<Judgement> {
        let reply = self.game(&self.frame(step)).and_then(|game| follow(&*game, picks, drop));
        let (events, remark, is_good) = match reply {
            None => return Err(Error::new("That move is not on offer at this step.")),
            Some(Reply::Ask(turn)) => return Ok(Judgement::Unfinished(turn)),
            Some(Reply::Illegal(reason)) => return Ok(Judgement::Illegal(reason)),
            Some(Reply::Legal { events, remark, is_good }) => (events, remark, is_good),
        };
        let move_ends = step + events.len();
        let earlier = self.frames(0).take(step + 1).filter_map(|frame| frame.event);
        let timeline = complete::<K>(
            self.scenario,
            self.problem,
            self.algorithm,
            self.settings,
            earlier.chain(events).collect(),
        )?;
        let next_turn =
            Coach::<K> { timeline: &timeline, ..*self }.next_turn(move_ends.max(step + 1));
        Ok(Judgement::Legal(Played { timeline, remark, is_good, move_ends, next_turn }))
    }

    /// `None` unless `step` is a turn.
    pub fn hint(&self, step: usize) -> Option<Advice> {
        let frame = self.frame(step);
        let game = self.game(&frame)?;
        let (hint, mut labels) = (game.hint(), Vec::new());
        follow(&*game, &hint.picks, |label| labels.push(strong(label)))?;
        let answer = format!("Pick {}.", labels.join(", then "));
        Some(Advice {
            nudge: hint.nudge,
            answer,
            #[cfg(test)]
            picks: hint.picks,
        })
    }

    pub(super) fn frame(&self, step: usize) -> Frame<K::Problem> {
        self.timeline.seek(self.problem, step, None)
    }

    pub(super) fn position<'b>(&'b self, frame: &'b Frame<K::Problem>) -> Position<'b, K> {
        let Self { problem, algorithm, settings, .. } = *self;
        Position { problem, algorithm, settings, state: &frame.state, event: frame.event.as_ref() }
    }

    pub(super) fn game<'b>(
        &'b self,
        frame: &'b Frame<K::Problem>,
    ) -> Option<Box<dyn Game<EventOf<K>> + 'b>> {
        let is_playable = K::playable(self.problem, self.algorithm) == self.algorithm;
        is_playable.then(|| K::game(self.position(frame)))?
    }

    pub(super) fn turns(&self, from: usize) -> impl Iterator<Item = usize> {
        self.frames(from).filter(|frame| self.game(frame).is_some()).map(|frame| frame.step)
    }

    pub fn frames(&self, from: usize) -> impl Iterator<Item = Frame<K::Problem>> {
        let last = self.timeline.last_step();
        std::iter::successors((from <= last).then(|| self.frame(from)), move |frame| {
            (frame.step < last)
                .then(|| self.timeline.seek(self.problem, frame.step + 1, Some(frame)))
        })
    }
}

/// The reply to the last of `picks`, if each was on offer. `on_pick` is given their labels.
fn follow<E>(
    game: &dyn Game<E>,
    picks: &[Pick],
    mut on_pick: impl FnMut(String),
) -> Option<Reply<E>> {
    let mut reply = game.reply(&[]);
    for (index, &pick) in picks.iter().enumerate() {
        let Reply::Ask(turn) = reply else { return None };
        on_pick(turn.pieces.into_iter().find(|piece| piece.pick == pick)?.label);
        reply = game.reply(&picks[..=index]);
    }
    Some(reply)
}

/// The run that opens with `events`, and that the algorithm finishes. Its answer is verified.
pub fn complete<K: Practice>(
    scenario: &K::Scenario,
    problem: &K::Problem,
    algorithm: K::Algorithm,
    settings: &Settings,
    events: Vec<EventOf<K>>,
) -> Result<Timeline> {
    let mut state = problem.start();
    events.iter().for_each(|event| problem.apply(&mut state, event));
    let (last, mut log) = (events.last().cloned(), Log::after(events));
    let position = Position { problem, algorithm, settings, state: &state, event: last.as_ref() };
    let outcome = verified::<K>(scenario, problem, K::carry_on(position, &mut log)?)?;

    let mut recorder = Recorder::new(problem, drop);
    log.finish()?.into_iter().for_each(|event| recorder.report(|| event));
    check_replay::<K>(problem, &outcome, recorder.state())?;
    Timeline::new(recorder.finish())
}
