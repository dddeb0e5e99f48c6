//! The kinds of problem, one a folder. Each has its scenario, its algorithms and a verifier.

pub mod cluster;
pub mod network;
pub mod racks;
pub mod retrieval;
pub mod transfers;
pub mod tree;
pub mod workload;

use crate::{
    error::{Error, Result},
    kind::{Kind, what_if::WhatIf},
    wording::quoted,
};

/// A kind that is listed in [`KINDS`], and so can be named by a file.
pub trait Registered: WhatIf {
    fn wrap(scenario: Self::Scenario) -> AnyScenario;

    /// Fails if the scenario is of another kind.
    fn take(scenario: AnyScenario) -> Result<Self::Scenario>;
}

/// Work that is written once for every kind, and done for one that is named at run time.
pub trait ForKind {
    type Output;

    fn run<K: Registered>(self) -> Result<Self::Output>;
}

/// Derives every list of the kinds from one.
macro_rules! kinds {
    ($($module:ident::$kind:ident,)*) => {
        pub const KINDS: &[&str] = &[$($module::$kind::NAME),*];

        #[derive(Clone, Debug, PartialEq)]
        pub enum AnyScenario {
            $($kind($module::Scenario)),*
        }

        impl AnyScenario {
            pub fn summary(&self) -> String {
                match self {
                    $(Self::$kind(scenario) => $module::$kind::summary(scenario)),*
                }
            }

            pub fn kind(&self) -> &'static str {
                match self {
                    $(Self::$kind(_) => $module::$kind::NAME),*
                }
            }
        }

        $(impl Registered for $module::$kind {
            fn wrap(scenario: Self::Scenario) -> AnyScenario {
                AnyScenario::$kind(scenario)
            }

            fn take(scenario: AnyScenario) -> Result<Self::Scenario> {
                match scenario {
                    AnyScenario::$kind(scenario) => Ok(scenario),
                    other => Err(other_kind(other.kind(), Self::NAME)),
                }
            }
        })*

        pub fn for_kind<W: ForKind>(name: &str, work: W) -> Result<W::Output> {
            match name {
                $($module::$kind::NAME => work.run::<$module::$kind>(),)*
                _ => Err(unknown_kind(name)),
            }
        }

        /// Each kind's name, its limits on lists, and the schema of its scenario.
        #[cfg(test)]
        pub fn schemas(
            generator: &mut schemars::SchemaGenerator,
        ) -> Vec<(&'static str, &'static [(&'static str, usize)], schemars::Schema)> {
            use schemars::JsonSchema;
            vec![$((
                $module::$kind::NAME,
                $module::$kind::LIST_LIMITS,
                $module::Scenario::json_schema(generator),
            )),*]
        }
    };
}

kinds! {
    retrieval::Retrieval,
    network::Network,
    transfers::Transfers,
    racks::Racks,
    tree::Tree,
    workload::Workload,
    cluster::Cluster,
}

pub fn unknown_kind(name: &str) -> Error {
    Error::at("kind", format!("{} is not one of {}", quoted(name), KINDS.join(", ")))
}

fn other_kind(found: &str, wanted: &str) -> Error {
    Error::new(format!("this is a {found} scenario, not a {wanted} one"))
}
