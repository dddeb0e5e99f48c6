//! Maximum and cheapest flows between named nodes, with exact decimals, undirected arcs and lower bounds.
//!
//! For numbered nodes and whole numbers, [`flow`](crate::flow) is simpler.
//!
//! ```
//! use replicaflow::Amount;
//! use replicaflow::network::{Algorithm, Answer, Arc, Node, Scenario};
//!
//! let mut scenario = Scenario::default();
//! scenario.nodes = ["s", "a", "t"].map(Node::new).into();
//! scenario.arcs = vec![Arc::new("s", "a", 5), Arc::new("t", "a", Amount::try_from(4.5)?)];
//! scenario.arcs[1].undirected = true;
//! (scenario.source, scenario.sink) = (Some("s".into()), Some("t".into()));
//!
//! let Some(Answer::Flow(flow)) = scenario.solve(Algorithm::Dinic)?.answer else { panic!() };
//! assert_eq!(flow.value.unwrap().to_string(), "4.5");
//! assert_eq!(flow.cut_arcs(&scenario), [1]);
//! assert_eq!(flow.cut.unwrap(), ["s", "a"]);
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::network::{
    Algorithm, Answer, Arc, Blame, Flow, NamedCulprit as Culprit, Node, Scenario,
};

use std::collections::HashSet;

use crate::Amount;

super::scenario_methods!(crate::problems::network::Network);

impl Flow {
    /// The positions of the arcs that cross [`Self::cut`], in the scenario that was solved. With any
    /// [`Self::cut_nodes`], their capacities sum to the value.
    pub fn cut_arcs(&self, scenario: &Scenario) -> Vec<usize> {
        let inside: HashSet<&String> = self.cut.iter().flatten().collect();
        let full: HashSet<&String> = self.cut_nodes.iter().collect();
        let leaves =
            |from, to| inside.contains(from) && !full.contains(from) && !inside.contains(to);
        let crosses = |&position: &usize| {
            let Arc { from, to, undirected, .. } = &scenario.arcs[position];
            leaves(from, to) || (*undirected && leaves(to, from))
        };
        (0..scenario.arcs.len()).filter(crosses).collect()
    }
}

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
