//! Which thread did what: a lane for each, and a column for each of the latest steps.

use leptos::prelude::*;
use replicaflow::internal::{
    flow_engine::{FlowEvent, FlowState, Node},
    wording::grouped,
};

use super::scheduler::scheduler;
use crate::{
    lab::{
        Lab,
        session::{Session, Shown},
    },
    scene::{Anchor, Layer, Picture, Rect, Scene, Size, point},
    widgets::{card, heading, keyed, switch, when},
};

const PITCH: f64 = 36.0;

/// Shown for parallel algorithms. `flow` gives the flow's state, and the step's event if it is the flow's.
pub fn thread_card<L: Lab>(
    session: Session<L>,
    flow: fn(&Shown<L>) -> (&FlowState, Option<&FlowEvent>),
    label: fn(&L::Problem, Node) -> String,
) -> AnyView {
    let is_staged = RwSignal::new(false);
    let real_run = move || {
        let draw = session.drawing(move |shown, size| {
            let (state, event) = flow(shown);
            let is_current = event.is_some_and(|it| it.moves()[0].thread().is_some());
            lanes(size.width, shown.run.threads, state, is_current, &|node| {
                label(&shown.run.problem, node)
            })
        });
        view! { <Picture label="Threads" grows=true draw=draw /> }.into_any()
    };
    let content = move || {
        let gloss = move |is_staged| match is_staged {
            false => {
                heading("Threads", "Filled: a push. Hollow: a relabel. Joined: met at a node.")
            }
            true => heading("Staged", "A network of its own, on the solver's push and relabel"),
        };
        let header = (
            keyed(move || is_staged.get(), gloss),
            switch("Threads' turns", &[(false, "Real run"), (true, "You schedule")], is_staged),
        );
        card(
            "snug threads",
            header,
            keyed(move || is_staged.get(), move |it| if it { scheduler() } else { real_run() }),
        )
    };
    when(move || L::is_parallel(session.algorithm.get()), content)
}

fn lanes(
    width: f64,
    threads: usize,
    state: &FlowState,
    is_current: bool,
    label: &dyn Fn(Node) -> String,
) -> Scene {
    let lane = if threads > 4 { 16.0 } else { 26.0 };
    let mut scene = Scene::new(Size { width, height: lane * threads as f64 + 2.0 });
    let (left, right) = (62.0, width - 56.0);
    let y = |thread: usize| lane * (thread as f64 + 0.5) + 1.0;
    for thread in 0..threads {
        let (name, total) =
            (format!("Thread {}", thread + 1), state.thread_totals.get(thread).unwrap_or(&0));
        scene.text(("name", thread), point(0.0, y(thread)), Anchor::Start, name, "");
        scene.text(
            ("total", thread),
            point(width, y(thread)),
            Anchor::End,
            grouped(total),
            "muted",
        );
        let track = Rect::new(left, y(thread) - 0.5, right - left, 1.0);
        scene.rect(("lane", thread), track, 0.0, "level").on(Layer::Ground);
    }
    let oldest_kept = state.thread_log.front().map_or(0, |it| it.beat);
    let first = oldest_kept.max((state.beats + 1).saturating_sub(((right - left) / PITCH) as u64));
    for operation in state.thread_log.iter().filter(|it| it.beat >= first) {
        let (thread, x) =
            (usize::from(operation.thread), left + PITCH * ((operation.beat - first) as f64 + 0.5));
        let index = (operation.beat as usize) << 4 | thread;
        let kind = if operation.is_push { "pushed" } else { "" };
        let class = format!(
            "node {kind} {}",
            if is_current && operation.beat == state.beats { "now" } else { "" }
        );
        let rect = Rect::around(point(x, y(thread)), PITCH - 5.0, (lane - 4.0).min(19.0));
        scene.chip(("operation", index), rect, 5.0, &label(operation.node), &class);
        if let Some(meeting) = operation.meeting {
            let other = y(meeting.other.into());
            let tie = Rect::new(
                rect.x - 4.0,
                other.min(y(thread)) - 3.0,
                3.0,
                (other - y(thread)).abs() + 6.0,
            );
            scene
                .rect(("meeting", index), tie, 1.5, "meeting")
                .tip(format!("They met at {}", label(meeting.node)));
        }
    }
    scene
}
