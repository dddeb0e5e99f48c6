//! The racks lab's cards, and the gestures on its picture.

use leptos::prelude::*;
use replicaflow::internal::{
    amount::Amount,
    kind::narration::{Figure, figure},
    problems::racks::{Failure, Problem, Racks},
    wording::{capitalised, grouped},
};

use super::{
    forms::{NODE, RACK, REQUEST, drop_on},
    layout::Layout,
    network::network,
    picture::Drawing,
    recoveries::recoveries,
    things::Subset,
};
use crate::{
    explorer::Explorer,
    forms::Store,
    lab::session::{Session, Shown},
    scene::{Gesture, Key, Picture, Scene, Stage},
    selection::Selection,
    widgets::{card, figures, heading, keyed, legend, switch, when},
};

pub fn view(session: Session<Racks>, selection: Selection<Racks>) -> AnyView {
    let (shows_table, is_failing) = (RwSignal::new(false), RwSignal::new(false));
    let explorer = Explorer::new(session, selection);
    let Explorer { guide, camera, is_crowded, .. } = explorer;
    let failure =
        move |problem: &Problem| failure(problem, selection.only().filter(|_| is_failing.get())?);
    let fail = move |key| {
        is_failing.set(true);
        selection.set(key);
        session.player.seek(usize::MAX);
    };

    let sketch = RwSignal::new(None);
    let on_gesture = move |gesture: Gesture| {
        sketch.set(gesture.carrying());
        match (gesture.stage, gesture.start_target, gesture.target) {
            (Stage::Release, Some(carried), Some(target))
                if carried != target && gesture.has_moved =>
            {
                let dropped = session.document.try_edit(|scenario| {
                    drop_on(scenario, carried, target);
                    Ok(())
                });
                dropped.unwrap_or_else(|error| {
                    session.notices.fail(capitalised(&format!("{error}.")))
                });
            }
            (Stage::Release, key, _) if is_failing.get_untracked() => fail(key),
            _ if selection.rename_on(&gesture) => {}
            (Stage::Release, key, _) => selection.set(key),
            _ => {}
        }
    };
    let on_key = move |chord: String| match chord.as_str() {
        "F" => {
            fail(untrack(|| selection.only()));
            true
        }
        chord => selection.on_key(chord),
    };
    let main = move |shows_table| {
        if shows_table {
            return selection.tables();
        }
        let draw = session.drawing(move |shown, size| {
            let (problem, frame) = (&*shown.run.problem, &shown.frame);
            let (layout, chosen) = (
                Layout::new(problem, size, &camera.lens()),
                selection.rows(REQUEST).first().map(|&it| it as u32),
            );
            let mut scene =
                Drawing { problem, frame, layout, chosen, failure: failure(problem) }.scene(size);
            scene.sketch(sketch.get());
            scene
        });
        let key = [
            ("box timely", "meets the deadline"),
            ("box waiting", "a free slot"),
            ("box failure", "a late copy"),
        ];
        view! {
            <Picture label="Cluster" is_board=true guide=guide camera=camera draw=draw on_gesture=on_gesture on_key=on_key overlay=selection.in_place_field() />
            {explorer.footer(legend(&key))}
        }
        .into_any()
    };
    let tools = move || {
        (switch("Tool", &[(false, "Select"), (true, "Fail")], is_failing), explorer.toolbar())
            .into_any()
    };
    let header = (
        switch("View", &[(false, "Picture"), (true, "Table")], shows_table),
        when(move || !shows_table.get(), tools),
    );
    let flow_network = move || {
        let draw = session.drawing(move |shown, size| {
            let (problem, frame) = (&shown.run.problem, &shown.frame);
            network(
                problem,
                frame,
                &Subset::of(problem, &frame.state, &explorer.subjects(), size.width),
                size,
            )
        });
        view! { <Picture label="Flow network" guide=guide.lesser() draw=draw /> }.into_any()
    };
    let lower = move |(is_failing, is_crowded)| match (is_failing, is_crowded) {
        (true, _) => {
            let draw = session.drawing(move |shown, size| match failure(&shown.run.problem) {
                Some(failure) => recoveries(&shown.run.problem, &shown.frame.state, failure, size),
                None => Scene::remark(size, "Click a node or a rack to fail it."),
            });
            card("wide", heading("Recovery", ""), view! { <Picture label="Recovery" draw=draw /> })
        }
        (_, true) => explorer.close_up(flow_network),
        _ => card(
            "wide",
            heading("Flow network", "A unit of flow is a copy; blue nodes are full"),
            flow_network(),
        ),
    };
    let totals =
        Signal::derive(move || session.shown.get().map_or(Vec::new(), |shown| totals(&shown)));
    view! {
        <div class="cards major tall">{card("", header, keyed(move || shows_table.get(), main))}</div>
        <div class="cards minor">
            {keyed(move || (is_failing.get(), is_crowded.get()), lower)}
            {card("", heading("Placement", "times in ms"), figures(totals))}
        </div>
    }
    .into_any()
}

fn failure(problem: &Problem, key: Key) -> Option<Failure> {
    match key {
        (NODE, node) if node < problem.nodes.len() => Some(Failure::Node(node as u32)),
        (RACK, rack) if rack < problem.rack_ids.len() => Some(Failure::Rack(rack as u32)),
        _ => None,
    }
}

fn totals(shown: &Shown<Racks>) -> Vec<Figure> {
    let totals = shown.run.problem.totals(&shown.frame.state.copies);
    let rounded = |time: i64| Amount::from_millionths(time.saturating_add(5_000) / 10_000 * 10_000);
    vec![
        figure("cost", grouped(rounded(totals.cost))),
        figure("violation ratio", format!("{}%", rounded((totals.violation_ratio() * 1e8) as i64))),
        figure("mean recovery, best copy", grouped(rounded(totals.average_recovery))),
        figure("worst, trying each copy", grouped(rounded(totals.worst_recovery))),
    ]
}
