//! The labs, one a folder.

#[cfg(test)]
mod checks;
mod network;
mod racks;
mod retrieval;
mod transfers;
mod tree;
mod workload;

use std::{any::Any, pin::Pin, sync::Arc};

use leptos::prelude::AnyView;

use super::{browser::next_frame, lab::Lab, shell::Host, workbench::workbench};
use crate::{
    error::Result,
    formats::{self, Opened},
    problems,
};

#[cfg(test)]
use checks::{check_examples, check_sheets};

pub const LABS: &[Entry] = &[
    entry::<problems::retrieval::Retrieval>(),
    entry::<problems::network::Network>(),
    entry::<problems::transfers::Transfers>(),
    entry::<problems::racks::Racks>(),
    entry::<problems::tree::Tree>(),
    entry::<problems::workload::Workload>(),
];

type Opening = Pin<Box<dyn Future<Output = Result<Opened<Arc<dyn Any + Send + Sync>>>>>>;

/// A lab as the shell sees it.
pub struct Entry {
    pub kind: &'static str,
    pub title: &'static str,
    pub gestures: &'static [(&'static str, &'static str)],
    pub view: fn(Host) -> AnyView,
    /// Reads and checks a file's text.
    pub open: fn(String) -> Opening,
}

const fn entry<L: Lab>() -> Entry {
    Entry {
        kind: L::NAME,
        title: L::TITLE,
        gestures: L::GESTURES,
        view: workbench::<L>,
        open: open::<L>,
    }
}

/// Pauses between its parts, so that a large file does not freeze the page.
fn open<L: Lab>(text: String) -> Opening {
    Box::pin(async move {
        next_frame().await;
        let Opened { mut scenario, mut warnings } = formats::read::<L>(&text)?;
        warnings.extend(L::complete(&mut scenario));
        next_frame().await;
        L::admit(&scenario)?;
        next_frame().await;
        Ok(Opened { scenario: Arc::new(scenario) as Arc<dyn Any + Send + Sync>, warnings })
    })
}
