//! The page's shortcuts.

use leptos::{ev, prelude::*};
use leptos_use_event_listener::use_event_listener;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::{
    actions::{Action, dispatch},
    browser,
};

pub fn listen(actions: impl Fn() -> Vec<Action> + 'static) {
    let on_key = move |event| dispatch(&untrack(&actions), &event);
    let _ = use_event_listener(window(), ev::keydown, on_key);
    free_keys_after_pointing();
}

/// A button or menu that was used by pointer gives up the focus, so that Space and the arrows go on
/// driving the player. One that was used by keyboard keeps it.
fn free_keys_after_pointing() {
    let is_pointing = StoredValue::new(false);
    let release = move |event: &web_sys::Event, control| {
        let is_free = is_pointing.get_value() && browser::closest(event, "dialog").is_none();
        let control = browser::closest(event, control).filter(|_| is_free);
        control.map(|control| control.unchecked_into::<HtmlElement>().blur());
    };
    let _ = use_event_listener(window(), ev::pointerdown, move |_| is_pointing.set_value(true));
    let _ = use_event_listener(window(), ev::keydown, move |_| is_pointing.set_value(false));
    let _ = use_event_listener(window(), ev::click, move |event| {
        release(&event, "button, a, summary, [type=checkbox]")
    });
    let _ = use_event_listener(window(), ev::change, move |event| release(&event, "select"));
}
