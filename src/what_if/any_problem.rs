//! A scenario of any kind behind one interface, so that each question is compiled once.

use std::time::Duration;

use super::{Snapshot, Trial};
use crate::{
    amount::Amount,
    error::Result,
    formats,
    kind::{
        Outcome, Settings, algorithm_named,
        measure::{operations, solved, timed},
        what_if::{Damage, Ending, FailureMode, Parameter, Solved, Summary, WhatIf},
    },
    problems::{ForKind, Registered, for_kind},
};

/// A hundred ticks of a browser's clock.
const TIMED_FOR: Duration = Duration::from_millis(10);

pub struct FailAll<'a> {
    /// Gives the damage of the failure of one mode and index, and the summary after it.
    pub fail_one: &'a (dyn Fn(usize, usize) -> (Damage, Summary) + Sync),
    /// How many may call that at once.
    pub threads: usize,
}

pub trait AnyProblem {
    fn snapshot(&self) -> Result<Snapshot>;

    fn algorithm_count(&self) -> usize;

    /// Runs the algorithm at this position, the quickest being first.
    fn trial(&self, position: usize) -> Trial;

    fn parameters(&self) -> Vec<Parameter>;

    fn with_value(&self, parameter: usize, value: Amount) -> Summary;

    fn failure_modes(&self) -> Vec<FailureMode>;

    /// Gives `ask` the summary with nothing failed and, if there is an answer, a way to damage it.
    fn in_use(
        &self,
        ask: &mut dyn FnMut(Summary, Option<FailAll>) -> Result<String>,
    ) -> Result<String>;
}

pub fn open(text: &str, algorithm: &str, settings: &Settings) -> Result<Box<dyn AnyProblem>> {
    for_kind(&formats::kind_of(text)?, Open { text, algorithm, settings })
}

struct Open<'a> {
    text: &'a str,
    algorithm: &'a str,
    settings: &'a Settings,
}

impl ForKind for Open<'_> {
    type Output = Box<dyn AnyProblem>;

    fn run<K: Registered>(self) -> Result<Self::Output> {
        let scenario = formats::read::<K>(self.text)?.scenario;
        Ok(Box::new(Validated::<K> {
            algorithm: algorithm_named::<K>(Some(self.algorithm))?,
            settings: self.settings.clone(),
            problem: K::validate(&scenario)?,
            scenario,
        }))
    }
}

struct Validated<K: WhatIf> {
    scenario: K::Scenario,
    problem: K::Problem,
    algorithm: K::Algorithm,
    settings: Settings,
}

impl<K: WhatIf> Validated<K> {
    fn outcome(&self) -> Result<Outcome<K::Answer>> {
        let Self { scenario, problem, algorithm, settings } = self;
        Ok(timed::<K>(scenario, problem, *algorithm, settings, Duration::ZERO)?.0)
    }

    fn summary_of(&self, changed: &K::Scenario) -> Summary {
        match solved::<K>(changed, self.algorithm, &self.settings) {
            Ok(outcome) => Summary::of::<K>(&outcome),
            Err(error) => Summary::unsolved(Ending::Refused, error.to_string()),
        }
    }
}

impl<K: WhatIf> AnyProblem for Validated<K> {
    fn snapshot(&self) -> Result<Snapshot> {
        let outcome = self.outcome()?;
        let choices = outcome.answer.as_ref().map(|answer| K::choices(&self.scenario, answer));
        Ok(Snapshot {
            summary: Summary::of::<K>(&outcome),
            choices: choices.unwrap_or_default(),
            places_are_alike: K::PLACES_ARE_ALIKE,
        })
    }

    fn algorithm_count(&self) -> usize {
        K::QUICKEST_FIRST.len()
    }

    fn trial(&self, position: usize) -> Trial {
        let (Self { scenario, problem, settings, .. }, algorithm) =
            (self, K::QUICKEST_FIRST[position]);
        let (summary, milliseconds, operations) =
            match timed::<K>(scenario, problem, algorithm, settings, TIMED_FOR) {
                Ok((outcome, time)) => {
                    let operations = operations::<K>(problem, algorithm, settings).ok();
                    (Summary::of::<K>(&outcome), Some(time), operations)
                }
                Err(error) => (Summary::unsolved(Ending::Refused, error.to_string()), None, None),
            };
        let name: &str = algorithm.into();
        Trial { algorithm: name.into(), summary, milliseconds, operations }
    }

    fn parameters(&self) -> Vec<Parameter> {
        super::parameters::<K>(&self.scenario)
    }

    fn with_value(&self, parameter: usize, value: Amount) -> Summary {
        let mut changed = self.scenario.clone();
        (K::parameters(&self.scenario)[parameter].set)(&mut changed, value);
        self.summary_of(&changed)
    }

    fn failure_modes(&self) -> Vec<FailureMode> {
        K::failure_modes(&self.scenario)
    }

    fn in_use(
        &self,
        ask: &mut dyn FnMut(Summary, Option<FailAll>) -> Result<String>,
    ) -> Result<String> {
        let (outcome, Self { scenario, problem, .. }) = (self.outcome()?, self);
        let before = Summary::of::<K>(&outcome);
        let Some(answer) = outcome.answer.filter(|_| !before.measures.is_empty()) else {
            return ask(before, None);
        };
        let damages = K::damages(Solved { scenario, problem, answer: &answer });
        let fail_one = |mode, index| {
            let mut damage = damages(mode, index);
            let solved_again = || self.summary_of(&K::fail(scenario, mode, index));
            let after = damage.after.take().unwrap_or_else(solved_again);
            (damage, after)
        };
        // A parallel algorithm needs the threads itself.
        let threads = if K::is_parallel(self.algorithm) { 1 } else { self.settings.threads };
        ask(before, Some(FailAll { fail_one: &fail_one, threads }))
    }
}
