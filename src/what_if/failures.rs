//! Failing each target of one failure mode in turn, and ranking the damage.

use std::cmp::Ordering;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    Row,
    any_problem::{AnyProblem, FailAll},
    ranking::{best_first, deciding, told},
};
use crate::{
    error::{Error, Result},
    kind::{
        what_if::{Damage, FailureMode, Summary, Target},
        with_threads,
    },
    wording::{counted, listed, quoted, shortened},
};

const MOST_NAMED: usize = 4;
/// About as many as a spreadsheet's cell holds.
const MOST_LISTED: usize = 1000;
const BATCH_PER_THREAD: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    /// What the kind's `fail` takes.
    pub index: usize,
    pub name: String,
    /// How many of what the mode `loses`.
    pub lost: u64,
    /// "a, b and 7 more", or empty.
    pub lost_names: String,
    /// The first thousand.
    pub lost_ids: Vec<String>,
    pub before: Summary,
    pub after: Summary,
}

/// Lost data first, then no answer, then the objective.
pub fn worst_first(a: &Failure, b: &Failure) -> Ordering {
    b.lost.cmp(&a.lost).then_with(|| best_first(&b.after, &a.after))
}

pub(super) fn fail_each(
    problem: &dyn AnyProblem,
    position: usize,
    send: &mut dyn FnMut(Row),
) -> Result<String> {
    let mode = problem.failure_modes().into_iter().nth(position);
    let mode = mode.ok_or_else(|| Error::at("mode", "this kind of scenario does not have it"))?;
    problem.in_use(&mut |before, fail_all| {
        let Some(FailAll { fail_one, threads }) = fail_all else {
            return Ok(format!("{} Mend that first.", told(&before)));
        };
        let fail = |&Target { index, ref name }: &Target| {
            let (Damage { lost, mut names, .. }, after) = fail_one(position, index);
            let lost_names = listed(names.iter().map(|it| shortened(it, 40)), MOST_NAMED);
            names.truncate(MOST_LISTED);
            Failure {
                index,
                name: name.clone(),
                lost,
                lost_names,
                lost_ids: names,
                before: before.clone(),
                after,
            }
        };
        send(Row::Expect(mode.targets.len()));
        let mut failures = Vec::new();
        // Only this thread can send rows, so it hands the targets out in batches.
        for targets in mode.targets.chunks(if threads > 1 { BATCH_PER_THREAD * threads } else { 1 })
        {
            let batch = match targets {
                [target] => vec![fail(target)],
                _ => with_threads(threads, || targets.par_iter().map(fail).collect())?,
            };
            batch.iter().for_each(|failure| send(Row::Failure(failure.clone())));
            failures.extend(batch);
        }
        Ok(closing(&mode, &failures))
    })
}

fn closing(&FailureMode { noun, loses, .. }: &FailureMode, failures: &[Failure]) -> String {
    let Some(worst @ Failure { before, after, .. }) =
        failures.iter().min_by(|a, b| worst_first(a, b))
    else {
        return format!("There is no {noun} to fail.");
    };
    let harm = match deciding(before, after) {
        _ if worst.lost > 0 => format!("it loses {}", counted(worst.lost, loses)),
        _ if best_first(before, after).is_ge() => {
            return format!("Any one {noun} can fail, and the answer is no worse.");
        }
        Some((before, after)) => {
            format!(
                "{} would go from {} to {}",
                before.label.to_lowercase(),
                before.text(),
                after.text()
            )
        }
        None => after.reason.clone().unwrap_or_default(),
    };
    let ties = match failures.iter().filter(|it| worst_first(it, worst).is_eq()).count() - 1 {
        0 => String::new(),
        1 => " One other is as bad.".into(),
        others => format!(" {} are as bad.", counted(others, "other")),
    };
    let safety = match worst.lost {
        0 if !loses.is_empty() => format!("No single {noun}'s failure loses data. "),
        _ => String::new(),
    };
    format!("{safety}The failure of {noun} {} hurts most: {harm}.{ties}", quoted(&worst.name))
}
