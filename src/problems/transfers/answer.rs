//! A transfers result, by id.

use std::fmt;

use serde::Serialize;

use super::{Problem, Timetable};
use crate::{
    kind::{Outcome, Status},
    wording::{counted, grouped, listed},
};

const MOST_STAGES_PRINTED: usize = 40;

/// Who sends each read, and when.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The most reads that one I/O node sends.
    pub max_load: u32,
    /// The larger of `max_load` and the most reads of one compute node.
    pub stage_count: u32,
    /// No node is twice in a stage.
    pub stages: Vec<Vec<Transfer>>,
    /// The proof, from an exact method.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bottleneck: Option<Bottleneck>,
}

/// One read.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Transfer {
    /// The receiver.
    pub compute_node: String,
    /// The item.
    pub data: String,
    /// The sender.
    pub io_node: String,
}

/// Why no load is lower.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Bottleneck {
    /// Some I/O nodes.
    pub io_nodes: Vec<String>,
    /// How many reads have copies on those alone: more than they can send at a lower load.
    pub reads: usize,
    /// The compute node whose reads set the number of stages, if that exceeds the load.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compute_node: Option<String>,
}

pub(super) fn outcome(problem: &Problem, timetable: Option<Timetable>) -> Outcome<Answer> {
    let Some(Timetable { senders, stages: stage_of, stage_count, proof }) = timetable else {
        let reason = Some(problem.why_infeasible());
        return Outcome { status: Status::Infeasible, reason, answer: None };
    };
    let io_id = |node: u32| problem.io_ids[node as usize].clone();
    let compute_id = |node: u32| problem.compute_ids[node as usize].clone();
    let mut stages = vec![Vec::new(); stage_count as usize];
    for ((read, &sender), stage) in problem.reads.iter().zip(&senders).zip(stage_of) {
        stages[stage as usize].push(Transfer {
            compute_node: compute_id(read.compute_node),
            data: problem.data_ids[read.data as usize].clone(),
            io_node: io_id(sender),
        });
    }
    let bottleneck = proof.map(|proof| Bottleneck {
        io_nodes: proof.io_nodes.into_iter().map(io_id).collect(),
        reads: proof.reads.len(),
        compute_node: proof.busy_reader.map(compute_id),
    });
    let is_proven = bottleneck.is_some() || senders.is_empty();
    let max_load = problem.loads(&senders).into_iter().max().unwrap_or(0);
    Outcome {
        status: if is_proven { Status::Optimal } else { Status::Feasible },
        reason: None,
        answer: Some(Answer { max_load, stage_count, stages, bottleneck }),
    }
}

pub(super) fn csv_rows(answer: &Answer) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    for (number, stage) in (1_u32..).zip(&answer.stages) {
        for Transfer { compute_node, data, io_node } in stage.iter().cloned() {
            rows.push(vec![number.to_string(), compute_node, data, io_node]);
        }
    }
    rows
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let reads = counted(self.stages.iter().map(Vec::len).sum::<usize>(), "read");
        let (load, stages) = (grouped(self.max_load), counted(self.stage_count, "stage"));
        writeln!(out, "Highest load: {load}, for {reads} in {stages}")?;
        if let Some(Bottleneck { io_nodes, reads, compute_node }) = &self.bottleneck {
            let (reads, io_nodes) = (counted(reads, "read"), listed(io_nodes, 8));
            writeln!(out, "Bottleneck: {reads} can only come from {io_nodes}")?;
            if let Some(id) = compute_node {
                writeln!(out, "Busiest reader: {id}, which needs all {stages}")?;
            }
        }
        for (number, stage) in (1..).zip(&self.stages).take(MOST_STAGES_PRINTED) {
            let told =
                |it: &Transfer| format!("{} from {} to {}", it.data, it.io_node, it.compute_node);
            writeln!(out, "  {number:>2}  {}", listed(stage.iter().map(told), 4))?;
        }
        match self.stages.len().saturating_sub(MOST_STAGES_PRINTED) {
            0 => Ok(()),
            more => writeln!(out, "  and {}", counted(more, "more stage")),
        }
    }
}
