//! One input of an experiment: generating it, and measuring every series on it. A file for each paper.

pub mod racks;
pub mod retrieval;
pub mod transfers;
pub mod tree;
pub mod workload;

use std::time::Duration;

use super::{Experiment, File};
use crate::{
    error::{Error, Result},
    kind::{
        Outcome, Settings, algorithm_named,
        measure::{mean_time, timed},
        verified,
        what_if::{Summary, WhatIf},
    },
    problems::{
        retrieval::generate::{Load, Shape},
        transfers::generate::Pattern,
        workload::generate::Schema,
    },
};

/// Ten ticks of a browser's clock.
const TIMED_FOR: Duration = Duration::from_millis(1);

/// What is generated for a given x, and for the plan's size.
#[derive(Clone, Copy)]
pub enum Inputs {
    /// Retrieval's experiment of this number, with x disks a site.
    Grid(u32, Shape, Load),
    /// Retrieval's experiment of this number with x disks a site, or else experiment x with `size`.
    /// Each series is an allocation.
    KeptFlow(Option<u32>, Shape),
    /// Retrieval's experiment 5 with `size` disks a site, and x buckets.
    Threads,
    /// `size` compute nodes, and x copies.
    Copies(Pattern),
    /// x compute nodes.
    Readers,
    /// `size` nodes.
    Cluster(racks::Varied),
    /// `size` objects.
    Tree(tree::Varied),
    /// `size` items on this many partitions, and the paper's defaults for all that x is not.
    Workload(Schema, u32, workload::Varied),
    /// The user's file number x, from 1.
    Files,
}

/// One run's value of a series: a part, and its whole.
pub type Fraction = [f64; 2];

pub struct Trial<'a> {
    pub experiment: &'a Experiment,
    pub settings: Settings,
    pub x: u32,
    pub size: u32,
}

impl Trial<'_> {
    /// By series.
    pub fn sample(&self, files: &[File]) -> Result<Vec<Fraction>> {
        match self.experiment.inputs {
            Inputs::Grid(number, shape, load) => retrieval::methods(self, number, shape, load),
            Inputs::KeptFlow(number, shape) => retrieval::kept_flow(self, number, shape),
            Inputs::Threads => retrieval::threads(self),
            Inputs::Copies(pattern) => transfers::loads(self, pattern),
            Inputs::Readers => transfers::times(self),
            Inputs::Cluster(varied) => racks::sample(self, varied),
            Inputs::Tree(varied) => tree::sample(self, varied),
            Inputs::Workload(schema, partitions, varied) => {
                workload::generated(self, schema, partitions, varied)
            }
            Inputs::Files => {
                let file = &files[self.x as usize - 1];
                workload::given(self, &file.text).map_err(|cause| Error::at(&file.name, cause))
            }
        }
    }

    /// Each series' value, as a part of `whole`.
    fn each(&self, whole: f64, value: impl Fn(&str) -> Result<f64>) -> Result<Vec<Fraction>> {
        self.experiment.series.iter().map(|name| Ok([value(name)?, whole])).collect()
    }

    fn timed_for(&self) -> Duration {
        if self.experiment.is_timed() { TIMED_FOR } else { Duration::ZERO }
    }

    fn input<'a, K: WhatIf>(&'a self, scenario: &'a K::Scenario) -> Result<Input<'a, K>> {
        Ok(Input { trial: self, scenario, problem: K::validate(scenario)? })
    }
}

/// Its values are times if the experiment is timed, and otherwise the measure that y names.
struct Input<'a, K: WhatIf> {
    trial: &'a Trial<'a>,
    scenario: &'a K::Scenario,
    problem: K::Problem,
}

impl<K: WhatIf> Input<'_, K> {
    fn by(&self, algorithm: &str) -> Result<f64> {
        let (Trial { settings, .. }, at_least) = (self.trial, self.trial.timed_for());
        let chosen = algorithm_named::<K>(Some(algorithm))?;
        let (outcome, time) = timed::<K>(self.scenario, &self.problem, chosen, settings, at_least)?;
        self.value(&outcome, time).map_err(|cause| Error::at(algorithm, cause))
    }

    /// For a variant that is none of the lab's algorithms.
    fn by_variant(&self, solve: &dyn Fn(&K::Problem) -> Result<K::Solution>) -> Result<f64> {
        let (solution, time) = mean_time(self.trial.timed_for(), &|| solve(&self.problem))?;
        self.checked(solution, time)
    }

    fn checked(&self, solution: K::Solution, time: f64) -> Result<f64> {
        self.value(&verified::<K>(self.scenario, &self.problem, solution)?, time)
    }

    fn value(&self, outcome: &Outcome<K::Answer>, time: f64) -> Result<f64> {
        let (Summary { reason, measures, .. }, experiment) =
            (Summary::of::<K>(outcome), self.trial.experiment);
        let measure = measures.iter().find(|it| experiment.y.label.starts_with(&it.label));
        let value = if experiment.is_timed() { Some(time) } else { measure.map(|it| it.number()) };
        value.filter(|_| reason.is_none()).ok_or_else(|| Error::new(reason.unwrap_or_default()))
    }
}
