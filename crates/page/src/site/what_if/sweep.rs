//! One parameter over a range, as a chart.

use leptos::prelude::*;
use replicaflow::internal::{
    amount::Amount,
    formats::csv_out::write_csv,
    what_if::{MOST_POINTS, Point, Question, Sweep},
};

use super::{WhatIf, rows};
use crate::{
    actions::Action,
    charts::Lines,
    forms::{Column, FormSpec, Store, amount, whole_column},
    scene::Picture,
    widgets::{keyed, menu},
};

#[derive(Clone)]
struct Range {
    from: Amount,
    to: Amount,
    points: u32,
}

const RANGE: FormSpec<Range> = FormSpec::single(&[
    Column::short(
        "From",
        |it, _| it.from.to_string(),
        |it, _, text| amount(text).map(|value| it.from = value),
    ),
    Column::short(
        "To",
        |it, _| it.to.to_string(),
        |it, _, text| amount(text).map(|value| it.to = value),
    ),
    whole_column!("Points", 2..=MOST_POINTS, points),
]);

pub fn view(what_if: WhatIf) -> AnyView {
    let parameters = what_if.controls.parameters;
    let labels = move || {
        parameters.get().into_iter().map(|it| with_unit(&it.label, it.unit)).collect::<Vec<_>>()
    };
    keyed(labels, move |labels| {
        if labels.is_empty() {
            return view! { <p class="hint">"There is nothing to sweep yet. Draw something first."</p> }.into_any();
        }
        let chosen = RwSignal::new(0);
        let choice =
            menu("Parameter", labels.clone(), chosen.into(), move |index| chosen.set(index));
        (
            choice,
            keyed(move || chosen.get(), move |index| sweep(what_if, index, labels[index].clone())),
        )
            .into_any()
    })
}

fn with_unit(label: &str, unit: &str) -> String {
    if unit.is_empty() { label.into() } else { format!("{label} ({unit})") }
}

fn sweep(what_if: WhatIf, parameter: usize, label: String) -> AnyView {
    let [from, to] =
        what_if.controls.parameters.get().get(parameter).map(|it| it.range).unwrap_or_default();
    let (range, label) = (RwSignal::new(Range { from, to, points: 21 }), StoredValue::new(label));
    let (stream, status) = what_if.ask_now(move || {
        let Range { from, to, points } = range.get();
        Question::Sweep(Sweep { parameter, from: from.to_string(), to: to.to_string(), points })
    });
    let points = Memo::new(move |_| rows!(stream, Point));
    // Kept while a new sweep is on its way, so that the chosen figure is too.
    let figures = Memo::new(move |before: Option<&Vec<String>>| {
        let points = points.read();
        let measures = points.iter().map(|it| &it.summary.measures).find(|it| !it.is_empty());
        let labels =
            measures.map(|all| all.iter().map(|it| with_unit(&it.label, &it.unit)).collect());
        labels.or(before.cloned()).unwrap_or_default()
    });
    let figure = RwSignal::new(0);
    let draw = move |size| {
        let (points, figure) = (points.read(), figure.get());
        let value = |it: &Point| it.summary.measures.get(figure).map(|measure| measure.number());
        let lines = Lines {
            xs: points.iter().map(|it| it.x).collect(),
            series: vec![points.iter().map(value).collect()],
            headings: [label.get_value(), figures.read().get(figure).cloned().unwrap_or_default()],
            is_logarithmic: false,
        };
        lines.draw(size)
    };
    let save = move || {
        let figures = figures.get_untracked();
        let row = |it: &Point| {
            let value = |figure| {
                it.summary.measures.get(figure).map(
                    |it: &replicaflow::internal::kind::what_if::Measure| it.exact().to_string(),
                )
            };
            let values = (0..figures.len()).map(|figure| value(figure).unwrap_or_default());
            [it.x.to_string()]
                .into_iter()
                .chain(values)
                .chain([it.summary.reason.clone().unwrap_or_default()])
                .collect()
        };
        let label = label.get_value();
        let header: Vec<&str> = [&*label]
            .into_iter()
            .chain(figures.iter().map(String::as_str))
            .chain(["Reason"])
            .collect();
        let name = format!("{}-sweep.csv", what_if.session.kind);
        what_if
            .session
            .site
            .notices
            .save(&name, &write_csv(&header, points.read_untracked().iter().map(row)));
    };
    let figure_menu = move |figures: Vec<String>| match figures.len() {
        0 | 1 => view! { <span class="spacer"></span> }.into_any(),
        _ => menu("Figure", figures, figure.into(), move |index| figure.set(index)),
    };
    let has_gaps = move || points.read().iter().any(|it| it.summary.measures.is_empty());
    view! {
        {range.bind(&RANGE).fields(0)}
        <div class="chart"><Picture label="Sweep" draw=draw /></div>
        <p class="hint" hidden=move || !has_gaps()>"A cross marks a value with no answer."</p>
        {status}
        <div class="row">
            {keyed(move || figures.get(), figure_menu)}
            {Action::new("CSV", &[], icondata_lu::LuDownload.data, save).labelled_button()}
        </div>
    }
    .into_any()
}
