//! The browser's services: files and the event loop.

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::{document, set_timeout, window};
use replicaflow::internal::{
    error::{Error, Result},
    formats::{self, Text},
};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Element, Event, File, HtmlAnchorElement, ShadowRoot, TextDecoder, Url};

pub fn error_from(thrown: JsValue) -> Error {
    let message =
        js_sys::Reflect::get(&thrown, &"message".into()).ok().and_then(|it| it.as_string());
    Error::new(message.unwrap_or_else(|| format!("{thrown:?}")))
}

pub async fn read_bytes(file: &File) -> Result<Vec<u8>> {
    formats::check_size(file.size() as u64)?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(error_from)?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// An embed has no room for a detector of code pages, so it takes the commonest, with a warning.
pub fn decode(bytes: &[u8]) -> Text {
    formats::decode(bytes).map(|text| Text::new("", text)).unwrap_or_else(|| {
        let decoder = TextDecoder::new_with_label("windows-1252");
        let text = decoder.and_then(|it| it.decode_with_u8_array(bytes)).unwrap_or_default();
        let warning = "it is not UTF-8, so it was read as Windows-1252".into();
        Text { warnings: vec![warning], ..Text::new("", text) }
    })
}

pub fn blob(name: &str, text: &str) -> Result<Blob> {
    // Without a byte-order mark, Excel reads a CSV file in the system's code page.
    let mark = if name.ends_with(".csv") && !text.is_ascii() { "\u{FEFF}" } else { "" };
    Blob::new_with_str_sequence(&Array::of2(&mark.into(), &text.into())).map_err(error_from)
}

pub fn download(name: &str, blob: &Blob) -> Result<()> {
    let url = Url::create_object_url_with_blob(blob).map_err(error_from)?;
    let link: HtmlAnchorElement =
        document().create_element("a").map_err(error_from)?.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    set_timeout(move || drop(Url::revoke_object_url(&url)), std::time::Duration::from_secs(30));
    Ok(())
}

/// Waits, letting the page paint and take input meanwhile.
pub async fn pause(milliseconds: i32) {
    let timer = Promise::new(&mut |resolve, _| {
        window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, milliseconds).ok();
    });
    JsFuture::from(timer).await.ok();
}

/// Waits until the page has painted or, in a hidden tab, for a moment.
pub async fn next_frame() {
    let frame = Promise::new(&mut |resolve, _| {
        window().request_animation_frame(&resolve).ok();
        window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, 100).ok();
    });
    JsFuture::from(frame).await.ok();
    pause(0).await;
}

/// The event's target, or its nearest ancestor, that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The element under a point of the screen, in the tree that holds the event's target.
pub fn element_at(event: &Event, x: f64, y: f64) -> Option<Element> {
    let root = event.target()?.dyn_into::<Element>().ok()?.get_root_node();
    match root.dyn_ref::<ShadowRoot>() {
        Some(root) => root.element_from_point(x as f32, y as f32),
        None => document().element_from_point(x as f32, y as f32),
    }
}

/// Sends a pointer's later events to the element that handles this one, wherever it goes.
pub fn capture(event: &web_sys::PointerEvent, element: &Element) {
    element.set_pointer_capture(event.pointer_id()).ok();
}
