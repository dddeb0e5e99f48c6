//! Whether the points that were measured bear out a paper's claim.

use serde::Serialize;

use super::{Experiment, Point};
use crate::wording::{counted, significant, to_digits};

pub const RULE: &str = "A claim is split into checks. The run agrees if it passes all of them, \
    partly agrees if it passes some, and disagrees if it passes none. A difference of under 1% is a \
    tie. A gain that the paper puts a number on passes from half of it to twice it, and any other \
    figure within a fifth.";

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
    /// Whether the run bears out our account of the cause.
    pub causes: Vec<Check>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Check {
    /// A sentence with the figure that was measured.
    pub measured: String,
    /// "from 1.75 to 4, for the paper's 2.5".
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
    /// The mean of some series divided by another.
    MeanTo(&'static [&'static str], &'static str),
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
    First,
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
    /// A ratio that is a tie.
    Same,
    /// From half of the gain in the paper's ratio to twice that gain. Below 1, the gain is the inverse's.
    Gain(f64),
    /// Within a fifth of the paper's figure.
    About(f64),
}

impl Needs {
    /// The figure must lie between the two. The third is the paper's own.
    fn bounds(&self) -> (Option<f64>, Option<f64>, Option<f64>) {
        let scaled = |ratio: f64, by: f64| 1.0 + (ratio - 1.0) * by;
        let (low, high, paper) = match *self {
            Self::More => return (Some(1.0 + TIE), None, None),
            Self::Less => return (None, Some(1.0 - TIE), None),
            Self::Above(bound) => return (Some(bound), None, None),
            Self::Below(bound) => return (None, Some(bound), None),
            Self::Same => (1.0 - TIE, 1.0 + TIE, None),
            Self::Gain(it) if it > 1.0 => (scaled(it, 0.5), scaled(it, 2.0), Some(it)),
            Self::Gain(it) => {
                (scaled(it.recip(), 2.0).recip(), scaled(it.recip(), 0.5).recip(), Some(it))
            }
            Self::About(it) => (0.8 * it, 1.2 * it, Some(it)),
        };
        (Some(low), Some(high), paper)
    }
}

impl Experiment {
    /// From the points so far, as [`super::add`] keeps them.
    pub fn finding(&self, points: &[Point]) -> Finding {
        let cannot_tell = |why: &str| Finding {
            verdict: Verdict::CannotTell,
            sentence: why.into(),
            checks: Vec::new(),
            causes: Vec::new(),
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
        let causes = self.account.tests.iter().filter_map(|test| test.check(self.series, points));
        Finding { verdict, sentence: parts.join(" "), checks, causes: causes.collect() }
    }
}

impl Test {
    fn check(&self, series: &[&str], points: &[Point]) -> Option<Check> {
        let Self(sentence, over, curve, needs) = self;
        let curve = points.iter().map(|point| curve.at(series, &point.values));
        let figure = over.of(&curve.collect::<Option<Vec<_>>>()?)?;
        let (low, high, paper) = needs.bounds();
        // A figure that is near a bound must not be rounded onto it.
        let blurs = |bound: f64| figure != bound && significant(figure) == significant(bound);
        let is_blurred = low.into_iter().chain(high).any(blurs);
        let text = if is_blurred { to_digits(figure, 6) } else { significant(figure) };
        let range = match [low, high].map(|bound| bound.map(|it| to_digits(it, 4))) {
            [Some(low), Some(high)] => format!("from {low} to {high}"),
            [Some(low), None] => format!("above {low}"),
            [None, high] => format!("below {}", high.unwrap_or_default()),
        };
        Some(Check {
            measured: sentence.replace("{}", &text),
            needed: range + &paper.map(|it| format!(", for the paper's {it}")).unwrap_or_default(),
            passes: low.is_none_or(|low| figure > low) && high.is_none_or(|high| figure < high),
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
            Self::MeanTo(names, other) => Some(ratio(Over::Mean.of(&all(names)?)?, value(other)?)),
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
            Self::First => values[0],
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
