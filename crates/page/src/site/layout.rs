//! A lab on the site: edit on the left, watch in the middle, understand on the right, time along the
//! bottom.

use icondata_lu as icons;
use leptos::prelude::*;

use super::{
    LabEntry,
    any_session::AnySession,
    exercise,
    files::Arrival,
    first_screen, library, notes,
    parts::{share, show_what_if, take_files},
    present,
    share::Tab,
    what_if::WhatIf,
};
use crate::{
    actions::Action,
    widgets::{keyed, switch, when},
    workbench::Parts,
};

/// What the right-hand column is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Explain,
    Practice,
    WhatIf,
}

const MODES: [(Mode, &str); 3] =
    [(Mode::Explain, "Explain"), (Mode::Practice, "Your move"), (Mode::WhatIf, "What if")];

/// What the site adds to a lab's parts.
pub struct SiteParts {
    pub examples: AnyView,
    pub what_if: WhatIf,
    /// Absent if the lab has no game.
    pub load_exercise: Option<Callback<u64>>,
    pub mode: Mode,
    pub is_linked: bool,
    pub loads: RwSignal<u32>,
}

pub fn view(session: AnySession, parts: Parts, extras: SiteParts) -> AnyView {
    let SiteParts { examples, what_if, load_exercise, mode, is_linked, loads } = extras;
    let mut modes = MODES.to_vec();
    modes.retain(|(mode, _)| match mode {
        Mode::Explain => true,
        Mode::Practice => load_exercise.is_some(),
        Mode::WhatIf => what_if.has_questions(),
    });
    let mode = if modes.iter().any(|&(offered, _)| offered == mode) { mode } else { Mode::Explain };
    let (mode, board) = (RwSignal::new(mode), parts.board);
    Effect::new(move || board.is_on.set(mode.get() == Mode::Practice));
    // Its questions are about the answer, so that is what the pictures should show.
    let show_answer = move |&mode: &Mode, _: Option<&_>, _| {
        if mode == Mode::WhatIf {
            session.player.seek(usize::MAX);
        }
    };
    Effect::watch(move || mode.get(), show_answer, false);
    let stage = NodeRef::<leptos::html::Div>::new();
    // On a phone, the picture goes to the top, which leaves room for the prompt and the buttons.
    Effect::new(move || {
        loads.track();
        if mode.get() == Mode::Practice {
            request_animation_frame(move || {
                let card = stage
                    .try_get_untracked()
                    .flatten()
                    .and_then(|it| it.query_selector(".card").ok()?);
                card.inspect(|card| card.scroll_into_view());
            });
        }
    });
    notes::keep(session, loads);
    let panel = move |mode| match mode {
        Mode::Explain => ().into_any(),
        Mode::Practice => {
            (board.panel(), load_exercise.map(|load| exercise::view(session, load))).into_any()
        }
        Mode::WhatIf => show_what_if(what_if),
    };
    let (site, shows_editor) = (session.site, RwSignal::new(true));
    let save = move || {
        site.notices.save(&format!("{}.json", session.kind), &session.text.get_untracked());
        site.unsaved.set(session.kind, false);
    };
    let (is_presenting, hides_answer) = (RwSignal::new(false), notes::hides_answer(session.player));
    let start = present::start(move || is_presenting.set(true));
    let presenter = [present::full_screen(), present::stop(move || is_presenting.set(false))];
    Effect::new(move || {
        let own: &[Action] = if is_presenting.get() { &presenter } else { &[start] };
        site.shortcuts.set([&parts.player_actions, own].concat());
        session.player.hides_future.set(is_presenting.get() || hides_answer.get());
    });
    site.toolbar.set(vec![
        Action::new("Save", &["Ctrl+S"], icons::LuDownload.data, save),
        Action::new("Share", &[], icons::LuShare2.data, move || share(session, Tab::Link)),
        Action::new("My scenarios", &[], icons::LuLibrary.data, move || library::show(session)),
        parts.history[0],
        parts.history[1],
        Action::new("Hide or show the editor", &["E"], icons::LuPanelLeft.data, move || {
            shows_editor.update(|shows| *shows = !*shows);
        }),
    ]);
    let own_data = Action::new("Use your own data", &[], icons::LuTable.data, move || {
        take_files(site, Arrival::Wanted(session.kind))
    });
    first_screen::connect(session);
    // A dialog holds this lab's signals.
    on_cleanup(move || site.dialog.close());
    let banner = is_linked.then(|| view! {
        <p class="banner" role="note">
            "Opened from a link. Your own work is untouched, and edits made here go to My scenarios. "
            <a href=format!("#/{}", session.kind)>"Back to my own"</a>
        </p>
    });
    view! {
        {banner}
        <main
            class="workbench"
            class:practising=move || mode.get() == Mode::Practice
            class:asking=move || mode.get() == Mode::WhatIf
            class:no-editor=move || !shows_editor.get()
            class:projected=move || is_presenting.get()
            style=move || format!("--beat: {}ms", session.player.beat_ms() as u32)
        >
            <aside class="editor" aria-label="Editor">
                {examples}{own_data.labelled_button()}{parts.lab.editor}
                <p class="hint credit">{LabEntry::named(session.kind).ok().map(|lab| format!("After {}.", lab.paper))}</p>
            </aside>
            {parts.answer}
            <div class="stage" node_ref=stage>{parts.lab.stage}</div>
            <aside class="explanation" aria-label="Explanation">
                {(modes.len() > 1).then(|| switch("Mode", &modes, mode))}
                {parts.algorithms}
                {keyed(move || mode.get(), panel)}
                {parts.narration}{notes::view(session.player, hides_answer)}{parts.pseudocode}{parts.figures}
            </aside>
            {parts.controls}
            <div class="present">{start.labelled_button()}</div>
            {when(move || is_presenting.get(), move || present::bar(presenter))}
        </main>
    }
    .into_any()
}
