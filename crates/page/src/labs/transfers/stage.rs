//! The transfers lab's cards.

use leptos::prelude::*;
use replicaflow::internal::problems::transfers::{Algorithm, Transfers};

use super::{
    charts::{guess_network, guesses, loads, peak, timetable},
    forms::toggle_link,
    picture::{self, is_large},
};
use crate::{
    forms::Store,
    lab::session::Session,
    scene::{Gesture, Picture, Stage},
    selection::Selection,
    widgets::{card, heading, keyed, legend, switch, when},
};

pub fn view(session: Session<Transfers>, selection: Selection<Transfers>) -> AnyView {
    let shows_table = RwSignal::new(false);
    let peak =
        Memo::new(move |_| session.run.get().map_or(0, |run| peak(&run.problem, &run.end.state)));
    let is_summary =
        Memo::new(move |_| session.run.get().is_some_and(|run| is_large(&run.problem)));
    let sketch = RwSignal::new(None);
    let on_gesture = move |gesture: Gesture| {
        sketch.set(gesture.carrying());
        match (gesture.stage, gesture.start_target, gesture.target) {
            (Stage::Release, Some(from), Some(to)) if from != to => {
                session
                    .document
                    .edit(|scenario| toggle_link(scenario, from, to).unwrap_or_default());
            }
            (Stage::Release, key, _) => selection.set(key),
            _ => {}
        }
    };
    let main = move |(shows_table, is_summary)| {
        if shows_table {
            return selection.tables();
        }
        let draw = session.drawing(move |shown, size| {
            let problem = &shown.run.problem;
            if is_large(problem) {
                return loads(problem, &shown.frame.state, peak.get(), size);
            }
            let mut scene =
                picture::draw(problem, &shown.frame, peak.get(), &selection.keys(), size);
            scene.sketch(sketch.get());
            scene
        });
        let key: &[_] = match is_summary {
            true => &[
                ("box flowing", "an I/O node's load"),
                ("box now", "above the aim"),
                ("box blamed", "bottleneck"),
            ],
            false => &[
                ("line flowing", "sends the read"),
                ("line room", "could send it"),
                ("line now", "this step"),
                ("ring blamed", "bottleneck"),
                ("none", "1: a read's stage"),
            ],
        };
        view! {
            <Picture label="Transfers" is_board=true draw=draw on_gesture=on_gesture on_key=move |chord: String| selection.on_key(&chord) />
            {legend(key)}
        }
        .into_any()
    };
    let is_searching = move || {
        let has_stages =
            session.shown.get().is_some_and(|shown| shown.frame.state.stage_count.is_some());
        session.algorithm.get() == Algorithm::FlowSearch && !has_stages
    };
    let lower = move |(is_searching, is_summary)| {
        if is_searching {
            let draw = session
                .drawing(|shown, size| guess_network(&shown.run.problem, &shown.frame.state, size));
            let heading =
                heading("The guess's network", "From surplus, by reads that could move, to room");
            return card("wide", heading, view! { <Picture label="Guess" draw=draw /> });
        }
        let draw = session.drawing(|shown, size| timetable(&shown.run.problem, &shown.frame, size));
        card(
            "wide",
            heading(
                "Timetable",
                if is_summary {
                    "Transfers in each stage"
                } else {
                    "Coloured by sender; no sender is twice in a stage"
                },
            ),
            view! { <Picture label="Timetable" draw=draw /> },
        )
    };
    let guesses = move || {
        let draw = session.drawing(|shown, size| guesses(&shown.frame.state, size));
        card("", heading("Guesses", ""), view! { <Picture label="Guesses" draw=draw /> })
    };
    view! {
        <div class="cards major">
            {card("", switch("View", &[(false, "Picture"), (true, "Table")], shows_table), keyed(move || (shows_table.get(), is_summary.get()), main))}
        </div>
        <div class="cards minor">
            {keyed(move || (is_searching() && !is_summary.get(), is_summary.get()), lower)}
            {when(move || session.algorithm.get() == Algorithm::FlowSearch, guesses)}
        </div>
    }
    .into_any()
}
