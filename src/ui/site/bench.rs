//! A lab on the site: edit on the left, watch in the middle, understand on the right, time along the
//! bottom.

use std::sync::Arc;

use icondata_lu as icons;
use leptos::prelude::*;

use super::{
    Site,
    desk::Desk,
    files, library, share,
    storage::{self, Draft, Slot},
};
use crate::{
    error::Result,
    problems::{Settings, algorithm_named},
    ui::{
        actions::Action,
        document::{Document, Version},
        lab::{Example, Lab},
        opening::{Opening, Request, USUAL_SETTINGS},
        session::Session,
        workbench::{Parts, examples},
    },
};

/// With the scenario as the lab was left, or the autosaved one, or else the first example.
pub fn own<L: Lab>(site: Site) -> AnyView {
    let (left, history) = site.shelf.write_value().remove(L::NAME).unzip();
    let mut slot = Slot::of(L::NAME);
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
    let session =
        Session::start(Opening { document, algorithm, settings }, site.solver, site.notices);
    let remember = move |&algorithm: &L::Algorithm, _: Option<&_>, _| {
        storage::remember(&key, algorithm.into())
    };
    Effect::watch(move || session.algorithm.get(), remember, false);
    on_cleanup(move || _ = site.shelf.try_update_value(|it| it.insert(L::NAME, document.close())));
    take_opened_files(site, session);
    bench(site, session, Some(slot))
}

/// With a link's scenario, which stays apart from the visitor's own.
pub fn linked<L: Lab>(site: Site, request: &Request) -> Result<AnyView> {
    let (opening, warnings) = Opening::<L>::requested(request)?;
    files::warn(site, "the link", &warnings);
    let session = Session::start(opening, site.solver, site.notices);
    let mut step = request.step.as_ref().and_then(|step| step.parse().ok());
    Effect::new(move || {
        if let Some(step) = session.solved().and_then(|_| step.take()) {
            session.player.seek(step);
        }
    });
    Ok(bench(site, session, None))
}

fn take_opened_files<L: Lab>(site: Site, session: Session<L>) {
    Effect::new(move || {
        site.opened.track();
        let waiting = site.opened.write_untracked().take_if(|it| it.is::<L::Scenario>());
        if let Some(Ok(scenario)) = waiting.map(|it| it.downcast::<L::Scenario>()) {
            session.load(move || Arc::unwrap_or_clone(scenario), None);
        }
    });
}

fn bench<L: Lab>(site: Site, session: Session<L>, slot: Option<Slot>) -> AnyView {
    let (document, is_linked) = (session.document, slot.is_none());
    let draft = Signal::derive(move || {
        let Version { scenario, text } = document.version();
        let is_own = Example::<L>::of(&scenario).is_none() && *scenario != L::blank();
        Draft { text, is_own, loads: document.loads.get() }
    });
    storage::autosave(site, L::NAME, slot, draft);
    let parts = Parts::of(session);
    layout(Desk::of(site, session, &parts), examples(session), parts, is_linked)
}

fn layout(desk: Desk, examples: AnyView, parts: Parts, is_linked: bool) -> AnyView {
    let (site, shows_editor) = (desk.site, RwSignal::new(true));
    let save = move || {
        files::save(site, &format!("{}.json", desk.kind), &desk.text.get_untracked());
        site.unsaved.set(desk.kind, false);
    };
    site.shortcuts.set(parts.player_actions);
    site.toolbar.set(vec![
        Action::new("Save", &["Ctrl+S"], icons::LuDownload.data, save),
        Action::new("Share", &[], icons::LuShare2.data, move || share::show(desk)),
        Action::new("My scenarios", &[], icons::LuLibrary.data, move || library::show(desk)),
        parts.history[0],
        parts.history[1],
        Action::new("Hide or show the editor", &["E"], icons::LuPanelLeft.data, move || {
            shows_editor.update(|shows| *shows = !*shows);
        }),
    ]);
    // A dialog holds this lab's signals.
    on_cleanup(move || site.dialog.close());
    let banner = is_linked.then(|| view! {
        <p class="banner" role="note">
            "Opened from a link. Your own work is untouched, and edits made here go to My scenarios. "
            <a href=format!("#/{}", desk.kind)>"Back to my own"</a>
        </p>
    });
    view! {
        {banner}
        <main
            class="workbench"
            class:presenting=move || !shows_editor.get()
            style=move || format!("--beat: {}ms", desk.player.beat_ms() as u32)
        >
            <aside class="editor" aria-label="Editor">{examples}{parts.lab.editor}</aside>
            {parts.answer}
            <div class="stage">{parts.lab.stage}</div>
            <aside class="explanation" aria-label="Explanation">
                {parts.algorithms}{parts.narration}{parts.pseudocode}{parts.figures}
            </aside>
            {parts.controls}
        </main>
    }
    .into_any()
}
