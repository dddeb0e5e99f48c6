//! What runs in a browser's page. A lab fills the `workbench` with what is its own; the `site` and the
//! `embed` each lay its parts out.

#![cfg(any(test, feature = "browser"))]

mod actions;
mod browser;
mod charts;
mod display_mode;
mod embed;
mod explorer;
mod forms;
mod lab;
mod labs;
mod notices;
mod player;
mod practice;
mod scene;
mod selection;
mod site;
mod solver;
mod terms;
mod widgets;
mod workbench;

pub use labs::{by_name, offer};
use replicaflow::internal::order;
pub use site::parts::{self, Loading, Part, trace_lab};

/// Shows the app in the document's body. In a worker, it only makes ready to solve.
pub fn start_site(load: fn(&'static str) -> Loading) {
    console_error_panic_hook::set_once();
    parts::use_loader(load);
    if web_sys::window().is_some() {
        leptos::mount::mount_to_body(site::Shell);
    }
}
