//! Reading and writing scenario files.

pub mod dimacs;
mod json;
mod json_layout;
mod text;

pub use json::write;
pub use text::decode;

use crate::{
    error::{Error, Result},
    problems::{Kind, network::Network},
};

/// A scenario, and what in its file was passed over.
pub struct Opened<S> {
    pub scenario: S,
    pub warnings: Vec<String>,
}

/// The kind of problem in `text`, whichever format it is in.
pub fn kind_of(text: &str) -> Result<String> {
    if dimacs::is_dimacs(text) {
        return Ok(Network::NAME.into());
    }
    json::kind_of(text)
}

/// Reads a scenario whose [`kind_of`] is `K`'s. It is not yet validated.
pub fn read<K: Kind>(text: &str) -> Result<Opened<K::Scenario>> {
    if dimacs::is_dimacs(text) {
        return opened_as::<K>(dimacs::read(text)?);
    }
    json::read::<K>(text)
}

/// For a format that holds only one kind of scenario.
fn opened_as<K: Kind>(scenario: impl std::any::Any) -> Result<Opened<K::Scenario>> {
    let scenario: Box<dyn std::any::Any> = Box::new(scenario);
    let other_kind = |_| Error::new(format!("this is not a {} scenario", K::NAME));
    Ok(Opened { scenario: *scenario.downcast().map_err(other_kind)?, warnings: Vec::new() })
}

pub const MOST_BYTES: u64 = 128 << 20;

pub fn check_size(bytes: u64) -> Result<()> {
    if bytes > MOST_BYTES {
        return Err(Error::new(format!("the file is over the limit of {} MB", MOST_BYTES >> 20)));
    }
    Ok(())
}
