//! Maximum flow and minimum-cost flow on any network. The algorithms are in [`crate::flow_engine`].

#[warn(missing_docs)]
mod answer;
mod cheapest;
mod culprit;
mod event;
mod methods;
mod narration;
mod phases;
mod practice;
mod problem;
mod reduction;
mod scaling_steps;
#[warn(missing_docs)]
mod scenario;
mod search_trees;
mod shape;
mod solve;
mod state;
mod steps;
#[cfg(test)]
mod tests;
mod tree_steps;
mod verify;
mod view;
mod what_if;

pub use answer::{Answer, Flow, NamedCulprit};
pub use culprit::{Blame, Culprit};
pub use event::Event;
pub use problem::{Indexed, Problem, check_counts};
pub use reduction::{Added, Reduction};
pub use scenario::{Arc, Node, Scenario};
pub use solve::Solution;
pub use state::State;
pub use view::{Route, Tree, View};

use serde::{Deserialize, Serialize};

use crate::{
    error::Result,
    kind::{Kind, Outcome, Settings},
    trace::Observer,
    wording::{counted, grouped, listed, quoted},
};

pub const MOST_ARCS: usize = 8_000_000;

pub struct Network;

/// How to solve a network of n nodes and m arcs. Only `ShortestPaths`, `CycleCancelling`,
/// `NetworkSimplex`, `CostScaling` and `Fast` heed costs.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::IntoStaticStr,
    strum::VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[cfg_attr(not(feature = "workspace"), non_exhaustive)]
pub enum Algorithm {
    /// Shortest augmenting paths. O(nm²).
    EdmondsKarp,
    /// Augmenting paths, depth first. O(m) a path, and up to one path for each unit of flow.
    FordFulkerson,
    /// Blocking flows on levels. O(n²m).
    Dinic,
    /// Goldberg and Tarjan's, first in first out. O(n³).
    PushRelabel,
    /// Push-relabel, highest node first. O(n²√m) pushes.
    HighestLabel,
    /// Hong and He's push-relabel, on threads and without locks. O(n²m).
    PushRelabelParallel,
    /// Successive cheapest paths. O(m log n) a path.
    ShortestPaths,
    /// Any flow, then negative cycles. O(nm) a cycle.
    CycleCancelling,
    /// Block search on strongly feasible trees. O(m) a pivot.
    NetworkSimplex,
    /// The default: a tuned push-relabel in O(n²m), and the simplex where there are costs. On networks
    /// of the shapes that suit them, it is `BoykovKolmogorov` or `CostScaling` instead.
    #[default]
    Fast,
    /// Push-relabel on threads, in synchronous rounds. O(n²m).
    PushRelabelSynchronous,
    /// Search trees from the source and the sink, mended after each path. O(n²m) a unit of flow.
    BoykovKolmogorov,
    /// Goldberg and Tarjan's push-relabel on prices. O(n²m log nC), for costs of up to C.
    CostScaling,
}

#[doc(hidden)]
impl Algorithm {
    pub fn minimises_cost(self) -> bool {
        matches!(
            self,
            Self::ShortestPaths
                | Self::CycleCancelling
                | Self::NetworkSimplex
                | Self::CostScaling
                | Self::Fast
        )
    }

    /// Whether it heeds `gap` and `global_relabel` in the [`Settings`].
    pub fn has_switches(self) -> bool {
        matches!(self, Self::PushRelabel | Self::HighestLabel)
    }

    /// Whether it works on the nodes' supplies, and not through a source and a sink.
    fn meets_supplies(self) -> bool {
        matches!(self, Self::NetworkSimplex | Self::CostScaling)
    }
}

impl Kind for Network {
    const NAME: &'static str = "network";
    const LIST_LIMITS: &'static [(&'static str, usize)] = &[("arcs", MOST_ARCS)];
    const CSV_COLUMNS: &'static [&'static str] =
        &["from", "to", "lower", "capacity", "cost", "flow"];

    type Scenario = Scenario;
    type Problem = Problem;
    type Algorithm = Algorithm;
    type Solution = solve::Solution;
    type Answer = Answer;

    fn summary(scenario: &Scenario) -> String {
        let size = format!(
            "{} and {}",
            counted(scenario.nodes.len(), "node"),
            counted(scenario.arcs.len(), "arc")
        );
        let undirected = match scenario.arcs.iter().filter(|arc| arc.undirected).count() {
            0 => String::new(),
            count => format!(" ({} undirected)", grouped(count)),
        };
        match scenario.terminals().map(|ids| listed(ids.into_iter().map(|id| quoted(id)), 3)) {
            [sources, _] if sources.is_empty() => size + &undirected,
            [sources, sinks] => format!("{size}{undirected}, from {sources} to {sinks}"),
        }
    }

    fn validate(scenario: &Scenario) -> Result<Problem> {
        Problem::new(scenario)
    }

    fn is_parallel(algorithm: Algorithm) -> bool {
        matches!(algorithm, Algorithm::PushRelabelParallel | Algorithm::PushRelabelSynchronous)
    }

    fn solve(
        problem: &Problem,
        algorithm: Algorithm,
        settings: &Settings,
        observer: &mut impl Observer<Event>,
    ) -> Result<Self::Solution> {
        solve::solve(problem, algorithm, settings, observer)
    }

    fn outcome(problem: &Problem, solution: Self::Solution) -> Result<Outcome<Self::Answer>> {
        Ok(answer::outcome(problem, solution))
    }

    fn verify(scenario: &Scenario, outcome: &Outcome<Self::Answer>) -> Result<(), String> {
        verify::verify(scenario, outcome)
    }

    fn is_replayed_by(problem: &Problem, outcome: &Outcome<Answer>, end: &State) -> bool {
        let view = View { problem, state: end, event: None };
        let Some(Answer::Flow(flow)) = &outcome.answer else { return end.culprit.is_some() };
        end.culprit.is_none()
            && flow.value.is_none_or(|value| value == view.delivered())
            && flow.cost.is_none_or(|cost| cost == view.cost())
            && !(end.is_cheapest && flow.costs_ignored)
    }

    fn csv_rows(scenario: &Scenario, _: &Problem, answer: &Self::Answer) -> Vec<Vec<String>> {
        answer::csv_rows(scenario, answer)
    }
}
