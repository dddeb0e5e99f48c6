//! A lab at work: its document, the run that solves it, and the frame that the player is on.

use std::{sync::Arc, time::Duration};

use leptos::{prelude::*, task::spawn_local};
use web_sys::{AbortController, AbortSignal};
use web_time::Instant;

pub use super::run::Shown;
use super::{
    Example, Lab,
    document::{Document, Version},
    opening::Opening,
    run::{Run, shown},
};
use crate::{
    browser,
    display_mode::DisplayMode,
    notices::Notices,
    player::Player,
    scene::{Scene, Size},
    solver::Solver,
};
use replicaflow::internal::job::{Job, Traced};
use replicaflow::internal::{
    error::{Error, Result},
    kind::{Settings, narration::Explanation},
    trace::{Progress, Timeline},
};

/// From this size, a scenario's checking gets a frame of its own, apart from its edit's.
const LARGE_TEXT: usize = 100_000;
/// Timing is a second solve, so it waits to see whether more edits come.
const TIMING_DELAY_MS: i32 = 250;
const LONGEST_SOLVE_TO_TIME: Duration = Duration::from_secs(2);

#[derive(Clone, PartialEq)]
pub enum Activity {
    Solving(Progress),
    /// With the solver's own time in milliseconds, once that has been measured.
    Solved(Option<f64>),
    Cancelled,
    Failed(Error),
}

pub struct Session<L: Lab> {
    pub document: Document<L>,
    pub algorithm: RwSignal<L::Algorithm>,
    pub settings: RwSignal<Settings>,
    pub activity: RwSignal<Activity>,
    pub player: Player,
    pub notices: Notices,
    /// While an edit is being solved, this is still the run from before it.
    pub run: RwSignal<Option<Arc<Run<L>>>>,
    pub shown: Memo<Option<Arc<Shown<L>>>>,
    pub explanation: Memo<Explanation>,
    unsolved: StoredValue<Option<Arc<Run<L>>>>,
    is_timed: bool,
    solver: Solver,
    running: StoredValue<Option<AbortController>, LocalStorage>,
}

impl<L: Lab> Clone for Session<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Lab> Copy for Session<L> {}

impl<L: Lab> Session<L> {
    pub fn start(
        Opening { document, algorithm, settings, notes }: Opening<L>,
        solver: Solver,
        notices: Notices,
    ) -> Self {
        let (run, player) = (RwSignal::new(None), Player::new());
        player.notes.set(notes);
        let shown = shown::<L>(run, player);
        let explain = |it: Arc<Shown<L>>| L::explain(&it.run.problem, it.run.algorithm, &it.frame);
        let session = Self {
            explanation: Memo::new(move |_| shown.get().map(explain).unwrap_or_default()),
            document,
            algorithm: RwSignal::new(algorithm),
            settings: RwSignal::new(settings),
            activity: RwSignal::new(Activity::Solving(Progress::default())),
            shown,
            unsolved: StoredValue::new(None),
            running: StoredValue::new_local(None),
            is_timed: !DisplayMode::here().is_embedded,
            player,
            notices,
            run,
            solver,
        };
        Effect::new(move |before: Option<(_, Settings, Arc<L::Scenario>)>| {
            let scenario = session.document.scenario();
            let (choice, settings) =
                ((session.document.loads.get(), session.algorithm.get()), session.settings.get());
            match before {
                Some((old_choice, old_settings, old_scenario))
                    if (old_choice, &old_settings) == (choice, &settings)
                        && L::is_same_problem(&old_scenario, &scenario) => {}
                before => session.solve(before.is_none_or(|(old_choice, ..)| old_choice != choice)),
            }
            (choice, settings, scenario)
        });
        on_cleanup(move || session.abort());
        session
    }

