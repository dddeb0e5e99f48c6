//! Reading and writing scenario files.

pub mod csv_out;
pub mod dimacs;
pub mod hmetis;
mod json;
mod json_fields;
mod json_layout;
mod json_size;
mod result_csv;
pub mod tables;
#[cfg(test)]
mod tests;
mod text;

pub use json::write;
pub use json_fields::with_misspelling;
pub use result_csv::result_csv;
pub use text::{ENCODING_WARNING, GUESSED_ENCODING, decode};

pub use crate::limits::check_size;

use std::any::Any;

use crate::{
    error::{Error, Result},
    problems::{Kind, network::Network, workload::Workload},
};

/// A scenario, and what in its file was passed over.
pub struct Opened<S> {
    pub scenario: S,
    pub warnings: Vec<String>,
}

/// The kind of the scenario in `text`, whose format is told from the text itself.
pub fn kind_of(text: &str) -> Result<String> {
    if hmetis::recognises(text) {
        return Ok(Workload::NAME.into());
    }
    if dimacs::is_dimacs(text) {
        return Ok(Network::NAME.into());
    }
    json::kind_of(text)
}

/// Reads a scenario whose [`kind_of`] is `K`'s. It is not yet validated.
pub fn read<K: Kind>(text: &str) -> Result<Opened<K::Scenario>> {
    let mut opened = if hmetis::recognises(text) {
        Opened { scenario: as_kind::<K>(hmetis::read(text)?)?, warnings: Vec::new() }
    } else if dimacs::is_dimacs(text) {
        Opened { scenario: as_kind::<K>(dimacs::read(text)?)?, warnings: Vec::new() }
    } else {
        json::read::<K>(text)?
    };
    opened.warnings.extend(K::mend(&mut opened.scenario));
    Ok(opened)
}

/// For formats that hold only one kind of scenario.
fn as_kind<K: Kind>(scenario: impl Any) -> Result<K::Scenario> {
    let scenario = (Box::new(scenario) as Box<dyn Any>).downcast();
    scenario.map(|it| *it).map_err(|_| Error::new(format!("this is not a {} scenario", K::NAME)))
}
