//! A lab inside `<replica-flow>`. `www/js/element.js` loads it, and calls what is exported here.

mod events;
mod layout;
mod panels;

use std::{
    cell::OnceCell,
    rc::Rc,
    sync::{Arc, OnceLock},
};

use js_sys::Function;
use leptos::{prelude::*, tachys::view::any_view::AnyViewState};
use replicaflow::internal::{
    error::Result,
    job::{Job, Traced},
    trace::Progress,
};
use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::{
    display_mode::DisplayMode,
    lab::{
        Lab,
        opening::{Opening, Request},
        session::Session,
    },
    notices::Notices,
    player::Player,
    solver::{Solver, SolverClient},
    workbench::Parts,
};
use events::Watched;
pub use panels::{PANELS, Panels};

/// Starts a lab under the present reactive owner.
pub type Start = fn(&Request, Solver, Notices) -> Result<(Parts, Watched)>;

pub type Trace = fn(&Job, &dyn Fn(Progress)) -> Result<Traced>;

struct Offered {
    start: Start,
    trace: Trace,
}

/// The one lab of this module, which runs both in the page and in the solver's worker.
static OFFERED: OnceLock<Offered> = OnceLock::new();

pub fn offer<L: Lab>() {
    console_error_panic_hook::set_once();
    OFFERED.get_or_init(|| Offered { start: start::<L>, trace: Job::trace_as::<L> });
}

fn offered() -> Result<&'static Offered, JsError> {
    OFFERED.get().ok_or_else(|| JsError::new("this module is not a lab's"))
}

#[wasm_bindgen(js_name = trace)]
pub fn trace_offered(request: JsValue, on_progress: &Function) -> Result<JsValue, JsError> {
    trace_with(offered()?.trace, from_value(request)?, on_progress)
}

pub fn trace_with(trace: Trace, mut job: Job, on_progress: &Function) -> Result<JsValue, JsError> {
    job.settings.threads = 1;
    let send = |progress| _ = to_value(&progress).map(|it| on_progress.call1(&JsValue::NULL, &it));
    Ok(to_value(&trace(&job, &send)?)?)
}

#[wasm_bindgen(js_name = mount)]
pub fn mount_offered(
    _kind: &str,
    parent: HtmlElement,
    request: JsValue,
    client: SolverClient,
    emit: Function,
) -> Result<Embedded, JsError> {
    mount(offered()?.start, parent, request, client, emit)
}

pub fn start<L: Lab>(
    request: &Request,
    solver: Solver,
    notices: Notices,
) -> Result<(Parts, Watched)> {
    let (opening, warnings) = Opening::<L>::requested(request)?;
    // For the page's writer; its readers could do nothing about them.
    warnings.iter().for_each(|warning| leptos::logging::warn!("replica-flow: {warning}"));
    let session = Session::start(opening, solver, notices);
    session.player.hides_future.set(request.hide.is_some());
    let watched = Watched {
        player: session.player,
        activity: session.activity,
        text: Signal::derive(move || session.document.version().text),
    };
    Ok((Parts::of(session), watched))
}

pub fn mount(
    start: Start,
    parent: HtmlElement,
    request: JsValue,
    client: SolverClient,
    emit: Function,
) -> Result<Embedded, JsError> {
    let request: Request = from_value(request)?;
    let panels = Panels::read(request.panels.as_deref(), request.editable)?;
    let started = Rc::new(OnceCell::new());
    let outcome = started.clone();
    let mounted = leptos::mount::mount_to(parent, move || {
        provide_context(DisplayMode { is_embedded: true, is_editable: request.editable });
        let notices = Notices::default();
        let (view, watched) = match start(&request, Solver::new(client), notices) {
            Ok((parts, watched)) => {
                watched.report(&parts, emit);
                (layout::view(parts, panels, watched.player, notices), Ok(watched))
            }
            Err(error) => (().into_any(), Err(error)),
        };
        outcome.get_or_init(|| watched);
        view
    });
    let Watched { player, text, .. } =
        started.get().cloned().expect("mounting runs its function")?;
    Ok(Embedded { player, text, _mounted: mounted })
}

/// Freeing it removes the lab, and stops its work.
#[wasm_bindgen]
pub struct Embedded {
    player: Player,
    text: Signal<Arc<str>>,
    _mounted: UnmountHandle<AnyViewState>,
}

#[wasm_bindgen]
impl Embedded {
    pub fn play(&self) {
        self.player.play();
    }

    pub fn pause(&self) {
        self.player.pause();
    }

    pub fn seek(&self, step: usize) {
        self.player.seek(step);
    }

    pub fn pace(&self, speed: f64, looped: Option<Vec<usize>>) {
        self.player.speed.set(speed);
        self.player.looped.set_value(looped.and_then(|ends| ends.try_into().ok()));
    }

    pub fn scenario(&self) -> String {
        self.text.get_untracked().to_string()
    }
}
