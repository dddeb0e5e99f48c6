//! Choose the nodes of a tree that hold each object, at the lowest cost of storage and transfers.
//!
//! ```
//! use replicaflow::tree::{Algorithm, Node, Object, Scenario};
//!
//! let mut leaf = Node::new("leaf", "root", 3);
//! leaf.reads.insert("map".into(), 10);
//! let mut scenario = Scenario::default();
//! scenario.objects = vec![Object::new("map", 1)];
//! scenario.nodes = vec![Node::root("root"), leaf];
//!
//! // Storing and fetching it once costs 3 + 1, where ten reads from the root would cost 10.
//! let answer = scenario.solve(Algorithm::Optimal)?.answer.unwrap();
//! assert_eq!(answer.cost.to_string(), "4");
//! assert_eq!(answer.replicas.get("map").unwrap(), &["leaf"]);
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::tree::{Algorithm, Answer, Node, Object, Scenario};

use crate::Amount;

super::scenario_methods!(crate::problems::tree::Tree);

impl Object {
    /// An object.
    pub fn new(id: impl Into<String>, size: impl Into<Amount>) -> Self {
        Self { id: id.into(), size: size.into() }
    }
}

impl Node {
    /// The root, which holds every object for free.
    pub fn root(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }

    /// A node that reads nothing, at a distance of 1 below `parent`.
    pub fn new(
        id: impl Into<String>,
        parent: impl Into<String>,
        storage_cost: impl Into<Amount>,
    ) -> Self {
        Self {
            parent: Some(parent.into()),
            storage_cost: Some(storage_cost.into()),
            ..Self::root(id)
        }
    }
}
