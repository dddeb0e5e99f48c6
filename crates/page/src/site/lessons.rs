//! `#/lessons`: a course, from the Markdown in `www/lessons`.

use icondata_lu as icons;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::error::Result;
use serde::Deserialize;

use super::{Site, script, storage};
use crate::{
    actions::Action,
    widgets::{Icon, keyed, section},
};

const DONE_KEY: &str = "lessons";

/// As `scripts/lessons.js` writes it. The texts are our own HTML.
#[derive(Clone, PartialEq, Deserialize)]
pub struct Lesson {
    slug: String,
    title: String,
    idea: String,
    demo: String,
    task: String,
    question: String,
    options: Vec<Answer>,
}

#[derive(Clone, PartialEq, Deserialize)]
struct Answer {
    text: String,
    why: String,
    is_right: bool,
}

/// `path` is a lesson's slug, with `/present` after it for a projector.
pub fn view(site: Site, path: String) -> AnyView {
    let course = RwSignal::new(None::<Result<Vec<Lesson>>>);
    spawn_local(async move { _ = course.try_set(Some(script::lessons().await)) });
    let content = move |course| {
        match course {
        None => ().into_any(),
        Some(Err(error)) => view! { <main class="banner" role="alert">{format!("The lessons were not loaded: {error}.")}</main> }.into_any(),
        Some(Ok::<Vec<Lesson>, _>(course)) => {
            let (slug, mode) = path.split_once('/').unwrap_or((&path, ""));
            let done = storage::recall(DONE_KEY).unwrap_or_default().split(' ').map(str::to_owned).collect();
            let course = Course {
                index: course.iter().position(|lesson| lesson.slug == slug).unwrap_or(0),
                lessons: StoredValue::new(course),
                done: RwSignal::new(done),
                is_presenting: mode == "present",
            };
            course.view(site)
        }
    }
    };
    keyed(move || course.get(), content)
}

#[derive(Clone, Copy)]
struct Course {
    lessons: StoredValue<Vec<Lesson>>,
    index: usize,
    /// The slugs of the lessons whose question has been answered.
    done: RwSignal<Vec<String>>,
    is_presenting: bool,
}

impl Course {
    fn address(self, index: usize, is_presenting: bool) -> Option<String> {
        let mode = if is_presenting { "/present" } else { "" };
        self.lessons
            .read_value()
            .get(index)
            .map(|lesson| format!("#/lessons/{}{mode}", lesson.slug))
    }

    fn contents(self) -> AnyView {
        let link = |(index, lesson): (usize, &Lesson)| {
            let slug = lesson.slug.clone();
            let tick = move || {
                self.done.read().contains(&slug).then(|| view! {
                <span class="success" role="img" aria-label="done"><Icon paths=icons::LuCheck.data /></span>
            })
            };
            let current = (index == self.index).then_some("page");
            view! { <li><a href=self.address(index, false) aria-current=current>{format!("{}. {}", index + 1, lesson.title)}{tick}</a></li> }
        };
        let links = self.lessons.read_value().iter().enumerate().map(link).collect_view();
        view! { <nav aria-label="Lessons">{section("Lessons", view! { <ol>{links}</ol> })}</nav> }
            .into_any()
    }

    fn view(self, site: Site) -> AnyView {
        let lesson = self.lessons.read_value()[self.index].clone();
        // A projector shows the idea, the task and the question one at a time.
        let part = RwSignal::new(0_usize);
        let is_hidden = move |own| move || self.is_presenting && part.get() != own;
        let go = move |index, is_presenting| {
            _ = self.address(index, is_presenting).map(|it| window().location().set_hash(&it))
        };
        let back = Action::new(
            "Previous slide",
            &["PageUp", "Left"],
            icons::LuChevronLeft.data,
            move || match part.get_untracked() {
                0 => go(self.index.wrapping_sub(1), true),
                present => part.set(present - 1),
            },
        );
        let on = Action::new(
            "Next slide",
            &["PageDown", "Right"],
            icons::LuChevronRight.data,
            move || match part.get_untracked() {
                2 => go(self.index + 1, true),
                present => part.set(present + 1),
            },
        );
        let leave = Action::new("Stop presenting", &["Escape"], icons::LuX.data, move || {
            go(self.index, false)
        });
        let present = Action::new("Present", &["P"], icons::LuPresentation.data, move || {
            go(self.index, true)
        });
        let actions = if self.is_presenting { vec![back, on, leave] } else { vec![present] };
        site.shortcuts.set(actions.clone());
        let button = if self.is_presenting { Action::button } else { Action::labelled_button };
        view! {
            <main class="reader" class:projected=self.is_presenting>
                {(!self.is_presenting).then(|| self.contents())}
                <article class="lesson">
                    <header class="row">
                        <h2 class="title spacer">{format!("{}. {}", self.index + 1, lesson.title)}</h2>
                        {actions.into_iter().map(button).collect_view()}
                    </header>
                    <div class="prose idea" hidden=is_hidden(0) inner_html=lesson.idea.clone()></div>
                    <div class="demo" inner_html=lesson.demo.clone()></div>
                    <div class="tasks">
                        <div hidden=is_hidden(1)>{section("Try it", view! { <div class="prose" inner_html=lesson.task.clone()></div> })}</div>
                        <div hidden=is_hidden(2)>{section("Check", self.question(lesson.clone()))}</div>
                    </div>
                </article>
            </main>
        }
        .into_any()
    }

    fn question(self, lesson: Lesson) -> AnyView {
        let (chosen, slug) = (RwSignal::new(None::<Answer>), StoredValue::new(lesson.slug));
        let option = move |answer: Answer| {
            let (text, answer) = (answer.text.clone(), StoredValue::new(answer));
            let choose = move |_| {
                chosen.set(Some(answer.get_value()));
                if answer.read_value().is_right
                    && !self.done.read_untracked().contains(&slug.read_value())
                {
                    self.done.write().push(slug.get_value());
                    storage::remember(DONE_KEY, self.done.read_untracked().join(" ").trim());
                }
            };
            let is_chosen =
                move || (chosen.read().as_ref() == Some(&answer.read_value())).to_string();
            view! { <button class="option" aria-pressed=is_chosen on:click=choose><span inner_html=text></span></button> }
        };
        let next = self.address(self.index + 1, self.is_presenting);
        let feedback = move |Answer { why, is_right, .. }| {
            let (tone, verdict) = if is_right {
                ("feedback success", "Right. ")
            } else {
                ("feedback failure", "Not quite. ")
            };
            let (address, label) = next.clone().map_or(
                ("#/experiments".into(), "That was the last. On to the experiments"),
                |it| (it, "Next lesson"),
            );
            view! {
                <p class=tone><b>{verdict}</b><span inner_html=why></span></p>
                {is_right.then(|| view! { <a class="onward" href=address>{label}</a> })}
            }
        };
        view! {
            <div class="prose" inner_html=lesson.question></div>
            <div class="options" role="group" aria-label="Answers">{lesson.options.into_iter().map(option).collect_view()}</div>
            <div role="status" aria-label="Marking">{move || chosen.get().map(&feedback)}</div>
        }
        .into_any()
    }
}
