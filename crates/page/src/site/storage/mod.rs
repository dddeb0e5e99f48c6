//! The browser's local storage. Each scenario has a key of its own, so tabs never write over each
//! other's lists, and its value is the scenario's file. `docs/sharing.md` lists the keys.

mod autosave;
pub mod library;

use leptos::prelude::window;
use web_sys::Storage;

pub use autosave::{AutosaveKey, Draft, Unsaved, autosave};

const PREFIX: &str = "replicaflow.";
/// Followed by the name that it was given.
const NAMED: &str = "named.";
/// Followed by a draft's id: one that could not stay in its lab's slot.
const KEPT: &str = "kept.";
/// Likewise: one that its author replaced with another.
const RECENT: &str = "recent.";

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn recall(key: &str) -> Option<String> {
    storage()?.get_item(&format!("{PREFIX}{key}")).ok().flatten()
}

/// False if storage is full or blocked.
pub fn remember(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&format!("{PREFIX}{key}"), value).is_ok())
}

/// Likewise for someone's own work, which the browser is asked not to clear by itself.
pub fn keep(key: &str, value: &str) -> bool {
    super::script::ask_to_persist();
    remember(key, value)
}

pub fn forget(key: &str) {
    storage().map(|storage| storage.remove_item(&format!("{PREFIX}{key}")));
}

/// What follows `group` in the keys that start with it, in order.
fn members(group: &str) -> Vec<String> {
    let (storage, start) = (storage(), format!("{PREFIX}{group}"));
    let keys = (0..).map_while(|index| storage.as_ref()?.key(index).ok()?);
    let mut members: Vec<_> =
        keys.filter_map(|key| Some(key.strip_prefix(&start)?.to_owned())).collect();
    members.sort_unstable();
    members
}
