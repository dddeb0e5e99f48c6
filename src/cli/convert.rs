//! `replicaflow convert`.

use std::process::ExitCode;

use super::{input::Input, print};
use crate::{
    Error,
    formats::{self, dot_out},
    problems::{AnyScenario, ForKind, Registered, for_kind},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// The format to print; dot is for networks
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    to: Format,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Json,
    Dot,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let opened = self.input.open()?;
        let checked = match &opened.scenario {
            // An hMETIS file has neither, and they can be given when it is solved.
            AnyScenario::Workload(it) if it.partitions.is_none() || it.capacity.is_none() => Ok(()),
            scenario => for_kind(scenario.kind(), Validate(scenario.clone())),
        };
        checked.map_err(|it| {
            Error::at(self.input.place(), formats::with_misspelling(it, &opened.warnings))
        })?;
        print(&match (self.to, opened.scenario) {
            (Format::Json, scenario) => formats::write_any(scenario),
            (Format::Dot, AnyScenario::Network(network)) => dot_out::write(&network),
            (Format::Dot, other) => {
                return Err(Error::at(
                    "to",
                    format!("dot is for networks, but the scenario is {}", other.kind()),
                ));
            }
        })?;
        Ok(ExitCode::SUCCESS)
    }
}

struct Validate(AnyScenario);

impl ForKind for Validate {
    type Output = ();

    fn run<K: Registered>(self) -> Result<(), Error> {
        K::validate(&K::take(self.0)?).map(drop)
    }
}
