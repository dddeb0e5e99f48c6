//! Writing notes for a class, and keeping them with the scenario and the algorithm that they are about.

use leptos::prelude::*;

use super::{any_session::AnySession, storage};
use crate::{
    player::{Note, Player, read_notes, write_notes},
    widgets::{check_box, folded},
};

const HIDES_KEY: &str = "hides-answer";

/// `loads` counts the times that another scenario was opened. Notes follow a scenario through edits.
pub fn keep(session: AnySession, loads: RwSignal<u32>) {
    let notes = session.player.notes;
    let key = move || {
        let text = session.text.get_untracked();
        format!(
            "notes.{}.{:08x}",
            session.algorithm.get_untracked(),
            crc32fast::hash(text.as_bytes())
        )
    };
    let kept_at = StoredValue::new(None::<String>);
    let store = move || {
        let text = write_notes(&notes.read_untracked());
        kept_at.write_value().take().inspect(|old| storage::forget(old));
        if !text.is_empty() && !storage::keep(kept_at.write_value().insert(key()), &text) {
            session
                .site
                .notices
                .fail("The browser's storage is full or blocked. Keep your notes in a link.");
        }
    };
    Effect::new(move |before: Option<(u32, &'static str)>| {
        let run = (loads.get(), session.algorithm.get());
        session.text.track();
        let key = key();
        match storage::recall(&key) {
            // A link's notes come first.
            _ if before.is_none() && !notes.read_untracked().is_empty() => {}
            Some(text) => {
                kept_at.set_value(Some(key));
                notes.set(read_notes(&text).unwrap_or_default());
            }
            None if before == Some(run) => store(),
            None => {
                kept_at.set_value(None);
                notes.set(Vec::new());
            }
        }
        run
    });
    Effect::watch(move || notes.track(), move |(), _, _| store(), false);
}

/// Whether the lecturer has asked for answers to wait outside Present too.
pub fn hides_answer(player: Player) -> RwSignal<bool> {
    let is_asked_by_link = player.hides_future.get_untracked();
    let hides = RwSignal::new(is_asked_by_link || storage::recall(HIDES_KEY).is_some());
    let store = |&hides: &bool, _: Option<&_>, _| match hides {
        true => _ = storage::remember(HIDES_KEY, "1"),
        false => storage::forget(HIDES_KEY),
    };
    Effect::watch(move || hides.get(), store, false);
    hides
}

fn change(player: Player, change: impl FnOnce(&mut Note)) {
    let step = untrack(|| player.step());
    let mut note = untrack(|| player.note()).unwrap_or(Note { step, ..Note::default() });
    change(&mut note);
    player.notes.update(|notes| {
        notes.retain(|it| it.step != step);
        if note.pauses || !note.text.is_empty() {
            notes.insert(notes.partition_point(|it| it.step < step), note);
        }
    });
}

pub fn view(player: Player, hides_answer: RwSignal<bool>) -> AnyView {
    let text = Memo::new(move |_| (player.step(), player.note().unwrap_or_default().text));
    let pauses = Signal::derive(move || player.note().is_some_and(|it| it.pauses));
    let on_input = move |event| change(player, |it| it.text = event_target_value(&event));
    let content = view! {
        <input
            type="text"
            aria-label="Note on this step"
            placeholder="A note on this step"
            maxlength="200"
            prop:value=move || text.get().1
            on:focus=move |_| player.pause()
            on:input=on_input
        />
        {check_box("Pause here, to ask what comes next", pauses, move |is_on| change(player, |it| it.pauses = is_on))}
        {check_box("Hide the answer until the end", hides_answer.into(), move |is_on| hides_answer.set(is_on))}
        <p class="hint">"Notes travel in links, embeds and handouts."</p>
    };
    folded("For a class", content)
}
