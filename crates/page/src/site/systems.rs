//! The dialog that turns a storage system's own output into a cluster, and the guide to getting it.

use std::sync::Arc;

use icondata_lu as icons;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::Result,
    formats::{self, Content, Opened, Text, systems},
    kind::Kind,
    problems::cluster::{Cluster, Scenario, System},
};

use super::{Site, files};
use crate::widgets::{Icon, section, with_code};

const TITLE: &str = "Your cluster";

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../../www/templates/cluster-",
            $name,
            ".txt"
        ))
    };
}

const SAMPLES: [(System, &str); 4] = [
    (System::Kafka, sample!("kafka")),
    (System::Ceph, sample!("ceph")),
    (System::Elasticsearch, sample!("elasticsearch")),
    (System::Hdfs, sample!("hdfs")),
];

/// The files stay after the dialog closes, so that one which settles a doubt can join them later.
#[derive(Clone, Copy, Default)]
pub struct Gathered {
    files: RwSignal<Vec<Text>>,
    reading: RwSignal<Option<Arc<Result<Opened<Scenario>>>>>,
}

fn is_in_the_lab() -> bool {
    window()
        .location()
        .hash()
        .is_ok_and(|it| it.trim_start_matches(['#', '/']).starts_with(Cluster::NAME))
}

/// Whether these are for the cluster lab: a system's output, or tables that arrive while it is on show.
pub fn wants(site: Site, files: &[Text]) -> bool {
    let is_table = |file| matches!(formats::recognise(file, None), Ok(Content::Tables(_)));
    files.iter().any(|it| systems::system_of(it).is_some())
        || site.dialog.shows(TITLE) && files.iter().all(|it| formats::kind_of(&it.text).is_err())
        || is_in_the_lab() && !files.is_empty() && files.iter().all(is_table)
}

pub fn add(site: Site, new: Vec<Text>) {
    let (gathered, is_open) = (site.gathered, site.dialog.shows(TITLE));
    let together = || {
        let mut files = gathered.files.get_untracked();
        files.retain(|old| new.iter().all(|it| it.text != old.text));
        files.extend(new.iter().cloned());
        (systems::read(&files), files)
    };
    let has_files = !gathered.files.read_untracked().is_empty();
    let (reading, files) = if has_files && is_open {
        together()
    } else {
        let alone = systems::read(&new);
        let joined = (has_files && alone.is_err()).then(together);
        joined.filter(|(reading, _)| reading.is_ok()).unwrap_or((alone, new))
    };
    gathered.files.set(files);
    gathered.reading.set(Some(Arc::new(reading)));
    if !is_open {
        site.dialog.show(TITLE, "import", move || gathered.view(site));
    }
}

pub fn show(site: Site) {
    site.gathered.keep(|_| false);
    site.dialog.show(TITLE, "import", move || site.gathered.view(site));
}

impl Gathered {
    fn keep(self, is_kept: impl Fn(usize) -> bool) {
        let files = std::mem::take(&mut *self.files.write()).into_iter().enumerate();
        let files: Vec<Text> =
            files.filter(|&(index, _)| is_kept(index)).map(|(_, file)| file).collect();
        self.reading.set((!files.is_empty()).then(|| Arc::new(systems::read(&files))));
        self.files.set(files);
    }

    fn view(self, site: Site) -> AnyView {
        let file = move |(index, file): (usize, &Text)| {
            let system = systems::system_of(file);
            view! {
                <li class="row">
                    <p class="spacer"><b>{file.name.clone()}</b>" "<span class="hint">{system.map_or("a table", systems::name_of)}</span></p>
                    <button class="quiet square" aria-label=format!("Remove {}", file.name) on:click=move |_| self.keep(|it| it != index)>
                        <Icon paths=icons::LuX.data />
                    </button>
                </li>
            }
        };
        let open = move |text: String| {
            spawn_local(async move {
                match files::try_to_open(site, "the files", text, Vec::new()).await {
                    Ok(()) => site.dialog.close(),
                    Err(error) => self.reading.set(Some(Arc::new(Err(error)))),
                }
            });
        };
        let outcome = move || {
            let reading = self.reading.get()?;
            let Opened { scenario, warnings } = match &*reading {
                Ok(opened) => opened,
                Err(error) => {
                    return Some(
                        view! { <p class="refusal" role="alert">{format!("{error}.")}</p> }
                            .into_any(),
                    );
                }
            };
            let doubts: Vec<_> = warnings
                .iter()
                .map(|it| view! { <li class="hint warning">{with_code(&format!("{it}."))}</li> })
                .collect();
            let (summary, reading) = (Cluster::summary(scenario), reading.clone());
            let on_click = move |_| {
                reading.iter().for_each(|it| open(formats::write::<Cluster>(&it.scenario)))
            };
            let view = view! {
                {(!doubts.is_empty()).then(|| view! { <ul aria-label="Assumed">{doubts}</ul> })}
                <div class="row reading">
                    <p class="spacer" role="status">"Read as "<b>{summary}</b></p>
                    <button class="primary" on:click=on_click>"Open in Cluster"</button>
                </div>
            };
            Some(view.into_any())
        };
        view! {
            <ul class="templates" aria-label="Files">{move || self.files.read().iter().enumerate().map(file).collect_view()}</ul>
            {outcome}
            {guide(site)}
        }
        .into_any()
    }
}

/// The ways to add files, and for each system the commands to run and a sample.
pub fn guide(site: Site) -> AnyView {
    let system = move |(system, sample): (System, &'static str)| {
        let title = systems::name_of(system);
        let try_it = move |_| {
            site.gathered.keep(|_| false);
            add(site, vec![Text::new(&format!("A sample of {title}"), sample)]);
        };
        view! {
            <li>
                <div class="row"><b class="spacer">{title}</b><button on:click=try_it>{format!("Try the {title} sample")}</button></div>
                <pre>{systems::commands(system).join("\n")}</pre>
            </li>
        }
    };
    let ways = crate::site::dropping::ways_in(
        site,
        "Paste the output",
        "or paste their output here, or drop the files, or a table of replicas",
    );
    let commands = view! { <p class="hint">"The first is enough to start. The others settle what would be assumed."</p><ul class="systems">{SAMPLES.map(system).collect_view()}</ul> };
    (section("Add files", ways), section("The commands to run", commands)).into_any()
}
