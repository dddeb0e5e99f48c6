//! The banner above the stage: the lab's question, and its answer or how far the solver has got.

use leptos::prelude::*;
use replicaflow::internal::{
    kind::narration::Conclusion,
    trace::Tone,
    wording::{capitalised, counted},
};

use crate::{
    lab::session::Activity,
    player::Player,
    terms::glossed,
    widgets::{keyed, sentence, tone_class, when},
};

#[derive(Clone, Copy)]
pub struct Answer {
    pub question: &'static str,
    pub conclusion: Memo<Option<Conclusion>>,
    pub is_secret: Signal<bool>,
    pub is_game: RwSignal<bool>,
    pub activity: RwSignal<Activity>,
    pub threads: Signal<Option<usize>>,
    pub player: Player,
    pub cancel: Callback<()>,
    pub retry: Callback<()>,
}

impl Answer {
    pub fn view(self) -> AnyView {
        let told = Memo::new(move |_| self.told());
        let is_solving = move || matches!(*self.activity.read(), Activity::Solving(_));
        let is_stopped =
            move || matches!(*self.activity.read(), Activity::Cancelled | Activity::Failed(_));
        let way_to_end = move || {
            let label = if self.is_secret.get() { "Show the answer" } else { "Go to the end" };
            (self.conclusion.read().is_some() && !self.player.is_at_end()).then_some(label)
        };
        view! {
            <section class=move || format!("answer {}", tone_class(told.read().tone)) aria-label="Answer" aria-busy=move || is_solving().to_string()>
                <p class="question">{glossed(self.question)}</p>
                <p class="result" role="status">
                    <b>{move || told.get().headline}</b>
                    " "
                    <span>{move || sentence(&told.read().detail)}</span>
                </p>
                <div class="aside">
                    <span class="hint">{move || self.timing()}</span>
                    {keyed(way_to_end, move |label| label.map(|it| button(it, move || self.player.seek(usize::MAX))).into_any())}
                    {when(is_stopped, move || view! { <button class="retry" on:click=move |_| self.retry.run(())>"Solve again"</button> }.into_any())}
                </div>
                {when(is_solving, move || self.progress())}
            </section>
        }
        .into_any()
    }

    fn told(self) -> Conclusion {
        let told =
            |headline: &str, detail, tone| Conclusion { headline: headline.into(), detail, tone };
        match &*self.activity.read() {
            Activity::Failed(error) => {
                told("Not solved", capitalised(&format!("{error}.")), Tone::Failure)
            }
            Activity::Cancelled => {
                told("Cancelled", "Your drawing is as it was.".into(), Tone::Neutral)
            }
            _ if self.is_secret.get() && self.conclusion.read().is_some() => {
                match self.is_game.get() {
                    true => told(
                        "Your move",
                        "The answer waits until you finish.".into(),
                        Tone::Neutral,
                    ),
                    false => {
                        told("Answer hidden", "It waits until the run ends.".into(), Tone::Neutral)
                    }
                }
            }
            _ => self
                .conclusion
                .get()
                .unwrap_or_else(|| told("Solving…", String::new(), Tone::Neutral)),
        }
    }

    fn timing(self) -> Option<String> {
        let Activity::Solved(time) = self.activity.get() else { return None };
        let threads = self.threads.get()?;
        // Browsers blur their clocks to about a tenth of a millisecond.
        let time = time.map(|time| match (time * 10.0).round() as u64 {
            0 => "in under 0.1 ms".to_owned(),
            tenths @ ..100 => format!("in {}.{} ms", tenths / 10, tenths % 10),
            tenths => format!("in {} ms", tenths / 10),
        });
        let threads = (threads > 1).then(|| format!("on {threads} threads"));
        let parts: Vec<String> = [time, threads].into_iter().flatten().collect();
        (!parts.is_empty()).then(|| format!("Solved {}", parts.join(" ")))
    }

    /// Fades in only if the solve is slow, so that quick edits do not flicker.
    fn progress(self) -> AnyView {
        let text = move || match self.activity.get() {
            Activity::Solving(progress) if progress.steps > 0 => {
                format!("Solving: {} so far · {}", counted(progress.steps, "step"), progress.phase)
            }
            _ => "Solving…".into(),
        };
        view! {
            <div class="progress">
                <progress aria-label="Solving"></progress>
                <span>{text}</span>
                {button("Cancel", move || self.cancel.run(()))}
            </div>
        }
        .into_any()
    }
}

fn button(label: &'static str, press: impl Fn() + Send + 'static) -> AnyView {
    view! { <button on:click=move |_| press()>{label}</button> }.into_any()
}
