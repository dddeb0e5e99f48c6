//! A lecturer's side: hand-ins come in as files or pasted text, and go out as a table of marks.

use icondata_lu as icons;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::{
    formats::{self, Text},
    homework::{Assignment, HandIn, Submission, flag, has_code, marks_csv, submissions},
    wording::counted,
};
use web_sys::File;

use crate::{
    actions::Action,
    browser,
    site::{Site, dropping::ways_in},
    widgets::{keyed, menu, table},
};

/// They outlive the page that shows them, so that a look at a lab loses nothing.
#[derive(Clone, Copy, Default)]
pub struct HandIns {
    all: RwSignal<Vec<Submission>>,
    /// They are replayed only on the lecturer's page, which alone has the code for that.
    waiting: RwSignal<Vec<Text>>,
    /// How many batches are being replayed.
    busy: RwSignal<u32>,
    is_shown: StoredValue<bool>,
}

/// Wherever they are dropped.
pub fn are_hand_ins(texts: &[Text]) -> bool {
    texts.iter().any(|it| has_code(&it.text) && HandIn::all_in(&it.text).iter().any(Result::is_ok))
}

impl HandIns {
    /// While it is, every file counts as a hand-in.
    pub fn is_open(self) -> bool {
        self.is_shown.get_value()
    }

    pub async fn add_files(self, files: Vec<File>) {
        let mut texts = Vec::new();
        for file in files {
            let bytes = browser::read_bytes(&file).await.unwrap_or_default();
            let text =
                formats::decode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into());
            texts.push(Text::new(&file.name(), text));
        }
        self.add(texts);
    }

    pub fn add(self, texts: Vec<Text>) {
        window().location().set_hash("/homework").ok();
        self.waiting.write().extend(texts);
    }

    fn replay(self, texts: Vec<Text>) {
        *self.busy.write() += 1;
        spawn_local(async move {
            let (mut done, mut shown) = (Vec::new(), js_sys::Date::now());
            for submission in texts.iter().flat_map(|it| submissions(&it.name, &it.text)) {
                done.push(submission);
                if js_sys::Date::now() - shown > 80.0 {
                    self.all.write().append(&mut done);
                    browser::pause(0).await;
                    shown = js_sys::Date::now();
                }
            }
            self.all.write().append(&mut done);
            self.all.write().sort_by_cached_key(|it| {
                (it.hand_in.is_none(), it.hand_in.as_ref().map(|it| it.student.clone()))
            });
            *self.busy.write() -= 1;
        });
    }

    /// The commonest comes first.
    fn assignments(self) -> Vec<Assignment> {
        let mut found: Vec<(Assignment, usize)> = Vec::new();
        for HandIn { assignment, .. } in self.all.read().iter().filter_map(|it| it.hand_in.as_ref())
        {
            match found.iter_mut().find(|it| it.0 == *assignment) {
                Some((_, count)) => *count += 1,
                None => found.push((assignment.clone(), 1)),
            }
        }
        found.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        found.into_iter().map(|(assignment, _)| assignment).collect()
    }

    pub fn view(self, site: Site, watched: RwSignal<Option<HandIn>>) -> AnyView {
        self.is_shown.set_value(true);
        on_cleanup(move || _ = self.is_shown.try_set_value(false));
        Effect::new(move || {
            if !self.waiting.read().is_empty() {
                self.replay(std::mem::take(&mut *self.waiting.write_untracked()));
            }
        });
        let (assignments, chosen) = (Memo::new(move |_| self.assignments()), RwSignal::new(0));
        let set = move || assignments.read().get(chosen.get()).cloned();
        let choice = move |all: Vec<Assignment>| {
            let label =
                |it: &Assignment| format!("{}, number {} ({})", it.title, it.seed, it.algorithm);
            chosen.set(0);
            let labels: Vec<String> = all.iter().map(label).collect();
            match &labels[..] {
                [] => ().into_any(),
                [only] => view! { <p class="hint">{format!("These are for {only}. Save the marks before you close the page.")}</p> }.into_any(),
                _ => menu("Homework to mark", labels, chosen.into(), move |it| chosen.set(it)),
            }
        };
        let is_ready = move || self.busy.get() == 0 && !self.all.read().is_empty();
        let save = move || {
            site.notices.save("marks.csv", &untrack(|| marks_csv(&self.all.read(), set().as_ref())))
        };
        let actions = [
            Action::new("Save marks as CSV", &[], icons::LuDownload.data, save).when(is_ready),
            Action::new("Clear", &[], icons::LuTrash2.data, move || self.all.set(Vec::new()))
                .when(is_ready),
        ];
        let summary = move || {
            let (all, set) = (self.all.read(), set());
            let flagged =
                || (0..all.len()).filter(|&it| !flag(&all, it, set.as_ref()).is_empty()).count();
            match self.busy.get() {
                0 if all.is_empty() => String::new(),
                0 => format!("{}, {} flagged.", counted(all.len(), "hand-in"), flagged()),
                _ => format!("Replaying: {} so far…", all.len()),
            }
        };
        let marks = move || is_ready().then(|| marks(&self.all.read(), set().as_ref(), watched));
        view! {
            <section class="card" aria-label="Mark homework">
                <h2 class="title">"Mark it"</h2>
                <p>"Drop all the files here, or paste any text that holds the codes. Each is replayed on its student's instance, and marked afresh."</p>
                {ways_in(site, "Paste codes", "or paste codes here")}
                {keyed(move || assignments.get(), choice)}
                <div class="row"><b class="spacer" role="status">{summary}</b>{actions.map(Action::labelled_button)}</div>
                {marks}
            </section>
        }
        .into_any()
    }
}

fn marks(
    all: &[Submission],
    set: Option<&Assignment>,
    watched: RwSignal<Option<HandIn>>,
) -> AnyView {
    let row = |(index, it): (usize, &Submission)| {
        let name = it.hand_in.as_ref().map_or(&it.file, |it| &it.student);
        let figures = it.marks_for(set).map_or_else(Default::default, |marks| {
            let state = if marks.is_finished { "" } else { ", unfinished" };
            let [tries, hints, looks] =
                [marks.wrong_tries, marks.hints, marks.looks].map(|it| it.to_string());
            [format!("{}%{state}", marks.percent()), tries, hints, looks]
        });
        let watch = it.hand_in.clone().map(|hand_in| {
            view! { <button aria-label=format!("Watch {name}") on:click=move |_| watched.set(Some(hand_in.clone()))>"Watch"</button> }
        });
        let flag = view! { <span class="failure">{flag(all, index, set)}</span> };
        let texts = [name.clone()].into_iter().chain(figures).map(IntoAny::into_any);
        texts.chain([flag.into_any(), watch.into_any()]).collect()
    };
    let headings = ["Student", "Mark", "Wrong tries", "Hints", "Looks", "Flag", ""];
    table("Marks", &headings, all.iter().enumerate().map(row).collect())
}
