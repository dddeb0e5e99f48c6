//! One parameter over a range of values.

use serde::{Deserialize, Serialize};

use super::{
    Row,
    any_problem::AnyProblem,
    ranking::{best_first, deciding, told},
};
use crate::{
    amount::{Amount, Total},
    error::{Error, Result},
    kind::what_if::{Parameter, Summary, WhatIf, with_unit},
    wording::grouped,
};

pub const MOST_POINTS: u32 = 200;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    /// A position in [`parameters`].
    pub parameter: usize,
    /// Decimals, in text so that they stay exact.
    pub from: String,
    pub to: String,
    /// Fewer are sent if the range has fewer values.
    pub points: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    /// The parameter's value, for charts.
    pub x: f64,
    /// The same exactly, with its unit.
    pub value: String,
    pub summary: Summary,
}

pub fn parameters<K: WhatIf>(scenario: &K::Scenario) -> Vec<Parameter> {
    K::parameters(scenario).into_iter().map(|it| it.parameter).collect()
}

impl Sweep {
    pub(super) fn run(
        &self,
        problem: &dyn AnyProblem,
        send: &mut dyn FnMut(Row),
    ) -> Result<String> {
        let parameter = problem.parameters().into_iter().nth(self.parameter);
        let parameter =
            parameter.ok_or_else(|| Error::at("parameter", "this scenario does not have it"))?;
        let values = self.values(&parameter)?;
        send(Row::Expect(values.len()));
        let mut points = Vec::new();
        for value in values {
            let point = Point {
                x: Total::from(value).approximate(),
                value: with_unit(grouped(value), parameter.unit),
                summary: problem.with_value(self.parameter, value),
            };
            send(Row::Point(point.clone()));
            points.push(point);
        }
        Ok(closing(&points))
    }

    /// Evenly spaced, rising and distinct.
    fn values(&self, parameter: &Parameter) -> Result<Vec<Amount>> {
        if !(2..=MOST_POINTS).contains(&self.points) {
            let cause = format!("{} is not from 2 to {MOST_POINTS}", self.points);
            return Err(Error::at("points", cause));
        }
        let step = if parameter.is_whole { Amount::SCALE } else { 1 };
        let in_steps = |place: &str, text: &str| {
            let value: Amount = text.trim().parse().map_err(|cause| Error::at(place, cause))?;
            match value.millionths() {
                ..0 => Err(Error::at(place, format!("it is {value}, but cannot be negative"))),
                exact if exact % step == 0 => Ok(i128::from(exact / step)),
                _ => Err(Error::at(place, format!("{value} is not a whole number"))),
            }
        };
        let (from, to) = (in_steps("from", &self.from)?, in_steps("to", &self.to)?);
        let gaps = i128::from(self.points - 1);
        let value = |point| from.min(to) + ((to - from).abs() * point + gaps / 2) / gaps;
        let mut values: Vec<_> =
            (0..=gaps).map(|point| Amount::from_millionths(value(point) as i64 * step)).collect();
        values.dedup();
        Ok(values)
    }
}

fn closing(points: &[Point]) -> String {
    let solved = points.iter().filter(|point| point.summary.is_solved());
    let order = |a: &&Point, b: &&Point| best_first(&a.summary, &b.summary);
    let Some((best, worst)) = solved.clone().min_by(order).zip(solved.clone().max_by(order)) else {
        let last = &points[points.len() - 1];
        let reason = last.summary.reason.as_deref().unwrap_or_default();
        return format!("No value in this range has a full answer. At {}, {reason}.", last.value);
    };
    let effect = match deciding(&best.summary, &worst.summary) {
        Some((good, bad)) => format!(
            "{}: {} at best, first reached at {}, and {} at worst, at {}.",
            good.label,
            good.text(),
            best.value,
            bad.text(),
            worst.value
        ),
        None => format!("Every answer is equally good. {}", told(&best.summary)),
    };
    match points.len() - solved.count() {
        0 => effect,
        1 => format!("{effect} One value has no full answer."),
        unsolved => format!("{effect} {unsolved} values have no full answer."),
    }
}
