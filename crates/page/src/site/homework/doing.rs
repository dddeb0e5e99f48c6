//! A student's side: giving an id, working, and handing in. Progress is stored as the hand-in's code.

use icondata_lu as icons;
use leptos::{ev, html, prelude::*};
use replicaflow::internal::{
    error::Result,
    homework::{Act, Asked, Assignment, HandIn, student_id},
    wording::capitalised,
};

use super::sheet::Sheet;
use crate::{
    actions::Action,
    practice::piece_buttons,
    site::{Site, share::copyable, storage},
    widgets::{keyed, section, when},
};

pub fn view(site: Site, assignment: Assignment) -> AnyView {
    let Assignment { kind, algorithm, seed, title } = &assignment;
    let key =
        format!("homework.{kind}.{algorithm}.{seed}.{:08x}", crc32fast::hash(title.as_bytes()));
    let student = RwSignal::new(storage::recall(&key));
    let page = move |id: Option<String>| {
        let Some(id) = id else { return ask_id(&assignment, student) };
        storage::remember(&key, &id);
        let blank = HandIn { assignment: assignment.clone(), student: id, acts: Vec::new() };
        let leave = move || student.set(None);
        Work::resume(site, format!("{key}.{}", blank.student), blank)
            .and_then(|work| work.view(leave))
            .unwrap_or_else(|error| {
                site.notices.fail(format!("Your work was not opened: {error}."));
                ask_id(&assignment, student)
            })
    };
    keyed(move || student.get(), page)
}

fn ask_id(assignment: &Assignment, student: RwSignal<Option<String>>) -> AnyView {
    let (typed, refusal) = (RwSignal::new(String::new()), RwSignal::new(String::new()));
    let start = move |event: ev::SubmitEvent| {
        event.prevent_default();
        match student_id(&typed.read_untracked()) {
            Ok(id) => student.set(Some(id)),
            Err(error) => refusal.set(capitalised(&format!("{error}."))),
        }
    };
    view! {
        <main class="homework-desk alone">
            <form class="card" on:submit=start>
                <h2 class="title">{assignment.title.clone()}</h2>
                <p>{assignment.topic().map(|it| it.label).ok()}</p>
                <p>
                    "Your id gives you an instance of your own. Each move and each last question earns a point, if you get it and \
                     its numbers right at the first try, without a hint or a look. This browser keeps your work. At the end, hand in the code."
                </p>
                <label>"Student id"<input type="text" autocomplete="off" spellcheck="false" bind:value=typed /></label>
                <p class="refusal" role="alert">{move || refusal.get()}</p>
                <button class="primary">"Start"</button>
            </form>
        </main>
    }
    .into_any()
}

#[derive(Clone, Copy)]
struct Work {
    site: Site,
    sheet: Sheet,
    key: StoredValue<String>,
    hand_in: RwSignal<HandIn>,
}

fn stored(key: &str) -> Option<HandIn> {
    HandIn::all_in(&storage::recall(key)?).pop()?.ok()
}

impl Work {
    fn resume(site: Site, key: String, blank: HandIn) -> Result<Self> {
        let hand_in = stored(&key).unwrap_or(blank);
        let sheet = Sheet::new(hand_in.replay(usize::MAX)?);
        Ok(Self { site, sheet, key: StoredValue::new(key), hand_in: RwSignal::new(hand_in) })
    }

    fn act(self, act: Act) {
        let (key, made) = (self.key.get_value(), self.hand_in.read_untracked().acts.len());
        if let Some(other) = stored(&key).filter(|it| it.acts.len() > made)
            && let Ok(attempt) = other.replay(usize::MAX)
        {
            self.sheet.attempt.set(attempt);
            self.hand_in.set(other);
            return self
                .site
                .notices
                .warn("You went on in another tab. This is where you are now.");
        }
        if self.sheet.act(act.clone()) {
            self.hand_in.write().acts.push(act);
            if !storage::keep(&key, &self.hand_in.read_untracked().code()) {
                self.site.notices.fail(
                    "The browser's storage is full or blocked, so a reload would lose your work.",
                );
            }
        }
    }

