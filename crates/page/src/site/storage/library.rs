//! "My scenarios": those kept by name, and those that the autosave set aside.

use icondata_lu as icons;
use leptos::{ev, prelude::*};
use leptos_use_event_listener::use_event_listener;
use replicaflow::internal::{formats, wording::shortened};

use super::{KEPT, NAMED, RECENT, forget, members, recall};
use crate::{
    site::{LabEntry, Site, any_session::AnySession, files::Arrival, parts},
    widgets::{Icon, keyed, section},
};

const LONGEST_NAME: usize = 80;

pub fn show(session: AnySession) {
    session.site.dialog.show("My scenarios", "library", move || view(session));
}

fn view(session: AnySession) -> AnyView {
    let changes = RwSignal::new(0);
    let _ = use_event_listener(window(), ev::storage, move |_| *changes.write() += 1);
    let name =
        RwSignal::new(shortened(&session.title.get_untracked().unwrap_or_default(), LONGEST_NAME));
    let key = move || format!("{NAMED}{}", name.read().trim());
    let refusal = RwSignal::new("");
    let keep = move |event: ev::SubmitEvent| {
        event.prevent_default();
        refusal.set(match name.read_untracked().trim() {
            "" => "Give it a name first.",
            _ if super::keep(&untrack(key), &session.text.get_untracked()) => "",
            _ => "The browser's storage is full or blocked. Delete a scenario, or use Save.",
        });
        *changes.write() += 1;
    };
    let verb = move || {
        changes.track();
        if recall(&key()).is_some() { "Replace" } else { "Keep" }
    };
    let lists = move |_| {
        let list = |group: &str, title, label: fn(&str) -> String, is_newest_first| {
            let mut members = members(group);
            if is_newest_first {
                members.reverse();
            }
            let row = |it: &String| row(session.site, format!("{group}{it}"), label(it), changes);
            let rows: Vec<_> = members.iter().filter_map(row).collect();
            (!rows.is_empty()).then(|| section(title, view! { <ul aria-label=title>{rows}</ul> }))
        };
        (
            list(NAMED, "Named", str::to_owned, false),
            list(KEPT, "Set aside from links and other tabs", time_of, true),
            list(RECENT, "Lately replaced", time_of, true),
        )
            .into_any()
    };
    view! {
        <form class="row" on:submit=keep>
            <input type="text" aria-label="Scenario's name" placeholder="A name for the open scenario" maxlength=LONGEST_NAME bind:value=name />
            <button class="primary">{verb}</button>
        </form>
        <p class="refusal" role="alert">{move || refusal.get()}</p>
        {keyed(move || changes.get(), lists)}
        <p class="hint">"These stay in this browser, and Safari clears them after a week without a visit. Save or Share takes one elsewhere."</p>
    }
    .into_any()
}

fn time_of(id: &str) -> String {
    let time = id.split('-').next().and_then(|time| time.parse::<u64>().ok()).unwrap_or_default();
    let date = js_sys::Date::new(&(time as f64).into());
    date.to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED).into()
}

fn row(site: Site, key: String, label: String, changes: RwSignal<i32>) -> Option<AnyView> {
    let text = recall(&key)?;
    let lab = formats::kind_of(&text).and_then(|kind| LabEntry::named(&kind));
    let detail =
        format!("{}, {} kB", lab.map_or("Unreadable", |lab| lab.title), text.len().div_ceil(1000));
    let [text, name, key] = [text, label.clone(), key].map(StoredValue::new);
    let open = move |_| {
        let text = formats::Text::new(&name.read_value(), text.get_value());
        parts::take_files(site, Arrival::Stored(text));
    };
    let download =
        move |_| site.notices.save(&format!("{}.json", name.read_value()), &text.read_value());
    // Deleting cannot be undone, so it takes a second press.
    let is_armed = RwSignal::new(false);
    let delete = move |_| {
        if is_armed.get_untracked() {
            forget(&key.read_value());
            *changes.write() += 1;
        }
        is_armed.set(true);
    };
    let row = view! {
        <li class="row">
            <button class="quiet entry" on:click=open><b>{label.clone()}</b>" "<span>{detail}</span></button>
            <button class="quiet square" aria-label=format!("Download {label}") on:click=download>
                <Icon paths=icons::LuDownload.data />
            </button>
            <button
                class="quiet"
                aria-label=move || format!("{} {label}", if is_armed.get() { "Really delete" } else { "Delete" })
                on:click=delete
            >
                <Icon paths=icons::LuTrash2.data />
                {move || is_armed.get().then_some("Really?")}
            </button>
        </li>
    };
    Some(row.into_any())
}
