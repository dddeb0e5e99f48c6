//! Every algorithm on this scenario, in one table.

use leptos::prelude::*;
use replicaflow::internal::{
    job::Job,
    what_if::{Question, Trial, distances},
    wording::{capitalised, grouped, significant},
};

use super::{WhatIf, objective, result, rows, side_by_side};
use crate::{actions::Action, widgets::table};

pub fn view(what_if: WhatIf) -> AnyView {
    let WhatIf { session, controls, .. } = what_if;
    // The answer is the same whichever algorithm is on show.
    let job = move || Job {
        text: session.text.get().to_string(),
        algorithm: (controls.algorithms)()[0].0.into(),
        settings: session.settings.get(),
    };
    let (stream, status) = what_if.ask(move || Some((job(), Question::Compare)));
    let comparison = move || {
        let trials = rows!(stream, Trial);
        let objective = objective(trials.iter().map(|it| &it.summary));
        let row = |(trial, distance): (&Trial, String)| {
            let Trial { algorithm, summary, milliseconds, operations } = trial;
            let is_current = *algorithm == session.algorithm.get();
            let name = view! { <span class:current=is_current title=algorithm.clone()>{controls.label_of(algorithm)}</span> };
            let outcome = match &summary.reason {
                Some(reason) if operations.is_none() => {
                    view! { <span class="hint" title=capitalised(reason)>"Refuses"</span> }
                        .into_any()
                }
                _ => result(summary),
            };
            // Under a heading of one term, its name need not be repeated.
            let distance = distance.strip_prefix(&objective).unwrap_or(&distance).to_owned();
            let distance = view! { <span class="hint" class:success=distance == "best">{distance.clone()}</span> };
            let counts =
                [operations.map(grouped), milliseconds.map(significant)].map(IntoAny::into_any);
            [name.into_any(), (outcome, distance).into_any()].into_iter().chain(counts).collect()
        };
        let headings = ["Algorithm", &objective, "Steps", "ms"];
        table("Algorithms", &headings, trials.iter().zip(distances(&trials)).map(row).collect())
    };
    let play = Action::new("Play two side by side", &[], icondata_lu::LuColumns2.data, move || {
        side_by_side::algorithms(session, controls)
    });
    view! {
        <div class="row">{play.labelled_button()}</div>
        {status}
        {comparison}
        <p class="hint">"Under each result is its distance from the best. Steps count operations, and compare only within a family."</p>
    }
    .into_any()
}
