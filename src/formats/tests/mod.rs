//! Tests that span the formats.

mod fuzz;
mod limits;
mod schema;

use crate::{Options, solve};

/// Between them they have every field.
const STORED: [&str; 7] = [
    include_str!("../../../tests/stored/version-1/network.json"),
    include_str!("../../../tests/stored/version-1/network-terminals.json"),
    include_str!("../../../tests/stored/version-1/racks.json"),
    include_str!("../../../tests/stored/version-1/retrieval.json"),
    include_str!("../../../tests/stored/version-1/transfers.json"),
    include_str!("../../../tests/stored/version-1/tree.json"),
    include_str!("../../../tests/stored/version-1/workload.json"),
];

#[track_caller]
fn assert_refused(text: &str, message: &str) {
    let error = solve(text, &Options::default()).unwrap_err().to_string();
    assert!(error.contains(message), "{error} lacks {message}");
}
