//! The steps of a network's solve.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Culprit};
use crate::flow_engine::{Edge, FlowEvent, Node};

/// Amounts are in the problem's units: see [`super::Problem::quantity`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Event {
    Begin(Algorithm),
    /// May name helper nodes and arcs. [`super::State`] leaves them out.
    Flow(FlowEvent),
    /// The simplex or cost scaling is to send `value`, the maximum flow, from the source to the sink.
    Target {
        value: i64,
    },
    /// Flow that gains nothing is taken off a cycle, whose edges are all backward.
    IdleCycle {
        cycle: Vec<Edge>,
        amount: i64,
    },
    /// The nodes on the source's side of a minimum cut.
    Cut {
        side: Vec<Node>,
    },
    /// Every supply is met, by a method that did not look at costs.
    Met,
    /// The prices show that no flow is cheaper.
    Cheapest,
    NoSolution(Culprit),
}
