//! A workload result, by id.

use std::{collections::HashMap, fmt};

use serde::Serialize;

use super::{Problem, Scenario, Solution, partition_name, shortage::Shortage};
use crate::{
    amount::Amount,
    kind::{Outcome, Status},
    wording::{counted, grouped},
};

/// The summary for people lists no more partitions than this.
const PARTITIONS_LISTED: usize = 64;

/// Where the items go.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The copies of each item that the algorithm must keep: at least 1, or exactly 3.
    pub required_copies: usize,
    /// Absent if the partitions are too small.
    #[serde(flatten)]
    pub partitioning: Option<Partitioning>,
}

/// A placement, and how good it is.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Partitioning {
    /// How many partitions a query reads, weighted, and rounded to six places.
    pub average_span: Amount,
    /// No placement has a lower average span, as some queries are larger than a partition.
    pub lower_bound: Amount,
    /// For each partition, its items.
    pub placement: Vec<Vec<String>>,
    #[serde(skip)]
    pub(super) loads: Vec<i64>,
}

pub(super) fn outcome(problem: &Problem, solution: Solution) -> Outcome<Answer> {
    let answer =
        |partitioning| Some(Answer { required_copies: solution.required_copies, partitioning });
    let placement = match solution.placement {
        Ok(placement) => placement,
        Err(Shortage { reason, is_proven }) => {
            let status = if is_proven { Status::Infeasible } else { Status::Incomplete };
            return Outcome { status, reason: Some(reason), answer: answer(None) };
        }
    };
    let (total, bound) = (problem.total_span(&placement), problem.least_total_span());
    let ids =
        |items: Vec<u32>| items.into_iter().map(|it| problem.item_id(it).to_owned()).collect();
    let stored = Partitioning {
        average_span: problem.average(total),
        lower_bound: problem.average(bound),
        placement: placement.contents(problem).into_iter().map(ids).collect(),
        loads: placement.loads().to_vec(),
    };
    let status = if total == bound { Status::Optimal } else { Status::Feasible };
    Outcome { status, reason: None, answer: answer(Some(stored)) }
}

pub(super) fn csv_rows(scenario: &Scenario, answer: &Answer) -> Vec<Vec<String>> {
    let sizes: HashMap<_, _> = scenario.items.iter().map(|item| (&item.id, item.size)).collect();
    let mut rows = Vec::new();
    for (partition, items) in (0..).zip(answer.partitioning.iter().flat_map(|it| &it.placement)) {
        let row = |id: &String| vec![partition_name(partition), id.clone(), sizes[id].to_string()];
        rows.extend(items.iter().map(row));
    }
    rows
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Some(Partitioning { average_span, lower_bound, placement, loads }) = &self.partitioning
        else {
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
