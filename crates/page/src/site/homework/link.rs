//! Setting homework: the one link that a class gets.

use leptos::prelude::*;
use replicaflow::internal::{
    error::{Error, Result},
    homework::{Assignment, TOPICS},
};
use web_sys::UrlSearchParams;

use crate::{
    browser::error_from,
    site::{
        script::page_address,
        share::{copyable, local_warning},
        storage,
    },
    widgets::menu,
};

const VERSION: u32 = 1;
const LAST_SET: &str = "homework-link";

/// The algorithm comes last, so that a link that was cut short is noticed.
fn write(Assignment { kind, algorithm, title, seed }: &Assignment) -> Result<String> {
    let query = UrlSearchParams::new().map_err(error_from)?;
    let (version, seed) = (&VERSION.to_string(), &seed.to_string());
    [("v", version), ("seed", seed), ("title", title), ("kind", kind), ("algorithm", algorithm)]
        .into_iter()
        .for_each(|(name, value)| query.append(name, value));
    Ok(format!("{}#/homework?{}", page_address(), String::from(query.to_string())))
}

pub fn read(query: &str) -> Result<Assignment> {
    let query = UrlSearchParams::new_with_str(query).map_err(error_from)?;
    let lacks = |name| Error::new(format!("it has no {name}; it may have been cut short"));
    let text = |name| query.get(name).ok_or_else(|| lacks(name));
    let number = |name| text(name)?.parse::<u32>().map_err(|_| lacks(name));
    if let version @ 2.. = number("v")? {
        return Err(Error::new(format!(
            "it is of version {version}, and needs a newer Replicaflow"
        )));
    }
    let (seed, title, kind) = (number("seed")?, text("title")?, text("kind")?);
    let assignment = Assignment { seed, title, kind, algorithm: text("algorithm")? };
    assignment.topic()?;
    Ok(assignment)
}

#[derive(Clone, Copy)]
pub struct Setting {
    title: RwSignal<String>,
    topic: RwSignal<usize>,
    seed: u32,
}

impl Setting {
    pub fn new() -> Self {
        let last = storage::recall(LAST_SET).and_then(|link| read(link.split_once('?')?.1).ok());
        let (title, topic, seed) = match last {
            Some(it) => {
                let topic = TOPICS
                    .iter()
                    .position(|topic| it.topic().is_ok_and(|own| own.label == topic.label));
                (it.title, topic.unwrap_or(0), it.seed)
            }
            None => ("Homework 1".into(), 1, (js_sys::Math::random() * 1e6) as u32),
        };
        Self { title: RwSignal::new(title), topic: RwSignal::new(topic), seed }
    }

    pub fn view(self) -> AnyView {
        let Self { title, topic, seed } = self;
        let link = RwSignal::new(Ok(String::new()));
        Effect::new(move || {
            let (kind, algorithm) =
                (TOPICS[topic.get()].kind.into(), TOPICS[topic.get()].algorithm.into());
            link.set(write(&Assignment {
                kind,
                algorithm,
                title: title.read().trim().into(),
                seed,
            }));
            link.read_untracked().iter().for_each(|it| _ = storage::remember(LAST_SET, it));
        });
        let labels = TOPICS.iter().map(|it| it.label.into()).collect();
        view! {
            <section class="card" aria-label="Set homework">
                <h2 class="title">"Set homework"</h2>
                <p>"One link serves a class. Each student's id makes their own instance, and they work it out move by move. Nothing is uploaded."</p>
                <label>"Title"<input type="text" maxlength="80" bind:value=title /></label>
                <label>"Topic"{menu("Topic", labels, topic.into(), move |index| topic.set(index))}</label>
                {copyable("Link for the class", link)}
                <a href=move || link.get().ok() target="_blank">"Try it as a student"</a>
                {local_warning()}
                <h2>"What this does not prevent"</h2>
                <p class="hint">
                    "A student can practise their own instance in a private window first, copy it into a lab, get help, or have a \
                     program write the code. So the counts are the least that happened. Use it for practice with little at stake."
                </p>
            </section>
        }
        .into_any()
    }
}
