//! Choose a disk for each bucket of a query, so that the last disk finishes as early as possible.
//!
//! ```
//! use replicaflow::retrieval::{Algorithm, Bucket, Disk, Scenario};
//!
//! let mut scenario = Scenario::default();
//! scenario.disks = vec![Disk::new("hdd", 6), Disk::new("ssd", 1)];
//! scenario.buckets = vec![Bucket::new("a", ["hdd", "ssd"]), Bucket::new("b", ["ssd"])];
//!
//! let answer = scenario.solve(Algorithm::Fast)?.answer.unwrap();
//! assert_eq!(answer.response_ms, 2.into());
//! assert_eq!(answer.assignment.get("a").unwrap(), "ssd");
//! # Ok::<(), replicaflow::Error>(())
//! ```

pub use crate::problems::retrieval::{Algorithm, Answer, Bottleneck, Bucket, Disk, Scenario, Site};

use super::owned;
use crate::Amount;

super::scenario_methods!(crate::problems::retrieval::Retrieval);

impl Site {
    /// A site that takes `delay_ms` to reach.
    pub fn new(id: impl Into<String>, delay_ms: impl Into<Amount>) -> Self {
        Self { id: id.into(), delay_ms: delay_ms.into() }
    }
}

impl Disk {
    /// An idle disk that is online, and at no site.
    pub fn new(id: impl Into<String>, access_ms: impl Into<Amount>) -> Self {
        Self { id: id.into(), access_ms: access_ms.into(), ..Self::default() }
    }
}

impl Bucket {
    /// A bucket with a copy on each of `disks`.
    pub fn new(id: impl Into<String>, disks: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { id: id.into(), disks: owned(disks), ..Self::default() }
    }
}
