//! The parts that every lab shares, for the site and the embed to lay out.

mod answer;
mod explanation;
mod menus;
mod tools;

use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::kind::narration::{Conclusion, Explanation};

use crate::{
    actions::Action,
    lab::{
        Lab, Views,
        session::{Activity, Session},
    },
    practice::Board,
};

pub use explanation::narration;
pub use menus::examples;

pub struct Parts {
    pub lab: Views,
    pub answer: AnyView,
    pub algorithms: AnyView,
    pub narration: AnyView,
    pub pseudocode: AnyView,
    pub figures: AnyView,
    pub controls: AnyView,
    pub player_actions: Vec<Action>,
    /// Undo and redo.
    pub history: [Action; 2],
    pub board: Board,
    pub conclusion: Memo<Option<Conclusion>>,
    pub explanation: Memo<Explanation>,
}

impl Parts {
    pub fn of<L: Lab>(session: Session<L>) -> Self {
        let (document, player) = (session.document, session.player);
        let board = Board::new(session);
        provide_context(board.picking());
        let conclusion =
            Memo::new(move |_| session.solved().map(|run| L::conclude(&run.problem, &run.end)));
        let explanation = session.explanation;
        let method = Memo::new(move |_| L::method(session.algorithm.get()));
        let threads = Signal::derive(move || {
            let is_current = matches!(*session.activity.read(), Activity::Solved(_));
            session.solved().filter(|_| is_current).map(|run| run.threads)
        });
        let is_secret = Signal::derive(move || {
            board.keeps_answer() || player.hides_future.get() && !player.is_at_end()
        });
        let answer = answer::Answer {
            question: L::QUESTION,
            conclusion,
            is_secret,
            is_game: board.is_on,
            activity: session.activity,
            threads,
            player,
            cancel: Callback::new(move |()| session.cancel()),
            retry: Callback::new(move |()| session.solve(false)),
        };
        let (controls, player_actions) = player.controls(is_secret);
        let undo = Action::new("Undo", &["Ctrl+Z"], icons::LuUndo2.data, move || document.undo());
        let redo = move || document.redo();
        let redo = Action::new("Redo", &["Ctrl+Shift+Z", "Ctrl+Y"], icons::LuRedo2.data, redo);
        Self {
            lab: L::views(session),
            answer: answer.view(),
            algorithms: menus::algorithms(session, method, threads),
            narration: explanation::narration(explanation, player),
            pseudocode: explanation::pseudocode(explanation, method),
            figures: explanation::so_far(explanation),
            history: [
                undo.when(move || document.can_undo()),
                redo.when(move || document.can_redo()),
            ],
            controls,
            player_actions,
            board,
            conclusion,
            explanation,
        }
    }
}
