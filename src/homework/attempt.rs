//! A student's work on their instance: a game in which each move also asks for its numbers.

use std::{collections::VecDeque, sync::Arc};

use serde::{Deserialize, Serialize};

use super::{Homework, Question, assignment::SETTINGS};
use crate::{
    error::{Error, Result},
    formats,
    kind::{Settings, narration::strong},
    practice::{Coach, Judgement, Pick, Piece, Played, Turn, complete},
    trace::{Timeline, Tone},
};

/// Bounds the time that a hand-in takes to replay.
const MOST_ACTS: usize = 3_000;
const LONGEST_ANSWER: usize = 60;

/// Hand-ins store these by their order, so add only at the end.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Act {
    Pick(Pick),
    /// Takes back a pick.
    Back,
    Hint,
    Type(String),
    /// Asks for the answer to the question in hand.
    Reveal,
    /// Looks at the end of the run.
    Peek,
}

#[derive(Clone, PartialEq)]
pub enum Asked {
    Move(Turn),
    Question { prompt: String, is_number: bool },
    Nothing,
}

#[derive(Clone, PartialEq)]
pub struct Said {
    pub text: String,
    pub tone: Tone,
    /// The step that shows a move which was just finished.
    pub moved_to: Option<usize>,
}

/// A task is a move with its numbers, or a last question. It earns a point if it is done without a
/// fault or any help.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Marks {
    pub points: u32,
    /// While unfinished, this counts the tasks that the algorithm would still have.
    pub tasks: u32,
    pub done: u32,
    pub wrong_tries: u32,
    pub hints: u32,
    pub looks: u32,
    pub is_finished: bool,
}

impl Marks {
    pub fn percent(&self) -> u32 {
        (100 * self.points + self.tasks / 2) / self.tasks.max(1)
    }
}

pub trait Attempt: Send + Sync {
    /// `None` if it changed nothing worth telling. Fails, and leaves no trace, if it was not on offer.
    fn act(&mut self, act: Act) -> Result<Option<Said>>;
    fn acts(&self) -> &[Act];
    fn asked(&self) -> Asked;
    /// The picks of the move in hand.
    fn picked(&self) -> &[Piece];
    fn marks(&self) -> Marks;
    /// The instance's file.
    fn scenario(&self) -> String;
    fn settings(&self) -> Settings {
        SETTINGS
    }
    /// The run so far, finished by the algorithm, and the step at which the student stands.
    fn position(&self) -> (Arc<Timeline>, usize);
    /// What a student who makes no mistake does next.
    #[cfg(test)]
    fn right_acts(&self) -> Vec<Act>;
}

pub(super) struct Work<K: Homework> {
    scenario: K::Scenario,
    problem: K::Problem,
    algorithm: K::Algorithm,
    timeline: Arc<Timeline>,
    step: usize,
    picked: Vec<Piece>,
    /// A legal move, which is shown only once its questions are answered.
    pending: Option<Played>,
    questions: VecDeque<Question>,
    acts: Vec<Act>,
    marks: Marks,
    hints_this_turn: u32,
    /// Whether the task in hand has lost its point.
    is_spoilt: bool,
    has_peeked: bool,
}

impl<K: Homework> Work<K> {
    pub fn new(
        scenario: K::Scenario,
        problem: K::Problem,
        algorithm: K::Algorithm,
        par: u32,
    ) -> Result<Self> {
        let timeline = Arc::new(complete::<K>(&scenario, &problem, algorithm, &SETTINGS, vec![])?);
        let mut work = Self {
            scenario,
            problem,
            algorithm,
            timeline,
            step: 0,
            picked: Vec::new(),
            pending: None,
            questions: VecDeque::new(),
            acts: Vec::new(),
            marks: Marks::default(),
            hints_this_turn: 0,
            is_spoilt: false,
            has_peeked: false,
        };
        work.step = work.coach().next_turn(0).ok_or_else(|| Error::internal("it has no turn"))?;
        work.marks.tasks = par + work.last_questions().len() as u32;
        Ok(work)
    }

