//! A retrieval result, by id.

use std::{collections::HashMap, fmt};

use serde::Serialize;

use super::{Problem, Proof, Schedule};
use crate::{
    amount::Amount,
    kind::{ById, Outcome, Status},
    wording::{counted, grouped, listed},
};

/// Which disk reads each bucket.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// When the last disk finishes.
    pub response_ms: Amount,
    /// By bucket, its disk.
    pub assignment: ById<String>,
    /// The proof, from an exact method.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bottleneck: Option<Bottleneck>,
    #[serde(skip)]
    pub(super) reads: Vec<DiskReads>,
}

/// Why no schedule is faster.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Bottleneck {
    /// Some disks.
    pub disks: Vec<String>,
    /// How many buckets of the query are online on those disks alone.
    pub buckets: usize,
    /// How many reads those disks can end before the response time, which is fewer.
    pub reads_sooner: i64,
}

#[derive(Clone, Debug)]
pub(super) struct DiskReads {
    disk: String,
    finish: Amount,
    buckets: Vec<String>,
}

pub(super) fn outcome(problem: &Problem, schedule: Option<Schedule>) -> Outcome<Answer> {
    let Some(Schedule { disk_of, bottleneck }) = schedule else {
        let reason = Some(problem.why_infeasible());
        return Outcome { status: Status::Infeasible, reason, answer: None };
    };
    let response = problem.response(&disk_of);
    let disk_id = |disk| problem.disk_id(disk).to_owned();
    let bottleneck = bottleneck.map(|disks| {
        let Proof { disks, buckets, reads } = Proof::new(problem, &disks, response);
        let disks = disks.into_iter().map(disk_id).collect();
        Bottleneck { disks, buckets: buckets.len(), reads_sooner: reads }
    });
    let is_proven = bottleneck.is_some() || disk_of.is_empty();
    let buckets = problem.bucket_names.iter().map(|name| name.id.clone());
    let answer = Answer {
        response_ms: Amount::from_millionths(response),
        assignment: ById(buckets.zip(disk_of.iter().copied().map(disk_id)).collect()),
        bottleneck,
        reads: reads_by_disk(problem, &disk_of),
    };
    let status = if is_proven { Status::Optimal } else { Status::Feasible };
    Outcome { status, reason: None, answer: Some(answer) }
}

fn reads_by_disk(problem: &Problem, disk_of: &[u32]) -> Vec<DiskReads> {
    let mut buckets_on = vec![Vec::new(); problem.disks.len()];
    for (name, &disk) in problem.bucket_names.iter().zip(disk_of) {
        buckets_on[disk as usize].push(name.id.clone());
    }
    let used = buckets_on.into_iter().enumerate().filter(|(_, buckets)| !buckets.is_empty());
    used.map(|(disk, buckets)| DiskReads {
        disk: problem.disk_names[disk].id.clone(),
        finish: Amount::from_millionths(problem.disks[disk].finish(buckets.len() as i64)),
        buckets,
    })
    .collect()
}

pub(super) fn csv_rows(problem: &Problem, answer: &Answer) -> Vec<Vec<String>> {
    let ids = problem.disk_names.iter().map(|name| name.id.as_str());
    let mut disks: HashMap<_, _> =
        ids.zip(problem.disks.iter().map(|timing| (timing, 0))).collect();
    let row = |(bucket, disk): (&str, &String)| {
        let (timing, reads) = disks.get_mut(disk.as_str())?;
        *reads += 1;
        let finish = Amount::from_millionths(timing.finish(*reads));
        Some(vec![bucket.into(), disk.clone(), finish.to_string()])
    };
    answer.assignment.iter().filter_map(row).collect()
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let buckets = counted(self.assignment.0.len(), "bucket");
        writeln!(out, "Response time: {} ms for {buckets}", self.response_ms)?;
        if let Some(Bottleneck { disks, buckets, reads_sooner }) = &self.bottleneck {
            writeln!(
                out,
                "Bottleneck: {} can only come from {}; any sooner, {} could be read there",
                counted(buckets, "bucket"),
                listed(disks, 8),
                grouped(reads_sooner),
            )?;
        }
        let width = self.reads.iter().map(|it| it.disk.chars().count()).max().unwrap_or(0).min(24);
        for DiskReads { disk, finish, buckets } in &self.reads {
            let more = match buckets.len().saturating_sub(6) {
                0 => String::new(),
                more => format!(" and {} more", grouped(more)),
            };
            let first = buckets[..buckets.len().min(6)].join("  ");
            writeln!(out, "  {disk:width$} {finish:>8} ms  {first}{more}")?;
        }
        Ok(())
    }
}
