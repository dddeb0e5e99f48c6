//! Generated workloads, and those in the user's files.

use super::{Fraction, Trial};
use crate::{
    error::Result,
    formats::hmetis,
    kind::Kind,
    problems::workload::{
        Scenario, Workload,
        generate::{Recipe, Schema, generate},
        lmbr_without_shortcuts,
    },
};

pub const LITERAL: &str = "lmbr (without shortcuts)";

/// What x is.
#[derive(Clone, Copy)]
pub enum Varied {
    Partitions,
    QuerySize,
    QueriesPerItem,
    QueriesPerHundredItems,
    Density,
}

pub fn generated(
    trial: &Trial,
    schema: Schema,
    partitions: u32,
    varied: Varied,
) -> Result<Vec<Fraction>> {
    let (items, x) = (trial.size as usize, trial.x as usize);
    // The paper keeps its 4,000 queries when a snowflake doubles the items.
    let queries = items * if schema == Schema::Random { 4 } else { 2 };
    let usual = Recipe {
        schema,
        items,
        queries,
        partitions,
        seed: trial.settings.seed,
        ..Recipe::default()
    };
    let recipe = match varied {
        Varied::Partitions => Recipe { partitions: trial.x, ..usual },
        Varied::QuerySize => Recipe { smallest_query: x, largest_query: x, ..usual },
        Varied::QueriesPerItem => Recipe { queries: items * x, ..usual },
        Varied::QueriesPerHundredItems => Recipe { queries: items * x / 100, ..usual },
        Varied::Density => Recipe { density: x, ..usual },
    };
    sample(trial, &generate(&recipe))
}

/// The items fill 20 partitions, of 35.
pub fn given(trial: &Trial, text: &str) -> Result<Vec<Fraction>> {
    let mut scenario = hmetis::read(text)?;
    Workload::mend(&mut scenario);
    scenario.capacity = Some(scenario.capacity_to_fill(20, 0));
    sample(trial, &Scenario { partitions: Some(35), ..scenario })
}

fn sample(trial: &Trial, scenario: &Scenario) -> Result<Vec<Fraction>> {
    let input = trial.input::<Workload>(scenario)?;
    trial.each(1.0, |name| match name {
        LITERAL => input.by_variant(&|it| Ok(lmbr_without_shortcuts(it, trial.settings.seed))),
        _ => input.by(name),
    })
}
