//! An element's panels, and the few keys that it takes.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::Panels;
use crate::{
    actions::{Action, chord, dispatch},
    browser::closest,
    display_mode::DisplayMode,
    notices::Notices,
    player::Player,
    workbench::Parts,
};

/// The keys that scroll a page stay the page's.
const SCROLLING_KEYS: [&str; 5] = ["Space", "PageUp", "PageDown", "Home", "End"];

pub fn view(parts: Parts, panels: Panels, player: Player, notices: Notices) -> AnyView {
    let is_editable = DisplayMode::here().is_editable;
    let panel = |name, view: AnyView| panels.has(name).then_some(view);
    let mut actions = parts.player_actions;
    actions.extend(parts.history.into_iter().filter(|_| is_editable));
    let on_key = move |event: KeyboardEvent| {
        let chord = chord(&event);
        let is_sliders =
            ["Home", "End"].contains(&&*chord) && closest(&event, ".scrubber").is_some();
        if is_sliders || !SCROLLING_KEYS.contains(&&*chord) {
            dispatch(&actions, &event);
        }
        // The page cannot see that a field has the focus, and would take typing for its shortcuts.
        if event.default_prevented() || closest(&event, "input, select").is_some() {
            event.stop_propagation();
        }
    };
    parts.board.is_on.set(panels.has("practice"));
    let side = [
        panel("algorithm", parts.algorithms),
        panel("pseudocode", parts.pseudocode),
        panel("figures", parts.figures),
    ];
    let has_side = side.iter().any(Option::is_some);
    let editor = (is_editable && panels.has("editor")).then(|| {
        view! {
            <div class="editor" role="group" aria-label="Editor">
                <div class="row">{parts.history.map(Action::labelled_button)}</div>
                {parts.lab.editor}
            </div>
        }
    });
    let practice = panels.has("practice").then(|| parts.board.panel());
    let has_stage = panels.has("picture") || panels.has("charts");
    view! {
        <div
            class="frame"
            class:read-only=!is_editable
            class:no-picture=!panels.has("picture")
            class:no-charts=!panels.has("charts")
            style=move || format!("--beat: {}ms", player.beat_ms() as u32)
            role="group"
            aria-label="Replicaflow demo"
            tabindex="-1"
            on:keydown=on_key
        >
            {panel("answer", parts.answer)}
            <div class="middle">
                <div class="column">
                    {has_stage.then(|| view! { <div class="stage">{parts.lab.stage}</div> })}
                    {panel("narration", parts.narration)}
                    {panel("player", parts.controls)}
                </div>
                {(has_side || editor.is_some() || practice.is_some()).then(|| view! {
                    <div class="side">{practice}{has_side.then(|| view! { <div class="explanation">{side}</div> })}{editor}</div>
                })}
            </div>
            {notices.view()}
        </div>
    }
    .into_any()
}
