//! An attempt on the screen, as its student does it or as a lecturer watches it.

use leptos::prelude::*;
use replicaflow::internal::{
    error::Result,
    homework::{Act, Asked, Assignment, Attempt, Marks, Said},
    trace::Tone,
    wording::counted,
};

use super::stage::Stage;
use crate::{
    practice::{PAUSE_AFTER_MOVE, feedback, picking},
    site::{Site, parts},
    widgets::sentence,
};

#[derive(Clone, Copy)]
pub struct Sheet {
    pub attempt: RwSignal<Box<dyn Attempt>>,
    pub asked: Memo<Asked>,
    pub marks: Memo<Marks>,
    pub said: RwSignal<Option<Said>>,
    /// A step to show in place of the student's own: a move just made, or the end.
    pub detour: RwSignal<Option<usize>>,
}

impl Sheet {
    pub fn new(attempt: Box<dyn Attempt>) -> Self {
        let attempt = RwSignal::new(attempt);
        Self {
            attempt,
            asked: Memo::new(move |_| attempt.read().asked()),
            marks: Memo::new(move |_| attempt.read().marks()),
            said: RwSignal::new(None),
            detour: RwSignal::new(None),
        }
    }

    /// Tells whether the attempt took it.
    pub fn act(self, act: Act) -> bool {
        let is_peek = act == Act::Peek;
        let outcome = self.attempt.write().act(act);
        let is_taken = outcome.is_ok();
        let refusal = |text| Some(Said { text, tone: Tone::Failure, moved_to: None });
        let said = outcome.unwrap_or_else(|error| refusal(error.to_string()));
        let moved_to = said.as_ref().and_then(|it| it.moved_to);
        self.detour.set(if is_peek { Some(usize::MAX) } else { moved_to });
        // A hint stays while its move is being made.
        let is_hint = |it: &Said| it.tone == Tone::Neutral && it.moved_to.is_none();
        let hint = self.said.get_untracked().filter(is_hint);
        let is_moving = matches!(self.asked.get_untracked(), Asked::Move(_));
        self.said.set(said.or(hint.filter(|_| is_moving)));
        if moved_to.is_some() {
            let go_on =
                move || _ = self.detour.try_update(|it| it.take_if(|it| Some(*it) == moved_to));
            set_timeout(go_on, PAUSE_AFTER_MOVE);
        }
        is_taken
    }

    /// `pick` takes clicks in the picture. `controls` go under the prompt, and `more` under all.
    pub fn view(
        self,
        site: Site,
        (assignment, student): (&Assignment, &str),
        pick: impl Fn(Act) + Send + Sync + 'static,
        [controls, more]: [AnyView; 2],
    ) -> Result<AnyView> {
        let turn = Signal::derive(move || match self.asked.get() {
            Asked::Move(turn) => Some(turn),
            _ => None,
        });
        let picked = Signal::derive(move || self.attempt.read().picked().to_vec());
        provide_context(picking(true.into(), turn, picked, move |it| pick(Act::Pick(it.pick))));
        let position = Signal::derive(move || {
            let (timeline, step) = self.attempt.read().position();
            (timeline, self.detour.get().unwrap_or(step))
        });
        let show = parts::loaded_lab(&assignment.kind)?.homework;
        let Stage { task, cards, narration, player } =
            show(site, &**self.attempt.read_untracked(), &assignment.algorithm, position)?;
        let prompt = move || match self.asked.get() {
            Asked::Move(turn) => sentence(&turn.prompt),
            Asked::Question { prompt, .. } => sentence(&prompt),
            Asked::Nothing => {
                let marks = self.marks.get();
                format!("Finished, with {} of {}: {}%.", marks.points, marks.tasks, marks.percent())
                    .into_any()
            }
        };
        let said = move || self.said.get().map(|it| feedback(&it.text, it.tone));
        Ok(view! {
            <main class="homework read-only" style=move || format!("--beat: {}ms", player.beat_ms() as u32)>
                <header>
                    <h2 class="title">{assignment.title.clone()}" "<small>{student.to_owned()}</small></h2>
                    <p>{task}</p>
                </header>
                <div class="stage">{cards}</div>
                <aside aria-label="Homework">
                    <section class="practice" aria-label="Your move">
                        <p class="prompt" role="status">{prompt}</p>
                        {controls}
                        <div role="status" aria-label="Feedback">{said}</div>
                        <p class="hint" role="note" aria-label="Tally">{move || tally(self.marks.get())}</p>
                    </section>
                    // It would tell the numbers that are asked for.
                    <div hidden=move || !self.marks.get().is_finished && self.detour.get() != Some(usize::MAX)>{narration}</div>
                    {more}
                </aside>
            </main>
        }
        .into_any())
    }
}

fn tally(Marks { points, done, wrong_tries, hints, looks, .. }: Marks) -> String {
    let (tries, hints, looks) =
        (counted(wrong_tries, "wrong try"), counted(hints, "hint"), counted(looks, "look"));
    format!(
        "{} from {}. {tries}, {hints} and {looks}.",
        counted(points, "point"),
        counted(done, "task")
    )
}