    /// For a picture of the present frame, which is blank while there is no run.
    pub fn drawing(
        self,
        draw: impl Fn(&Shown<L>, Size) -> Scene + Send + Sync + 'static,
    ) -> impl Fn(Size) -> Scene + Send + Sync + 'static {
        move |size| self.shown.get().map_or_else(Scene::default, |shown| draw(&shown, size))
    }

    /// What to draw, unless it is from before an edit. For pictures that are drawn from the document.
    pub fn current(self) -> Option<Arc<Shown<L>>> {
        let scenario = self.document.scenario();
        self.shown.get().filter(|it| {
            Arc::ptr_eq(&it.run.scenario, &scenario)
                || L::is_same_problem(&it.run.scenario, &scenario)
        })
    }

    /// Puts the scenario from `make` in the document, with the algorithm that suits it. Making, writing
    /// and showing it get a frame each, so that a large one does not freeze the page.
    pub fn load(
        self,
        make: impl FnOnce() -> L::Scenario + 'static,
        example: Option<&'static Example<L>>,
    ) {
        let Some(signal) = self.supersede() else { return };
        spawn_local(async move {
            let scenario = make();
            browser::next_frame().await;
            let version = Version::<L>::of(scenario);
            if version.text.len() > LARGE_TEXT {
                browser::next_frame().await;
            }
            if signal.aborted() {
                return;
            }
            let suited = || L::algorithm_for(&version.scenario, self.algorithm.get_untracked());
            self.algorithm.set(example.map_or_else(suited, |example| example.algorithm));
            if let Some(example) = example {
                self.settings.update(|it| {
                    *it = Settings { threads: it.threads, ..example.settings.clone() }
                });
            }
            self.document.load(version);
        });
    }

    pub fn job_for(self, version: &Version<L>) -> Job {
        let (algorithm, mut settings) = (self.algorithm.get(), self.settings.get());
        if !L::is_parallel(algorithm) {
            settings.threads = 1;
        }
        Job { text: version.text.to_string(), algorithm: algorithm.into().into(), settings }
    }

    /// The run, once it is a real one.
    pub fn solved(self) -> Option<Arc<Run<L>>> {
        self.run.get().filter(|run| run.is_solved)
    }

    /// Stops whatever is under way, and gives the signal that will stop its successor.
    fn supersede(self) -> Option<AbortSignal> {
        self.abort();
        let controller = AbortController::new().ok()?;
        let signal = controller.signal();
        self.running.set_value(Some(controller));
        self.activity.set(Activity::Solving(Progress::default()));
        self.player.pause();
        Some(signal)
    }

    pub fn cancel(self) {
        self.abort();
        self.show(self.unsolved.get_value());
        self.activity.set(Activity::Cancelled);
    }

    /// Supersedes any solve that is running. Someone who was looking at the answer gets the new
    /// answer, unless this is to `rewind`.
    pub fn solve(self, rewind: bool) {
        let Some(signal) = self.supersede() else { return };
        if rewind {
            self.player.seek(0);
        }
        self.unsolved.set_value(None);
        let version = untrack(|| self.document.version());
        spawn_local(async move {
            match self.run_job(version, rewind, &signal).await {
                Err(error) if !signal.aborted() => {
                    self.show(self.unsolved.get_value());
                    self.activity.set(Activity::Failed(error));
                }
                _ => {}
            }
        });
    }

    async fn run_job(self, version: Version<L>, rewind: bool, signal: &AbortSignal) -> Result<()> {
        // The lab may be gone after any wait, and its signals with it.
        let still_wanted = || if signal.aborted() { Err(Error::new("superseded")) } else { Ok(()) };
        if version.text.len() > LARGE_TEXT {
            browser::next_frame().await;
        }
        still_wanted()?;
        let problem = Arc::new(L::validate(&version.scenario)?);
        let (algorithm, job) = untrack(|| (self.algorithm.get(), self.job_for(&version)));
        let run = |traced| {
            Run::new(version.scenario.clone(), problem.clone(), algorithm, traced).map(Arc::new)
        };
        let unsolved = run(None)?;
        self.unsolved.set_value(Some(unsolved.clone()));
        if rewind {
            self.show(Some(unsolved));
        }
        let started = Instant::now();
        let on_progress = move |progress| self.activity.set(Activity::Solving(progress));
        let traced: Traced = self.solver.call("trace", &job, signal, on_progress).await?;
        still_wanted()?;

        if job.text.len() > LARGE_TEXT {
            browser::next_frame().await;
            still_wanted()?;
        }
        self.show(Some(run(Some(traced))?));
        self.activity.set(Activity::Solved(None));

        if !self.is_timed || started.elapsed() > LONGEST_SOLVE_TO_TIME {
            return Ok(());
        }
        browser::pause(TIMING_DELAY_MS).await;
        still_wanted()?;
        let time = self.solver.call("time", &job, signal, drop).await.ok();
        still_wanted()?;
        self.activity.set(Activity::Solved(time));
        Ok(())
    }

    /// Puts a run that the learner has had a hand in, in place of the one on show.
    pub fn show_played(self, timeline: Arc<Timeline>, is_finished: bool) {
        self.show(
            self.run.get_untracked().map(|run| Arc::new(run.played_as(timeline, is_finished))),
        );
    }

    pub fn show(self, run: Option<Arc<Run<L>>>) {
        self.player.load(run.as_ref().map(|run| run.timeline.clone()));
        self.run.set(run);
    }

    fn abort(self) {
        self.running.try_with_value(|running| running.iter().for_each(AbortController::abort));
    }
}
