//! A lab on the site: edit on the left, watch in the middle, understand on the right, time along the
//! bottom.

use icondata_lu as icons;
use leptos::prelude::*;

use super::{Entry, desk::Desk, exercise, help, import, library, share, what_if::WhatIf};
use crate::ui::{
    actions::Action,
    widgets::{keyed, switch},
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
pub struct Extras {
    pub examples: AnyView,
    pub what_if: WhatIf,
    pub load_exercise: Callback<u64>,
    pub mode: Mode,
    pub is_linked: bool,
}

pub fn view(desk: Desk, parts: Parts, extras: Extras) -> AnyView {
    let Extras { examples, what_if, load_exercise, mode, is_linked } = extras;
    let (mode, board) = (RwSignal::new(mode), parts.board);
    Effect::new(move || board.is_on.set(mode.get() == Mode::Practice));
    // Its questions are about the answer, so that is what the pictures should show.
    let show_answer = move |&mode: &Mode, _: Option<&_>, _| {
        if mode == Mode::WhatIf {
            desk.player.seek(usize::MAX);
        }
    };
    Effect::watch(move || mode.get(), show_answer, false);
    let panel = move |mode| match mode {
        Mode::Explain => ().into_any(),
        Mode::Practice => (board.panel(), exercise::view(desk, load_exercise)).into_any(),
        Mode::WhatIf => what_if.view(),
    };
    let (site, shows_editor) = (desk.site, RwSignal::new(true));
    let save = move || {
        site.notices.save(&format!("{}.json", desk.kind), &desk.text.get_untracked());
        site.unsaved.set(desk.kind, false);
    };
    site.shortcuts.set(parts.player_actions);
    site.toolbar.set(vec![
        Action::new("Save", &["Ctrl+S"], icons::LuDownload.data, save),
        Action::new("Share", &[], icons::LuShare2.data, move || share::show(desk)),
        Action::new("My scenarios", &[], icons::LuLibrary.data, move || library::show(desk)),
        parts.history[0],
        parts.history[1],
        Action::new("Hide or show the editor", &["E"], icons::LuPanelLeft.data, move || {
            shows_editor.update(|shows| *shows = !*shows);
        }),
    ]);
    let own_data =
        Action::new("Use your own data", &[], icons::LuTable.data, move || import::show(site));
    // A dialog holds this lab's signals.
    on_cleanup(move || site.dialog.close());
    let banner = is_linked.then(|| view! {
        <p class="banner" role="note">
            "Opened from a link. Your own work is untouched, and edits made here go to My scenarios. "
            <a href=format!("#/{}", desk.kind)>"Back to my own"</a>
        </p>
    });
    view! {
        {banner}
        {(!is_linked).then(help::welcome)}
        <main
            class="workbench"
            class:practising=move || mode.get() == Mode::Practice
            class:asking=move || mode.get() == Mode::WhatIf
            class:presenting=move || !shows_editor.get()
            style=move || format!("--beat: {}ms", desk.player.beat_ms() as u32)
        >
            <aside class="editor" aria-label="Editor">
                {examples}{own_data.labelled_button()}{parts.lab.editor}
                <p class="hint credit">{Entry::named(desk.kind).ok().map(|lab| format!("After {}.", lab.paper))}</p>
            </aside>
            {parts.answer}
            <div class="stage">{parts.lab.stage}</div>
            <aside class="explanation" aria-label="Explanation">
                {switch("Mode", &MODES, mode)}
                {parts.algorithms}
                {keyed(move || mode.get(), panel)}
                {parts.narration}{parts.pseudocode}{parts.figures}
            </aside>
            {parts.controls}
        </main>
    }
    .into_any()
}
