//! Keeping a lab's scenario as it is edited, without ever writing over another drawing.

use std::{sync::Arc, time::Duration};

use leptos::{ev, prelude::*};
use leptos_use_event_listener::use_event_listener;

use super::{KEPT, RECENT, forget, members, recall, remember};
use crate::site::Site;

const DELAY: Duration = Duration::from_millis(400);
const MOST_RECENT: usize = 10;
/// Larger ones come from files or generators, and would crowd out the autosave.
const MOST_RECENT_BYTES: usize = 100_000;

#[derive(Clone)]
pub struct Draft {
    pub text: Arc<str>,
    /// False for an example or a blank, which nobody would miss.
    pub is_own: bool,
    pub loads: u32,
}

/// Ids start with the time, so they sort by age.
fn new_id() -> String {
    format!("{}-{}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e6) as u32)
}

/// A lab's autosave, which all tabs share. Beside it is the id of its draft, or "" for an example.
pub struct AutosaveKey {
    kind: &'static str,
    /// What this tab last read from it, or wrote.
    seen: Option<Arc<str>>,
}

impl AutosaveKey {
    pub fn of(kind: &'static str) -> Self {
        Self { kind, seen: recall(kind).map(Arc::from) }
    }

    pub fn seen(&self) -> Option<Arc<str>> {
        self.seen.clone()
    }

    fn id_key(&self) -> String {
        format!("{}.draft", self.kind)
    }

    /// Moves what it holds to the library. False if there is no room, and then it stays.
    pub fn set_aside(&mut self) -> bool {
        let Some(text) = recall(self.kind) else { return true };
        let id = recall(&self.id_key()).filter(|id| !id.is_empty()).unwrap_or_else(new_id);
        self.seen = None;
        forget(self.kind);
        remember(&format!("{KEPT}{id}"), &text) || {
            remember(self.kind, &text);
            false
        }
    }

    /// None if it could not be written; else whether another tab's drawing had to make way.
    fn write(&mut self, id: &str, draft: &Draft) -> Option<bool> {
        let is_unseen = recall(self.kind)
            .is_some_and(|it| Some(&*it) != self.seen.as_deref() && *it != *draft.text);
        let is_foreign = is_unseen && recall(&self.id_key()).as_deref() != Some("");
        (!is_foreign || self.set_aside()).then_some(())?;
        remember(self.kind, &draft.text).then_some(())?;
        remember(&self.id_key(), if draft.is_own { id } else { "" });
        forget(&format!("{KEPT}{id}"));
        self.seen = Some(draft.text.clone());
        Some(is_foreign)
    }
}

/// The labs whose drawings are stored nowhere. While there are any, leaving the page asks first.
#[derive(Clone, Copy)]
pub struct Unsaved(StoredValue<Vec<&'static str>>);

impl Unsaved {
    pub fn guard() -> Self {
        let kinds = StoredValue::new(Vec::new());
        let _ = use_event_listener(window(), ev::beforeunload, move |event| {
            if !kinds.read_value().is_empty() {
                event.prevent_default();
            }
        });
        Self(kinds)
    }

    /// Tells whether that is news.
    pub fn set(self, kind: &'static str, is_unsaved: bool) -> bool {
        let change = |kinds: &mut Vec<_>| {
            let was_unsaved = kinds.contains(&kind);
            kinds.retain(|&other| other != kind);
            kinds.extend(is_unsaved.then_some(kind));
            was_unsaved != is_unsaved
        };
        self.0.try_update_value(change).unwrap_or_default()
    }
}

struct Saver {
    site: Site,
    kind: &'static str,
    slot: Option<AutosaveKey>,
    id: String,
    draft: Draft,
    is_due: bool,
}

impl Saver {
    fn flush(&mut self) {
        if !std::mem::take(&mut self.is_due) {
            return;
        }
        if self.draft.is_own {
            crate::site::script::ask_to_persist();
        }
        let written = match &mut self.slot {
            Some(slot) => slot.write(&self.id, &self.draft),
            None if !self.draft.is_own => Some(false),
            None => remember(&format!("{KEPT}{}", self.id), &self.draft.text).then_some(false),
        };
        let (notices, is_lost) = (self.site.notices, written.is_none() && self.draft.is_own);
        if self.site.unsaved.set(self.kind, is_lost) && is_lost {
            notices.fail("The browser's storage is full or blocked, so autosave is off. Use Save to keep your work.");
        } else if written == Some(true) {
            notices
                .warn("This lab was also edited in another tab. That drawing is in My scenarios.");
        }
    }

    fn take(&mut self, draft: Draft) {
        if draft.loads != self.draft.loads {
            if self.slot.is_some() {
                keep_recent(&self.draft)
            } else {
                self.flush()
            }
            self.id = new_id();
        }
        (self.draft, self.is_due) = (draft, true);
    }
}

/// Undo brings a replaced drawing back too, but only until the page is closed.
fn keep_recent(Draft { text, is_own, .. }: &Draft) {
    if !is_own || text.len() > MOST_RECENT_BYTES {
        return;
    }
    let mut keys: Vec<_> = members(RECENT).iter().map(|id| format!("{RECENT}{id}")).collect();
    if keys.iter().all(|key| recall(key).as_deref() != Some(text)) {
        keys.push(format!("{RECENT}{}", new_id()));
        remember(&keys[keys.len() - 1], text);
        keys.iter().rev().skip(MOST_RECENT).for_each(|key| forget(key));
    }
}

/// Stores `draft` shortly after it changes, and at once when the lab or the page is left. Without a
/// slot, it goes to the library.
pub fn autosave(site: Site, kind: &'static str, slot: Option<AutosaveKey>, draft: Signal<Draft>) {
    let saver =
        Saver { site, kind, slot, id: new_id(), draft: draft.get_untracked(), is_due: false };
    let saver = ArcStoredValue::new(saver);
    let flush = {
        let saver = saver.clone();
        move || saver.write_value().flush()
    };
    let (later, on_hide) = (flush.clone(), flush.clone());
    let note_change = move |draft: &Draft, _: Option<&_>, _| {
        if !saver.read_value().is_due {
            set_timeout(later.clone(), DELAY);
        }
        saver.write_value().take(draft.clone());
    };
    Effect::watch(move || draft.get(), note_change, false);
    let _ = use_event_listener(window(), ev::pagehide, move |_| on_hide());
    on_cleanup(flush);
}
