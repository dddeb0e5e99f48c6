//! Two runs in a dialog, with buttons that drive both.

use icondata_lu as icons;
use leptos::{html, prelude::*};
use replicaflow::internal::job::Job;
use wasm_bindgen::{JsCast, prelude::wasm_bindgen};

use super::ScenarioControls;
use crate::{
    actions::Action,
    lab::opening::write_settings,
    site::{any_session::AnySession, element::element},
    widgets::{keyed, menu},
};

const PANELS: &str = "answer picture narration player figures";

#[wasm_bindgen]
extern "C" {
    /// A `<replica-flow>`.
    type Demo;

    #[wasm_bindgen(method)]
    fn play(this: &Demo);

    #[wasm_bindgen(method)]
    fn pause(this: &Demo);

    #[wasm_bindgen(method)]
    fn seek(this: &Demo, step: f64);

    #[wasm_bindgen(method, getter)]
    fn step(this: &Demo) -> f64;
}

pub fn algorithms(session: AnySession, controls: ScenarioControls) {
    session.site.dialog.show("Side by side", "pair", move || {
        let all = (controls.algorithms)();
        let present =
            all.iter().position(|&(name, _)| name == session.algorithm.get()).unwrap_or(0);
        // The last in a menu are the simplest, which makes a good contrast.
        let other = if present + 1 == all.len() { 0 } else { all.len() - 1 };
        let side = |(label, index)| {
            let (chosen, all) = (RwSignal::new(index), all.clone());
            let labels = all.iter().map(|&(_, label)| label.to_owned()).collect();
            let job = move |index: usize| Job {
                algorithm: all[index].0.into(),
                settings: session.settings.get(),
                ..session.job.get()
            };
            let demo = keyed(move || chosen.get(), move |index| demo(job(index), "0"));
            (menu(label, labels, chosen.into(), move |index| chosen.set(index)), demo).into_any()
        };
        pair([("Left algorithm", present), ("Right algorithm", other)].map(side))
    });
}

pub fn before_and_after(session: AnySession, [before, after]: [Job; 2]) {
    session.site.dialog.show("Side by side", "pair", move || {
        let side =
            |title, job: &Job| view! { <h2>{title}</h2>{demo(job.clone(), "end")} }.into_any();
        pair([side("Pinned", &before), side("Now", &after)])
    });
}

fn demo(Job { text, algorithm, settings }: Job, step: &str) -> AnyView {
    element(vec![
        ("scenario", text),
        ("algorithm", algorithm),
        ("settings", write_settings(&settings)),
        ("panels", PANELS.into()),
        ("step", step.into()),
    ])
}

fn pair(sides: [AnyView; 2]) -> AnyView {
    let holder = NodeRef::<html::Div>::new();
    let both = |label, icon, drive: fn(&Demo)| {
        Action::new(label, &[], icon, move || {
            let demos =
                holder.get_untracked().and_then(|it| it.query_selector_all("replica-flow").ok());
            (0..)
                .map_while(|index| demos.as_ref()?.get(index))
                .for_each(|it| drive(it.unchecked_ref()));
        })
    };
    let actions = [
        both("Play both", icons::LuPlay.data, Demo::play),
        both("Pause both", icons::LuPause.data, Demo::pause),
        both("Step both", icons::LuChevronRight.data, |it| it.seek(it.step() + 1.0)),
        both("Rewind both", icons::LuRotateCcw.data, |it| it.seek(0.0)),
    ];
    view! {
        <div class="row">{actions.map(Action::labelled_button)}</div>
        <div class="sides" node_ref=holder>{sides.map(|side| view! { <section>{side}</section> })}</div>
    }
    .into_any()
}
