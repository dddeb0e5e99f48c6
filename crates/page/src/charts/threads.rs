//! Which thread did what: a lane for each, with its latest operations in the order that they happened.

use leptos::prelude::*;
use replicaflow::internal::{
    flow_engine::{FlowState, Node},
    wording::grouped,
};

use crate::{
    lab::{
        Lab,
        session::{Session, Shown},
    },
    scene::{Anchor, Layer, Picture, Rect, Scene, Size, point},
    widgets::{card, heading, when},
};

const PITCH: f64 = 32.0;

/// Shown for parallel algorithms. `log` gives the flow's state, and whether the present step is the
/// last operation in its log.
pub fn thread_card<L: Lab>(
    session: Session<L>,
    log: fn(&Shown<L>) -> Option<(&FlowState, bool)>,
    label: fn(&L::Problem, Node) -> String,
) -> AnyView {
    when(
        move || L::is_parallel(session.algorithm.get()),
        move || {
            let draw = session.drawing(move |shown, size| {
                let label = |node| label(&shown.run.problem, node);
                log(shown)
                    .map(|log| lanes(size.width, shown.run.threads, log, &label))
                    .unwrap_or_default()
            });
            let heading =
                heading("Threads", "Who worked on which node. Filled: a push. Hollow: a relabel.");
            card("snug", heading, view! { <Picture label="Threads" grows=true draw=draw /> })
        },
    )
}

fn lanes(
    width: f64,
    threads: usize,
    (state, is_current): (&FlowState, bool),
    label: &dyn Fn(Node) -> String,
) -> Scene {
    let lane = if threads > 4 { 16.0 } else { 22.0 };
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
    let total = state.thread_totals.iter().sum::<u64>() as usize;
    let shown = state.thread_log.len().min(((right - left) / PITCH) as usize);
    for (age, operation) in state.thread_log.iter().rev().take(shown).enumerate() {
        let centre = point(left + PITCH * ((shown - age) as f64 - 0.5), y(operation.thread.into()));
        let kind = if operation.is_push { "pushed" } else { "" };
        let class = format!("node {kind} {}", if is_current && age == 0 { "now" } else { "" });
        let rect = Rect::around(centre, PITCH - 3.0, lane - 4.0);
        scene.chip(("operation", total - age), rect, 5.0, &label(operation.node), &class);
    }
    scene
}
