//! Maximum and cheapest flows between named nodes, with exact decimals and lower bounds.
//!
//! For numbered nodes and whole numbers, [`flow`](crate::flow) is simpler.
//!
//! ```
//! use replicaflow::network::{Algorithm, Answer, Arc, Node, Scenario};
//!
//! let mut scenario = Scenario::default();
//! scenario.nodes = ["s", "a", "t"].map(Node::new).into();
//! scenario.arcs = vec![Arc::new("s", "a", 5), Arc::new("a", "t", 4)];
//! (scenario.source, scenario.sink) = (Some("s".into()), Some("t".into()));
//!
//! let Some(Answer::Flow(flow)) = scenario.solve(Algorithm::Dinic)?.answer else { panic!() };
//! assert_eq!(flow.value.unwrap().to_string(), "4");
//! assert_eq!(flow.cut.unwrap(), ["s", "a"]);
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::network::{
    Algorithm, Answer, Arc, Blame, Flow, NamedCulprit as Culprit, Node, Scenario,
};

use crate::Amount;

super::scenario_methods!(crate::problems::network::Network);

impl Node {
    /// A node without a supply.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

impl Arc {
    /// An arc that costs nothing.
    pub fn new(
        from: impl Into<String>,
        to: impl Into<String>,
        capacity: impl Into<Amount>,
    ) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            capacity: Some(capacity.into()),
            ..Self::default()
        }
    }
}
