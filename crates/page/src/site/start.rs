//! Starts a lab on the site, with the visitor's own scenario or a link's.

use leptos::prelude::*;
use replicaflow::internal::{
    error::Result,
    kind::{Settings, algorithm_named},
};

use super::{
    Site,
    any_session::AnySession,
    files,
    layout::{self, Mode, SiteParts},
    storage::{self, AutosaveKey, Draft},
    what_if::{ScenarioControls, WhatIf},
};
use crate::{
    lab::{
        Example, Lab,
        document::{Document, Version},
        opening::{Opening, Request, USUAL_SETTINGS},
        session::Session,
    },
    selection::Tables,
    workbench::{Parts, examples},
};

/// With the scenario as the lab was left, or the autosaved one, or else the first example.
pub fn own<L: Lab>(site: Site) -> AnyView {
    let (left, history) = site.closed_labs.write_value().remove(L::NAME).unzip();
    let mut slot = AutosaveKey::of(L::NAME);
    let saved = left.or_else(|| slot.seen()).and_then(|text| {
        let set_aside = |error: &_| {
            slot.set_aside();
            site.notices.fail(format!(
                "The autosave could not be read, and was set aside in My scenarios: {error}"
            ));
        };
        Version::<L>::parse(text).inspect_err(set_aside).ok()
    });
    let version = saved.unwrap_or_else(|| Version::of(L::EXAMPLES[0].scenario()));
    let settings =
        Example::<L>::of(&version.scenario).map_or(Settings::DEFAULT, |it| it.settings.clone());
    let settings = Settings { threads: USUAL_SETTINGS.threads, ..settings };
    let document = Document::new(version, history.unwrap_or_default());

    let key = format!("{}.algorithm", L::NAME);
    let algorithm = storage::recall(&key).and_then(|name| algorithm_named::<L>(Some(&name)).ok());
    let algorithm = algorithm.unwrap_or(L::EXAMPLES[0].algorithm);
    let session = Session::start(
        Opening { document, algorithm, settings, notes: Vec::new() },
        site.solver,
        site.notices,
    );
    let remember = move |&algorithm: &L::Algorithm, _: Option<&_>, _| {
        storage::remember(&key, algorithm.into())
    };
    Effect::watch(move || session.algorithm.get(), remember, false);
    on_cleanup(move || {
        _ = site.closed_labs.try_update_value(|it| it.insert(L::NAME, document.close()))
    });
    take_opened_files(site, session);
    view(site, session, Some(slot), Mode::Explain)
}

/// With a link's scenario, which stays apart from the visitor's own.
pub fn linked<L: Lab>(site: Site, request: &Request) -> Result<AnyView> {
    let (opening, warnings) = Opening::<L>::requested(request)?;
    files::warn(site, "the link", &warnings);
    let session = Session::start(opening, site.solver, site.notices);
    session.player.hides_future.set(request.hide.is_some());
    let mut step = request.step.as_ref().and_then(|step| step.parse().ok());
    Effect::new(move || {
        if let Some(step) = session.solved().and_then(|_| step.take()) {
            session.player.seek(step);
        }
    });
    let is_exercise = request.panels.as_deref() == Some("practice");
    Ok(view(site, session, None, if is_exercise { Mode::Practice } else { Mode::Explain }))
}

fn take_opened_files<L: Lab>(site: Site, session: Session<L>) {
    Effect::new(move || {
        site.opened.track();
        let waiting = site.opened.write_untracked().take_if(|it| it.kind() == L::NAME);
        if let Some(Ok(scenario)) = waiting.map(L::take) {
            session.load(move || scenario, None);
        }
    });
}

fn view<L: Lab>(site: Site, session: Session<L>, slot: Option<AutosaveKey>, mode: Mode) -> AnyView {
    let (document, is_linked) = (session.document, slot.is_none());
    let draft = Signal::derive(move || {
        let Version { scenario, text } = document.version();
        let is_own = Example::<L>::of(&scenario).is_none() && *scenario != L::blank();
        Draft { text, is_own, loads: document.loads.get() }
    });
    storage::autosave(site, L::NAME, slot, draft);
    let tables = Tables::default();
    provide_context(tables);
    let parts = Parts::of(session);
    let any_session = AnySession::of(site, session, &parts, tables);
    let load_exercise = L::GAME.map(|game| {
        Callback::new(move |seed| {
            let algorithm = session.algorithm.get_untracked();
            session.load(move || (game.exercise)(algorithm, seed), None);
        })
    });
    let what_if = WhatIf::new(any_session, ScenarioControls::of(session));
    let (examples, loads) = (examples(session), document.loads);
    let extras = SiteParts { examples, what_if, load_exercise, mode, is_linked, loads };
    layout::view(any_session, parts, extras)
}
