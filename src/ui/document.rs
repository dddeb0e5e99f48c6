//! The scenario that a lab edits, with its history and autosave.

use std::{collections::HashMap, sync::Arc, time::Duration};

use leptos::{ev, prelude::*};
use leptos_use_event_listener::use_event_listener;

use super::{browser, forms::Store, history::History, lab::Lab, notices::Notices};
use crate::{error::Result, formats};

const AUTOSAVE_DELAY: Duration = Duration::from_millis(400);

/// A scenario together with its file.
pub struct Version<L: Lab> {
    pub scenario: Arc<L::Scenario>,
    pub text: Arc<str>,
}

impl<L: Lab> Clone for Version<L> {
    fn clone(&self) -> Self {
        Self { scenario: self.scenario.clone(), text: self.text.clone() }
    }
}

impl<L: Lab> Version<L> {
    pub fn of(scenario: L::Scenario) -> Self {
        Self { text: formats::write::<L>(&scenario).into(), scenario: Arc::new(scenario) }
    }

    fn parse(text: Arc<str>) -> Result<Self> {
        formats::kind_of(&text)?;
        Ok(Self { scenario: Arc::new(formats::read::<L>(&text)?.scenario), text })
    }
}

/// The text and history of each lab that has been left, by its kind.
pub type Shelf = StoredValue<HashMap<&'static str, (Arc<str>, History)>>;

pub struct Document<L: Lab> {
    version: RwSignal<Version<L>>,
    history: RwSignal<History>,
    /// The version from before the drag that is under way.
    before_drag: StoredValue<Option<Version<L>>>,
    /// Counts the times that a whole other scenario took this one's place.
    pub loads: RwSignal<u32>,
}

impl<L: Lab> Clone for Document<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Lab> Copy for Document<L> {}

impl<L: Lab> Document<L> {
    /// The scenario as the lab was left, or the autosaved one, or else `fresh`.
    pub fn restore(fresh: impl FnOnce() -> L::Scenario, shelf: Shelf, notices: Notices) -> Self {
        let (left, history) = shelf.write_value().remove(L::NAME).unzip();
        let saved = left.or_else(|| browser::recall(L::NAME).map(Arc::from)).and_then(|text| {
            let version = Version::parse(text.clone());
            let set_aside = |error: &_| {
                browser::remember(&format!("{}.unreadable", L::NAME), &text);
                notices.fail(format!("The autosave could not be read, and was set aside: {error}"));
            };
            version.inspect_err(set_aside).ok()
        });
        let document = Self {
            version: RwSignal::new(saved.unwrap_or_else(|| Version::of(fresh()))),
            history: RwSignal::new(history.unwrap_or_default()),
            before_drag: StoredValue::new(None),
            loads: RwSignal::new(0),
        };
        autosave(L::NAME, Signal::derive(move || document.version().text), notices);
        on_cleanup(move || {
            let history = std::mem::take(&mut *document.history.write_untracked());
            shelf.try_update_value(|shelf| {
                shelf.insert(L::NAME, (document.version.get_untracked().text, history))
            });
        });
        document
    }

    pub fn version(self) -> Version<L> {
        self.version.get()
    }

    pub fn scenario(self) -> Arc<L::Scenario> {
        self.version().scenario
    }

    /// The scenario, for event handlers: it does not subscribe.
    pub fn peek(self) -> Arc<L::Scenario> {
        self.version.get_untracked().scenario
    }

    /// Puts another scenario in this one's place. That too can be undone.
    pub fn load(self, version: Version<L>) {
        self.commit(version);
        *self.loads.write() += 1;
    }

    /// Changes the scenario during a drag, all of which becomes one step of undo.
    pub fn drag(self, change: impl FnOnce(&mut L::Scenario)) {
        let present = self.version.get_untracked();
        let mut scenario = L::Scenario::clone(&present.scenario);
        change(&mut scenario);
        if scenario != *present.scenario {
            self.before_drag.write_value().get_or_insert(present);
            self.version.set(Version::of(Self::edited(scenario)));
        }
    }

    pub fn end_drag(self) {
        let before = self.before_drag.write_value().take();
        if let Some(before) = before.filter(|it| it.text != self.version.read_untracked().text) {
            self.history.write().record(before.text);
        }
    }

    pub fn cancel_drag(self) {
        let before = self.before_drag.write_value().take();
        before.into_iter().for_each(|before| self.version.set(before));
    }

    pub fn can_undo(self) -> bool {
        self.history.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.history.read().can_redo()
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    fn travel(self, way: fn(&mut History, Arc<str>) -> Option<Arc<str>>) {
        self.end_drag();
        let text = way(&mut self.history.write(), self.version.get_untracked().text);
        if let Some(Ok(version)) = text.map(Version::parse) {
            self.version.set(version);
        }
    }

    fn commit(self, version: Version<L>) {
        self.end_drag();
        let replaced = self.version.get_untracked().text;
        if version.text != replaced {
            self.history.write().record(replaced);
            self.version.set(version);
        }
    }

    /// An example that has been edited is no longer what its title and description say.
    fn edited(mut scenario: L::Scenario) -> L::Scenario {
        let title = L::caption(&scenario).0;
        if L::EXAMPLES.iter().any(|example| Some(example.title) == title) {
            L::clear_caption(&mut scenario);
        }
        scenario
    }
}

impl<L: Lab> Store<L::Scenario> for Document<L> {
    fn look<T>(self, look: impl FnOnce(&L::Scenario) -> T) -> T {
        look(&self.scenario())
    }

    fn edit(self, change: impl FnOnce(&mut L::Scenario)) {
        self.end_drag();
        self.drag(change);
        self.end_drag();
    }

    /// Also refuses a change that would make a valid scenario invalid.
    fn try_edit(self, change: impl FnOnce(&mut L::Scenario) -> Result<()>) -> Result<()> {
        let before = self.peek();
        let mut after = L::Scenario::clone(&before);
        change(&mut after)?;
        match L::admit(&after) {
            Err(error) if L::admit(&before).is_ok() => return Err(error),
            _ => self.edit(|scenario| *scenario = after),
        }
        Ok(())
    }
}

/// Stores `text` shortly after it changes, and at once when the lab or the page is left.
fn autosave(key: &'static str, text: Signal<Arc<str>>, notices: Notices) {
    let unsaved = ArcStoredValue::new(None::<Arc<str>>);
    let has_warned = ArcStoredValue::new(false);
    let flush = {
        let unsaved = unsaved.clone();
        move || {
            let Some(text) = unsaved.write_value().take() else { return };
            if !browser::remember(key, &text)
                && !std::mem::replace(&mut *has_warned.write_value(), true)
            {
                notices.fail("The browser's storage is full or blocked, so autosave is off. Use Save to keep your work.");
            }
        }
    };
    let (later, on_hide) = (flush.clone(), flush.clone());
    let note_change = move |text: &Arc<str>, _: Option<&_>, _| {
        if unsaved.write_value().replace(text.clone()).is_none() {
            set_timeout(later.clone(), AUTOSAVE_DELAY);
        }
    };
    Effect::watch(move || text.get(), note_change, false);
    let _ = use_event_listener(window(), ev::pagehide, move |_| on_hide());
    on_cleanup(flush);
}
