//! The labs, one a folder.

mod retrieval;

use std::{any::Any, pin::Pin, sync::Arc};

use leptos::prelude::AnyView;

use super::{browser::pause, lab::Lab, shell::Host, workbench::workbench};
use crate::{
    error::Result,
    formats::{self, Opened},
    problems,
};

pub const LABS: &[Entry] = &[entry::<problems::retrieval::Retrieval>()];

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
        pause(0).await;
        let Opened { scenario, warnings } = formats::read::<L>(&text)?;
        pause(0).await;
        L::admit(&scenario)?;
        pause(0).await;
        Ok(Opened { scenario: Arc::new(scenario) as Arc<dyn Any + Send + Sync>, warnings })
    })
}

/// Every example has its own title, and replays with its own algorithm; nothing else is invalid.
#[cfg(test)]
fn check_examples<L: Lab>() {
    use super::lab::Source;
    for example in L::EXAMPLES {
        let scenario = example.scenario();
        let (title, description) = L::caption(&scenario);
        assert_eq!((title, description.is_some()), (Some(example.title), true));
        assert_eq!(L::admit(&scenario), Ok(()));
        if let Source::File(text) = example.source {
            assert_eq!(formats::read::<L>(text).unwrap().warnings, [""; 0]);
            let settings = problems::Settings::DEFAULT;
            crate::testing::replay::<L>(&scenario, example.algorithm, &settings).unwrap();
        }
    }
    assert_eq!(L::admit(&L::blank()), Ok(()));
}
