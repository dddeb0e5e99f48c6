//! The dialog's Handout tab: a run as a PDF, a worksheet of it, and the worksheet's key.

use std::collections::BTreeSet;

use leptos::prelude::*;
use replicaflow::internal::{
    error::{Error, Result},
    kind::narration::spans,
    wording::{capitalised, counted, grouped, shortened},
};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::making::{Making, Series};
use crate::{
    forms::{Column, Form, FormSpec, Store, menu_column, whole_column},
    player::Player,
    site::{LabEntry, any_session::AnySession, pictures, script},
    widgets::{menu, section},
};

const MOST_PAGES: usize = 300;
const MOST_ROWS_GIVEN: usize = 40;

#[derive(Clone)]
struct Choices {
    title: String,
    by_phase: bool,
    paper: &'static str,
    first: usize,
    last: usize,
}

const PAGES: &[(&str, bool)] = &[("Each step", false), ("Each phase", true)];
/// As `www/js/handout.js` names them.
const PAPERS: &[(&str, &str)] =
    &[("Slides, 16:9", "wide"), ("Slides, 4:3", "narrow"), ("A4", "a4"), ("US Letter", "letter")];
const CHOICES: FormSpec<Choices> = FormSpec::single(&[
    Column::<Choices>::text(
        "Title",
        |it, _| it.title.clone(),
        |it, _, text| {
            it.title = shortened(text, 80);
            Ok(())
        },
    ),
    menu_column!("A page for", PAGES, by_phase),
    menu_column!("Paper", PAPERS, paper),
    whole_column!("From step", 0..=u32::MAX as usize, first),
    whole_column!("To step", 0..=u32::MAX as usize, last),
]);

#[derive(Serialize)]
struct Order {
    picture: String,
    title: String,
    paper: &'static str,
    form: &'static str,
    /// Headings and their texts, for a worksheet's first page.
    givens: Vec<(String, String)>,
}

#[derive(Serialize)]
struct Caption {
    step: usize,
    phase: String,
    /// Each part's text, whether it is strong, and whether it is a name.
    narration: Vec<(String, bool, bool)>,
    note: Option<String>,
}

/// A phase is shown at its end, and at any step that has a note.
fn steps(&Choices { by_phase, first, last, .. }: &Choices, player: Player) -> Result<Vec<usize>> {
    let range = first..=last.min(player.last_step());
    let steps: Vec<usize> = match by_phase {
        true => {
            let noted = player.notes.get().into_iter().map(|note| note.step);
            let all: BTreeSet<usize> = player.phase_ends().into_iter().chain(noted).collect();
            all.into_iter().filter(|it| range.contains(it)).collect()
        }
        false => range.take(MOST_PAGES + 1).collect(),
    };
    match steps.len() {
        0 => Err(Error::new(format!(
            "that leaves no page: the steps go from 0 to {}",
            grouped(player.last_step())
        ))),
        1..=MOST_PAGES => Ok(steps),
        _ => Err(Error::new(format!(
            "a handout has at most {MOST_PAGES} pages; choose fewer steps, or phases"
        ))),
    }
}

/// What a student needs, and a picture may not show: the algorithm, and the scenario's tables.
fn givens(session: AnySession) -> Vec<(String, String)> {
    let table = |form: &Form| {
        let (name, rows) = form.in_words(MOST_ROWS_GIVEN);
        (name.to_owned(), rows)
    };
    let method = session.method.get();
    let tables = session.tables.0.get_value();
    let tables = tables.iter().filter(|form| form.len() > 0).map(table);
    [(method.label.to_owned(), method.summary.to_owned())].into_iter().chain(tables).collect()
}

pub fn view(session: AnySession) -> AnyView {
    let AnySession { player, explanation, .. } = session;
    let (labels, chosen) = (StoredValue::new(pictures::on_show()), RwSignal::new(0));
    let lab = LabEntry::named(session.kind).map_or("", |it| it.title);
    let title = session.title.get().unwrap_or_else(|| lab.into());
    let choices =
        Choices { title, by_phase: false, paper: PAPERS[0].1, first: 0, last: player.last_step() };
    let (choices, making) = (RwSignal::new(choices), Making::new());
    let steps = move || steps(&choices.read(), player);
    let caption = move || {
        let told = explanation.read();
        let narration =
            spans(&told.narration).map(|it| (it.text.into(), it.is_strong, it.thing.is_some()));
        let note = player.note().map(|it| it.shown().to_owned());
        let caption = Caption {
            step: player.step(),
            phase: player.phase_name(),
            narration: narration.collect(),
            note,
        };
        serde_wasm_bindgen::to_value(&caption).unwrap_or_default()
    };
    let start = move |form: &'static str| {
        let picture = labels.read_value().get(chosen.get()).cloned().unwrap_or_default();
        let order = Order {
            picture: picture.clone(),
            title: choices.read().title.clone(),
            paper: choices.read().paper,
            form,
            givens: givens(session),
        };
        let steps = steps();
        making.start(format!("{}-{form}.pdf", session.kind), async move |signal| {
            let order = serde_wasm_bindgen::to_value(&order).map_err(Error::new)?;
            // Step 0 tells which numbers are given.
            let series = Series { player, picture, steps: [vec![0], steps?].concat(), signal };
            let write = |find: &_, count, show: &_| script::handout_file(find, count, show, order);
            let made: js_sys::Array =
                making.run_through(series, caption, write).await?.unchecked_into();
            making.refusal.try_set(made.get(1).as_string().unwrap_or_default());
            Ok(made.get(0).unchecked_into())
        });
    };
    let button = move |label: &'static str, form| {
        view! { <button class:primary=form == "handout" on:click=move |_| untrack(|| start(form))>{label}</button> }
    };
    let count = move || {
        steps().map_or_else(|it| capitalised(&it.to_string()), |it| counted(it.len(), "page")) + "."
    };
    view! {
        {section("Picture", menu("Picture", labels.get_value(), chosen.into(), move |index| chosen.set(index)))}
        {section("Pages", (choices.bind(&CHOICES).fields(0), view! { <p class="hint">{count}</p> }))}
        {section("PDF", view! {
            <div class="row">{button("Save the PDF", "handout")}{button("Worksheet", "worksheet")}{button("Key", "key")}</div>
            <p class="hint">"Each page has the picture, its narration and your note. The worksheet opens with what is given, and leaves the other numbers blank, and the key marks them."</p>
        })}
        {making.view()}
    }
    .into_any()
}
