//! A tree result, by id.

use std::fmt;

use serde::Serialize;

use super::{DeadLink, Placement, Problem, evaluate, evaluation::share};
use crate::{
    amount::Total,
    kind::{ById, Outcome, Status},
    wording::{counted, listed, shortened},
};

const MOST_OBJECTS_PRINTED: usize = 40;

/// Which nodes hold each object.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The total of the next two.
    pub cost: Total,
    /// Of holding the replicas.
    pub storage_cost: Total,
    /// Of fetching replicas, and of reading from above.
    pub transfer_cost: Total,
    /// The data that is sent over the network, as a share of the data that is read.
    pub network_usage: f64,
    /// The share of reads that a holder makes.
    pub local_reads: f64,
    /// By object, the nodes that hold it, without the root.
    pub replicas: ById<Vec<String>>,
}

pub(super) fn outcome(problem: &Problem, solution: Result<Placement, DeadLink>) -> Outcome<Answer> {
    let Placement { replicas, is_optimal } = match solution {
        Ok(placement) => placement,
        Err(link) => {
            let reason = Some(problem.why_infeasible(link));
            return Outcome { status: Status::Infeasible, reason, answer: None };
        }
    };
    let [mut storage_cost, mut transfer_cost] = [Total::default(); 2];
    let [mut data_sent, mut data_read, mut local_reads, mut reads] = [0.0; 4];
    let mut holders = Vec::with_capacity(replicas.len());
    for ((index, object), nodes) in (0..).zip(&problem.objects).zip(replicas) {
        let (result, size) = (evaluate(problem, index, &nodes), object.size.millionths() as f64);
        storage_cost = storage_cost + result.storage;
        transfer_cost = transfer_cost + result.transfer;
        data_sent += size * result.requests as f64;
        data_read += size * result.reads as f64;
        local_reads += result.local_reads as f64;
        reads += result.reads as f64;
        let ids = nodes.into_iter().map(|node| problem.node(node).id.clone());
        holders.push((object.id.clone(), ids.collect()));
    }
    let six_places = |share: f64| (share * 1e6).round() / 1e6;
    let answer = Answer {
        cost: storage_cost + transfer_cost,
        storage_cost,
        transfer_cost,
        network_usage: six_places(share(data_sent, data_read)),
        local_reads: six_places(share(local_reads, reads)),
        replicas: ById(holders),
    };
    let status = if is_optimal { Status::Optimal } else { Status::Feasible };
    Outcome { status, reason: None, answer: Some(answer) }
}

pub(super) fn csv_rows(problem: &Problem, answer: &Answer) -> Vec<Vec<String>> {
    let objects = problem.objects.iter().zip(answer.replicas.iter());
    let rows = objects.flat_map(|(object, (id, holders))| {
        holders.iter().map(|node| vec![id.into(), node.clone(), object.size.to_string()])
    });
    rows.collect()
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { cost, storage_cost, transfer_cost, replicas: ById(replicas), .. } = self;
        writeln!(out, "Cost: {cost} ({storage_cost} for storage, {transfer_cost} for transfers)")?;
        let [usage, local] = [self.network_usage, self.local_reads].map(|share| 100.0 * share);
        writeln!(out, "Network usage: {usage:.1}%; local reads: {local:.1}%")?;
        for (object, nodes) in replicas.iter().take(MOST_OBJECTS_PRINTED) {
            let holders = if nodes.is_empty() { "the root alone".into() } else { listed(nodes, 8) };
            writeln!(out, "  {}: {holders}", shortened(object, 24))?;
        }
        match replicas.len().saturating_sub(MOST_OBJECTS_PRINTED) {
            0 => Ok(()),
            more => writeln!(out, "  and {}", counted(more, "more object")),
        }
    }
}
