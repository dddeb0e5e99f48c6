//! The parts of the site that are fetched when they are wanted. `main.rs` splits them off. Code goes
//! with whatever names it, so the rest of the site reaches them only through here.

use std::{cell::RefCell, pin::Pin, sync::OnceLock};

use js_sys::Function;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::{Error, Result},
    formats,
    job::Job,
    wording::capitalised,
};
use wasm_bindgen::prelude::*;

use super::{
    LabEntry, Site, any_session::AnySession, entry::LabCode, files::Arrival, share::Tab,
    what_if::WhatIf,
};
use crate::{embed, lab::Lab, labs::FromLab, widgets::keyed};

pub type Loading = Pin<Box<dyn Future<Output = Option<Part>>>>;

#[derive(Clone, Copy)]
pub struct Part(Code);

#[derive(Clone, Copy)]
enum Code {
    Lab(LabCode),
    /// It gets the rest of its address.
    Page(fn(Site, &str) -> AnyView),
    Files {
        take: fn(Site, Arrival),
        cluster_guide: fn(Site) -> AnyView,
    },
    Tools {
        share: fn(AnySession, Tab),
        what_if: fn(WhatIf) -> AnyView,
    },
}

impl FromLab for Part {
    fn of<L: Lab>() -> Self {
        Self(Code::Lab(LabCode::of::<L>()))
    }
}

pub fn lessons() -> Part {
    Part(Code::Page(super::lessons::view))
}

pub fn homework() -> Part {
    Part(Code::Page(super::homework::view))
}

pub fn experiments() -> Part {
    Part(Code::Page(super::experiments::view))
}

pub fn files() -> Part {
    Part(Code::Files { take: super::files::take, cluster_guide: super::systems::guide })
}

pub fn tools() -> Part {
    Part(Code::Tools { share: super::share::show, what_if: WhatIf::view })
}

static LOADER: OnceLock<fn(&'static str) -> Loading> = OnceLock::new();

thread_local! {
    static LOADED: RefCell<Vec<(&'static str, Code)>> = const { RefCell::new(Vec::new()) };
}

pub(crate) fn use_loader(load: fn(&'static str) -> Loading) {
    LOADER.get_or_init(|| load);
}

fn loaded(name: &str) -> Option<Code> {
    LOADED.with_borrow(|all| all.iter().find(|it| it.0 == name).map(|it| it.1))
}

fn not_loaded() -> Error {
    Error::new("a part of the site could not be fetched; check the connection, or reload the page")
}

async fn load(name: &'static str) -> Result<Code> {
    if let Some(code) = loaded(name) {
        return Ok(code);
    }
    let Part(code) = LOADER.get().ok_or_else(not_loaded)?(name).await.ok_or_else(not_loaded)?;
    LOADED.with_borrow_mut(|all| all.push((name, code)));
    Ok(code)
}

/// Does `work` at once if the part is here, and otherwise when it arrives.
fn run(site: Site, name: &'static str, work: impl FnOnce(Code) + 'static) {
    match loaded(name) {
        Some(code) => work(code),
        None => spawn_local(async move {
            let refuse = |error| site.notices.fail(capitalised(&format!("{error}.")));
            load(name).await.map_or_else(refuse, work);
        }),
    }
}

/// Likewise for a view.
fn show(name: &'static str, view: Box<dyn Fn(Code) -> Option<AnyView> + Send>) -> AnyView {
    let state = RwSignal::new(loaded(name).map(|_| Ok(())));
    let fetch = move || {
        state.set(None);
        spawn_local(async move { _ = state.try_set(Some(load(name).await.map(drop))) });
    };
    if state.read_untracked().is_none() {
        fetch();
    }
    let content = move |state: Option<Result<()>>| {
        match state {
        None => view! { <p class="loading" role="status">"Loading…"</p> }.into_any(),
        Some(Ok(())) => loaded(name).and_then(&view).into_any(),
        Some(Err(error)) => view! {
            <p class="not-loaded" role="alert">
                {capitalised(&format!("{error}. "))}<button on:click=move |_| fetch()>"Try again"</button>
            </p>
        }
        .into_any(),
    }
    };
    keyed(move || state.get(), content)
}

impl Code {
    fn lab(self) -> Option<LabCode> {
        if let Self::Lab(lab) = self { Some(lab) } else { None }
    }
}

pub(super) async fn lab(kind: &str) -> Result<LabCode> {
    load(LabEntry::named(kind)?.kind).await?.lab().ok_or_else(not_loaded)
}

pub(super) fn loaded_lab(kind: &str) -> Result<LabCode> {
    loaded(kind).and_then(Code::lab).ok_or_else(not_loaded)
}

pub(super) fn show_lab(
    kind: &'static str,
    view: impl Fn(LabCode) -> AnyView + Send + 'static,
) -> AnyView {
    show(kind, Box::new(move |code| code.lab().map(&view)))
}

pub(super) fn show_page(site: Site, name: &'static str, rest: String) -> AnyView {
    let view = move |code| if let Code::Page(view) = code { Some(view(site, &rest)) } else { None };
    show(name, Box::new(view))
}

pub(super) fn take_files(site: Site, arrival: Arrival) {
    run(site, "files", move |code| {
        if let Code::Files { take, .. } = code {
            take(site, arrival);
        }
    });
}

pub(super) fn show_cluster_guide(site: Site) -> AnyView {
    let view = move |code| match code {
        Code::Files { cluster_guide, .. } => Some(cluster_guide(site)),
        _ => None,
    };
    show("files", Box::new(view))
}

pub(super) fn share(session: AnySession, tab: Tab) {
    run(session.site, "tools", move |code| {
        // The lab may have been left meanwhile.
        if let (Code::Tools { share, .. }, false) = (code, session.settings.is_disposed()) {
            share(session, tab);
        }
    });
}

pub(super) fn show_what_if(panel: WhatIf) -> AnyView {
    let view = move |code| match code {
        Code::Tools { what_if, .. } => Some(what_if(panel)),
        _ => None,
    };
    show("tools", Box::new(view))
}

pub async fn trace_lab(request: JsValue, on_progress: Function) -> Result<JsValue, JsError> {
    let job: Job = serde_wasm_bindgen::from_value(request)?;
    // The page then asks the solver's own module.
    let Ok(code) = lab(&formats::kind_of(&job.text)?).await else { return Ok(JsValue::UNDEFINED) };
    embed::trace_with(code.trace, job, &on_progress)
}
