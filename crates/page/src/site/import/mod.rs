//! The dialog that turns one table or two into a scenario, once their columns have been checked.

mod preview;
mod templates;

use std::sync::Arc;

use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::Result,
    formats::tables::{
        Built, Extra, Mapping, SHAPES, Table, build, extras_of, guess, guess_as, parse,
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
    /// From reading its file.
    warning: Option<&'static str>,
}

/// It lasts while its dialog is open, and then each table that is dropped or pasted joins it.
#[derive(Clone, Copy, Default)]
pub struct Import {
    tables: RwSignal<Vec<Added>>,
    extras: RwSignal<Vec<(Extra, String)>>,
    refusal: RwSignal<Option<String>>,
}

pub fn show(site: Site) {
    if !site.dialog.shows(TITLE) {
        site.import.tables.set(Vec::new());
        site.import.extras.set(Vec::new());
        site.import.refusal.set(None);
        site.dialog.show(TITLE, "import", move || site.import.view(site));
    }
}

pub fn add(site: Site, name: &str, text: &str, warning: Option<&'static str>) {
    show(site);
    let import = site.import;
    let table = match parse(name, text) {
        Ok(table) => table,
        Err(error) => return import.refusal.set(Some(error.to_string())),
    };
    if import.tables.read_untracked().len() >= 2 {
        return import
            .refusal
            .set(Some(format!("{name} was not added: a scenario is made from one table or two")));
    }
    // Without a guess, the shape that fits best is a start for the user's own choices.
    let mapping = guess(&table).unwrap_or_else(|_| {
        let all = SHAPES.iter().rev().map(|shape| guess_as(&table, shape));
        all.max_by_key(|it| it.fields.iter().flatten().count()).expect("there are shapes")
    });
    import.refusal.set(None);
    import.tables.write().push(Added {
        table: Arc::new(table),
        mapping: ArcRwSignal::new(mapping),
        warning,
    });
}

impl Import {
    fn with_tables<T>(self, look: impl FnOnce(&[(&Table, &Mapping)]) -> T) -> T {
        let owned: Vec<_> =
            self.tables.get().into_iter().map(|it| (it.table, it.mapping.get())).collect();
        look(&owned.iter().map(|(table, mapping)| (&**table, mapping)).collect::<Vec<_>>())
    }

    fn view(self, site: Site) -> AnyView {
        let wanted = Memo::new(move |_| self.with_tables(extras_of));
        let built: Memo<Option<Result<Built>>> = Memo::new(move |_| {
            let mut extras = self.extras.get();
            extras.retain(|extra| wanted.get().contains(&extra.0));
            self.with_tables(|tables| (!tables.is_empty()).then(|| build(tables, &extras)))
        });
        Effect::watch(move || built.track(), move |(), _, _| self.refusal.set(None), false);
        let extra = move |&extra: &Extra| {
            let assumed = move || {
                Some(
                    built
                        .get()?
                        .ok()?
                        .assumed
                        .into_iter()
                        .find(|&(assumed, _)| assumed == extra)?
                        .1,
                )
            };
            let set = move |event| {
                self.extras.write().retain(|&(given, _)| given != extra);
                self.extras.write().push((extra, event_target_value(&event)));
            };
            view! { <label><span>{capitalised(&extra.to_string())}</span><input type="text" placeholder=assumed on:change=set /></label> }
        };
        let open = move |_| {
            let Some(Ok(Built { text, .. })) = built.get_untracked() else { return };
            spawn_local(async move {
                match files::try_to_open(site, "the tables", text, None).await {
                    Ok(()) => site.dialog.close(),
                    Err(error) => self.refusal.set(Some(error.to_string())),
                }
            });
        };
        let outcome = move || {
            Some(match &*built.read() {
                None => return None,
                Some(Err(error)) => {
                    view! { <p class="refusal" role="alert">{format!("{error}.")}</p> }.into_any()
                }
                Some(Ok(Built { kind, warnings, .. })) => {
                    let warning = |text: &String| view! { <li class="hint warning">{format!("{text}.")}</li> };
                    let lab = LabEntry::named(kind).map_or("", |lab| lab.title);
                    view! {
                        <ul aria-label="Warnings">{warnings.iter().map(warning).collect_view()}</ul>
                        <div class="row"><button class="primary" on:click=open>{format!("Open in {lab}")}</button></div>
                    }
                    .into_any()
                }
            })
        };
        let previews = move |_| {
            let preview = |(index, Added { table, mapping, warning })| {
                let warning = warning.map(
                    |it| view! { <p class="hint warning">{format!("{}: {it}.", table.name)}</p> },
                );
                (
                    preview::view(table, mapping, move || _ = self.tables.write().remove(index)),
                    warning,
                )
            };
            self.tables.get().into_iter().enumerate().map(preview).collect_view().into_any()
        };
        let count = move || self.tables.read().len();
        let first_shape = move || self.tables.read().first().map(|it| it.mapping.read().shape);
        view! {
            {keyed(count, previews)}
            {keyed(move || wanted.get(), move |wanted| (!wanted.is_empty()).then(|| view! { <div class="fields">{wanted.iter().map(extra).collect_view()}</div> }).into_any())}
            <p class="refusal" role="alert">{move || self.refusal.get().map(|text| format!("{text}."))}</p>
            {outcome}
            {when(move || count() < 2, move || keyed(first_shape, move |first| templates::view(site, first)))}
        }
        .into_any()
    }
}
