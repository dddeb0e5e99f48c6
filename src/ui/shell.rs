//! What stays on the page from lab to lab: navigation, files, theme, help and shortcuts.

use std::{any::Any, sync::Arc};

use icondata_lu as icons;
use leptos::{ev, html, prelude::*, task::spawn_local};
use leptos_use_event_listener::use_event_listener;
use wasm_bindgen::JsCast;
use web_sys::{File, HtmlElement};

use super::{
    actions::{Action, dispatch},
    browser,
    document::Shelf,
    labs::{Entry, LABS},
    notices::Notices,
    selection,
    solver::Solver,
    widgets::{Icon, keyed},
};
use crate::{error::Result, formats, problems::unknown_kind};

/// What the shell lends to the workbench inside it.
#[derive(Clone, Copy)]
pub struct Host {
    pub solver: Solver,
    pub notices: Notices,
    pub shelf: Shelf,
    /// A scenario from a file, waiting for its lab to take it.
    pub opened: RwSignal<Option<Arc<dyn Any + Send + Sync>>>,
    /// The workbench's actions that have a button in the header.
    pub toolbar: RwSignal<Vec<Action>>,
    /// Its other actions, which have a key.
    pub shortcuts: RwSignal<Vec<Action>>,
}

#[component]
pub fn Shell() -> impl IntoView {
    let host = Host {
        solver: Solver::start(),
        notices: Notices::default(),
        shelf: Shelf::default(),
        opened: RwSignal::default(),
        toolbar: RwSignal::default(),
        shortcuts: RwSignal::default(),
    };
    let route = route();
    let picker = NodeRef::<html::Input>::new();
    let help = NodeRef::<html::Dialog>::new();
    let open = Action::new("Open", &["Ctrl+O"], icons::LuFolderOpen.data, move || {
        picker.get_untracked().inspect(|picker| picker.click());
    });
    let show_help = Action::new("Shortcuts", &["?"], icons::LuCircleHelp.data, move || {
        help.get_untracked().map(|help| help.show_modal());
    });
    let theme = theme_action();
    let actions =
        move || [host.shortcuts.get(), host.toolbar.get(), vec![open, show_help]].concat();
    let _ =
        use_event_listener(window(), ev::keydown, move |event| dispatch(&untrack(actions), &event));
    accept_dropped_files(host);
    free_keys_after_pointing();

    let on_pick = move |event| {
        let picker = event_target::<web_sys::HtmlInputElement>(&event);
        open_file(host, picker.files().and_then(|files| files.get(0)));
        picker.set_value("");
    };
    let link = move |(index, lab): (usize, &Entry)| {
        let current = move || (route.get() == index).then_some("page");
        view! { <a href=format!("#/{}", lab.kind) aria-current=current>{lab.title}</a> }
    };
    view! {
        <div class="app">
            <header class="masthead">
                <h1>"Replicaflow"</h1>
                <nav aria-label="Labs">{LABS.iter().enumerate().map(link).collect_view()}</nav>
                <div class="toolbar">
                    {open.labelled_button()}
                    {move || host.toolbar.get().into_iter().map(toolbar_button).collect_view()}
                    {theme.button()}
                    {show_help.button()}
                </div>
                <input type="file" hidden node_ref=picker on:change=on_pick />
            </header>
            {keyed(move || route.get(), move |lab| (LABS[lab].view)(host))}
            {host.notices.view()}
            <dialog node_ref=help aria-label="Shortcuts">
                <form method="dialog">
                    <h2>"Shortcuts"</h2>
                    <button class="quiet square" aria-label="Close"><Icon paths=icons::LuX.data /></button>
                </form>
                {move || shortcut_list(LABS[route.get()].gestures, &actions())}
            </dialog>
        </div>
    }
}

/// Actions on files are worth a word; the rest are known by their icons.
fn toolbar_button(action: Action) -> AnyView {
    if action.icon == icons::LuDownload.data { action.labelled_button() } else { action.button() }
}

