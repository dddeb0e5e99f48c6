//! The transfers lab's cards.

use leptos::prelude::*;
use replicaflow::internal::problems::transfers::{Algorithm, Transfers};

use super::{
    charts::{guess_network, guesses, timetable},
    forms::toggle_link,
    loads::{loads, peak},
    picture,
    things::Subset,
};
use crate::{
    explorer::Explorer,
    forms::Store,
    lab::session::{Session, Shown},
    scene::{Camera, Gesture, Picture, Stage},
    selection::Selection,
    widgets::{card, heading, keyed, legend, switch, when},
};

const COLUMNS_KEY: &[(&str, &str)] = &[
    ("line flowing", "sends the read"),
    ("line room", "could send it"),
    ("line now", "this step"),
    ("ring blamed", "bottleneck"),
    ("none", "1: a read's stage"),
];
const LOADS_KEY: &[(&str, &str)] = &[
    ("box flowing", "a read, on its sender"),
    ("box queued", "has no stage yet"),
    ("box now", "above the aim"),
    ("ring blamed", "bottleneck"),
];

pub fn view(session: Session<Transfers>, selection: Selection<Transfers>) -> AnyView {
    let (shows_table, explorer) = (RwSignal::new(false), Explorer::new(session, selection));
    let Explorer { guide, camera, is_crowded, .. } = explorer;
    let peak =
        Memo::new(move |_| session.run.get().map_or(0, |run| peak(&run.problem, &run.end.state)));
    let subset = move |shown: &Shown<Transfers>| {
        Subset::of(&shown.run.problem, &shown.frame, &explorer.subjects())
    };
    // The overview if `is_whole`, and otherwise the three columns. Both can be drawn in.
    let picture = move |label, is_whole: bool| {
        let sketch = RwSignal::new(None);
        let on_gesture = move |gesture: Gesture| {
            if sketch.get_untracked() != gesture.carrying() {
                sketch.set(gesture.carrying());
            }
            match (gesture.stage, gesture.start_target, gesture.target) {
                (Stage::Release, Some(from), Some(to)) if from != to && gesture.has_moved => {
                    session
                        .document
                        .edit(|scenario| toggle_link(scenario, from, to).unwrap_or_default());
                }
                _ if selection.rename_on(&gesture) => {}
                (Stage::Release, key, _) => selection.set(key),
                _ => {}
            }
        };
        let draw = session.drawing(move |shown, size| {
            let (problem, frame) = (&shown.run.problem, &shown.frame);
            let mut scene = match is_whole {
                true => loads(problem, frame, peak.get(), size, &camera.lens()),
                false => picture::draw(problem, frame, &subset(shown), peak.get(), size),
            };
            scene.sketch(sketch.get());
            scene
        });
        let guide =
            if is_whole || !explorer.is_crowded.get_untracked() { guide } else { guide.lesser() };
        let field = (label != "Close-up").then(|| selection.in_place_field());
        let on_key = move |chord: String| selection.on_key(&chord);
        view! { <Picture label=label is_board=true guide=guide camera=is_whole.then_some(camera) draw=draw on_gesture=on_gesture on_key=on_key overlay=field.into_any() /> }.into_any()
    };
    let main = move |(shows_table, is_crowded)| match (shows_table, is_crowded) {
        (true, _) => selection.tables(),
        (_, true) => (picture("Loads", true), explorer.footer(legend(LOADS_KEY))).into_any(),
        _ => (picture("Transfers", false), explorer.footer(legend(COLUMNS_KEY))).into_any(),
    };
    let tools = keyed(
        move || is_crowded.get(),
        move |it| if it { explorer.toolbar() } else { explorer.finder_alone() },
    );
    let header = (switch("View", &[(false, "Picture"), (true, "Table")], shows_table), tools);

    let is_searching = move || {
        let has_stages =
            session.shown.get().is_some_and(|shown| shown.frame.state.stage_count.is_some());
        session.algorithm.get() == Algorithm::FlowSearch && !has_stages
    };
    let own_camera = Camera::new(session.document.loads);
    let lower = move |is_searching| {
        if is_searching {
            let draw = session.drawing(move |shown, size| {
                guess_network(&shown.run.problem, &shown.frame.state, &subset(shown).io_nodes, size)
            });
            let heading =
                heading("The guess's network", "From surplus, by reads that could move, to room");
            return card("wide", heading, view! { <Picture label="Guess" draw=draw /> });
        }
        let draw = session.drawing(move |shown, size| {
            timetable(&shown.run.problem, &shown.frame, size, &own_camera.lens())
        });
        let picture = view! { <Picture label="Timetable" guide=guide.lesser() camera=own_camera draw=draw /> };
        card("wide", heading("Timetable", "Coloured by sender; none is twice in a stage"), picture)
    };
    let guesses = move || {
        let draw = session.drawing(|shown, size| guesses(&shown.frame.state, size));
        card("", heading("Guesses", ""), view! { <Picture label="Guesses" draw=draw /> })
    };
    view! {
        <div class="cards major" class:beside=is_crowded>
            {card("", header, keyed(move || (shows_table.get(), is_crowded.get()), main))}
        </div>
        <div class="cards minor">
            {explorer.close_up(move || picture("Transfers", false))}
            {keyed(is_searching, lower)}
            {when(move || session.algorithm.get() == Algorithm::FlowSearch, guesses)}
        </div>
    }
    .into_any()
}
