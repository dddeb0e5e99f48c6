//! The site's WebAssembly module, and the points at which it is split. They are here, and not in the
//! library, as they are exports: each embed would carry them, and all that they reach.

use replicaflow_page::{Loading, Part, by_name, parts};
use wasm_bindgen::prelude::*;

macro_rules! split_off {
    ([$($other:ident)*] $($lab:ident)*) => { split_off! { $(parts::$other)* $(by_name::$lab)* } };
    ($($home:ident::$name:ident)*) => {
        $(
            #[cfg(split)]
            #[allow(unsafe_code, reason = "the macro declares the import that the splitter links")]
            #[wasm_split_helpers::wasm_split($name, fallible)]
            fn $name() -> Result<Part, wasm_split_helpers::SplitLoaderError> {
                Ok($home::$name())
            }

            #[cfg(not(split))]
            async fn $name() -> Result<Part, ()> {
                Ok($home::$name())
            }
        )*

        fn load(name: &'static str) -> Loading {
            Box::pin(async move {
                match name {
                    $(stringify!($name) => $name().await.ok(),)*
                    _ => None,
                }
            })
        }
    };
}

replicaflow_page::with_labs!(split_off, [lessons homework experiments files tools]);

/// For the worker, which solves small scenarios with the parts that the page has fetched.
#[wasm_bindgen]
pub async fn trace_lab(
    request: JsValue,
    on_progress: js_sys::Function,
) -> Result<JsValue, JsError> {
    replicaflow_page::trace_lab(request, on_progress).await
}

fn main() {
    replicaflow_page::start_site(load);
}
