//! What the site has done for it in JavaScript, where the browser's streams, canvas and workers are at hand.

use js_sys::{Function, Promise, Uint8Array};
use leptos::prelude::window;
use replicaflow::internal::{
    error::{Error, Result},
    formats::{self, Text},
};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};
use web_sys::{Element, HtmlElement};

use super::{lessons::Lesson, parts};
use crate::{
    browser::error_from,
    embed::{Embedded, mount},
    lab::opening::Request,
    notices::Notices,
    solver::SolverClient,
};

#[wasm_bindgen(raw_module = "./js/site.js")]
extern "C" {
    #[wasm_bindgen(js_name = newClient)]
    pub fn new_client() -> SolverClient;

    #[wasm_bindgen(js_name = startSite)]
    fn start_site(
        script: JsValue,
        wasm: JsValue,
        load: JsValue,
        mount: JsValue,
        on_new_version: JsValue,
    );

    #[wasm_bindgen(js_name = askToPersist)]
    pub fn ask_to_persist();

    #[wasm_bindgen(js_name = readLink)]
    fn unpack(fragment: &str) -> Promise;

    #[wasm_bindgen(js_name = writeLink)]
    fn pack(kind: &str, scenario: &str, fields: JsValue) -> Promise;

    #[wasm_bindgen(js_name = loadLessons)]
    fn load_lessons() -> Promise;

    #[wasm_bindgen(js_name = textsIn)]
    fn read_in_worker(name: &str, bytes: Uint8Array) -> Promise;

    #[wasm_bindgen(js_name = pictureFile)]
    pub fn picture_file(picture: &Element, format: &str) -> Promise;

    #[wasm_bindgen(js_name = pictureAddress)]
    pub fn picture_address(picture: &Element) -> Promise;

    #[wasm_bindgen(js_name = animationFile)]
    pub fn animation_file(find: &JsValue, count: usize, show: &JsValue) -> Promise;

    #[wasm_bindgen(js_name = handoutFile)]
    pub fn handout_file(find: &JsValue, count: usize, show: &JsValue, order: JsValue) -> Promise;
}

#[wasm_bindgen]
extern "C" {
    /// The address of this module's bindings.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static SCRIPT: JsValue;
}

type Mount =
    dyn Fn(String, HtmlElement, JsValue, SolverClient, Function) -> Result<Embedded, JsError>;

pub fn start(notices: Notices) {
    let mount = Closure::<Mount>::new(|kind: String, parent, request, client, emit| {
        mount(parts::loaded_lab(&kind)?.embedded, parent, request, client, emit)
    });
    let load = Closure::<dyn Fn(String) -> Promise>::new(|kind: String| {
        future_to_promise(async move {
            Ok(parts::lab(&kind).await.map(|_| JsValue::NULL).map_err(JsError::from)?)
        })
    });
    let tell =
        move || notices.warn("There is a new version of Replicaflow. Reload the page to get it.");
    let (load, tell) = (load.into_js_value(), Closure::<dyn Fn()>::new(tell).into_js_value());
    start_site(
        SCRIPT.with(Clone::clone),
        wasm_bindgen::module(),
        load,
        mount.into_js_value(),
        tell,
    );
}

pub async fn settled(promise: Promise) -> Result<JsValue> {
    JsFuture::from(promise).await.map_err(error_from)
}

pub async fn read_link(fragment: &str) -> Result<Request> {
    serde_wasm_bindgen::from_value(settled(unpack(fragment)).await?).map_err(Error::new)
}

/// One text, or one for each sheet of a workbook.
pub async fn texts_in(name: &str, bytes: &[u8]) -> Result<Vec<Text>> {
    if let Some(text) = formats::decode(bytes) {
        return Ok(vec![Text::new(name, text)]);
    }
    serde_wasm_bindgen::from_value(settled(read_in_worker(name, bytes.into())).await?)
        .map_err(Error::new)
}

pub async fn lessons() -> Result<Vec<Lesson>> {
    serde_wasm_bindgen::from_value(settled(load_lessons()).await?).map_err(Error::new)
}

/// The fragment that carries a scenario.
pub async fn write_link(kind: &str, scenario: &str, fields: &[(&str, String)]) -> Result<String> {
    let fields = serde_wasm_bindgen::to_value(fields).map_err(Error::new)?;
    Ok(settled(pack(kind, scenario, fields)).await?.as_string().unwrap_or_default())
}

/// As the visitor reached it, since some hosts serve nothing for a bare folder.
pub fn page_address() -> String {
    let location = window().location();
    location.origin().unwrap_or_default() + &location.pathname().unwrap_or_default()
}

/// The address of one of the site's files.
pub fn address_of(path: &str) -> String {
    let page = window().location().href().unwrap_or_default();
    web_sys::Url::new_with_base(&format!("./{path}"), &page).map_or(page, |url| url.href())
}
