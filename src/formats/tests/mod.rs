//! Tests that span the formats.

mod fuzz;
mod limits;
mod readings;
mod round_trips;
mod schema;
mod workbooks;
mod writers;

use super::{Opened, open, texts_in};
use crate::{ErrorKind, Options, error::Result, problems::AnyScenario, solve};

/// Between them they have every field.
const STORED: [&str; 10] = [
    include_str!("../../../tests/stored/version-1/network.json"),
    include_str!("../../../tests/stored/version-1/network-terminals.json"),
    include_str!("../../../tests/stored/version-1/racks.json"),
    include_str!("../../../tests/stored/version-1/retrieval.json"),
    include_str!("../../../tests/stored/version-1/transfers.json"),
    include_str!("../../../tests/stored/version-1/tree.json"),
    include_str!("../../../tests/stored/version-1/workload.json"),
    include_str!("../../../tests/stored/version-1/network-variants.json"),
    include_str!("../../../tests/stored/version-1/network-surplus.json"),
    include_str!("../../../tests/stored/version-1/cluster.json"),
];

#[track_caller]
fn assert_refused(text: &str, message: &str) -> ErrorKind {
    let error = solve(text, &Options::default()).unwrap_err();
    assert!(error.to_string().contains(message), "{error} lacks {message}");
    error.kind()
}

fn open_bytes(file: &[u8], kind: Option<&str>) -> Result<Opened<AnyScenario>> {
    Ok(open(&texts_in("", file)?, kind, &[], &mut drop)?.opened)
}
