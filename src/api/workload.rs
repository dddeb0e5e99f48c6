//! Store every item at least once, so that queries touch few partitions.
//!
//! ```
//! use replicaflow::workload::{Algorithm, Item, Query, Scenario};
//!
//! let mut scenario = Scenario::default();
//! (scenario.partitions, scenario.capacity) = (Some(2), Some(2.into()));
//! scenario.items = ["a", "b", "c"].map(Item::new).into();
//! scenario.queries = vec![Query::new(["a", "b"]), Query::new(["b", "c"])];
//!
//! // With b on both partitions, each query reads only one.
//! let answer = scenario.solve(Algorithm::Best)?.answer.unwrap();
//! assert_eq!(answer.partitioning.unwrap().average_span, 1.into());
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::workload::{Algorithm, Answer, Item, Partitioning, Query, Scenario};

use super::owned;

super::scenario_methods!(crate::problems::workload::Workload);

impl Item {
    /// An item of size 1.
    pub fn new(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }
}

impl Query {
    /// A query of weight 1.
    pub fn new(items: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { items: owned(items), ..Self::default() }
    }
}
