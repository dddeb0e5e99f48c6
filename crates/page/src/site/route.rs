//! What the address's fragment names.

use leptos::{ev, prelude::*, task::spawn_local};
use leptos_use_event_listener::use_event_listener;
use replicaflow::internal::error::{Error, Result};

use super::{
    LabEntry, Site,
    entry::{LABS, LabCode},
    parts, script,
};
use crate::{lab::opening::Request, widgets::keyed};

#[derive(Clone, PartialEq)]
pub enum Route {
    /// By its index, with the visitor's own scenario.
    Lab(usize),
    /// With the scenario in this fragment.
    Link(usize, String),
    /// With the rest of the path.
    Lessons(String),
    Experiments(String),
    /// With the fields of a student's link, or none for the lecturer's page.
    Homework(String),
}

const LESSONS: (&str, &str) = ("lessons", "Lessons");
const HOMEWORK: (&str, &str) = ("homework", "Homework");
const EXPERIMENTS: (&str, &str) = ("experiments", "Experiments");

impl Route {
    /// An address that names nothing leads to the first lab.
    fn of(fragment: &str) -> Self {
        let (path, query) = fragment.split_once('?').unwrap_or((fragment, ""));
        let path = path.trim_start_matches(['#', '/']);
        let (name, rest) = path.split_once('/').unwrap_or((path, ""));
        let lab = LABS.iter().position(|lab| lab.kind == name).unwrap_or(0);
        let is_link =
            query.split('&').any(|it| it.starts_with("v=") || it.starts_with("scenario="));
        match name {
            _ if name == LESSONS.0 => Self::Lessons(rest.into()),
            _ if name == EXPERIMENTS.0 => Self::Experiments(rest.into()),
            _ if name == HOMEWORK.0 => Self::Homework(query.into()),
            _ if is_link => Self::Link(lab, fragment.into()),
            _ => Self::Lab(lab),
        }
    }

    /// Also whether the address is bare, so that the first screen stands above the first lab.
    pub fn current() -> (Memo<Self>, Memo<bool>) {
        let read = || window().location().hash().unwrap_or_default();
        let fragment = RwSignal::new(read());
        let _ = use_event_listener(window(), ev::hashchange, move |_| fragment.set(read()));
        let route = Memo::new(move |_| Self::of(&fragment.read()));
        let is_bare = Memo::new(move |_| fragment.read().trim_start_matches(['#', '/']).is_empty());
        Effect::new(move || match is_bare.get() {
            true => document().set_title("Replicaflow"),
            false => document().set_title(&format!("{} · Replicaflow", route.read().names().1)),
        });
        // A phone has scrolled a long way to the last lab's question.
        let to_top = |_: &bool, _: Option<&_>, _| window().scroll_to_with_x_and_y(0.0, 0.0);
        Effect::watch(move || is_bare.get(), to_top, false);
        (route, is_bare)
    }

    pub fn lab(&self) -> Option<&'static LabEntry> {
        let (Self::Lab(lab) | Self::Link(lab, _)) = self else { return None };
        LABS.get(*lab)
    }

    /// Each route's name in an address, and its title.
    pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
        LABS.iter().map(|lab| (lab.kind, lab.title)).chain([LESSONS, HOMEWORK, EXPERIMENTS])
    }

    pub fn names(&self) -> (&'static str, &'static str) {
        match self {
            Self::Lab(lab) | Self::Link(lab, _) => (LABS[*lab].kind, LABS[*lab].title),
            Self::Lessons(_) => LESSONS,
            Self::Experiments(_) => EXPERIMENTS,
            Self::Homework(_) => HOMEWORK,
        }
    }

    pub fn view(self, site: Site) -> AnyView {
        match self {
            Self::Lessons(path) => parts::show_page(site, LESSONS.0, path),
            Self::Experiments(id) => parts::show_page(site, EXPERIMENTS.0, id),
            Self::Homework(query) => parts::show_page(site, HOMEWORK.0, query),
            Self::Lab(lab) => parts::show_lab(LABS[lab].kind, move |code| (code.own)(site)),
            Self::Link(lab, fragment) => {
                parts::show_lab(LABS[lab].kind, move |code| link(site, code, fragment.clone()))
            }
        }
    }
}

/// A link that cannot be opened says why, over the visitor's own lab.
fn link(site: Site, lab: LabCode, fragment: String) -> AnyView {
    let read = RwSignal::new(None::<Result<Request>>);
    spawn_local(async move { _ = read.try_set(Some(script::read_link(&fragment).await)) });
    let refuse = move |error: Error| {
        site.notices.fail(format!("The link was not opened: {error}."));
        (lab.own)(site)
    };
    let show = move |_| match &*read.read_untracked() {
        None => ().into_any(),
        Some(Ok(request)) => (lab.linked)(site, request).unwrap_or_else(refuse),
        Some(Err(error)) => refuse(error.clone()),
    };
    keyed(move || read.read().is_some(), show)
}
