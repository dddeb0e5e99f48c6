//! The module that reads workbooks and code pages. A worker loads it when such a file arrives.

use replicaflow::internal::formats;
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn texts_in(request: JsValue) -> Result<JsValue, JsError> {
    let (name, bytes): (String, ByteBuf) = serde_wasm_bindgen::from_value(request)?;
    Ok(serde_wasm_bindgen::to_value(&formats::texts_in(&name, &bytes)?)?)
}

fn main() {
    console_error_panic_hook::set_once();
}
