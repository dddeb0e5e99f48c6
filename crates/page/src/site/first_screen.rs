//! The buttons of the first screen, which is in `index.html` so that it shows before the site has loaded.

use leptos::{ev, prelude::*};
use leptos_use_event_listener::use_event_listener;
use replicaflow::internal::{
    kind::Kind,
    problems::{cluster::Cluster, retrieval::Retrieval},
};

use super::{any_session::AnySession, files::Arrival, parts, share::Tab};

/// `session` is the lab below it.
pub fn connect(session: AnySession) {
    let bring = move |kind| parts::take_files(session.site, Arrival::Wanted(kind));
    on_click("bring-cluster", move || bring(Cluster::NAME));
    on_click("bring-table", move || bring(Retrieval::NAME));
    on_click("make-embed", move || parts::share(session, Tab::Embed));
}

fn on_click(id: &str, act: impl Fn() + 'static) {
    if let Some(button) = document().get_element_by_id(id) {
        _ = button.remove_attribute("disabled");
        let _ = use_event_listener(button, ev::click, move |_| act());
    }
}
