//! The Share dialog: a link, an embed, or files.

mod embed;
mod export;
mod handout;
mod making;
mod snippet;

use leptos::{html, prelude::*, task::spawn_local};
use replicaflow::internal::{
    error::Result,
    wording::{capitalised, grouped},
};

use super::{any_session::AnySession, script};
use crate::{
    lab::opening::write_settings,
    player::write_notes,
    widgets::{check_box, keyed, switch, when},
};

/// Past this, some chat and mail programs cut a link.
const LONG_LINK: usize = 8000;

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Link,
    Embed,
    Export,
    Handout,
}

pub fn show(session: AnySession, first: Tab) {
    session.player.pause();
    session.site.dialog.show("Share", "share", move || {
        let tab = RwSignal::new(first);
        let tabs = [
            (Tab::Link, "Link"),
            (Tab::Embed, "Embed"),
            (Tab::Export, "Export"),
            (Tab::Handout, "Handout"),
        ];
        let hides_names = RwSignal::new(false);
        let offer = move || {
            session.text_without_names.map(|_| {
                check_box("Replace the names with made-up ones", hides_names.into(), move |it| {
                    hides_names.set(it)
                })
            })
        };
        let content = move |(tab, hides_names)| {
            let shared = match session.text_without_names.filter(|_| hides_names) {
                Some(text) => AnySession {
                    text,
                    title: Signal::stored(None),
                    example: Signal::stored(None),
                    ..session
                },
                None => session,
            };
            match tab {
                Tab::Link => (link(shared), local_warning()).into_any(),
                Tab::Embed => (embed::view(shared), local_warning()).into_any(),
                Tab::Export => export::view(session),
                Tab::Handout => handout::view(session),
            }
        };
        let offer =
            when(move || matches!(tab.get(), Tab::Link | Tab::Embed), move || offer().into_any());
        (
            switch("How to share", &tabs, tab),
            offer,
            keyed(move || (tab.get(), hides_names.get()), content),
        )
            .into_any()
    });
}

/// A site that was started with `scripts/serve` makes addresses that nobody else can open.
pub fn local_warning() -> Option<AnyView> {
    let host = window().location().hostname().ok()?;
    let text = "This site's address works only on this computer. To share it, first copy dist/ to any \
                static host, and open it there.";
    ["localhost", "127.0.0.1", "[::1]"]
        .contains(&&*host)
        .then(|| view! { <p class="hint warning" role="note">{text}</p> }.into_any())
}

fn link(session: AnySession) -> AnyView {
    let link = RwSignal::new(Ok(String::new()));
    let (text, step, is_exercise) =
        (session.text.get(), session.player.step(), session.is_exercise.get());
    let notes = write_notes(&session.player.notes.read());
    let mut fields = vec![
        ("algorithm", session.algorithm.get().to_owned()),
        ("settings", write_settings(&session.settings.get())),
        if is_exercise { ("panels", "practice".into()) } else { ("step", step.to_string()) },
    ];
    fields.extend(session.player.hides_future.get().then(|| ("hide", "answer".into())));
    fields.extend((!notes.is_empty()).then_some(("notes", notes)));
    spawn_local(async move {
        let fragment = script::write_link(session.kind, &text, &fields).await;
        link.try_set(fragment.map(|fragment| script::page_address() + &fragment));
    });
    let start =
        if is_exercise { "as an exercise".into() } else { format!("at step {}", grouped(step)) };
    let warning = move || {
        let length = link.read().as_ref().map_or(0, String::len);
        (length > LONG_LINK).then(|| {
            format!("It has {} characters, and some programs cut long links.", grouped(length))
        })
    };
    view! {
        <p>{format!("The link holds this scenario and algorithm, and opens {start}. Nothing is uploaded.")}</p>
        {copyable("Link", link)}
        <p class="hint warning">{warning}</p>
    }
    .into_any()
}

/// Text with a button that copies it, or the reason why there is none.
pub fn copyable(label: &'static str, text: RwSignal<Result<String>>) -> AnyView {
    let (area, outcome) = (NodeRef::<html::Textarea>::new(), RwSignal::new(""));
    Effect::watch(move || text.track(), move |(), _, _| outcome.set(""), false);
    let copy = move |_| {
        let Some(area) = area.get_untracked() else { return };
        area.select();
        spawn_local(async move {
            // Pages that are not secure have no clipboard.
            let clipboard = Some(window().navigator().clipboard()).filter(|it| !it.is_undefined());
            let is_copied = match clipboard {
                Some(it) => script::settled(it.write_text(&area.value())).await.is_ok(),
                None => false,
            };
            outcome.try_set(if is_copied { "Copied." } else { "It is selected: press Ctrl+C." });
        });
    };
    let refusal = move || text.get().err().map(|error| capitalised(&format!("{error}.")));
    view! {
        <div class="copyable" hidden=move || text.read().is_err()>
            <textarea readonly spellcheck="false" aria-label=label node_ref=area prop:value=move || text.get().unwrap_or_default()></textarea>
            <div class="row">
                <button class="primary" on:click=copy>"Copy"</button>
                <span class="hint" role="status">{move || outcome.get()}</span>
            </div>
        </div>
        <p class="refusal" role="alert">{refusal}</p>
    }
    .into_any()
}
