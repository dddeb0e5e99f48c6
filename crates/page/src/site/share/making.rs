//! A file that takes a while to make: its progress, its Cancel button and its refusal.

use js_sys::Promise;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{error::Result, wording::capitalised};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;
use web_sys::{AbortController, AbortSignal, Blob, Element};

use crate::{
    browser,
    player::Player,
    site::{pictures, script},
    widgets::when,
};

#[derive(Clone, Copy)]
pub struct Making {
    /// What is under way, or "".
    progress: RwSignal<String>,
    pub refusal: RwSignal<String>,
    running: StoredValue<Option<AbortController>, LocalStorage>,
}

/// A picture to be drawn at each of some steps.
pub struct Series {
    pub player: Player,
    pub picture: String,
    pub steps: Vec<usize>,
    pub signal: AbortSignal,
}

impl Making {
    pub fn new() -> Self {
        let running = StoredValue::new_local(None);
        let making = Self { progress: RwSignal::default(), refusal: RwSignal::default(), running };
        on_cleanup(move || making.cancel());
        making
    }

    fn cancel(self) {
        self.running.try_with_value(|running| running.iter().for_each(AbortController::abort));
        self.progress.try_set(String::new());
    }

    /// Downloads what `make` gives, in place of whatever was being made.
    pub fn start(
        self,
        name: String,
        make: impl AsyncFnOnce(AbortSignal) -> Result<Blob> + 'static,
    ) {
        self.cancel();
        let Ok(controller) = AbortController::new() else { return };
        let signal = controller.signal();
        self.running.set_value(Some(controller));
        self.progress.set("Making the file…".into());
        self.refusal.set(String::new());
        spawn_local(async move {
            let file = make(signal.clone()).await;
            if !signal.aborted() {
                self.progress.set(String::new());
                if let Err(error) = file.and_then(|blob| browser::download(&name, &blob)) {
                    self.refusal.set(capitalised(&format!("{error}.")));
                }
            }
        });
    }

    /// Lets `script` go through the steps, and then goes back. It gets a function that finds the
    /// picture, their number, and a function that shows one and gives its `caption`.
    pub async fn run_through(
        self,
        Series { player, picture, steps, signal }: Series,
        caption: impl Fn() -> JsValue + Copy + 'static,
        script: impl FnOnce(&JsValue, usize, &JsValue) -> Promise,
    ) -> Result<JsValue> {
        let (before, count) = (untrack(|| player.step()), steps.len());
        let find = Closure::<dyn Fn() -> Option<Element>>::new(move || pictures::drawing(&picture));
        let show = Closure::<dyn Fn(usize) -> Promise>::new(move |index: usize| {
            let (signal, step) = (signal.clone(), steps[index]);
            future_to_promise(async move {
                let still_wanted = || if signal.aborted() { Err(signal.reason()) } else { Ok(()) };
                still_wanted()?;
                self.progress.set(format!("Drawing step {} of {count}…", index + 1));
                player.seek(step);
                // Long enough to draw, and too short for the change to finish.
                browser::pause(0).await;
                still_wanted().map(|()| untrack(caption))
            })
        });
        let file = script::settled(script(find.as_ref(), count, show.as_ref())).await;
        if !player.notes.is_disposed() {
            player.seek(before);
        }
        file
    }

    pub fn view(self) -> AnyView {
        let cancel =
            move || view! { <button on:click=move |_| self.cancel()>"Cancel"</button> }.into_any();
        view! {
            <div class="row">
                // First, so that it does not move as the words change.
                {when(move || !self.progress.read().is_empty(), cancel)}
                <span role="status">{move || self.progress.get()}</span>
            </div>
            <p class="refusal" role="alert">{move || self.refusal.get()}</p>
        }
        .into_any()
    }
}
