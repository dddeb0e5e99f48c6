//! `#/lessons`: a course, from the Markdown in `www/lessons`.

use icondata_lu as icons;
use leptos::{prelude::*, task::spawn_local};
use replicaflow::internal::error::Result;
use serde::Deserialize;

use super::{Site, present, script, storage};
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
    ideas: Vec<Idea>,
    demo: String,
    tasks: Vec<String>,
    question: String,
    options: Vec<Answer>,
}

#[derive(Clone, PartialEq, Deserialize)]
struct Idea {
    text: String,
    figure: String,
}

#[derive(Clone, PartialEq, Deserialize)]
struct Answer {
    text: String,
    why: String,
    is_right: bool,
}

/// `path` is a lesson's slug, with `/present` after it for a projector.
pub fn view(site: Site, path: &str) -> AnyView {
    let path = path.to_owned();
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

    fn go(self, index: usize, is_presenting: bool) {
        self.address(index, is_presenting).inspect(|it| _ = window().location().set_hash(it));
    }

    fn heading(self, lesson: &Lesson, buttons: Vec<AnyView>) -> AnyView {
        let title = format!("{}. {}", self.index + 1, lesson.title);
        view! { <header class="row"><h2 class="title spacer">{title}</h2>{buttons}</header> }
            .into_any()
    }

    fn view(self, site: Site) -> AnyView {
        let lesson = self.lessons.read_value()[self.index].clone();
        if self.is_presenting {
            return self.slides(site, lesson);
        }
        let present = present::start(move || self.go(self.index, true));
        site.shortcuts.set(vec![present]);
        let idea =
            |it: &Idea| view! { <div class="idea">{prose(&it.text)}{demo(&it.figure)}</div> };
        let task = |it: &String| view! { <li inner_html=it.clone()></li> };
        let tasks = view! { <div class="prose"><ol>{lesson.tasks.iter().map(task).collect_view()}</ol></div> };
        view! {
            <main class="reader">
                {self.contents()}
                <article class="lesson">
                    {self.heading(&lesson, vec![present.labelled_button()])}
                    {lesson.ideas.iter().map(idea).collect_view()}
                    {section("Try it", (tasks, demo(&lesson.demo)))}
                    {section("Check", self.question(lesson.clone()))}
                </article>
            </main>
        }
        .into_any()
    }

    /// A slide for each idea, one for each task, and one for the question.
    fn slides(self, site: Site, lesson: Lesson) -> AnyView {
        let (slide, ideas) = (RwSignal::new(0_usize), lesson.ideas.len());
        let last = ideas + lesson.tasks.len();
        let back = move || match slide.get_untracked() {
            0 => self.go(self.index.wrapping_sub(1), true),
            present => slide.set(present - 1),
        };
        let on = move || match slide.get_untracked() {
            present if present == last => self.go(self.index + 1, true),
            present => slide.set(present + 1),
        };
        let actions = vec![
            Action::new("Previous slide", &["PageUp", "Left"], icons::LuChevronLeft.data, back),
            Action::new("Next slide", &["PageDown", "Right"], icons::LuChevronRight.data, on),
            present::full_screen(),
            present::stop(move || self.go(self.index, false)),
        ];
        site.shortcuts.set(actions.clone());
        let heading = self.heading(&lesson, actions.into_iter().map(Action::button).collect());
        // The tasks share one demo, which keeps its state.
        let part = move || if (ideas..last).contains(&slide.get()) { ideas } else { slide.get() };
        let content = move |part: usize| match lesson.ideas.get(part) {
            Some(idea) => (prose(&idea.text), demo(&idea.figure)).into_any(),
            None if part == last => section("Check", self.question(lesson.clone())),
            None => {
                let tasks = lesson.tasks.clone();
                let task = move || {
                    tasks
                        .get(slide.get().wrapping_sub(ideas))
                        .map(|it| format!("<b>Try it.</b> {it}"))
                };
                (view! { <p class="prose task" inner_html=task></p> }, demo(&lesson.demo))
                    .into_any()
            }
        };
        view! { <main class="lesson slides">{heading}{keyed(part, content)}</main> }.into_any()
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

fn prose(html: &str) -> AnyView {
    view! { <div class="prose" inner_html=html.to_owned()></div> }.into_any()
}

fn demo(html: &str) -> AnyView {
    view! { <div class="demo" inner_html=html.to_owned()></div> }.into_any()
}
