//! The page's handle on the solver's worker.

use js_sys::Promise;
use leptos::prelude::*;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::AbortSignal;

use super::browser::error_from;
use crate::{
    error::{Error, Result},
    trace::Progress,
    worker::Job,
};

#[wasm_bindgen(raw_module = "./solver-client.js")]
extern "C" {
    type SolverClient;

    #[wasm_bindgen(constructor)]
    fn new() -> SolverClient;

    #[wasm_bindgen(method)]
    fn run(
        this: &SolverClient,
        method: &str,
        request: JsValue,
        threads: usize,
        signal: &AbortSignal,
        on_progress: &JsValue,
    ) -> Promise;

    #[wasm_bindgen(method)]
    fn close(this: &SolverClient);

    #[wasm_bindgen(js_name = threadsAreAvailable)]
    pub fn threads_are_available() -> bool;
}

#[derive(Clone, Copy)]
pub struct Solver(StoredValue<SolverClient, LocalStorage>);

impl Solver {
    /// Its worker is freed with the reactive owner.
    pub fn start() -> Self {
        let client = StoredValue::new_local(SolverClient::new());
        on_cleanup(move || client.try_with_value(SolverClient::close).unwrap_or_default());
        Self(client)
    }

    /// Calls one of the functions in `worker::exports`.
    pub async fn call<T: DeserializeOwned>(
        self,
        method: &str,
        job: &Job,
        signal: &AbortSignal,
        on_progress: impl Fn(Progress) + 'static,
    ) -> Result<T> {
        let request = serde_wasm_bindgen::to_value(job).map_err(Error::new)?;
        let forward = Closure::<dyn Fn(JsValue)>::new(move |progress| {
            serde_wasm_bindgen::from_value(progress).into_iter().for_each(&on_progress);
        });
        let threads = job.settings.threads;
        let reply =
            self.0.with_value(|it| it.run(method, request, threads, signal, forward.as_ref()));
        let reply = JsFuture::from(reply).await.map_err(error_from)?;
        serde_wasm_bindgen::from_value(reply).map_err(Error::new)
    }
}
