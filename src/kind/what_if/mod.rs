//! What a kind supplies so that the `what_if` module can question it. Only `damages` may call a solver,
//! so the page may use all the rest.

mod summary;

use serde::{Deserialize, Serialize};

use super::Kind;
use crate::{amount::Amount, wording::shortened};

pub use summary::{Better, Ending, Measure, Summary, with_unit};

/// A sweep offers a parameter of each site, disk or arc for only the first so many.
pub const MOST_OFFERED: usize = 40;

/// Every part is optional, and the page offers the questions that the given parts can answer. So
/// `impl WhatIf for K {}` is a kind without what-ifs.
///
/// A scenario that is given to these functions need not be valid, unless an answer comes with it.
pub trait WhatIf: Kind {
    /// The algorithms to compare, those that stay quick on a large input first.
    const QUICKEST_FIRST: &'static [Self::Algorithm] = &[];
    /// The headings of a [`Choice`]'s subject and places.
    const CHOICE_HEADINGS: [&'static str; 2] = ["", ""];
    /// Whether places differ only in their numbers, so that renumbering them moves nothing.
    const PLACES_ARE_ALIKE: bool = false;

    /// The objective's terms in order, then any others. Empty if nothing was found.
    fn measures(_: &Self::Answer) -> Vec<Measure> {
        Vec::new()
    }

    fn choices(_: &Self::Scenario, _: &Self::Answer) -> Vec<Choice> {
        Vec::new()
    }

    /// What a sweep can vary.
    fn parameters(_: &Self::Scenario) -> Vec<Adjustable<Self::Scenario>> {
        Vec::new()
    }

    /// A `mode` is a position in this list, which is the same for every scenario of the kind.
    fn failure_modes(_: &Self::Scenario) -> Vec<FailureMode> {
        Vec::new()
    }

    /// The scenario without the [`Target`] of this index. An unknown index changes nothing.
    fn fail(scenario: &Self::Scenario, _mode: usize, _index: usize) -> Self::Scenario {
        scenario.clone()
    }

    /// What that failure does to an answer that is in use.
    fn damage(_: &Solved<Self>, _mode: usize, _index: usize) -> Damage {
        Damage::default()
    }

    /// [`Self::damage`] by mode and index, for a kind whose failures can share work. Threads call it at once.
    fn damages<'a>(solved: Solved<'a, Self>) -> Box<dyn Fn(usize, usize) -> Damage + Sync + 'a> {
        Box::new(move |mode, index| Self::damage(&solved, mode, index))
    }
}

/// A parameter, and how to give it a value in the scenario that it was listed for.
pub struct Adjustable<S> {
    pub parameter: Parameter,
    pub set: Box<Setter<S>>,
}

type Setter<S> = dyn Fn(&mut S, Amount);

pub struct Solved<'a, K: Kind + ?Sized> {
    pub scenario: &'a K::Scenario,
    pub problem: &'a K::Problem,
    pub answer: &'a K::Answer,
}

/// Where a result puts one thing: a bucket and its disk, or an item and its partitions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub subject: String,
    pub places: Vec<String>,
}

impl Choice {
    pub fn of_each(lists: &[(String, Vec<String>)]) -> Vec<Self> {
        let choice = |(subject, places)| Self { subject, places };
        lists.iter().cloned().map(choice).collect()
    }
}

/// A number in a scenario that can be swept. None may be negative.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    pub label: String,
    /// "ms", "%" or "".
    pub unit: &'static str,
    pub is_whole: bool,
    /// The range that is offered first.
    pub range: [Amount; 2],
}

impl Parameter {
    pub fn set_by<S>(self, set: impl Fn(&mut S, Amount) + 'static) -> Adjustable<S> {
        Adjustable { parameter: self, set: Box::new(set) }
    }

    pub fn count(label: &str, from: usize, to: usize) -> Self {
        Self { label: label.into(), unit: "", is_whole: true, range: [whole(from), whole(to)] }
    }

    /// Scales many numbers at once. See [`scaled`].
    pub fn percent(label: &str, from: usize, to: usize) -> Self {
        Self { unit: "%", ..Self::count(label, from, to) }
    }

    /// `what` of the thing called `id`.
    pub fn amount(what: &str, id: &str, unit: &'static str, range: [Amount; 2]) -> Self {
        Self { label: format!("{what} of {}", shortened(id, 40)), unit, is_whole: false, range }
    }
}

pub fn whole(count: usize) -> Amount {
    Amount::from_millionths((count as i64).saturating_mul(Amount::SCALE))
}

/// A swept value as a count.
pub fn count_of(value: Amount) -> u32 {
    (value.millionths() / Amount::SCALE).try_into().unwrap_or(u32::MAX)
}

/// Scales each amount by a swept percentage.
pub fn scale_all<'a>(amounts: impl Iterator<Item = &'a mut Amount>, percent: Amount) {
    amounts.for_each(|amount| *amount = scaled(*amount, count_of(percent)));
}

/// Rounds towards zero, and stops at the largest amount.
pub fn scaled(amount: Amount, percent: u32) -> Amount {
    let millionths = i128::from(amount.millionths()) * i128::from(percent) / 100;
    Amount::from_millionths(millionths.clamp((-i64::MAX).into(), i64::MAX.into()) as i64)
}

/// One way in which things fail, such as a disk or a whole site.
#[derive(Clone, Debug, PartialEq)]
pub struct FailureMode {
    /// "disk".
    pub noun: &'static str,
    /// What its failure means, in a sentence or two.
    pub meaning: &'static str,
    /// What [`Damage::lost`] counts: "bucket". Empty if nothing can be lost.
    pub loses: &'static str,
    pub targets: Vec<Target>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Target {
    /// Its position in the scenario's list.
    pub index: usize,
    pub name: String,
}

impl Target {
    pub fn each(names: impl Iterator<Item = String>) -> Vec<Self> {
        names.enumerate().map(|(index, name)| Self { index, name }).collect()
    }
}

#[derive(Default)]
pub struct Damage {
    pub lost: u64,
    /// The ids of what is lost.
    pub names: Vec<String>,
    /// The state of things afterwards. If absent, the failed scenario is solved again.
    pub after: Option<Summary>,
}

impl Damage {
    pub fn losing(names: Vec<String>) -> Self {
        Self { lost: names.len() as u64, names, after: None }
    }
}
