//! The questions that only retrieval has: what to add, and which allocation scheme to use.

use leptos::prelude::*;
use replicaflow::internal::{
    formats::{self, Opened, csv_out::write_csv},
    job::Job,
    problems::retrieval::{Edit, HeatMap, Retrieval, Suggestion},
    what_if::Question,
    wording::{capitalised, significant},
};

use super::{WhatIf, result, rows};
use crate::{
    lab::document::Document,
    scene::{Anchor, Picture, Rect, Scene, Size, point},
    widgets::{legend, sentence},
};

/// Each shade's class, the most excess that it stands for, and its words.
const SHADES: [(&str, f64, &str); 5] = [
    ("box heat0", 0.0, "ideal"),
    ("box heat1", 5.0, "to 5%"),
    ("box heat2", 15.0, "15%"),
    ("box heat3", 40.0, "40%"),
    ("box heat4", f64::INFINITY, "more"),
];

pub fn suggestions(what_if: WhatIf) -> AnyView {
    let (stream, status) = what_if.ask_now(|| Question::Suggestions);
    let suggestion = move |Suggestion { sentence: text, before, after, edit }| {
        let table = changes(&edit);
        let save = move |_| what_if.session.site.notices.save("retrieval-suggestion.csv", &table);
        let on_apply = move |_| what_if.try_out(|| apply(what_if, &edit));
        view! {
            <li>
                <p>{sentence(&text)}</p>
                <div class="row">
                    <b class="spacer">{result(&before)}" → "{result(&after)}</b>
                    <button aria-label="Save its changes as CSV" on:click=save>"CSV"</button>
                    <button class="primary" on:click=on_apply>"Apply"</button>
                </div>
            </li>
        }
    };
    view! {
        <p class="hint">"What to add, found from the bottleneck. Each was confirmed by solving again."</p>
        {status}
        <ul class="suggestions" aria-label="Suggestions">
            {move || rows!(stream, Suggestion).into_iter().map(suggestion).collect_view()}
        </ul>
    }
    .into_any()
}

fn changes(Edit { copies, upgrades }: &Edit) -> String {
    let copies = copies.iter().map(|(bucket, disk)| ["copy", bucket, disk, ""]);
    let upgrades = upgrades.iter().map(|(disk, access)| ["upgrade", "", disk, access]);
    let rows = copies.chain(upgrades).map(|row| row.map(String::from).into());
    write_csv(&["change", "bucket", "disk", "access_ms"], rows)
}

fn apply(what_if: WhatIf, edit: &Edit) {
    let job = what_if.session.job.get_untracked();
    if let Ok(Opened { mut scenario, .. }) = formats::read::<Retrieval>(&job.text) {
        edit.apply(&mut scenario);
        let text = formats::write::<Retrieval>(&Document::<Retrieval>::edited(scenario));
        what_if.controls.restore.run(Job { text, ..job });
    }
}

pub fn schemes(what_if: WhatIf) -> AnyView {
    let (stream, status) = what_if.ask_now(|| Question::HeatMaps);
    let map = |map: HeatMap| {
        let figures = match &map.reason {
            Some(reason) => capitalised(&format!("{reason}.")),
            None => format!(
                "{}% over on average; {}% of ranges ideal",
                significant(map.mean_excess),
                map.ideal_queries.round() as i32
            ),
        };
        let name = map.name.clone();
        let draw = move |size| heat_map(&map.excess, size);
        view! { <li><b>{name}</b><Picture label="Heat map of ranges" grows=true draw=draw /><p class="hint">{figures}</p></li> }
    };
    view! {
        <p class="hint">
            "How much longer a range query takes than if every bucket were on every disk. A cell is a shape of query: rows down, columns across."
        </p>
        {legend(&SHADES.map(|shade| (shade.0, shade.2)))}
        <ul class="heat-maps" aria-label="Schemes">{move || rows!(stream, HeatMap).into_iter().map(map).collect_view()}</ul>
        {status}
    }
    .into_any()
}

fn heat_map(excess: &[Vec<f64>], Size { width, .. }: Size) -> Scene {
    const MARGIN: f64 = 18.0;
    let (rows, columns) = (excess.len(), excess.first().map_or(0, Vec::len));
    let side = ((width - MARGIN - 4.0) / rows.max(columns).max(1) as f64).min(26.0);
    let mut scene = Scene::new(Size { width, height: MARGIN + side * rows as f64 + 4.0 });
    let start = |index: usize| MARGIN + side * index as f64;
    for (row, cells) in excess.iter().enumerate() {
        for (column, &cell) in cells.iter().enumerate() {
            let shade = SHADES.iter().find(|shade| cell <= shade.1).unwrap_or(&SHADES[4]).0;
            let rect = Rect::new(start(column), start(row), side - 1.0, side - 1.0);
            let tip =
                format!("{} × {}: {}% over the ideal", row + 1, column + 1, significant(cell));
            scene
                .rect(("shape", row * columns + column), rect, 2.0, &format!("cell {shade}"))
                .tip(tip);
        }
    }
    let every = (18.0 / side).ceil() as usize;
    for index in (0..rows.max(columns)).step_by(every) {
        let (middle, label) = (start(index) + side / 2.0, (index + 1).to_string());
        if index < columns {
            scene.text(("column", index), point(middle, 8.0), Anchor::Middle, &*label, "muted");
        }
        if index < rows {
            scene.text(("row", index), point(MARGIN - 3.0, middle), Anchor::End, label, "muted");
        }
    }
    scene
}
