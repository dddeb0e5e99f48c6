//! The dialog's Embed tab: choices, a live preview, and the snippet.

use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::{Error, Result},
    kind::narration::plain,
    wording::capitalised,
};

use super::{
    copyable,
    snippet::{Attributes, Language, Still},
};
use crate::{
    embed::{PANELS, Panels},
    forms::{FormSpec, Store, flag_column, menu_column, whole_column},
    lab::opening::{USUAL_SETTINGS, write_settings},
    player::write_notes,
    site::{any_session::AnySession, element::element, pictures, script},
    widgets::{check_box, keyed, section, switch, when},
};

#[derive(Clone, PartialEq)]
struct Choices {
    theme: &'static str,
    editable: bool,
    autoplay: bool,
    loops: bool,
    first: usize,
    last: usize,
}

const THEMES: &[(&str, &str)] = &[("Like the page", "auto"), ("Light", "light"), ("Dark", "dark")];
const CHOICES: FormSpec<Choices> = FormSpec::single(&[
    flag_column!("Autoplay", autoplay),
    flag_column!("Loop", loops),
    whole_column!("From step", 0..=u32::MAX as usize, first),
    whole_column!("Loop to step", 1..=u32::MAX as usize, last),
    menu_column!("Theme", THEMES, theme),
    flag_column!("Editable", editable),
]);

pub fn view(session: AnySession) -> AnyView {
    let choices = Choices {
        theme: "auto",
        editable: false,
        autoplay: false,
        loops: false,
        first: 0,
        last: 1,
    };
    let (choices, panels) = (RwSignal::new(choices), RwSignal::new(Panels::usual(false)));
    // The dialog may open before the run has been solved.
    let last_step = Memo::new(move |_| session.player.last_step().max(1));
    Effect::new(move || choices.write().last = last_step.get());
    let attributes = Memo::new(move |_| attributes(session, &choices.read(), panels.get()));
    let (is_frame, text) = (RwSignal::new(false), RwSignal::new(Ok(String::new())));
    let (language, has_still) = (RwSignal::new(Language::Html), RwSignal::new(false));
    let is_phone = RwSignal::new(false);
    let turn = StoredValue::new(0_u32);
    Effect::new(move || {
        *turn.write_value() += 1;
        let (own_turn, wanted, scenario) = (turn.get_value(), attributes.get(), session.text.get());
        let example = session.example.get().map(|example| ("example", example.0.to_owned()));
        let title = session.title.get().unwrap_or_else(|| "Replicaflow".into());
        let (is_frame, language) = (is_frame.get(), language.get());
        let description = has_still.get().then(|| plain(&session.explanation.read().narration));
        let write = async move {
            if is_frame {
                let fragment = script::write_link(session.kind, &scenario, &wanted).await?;
                return Ok(language.frame(&(script::address_of("embed.html") + &fragment), &title));
            }
            let still = match description {
                Some(description) => Some(Still { address: still_picture().await?, description }),
                None => None,
            };
            let inline = example.is_none().then_some(&*scenario);
            let all = example.into_iter().chain(wanted).collect();
            Ok(language.element(
                &script::address_of("replicaflow.js"),
                &all,
                inline,
                still.as_ref(),
            ))
        };
        spawn_local(async move {
            let written = write.await;
            if turn.try_get_value() == Some(own_turn) {
                text.set(written);
            }
        });
    });
    // The picture would show the real names.
    let shows_own_text = session.text_without_names.is_none_or(|it| it.get() != session.text.get());
    let still = move || {
        check_box("With a still picture, for print", has_still.into(), move |it| has_still.set(it))
    };
    let snippet = (
        switch(
            "Language",
            &[(Language::Html, "HTML"), (Language::Markdown, "Markdown"), (Language::Mdx, "MDX")],
            language,
        ),
        switch("Form", &[(false, "Element"), (true, "Iframe")], is_frame),
        when(move || shows_own_text && !is_frame.get(), still),
        copyable("Snippet", text),
    );
    let preview = move |attributes| {
        element([attributes, vec![("scenario", session.text.get().to_string())]].concat())
    };
    let preview = (
        switch("Width", &[(false, "Wide"), (true, "Phone")], is_phone),
        view! { <div class:phone=is_phone>{keyed(move || attributes.get(), preview)}</div> },
    );
    let panel = move |(index, (name, _)): (usize, (&str, bool))| {
        let is_on = Signal::derive(move || panels.get().0[index]);
        check_box(capitalised(name), is_on, move |it| panels.write().0[index] = it)
    };
    view! {
        <div class="embedding">
            <div class="choices">
                {section("Panels", view! { <div class="fields">{PANELS.into_iter().enumerate().map(panel).collect_view()}</div> })}
                {section("Behaviour", choices.bind(&CHOICES).fields(0))}
                {section("Snippet", snippet)}
            </div>
            {section("Preview", preview)}
        </div>
    }
    .into_any()
}

/// The stage's first picture at the present step, as a `data:` address.
async fn still_picture() -> Result<String> {
    let drawing = pictures::on_show().first().and_then(|label| pictures::drawing(label));
    let drawing = drawing.ok_or_else(|| Error::new("no picture is on show"))?;
    Ok(script::settled(script::picture_address(&drawing)).await?.as_string().unwrap_or_default())
}

/// Only those that differ from the element's defaults.
fn attributes(session: AnySession, choices: &Choices, panels: Panels) -> Attributes {
    let &Choices { theme, editable, autoplay, loops, first, last } = choices;
    let (settings, flag) = (session.settings.get(), |is_set: bool| is_set.then(String::new));
    let usual_settings = session.example.get().map_or(USUAL_SETTINGS, |example| example.1);
    let is_whole = first == 0 && last >= session.player.last_step();
    let all = [
        ("algorithm", Some(session.algorithm.get().to_owned())),
        ("settings", (settings != usual_settings).then(|| write_settings(&settings))),
        (
            "panels",
            (panels != Panels::usual(editable))
                .then(|| panels.names().collect::<Vec<_>>().join(" ")),
        ),
        ("theme", (theme != "auto").then(|| theme.to_owned())),
        ("step", (first > 0 && !loops).then(|| first.to_string())),
        ("loop", loops.then(|| if is_whole { String::new() } else { format!("{first}-{last}") })),
        ("notes", Some(write_notes(&session.player.notes.read())).filter(|it| !it.is_empty())),
        ("autoplay", flag(autoplay)),
        ("editable", flag(editable)),
    ];
    all.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}
