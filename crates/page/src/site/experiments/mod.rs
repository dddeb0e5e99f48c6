//! `#/experiments`: the papers' evaluations, run again.

mod contents;
mod finding;
mod picker;

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    experiments::{Experiment, File, PAPERS, Point, Preset, RULE, add, named},
    job::ExperimentJob,
    kind::Settings,
    wording::{grouped, significant},
};

use super::{
    LabEntry, Site,
    stream::{State, Stream},
};
use crate::{
    actions::Action,
    charts::{Lines, series_legend},
    forms::Store,
    lab::SEED,
    scene::Picture,
    widgets::{folded, section, switch, table},
};

/// Lets the page be drawn, or a seed be typed, before anything is timed.
const SETTLING_MS: i32 = 200;

/// An id that names no experiment leads to the first, beside all the papers at a glance.
pub fn view(site: Site, id: &str) -> AnyView {
    let asked = named(id).ok();
    let chosen = asked.unwrap_or(&PAPERS[0].experiments[0]);
    view! { <main class="reader experiments">{contents::view(chosen, asked.is_some())}{experiment(site, chosen)}</main> }.into_any()
}

fn experiment(site: Site, experiment: &'static Experiment) -> AnyView {
    let (preset, settings) = (RwSignal::new(Preset::Quick), RwSignal::new(Settings::DEFAULT));
    let (stream, files) = (Stream::<Point>::new(), RwSignal::new(Vec::<File>::new()));
    let points = Memo::new(move |_| {
        let mut points = Vec::new();
        stream.rows.read().iter().for_each(|point| add(&mut points, point.clone()));
        points
    });
    let run = move |delay_ms| {
        let threads = if experiment.wants_threads() { crate::solver::cores().max(2) } else { 1 };
        let trials = ExperimentJob {
            id: experiment.id.into(),
            preset: preset.get_untracked(),
            seed: settings.read_untracked().seed,
            files: files.get_untracked(),
        };
        stream.start(site.explorer, "experiment", trials, threads, delay_ms);
    };
    let lacks_files = move || experiment.wants_files() && files.read().is_empty();
    // A quick run starts by itself. The full size can take many minutes, and waits for the button.
    let on_change = move |&is_ready: &bool, _: Option<&bool>, _| {
        if is_ready { run(SETTLING_MS) } else { stream.clear() }
    };
    Effect::watch(
        move || {
            settings.track();
            preset.get() == Preset::Quick && !lacks_files()
        },
        on_change,
        true,
    );
    let counts = Signal::derive(move || {
        stream.rows.read().last().map(|it| (it.done as usize, it.total as usize))
    });
    let save = move || {
        site.notices
            .save(&format!("{}.csv", experiment.id), &experiment.csv(&points.read_untracked()))
    };
    let save = Action::new("CSV", &[], icons::LuDownload.data, save)
        .when(move || !points.read().is_empty());
    let draw = move |size| {
        let values =
            |series: usize| points.read().iter().map(|it| it.values.get(series).copied()).collect();
        let lines = Lines {
            xs: experiment
                .xs(preset.get(), files.read().len())
                .into_iter()
                .map(f64::from)
                .collect(),
            series: (0..experiment.series.len()).map(values).collect(),
            headings: [experiment.x.heading(), experiment.y.heading()],
            is_logarithmic: experiment.is_logarithmic,
        };
        lines.draw(size)
    };
    let numbers = move || {
        let row = |it: &Point| {
            [grouped(it.x)]
                .into_iter()
                .chain(it.values.iter().map(|&it| significant(it)))
                .map(IntoAny::into_any)
                .collect()
        };
        table(
            "Measurements",
            &[&[experiment.x.label], experiment.series].concat(),
            points.read().iter().map(row).collect(),
        )
    };
    let found = Memo::new(move |_| experiment.finding(&points.read()));
    let verdict = move || {
        let hint = match (points.read().is_empty(), stream.state.get()) {
            (false, state) => {
                return finding::verdict(found.get(), matches!(state, State::Done(_)));
            }
            _ if lacks_files() => "Nothing yet. Choose your files: they stay in this browser.",
            (_, State::Running) => "Running, in this browser.",
            _ => "Nothing yet. Press Run: it all happens in this browser.",
        };
        view! { <p class="hint">{hint}</p> }.into_any()
    };
    let (says, source) =
        match LabEntry::named(experiment.lab()).ok().filter(|_| !experiment.is_ours()) {
            Some(lab) => ("The paper says", format!("{} in {}.", experiment.source, lab.paper)),
            None => ("We expect", "This set-up is our own, and is not in the paper.".into()),
        };
    let inputs = match experiment.wants_files() {
        true => picker::view(site, files),
        false => switch(
            "Size",
            &[
                (Preset::Quick, "Quick"),
                (Preset::Full, if experiment.is_ours() { "Full" } else { "The paper's size" }),
            ],
            preset,
        ),
    };
    let set_up = move || {
        let numbered = |(number, file): (u32, &File)| format!(" File {number} is {}.", file.name);
        experiment.set_up(preset.get())
            + &(1..).zip(&*files.read()).map(numbered).collect::<String>()
    };
    view! {
        <article class="experiment">
            <h2 class="title">{experiment.title}</h2>
            <div class="row controls">
                {inputs}
                {settings.bind(&SEED).fields(0)}
                <button class="primary" disabled=lacks_files on:click=move |_| run(0)>"Run"</button>
                {save.labelled_button()}
                {stream.status(counts, None)}
            </div>
            <div class="card chart" class:waiting=lacks_files><Picture label="Results" draw=draw />{series_legend(experiment.series)}</div>
            <div class="claims">
                {section(says, view! { <p>{experiment.claim}</p><p class="hint">{source}</p> })}
                {section("This run measured", view! { <div role="group" aria-label="Finding">{verdict}</div> })}
                {section("Why", finding::cause(experiment, found))}
            </div>
            <div class="method">
                {section("Set-up", view! { <p class="hint">{set_up}</p><p class="hint">{RULE}</p> })}
                {folded("The numbers", numbers)}
            </div>
        </article>
    }
    .into_any()
}
