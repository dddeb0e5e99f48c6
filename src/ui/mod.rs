//! What runs in a browser's page. A lab fills the `workbench` with what is its own; the `site` and the
//! `embed` each lay its parts out.

mod actions;
mod browser;
mod charts;
mod document;
mod embed;
mod forms;
mod history;
mod lab;
pub mod labs;
mod notices;
mod opening;
mod player;
mod practice;
mod run;
mod scene;
mod selection;
mod session;
mod site;
mod solver;
mod surroundings;
mod terms;
mod widgets;
mod workbench;

/// Shows the app in the document's body.
pub fn mount_page() {
    leptos::mount::mount_to_body(site::Shell);
}
