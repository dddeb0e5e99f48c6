//! A run that a lab asks for, as it crosses from the page to a worker, and what the worker does with it.

use serde::{Deserialize, Serialize};

use crate::{
    error::Result,
    experiments::{File, Preset},
    formats,
    kind::{Settings, algorithm_named, check_replay, verified},
    problems::{ForKind, Registered, for_kind},
    solve::{Options, Report, Solve},
    trace::{Progress, Recorder, Recording},
};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Job {
    /// The scenario as its file, which keeps decimals exact.
    pub text: String,
    pub algorithm: String,
    pub settings: Settings,
}

#[derive(Serialize, Deserialize)]
pub struct ExperimentJob {
    pub id: String,
    pub preset: Preset,
    pub seed: u64,
    pub files: Vec<File>,
}

#[derive(Serialize, Deserialize)]
pub struct Traced {
    pub recording: Recording,
    /// How many threads the solver had, which is one without shared memory.
    pub threads: usize,
}

impl Job {
    pub fn report(&self) -> Result<Report> {
        self.solve(false)
    }

    pub fn csv(&self) -> Result<String> {
        Ok(self.solve(true)?.csv)
    }

    fn solve(&self, wants_csv: bool) -> Result<Report> {
        let options = Options { algorithm: Some(self.algorithm.clone()), ..Options::default() };
        let mut solve = Solve::new(formats::read_any(&self.text)?, &options)?;
        (solve.settings, solve.wants_csv) = (self.settings.clone(), wants_csv);
        solve.report()
    }

    /// Its steps, once its answer has been verified.
    pub fn trace(&self, on_progress: &dyn Fn(Progress)) -> Result<Traced> {
        for_kind(&formats::kind_of(&self.text)?, Trace(self, on_progress))
    }

    /// Likewise for one kind, so that a lab's own module links no other's solvers.
    pub fn trace_as<K: Registered>(&self, on_progress: &dyn Fn(Progress)) -> Result<Traced> {
        let Self { text, algorithm, settings } = self;
        let scenario = formats::read::<K>(text)?.scenario;
        let algorithm = algorithm_named::<K>(Some(algorithm))?;
        let problem = K::validate(&scenario)?;
        let mut recorder = Recorder::new(&problem, on_progress);
        let solution = K::solve(&problem, algorithm, settings, &mut recorder)?;
        check_replay::<K>(
            &problem,
            &verified::<K>(&scenario, &problem, solution)?,
            recorder.state(),
        )?;
        let threads = if K::is_parallel(algorithm) { settings.threads } else { 1 };
        Ok(Traced { recording: recorder.finish(), threads })
    }
}

struct Trace<'a>(&'a Job, &'a dyn Fn(Progress));

impl ForKind for Trace<'_> {
    type Output = Traced;

    fn run<K: Registered>(self) -> Result<Traced> {
        let Self(job, on_progress) = self;
        job.trace_as::<K>(on_progress)
    }
}
