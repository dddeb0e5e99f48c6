//! Which of two results is better, and by how much.

use std::cmp::Ordering;

use crate::{
    amount::Total,
    kind::what_if::{Better, Measure, Summary, with_unit},
    trace::Tone,
    wording::{grouped, significant},
};

/// One measure in two results. One of them may lack it.
#[derive(Clone, Debug, PartialEq)]
pub struct Shift {
    pub label: String,
    pub before: Option<Measure>,
    pub after: Option<Measure>,
    /// "+2.5 ms (+20%)", "no change", or empty if one side is missing.
    pub change: String,
    /// Whether it got better or worse.
    pub tone: Tone,
}

pub fn shifts(before: &Summary, after: &Summary) -> Vec<Shift> {
    let only_after = after.measures.iter().filter(|it| like(before, it).is_none());
    let shift = |measure: &Measure| {
        let (before, after) = (like(before, measure), like(after, measure));
        let both = before.zip(after);
        Shift {
            label: measure.label.clone(),
            before: before.cloned(),
            after: after.cloned(),
            change: both.map(|(before, after)| change(before, after)).unwrap_or_default(),
            tone: match both.map(|(before, after)| better_first(after, before)) {
                Some(Ordering::Less) => Tone::Success,
                Some(Ordering::Greater) => Tone::Failure,
                _ => Tone::Neutral,
            },
        }
    };
    before.measures.iter().chain(only_after).map(shift).collect()
}

fn like<'a>(summary: &'a Summary, measure: &Measure) -> Option<&'a Measure> {
    summary.measures.iter().find(|it| it.label == measure.label)
}

fn better_first(a: &Measure, b: &Measure) -> Ordering {
    match a.better {
        Better::Lower => a.exact().cmp(&b.exact()),
        Better::Higher => b.exact().cmp(&a.exact()),
    }
}

pub(super) fn change(before: &Measure, after: &Measure) -> String {
    let sign = match after.exact().cmp(&before.exact()) {
        Ordering::Less => '−',
        Ordering::Equal => return "no change".into(),
        Ordering::Greater => '+',
    };
    let gap = after.exact().trillionths().abs_diff(before.exact().trillionths());
    let Ok(gap) = gap.try_into().map(Total::from_trillionths) else {
        return "too large to show".into();
    };
    if before.unit == "%" {
        return format!("{sign}{} points", grouped(gap));
    }
    let exact = with_unit(format!("{sign}{}", grouped(gap)), &before.unit);
    if before.exact() == Total::ZERO {
        return exact;
    }
    format!("{exact} ({sign}{}%)", significant(100.0 * gap.approximate() / before.number().abs()))
}

/// The first term of the objective in which two results differ.
pub(super) fn deciding<'a>(a: &'a Summary, b: &'a Summary) -> Option<(&'a Measure, &'a Measure)> {
    let terms = a.measures.iter().filter(|it| it.is_objective);
    terms.filter_map(|it| Some((it, like(b, it)?))).find(|(a, b)| a.exact() != b.exact())
}

/// Solved results come first, then partial ones, each in the order of the objective.
pub(super) fn best_first(a: &Summary, b: &Summary) -> Ordering {
    let class = |it: &Summary| (!it.is_solved(), it.measures.is_empty());
    let by_objective = || deciding(a, b).map_or(Ordering::Equal, |(a, b)| better_first(a, b));
    class(a).cmp(&class(b)).then_with(by_objective)
}

/// The objective's terms, or why there is no answer, as a sentence.
pub(super) fn told(summary: &Summary) -> String {
    if let Some(reason) = &summary.reason {
        return format!("There is no full answer: {reason}.");
    }
    let terms = summary.measures.iter().filter(|it| it.is_objective);
    let terms: Vec<_> = terms.map(|it| format!("{}: {}.", it.label, it.text())).collect();
    terms.join(" ")
}
