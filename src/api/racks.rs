//! Place copies of each request's block on distinct nodes outside the requester's rack.
//!
//! ```
//! use replicaflow::racks::{Algorithm, Node, Rack, Request, Scenario};
//!
//! let mut scenario = Scenario::default();
//! scenario.replicas = 1;
//! scenario.racks = ["east", "west"].map(Rack::new).into();
//! scenario.nodes = vec![Node::new("e1", "east", 4), Node::new("w1", "west", 4)];
//! scenario.requests = vec![Request::new("block", "e1", 50)];
//!
//! let answer = scenario.solve(Algorithm::Optimal)?.answer.unwrap();
//! assert_eq!(answer.placement.get("block").unwrap(), &["w1"]);
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::racks::{Algorithm, Answer, Node, Price, Rack, Request, Scenario};

use crate::Amount;

super::scenario_methods!(crate::problems::racks::Racks);

impl Rack {
    /// A rack without a parent.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

impl Node {
    /// A node with room for `space` copies, whose disk takes no time.
    pub fn new(id: impl Into<String>, rack: impl Into<String>, space: u64) -> Self {
        Self { id: id.into(), rack: rack.into(), space, ..Self::default() }
    }
}

impl Request {
    /// A block whose original is on `node`.
    pub fn new(
        id: impl Into<String>,
        node: impl Into<String>,
        deadline_ms: impl Into<Amount>,
    ) -> Self {
        Self {
            id: id.into(),
            node: node.into(),
            deadline_ms: deadline_ms.into(),
            ..Self::default()
        }
    }
}
