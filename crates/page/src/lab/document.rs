//! The scenario that a lab edits, with its history.

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::{error::Result, formats};

use super::{Example, Lab, history::History};
use crate::forms::Store;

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

    pub fn parse(text: Arc<str>) -> Result<Self> {
        formats::kind_of(&text)?;
        Ok(Self { scenario: Arc::new(formats::read::<L>(&text)?.scenario), text })
    }
}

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
    pub fn new(version: Version<L>, history: History) -> Self {
        Self {
            version: RwSignal::new(version),
            history: RwSignal::new(history),
            before_drag: StoredValue::new(None),
            loads: RwSignal::new(0),
        }
    }

    /// What is left of a document that is closing.
    pub fn close(self) -> (Arc<str>, History) {
        (self.version.get_untracked().text, std::mem::take(&mut *self.history.write_untracked()))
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

    /// Takes a whole version as one edit.
    pub fn commit(self, version: Version<L>) {
        self.end_drag();
        let replaced = self.version.get_untracked().text;
        if version.text != replaced {
            self.history.write().record(replaced);
            self.version.set(version);
        }
    }

    /// An example that has been edited is no longer what its title and description say.
    pub fn edited(mut scenario: L::Scenario) -> L::Scenario {
        if Example::<L>::of(&scenario).is_some() {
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
