//! What the plan comes to, and downloading it as its system takes it.

use leptos::prelude::*;
use replicaflow::internal::{
    formats::plans::{Format, Part, export},
    problems::cluster::{Briefing, Cluster, System},
    wording::capitalised,
};

use crate::{
    actions::Action,
    forms::{Column, FormSpec, Store, flag_column, menu_column, whole},
    lab::session::Session,
    widgets::with_code,
};

#[derive(Clone)]
struct Choice {
    format: Format,
    wave: Option<usize>,
    is_way_back: bool,
}

const FORMATS: &[(&str, Format)] = &[
    ("Kafka", Format::Kafka),
    ("Ceph", Format::Ceph),
    ("Elasticsearch", Format::Elasticsearch),
    ("CSV", Format::Csv),
];

const CHOICE: FormSpec<Choice> = FormSpec::single(&[
    menu_column!("Format", FORMATS, format),
    Column::<Choice>::short(
        "Wave",
        |it, _| it.wave.map(|wave| wave.to_string()).unwrap_or_default(),
        |it, _, text| {
            it.wave = Some(text.trim())
                .filter(|it| !it.is_empty())
                .map(|text| whole(text, 1..=9_999_999))
                .transpose()?;
            Ok(())
        },
    )
    .or("all"),
    flag_column!("The way back", is_way_back),
]);

pub fn view(session: Session<Cluster>) -> AnyView {
    let (choice, notes) = (
        RwSignal::new(Choice { format: Format::Csv, wave: None, is_way_back: false }),
        RwSignal::new(Vec::new()),
    );
    let refusal = RwSignal::new(None);
    let system = Memo::new(move |_| session.document.scenario().system);
    Effect::new(move || {
        choice.write().format = match system.get() {
            Some(System::Kafka) => Format::Kafka,
            Some(System::Ceph) => Format::Ceph,
            Some(System::Elasticsearch) => Format::Elasticsearch,
            Some(System::Hdfs) | None => Format::Csv,
        }
    });
    Effect::watch(
        move || (session.run.track(), choice.track()),
        move |_, _, _| (notes.set(Vec::new()), refusal.set(None)),
        false,
    );
    // A plan from before an edit must never be handed out.
    let current = move || {
        session.solved().filter(|run| {
            std::sync::Arc::ptr_eq(&run.scenario, &session.document.scenario())
                && run.algorithm == session.algorithm.get()
        })
    };
    let save = move || {
        let (Some(run), Choice { format, wave, is_way_back }) =
            untrack(|| (current(), choice.get()))
        else {
            return;
        };
        let Some(review) = &run.end.state.review else { return };
        match export(&run.scenario, &review.plan, format, Part { wave, is_way_back }) {
            Ok(file) => {
                session.notices.save(&file.file_name, &file.text);
                // The cautions are on show already.
                let is_new = |note: &String| !review.plan.briefing.cautions.contains(note);
                notes.set(file.notes.into_iter().filter(is_new).collect());
            }
            Err(error) => refusal.set(Some(format!("The plan was not saved: {error}."))),
        }
    };
    let button = Action::new("Download the plan", &[], icondata_lu::LuDownload.data, save)
        .when(move || current().is_some());
    let briefing = move || {
        let run = session.solved().filter(|_| !session.player.hides_future.get())?;
        let Briefing { facts, cautions } = &run.end.state.review.as_ref()?.plan.briefing;
        let fact =
            |(label, fact): (String, String)| view! { <div><dt>{label}</dt><dd>{fact}</dd></div> };
        let caution = |text: &String| view! { <p class="hint warning">{with_code(text)}</p> };
        Some(view! {
            <div class="briefing" role="group" aria-label="The plan in brief">
                <dl>{facts.iter().cloned().map(fact).collect_view()}</dl>
                {cautions.iter().map(caution).collect_view()}
            </div>
        })
    };
    let note = |text: &String| view! { <li class="hint">{with_code(&capitalised(text))}</li> };
    view! {
        {briefing}
        {choice.bind(&CHOICE).fields(0)}
        {button.labelled_button()}
        <p class="refusal" role="alert">{refusal}</p>
        <ul class="plan-notes" aria-label="Notes on the plan" aria-live="polite">{move || notes.read().iter().map(note).collect_view()}</ul>
    }
    .into_any()
}
