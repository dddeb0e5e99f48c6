//! Files that are picked, dropped or pasted, and those that are saved.

use leptos::{ev, prelude::*, task::spawn_local};
use leptos_use_event_listener::use_event_listener;
use replicaflow::internal::{
    error::{Error, Result},
    formats,
};
use web_sys::{DataTransfer, FileList};

use super::{LabEntry, Site, import};
use crate::{actions::Action, browser};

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

pub fn open_pasted(site: Site, data: &DataTransfer) {
    // A spreadsheet offers a picture of its cells too.
    match data.get_data("text/plain") {
        Ok(text) if !text.trim().is_empty() => open(site, "The pasted text".into(), text, None),
        _ => open_files(site, data.files()),
    }
}

fn open_files(site: Site, list: Option<FileList>) {
    let files: Vec<_> = (0..).map_while(|index| list.as_ref()?.get(index)).collect();
    spawn_local(async move {
        for file in files {
            match browser::read_text(&file).await {
                Ok((text, warning)) => open(site, file.name(), text, warning),
                Err(error) => refuse(site, &file.name(), error),
            }
        }
    });
}

/// Hands a file to its lab. If it cannot be used, says why and leaves everything as it is.
pub fn open(site: Site, name: String, text: String, warning: Option<&'static str>) {
    if formats::tables::is_table(&text) {
        return import::add(site, &name, &text, warning);
    }
    site.dialog.close();
    spawn_local(async move {
        if let Err(error) = try_to_open(site, &name, text, warning).await {
            refuse(site, &name, error);
        }
    });
}

pub async fn try_to_open(
    site: Site,
    name: &str,
    text: String,
    warning: Option<&str>,
) -> Result<()> {
    formats::check_size(text.len() as u64)?;
    let lab = LabEntry::named(&formats::kind_of(&text)?)?;
    let mut opened = (lab.read)(text).await?;
    opened.warnings.extend(warning.map(Into::into));
    warn(site, name, &opened.warnings);
    site.opened.set(Some(opened.scenario));
    window().location().set_hash(&format!("/{}", lab.kind)).map_err(browser::error_from)
}

fn refuse(site: Site, name: &str, error: Error) {
    // A notice would be hidden behind it.
    site.dialog.close();
    site.notices.fail(format!("{name} was not opened. {error}"));
}

pub fn warn(site: Site, name: &str, warnings: &[String]) {
    match warnings {
        [] => site.notices.clear(),
        warnings => site.notices.warn(format!("In {name}, {}.", warnings.join("; "))),
    }
}
