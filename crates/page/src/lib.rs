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
mod order;
mod player;
mod practice;
mod scene;
mod selection;
mod site;
mod solver;
mod terms;
mod widgets;
mod workbench;

pub use labs::offer;

/// Shows the app in the document's body.
pub fn mount_page() {
    console_error_panic_hook::set_once();
    leptos::mount::mount_to_body(site::Shell);
}
