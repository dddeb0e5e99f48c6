//! Present: one of a lab's pictures fills the screen, in type for a projector.

use icondata_lu as icons;
use leptos::prelude::*;

use super::pictures;
use crate::{actions::Action, widgets::menu};

pub fn start(enter: impl Fn() + Send + Sync + 'static) -> Action {
    Action::new("Present", &["P"], icons::LuPresentation.data, enter)
}

pub fn full_screen() -> Action {
    let toggle = || match (document().fullscreen_element(), document().document_element()) {
        (None, Some(page)) => _ = page.request_fullscreen(),
        _ => document().exit_fullscreen(),
    };
    Action::new("Full screen", &["F"], icons::LuMaximize.data, toggle)
}

pub fn stop(leave: impl Fn() + Send + Sync + 'static) -> Action {
    Action::new("Stop presenting", &["Escape"], icons::LuX.data, move || {
        document().fullscreen_element().inspect(|_| document().exit_fullscreen());
        leave();
    })
}

/// The choice of picture, and `actions`.
pub fn bar(actions: [Action; 2]) -> AnyView {
    let (mut labels, chosen) = (pictures::on_stage(), RwSignal::new(0));
    // Of a pair, both are in the first card.
    labels.retain(|label| label != "Residual network");
    let choice = (labels.len() > 1)
        .then(|| menu("Picture", labels.clone(), chosen.into(), move |index| chosen.set(index)));
    let rule = move || {
        let card = match labels.get(chosen.get()).filter(|_| chosen.get() > 0) {
            Some(label) => format!(".card:has(.picture[aria-label='{label}'])"),
            None => ".major .card:first-child".into(),
        };
        format!(".projected .stage {card} {{ display: flex; }}")
    };
    view! {
        <div class="presenter" role="group" aria-label="Presenter">
            {choice}{actions.map(Action::button)}<style>{rule}</style>
        </div>
    }
    .into_any()
}
