//! Small pieces of the page that every lab uses.

use leptos::prelude::*;
use replicaflow::internal::{
    kind::narration::{Figure, Span, spans},
    trace::Tone,
};

use crate::terms::{glossed, meaning};

/// `paths` is the inside of one of Lucide's icons.
#[component]
pub fn Icon(#[prop(into)] paths: Signal<&'static str>) -> impl IntoView {
    view! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true" inner_html=move || paths.get()></svg> }
}

/// A narrated sentence, with its emphasis.
pub fn sentence(text: &str) -> AnyView {
    let span = |Span { text, is_strong, thing }| match is_strong {
        true => view! { <strong class:name=thing.is_some()>{text.to_owned()}</strong> }.into_any(),
        false => glossed(text),
    };
    spans(text).filter(|span| !span.text.is_empty()).map(span).collect_view().into_any()
}

/// Text in which commands stand between backticks.
pub fn with_code(text: &str) -> AnyView {
    let part = |(index, part): (usize, &str)| match (index % 2, part.to_owned()) {
        (0, words) => words.into_any(),
        (_, code) => {
            let is_long = code.len() > 40;
            view! { <code class:command=is_long>{code}</code> }.into_any()
        }
    };
    text.split('`').enumerate().map(part).collect_view().into_any()
}

/// A row of buttons of which one is pressed.
pub fn switch<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    choices: &[(T, &'static str)],
    chosen: RwSignal<T>,
) -> AnyView {
    let choice = |&(value, label): &(T, &'static str)| {
        toggle(
            label,
            Signal::derive(move || chosen.get() == value),
            Callback::new(move |()| chosen.set(value)),
        )
    };
    let buttons: Vec<AnyView> = choices.iter().map(choice).collect();
    view! { <div class="switch" role="group" aria-label=label>{buttons}</div> }.into_any()
}

fn toggle(label: &'static str, is_pressed: Signal<bool>, press: Callback<()>) -> AnyView {
    view! {
        <button data-choice=label title=meaning(label) aria-pressed=move || is_pressed.get().to_string() on:click=move |_| press.run(())>
            {label}
        </button>
    }
    .into_any()
}

pub fn check_box(
    label: impl Into<String>,
    is_on: Signal<bool>,
    set: impl Fn(bool) + Send + 'static,
) -> AnyView {
    view! {
        <label class="check-box">
            <input type="checkbox" prop:checked=is_on on:change=move |event| set(event_target_checked(&event)) />
            <span>{label.into()}</span>
        </label>
    }
    .into_any()
}

pub fn figures(figures: Signal<Vec<Figure>>) -> AnyView {
    let figure = |Figure { value, label }| view! { <div><dt>{label}</dt><dd>{value}</dd></div> };
    view! { <dl class="figures">{move || figures.get().into_iter().map(figure).collect_view()}</dl> }.into_any()
}

/// A menu of users' names, chosen by index.
pub fn menu(
    label: &'static str,
    names: Vec<String>,
    chosen: Signal<usize>,
    choose: impl Fn(usize) + Send + 'static,
) -> AnyView {
    let option = |(index, name): (usize, String)| view! { <option value=index>{name}</option> };
    let on_change = move |event| event_target_value(&event).parse().into_iter().for_each(&choose);
    view! {
        <select aria-label=label prop:value=move || chosen.get().to_string() on:change=on_change>
            {names.into_iter().enumerate().map(option).collect_view()}
        </select>
    }
    .into_any()
}

/// Results, a row of cells each. Nothing, if there are no rows.
pub fn table(
    label: &'static str,
    headings: &[impl AsRef<str>],
    rows: Vec<Vec<AnyView>>,
) -> AnyView {
    if rows.is_empty() {
        return ().into_any();
    }
    let heading = |text: &str| match text.to_owned() {
        text if text.is_empty() => view! { <td></td> }.into_any(),
        text => view! { <th scope="col">{text}</th> }.into_any(),
    };
    let row = |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> };
    view! {
        <div class="results" tabindex="0">
            <table aria-label=label>
                <thead><tr>{headings.iter().map(|it| heading(it.as_ref())).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// A titled part of a side panel.
pub fn section(title: &'static str, content: impl IntoAny) -> AnyView {
    classed("", title, content)
}

/// Likewise, for a style sheet to find.
pub fn classed(class: &'static str, title: &'static str, content: impl IntoAny) -> AnyView {
    let content = content.into_any();
    view! { <section class=class><h2>{title}</h2>{content}</section> }.into_any()
}

/// A part of a side panel that is folded until it is wanted.
pub fn folded(title: &'static str, content: impl IntoAny) -> AnyView {
    let content = content.into_any();
    view! { <details><summary>{title}</summary>{content}</details> }.into_any()
}

/// A part of the stage. `class` gives its place.
pub fn card(class: &'static str, heading: impl IntoAny, content: impl IntoAny) -> AnyView {
    let (heading, content) = (heading.into_any(), content.into_any());
    view! { <section class=format!("card {class}")><header>{heading}</header>{content}</section> }
        .into_any()
}

/// A card's title, with a few words on how to read it.
pub fn heading(title: &'static str, gloss: &'static str) -> AnyView {
    view! { <h2>{title}</h2><p class="hint">{glossed(gloss)}</p> }.into_any()
}

/// What the marks in a picture mean: for each, the classes of its swatch and a few words.
pub fn legend(entries: &[(&'static str, &'static str)]) -> AnyView {
    let entry = |&(class, words): &(&'static str, &'static str)| {
        view! { <li><span class=format!("swatch {class}")></span><span>{glossed(words)}</span></li> }
    };
    view! { <ul class="legend" aria-label="Legend">{entries.iter().map(entry).collect_view()}</ul> }
        .into_any()
}

/// Shows `content` while `is_shown`, building it afresh each time.
pub fn when(
    is_shown: impl Fn() -> bool + Send + Sync + 'static,
    content: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    keyed(is_shown, move |is_shown| if is_shown { content() } else { ().into_any() })
}

/// Builds `content` afresh when `key` changes, and only then.
pub fn keyed<K: Clone + PartialEq + Send + Sync + 'static>(
    key: impl Fn() -> K + Send + Sync + 'static,
    content: impl Fn(K) -> AnyView + Send + 'static,
) -> AnyView {
    let key = Memo::new(move |_| key());
    afresh(Box::new(move || {
        let key = key.get();
        untrack(|| content(key))
    }))
}

/// Leptos would otherwise patch the old elements, leaving their focus, text and node references.
fn afresh(content: Box<dyn Fn() -> AnyView + Send>) -> AnyView {
    let mut is_left = false;
    (move || {
        is_left = !is_left;
        let view = content();
        if is_left {
            leptos::either::Either::Left(view)
        } else {
            leptos::either::Either::Right(view)
        }
    })
    .into_any()
}

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Neutral => "",
        Tone::Success => "success",
        Tone::Failure => "failure",
    }
}
