//! Where files come in: picked, dropped or pasted. What reads them is fetched with the first.

use leptos::{ev, prelude::*};
use leptos_use_event_listener::use_event_listener;
use replicaflow::internal::formats::Text;
use web_sys::{DataTransfer, FileList};

use super::{Site, files::Arrival, parts};
use crate::{actions::Action, browser, widgets::Icon};

/// Gives the hidden file input, and the action that opens it.
pub fn accept(site: Site) -> (AnyView, Action) {
    let _ = use_event_listener(window(), ev::dragover, |event| event.prevent_default());
    let _ = use_event_listener(window(), ev::drop, move |event| {
        event.prevent_default();
        open_files(site, event.data_transfer().and_then(|data| data.files()));
    });
    let _ = use_event_listener(window(), ev::paste, move |event| {
        if browser::closest(&event, "input, textarea, replica-flow").is_none() {
            event.clipboard_data().inspect(|data| open_pasted(site, data));
        }
    });
    let on_pick = move |event| {
        let picker = event_target::<web_sys::HtmlInputElement>(&event);
        open_files(site, picker.files());
        picker.set_value("");
    };
    let open =
        Action::new("Open", &["Ctrl+O"], icondata_lu::LuFolderOpen.data, move || site.pick_files());
    (
        view! { <input type="file" multiple hidden node_ref=site.picker on:change=on_pick /> }
            .into_any(),
        open,
    )
}

impl Site {
    pub(super) fn pick_files(self) {
        self.picker.get_untracked().inspect(|picker| picker.click());
    }
}

/// A button that picks files, and a field to paste into, as a phone can paste nowhere else.
pub fn ways_in(site: Site, label: &'static str, placeholder: &'static str) -> AnyView {
    let on_paste = move |event: web_sys::ClipboardEvent| {
        event.prevent_default();
        event.clipboard_data().inspect(|data| open_pasted(site, data));
    };
    view! {
        <div class="row">
            <button on:click=move |_| site.pick_files()><Icon paths=icondata_lu::LuFolderOpen.data />"Choose files"</button>
            <input type="text" aria-label=label placeholder=placeholder on:paste=on_paste />
        </div>
    }
    .into_any()
}

fn open_pasted(site: Site, data: &DataTransfer) {
    // A spreadsheet offers a picture of its cells too.
    match data.get_data("text/plain") {
        Ok(text) if !text.trim().is_empty() => {
            parts::take_files(site, Arrival::Pasted(Text::new("The pasted text", text)))
        }
        _ => open_files(site, data.files()),
    }
}

fn open_files(site: Site, list: Option<FileList>) {
    let files = (0..).map_while(|index| list.as_ref()?.get(index)).collect();
    parts::take_files(site, Arrival::Files(files));
}
