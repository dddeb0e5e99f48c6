//! The ways to add a table, and a template of each shape.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::formats::Text;
use replicaflow::internal::{
    formats::tables::{SHAPES, Shape},
    wording::capitalised,
};

use crate::{
    site::{Site, files},
    widgets::{Icon, section},
};

/// After a `first` table, only the shapes that go with it.
pub fn view(site: Site, first: Option<&'static Shape>) -> AnyView {
    let template = move |shape: &'static Shape| {
        let name = move || format!("{}.csv", shape.slug);
        view! {
            <li class="row">
                <p class="spacer"><b>{capitalised(shape.label)}</b>" "<span class="hint">{shape.about}</span></p>
                <button aria-label=format!("Try the {}", shape.label) on:click=move |_| files::open(site, Text::new(&name(), shape.template), None)>"Try"</button>
                <button class="square" title="Download" aria-label=format!("Download the {}", shape.label) on:click=move |_| site.notices.save(&name(), shape.template)>
                    <Icon paths=icons::LuDownload.data />
                </button>
            </li>
        }
    };
    let shapes = SHAPES
        .iter()
        .filter(|shape| first.is_none_or(|first| first.companions.contains(&shape.slug)));
    let ways = crate::site::dropping::ways_in(
        site,
        "Paste a table",
        "or paste cells here, or drop a table, a workbook or a graph",
    );
    view! {
        {section(if first.is_some() { "Add a second table, if you have one" } else { "Add a table" }, ways)}
        {section("Templates", view! { <ul class="templates">{shapes.map(template).collect_view()}</ul> })}
    }
    .into_any()
}
