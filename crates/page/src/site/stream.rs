//! Long work in a worker, whose rows are shown as they arrive.

use std::time::Duration;

use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::Error,
    wording::{capitalised, grouped},
};
use serde::{Serialize, de::DeserializeOwned};
use web_sys::AbortController;

use crate::{
    browser,
    solver::Solver,
    widgets::{keyed, sentence},
};

/// Rows are handed to the page in batches this far apart.
const BATCH: Duration = Duration::from_millis(120);

#[derive(Clone, Default, PartialEq)]
pub enum State {
    #[default]
    Idle,
    Running,
    /// With its closing words.
    Done(String),
    Cancelled,
    Failed(Error),
}

pub struct Stream<T> {
    pub rows: RwSignal<Vec<T>>,
    pub state: RwSignal<State>,
    running: StoredValue<Option<AbortController>, LocalStorage>,
}

impl<T> Clone for Stream<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Stream<T> {}

impl<T: DeserializeOwned + Send + Sync + 'static> Stream<T> {
    /// Its work stops with the reactive owner.
    pub fn new() -> Self {
        let stream = Self {
            rows: RwSignal::default(),
            state: RwSignal::default(),
            running: StoredValue::new_local(None),
        };
        on_cleanup(move || stream.abort());
        stream
    }

    fn abort(self) {
        self.running.try_with_value(|running| running.iter().for_each(AbortController::abort));
    }

    pub fn cancel(self) {
        self.abort();
        self.state.set(State::Cancelled);
    }

    pub fn clear(self) {
        self.abort();
        self.rows.set(Vec::new());
        self.state.set(State::Idle);
    }

    /// Calls `method` once `delay_ms` have passed without another start.
    pub fn start(
        self,
        solver: Solver,
        method: &'static str,
        request: impl Serialize + 'static,
        threads: usize,
        delay_ms: i32,
    ) {
        self.clear();
        let Ok(controller) = AbortController::new() else { return };
        let signal = controller.signal();
        self.running.set_value(Some(controller));
        self.state.set(State::Running);
        let waiting = ArcStoredValue::new(Vec::new());
        let hand_over = {
            let (waiting, signal) = (waiting.clone(), signal.clone());
            move || {
                if !signal.aborted() {
                    self.rows.write().append(&mut waiting.write_value());
                }
            }
        };
        let later = hand_over.clone();
        let receive = move |row| {
            if waiting.read_value().is_empty() {
                set_timeout(later.clone(), BATCH);
            }
            waiting.write_value().push(row);
        };
        spawn_local(async move {
            browser::pause(delay_ms).await;
            let outcome = solver.stream(method, &request, threads, &signal, receive).await;
            hand_over();
            if !signal.aborted() {
                self.state.set(outcome.map_or_else(State::Failed, State::Done));
            }
        });
    }

    /// The progress with its Cancel button, or how it ended. `counts` are the parts done, and all.
    pub fn status(
        self,
        counts: Signal<Option<(usize, usize)>>,
        again: Option<Callback<()>>,
    ) -> AnyView {
        status(self.state, counts, Callback::new(move |()| self.cancel()), again)
    }
}

fn status(
    state: RwSignal<State>,
    counts: Signal<Option<(usize, usize)>>,
    cancel: Callback<()>,
    again: Option<Callback<()>>,
) -> AnyView {
    let count =
        move || counts.get().map(|(done, all)| format!("{} of {}", grouped(done), grouped(all)));
    let content = move |state| {
        match state {
        State::Idle => ().into_any(),
        State::Running => view! {
            <progress aria-label="Progress" value=move || counts.get().map(|(done, _)| done) max=move || counts.get().map(|(_, all)| all)></progress>
            <span class="hint" aria-hidden="true">{count}</span>
            <button on:click=move |_| cancel.run(())>"Cancel"</button>
        }
        .into_any(),
        State::Done(closing) => view! { <p>{sentence(&closing)}</p> }.into_any(),
        State::Cancelled => view! {
            <p>"Cancelled. What was found so far stays."</p>
            {again.map(|again| view! { <button on:click=move |_| again.run(())>"Ask again"</button> })}
        }
        .into_any(),
        State::Failed(error) => view! { <p class="refusal">{capitalised(&format!("{error}."))}</p> }.into_any(),
    }
    };
    view! {
        <div class="row outcome" role="status" aria-label="Outcome" aria-busy=move || (state.get() == State::Running).to_string()>
            {keyed(move || state.get(), content)}
        </div>
    }
    .into_any()
}
