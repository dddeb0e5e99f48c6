//! The present step in words, in pseudocode and in figures.

use leptos::prelude::*;
use replicaflow::internal::{
    kind::narration::{Explanation, Method},
    wording::grouped,
};

use crate::{
    player::{Note, Player},
    widgets::{classed, figures, sentence},
};

pub fn pseudocode(explanation: Memo<Explanation>, method: Memo<Method>) -> AnyView {
    let current_line = Memo::new(move |_| explanation.read().line);
    let line = move |(key, text): (&'static str, &'static str)| {
        let indent = text.len() - text.trim_start().len();
        let current = move || (!key.is_empty() && current_line.get() == key).then_some("step");
        view! { <li aria-current=current style=format!("--indent: {indent}")>{text.trim_start()}</li> }
    };
    classed(
        "code",
        "Pseudocode",
        view! {
            <ol class="pseudocode" aria-label="Pseudocode">{move || method.get().pseudocode.into_iter().map(line).collect_view()}</ol>
        },
    )
}

pub fn so_far(explanation: Memo<Explanation>) -> AnyView {
    classed("so-far", "So far", figures(Signal::derive(move || explanation.get().figures)))
}

pub fn narration(explanation: Memo<Explanation>, player: Player) -> AnyView {
    let coarse = move || {
        player.detail_ends().map(|step| {
            let text = format!(
                "This run is too long to keep whole. After step {}, a step is the end of a phase.",
                grouped(step),
            );
            view! { <p class="hint warning" role="note">{text}</p> }
        })
    };
    let note = move || {
        let note = |it: Note| view! { <p class:asks=it.pauses role="note" aria-label="Note">{it.shown().to_owned()}</p> };
        player.note().map(note)
    };
    view! {
        <section class="step">
            <h2>{move || player.phase_name()}</h2>
            // A screen reader is spared the flood of steps while they play.
            <p class="narration" role="status" aria-label="Narration" aria-live=move || if player.is_playing() { "off" } else { "polite" }>
                {move || sentence(&explanation.read().narration)}
            </p>
            <div class="lecture-note" hidden=move || player.notes.read().is_empty()>{note}</div>
            {coarse}
        </section>
    }
    .into_any()
}
