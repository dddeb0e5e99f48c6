//! A racks result, by id.

use std::fmt;

use serde::Serialize;

use super::{Price, Problem, Replica, Solution, shortage::copies};
use crate::{
    amount::Amount,
    kind::{ById, Outcome, Status},
    wording::grouped,
};

const MOST_LINES: usize = 40;

/// Where the copies go. It is given too if some could not be placed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// How many copies found no node.
    pub unplaced: usize,
    /// How many copies miss their deadline.
    pub violations: usize,
    /// The sum of the copies' times.
    pub cost_ms: Amount,
    /// The share of the placed copies that are late.
    pub violation_ratio: Amount,
    /// The time of a block's fastest copy, averaged over the blocks that have one.
    pub average_recovery_ms: Amount,
    /// The largest sum of one block's times.
    pub worst_recovery_ms: Amount,
    /// Each request's nodes, fastest first.
    pub placement: ById<Vec<String>>,
    /// The proof: the nodes whose price is not zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prices: Option<ById<Price>>,
    #[serde(skip)]
    pub(super) copies: Vec<Vec<Replica>>,
}

pub(super) fn outcome(
    problem: &Problem,
    Solution { holders, prices }: Solution,
) -> Outcome<Answer> {
    let replicas = |(request, nodes): (u32, Vec<u32>)| {
        let mut copies: Vec<_> = nodes.iter().map(|&node| problem.replica(request, node)).collect();
        copies.sort_by_key(|copy| (copy.time, copy.node));
        copies
    };
    let copies: Vec<_> = (0..).zip(holders).map(replicas).collect();
    let totals = problem.totals(&copies);
    let (status, reason) = match (totals.unplaced, prices.is_some()) {
        (0, true) => (Status::Optimal, None),
        (0, false) => (Status::Feasible, None),
        (_, true) => (Status::Infeasible, Some(problem.why_short(&copies, true))),
        (_, false) => (Status::Incomplete, Some(problem.why_short(&copies, false))),
    };
    let node_id = |copy: &Replica| problem.nodes[copy.node as usize].id.clone();
    let placement = problem.requests.iter().zip(&copies);
    let placement =
        placement.map(|(block, copies)| (block.id.clone(), copies.iter().map(node_id).collect()));
    let prices = prices.map(|prices| {
        let priced =
            problem.nodes.iter().zip(prices).filter(|&(_, price)| price != Price::default());
        ById(priced.map(|(node, price)| (node.id.clone(), price)).collect())
    });
    let answer = Answer {
        unplaced: totals.unplaced,
        violations: totals.violations,
        cost_ms: Amount::from_millionths(totals.cost),
        violation_ratio: Amount::from_millionths((totals.violation_ratio() * 1e6).round() as i64),
        average_recovery_ms: Amount::from_millionths(totals.average_recovery),
        worst_recovery_ms: Amount::from_millionths(totals.worst_recovery),
        placement: ById(placement.collect()),
        prices,
        copies,
    };
    Outcome { status, reason, answer: Some(answer) }
}

pub(super) fn csv_rows(problem: &Problem, answer: &Answer) -> Vec<Vec<String>> {
    let milliseconds = |time| Amount::from_millionths(time).to_string();
    let mut rows = Vec::new();
    for (request, copies) in problem.requests.iter().zip(&answer.copies) {
        for index in 0..problem.replicas as usize {
            let (mut place, mut status) = (<[String; 3]>::default(), "unplaced");
            if let Some(copy) = copies.get(index) {
                let node = &problem.nodes[copy.node as usize];
                let rack = problem.rack_ids[node.rack as usize].clone();
                place = [node.id.clone(), rack, milliseconds(copy.time)];
                status = if copy.late { "late" } else { "on time" };
            }
            let ([node, rack, time], deadline) = (place, milliseconds(request.deadline));
            rows.push(vec![request.id.clone(), node, rack, time, deadline, status.into()]);
        }
    }
    rows
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let placed = copies(self.copies.iter().map(Vec::len).sum());
        let (late, unplaced) = (grouped(self.violations), grouped(self.unplaced));
        writeln!(out, "Cost: {} ms for {placed}; {late} late, {unplaced} unplaced", self.cost_ms)?;
        let (average, worst) = (self.average_recovery_ms, self.worst_recovery_ms);
        writeln!(out, "Recovery: {average} ms on average, {worst} ms at worst")?;
        let shown = self.placement.0.iter().take(MOST_LINES);
        let width = shown.clone().map(|(id, _)| id.chars().count()).max().unwrap_or(0).min(24);
        for ((id, nodes), copies) in shown.zip(&self.copies) {
            write!(out, "  {id:width$}")?;
            for (node, copy) in nodes.iter().zip(copies) {
                let time = Amount::from_millionths(copy.time);
                write!(out, "  {node} ({time} ms{})", if copy.late { ", late" } else { "" })?;
            }
            writeln!(out, "{}", if nodes.is_empty() { "  no copy" } else { "" })?;
        }
        match self.copies.len().saturating_sub(MOST_LINES) {
            0 => Ok(()),
            more => writeln!(out, "  and {} more; --json lists them all", grouped(more)),
        }
    }
}
