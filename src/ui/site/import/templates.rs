//! The ways to add a table, and a template of each sort.

use icondata_lu as icons;
use leptos::prelude::*;

use super::add;
use crate::{
    formats::tables::{SORTS, Sort},
    ui::{
        site::{Site, files},
        widgets::{Icon, section},
    },
    wording::capitalised,
};

/// After a `first` table, only the sorts that go with it.
pub fn view(site: Site, first: Option<&'static Sort>) -> AnyView {
    let template = move |sort: &'static Sort| {
        let name = move || format!("{}.csv", sort.slug);
        view! {
            <li class="row">
                <p class="spacer"><b>{capitalised(sort.label)}</b>" "<span class="hint">{sort.about}</span></p>
                <button aria-label=format!("Try the {}", sort.label) on:click=move |_| add(site, &name(), sort.template, None)>"Try"</button>
                <button class="square" title="Download" aria-label=format!("Download the {}", sort.label) on:click=move |_| site.notices.save(&name(), sort.template)>
                    <Icon paths=icons::LuDownload.data />
                </button>
            </li>
        }
    };
    let sorts =
        SORTS.iter().filter(|sort| first.is_none_or(|first| first.companions.contains(&sort.slug)));
    // A phone can paste only into a field.
    let on_paste = move |event: web_sys::ClipboardEvent| {
        event.prevent_default();
        event.clipboard_data().inspect(|data| files::open_pasted(site, data));
    };
    let ways = view! {
        <div class="row">
            <button on:click=move |_| site.pick_files()><Icon paths=icons::LuFolderOpen.data />"Choose files"</button>
            <input type="text" aria-label="Paste a table" placeholder="or paste cells here, or drop CSV files" on:paste=on_paste />
        </div>
    };
    view! {
        {section(if first.is_some() { "Add a second table, if you have one" } else { "Add a table" }, ways)}
        {section("Templates", view! { <ul class="templates">{sorts.map(template).collect_view()}</ul> })}
    }
    .into_any()
}
