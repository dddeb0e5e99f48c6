//! Solving a job while its steps are recorded.

use js_sys::Function;
use serde::Serialize;
use wasm_bindgen::JsValue;

use super::{Job, Traced};
use crate::{
    error::Result,
    formats,
    problems::{ForKind, Kind, algorithm_named},
    solve::verified,
    trace::Recorder,
};

pub struct Trace<'a> {
    pub job: &'a Job,
    pub on_progress: &'a Function,
}

impl ForKind for Trace<'_> {
    type Output = Traced;

    fn run<K: Kind>(self) -> Result<Traced> {
        let Job { text, algorithm, settings } = self.job;
        let scenario = formats::read::<K>(text)?.scenario;
        let algorithm = algorithm_named::<K>(Some(algorithm))?;
        let problem = K::validate(&scenario)?;
        let mut recorder = Recorder::new(&problem, |progress| send(self.on_progress, &progress));
        let solution = K::solve(&problem, algorithm, settings, &mut recorder)?;
        verified::<K>(&scenario, &problem, solution)?;
        let threads = if K::is_parallel(algorithm) { settings.threads } else { 1 };
        Ok(Traced { recording: recorder.finish(), threads })
    }
}

/// A report that cannot be sent is no reason to stop solving.
pub fn send(on_progress: &Function, progress: &impl Serialize) {
    if let Ok(progress) = serde_wasm_bindgen::to_value(progress) {
        on_progress.call1(&JsValue::NULL, &progress).ok();
    }
}
