//! The dialog that turns one table or two into a scenario, once their columns have been checked.

mod preview;
mod templates;

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::Result,
    formats::{
        tables::{Built, Extra, Mapping, Table, build, extras_of, guess, nearest_guess},
        write_any,
    },
    wording::capitalised,
};

use super::{LabEntry, Site, files};
use crate::widgets::{keyed, when};

const TITLE: &str = "Your own data";

#[derive(Clone)]
struct Added {
    table: Arc<Table>,
    mapping: ArcRwSignal<Mapping>,
    /// What `mapping` is unless the user has changed it.
    guessed: Mapping,
}

/// It lasts while its dialog is open, and then each table that is dropped or pasted joins it.
#[derive(Clone, Copy, Default)]
pub struct Import {
    tables: RwSignal<Vec<Added>>,
    extras: RwSignal<Vec<(Extra, String)>>,
    /// From reading the files.
    warnings: RwSignal<Vec<String>>,
    refusal: RwSignal<Option<String>>,
}

pub fn is_open(site: Site) -> bool {
    site.dialog.shows(TITLE)
}

pub fn show(site: Site) {
    if !is_open(site) {
        site.import.tables.set(Vec::new());
        site.import.extras.set(Vec::new());
        site.import.warnings.set(Vec::new());
        site.import.refusal.set(None);
        site.dialog.show(TITLE, "import", move || site.import.view(site));
    }
}

pub fn add(site: Site, tables: Result<Vec<Table>>, warnings: Vec<String>) {
    show(site);
    let import = site.import;
    import.refusal.set(tables.as_ref().err().map(ToString::to_string));
    let Ok(tables) = tables else { return };
    import.warnings.write().extend(warnings);
    let added = tables.into_iter().map(|table| {
        let guessed =
            guess(&[&table], None).map_or_else(|_| nearest_guess(&table), |mut it| it.remove(0));
        Added { table: Arc::new(table), mapping: ArcRwSignal::new(guessed.clone()), guessed }
    });
    import.tables.write().extend(added);
    import.guess_together();
}

impl Import {
    /// A companion can change what a column means, as supplies make a weight a cost.
    fn guess_together(self) {
        let mut added = self.tables.get_untracked();
        let tables: Vec<&Table> = added.iter().map(|it| &*it.table).collect();
        let Ok(mappings) = guess(&tables, None) else { return };
        for (added, mapping) in added.iter_mut().zip(mappings) {
            if added.guessed == added.mapping.get_untracked() {
                added.mapping.set(mapping.clone());
                added.guessed = mapping;
            }
        }
        self.tables.set(added);
    }

    fn with_tables<T>(self, look: impl FnOnce(&[(&Table, &Mapping)]) -> T) -> T {
        let owned: Vec<_> =
            self.tables.get().into_iter().map(|it| (it.table, it.mapping.get())).collect();
        look(&owned.iter().map(|(table, mapping)| (&**table, mapping)).collect::<Vec<_>>())
    }

    fn extra_field(self, extra: Extra, built: Memo<Option<Result<Built>>>) -> AnyView {
        let label = view! { <span>{capitalised(&extra.to_string())}</span> };
        let set = move |value: String| {
            self.extras.write().retain(|&(given, _)| given != extra);
            self.extras.write().push((extra, value));
        };
        if extra.is_switch() {
            let turn =
                move |event| set(if event_target_checked(&event) { "on" } else { "" }.into());
            return view! { <label class="check"><input type="checkbox" on:change=turn />{label}</label> }.into_any();
        }
        let assumed = move || {
            let built = built.read();
            let mut all = built.as_ref()?.as_ref().ok()?.assumed.iter();
            all.find(|&&(assumed, _)| assumed == extra).map(|(_, value)| value.clone())
        };
        view! { <label>{label}<input type="text" placeholder=assumed on:change=move |event| set(event_target_value(&event)) /></label> }.into_any()
    }

    fn view(self, site: Site) -> AnyView {
        let wanted = Memo::new(move |_| self.with_tables(extras_of));
        let built: Memo<Option<Result<Built>>> = Memo::new(move |_| {
            let mut extras = self.extras.get();
            extras.retain(|(extra, _)| wanted.get().contains(extra));
            self.with_tables(|tables| (!tables.is_empty()).then(|| build(tables, &extras)))
        });
        Effect::watch(move || built.track(), move |(), _, _| self.refusal.set(None), false);
        let open = move |_| {
            let Some(Ok(Built { scenario, .. })) = built.get_untracked() else { return };
            spawn_local(async move {
                match files::try_to_open(site, "the tables", write_any(scenario), Vec::new()).await
                {
                    Ok(()) => site.dialog.close(),
                    Err(error) => self.refusal.set(Some(error.to_string())),
                }
            });
        };
        let warnings = move || {
            let mut all = self.warnings.get();
            if let Some(Ok(built)) = &*built.read() {
                all.extend(built.warnings.clone());
            }
            let warning =
                |text: String| view! { <li class="hint warning">{format!("{text}.")}</li> };
            (!all.is_empty()).then(|| view! { <ul aria-label="Warnings">{all.into_iter().map(warning).collect_view()}</ul> })
        };
        let outcome = move || {
            Some(match built.read().as_ref()? {
                Err(error) => {
                    view! { <p class="refusal" role="alert">{format!("{error}.")}</p> }.into_any()
                }
                Ok(Built { scenario, summary, .. }) => {
                    let lab = LabEntry::named(scenario.kind()).map_or("", |lab| lab.title);
                    view! {
                        <div class="row reading">
                            <p class="spacer" role="status">"Read as "<b>{summary.clone()}</b></p>
                            <button class="primary" on:click=open>{format!("Open in {lab}")}</button>
                        </div>
                    }
                    .into_any()
                }
            })
        };
        let previews = move |_| {
            let preview = |(index, Added { table, mapping, .. })| {
                preview::view(table, mapping, move || {
                    self.tables.write().remove(index);
                    self.guess_together();
                })
            };
            self.tables
                .get_untracked()
                .into_iter()
                .enumerate()
                .map(preview)
                .collect_view()
                .into_any()
        };
        let fields = move |wanted: &[Extra]| {
            let fields = wanted.iter().map(|&extra| self.extra_field(extra, built));
            (!wanted.is_empty())
                .then(|| view! { <div class="fields">{fields.collect_view()}</div> })
                .into_any()
        };
        let count = move || self.tables.read().len();
        let first_shape = move || self.tables.read().first().map(|it| it.mapping.read().shape);
        view! {
            {keyed(count, previews)}
            {keyed(move || wanted.get(), fields)}
            <p class="refusal" role="alert">{move || self.refusal.get().map(|text| format!("{text}."))}</p>
            {warnings}
            {outcome}
            {when(move || count() < 2, move || keyed(first_shape, move |first| templates::view(site, first)))}
        }
        .into_any()
    }
}
