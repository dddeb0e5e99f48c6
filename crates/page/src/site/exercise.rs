//! Seeded exercises, and their links.

use icondata_lu as icons;
use leptos::prelude::*;

use super::{any_session::AnySession, parts, share::Tab};
use crate::{
    actions::Action,
    browser,
    forms::{FormSpec, Store, whole_column},
    widgets::classed,
};

#[derive(Clone)]
struct Choice {
    seed: u64,
}

const SEED: FormSpec<Choice> =
    FormSpec::single(&[whole_column!("From seed", 0..=u32::MAX.into(), seed)]);

/// `load` opens the exercise of a seed.
pub fn view(session: AnySession, load: Callback<u64>) -> AnyView {
    let chosen = RwSignal::new(Choice { seed: 1 });
    let seed = move || chosen.read_untracked().seed;
    let make = move || {
        // Pressed again, it goes on to the next seed.
        if session.title.get_untracked() == Some(format!("Exercise {}", seed())) {
            chosen.write().seed += 1;
        }
        load.run(seed());
    };
    // The field takes its value only after the key is down.
    let on_key = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" && browser::closest(&event, "input").is_some() {
            request_animation_frame(move || {
                _ = chosen.try_get_untracked().map(|it| load.run(it.seed))
            });
        }
    };
    let make = Action::new("New exercise", &[], icons::LuDices.data, make);
    let hand_out = Action::new("Hand out as a link", &[], icons::LuLink.data, move || {
        parts::share(session, Tab::Link)
    });
    classed(
        "exercise",
        "Exercise",
        view! {
            <div class="row controls" on:keydown=on_key>{chosen.bind(&SEED).fields(0)}{make.labelled_button()}</div>
            {hand_out.labelled_button()}
        },
    )
}
