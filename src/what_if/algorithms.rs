//! Every algorithm on one input.

use serde::{Deserialize, Serialize};

use super::{
    Row,
    any_problem::AnyProblem,
    ranking::{best_first, change, deciding, told},
};
use crate::{kind::what_if::Summary, wording::significant};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub algorithm: String,
    pub summary: Summary,
    /// With nothing recorded. Absent, as is `operations`, if the algorithm refused.
    pub milliseconds: Option<f64>,
    /// The events that it reports, which are the steps of its replay.
    pub operations: Option<u64>,
}

pub(super) fn compare(problem: &dyn AnyProblem, send: &mut dyn FnMut(Row)) -> String {
    send(Row::Expect(problem.algorithm_count()));
    let mut trials = Vec::new();
    for position in 0..problem.algorithm_count() {
        trials.push(problem.trial(position));
        send(Row::Trial(trials[position].clone()));
    }
    let Some(best) = best(&trials) else { return String::new() };
    if !best.is_solved() {
        return told(best);
    }
    let winners = trials.iter().filter(|it| best_first(&it.summary, best).is_eq());
    let who = match winners.clone().count() {
        count if count == trials.len() => "Every algorithm finds an equally good answer".into(),
        1 => "Only one algorithm finds the best answer".into(),
        count => format!("{count} of the {} algorithms find the best answer", trials.len()),
    };
    let times = winners.filter_map(|it| Some((it.milliseconds?, &it.algorithm)));
    let quickest = times.clone().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(time, name)| {
        let time = significant(time);
        match times.count() {
            1 => format!(": {name}, in {time}\u{A0}ms"),
            _ => format!(", and {name} is the quickest, at {time}\u{A0}ms"),
        }
    });
    format!("{who}{}. {}", quickest.unwrap_or_default(), told(best))
}

fn best(trials: &[Trial]) -> Option<&Summary> {
    trials.iter().map(|trial| &trial.summary).min_by(|a, b| best_first(a, b))
}

/// By trial, how far it is from the best so far: "best", "Cost +2 (+6.45%)", or empty if it has no
/// answer.
pub fn distances(trials: &[Trial]) -> Vec<String> {
    let Some(best) = best(trials) else { return Vec::new() };
    let distance = |Trial { summary, .. }: &Trial| match deciding(best, summary) {
        Some((best, own)) => format!("{} {}", own.label, change(best, own)),
        None if summary.measures.is_empty() => String::new(),
        None => "best".into(),
    };
    trials.iter().map(distance).collect()
}
