//! Whether the points that were measured bear out a paper's claim.

use serde::Serialize;

use super::{Experiment, Point};
use crate::wording::{counted, significant, to_digits};

pub const RULE: &str = "A claim is split into checks. The run agrees if it passes all of them, \
    partly agrees if it passes some, and disagrees if it passes none. A difference of under 1% is a \
    tie. A gain that the paper puts a number on passes if over half of it is found.";

const TIE: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, strum::IntoStaticStr)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    #[strum(serialize = "Agrees")]
    Agrees,
    #[strum(serialize = "Partly agrees")]
    PartlyAgrees,
    #[strum(serialize = "Disagrees")]
    Disagrees,
    #[strum(serialize = "Cannot tell")]
    CannotTell,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Finding {
    pub verdict: Verdict,
    /// What was measured, or why nothing can be said.
    pub sentence: String,
    pub checks: Vec<Check>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Check {
    /// A sentence with the figure that was measured.
    pub measured: String,
    /// "above 1.75, for the paper's 2.5".
    pub needed: String,
    pub passes: bool,
}

/// A figure to take from the points, and what the claim needs it to be. `{}` in the sentence stands
/// for the figure.
pub(super) struct Test(pub &'static str, pub Over, pub Curve, pub Needs);

/// A number at each x.
pub(super) enum Curve {
    Series(&'static str),
    /// A series divided by the lowest of some others.
    ToLowest(&'static str, &'static [&'static str]),
    ToHighest(&'static str, &'static [&'static str]),
    /// The mean of all the series.
    Average,
    /// The highest of all the series.
    Top,
}

/// A curve as one number.
pub(super) enum Over {
    Mean,
    Highest,
    Lowest,
    Last,
    /// The last value divided by the first.
    Growth,
    /// The last value divided by the highest before it.
    Lead,
}

pub(super) enum Needs {
    /// A ratio that is above 1 by more than a tie.
    More,
    Less,
    Above(f64),
    Below(f64),
    /// More than half of the way from 1 to the paper's ratio.
    HalfOf(f64),
}

impl Experiment {
    /// From the points so far, as [`super::add`] keeps them.
    pub fn finding(&self, points: &[Point]) -> Finding {
        let cannot_tell = |why: &str| Finding {
            verdict: Verdict::CannotTell,
            sentence: why.into(),
            checks: Vec::new(),
        };
        let Some(last) = points.last() else {
            return cannot_tell("Nothing has been measured yet.");
        };
        if self.wants_threads() && last.threads < 2 {
            return cannot_tell("This run had only one thread, and the claim is about two.");
        }
        let checks = self.tests.iter().map(|test| test.check(self.series, points));
        let Some(checks) = checks.collect::<Option<Vec<_>>>() else {
            return cannot_tell("The points so far are too few to check the claim.");
        };
        let verdict = match checks.iter().filter(|check| check.passes).count() {
            0 => Verdict::Disagrees,
            passed if passed == checks.len() => Verdict::Agrees,
            _ => Verdict::PartlyAgrees,
        };
        let mut parts: Vec<String> = checks.iter().map(|check| check.measured.clone()).collect();
        if self.wants_threads() {
            parts.push(format!("It ran on {}.", counted(last.threads, "thread")));
        }
        if last.done < last.total {
            parts.push(format!("This is after {} of {}.", last.done, counted(last.total, "run")));
        }
        Finding { verdict, sentence: parts.join(" "), checks }
    }
}

impl Test {
    fn check(&self, series: &[&str], points: &[Point]) -> Option<Check> {
        let Self(sentence, over, curve, needs) = self;
        let curve = points.iter().map(|point| curve.at(series, &point.values));
        let figure = over.of(&curve.collect::<Option<Vec<_>>>()?)?;
        let (bound, is_floor, paper) = match *needs {
            Needs::More => (1.0 + TIE, true, String::new()),
            Needs::Less => (1.0 - TIE, false, String::new()),
            Needs::Above(bound) => (bound, true, String::new()),
            Needs::Below(bound) => (bound, false, String::new()),
            Needs::HalfOf(ratio) => {
                (ratio.midpoint(1.0), ratio > 1.0, format!(", for the paper's {ratio}"))
            }
        };
        // A figure that is near its bound must not be rounded onto it.
        let is_blurred = figure != bound && significant(figure) == significant(bound);
        let text = if is_blurred { to_digits(figure, 6) } else { significant(figure) };
        Some(Check {
            measured: sentence.replace("{}", &text),
            needed: format!(
                "{} {}{paper}",
                if is_floor { "above" } else { "below" },
                to_digits(bound, 4)
            ),
            passes: if is_floor { figure > bound } else { figure < bound },
        })
    }
}

impl Curve {
    fn at(&self, series: &[&str], values: &[f64]) -> Option<f64> {
        let value = |name: &&str| values.get(series.iter().position(|it| it == name)?).copied();
        let all = |names: &[&str]| names.iter().map(value).collect::<Option<Vec<_>>>();
        match self {
            Self::Series(name) => value(name),
            Self::ToLowest(name, others) => {
                Some(ratio(value(name)?, Over::Lowest.of(&all(others)?)?))
            }
            Self::ToHighest(name, others) => {
                Some(ratio(value(name)?, Over::Highest.of(&all(others)?)?))
            }
            Self::Average => Over::Mean.of(values),
            Self::Top => Over::Highest.of(values),
        }
    }
}

impl Over {
    fn of(&self, values: &[f64]) -> Option<f64> {
        let (&last, earlier) = values.split_last()?;
        Some(match self {
            Self::Mean => values.iter().sum::<f64>() / values.len() as f64,
            Self::Highest => earlier.iter().copied().fold(last, f64::max),
            Self::Lowest => earlier.iter().copied().fold(last, f64::min),
            Self::Last => last,
            Self::Growth => ratio(last, *earlier.first()?),
            Self::Lead => ratio(last, Self::Highest.of(earlier)?),
        })
        .filter(|figure| figure.is_finite())
    }
}

/// Two zeros are a tie.
fn ratio(a: f64, b: f64) -> f64 {
    if a == b { 1.0 } else { a / b }
}
