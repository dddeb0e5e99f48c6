//! The site's shortcuts and its terms.

use leptos::prelude::*;
use replicaflow::internal::wording::capitalised;

use crate::{actions::Action, selection, terms::TERMS, widgets::section};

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
