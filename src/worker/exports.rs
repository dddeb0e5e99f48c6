//! The functions that `www/js/solver-worker.js` calls. Each takes a request and a progress callback.

use js_sys::Function;
use serde::Deserialize;
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
#[cfg(feature = "threads")]
#[expect(unused_imports, reason = "naming it links it into the module's exports")]
use wasm_bindgen_rayon::init_thread_pool;

use super::{Job, Trace, Trials, tracing::send};
use crate::{
    Options, experiments, formats,
    problems::{Settings, for_kind},
    solve::solve_with,
};

#[derive(Deserialize)]
struct Call {
    text: String,
    options: Options,
}

/// The result's JSON, for `solve()` in `replicaflow.js`.
#[wasm_bindgen]
pub fn solve(request: JsValue) -> Result<String, JsError> {
    let Call { text, options } = from_value(request)?;
    let options = Options { threads: Some(rayon::current_num_threads()), ..options };
    Ok(crate::solve(&text, &options)?.json().to_owned())
}

/// A job's result, as JSON.
#[wasm_bindgen]
pub fn report(request: JsValue) -> Result<String, JsError> {
    let Job { text, algorithm, settings } = on_this_pool(from_value(request)?);
    let options = Options { algorithm: Some(algorithm), ..Options::default() };
    Ok(solve_with(&text, &options, settings)?.json().to_owned())
}

/// Likewise, as CSV.
#[wasm_bindgen]
pub fn report_csv(request: JsValue) -> Result<String, JsError> {
    let Job { text, .. } = from_value(request.clone())?;
    Ok(formats::result_csv(&report(request)?, &text)?)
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
    Ok(to_value(&for_kind(&formats::kind_of(&job.text)?, Trace { job: &job, on_progress })?)?)
}

/// Sends the rows that answer a question about a job, and gives its closing words.
#[wasm_bindgen]
pub fn what_if(request: JsValue, on_row: &Function) -> Result<String, JsError> {
    let (job, question) = from_value(request)?;
    let Job { text, algorithm, settings } = on_this_pool(job);
    Ok(crate::what_if::answer(&text, &algorithm, &settings, &question, &mut |row| {
        send(on_row, &row)
    })?)
}

/// Sends an experiment's points. Its closing words are left to the page, which has its finding.
#[wasm_bindgen]
pub fn experiment(request: JsValue, on_point: &Function) -> Result<String, JsError> {
    let Trials { id, preset, seed } = from_value(request)?;
    experiments::run(&id, preset, seed, rayon::current_num_threads(), &mut |point| {
        send(on_point, &point)
    })?;
    Ok(String::new())
}

fn on_this_pool(job: Job) -> Job {
    Job { settings: Settings { threads: rayon::current_num_threads(), ..job.settings }, ..job }
}
