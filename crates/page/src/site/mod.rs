//! The site. The shell stays on the page from route to route: navigation, files, dialogs and shortcuts.

mod any_session;
mod dialog;
mod dropping;
mod element;
mod entry;
mod exercise;
mod experiments;
mod files;
mod first_screen;
mod help;
mod homework;
mod import;
mod keys;
mod layout;
mod lessons;
mod notes;
pub mod parts;
mod pictures;
mod present;
mod route;
mod script;
mod share;
mod start;
mod storage;
mod stream;
mod systems;
mod theme;
mod what_if;

use std::{collections::HashMap, sync::Arc};

use replicaflow::internal::problems::AnyScenario;

use crate::lab::SiteServices;

use icondata_lu as icons;
use leptos::prelude::*;

use crate::{
    actions::Action, lab::history::History, notices::Notices, solver::Solver, widgets::keyed,
};
use dialog::Dialog;
use entry::LabEntry;
use route::Route;
use storage::{Unsaved, library};

/// What the shell lends to whatever is inside it.
#[derive(Clone, Copy)]
pub struct Site {
    solver: Solver,
    /// A second worker, so that long questions never hold up an edit.
    explorer: Solver,
    notices: Notices,
    dialog: Dialog,
    import: import::Import,
    gathered: systems::Gathered,
    hand_ins: homework::HandIns,
    picker: NodeRef<leptos::html::Input>,
    /// The text and history of each lab that has been left, by its kind.
    closed_labs: StoredValue<HashMap<&'static str, (Arc<str>, History)>>,
    unsaved: Unsaved,
    /// A scenario from a file, waiting for its lab to take it.
    opened: RwSignal<Option<AnyScenario>>,
    /// The route's actions that have a button in the header.
    toolbar: RwSignal<Vec<Action>>,
    /// Its other actions, which have a key.
    shortcuts: RwSignal<Vec<Action>>,
}

#[component]
pub fn Shell() -> impl IntoView {
    let notices = Notices::default();
    script::start(notices);
    let site = Site {
        solver: Solver::new(script::new_client()),
        explorer: Solver::new(script::new_client()),
        import: import::Import::default(),
        gathered: systems::Gathered::default(),
        hand_ins: homework::HandIns::default(),
        picker: NodeRef::new(),
        notices,
        dialog: Dialog::default(),
        closed_labs: StoredValue::default(),
        unsaved: Unsaved::guard(),
        opened: RwSignal::default(),
        toolbar: RwSignal::default(),
        shortcuts: RwSignal::default(),
    };
    provide_context(SiteServices {
        open: Callback::new(move |scenario| {
            parts::take_files(site, files::Arrival::Scenario(Box::new(scenario)))
        }),
        cluster_guide: Callback::new(move |()| parts::show_cluster_guide(site)),
    });
    let (route, is_at_start) = Route::current();
    let (picker, open) = dropping::accept(site);
    let actions = move || [site.shortcuts.get(), site.toolbar.get(), vec![open]].concat();
    let help = Action::new("Help", &["?"], icons::LuCircleHelp.data, move || {
        let gestures = route.get_untracked().lab().map_or(&[][..], |lab| lab.gestures);
        site.dialog.show("Help", "", move || help::view(gestures, &actions()));
    });
    keys::listen(move || [actions(), vec![help]].concat());

    let link = move |(name, title): (&'static str, &'static str)| {
        let current =
            move || (route.read().names().0 == name && !is_at_start.get()).then_some("page");
        view! { <a href=format!("#/{name}") aria-current=current>{title}</a> }
    };
    let content = move |route: Route| {
        site.toolbar.set(Vec::new());
        site.shortcuts.set(Vec::new());
        route.view(site)
    };
    view! {
        <div class="app" class:at-start=is_at_start>
            <header class="masthead">
                <h1><a href="#/">"Replicaflow"</a></h1>
                <nav aria-label="Site">{Route::all().map(link).collect_view()}</nav>
                <div class="toolbar">
                    {open.labelled_button()}
                    {move || site.toolbar.get().into_iter().map(toolbar_button).collect_view()}
                    {theme::action().button()}
                    {help.button()}
                </div>
                {picker}
            </header>
            {keyed(move || route.get(), content)}
            {site.notices.view()}
            {site.dialog.view()}
        </div>
    }
}

/// The ways out are worth a word; the rest are known by their icons.
fn toolbar_button(action: Action) -> AnyView {
    if ["Save", "Share"].contains(&action.label) {
        action.labelled_button()
    } else {
        action.button()
    }
}