    fn view(self, leave: impl Fn() + Send + Sync + 'static) -> Result<AnyView> {
        let HandIn { assignment, student, .. } = self.hand_in.get_untracked();
        let (sheet, has_typed) = (self.sheet, StoredValue::new(false));
        let pieces = NodeRef::<html::Div>::new();
        let controls = move |asked| match asked {
            Asked::Move(turn) => {
                // The field that had the keyboard has gone.
                if std::mem::take(&mut *has_typed.write_value()) {
                    pieces.get_untracked().inspect(|it| _ = it.focus());
                }
                (piece_buttons(&turn, move |it| self.act(Act::Pick(it.pick))), self.help())
                    .into_any()
            }
            Asked::Question { is_number, .. } => {
                has_typed.set_value(true);
                self.field(is_number)
            }
            Asked::Nothing => view! { <p>"Now hand in your code."</p> }.into_any(),
        };
        let keep_focus = move |event: ev::MouseEvent| {
            let is_moving = matches!(sheet.asked.get_untracked(), Asked::Move(_));
            pieces
                .get_untracked()
                .filter(|_| event.detail() == 0 && is_moving)
                .inspect(|it| _ = it.focus());
        };
        let controls = view! {
            <div class="pieces" tabindex="-1" node_ref=pieces on:click=keep_focus>{keyed(move || sheet.asked.get(), controls)}</div>
        };
        let more = (
            self.handing_in(),
            when(move || !sheet.marks.get().is_finished, move || self.peek()),
            view! { <button class="quiet" on:click=move |_| leave()>{format!("I am not {student}")}</button> },
        );
        sheet.view(
            self.site,
            (&assignment, &student),
            move |act| self.act(act),
            [controls.into_any(), more.into_any()],
        )
    }

    fn help(self) -> AnyView {
        let hint = Action::new("Hint", &[], icons::LuLightbulb.data, move || self.act(Act::Hint));
        let back =
            Action::new("Undo a pick", &[], icons::LuUndo2.data, move || self.act(Act::Back))
                .when(move || !self.sheet.attempt.read().picked().is_empty());
        view! { <div class="help-row">{[back, hint].map(Action::labelled_button)}</div> }.into_any()
    }

    fn field(self, is_number: bool) -> AnyView {
        let input = NodeRef::<html::Input>::new();
        input.on_load(|input| _ = input.focus());
        let check = move |event: ev::SubmitEvent| {
            event.prevent_default();
            if let Some(input) = input.get_untracked() {
                input.select();
                self.act(Act::Type(input.value().trim().into()));
            }
        };
        view! {
            <form class="typed" on:submit=check>
                <input type="text" aria-label="Your answer" autocomplete="off" autocapitalize="off" inputmode=is_number.then_some("numeric") node_ref=input />
                <button class="primary">"Check"</button>
                <button type="button" class="quiet" title="Counts as a look, and earns no point" on:click=move |_| self.act(Act::Reveal)>"Show me"</button>
            </form>
        }
        .into_any()
    }

    /// It costs all the points that are left, so it takes a second press.
    fn peek(self) -> AnyView {
        let (is_armed, detour) = (RwSignal::new(false), self.sheet.detour);
        let is_peeking = move || detour.get() == Some(usize::MAX);
        let label = move || match (is_peeking(), is_armed.get()) {
            (true, _) => "Back to my turn",
            (_, true) => "Show it, and earn no more points",
            _ => "Show the answer",
        };
        let press = move |_| match untrack(|| (is_peeking(), is_armed.get())) {
            (true, _) => detour.set(None),
            (_, true) => self.act(Act::Peek),
            _ => is_armed.set(true),
        };
        view! { <button on:click=press>{label}</button> }.into_any()
    }

    fn handing_in(self) -> AnyView {
        let code = RwSignal::new(Ok(String::new()));
        Effect::new(move || code.set(Ok(self.hand_in.read().code())));
        let save = move || {
            let hand_in = self.hand_in.get_untracked();
            let plain = |it: char| if it.is_alphanumeric() { it } else { '-' };
            let name: String = hand_in.student.chars().map(plain).collect();
            self.site.notices.save(&format!("homework-{name}.txt"), &(hand_in.code() + "\n"));
        };
        let save = Action::new("Save as a file", &[], icons::LuDownload.data, save);
        let remark = move || {
            (!self.sheet.marks.get().is_finished)
                .then_some("It holds your work so far, which is not finished.")
        };
        section(
            "Hand in",
            view! { {copyable("Your code", code)}{save.labelled_button()}<p class="hint">{remark}</p> },
        )
    }
}
