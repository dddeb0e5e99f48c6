//! The page. `shell` holds one `workbench` at a time, which a lab fills with what is its own.

mod actions;
mod browser;
mod charts;
mod document;
mod forms;
mod history;
mod lab;
mod labs;
mod notices;
mod player;
mod scene;
mod selection;
mod session;
mod shell;
mod solver;
mod widgets;
mod workbench;

/// Shows the app in the document's body.
pub fn mount_page() {
    leptos::mount::mount_to_body(shell::Shell);
}
