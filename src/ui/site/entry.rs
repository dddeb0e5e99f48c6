//! A lab as the shell sees it.

use std::{any::Any, pin::Pin, sync::Arc};

use leptos::prelude::AnyView;

use super::{Site, bench};
use crate::{
    error::Result,
    formats::{self, Opened},
    problems::unknown_kind,
    ui::{
        browser::next_frame,
        embed,
        lab::Lab,
        labs::LABS,
        opening::{Request, admitted},
    },
};

type Reading = Pin<Box<dyn Future<Output = Result<Opened<Arc<dyn Any + Send + Sync>>>>>>;

pub struct Entry {
    pub kind: &'static str,
    pub title: &'static str,
    pub paper: &'static str,
    pub gestures: &'static [(&'static str, &'static str)],
    pub own: fn(Site) -> AnyView,
    pub linked: fn(Site, &Request) -> Result<AnyView>,
    pub embedded: embed::Start,
    /// Reads and checks a file's text.
    pub read: fn(String) -> Reading,
}

impl Entry {
    pub const fn of<L: Lab>() -> Self {
        Self {
            kind: L::NAME,
            title: L::TITLE,
            paper: L::PAPER,
            gestures: L::GESTURES,
            own: bench::own::<L>,
            linked: bench::linked::<L>,
            embedded: embed::start::<L>,
            read: read::<L>,
        }
    }

    pub fn named(kind: &str) -> Result<&'static Self> {
        LABS.iter().find(|lab| lab.kind == kind).ok_or_else(|| unknown_kind(kind))
    }
}

/// Pauses between its parts, so that a large file does not freeze the page.
fn read<L: Lab>(text: String) -> Reading {
    Box::pin(async move {
        next_frame().await;
        let opened = formats::read::<L>(&text)?;
        next_frame().await;
        let Opened { scenario, warnings } = admitted::<L>(opened)?;
        next_frame().await;
        Ok(Opened { scenario: Arc::new(scenario) as Arc<dyn Any + Send + Sync>, warnings })
    })
}
