//! What an element tells its page.

use std::sync::Arc;

use js_sys::{Function, Object, Reflect};
use leptos::prelude::*;
use replicaflow::internal::{kind::narration::plain, trace::Tone};
use wasm_bindgen::JsValue;

use crate::{lab::session::Activity, player::Player, practice::Feedback, workbench::Parts};

#[derive(Clone, Copy)]
pub struct Watched {
    pub player: Player,
    pub activity: RwSignal<Activity>,
    pub text: Signal<Arc<str>>,
}

impl Watched {
    pub fn report(self, parts: &Parts, listener: Function) {
        let &Parts { conclusion, explanation, board, .. } = parts;
        let Self { player, activity, text } = self;
        let listener = StoredValue::new_local(listener);
        let emit = move |name: &str, fields: &[(&str, JsValue)]| {
            let detail = Object::new();
            for (key, value) in fields {
                Reflect::set(&detail, &(*key).into(), value).ok();
            }
            listener.read_value().call2(&JsValue::NULL, &name.into(), &detail).ok();
        };
        let last_step = move || ("lastStep", player.last_step().into());
        let ended = move |activity: &Activity| match (activity, conclusion.get()) {
            (Activity::Solved(_), Some(it)) => {
                emit("ready", &[last_step(), ("answer", it.headline.into())]);
            }
            (Activity::Failed(error), _) => emit("error", &[("message", error.to_string().into())]),
            _ => {}
        };
        Effect::watch(move || activity.get(), move |it, _, _| untrack(|| ended(it)), false);
        let stepped = move || {
            let (step, phase) =
                (("step", player.step().into()), ("phase", player.phase_name().into()));
            let narration = ("narration", plain(&explanation.read().narration).into());
            emit("step", &[step, last_step(), phase, narration]);
        };
        Effect::watch(move || player.step(), move |_, _, _| untrack(stepped), false);
        let played =
            move |&plays: &bool, _: Option<&_>, _| emit(if plays { "play" } else { "pause" }, &[]);
        Effect::watch(move || player.is_playing(), played, false);
        let judged = move |feedback: &Option<Feedback>| {
            if let Some(Feedback { text, tone }) =
                feedback.as_ref().filter(|it| it.tone != Tone::Neutral)
            {
                let (legal, finished) = (*tone == Tone::Success, board.closing.read().is_some());
                emit(
                    "move",
                    &[
                        ("legal", legal.into()),
                        ("message", plain(text).into()),
                        ("finished", finished.into()),
                        last_step(),
                    ],
                );
            }
        };
        Effect::watch(move || board.feedback.get(), move |it, _, _| untrack(|| judged(it)), false);
        Effect::watch(move || text.track(), move |(), _, _| emit("change", &[]), false);
    }
}
