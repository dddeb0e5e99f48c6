//! The page's handle on the solver's worker.

use js_sys::Promise;
use leptos::prelude::*;
use replicaflow::internal::{
    error::{Error, Result},
    job::Job,
    trace::Progress,
};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::AbortSignal;

use crate::browser::error_from;

#[wasm_bindgen]
extern "C" {
    /// Anything with the `run` of `www/js/solver-client.js`.
    pub type SolverClient;

    #[wasm_bindgen(method)]
    fn run(
        this: &SolverClient,
        method: &str,
        request: JsValue,
        threads: usize,
        signal: &AbortSignal,
        on_progress: &JsValue,
    ) -> Promise;
}

/// How many threads work gets that can use any number.
pub fn cores() -> usize {
    (window().navigator().hardware_concurrency() as usize).clamp(1, 8)
}

/// Shared memory, and so threads, need the page to be cross-origin isolated.
pub fn threads_are_available() -> bool {
    js_sys::Reflect::get(&window(), &"crossOriginIsolated".into()).is_ok_and(|it| it.is_truthy())
}

#[derive(Clone, Copy)]
pub struct Solver(StoredValue<SolverClient, LocalStorage>);

impl Solver {
    pub fn new(client: SolverClient) -> Self {
        Self(StoredValue::new_local(client))
    }

    /// Calls one of the functions in `worker::exports` with a job.
    pub async fn call<T: DeserializeOwned>(
        self,
        method: &str,
        job: &Job,
        signal: &AbortSignal,
        on_progress: impl Fn(Progress) + 'static,
    ) -> Result<T> {
        self.stream(method, job, job.settings.threads, signal, on_progress).await
    }

    /// Likewise with any request, and whatever that function sends on its way.
    pub async fn stream<T: DeserializeOwned, Row: DeserializeOwned>(
        self,
        method: &str,
        request: &impl Serialize,
        threads: usize,
        signal: &AbortSignal,
        on_row: impl Fn(Row) + 'static,
    ) -> Result<T> {
        let request = serde_wasm_bindgen::to_value(request).map_err(Error::new)?;
        let forward = Closure::<dyn Fn(JsValue)>::new(move |row| {
            serde_wasm_bindgen::from_value(row).into_iter().for_each(&on_row);
        });
        let reply =
            self.0.with_value(|it| it.run(method, request, threads, signal, forward.as_ref()));
        let reply = JsFuture::from(reply).await.map_err(error_from)?;
        serde_wasm_bindgen::from_value(reply).map_err(Error::new)
    }
}
