//! What the site is, its shortcuts, and its terms.

use leptos::prelude::*;
use replicaflow::internal::wording::capitalised;

use super::storage;
use crate::{
    actions::Action,
    selection,
    terms::TERMS,
    widgets::{Icon, section, when},
};

const WELCOMED: &str = "welcomed";

/// Stays until it is dismissed, as going by itself would move the page under the pointer.
pub fn welcome() -> AnyView {
    let is_shown = RwSignal::new(storage::recall(WELCOMED).is_none());
    let dismiss = move |_| {
        storage::remember(WELCOMED, "1");
        is_shown.set(false);
    };
    let banner = move || {
        view! {
            <aside class="banner welcome" aria-label="Welcome">
                <p>
                    <b>"Watch real solvers find where copies of data belong, and which to read."</b>
                    " Press Play, change anything, or "<a href="#/lessons">"start with a short lesson"</a>"."
                </p>
                <button class="quiet square" aria-label="Hide the welcome" on:click=dismiss>
                    <Icon paths=icondata_lu::LuX.data />
                </button>
            </aside>
        }
        .into_any()
    };
    when(move || is_shown.get(), banner)
}

pub fn view(gestures: &[(&'static str, &'static str)], actions: &[Action]) -> AnyView {
    let keyed = actions.iter().filter_map(|action| Some((*action.keys.first()?, action.label)));
    let keys = keyed.chain(gestures.iter().copied()).chain(selection::KEYS);
    let key = |(key, effect): (&'static str, &'static str)| view! { <dt><kbd>{key}</kbd></dt><dd>{effect}</dd> };
    let term = |&(names, meaning): &(&[&str], &'static str)| {
        view! { <dt><b>{capitalised(names[0]).replace("/o", "/O")}</b></dt><dd>{meaning}</dd> }
    };
    view! {
        <div class="help" tabindex="0">
            {section("Shortcuts", view! { <dl>{keys.map(key).collect_view()}</dl> })}
            {section("Terms", view! { <dl>{TERMS.iter().map(term).collect_view()}</dl> })}
        </div>
    }
    .into_any()
}
