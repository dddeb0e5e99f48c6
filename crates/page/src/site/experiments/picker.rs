//! Choosing the files of an experiment that runs on the user's own.

use leptos::{html, prelude::*, task::spawn_local};
use replicaflow::internal::{error::Result, experiments::File};

use crate::{browser, site::Site};

pub fn view(site: Site, files: RwSignal<Vec<File>>) -> AnyView {
    let input = NodeRef::<html::Input>::new();
    let on_pick = move |event| {
        let picker = event_target::<web_sys::HtmlInputElement>(&event);
        let list = picker.files();
        let picked =
            list.iter().flat_map(|list| (0..list.length()).filter_map(|it| list.get(it))).collect();
        picker.set_value("");
        spawn_local(async move {
            match read(picked).await {
                Ok(read) => _ = files.try_set(read),
                Err(error) => site.notices.fail(format!("The files were not read: {error}.")),
            }
        });
    };
    view! {
        <input type="file" multiple hidden aria-label="hMETIS files" node_ref=input on:change=on_pick />
        <button on:click=move |_| input.get_untracked().iter().for_each(|it| it.click())>"Choose hMETIS files"</button>
    }
    .into_any()
}

async fn read(picked: Vec<web_sys::File>) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for file in picked {
        files.push(File::new(file.name(), &browser::read_bytes(&file).await?)?);
    }
    Ok(files)
}
