//! The functions that `www/js/solver-worker.js` calls. Each takes a request and a progress callback.

#![cfg(any(test, feature = "browser"))]

use js_sys::Function;
use replicaflow::{
    Options,
    internal::{
        experiments,
        job::{ExperimentJob, Job},
        what_if,
    },
};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
#[cfg(feature = "threads")]
pub use wasm_bindgen_rayon::init_thread_pool;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}

#[derive(Deserialize)]
struct Call {
    text: String,
    options: Options,
}

/// The result's JSON, for `solve()` in `replicaflow.js`.
#[wasm_bindgen]
pub fn solve(request: JsValue) -> Result<String, JsError> {
    let Call { text, mut options } = from_value(request)?;
    options.threads = Some(rayon::current_num_threads());
    Ok(replicaflow::solve(&text, &options)?.json().to_owned())
}

/// A job's result, as JSON.
#[wasm_bindgen]
pub fn report(request: JsValue) -> Result<String, JsError> {
    Ok(on_this_pool(from_value(request)?).report()?.json().to_owned())
}

/// Likewise, as CSV.
#[wasm_bindgen]
pub fn report_csv(request: JsValue) -> Result<String, JsError> {
    Ok(on_this_pool(from_value(request)?).csv()?)
}

/// A job's `solve_ms`: its time with nothing recorded.
#[wasm_bindgen]
pub fn time(request: JsValue) -> Result<f64, JsError> {
    #[derive(Deserialize)]
    struct Timed {
        solve_ms: f64,
    }
    Ok(serde_json::from_str::<Timed>(&report(request)?)?.solve_ms)
}

/// A job's steps, once its answer has been verified.
#[wasm_bindgen]
pub fn trace(request: JsValue, on_progress: &Function) -> Result<JsValue, JsError> {
    let job = on_this_pool(from_value(request)?);
    Ok(to_value(&job.trace(&|progress| send(on_progress, &progress))?)?)
}

/// Sends the rows that answer a question about a job, and gives its closing words.
#[wasm_bindgen]
pub fn what_if(request: JsValue, on_row: &Function) -> Result<String, JsError> {
    let (job, question) = from_value(request)?;
    let Job { text, algorithm, settings } = on_this_pool(job);
    Ok(what_if::answer(&text, &algorithm, &settings, &question, &mut |row| send(on_row, &row))?)
}

/// Sends an experiment's points. Its closing words are left to the page, which has its finding.
#[wasm_bindgen]
pub fn experiment(request: JsValue, on_point: &Function) -> Result<String, JsError> {
    let ExperimentJob { id, preset, seed, files } = from_value(request)?;
    let threads = rayon::current_num_threads();
    experiments::run(&id, preset, seed, threads, &files, &mut |point| send(on_point, &point))?;
    Ok(String::new())
}

fn on_this_pool(mut job: Job) -> Job {
    job.settings.threads = rayon::current_num_threads();
    job
}

/// A report that cannot be sent is no reason to stop solving.
fn send(on_progress: &Function, progress: &impl Serialize) {
    if let Ok(progress) = to_value(progress) {
        on_progress.call1(&JsValue::NULL, &progress).ok();
    }
}
