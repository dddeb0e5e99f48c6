//! The problems, one a folder. Each has its scenario, its algorithms and a verifier.

mod ids;
mod kind;
pub mod narration;
pub mod network;
pub mod racks;
pub mod retrieval;
mod threads;
pub mod transfers;
pub mod tree;
pub mod what_if;
pub mod workload;

pub use ids::{ById, IdIndex};
pub use kind::{Kind, Outcome, Settings, Status, algorithm_named, ensure};
pub use threads::{MOST_THREADS, check_threads, with_threads};

use crate::{
    error::{Error, Result},
    wording::quoted,
};
use network::Network;
use racks::Racks;
use retrieval::Retrieval;
use transfers::Transfers;
use tree::Tree;
use workload::Workload;

/// The generator behind every seed. It gives the same numbers on every platform.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// Work that is written once for every [`Kind`], and done for one that is named at run time.
pub trait ForKind {
    type Output;

    fn run<K: what_if::WhatIf>(self) -> Result<Self::Output>;
}

pub fn for_kind<W: ForKind>(name: &str, work: W) -> Result<W::Output> {
    match name {
        Retrieval::NAME => work.run::<Retrieval>(),
        Network::NAME => work.run::<Network>(),
        Transfers::NAME => work.run::<Transfers>(),
        Tree::NAME => work.run::<Tree>(),
        Racks::NAME => work.run::<Racks>(),
        Workload::NAME => work.run::<Workload>(),
        _ => Err(unknown_kind(name)),
    }
}

pub const KINDS: [&str; 6] =
    [Retrieval::NAME, Network::NAME, Transfers::NAME, Racks::NAME, Tree::NAME, Workload::NAME];

pub fn unknown_kind(name: &str) -> Error {
    Error::at("kind", format!("{} is not one of {}", quoted(name), KINDS.join(", ")))
}
