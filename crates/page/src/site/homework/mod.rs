//! `#/homework`: a lecturer sets and marks it, and a student does it.

mod doing;
mod link;
mod marking;
mod sheet;
mod stage;
mod watching;

use leptos::prelude::*;
use replicaflow::internal::wording::capitalised;

use super::Site;
use crate::widgets::keyed;
pub use marking::{HandIns, are_hand_ins};
pub use stage::{Show, show};

pub fn view(site: Site, query: &str) -> AnyView {
    if query.is_empty() {
        return lecturer(site);
    }
    match link::read(query) {
        Ok(assignment) => doing::view(site, assignment),
        Err(error) => {
            let text = capitalised(&format!("this homework's link was not opened: {error}."));
            view! { <main class="banner"><p role="alert">{text}</p></main> }.into_any()
        }
    }
}

fn lecturer(site: Site) -> AnyView {
    let (watched, setting) = (RwSignal::new(None), link::Setting::new());
    let page = move |hand_in| match hand_in {
        Some(hand_in) => watching::view(site, hand_in, move || watched.set(None)),
        None => view! {
            <main class="homework-desk">{setting.view()}{site.hand_ins.view(site, watched)}</main>
        }
        .into_any(),
    };
    keyed(move || watched.get(), page)
}
