//! The menus of examples and of algorithms.

use leptos::prelude::*;
use replicaflow::internal::kind::{Settings, narration::Method};
use strum::VariantArray;

use crate::{
    forms::{FormSpec, Store, whole_column},
    lab::{Example, Lab, opening::MOST_THREADS_OFFERED, session::Session},
    solver::threads_are_available,
    terms::glossed,
    widgets::{classed, keyed, section, when},
};

pub fn examples<L: Lab>(session: Session<L>) -> AnyView {
    let document = session.document;
    let caption = Memo::new(move |_| {
        let scenario = document.scenario();
        let (title, description) = L::caption(&scenario);
        (title.map(str::to_owned), description.map(str::to_owned))
    });
    let choose = move |index: Option<usize>| {
        session.notices.clear();
        let example = index.map(|index| &L::EXAMPLES[index]);
        session.load(move || example.map_or_else(L::blank, Example::scenario), example);
    };
    example_menu(
        L::EXAMPLES.iter().map(|it| it.title).collect(),
        caption,
        document.loads,
        Callback::new(choose),
    )
}

/// `choose` gets an example's index, or none for a new scenario.
fn example_menu(
    titles: Vec<&'static str>,
    caption: Memo<(Option<String>, Option<String>)>,
    loads: RwSignal<u32>,
    choose: Callback<Option<usize>>,
) -> AnyView {
    let options = titles
        .iter()
        .enumerate()
        .map(|(index, &title)| view! { <option value=index>{title}</option> });
    let options = options.collect_view();
    let chosen = Memo::new(move |_| {
        let index = titles.iter().position(|&title| Some(title) == caption.read().0.as_deref());
        index.map_or("own".to_owned(), |index| index.to_string())
    });
    // An edit drops an example's description. It keeps its room, or the editor would jump mid-drag.
    let description = Memo::new(move |before: Option<&(u32, Option<String>)>| {
        let kept =
            before.filter(|before| before.0 == loads.get()).and_then(|before| before.1.clone());
        (loads.get(), caption.get().1.or(kept))
    });
    let on_change = move |event| {
        if let Ok(index) = event_target_value(&event).parse() {
            choose.run(Some(index));
        }
    };
    let content = view! {
        <div class="row">
            <select aria-label="Example" prop:value=chosen on:change=on_change>
                <option value="own" hidden>{move || caption.get().0.unwrap_or("Your own".into())}</option>
                {options}
            </select>
            <button title="Start afresh (Undo brings this back)" on:click=move |_| choose.run(None)>"New"</button>
        </div>
        {move || description.get().1.map(|text| view! {
            <p class="hint description" class:outdated=move || caption.read().1.is_none()><span>{text}</span></p>
        })}
    };
    section("Example", content)
}

pub fn algorithms<L: Lab>(
    session: Session<L>,
    method: Memo<Method>,
    used: Signal<Option<usize>>,
) -> AnyView {
    let all = L::Algorithm::VARIANTS;
    let mut entries: Vec<(&'static str, Method)> = Vec::new();
    for &algorithm in all {
        let method = L::method(algorithm);
        let last_of_family = entries.iter().rposition(|(_, it)| it.family == method.family);
        entries
            .insert(last_of_family.map_or(entries.len(), |at| at + 1), (algorithm.into(), method));
    }
    let chosen = Signal::derive(move || session.algorithm.get().into());
    let choose = Callback::new(move |name: String| {
        all.iter().filter(|&&it| it.into() == name).for_each(|&it| session.algorithm.set(it));
    });
    let is_parallel = move || L::is_parallel(session.algorithm.get());
    let content = view! {
        {algorithm_menu(entries, chosen, choose)}
        <p class="hint summary">{move || glossed(method.read().summary)}</p>
        {keyed(move || session.algorithm.get(), move |algorithm| L::settings(algorithm).map(|spec| session.settings.bind(spec).fields(0)).into_any())}
        {when(is_parallel, move || threads(session.settings, used))}
    };
    classed("algorithm", "Algorithm", content)
}

fn algorithm_menu(
    entries: Vec<(&'static str, Method)>,
    chosen: Signal<&'static str>,
    choose: Callback<String>,
) -> AnyView {
    let option = |(name, method): &(&'static str, Method)| view! { <option value=*name>{method.label}</option> };
    let families = entries.chunk_by(|a, b| a.1.family == b.1.family).map(|family| {
        view! { <optgroup label=family[0].1.family>{family.iter().map(option).collect_view()}</optgroup> }
    });
    view! {
        <select
            aria-label="Algorithm"
            prop:value=move || chosen.get()
            on:change=move |event| choose.run(event_target_value(&event))
        >
            {families.collect_view()}
        </select>
    }
    .into_any()
}

const THREADS: FormSpec<Settings> =
    FormSpec::single(&[whole_column!("Threads", 1..=MOST_THREADS_OFFERED, threads)]);

fn threads(settings: RwSignal<Settings>, used: Signal<Option<usize>>) -> AnyView {
    let fallback = move || match used.get() {
        _ if !threads_are_available() => Some(
            "This page is not cross-origin isolated, so the plain build runs it on one thread. \
             Threads need two headers, from the host or, after a reload, from the site's service worker.",
        ),
        Some(threads) if threads < settings.read_untracked().threads => {
            Some("The browser would not start the threads, so the plain build ran it on one.")
        }
        _ => None,
    };
    view! {
        {settings.bind(&THREADS).fields(0)}
        {move || fallback().map(|text| view! { <p class="hint warning" role="note">{text}</p> })}
    }
    .into_any()
}
