//! The panel that asks for a move. Every move can be made here, and most in the picture too.

use crate::widgets::tone_class;
use icondata_lu as icons;
use leptos::{html, prelude::*};
use replicaflow::internal::{
    practice::{Piece, Tally, Turn},
    trace::Tone,
    wording::capitalised,
};
use wasm_bindgen::JsCast;

use super::Board;
use crate::{
    actions::Action,
    widgets::{keyed, sentence, when},
};

impl Board {
    pub fn panel(self) -> AnyView {
        let hint = Action::new("Hint", &[], icons::LuLightbulb.data, move || self.hint())
            .when(move || self.turn.read().is_some());
        let back =
            Action::new("Back", &[], icons::LuUndo2.data, move || _ = self.picked.write().pop())
                .when(move || !self.picked.read().is_empty());
        let again = Action::new("Start again", &[], icons::LuRotateCcw.data, move || {
            untrack(|| self.start_again())
        })
        .when(move || self.tally.get() != Tally::default());
        let feedback = move || self.feedback.get().map(|it| feedback(&it.text, it.tone));
        let tally = move || {
            let tally = self.tally.get();
            (tally != Tally::default()).then(|| capitalised(&format!("{tally}.")))
        };
        // A pick replaces the buttons. Without this, the keyboard would be back at the top of the page.
        let pieces = NodeRef::<html::Div>::new();
        let keep_focus = move |event: web_sys::MouseEvent| {
            if let (0, Some(pieces)) = (event.detail(), pieces.get_untracked()) {
                pieces.unchecked_into::<web_sys::HtmlElement>().focus().ok();
            }
        };
        view! {
            <section class="practice" aria-label="Your move">
                <p class="prompt" role="status">{move || sentence(&self.prompt())}</p>
                <div class="pieces" tabindex="-1" node_ref=pieces on:click=keep_focus>
                    {keyed(move || self.turn.get(), move |turn| self.choices(turn))}
                </div>
                <div role="status" aria-label="Feedback">{feedback}</div>
                {when(move || self.refusal.read().is_none(), move || view! {
                    <div class="row">{[hint, back, again].map(Action::labelled_button)}</div>
                }.into_any())}
                <p class="hint" role="note" aria-label="Tally">{tally}</p>
            </section>
        }
        .into_any()
    }

    fn prompt(self) -> String {
        let turn = self.turn.get().map(|turn| turn.prompt);
        let told = self.refusal.get().or(turn).or_else(|| self.closing.get());
        told.unwrap_or_else(|| "It is the algorithm's turn.".into())
    }

    fn choices(self, turn: Option<Turn>) -> AnyView {
        let button = move |label: &'static str, press: fn(Self)| {
            view! { <button class="primary" on:click=move |_| untrack(|| press(self))>{label}</button> }.into_any()
        };
        let Some(turn) = turn else {
            let way_on = move || match () {
                _ if !self.referee.get_value().is_none_or(|it| it.is_playable()) => {
                    button("Change the algorithm", |it| {
                        _ = it.referee.get_value().inspect(|it| it.choose_playable())
                    })
                }
                _ if self.refusal.read().is_some() || self.player.is_playing() => ().into_any(),
                _ if self.closing.read().is_none() => button("Go to my turn", Self::take_over),
                _ if self.player.is_at_end() => ().into_any(),
                _ => button("Play the rest", |it| it.player.play()),
            };
            return way_on.into_any();
        };
        piece_buttons(&turn, move |piece| self.pick(piece))
    }
}

pub fn feedback(text: &str, tone: Tone) -> AnyView {
    view! { <p class=format!("feedback {}", tone_class(tone))>{sentence(text)}</p> }.into_any()
}

pub fn piece_buttons(turn: &Turn, pick: impl Fn(Piece) + Copy + Send + 'static) -> AnyView {
    let piece = move |piece: &Piece| {
        let (label, piece) = (piece.label.clone(), piece.clone());
        view! { <button on:click=move |_| pick(piece.clone())>{label}</button> }
    };
    let group = |pieces: &[Piece]| {
        view! {
            <div class="row" role="group" aria-label=pieces[0].group>
                <span class="hint">{pieces[0].group}</span>
                {pieces.iter().map(piece).collect_view()}
            </div>
        }
    };
    turn.pieces.chunk_by(|a, b| a.group == b.group).map(group).collect_view().into_any()
}
