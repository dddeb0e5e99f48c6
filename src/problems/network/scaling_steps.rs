//! Cost scaling's steps, in words.

use super::narration::Narrator;
use crate::{
    flow_engine::{Edge, Node},
    kind::narration::strong,
    wording::counted,
};

impl Narrator<'_> {
    pub(super) fn tighten(&self, filled: &[(Edge, i64)]) -> String {
        let deed = match filled.len() {
            0 => "An arc with room beats the prices if its reduced cost is below 0. None does yet."
                .into(),
            count => format!(
                "First each arc that beats the prices, by a reduced cost below 0, takes all that it can: \
                 {} in all. That leaves some nodes excess, and others short.",
                counted(count, "arc"),
            ),
        };
        let epsilon = strong(self.view.epsilon().unwrap_or_default());
        let why = if self.view.state.flow.counts.pushes > 0 {
            "The prices do not prove this flow the cheapest yet. "
        } else {
            ""
        };
        format!("{why}From now on no reduced cost may fall more than ε = {epsilon} below 0. {deed}")
    }

    pub(super) fn price_update(&self) -> String {
        "All prices fall at once, each by its node's distance from one that is short, in steps of ε. \
         Now every excess has a way there that beats the prices."
            .into()
    }

    pub(super) fn lower_price(&self, node: Node, from: i64, to: i64) -> String {
        format!(
            "{}No arc with room out of {} beats the prices, so its price falls from {} to {}: as far as ε allows.",
            if self.view.is_active(node) { "" } else { "Looking ahead finds a dead end. " },
            self.name(node),
            self.view.scaled_money(from),
            strong(self.view.scaled_money(to)),
        )
    }

    pub(super) fn priced_push(&self, edge: Edge, amount: i64) -> String {
        let (from, to) = self.problem.topology.ends(edge);
        format!(
            "{} pushes {} {}to {}. That beats the prices: the cost, plus the price here, less that there, is {}.",
            self.name(from),
            self.quantity(amount),
            if edge.is_backward() { "back " } else { "" },
            self.name(to),
            self.view.reduced_cost_sum(edge).unwrap_or_default(),
        )
    }
}
