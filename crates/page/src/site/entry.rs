//! A lab as the shell sees it: its names, which are always at hand, and its code, which is fetched.

use std::{pin::Pin, sync::LazyLock};

use leptos::prelude::AnyView;
use replicaflow::internal::{
    error::Result,
    formats::{self, Opened},
    job::Job,
    problems::{AnyScenario, unknown_kind},
};

use super::{Site, homework, start};
use crate::{
    browser::next_frame,
    embed,
    lab::{
        Lab,
        opening::{Request, admitted},
    },
    labs::{self, FromLab},
};

type Reading = Pin<Box<dyn Future<Output = Result<Opened<AnyScenario>>>>>;

pub struct LabEntry {
    pub kind: &'static str,
    pub title: &'static str,
    pub paper: &'static str,
    pub gestures: &'static [(&'static str, &'static str)],
}

#[derive(Clone, Copy)]
pub struct LabCode {
    pub own: fn(Site) -> AnyView,
    pub linked: fn(Site, &Request) -> Result<AnyView>,
    pub homework: homework::Show,
    pub embedded: embed::Start,
    pub trace: embed::Trace,
    /// Reads and checks a file's text.
    pub read: fn(String) -> Reading,
}

pub static LABS: LazyLock<Vec<LabEntry>> = LazyLock::new(labs::each);

impl FromLab for LabEntry {
    fn of<L: Lab>() -> Self {
        Self { kind: L::NAME, title: L::TITLE, paper: L::PAPER, gestures: L::GESTURES }
    }
}

impl FromLab for LabCode {
    fn of<L: Lab>() -> Self {
        Self {
            own: start::own::<L>,
            linked: start::linked::<L>,
            homework: homework::show::<L>,
            embedded: embed::start::<L>,
            trace: Job::trace_as::<L>,
            read: read::<L>,
        }
    }
}

impl LabEntry {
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
        Ok(Opened { scenario: L::wrap(scenario), warnings })
    })
}
