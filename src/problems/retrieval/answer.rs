//! A retrieval result, by id.

use std::fmt;

use serde::Serialize;

use super::{Problem, Proof, Schedule};
use crate::{
    amount::Amount,
    problems::{ById, Outcome, Status},
    wording::{counted, grouped, listed},
};

#[derive(Debug, Serialize)]
pub struct Answer {
    pub response_ms: Amount,
    pub assignment: ById<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bottleneck: Option<Bottleneck>,
    #[serde(skip)]
    pub(super) reads: Vec<DiskReads>,
}

/// `buckets` queried buckets are online on `disks` alone, which end only `reads_sooner` reads
/// before the response time.
#[derive(Debug, Serialize)]
pub struct Bottleneck {
    pub disks: Vec<String>,
    pub buckets: usize,
    pub reads_sooner: i64,
}

#[derive(Debug)]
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
