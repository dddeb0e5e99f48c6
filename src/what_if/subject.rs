//! A scenario of any kind behind one interface, so that each question is compiled once.

use std::time::Duration;

use super::{Snapshot, Trial};
use crate::{
    amount::Amount,
    error::Result,
    formats,
    measure::{operations, solved, timed},
    problems::{
        ForKind, Outcome, Settings, algorithm_named, for_kind,
        what_if::{Damage, Ending, Parameter, Solved, Sort, Summary, WhatIf},
    },
};

/// A hundred ticks of a browser's clock.
const TIMED_FOR: Duration = Duration::from_millis(10);

/// Gives the damage of the failure of one sort and index, and the summary after it.
pub type Breaker<'a> = Box<dyn Fn(usize, usize) -> (Damage, Summary) + 'a>;

pub trait Subject {
    fn snapshot(&self) -> Result<Snapshot>;

    fn algorithm_count(&self) -> usize;

    /// Runs the algorithm at this position, the quickest being first.
    fn trial(&self, position: usize) -> Trial;

    fn parameters(&self) -> Vec<Parameter>;

    fn with_value(&self, parameter: usize, value: Amount) -> Summary;

    fn sorts(&self) -> Vec<Sort>;

    /// The summary with nothing failed and, if there is an answer, a way to damage it.
    fn in_use(&self) -> Result<(Summary, Option<Breaker<'_>>)>;
}

pub fn open(text: &str, algorithm: &str, settings: &Settings) -> Result<Box<dyn Subject>> {
    for_kind(&formats::kind_of(text)?, Open { text, algorithm, settings })
}

struct Open<'a> {
    text: &'a str,
    algorithm: &'a str,
    settings: &'a Settings,
}

impl ForKind for Open<'_> {
    type Output = Box<dyn Subject>;

    fn run<K: WhatIf>(self) -> Result<Self::Output> {
        let scenario = formats::read::<K>(self.text)?.scenario;
        Ok(Box::new(Valid::<K> {
            algorithm: algorithm_named::<K>(Some(self.algorithm))?,
            settings: self.settings.clone(),
            problem: K::validate(&scenario)?,
            scenario,
        }))
    }
}

struct Valid<K: WhatIf> {
    scenario: K::Scenario,
    problem: K::Problem,
    algorithm: K::Algorithm,
    settings: Settings,
}

impl<K: WhatIf> Valid<K> {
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

impl<K: WhatIf> Subject for Valid<K> {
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
        K::turn(&mut changed, K::knobs(&self.scenario)[parameter].0, value);
        self.summary_of(&changed)
    }

    fn sorts(&self) -> Vec<Sort> {
        K::sorts(&self.scenario)
    }

    fn in_use(&self) -> Result<(Summary, Option<Breaker<'_>>)> {
        let (outcome, Self { scenario, problem, .. }) = (self.outcome()?, self);
        let before = Summary::of::<K>(&outcome);
        let Some(answer) = outcome.answer.filter(|_| !before.measures.is_empty()) else {
            return Ok((before, None));
        };
        let breaker = move |sort, index| {
            let mut damage = K::damage(&Solved { scenario, problem, answer: &answer }, sort, index);
            let solved_again = || self.summary_of(&K::fail(scenario, sort, index));
            let after = damage.after.take().unwrap_or_else(solved_again);
            (damage, after)
        };
        Ok((before, Some(Box::new(breaker))))
    }
}
