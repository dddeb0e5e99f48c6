//! `#/homework`: a lecturer sets and marks it, and a student does it.

mod doing;
mod link;
mod marking;
mod sheet;
mod stage;
mod watching;

use leptos::prelude::*;
use replicaflow::internal::{
    homework::{HandIn, TOPICS},
    wording::capitalised,
};

use super::{Site, parts};
use crate::widgets::keyed;
pub use marking::{HandIns, are_hand_ins};
pub use stage::{Show, show};

pub fn view(site: Site, query: &str) -> AnyView {
    if query.is_empty() {
        return lecturer(site);
    }
    match link::read(query).and_then(|it| Ok((it.topic()?.kind, it))) {
        Ok((kind, it)) => parts::show_lab(kind, move |_| doing::view(site, it.clone())),
        Err(error) => {
            let text = capitalised(&format!("this homework's link was not opened: {error}."));
            view! { <main class="banner"><p role="alert">{text}</p></main> }.into_any()
        }
    }
}

fn lecturer(site: Site) -> AnyView {
    let (watched, setting) = (RwSignal::new(None), link::Setting::new());
    let page = move |hand_in: Option<HandIn>| match hand_in {
        Some(it) => {
            // One with no such topic says so itself.
            let kind = it.assignment.topic().unwrap_or(&TOPICS[0]).kind;
            parts::show_lab(kind, move |_| {
                watching::view(site, it.clone(), move || watched.set(None))
            })
        }
        None => view! {
            <main class="homework-desk">{setting.view()}{site.hand_ins.view(site, watched)}</main>
        }
        .into_any(),
    };
    keyed(move || watched.get(), page)
}
