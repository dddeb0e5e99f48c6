//! Reading and writing scenario files.

#[cfg(feature = "files")]
mod bytes;
pub mod csv_out;
pub mod dimacs;
pub mod dimacs_out;
pub mod dot_out;
mod graphs;
pub mod hmetis;
mod json;
mod json_fields;
mod json_layout;
mod json_size;
mod metis;
pub mod notation;
mod numbers;
mod open;
pub mod plans;
#[cfg(test)]
mod schema;
pub mod systems;
pub mod tables;
#[cfg(all(test, feature = "files"))]
mod tests;
mod text;
pub mod tikz;
#[cfg(feature = "files")]
mod workbook;

#[cfg(feature = "files")]
pub use bytes::texts_in;
pub use json::write;
pub use json_fields::with_misspelling;
pub use open::{Content, Reading, open, recognise};
pub use tables::sheets_with_tables;
pub use text::{Text, decode};

pub use crate::limits::check_size;

use crate::{
    error::{Error, Result},
    kind::Kind,
    problems::{AnyScenario, ForKind, Registered, for_kind, network::Network, workload::Workload},
};

/// A scenario, and what in its file was passed over.
#[derive(Debug)]
pub struct Opened<S> {
    pub scenario: S,
    pub warnings: Vec<String>,
}

/// The kind of the scenario in `text`, whose format is told from the text itself.
pub fn kind_of(text: &str) -> Result<String> {
    let text = &*text::unfenced(text);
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
    let text = &*text::unfenced(text);
    let mut opened = if hmetis::recognises(text) {
        let Opened { scenario, warnings } = numbers::workload(text, "")?;
        Opened { scenario: K::take(Workload::wrap(scenario))?, warnings }
    } else if dimacs::is_dimacs(text) {
        Opened { scenario: K::take(Network::wrap(dimacs::read(text)?))?, warnings: Vec::new() }
    } else {
        json::read::<K>(text)?
    };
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

pub fn write_any(scenario: AnyScenario) -> String {
    struct Write(AnyScenario);

    impl ForKind for Write {
        type Output = String;

        fn run<K: Registered>(self) -> Result<String> {
            Ok(write::<K>(&K::take(self.0)?))
        }
    }
    for_kind(scenario.kind(), Write(scenario)).expect("a scenario is of its own kind")
}

/// For callers that have nowhere to put a warning.
pub fn read_strictly<K: Registered>(text: &str) -> Result<K::Scenario> {
    check_size(text.len() as u64)?;
    let Opened { scenario, warnings } = read_any(text)?;
    warnings.first().map_or_else(|| K::take(scenario), |warning| Err(Error::new(warning)))
}
