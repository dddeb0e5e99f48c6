//! A pinned result against the present one.

use crate::widgets::tone_class;
use icondata_lu as icons;
use leptos::prelude::*;
use replicaflow::internal::{
    kind::what_if::Measure,
    what_if::{Difference, Move, Question, Shift, difference},
    wording::{grouped, listed},
};

use super::{WhatIf, rows, side_by_side};
use crate::{
    actions::Action,
    site::stream::State,
    widgets::{table, when},
};

const MOST_MOVES_SHOWN: usize = 100;

pub fn view(what_if: WhatIf) -> AnyView {
    let WhatIf { session, controls, pinned, .. } = what_if;
    let (before, status_before) = what_if.ask(move || Some((pinned.get()?, Question::Snapshot)));
    let (after, status_after) = what_if
        .ask(move || pinned.read().is_some().then(|| (session.job.get(), Question::Snapshot)));
    let has_changed =
        move || pinned.read().as_ref().is_some_and(|pinned| *pinned != session.job.get());
    let pin = move || pinned.set(Some(session.job.get_untracked()));
    let restore =
        move || pinned.get_untracked().into_iter().for_each(|job| controls.restore.run(job));
    let compare = move || {
        if let Some(job) = pinned.get_untracked() {
            side_by_side::before_and_after(session, [job, session.job.get_untracked()]);
        }
    };
    let actions = [
        Action::new("Pin this", &[], icons::LuPin.data, pin)
            .when(move || pinned.read().is_none() || has_changed()),
        Action::new("Go back", &[], icons::LuUndo2.data, restore).when(has_changed),
        Action::new("Side by side", &[], icons::LuColumns2.data, compare).when(has_changed),
    ];
    let hint = move || match pinned.read().is_some() {
        false => Some(
            "Pin a result. Then edit the scenario or change the algorithm, and see what that did.",
        ),
        true => (!has_changed()).then_some("Pinned. Now change anything."),
    };
    let comparison = move || {
        let (before, after) = (rows!(before, Snapshot).pop()?, rows!(after, Snapshot).pop()?);
        let has_both = !before.summary.measures.is_empty() && !after.summary.measures.is_empty();
        let reason = after.summary.reason.as_ref().map(
            |it| view! { <p class="refusal">{format!("There is no full answer now: {it}.")}</p> },
        );
        let Difference { shifts, moves } = difference(&before, &after);
        Some((
            figures(shifts),
            reason,
            (has_both && has_changed()).then(|| moved(controls.choice_headings[0], &moves)),
        ))
    };
    let is_done = |state: RwSignal<State>| matches!(*state.read(), State::Done(_));
    view! {
        <div class="row">{actions.map(Action::labelled_button)}</div>
        {when(move || hint().is_some(), move || view! { <p class="hint">{hint}</p> }.into_any())}
        <div hidden=move || is_done(before.state)>{status_before}</div>
        <div hidden=move || !is_done(before.state) || is_done(after.state)>{status_after}</div>
        {comparison}
    }
    .into_any()
}

fn figures(shifts: Vec<Shift>) -> AnyView {
    let text = |measure: Option<Measure>| measure.map_or("–".into(), |it| it.text()).into_any();
    let row = |Shift { label, before, after, change, tone }| {
        vec![
            label.into_any(),
            text(before),
            text(after),
            view! { <span class=tone_class(tone)>{change}</span> }.into_any(),
        ]
    };
    table(
        "Before and after",
        &["Figure", "Pinned", "Now", "Change"],
        shifts.into_iter().map(row).collect(),
    )
}

fn moved(subject: &str, moves: &[Move]) -> AnyView {
    let places = |places: &[String]| {
        if places.is_empty() { "–".into() } else { listed(places, 6) }.into_any()
    };
    let row = |it: &Move| vec![it.subject.clone().into_any(), places(&it.from), places(&it.to)];
    let heading = match moves.len() {
        0 => "Nothing moved".into(),
        count @ ..=MOST_MOVES_SHOWN => format!("{} moved", grouped(count)),
        count => format!("{} moved; the first {MOST_MOVES_SHOWN}", grouped(count)),
    };
    let rows = moves.iter().take(MOST_MOVES_SHOWN).map(row).collect();
    view! { <h2>{heading}</h2>{table("What moved", &[subject, "From", "To"], rows)} }.into_any()
}
