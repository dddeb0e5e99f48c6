//! A workload result, by id.

use std::fmt;

use serde::Serialize;

use super::{Problem, Solution, partition_name};
use crate::{
    amount::Amount,
    problems::{Outcome, Status},
    wording::{counted, grouped},
};

/// The summary for people lists no more partitions than this.
const PARTITIONS_LISTED: usize = 64;

#[derive(Debug, Serialize)]
pub struct Answer {
    /// The copies of each item that the algorithm must keep: at least 1, or exactly 3.
    pub required_copies: usize,
    #[serde(flatten)]
    pub stored: Option<Stored>,
}

#[derive(Debug, Serialize)]
pub struct Stored {
    pub average_span: Amount,
    /// No placement has a lower average span, as some queries are larger than a partition.
    pub lower_bound: Amount,
    pub placement: Vec<Vec<String>>,
    #[serde(skip)]
    pub(super) loads: Vec<i64>,
}

pub(super) fn outcome(problem: &Problem, solution: Solution) -> Outcome<Answer> {
    let answer = |stored| Some(Answer { required_copies: solution.required_copies, stored });
    let placement = match solution.placement {
        Ok(placement) => placement,
        Err(reason) => {
            return Outcome {
                status: Status::Infeasible,
                reason: Some(reason),
                answer: answer(None),
            };
        }
    };
    let (total, bound) = (problem.total_span(&placement), problem.least_total_span());
    let ids =
        |items: Vec<u32>| items.into_iter().map(|it| problem.item_id(it).to_owned()).collect();
    let stored = Stored {
        average_span: problem.average(total),
        lower_bound: problem.average(bound),
        placement: placement.contents(problem).into_iter().map(ids).collect(),
        loads: placement.loads().to_vec(),
    };
    let status = if total == bound { Status::Optimal } else { Status::Feasible };
    Outcome { status, reason: None, answer: answer(Some(stored)) }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(Stored { average_span, lower_bound, placement, loads }) = &self.stored else {
            return Ok(());
        };
        writeln!(out, "Average span: {average_span} (no placement is below {lower_bound})")?;
        let used =
            (0..).zip(placement.iter().zip(loads)).filter(|(_, (items, _))| !items.is_empty());
        let (copies, count) = (placement.iter().map(Vec::len).sum::<usize>(), used.clone().count());
        writeln!(out, "Copies: {} on {}", grouped(copies), counted(count, "partition"))?;
        for (partition, (items, &load)) in used.take(PARTITIONS_LISTED) {
            let more = match items.len().saturating_sub(8) {
                0 => String::new(),
                more => format!(" and {} more", grouped(more)),
            };
            let (name, load) = (partition_name(partition), Amount::from_millionths(load));
            writeln!(
                out,
                "  {name:4} holds {load:>6}:  {}{more}",
                items[..items.len().min(8)].join("  ")
            )?;
        }
        if count > PARTITIONS_LISTED {
            writeln!(
                out,
                "  and {} more; --json lists them all",
                grouped(count - PARTITIONS_LISTED)
            )?;
        }
        Ok(())
    }
}
