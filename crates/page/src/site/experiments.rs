//! `#/experiments`: the papers' evaluations, run again.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    experiments::{
        Check, Experiment, Finding, Point, Preset, RULE, Verdict, add, catalogue, named,
    },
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

const MOST_THREADS: usize = 8;

/// An id that names no experiment leads to the first.
pub fn view(site: Site, id: &str) -> AnyView {
    let all: Vec<_> = catalogue().collect();
    let chosen = named(id).unwrap_or(all[0]);
    let link = |it: &&'static Experiment| {
        let current = (it.id == chosen.id).then_some("page");
        view! { <li><a href=format!("#/experiments/{}", it.id) aria-current=current>{it.title}</a></li> }
    };
    let lab = |group: &[&'static Experiment]| {
        let title = LabEntry::named(group[0].lab()).map_or("", |lab| lab.title);
        section(title, view! { <ul>{group.iter().map(link).collect_view()}</ul> })
    };
    view! {
        <main class="reader">
            <nav aria-label="Experiments">{all.chunk_by(|a, b| a.lab() == b.lab()).map(lab).collect_view()}</nav>
            {experiment(site, chosen)}
        </main>
    }
    .into_any()
}

fn experiment(site: Site, experiment: &'static Experiment) -> AnyView {
    let (preset, settings) = (RwSignal::new(Preset::Quick), RwSignal::new(Settings::DEFAULT));
    let stream = Stream::<Point>::new();
    Effect::watch(move || (preset.track(), settings.track()), move |_, _, _| stream.clear(), false);
    let points = Memo::new(move |_| {
        let mut points = Vec::new();
        stream.rows.read().iter().for_each(|point| add(&mut points, point.clone()));
        points
    });
    let run = move |_| {
        let cores = window().navigator().hardware_concurrency() as usize;
        let threads = if experiment.wants_threads() { cores.clamp(2, MOST_THREADS) } else { 1 };
        let trials = ExperimentJob {
            id: experiment.id.into(),
            preset: preset.get_untracked(),
            seed: settings.read_untracked().seed,
        };
        stream.start(site.explorer, "experiment", trials, threads, 0);
    };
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
            xs: experiment.xs(preset.get()).iter().map(|&x| x.into()).collect(),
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
    let finding = move || match points.read().as_slice() {
        [] => {
            view! { <p class="hint">"Nothing yet. Press Run: it all happens in this browser."</p> }
                .into_any()
        }
        points => {
            finding(experiment.finding(points), matches!(*stream.state.read(), State::Done(_)))
        }
    };
    let paper = LabEntry::named(experiment.lab()).map_or("", |lab| lab.paper);
    let source = format!("{} in {paper}.", experiment.source);
    view! {
        <article class="experiment">
            <h2 class="title">{experiment.title}</h2>
            <div class="row controls">
                {switch("Size", &[(Preset::Quick, "Quick"), (Preset::Full, "The paper's size")], preset)}
                {settings.bind(&SEED).fields(0)}
                <button class="primary" on:click=run>"Run"</button>
                {save.labelled_button()}
                {stream.status(counts, None)}
            </div>
            <div class="card chart"><Picture label="Results" draw=draw />{series_legend(experiment.series)}</div>
            <div class="claims">
                {section("The paper says", view! { <p>{experiment.claim}</p><p class="hint">{source}</p> })}
                {section("This run measured", view! { <div role="group" aria-label="Finding">{finding}</div> })}
                {section("Set-up", view! { <p class="hint">{move || experiment.set_up(preset.get())}</p><p class="hint">{RULE}</p> })}
            </div>
            {folded("The numbers", numbers)}
        </article>
    }
    .into_any()
}

fn finding(Finding { verdict, sentence, checks }: Finding, is_whole: bool) -> AnyView {
    let tone = match verdict {
        Verdict::Agrees => "success",
        Verdict::Disagrees => "failure",
        Verdict::PartlyAgrees | Verdict::CannotTell => "",
    };
    let word: &str = verdict.into();
    let check = |Check { measured, needed, passes }| {
        let (tone, word) = if passes { ("success", "Passes") } else { ("failure", "Fails") };
        view! { <li>{measured}" "<span class="hint"><b class=tone>{word}": "</b>"it had to be "{needed}"."</span></li> }
    };
    view! {
        <p class=format!("feedback {tone}")><b>{word}{(!is_whole).then_some(", so far")}</b></p>
        {checks.is_empty().then(|| view! { <p>{sentence}</p> })}
        <ul>{checks.into_iter().map(check).collect_view()}</ul>
    }
    .into_any()
}
