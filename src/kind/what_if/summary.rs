//! A result of any kind, as the figures by which it is ranked.

use serde::{Deserialize, Serialize};

use super::{WhatIf, whole};
use crate::kind::{Outcome, Status};
use crate::{amount::Total, wording::grouped};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Better {
    Lower,
    Higher,
}

/// One exact figure of a result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    pub label: String,
    /// "ms", "%" or "".
    pub unit: String,
    pub better: Better,
    /// Whether results are ranked by it.
    pub is_objective: bool,
    trillionths: i128,
}

impl Measure {
    /// An objective that is to be low.
    pub fn new(label: &str, unit: &str, value: impl Into<Total>) -> Self {
        let (label, unit, trillionths) = (label.into(), unit.into(), value.into().trillionths());
        Self { label, unit, better: Better::Lower, is_objective: true, trillionths }
    }

    pub fn count(label: &str, count: usize) -> Self {
        Self::new(label, "", whole(count))
    }

    pub fn maximised(self) -> Self {
        Self { better: Better::Higher, ..self }
    }

    pub fn aside(self) -> Self {
        Self { is_objective: false, ..self }
    }

    pub fn exact(&self) -> Total {
        Total::from_trillionths(self.trillionths)
    }

    /// For charts.
    pub fn number(&self) -> f64 {
        self.exact().approximate()
    }

    /// "1,234.5 ms".
    pub fn text(&self) -> String {
        with_unit(grouped(self.exact()), &self.unit)
    }
}

pub fn with_unit(number: String, unit: &str) -> String {
    match unit {
        "" | "%" => number + unit,
        _ => format!("{number}\u{A0}{unit}"),
    }
}

/// A [`Status`], or an input that was refused.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Ending {
    Optimal,
    Feasible,
    Infeasible,
    Unbounded,
    Refused,
    Incomplete,
}

/// A result without its choices.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub ending: Ending,
    /// Why it is not [`Self::is_solved`].
    pub reason: Option<String>,
    pub measures: Vec<Measure>,
}

impl Summary {
    pub fn of<K: WhatIf>(outcome: &Outcome<K::Answer>) -> Self {
        let ending = match outcome.status {
            Status::Optimal => Ending::Optimal,
            Status::Feasible => Ending::Feasible,
            Status::Infeasible => Ending::Infeasible,
            Status::Unbounded => Ending::Unbounded,
            Status::Incomplete => Ending::Incomplete,
        };
        let measures = outcome.answer.as_ref().map(K::measures).unwrap_or_default();
        Self { ending, reason: outcome.reason.clone(), measures }
    }

    pub fn unsolved(ending: Ending, reason: String) -> Self {
        Self { ending, reason: Some(reason), measures: Vec::new() }
    }

    pub fn is_solved(&self) -> bool {
        matches!(self.ending, Ending::Optimal | Ending::Feasible)
    }
}
