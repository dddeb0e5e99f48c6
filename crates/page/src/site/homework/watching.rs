//! A hand-in, played back one click at a time.

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    homework::{Act, Asked, HandIn},
    wording::quoted,
};

use super::sheet::Sheet;
use crate::{actions::Action, site::Site};

pub fn view(site: Site, hand_in: HandIn, leave: impl Fn() + Send + Sync + 'static) -> AnyView {
    let leave = Action::new("Back to the marks", &["Escape"], icons::LuX.data, leave);
    let refuse = move |error| {
        site.notices.fail(format!("It cannot be watched: {error}."));
        leave.labelled_button()
    };
    let sheet = match hand_in.replay(0) {
        Ok(attempt) => Sheet::new(attempt),
        Err(error) => return refuse(error),
    };
    let (count, all) = (hand_in.acts.len(), StoredValue::new(hand_in.clone()));
    let made = move || sheet.attempt.read().acts().len();
    let next = move || all.read_value().acts.get(made()).cloned();
    let go_on = move || untrack(next).is_some_and(|act| sheet.act(act));
    let go_back = move || {
        let wanted = untrack(made).saturating_sub(1);
        if let Ok(attempt) = all.read_value().replay(wanted.saturating_sub(1)) {
            sheet.attempt.set(attempt);
            sheet.said.set(None);
            _ = wanted > 0 && go_on();
        }
    };
    let has_more = move || made() < count;
    let actions = [
        Action::new("Previous", &["Left"], icons::LuChevronLeft.data, go_back)
            .when(move || made() > 0),
        Action::new("Next", &["Right", "Space"], icons::LuChevronRight.data, move || _ = go_on())
            .when(has_more),
        Action::new("To the end", &["End"], icons::LuChevronsRight.data, move || while go_on() {})
            .when(has_more),
    ];
    site.shortcuts.set([&actions[..], &[leave]].concat());
    on_cleanup(move || _ = site.shortcuts.try_set(Vec::new()));
    let coming = move || {
        let deed = next().map_or("That is all.".into(), |act| {
            format!("Next: {}.", deed(&act, sheet.asked.get()))
        });
        format!("{} of {count}. {deed}", made())
    };
    let controls = view! {
        <div class="help-row">{actions.map(Action::labelled_button)}</div>
        <p role="status" aria-label="Playback">{coming}</p>
    };
    let parts = [controls.into_any(), leave.labelled_button()];
    sheet.view(site, (&hand_in.assignment, &hand_in.student), drop, parts).unwrap_or_else(refuse)
}

fn deed(act: &Act, asked: Asked) -> String {
    match (act, asked) {
        (Act::Pick(pick), Asked::Move(turn)) => {
            match turn.pieces.iter().find(|it| it.pick == *pick) {
                Some(piece) => format!("picks {}", quoted(&piece.label)),
                None => "picks something that this instance does not offer".into(),
            }
        }
        (Act::Pick(_), _) => "picks something, although no move is asked for".into(),
        (Act::Back, _) => "takes back a pick".into(),
        (Act::Hint, _) => "asks for a hint".into(),
        (Act::Type(text), _) => format!("types {}", quoted(text)),
        (Act::Reveal, _) => "has the answer shown".into(),
        (Act::Peek, _) => "looks at the end of the run".into(),
    }
}