/// The index of the lab that the address names, or of the first.
fn route() -> Memo<usize> {
    let read = || window().location().hash().unwrap_or_default();
    let hash = RwSignal::new(read());
    let _ = use_event_listener(window(), ev::hashchange, move |_| hash.set(read()));
    let route = Memo::new(move |_| {
        let hash = hash.get();
        let kind = hash.trim_start_matches(['#', '/']).split(['/', '?']).next();
        LABS.iter().position(|lab| Some(lab.kind) == kind).unwrap_or(0)
    });
    Effect::new(move || {
        document().set_title(&format!("{} · Replicaflow", LABS[route.get()].title))
    });
    route
}

fn theme_action() -> Action {
    let apply = |theme: &str| {
        document().document_element().map(|root| root.set_attribute("data-theme", theme))
    };
    browser::recall("theme").map(|theme| apply(&theme));
    Action::new("Light or dark", &[], icons::LuSunMoon.data, move || {
        let chosen =
            document().document_element().and_then(|root| root.get_attribute("data-theme"));
        let preferred = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
        let is_dark = chosen.map_or(preferred.is_some_and(|it| it.matches()), |it| it == "dark");
        let theme = if is_dark { "light" } else { "dark" };
        apply(theme);
        browser::remember("theme", theme);
    })
}

/// A button or menu that was used by pointer gives up the focus, so that Space and the arrows go on
/// driving the player. One that was used by keyboard keeps it.
fn free_keys_after_pointing() {
    let is_pointing = StoredValue::new(false);
    let release = move |event: &web_sys::Event, control| {
        let control = browser::closest(event, control).filter(|_| is_pointing.get_value());
        control.map(|control| control.unchecked_into::<HtmlElement>().blur());
    };
    let _ = use_event_listener(window(), ev::pointerdown, move |_| is_pointing.set_value(true));
    let _ = use_event_listener(window(), ev::keydown, move |_| is_pointing.set_value(false));
    let _ = use_event_listener(window(), ev::click, move |event| {
        release(&event, "button, a, summary, [type=checkbox]")
    });
    let _ = use_event_listener(window(), ev::change, move |event| release(&event, "select"));
}

fn accept_dropped_files(host: Host) {
    let _ = use_event_listener(window(), ev::dragover, |event| event.prevent_default());
    let _ = use_event_listener(window(), ev::drop, move |event| {
        event.prevent_default();
        open_file(host, event.data_transfer().and_then(|data| data.files()?.get(0)));
    });
}

/// Hands a file to its lab. If it cannot be used, says why and leaves everything as it is.
fn open_file(host: Host, file: Option<File>) {
    let Some(file) = file else { return };
    spawn_local(async move {
        if let Err(error) = try_to_open(host, &file).await {
            host.notices.fail(format!("{} was not opened. {error}", file.name()));
        }
    });
}

async fn try_to_open(host: Host, file: &File) -> Result<()> {
    let text = browser::read_text(file).await?;
    let kind = formats::kind_of(&text)?;
    let lab = LABS.iter().find(|lab| lab.kind == kind).ok_or_else(|| unknown_kind(&kind))?;
    let opened = (lab.open)(text).await?;
    match opened.warnings.as_slice() {
        [] => host.notices.clear(),
        warnings => host.notices.warn(format!("In {}, {}.", file.name(), warnings.join("; "))),
    }
    host.opened.set(Some(opened.scenario));
    window().location().set_hash(&format!("/{kind}")).map_err(browser::error_from)
}

fn shortcut_list(gestures: &[(&'static str, &'static str)], actions: &[Action]) -> AnyView {
    let keyed = actions.iter().filter_map(|action| Some((*action.keys.first()?, action.label)));
    let row = |(key, effect): (&'static str, &'static str)| view! { <dt><kbd>{key}</kbd></dt><dd>{effect}</dd> };
    view! { <dl>{keyed.chain(gestures.iter().copied()).chain(selection::KEYS).map(row).collect_view()}</dl> }.into_any()
}
