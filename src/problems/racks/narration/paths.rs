//! Flow networks and their cheapest paths, in words.

use super::{Narrated, Narrator, ms};
use crate::{
    kind::narration::strong,
    problems::racks::{Algorithm, Move, shortage::copies},
    wording::{counted, grouped, listed},
};

impl Narrator<'_> {
    pub(super) fn network(&self, links: u32) -> String {
        let links = strong(counted(links, "link"));
        if self.algorithm == Algorithm::CMcmfr {
            return format!(
                "The flow runs between groups, on {links}. Each costs as much as its slowest pair \
                 of a request and a node."
            );
        }
        self.by_pass(
            format!(
                "Each request is linked to the nodes that meet its deadline: {links}. A link \
                 carries one copy, and costs that copy's time."
            ),
            format!(
                "The requests that are still short are linked to the late nodes with room: \
                 {links}. What the first pass placed can no longer move."
            ),
        )
    }

    pub(super) fn saturated(&self) -> String {
        let missing = self.problem.totals(&self.state.copies).unplaced - self.state.held() as usize;
        if missing == 0 {
            return "Every copy has been sent, so the flow is complete.".into();
        }
        let fate = self.by_pass("for the second pass", "with nowhere to go");
        format!(
            "No path is left, however this pass's copies move. That leaves {} {fate}.",
            strong(copies(missing))
        )
    }

    pub(super) fn probe(&self, node: u32) -> String {
        let held = (0..).zip(&self.state.copies);
        let tenants = held.filter(|(_, copies)| copies.iter().any(|copy| copy.node == node));
        format!(
            "{} is full, but a slot there might beat the best choice so far. The search tries \
             moving {} elsewhere.",
            self.node(node),
            listed(tenants.map(|(request, _)| self.request(request)), 3),
        )
    }

    pub(super) fn path(&self, moves: &[Move]) -> Narrated {
        let is_exact = self.algorithm == Algorithm::Optimal;
        let line = if is_exact { "path" } else { self.by_pass("first-path", "second-path") };
        let [Move { request, to: Some(node), .. }, ref aside @ ..] = *moves else {
            return (line, "No copy moves.".into());
        };
        let start =
            format!("A copy of {} goes to {}", self.request(request), self.stop(request, node));
        if aside.is_empty() {
            let why = if is_exact {
                "no chain of moves is cheaper"
            } else {
                "no path for any request is cheaper"
            };
            return (line, format!("{start}, which has room: {why}."));
        }
        let told = |step: &Move| match step.to {
            Some(to) => {
                format!("{} moves to {}", self.request(step.request), self.stop(step.request, to))
            }
            None => format!("{} gives up its copy", self.request(step.request)),
        };
        let time =
            |request, node: Option<u32>| node.map_or(0, |node| self.problem.time(request, node));
        let change: i64 =
            moves.iter().map(|it| time(it.request, it.to) - time(it.request, it.from)).sum();
        let effect = if change < 0 { "saves" } else { "adds" };
        let chain = match aside.len() {
            ..=3 => listed(aside.iter().map(told), 3),
            count => format!("{} other copies move", grouped(count)),
        };
        (
            line,
            format!("{start}. To make room, {chain}; in all that {effect} {}.", ms(change.abs())),
        )
    }
}
