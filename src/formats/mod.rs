//! Reading and writing scenario files.

pub mod csv_out;
pub mod dimacs;
pub mod hmetis;
mod json;
mod json_fields;
mod json_layout;
mod json_size;
#[cfg(test)]
mod schema;
pub mod tables;
#[cfg(test)]
mod tests;
mod text;

pub use json::write;
pub use json_fields::with_misspelling;
pub use text::{ENCODING_WARNING, GUESSED_ENCODING, decode};

pub use crate::limits::check_size;

use crate::{
    error::{Error, Result},
    kind::Kind,
    problems::{AnyScenario, ForKind, Registered, for_kind, network::Network, workload::Workload},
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
pub fn read<K: Registered>(text: &str) -> Result<Opened<K::Scenario>> {
    let only = |scenario| Ok(Opened { scenario: K::take(scenario)?, warnings: Vec::new() });
    let mut opened = if hmetis::recognises(text) {
        only(Workload::wrap(hmetis::read(text)?))
    } else if dimacs::is_dimacs(text) {
        only(Network::wrap(dimacs::read(text)?))
    } else {
        json::read::<K>(text)
    }?;
    opened.warnings.extend(K::mend(&mut opened.scenario));
    Ok(opened)
}

/// Reads a scenario of whichever kind it is. It is not yet validated.
pub fn read_any(text: &str) -> Result<Opened<AnyScenario>> {
    struct Read<'a>(&'a str);

    impl ForKind for Read<'_> {
        type Output = Opened<AnyScenario>;

        fn run<K: Registered>(self) -> Result<Self::Output> {
            let Opened { scenario, warnings } = read::<K>(self.0)?;
            Ok(Opened { scenario: K::wrap(scenario), warnings })
        }
    }
    for_kind(&kind_of(text)?, Read(text))
}

/// For callers that have nowhere to put a warning.
pub fn read_strictly<K: Registered>(text: &str) -> Result<K::Scenario> {
    check_size(text.len() as u64)?;
    let Opened { scenario, warnings } = read_any(text)?;
    warnings.first().map_or_else(|| K::take(scenario), |warning| Err(Error::new(warning)))
}
