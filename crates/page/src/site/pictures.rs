//! The pictures that are on the page, by their labels.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::Element;

const ON_STAGE: &str = ".stage .picture";

fn all(selector: &str) -> impl Iterator<Item = Element> {
    let found = document().query_selector_all(selector).ok();
    (0..).map_while(move |index| Some(found.as_ref()?.get(index)?.unchecked_into::<Element>()))
}

fn label(picture: &Element) -> Option<String> {
    picture.get_attribute("aria-label")
}

/// Whether or not they are on show.
pub fn on_stage() -> Vec<String> {
    all(ON_STAGE).filter_map(|it| label(&it)).collect()
}

/// The stage's come first.
fn shown() -> impl Iterator<Item = Element> {
    all(ON_STAGE).chain(all(".editor .picture")).filter(|it| it.client_width() > 0)
}

pub fn on_show() -> Vec<String> {
    shown().filter_map(|it| label(&it)).collect()
}

/// A picture's SVG element.
pub fn drawing(wanted: &str) -> Option<Element> {
    shown().find(|it| label(it).as_deref() == Some(wanted))?.query_selector(".scene").ok()?
}
