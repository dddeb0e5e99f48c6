//! The browser's services: storage, files and the event loop.

use js_sys::{Array, Promise, Uint8Array};
use leptos::prelude::{document, set_timeout, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Element, Event, File, HtmlAnchorElement, Storage, TextDecoder, Url};

use crate::{
    error::{Error, Result},
    formats,
};

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

pub fn recall(key: &str) -> Option<String> {
    storage()?.get_item(&format!("replicaflow.{key}")).ok().flatten()
}

/// False if storage is full or blocked.
pub fn remember(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&format!("replicaflow.{key}"), value).is_ok())
}

pub fn error_from(thrown: JsValue) -> Error {
    let message =
        js_sys::Reflect::get(&thrown, &"message".into()).ok().and_then(|it| it.as_string());
    Error::new(message.unwrap_or_else(|| format!("{thrown:?}")))
}

pub async fn read_text(file: &File) -> Result<String> {
    formats::check_size(file.size() as u64)?;
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(error_from)?;
    let bytes = Uint8Array::new(&buffer).to_vec();
    let text = formats::decode(&bytes, |label, bytes| {
        let decoder = TextDecoder::new_with_label(label);
        decoder.and_then(|decoder| decoder.decode_with_u8_array(bytes)).unwrap_or_default()
    });
    Ok(text.into_owned())
}

pub fn download(name: &str, text: &str) -> Result<()> {
    let blob = Blob::new_with_str_sequence(&Array::of1(&text.into())).map_err(error_from)?;
    let url = Url::create_object_url_with_blob(&blob).map_err(error_from)?;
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

/// Sends a pointer's later events to the element that handles this one, wherever it goes.
pub fn capture(event: &web_sys::PointerEvent, element: &Element) {
    element.set_pointer_capture(event.pointer_id()).ok();
}
