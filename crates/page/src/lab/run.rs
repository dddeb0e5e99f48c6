//! A scenario with the steps that solve it, and the one of them that is on show.

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::{
    error::Result,
    job::Traced,
    trace::{Frame, Recorder, Timeline},
};

use super::Lab;
use crate::player::Player;

pub struct Run<L: Lab> {
    pub scenario: Arc<L::Scenario>,
    pub problem: Arc<L::Problem>,
    pub algorithm: L::Algorithm,
    pub threads: usize,
    /// False for the run of no steps that keeps a scenario on show while it has no real one.
    pub is_solved: bool,
    pub end: Frame<L::Problem>,
    pub timeline: Arc<Timeline>,
    /// If a learner has made moves in it.
    pub played: Option<Played<L>>,
}

pub struct Played<L: Lab> {
    /// The solver's own run.
    pub alone: Arc<Run<L>>,
    /// Whether the last move left no further turn.
    pub is_finished: bool,
}

impl<L: Lab> Run<L> {
    pub fn new(
        scenario: Arc<L::Scenario>,
        problem: Arc<L::Problem>,
        algorithm: L::Algorithm,
        traced: Option<Traced>,
    ) -> Result<Self> {
        let is_solved = traced.is_some();
        let unsolved = || Traced { recording: Recorder::new(&*problem, drop).finish(), threads: 1 };
        let Traced { recording, threads } = traced.unwrap_or_else(unsolved);
        let timeline = Arc::new(Timeline::new(recording)?);
        let end = timeline.seek(&*problem, timeline.last_step(), None);
        Ok(Self { scenario, problem, algorithm, threads, is_solved, end, timeline, played: None })
    }

    /// The run before any of the learner's moves.
    pub fn alone(self: &Arc<Self>) -> Arc<Self> {
        self.played.as_ref().map_or(self, |played| &played.alone).clone()
    }

    pub fn played_as(self: &Arc<Self>, timeline: Arc<Timeline>, is_finished: bool) -> Self {
        Self {
            scenario: self.scenario.clone(),
            problem: self.problem.clone(),
            end: timeline.seek(&*self.problem, timeline.last_step(), None),
            timeline,
            played: Some(Played { alone: self.alone(), is_finished }),
            ..**self
        }
    }
}

/// What to draw.
pub struct Shown<L: Lab> {
    pub run: Arc<Run<L>>,
    pub frame: Frame<L::Problem>,
}

pub fn shown<L: Lab>(
    run: RwSignal<Option<Arc<Run<L>>>>,
    player: Player,
) -> Memo<Option<Arc<Shown<L>>>> {
    let seek = move |before: Option<&Option<Arc<Shown<L>>>>| {
        let run = run.get()?;
        let before = before.and_then(Option::as_ref).filter(|it| Arc::ptr_eq(&it.run, &run));
        let frame = run.timeline.seek(&*run.problem, player.step(), before.map(|it| &it.frame));
        Some(Arc::new(Shown { run, frame }))
    };
    Memo::new_with_compare(seek, |_, _| true)
}