    fn coach(&self) -> Coach<'_, K> {
        let Self { scenario, problem, algorithm, timeline, .. } = self;
        Coach { scenario, problem, algorithm: *algorithm, settings: &SETTINGS, timeline }
    }

    fn picks(&self) -> Vec<Pick> {
        self.picked.iter().map(|piece| piece.pick).collect()
    }

    fn last_questions(&self) -> Vec<Question> {
        K::last_questions(&self.problem, &self.timeline.seek(&self.problem, usize::MAX, None).state)
    }

    fn fault(&mut self, text: String) -> Said {
        self.marks.wrong_tries += 1;
        self.is_spoilt = true;
        said(Tone::Failure, text)
    }

    fn pick(&mut self, piece: Piece) -> Result<Option<Said>> {
        // "Back to s", straight after leaving it, is a change of mind and not a move.
        if let (Some(&Pick::Edge(last)), Pick::Edge(edge)) = (self.picks().last(), piece.pick)
            && last.arc() == edge.arc()
        {
            self.picked.pop();
            return Ok(None);
        }
        let picks = [self.picks(), vec![piece.pick]].concat();
        let played = match self.coach().judge(self.step, &picks)? {
            Judgement::Illegal(reason) => return Ok(Some(self.fault(reason))),
            Judgement::Unfinished(_) => None,
            Judgement::Legal(played) => Some(played),
        };
        self.picked.push(piece);
        let Some(played) = played else { return Ok(None) };
        let frames = Coach::<K> { timeline: &played.timeline, ..self.coach() };
        let frames = frames.frames(self.step + 1).take(played.move_ends - self.step);
        let asked = frames
            .filter_map(|it| Some(K::questions(&self.problem, it.event.as_ref()?, &it.state)));
        self.questions = asked.flatten().collect();
        self.is_spoilt |= !played.is_good;
        if self.questions.is_empty() {
            return Ok(Some(self.make(played)));
        }
        self.pending = Some(played);
        Ok(None)
    }

    /// Shows a move, and goes on to the next turn or to the last questions.
    fn make(&mut self, played: Played) -> Said {
        let Played { timeline, remark, is_good, move_ends, next_turn } = played;
        (self.timeline, self.step) = (Arc::new(timeline), next_turn.unwrap_or(move_ends));
        (self.picked, self.hints_this_turn, self.is_spoilt) = (Vec::new(), 0, false);
        if next_turn.is_none() {
            self.questions = self.last_questions().into();
        }
        let tone = if is_good { Tone::Success } else { Tone::Neutral };
        Said { text: remark, tone, moved_to: Some(move_ends) }
    }

    /// Leaves the question in hand, with `told` as the verdict on it.
    fn settle(&mut self, told: Said) -> Said {
        self.questions.pop_front();
        if self.pending.is_some() && !self.questions.is_empty() {
            return told;
        }
        self.marks.done += 1;
        self.marks.points += u32::from(!std::mem::take(&mut self.is_spoilt) && !self.has_peeked);
        if let Some(played) = self.pending.take() {
            let verdict = match (played.is_good, told.tone) {
                (false, Tone::Success) => "The number is right, but the move earns no point.",
                _ => &told.text,
            };
            let made = self.make(played);
            return Said { text: format!("{verdict} {}", made.text), ..made };
        }
        if self.questions.is_empty() {
            (self.marks.is_finished, self.step) = (true, self.timeline.last_step());
        }
        told
    }

    fn answer(&mut self, text: &str) -> Result<Said> {
        if text.chars().count() > LONGEST_ANSWER {
            return Err(Error::new(format!("An answer has at most {LONGEST_ANSWER} characters.")));
        }
        Ok(match (self.questions[0].judge)(text.trim()).map_err(Error::new)? {
            true => self.settle(said(Tone::Success, "Right.".into())),
            false => self.fault(format!("Not {}. Try again.", strong(text.trim()))),
        })
    }

    /// The first points the way, and the second gives the move.
    fn hint(&mut self) -> Option<Said> {
        let advice = self.coach().hint(self.step)?;
        self.marks.hints += u32::from(self.hints_this_turn < 2);
        self.hints_this_turn += 1;
        self.is_spoilt = true;
        if self.hints_this_turn == 1 {
            return Some(said(Tone::Neutral, advice.nudge));
        }
        self.picked.clear();
        Some(said(Tone::Neutral, advice.answer))
    }
}

fn said(tone: Tone, text: String) -> Said {
    Said { text, tone, moved_to: None }
}

impl<K: Homework> Attempt for Work<K> {
    fn act(&mut self, act: Act) -> Result<Option<Said>> {
        if self.acts.len() >= MOST_ACTS {
            return Err(Error::new(format!("An attempt may have {MOST_ACTS} steps. Hand it in.")));
        }
        let not_on_offer = || Error::new("That is not on offer here.");
        let told = match (&act, self.asked()) {
            (Act::Pick(pick), Asked::Move(turn)) => {
                let piece = turn.pieces.into_iter().find(|piece| piece.pick == *pick);
                self.pick(piece.ok_or_else(not_on_offer)?)?
            }
            (Act::Back, Asked::Move(_)) => {
                self.picked.pop().map(|_| None).ok_or_else(not_on_offer)?
            }
            (Act::Hint, Asked::Move(_)) => self.hint(),
            (Act::Type(text), Asked::Question { .. }) => Some(self.answer(text)?),
            (Act::Reveal, Asked::Question { .. }) => {
                self.marks.looks += 1;
                self.is_spoilt = true;
                let text = format!("It is {}.", strong(&self.questions[0].solution));
                Some(Said { tone: Tone::Neutral, ..self.settle(said(Tone::Neutral, text)) })
            }
            (Act::Peek, Asked::Move(_) | Asked::Question { .. }) => {
                self.marks.looks += 1;
                self.has_peeked = true;
                None
            }
            _ => return Err(not_on_offer()),
        };
        self.acts.push(act);
        Ok(told)
    }

    fn acts(&self) -> &[Act] {
        &self.acts
    }

    fn asked(&self) -> Asked {
        match self.questions.front() {
            Some(it) => Asked::Question { prompt: it.prompt.clone(), is_number: it.is_number },
            None if self.marks.is_finished => Asked::Nothing,
            None => self.coach().turn(self.step, &self.picks()).map_or(Asked::Nothing, Asked::Move),
        }
    }

    fn picked(&self) -> &[Piece] {
        &self.picked
    }

    fn marks(&self) -> Marks {
        let Marks { tasks, done, is_finished, .. } = self.marks;
        let tasks = match is_finished {
            true => done,
            false => tasks.max(done + self.last_questions().len() as u32),
        };
        Marks { tasks, ..self.marks }
    }

    fn scenario(&self) -> String {
        formats::write::<K>(&self.scenario)
    }

    fn position(&self) -> (Arc<Timeline>, usize) {
        (self.timeline.clone(), self.step)
    }

    #[cfg(test)]
    fn right_acts(&self) -> Vec<Act> {
        match (self.questions.front(), self.coach().hint(self.step)) {
            (Some(question), _) => vec![Act::Type(question.solution.clone())],
            (_, Some(advice)) => advice.picks.into_iter().map(Act::Pick).collect(),
            _ => Vec::new(),
        }
    }
}
