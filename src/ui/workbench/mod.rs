//! The layout that every lab shares: edit on the left, watch in the middle, understand on the right,
//! time along the bottom.

mod answer;
mod explanation;
mod menus;
mod tools;

use std::sync::Arc;

use icondata_lu as icons;
use leptos::prelude::*;

use super::{
    actions::Action,
    lab::{Lab, Views},
    session::Session,
    shell::Host,
};
use crate::problems::narration::Explanation;

pub fn workbench<L: Lab>(host: Host) -> AnyView {
    let session = Session::<L>::start(host);
    take_opened_files(host, session);
    let shows_editor = RwSignal::new(true);
    host.toolbar.set(toolbar(session, shows_editor));
    let (controls, player_actions) = session.player.controls();
    host.shortcuts.set(player_actions);

    let conclusion = Memo::new(move |_| {
        session.run.get().filter(|run| run.is_solved).map(|run| L::conclude(&run.problem, &run.end))
    });
    let explanation = Memo::new(move |_| match session.shown.get() {
        Some(shown) => L::explain(&shown.run.problem, shown.run.algorithm, &shown.frame),
        None => Explanation::default(),
    });
    let method = Memo::new(move |_| L::method(session.algorithm.get()));
    let answer = answer::Answer {
        question: L::QUESTION,
        conclusion,
        activity: session.activity,
        player: session.player,
        cancel: Callback::new(move |()| session.cancel()),
        retry: Callback::new(move |()| session.solve(false)),
    };
    let parts = Parts {
        examples: menus::examples(session),
        lab: L::views(session),
        answer: answer.view(),
        algorithms: menus::algorithms(session, method),
        explanation: explanation::view(explanation, method, session.player),
        controls,
    };
    layout(parts, shows_editor, Signal::derive(move || session.player.beat_ms()))
}

struct Parts {
    examples: AnyView,
    lab: Views,
    answer: AnyView,
    algorithms: AnyView,
    explanation: AnyView,
    controls: AnyView,
}

fn layout(parts: Parts, shows_editor: RwSignal<bool>, beat_ms: Signal<f64>) -> AnyView {
    view! {
        <main
            class="workbench"
            class:presenting=move || !shows_editor.get()
            style=move || format!("--beat: {}ms", beat_ms.get() as u32)
        >
            <aside class="editor" aria-label="Editor">{parts.examples}{parts.lab.editor}</aside>
            {parts.answer}
            <div class="stage">{parts.lab.stage}</div>
            <aside class="explanation" aria-label="Explanation">{parts.algorithms}{parts.explanation}</aside>
            {parts.controls}
        </main>
    }
    .into_any()
}

fn take_opened_files<L: Lab>(host: Host, session: Session<L>) {
    Effect::new(move || {
        host.opened.track();
        let waiting = host.opened.write_untracked().take_if(|it| it.is::<L::Scenario>());
        if let Some(Ok(scenario)) = waiting.map(|it| it.downcast::<L::Scenario>()) {
            session.load(move || Arc::unwrap_or_clone(scenario), None);
        }
    });
}

fn toolbar<L: Lab>(session: Session<L>, shows_editor: RwSignal<bool>) -> Vec<Action> {
    let document = session.document;
    let save = move || session.save(Ok(("json", untrack(|| document.version().text.to_string()))));
    vec![
        Action::new("Save", &["Ctrl+S"], icons::LuDownload.data, save),
        Action::new("Undo", &["Ctrl+Z"], icons::LuUndo2.data, move || document.undo())
            .when(move || document.can_undo()),
        Action::new("Redo", &["Ctrl+Shift+Z", "Ctrl+Y"], icons::LuRedo2.data, move || {
            document.redo()
        })
        .when(move || document.can_redo()),
        Action::new("Hide or show the editor", &["E"], icons::LuPanelLeft.data, move || {
            shows_editor.update(|shows| *shows = !*shows);
        }),
    ]
}
