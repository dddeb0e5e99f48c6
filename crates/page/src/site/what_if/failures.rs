//! Each target of one failure mode fails in turn, and the damage is ranked.

use leptos::prelude::*;
use replicaflow::internal::{
    formats::csv_out::write_csv,
    what_if::{Failure, Question, shifts, worst_first},
    wording::{capitalised, counted, grouped},
};

use super::{WhatIf, objective, result, rows};
use crate::{
    actions::Action,
    widgets::{switch, table, tone_class},
};

const MOST_SHOWN: usize = 25;

pub fn view(what_if: WhatIf) -> AnyView {
    let (failure_modes, chosen) = (what_if.controls.failure_modes.get(), RwSignal::new(0));
    let nouns: Vec<_> = failure_modes.iter().map(|mode| mode.noun).enumerate().collect();
    let words = StoredValue::new(
        failure_modes.iter().map(|it| (it.noun, it.meaning, it.loses)).collect::<Vec<_>>(),
    );
    let words = move || words.read_value()[chosen.get()];
    let (stream, status) = what_if.ask_now(move || Question::Failures { mode: chosen.get() });
    let ranked = Memo::new(move |_| {
        let mut failures = rows!(stream, Failure);
        failures.sort_by(worst_first);
        failures
    });

    let ranking = move || {
        let (ranked, (noun, _, loses)) = (ranked.read(), words());
        let row = |failure: &Failure| {
            let (index, name) = (failure.index, failure.name.clone());
            let shift = shifts(&failure.before, &failure.after).into_iter();
            let shift = shift
                .filter(|it| it.before.as_ref().is_some_and(|it| it.is_objective))
                .find(|it| it.tone != Default::default());
            // Where the objective has several terms, the damage says which it is in.
            let is_ambiguous =
                failure.after.measures.iter().filter(|it| it.is_objective).count() > 1;
            let shift = shift.map(|it| {
                let label = is_ambiguous.then(|| format!("{} ", it.label));
                view! { <span class=tone_class(it.tone)>{label}{it.change}</span> }
            });
            let lost = (failure.lost > 0).then(|| view! {
                <span class="failure" title=failure.lost_names.clone()>{counted(failure.lost, loses)}" lost"</span>
            });
            let fail = move |_| {
                what_if.try_out(|| what_if.controls.fail.run((chosen.get_untracked(), index)))
            };
            vec![
                name.clone().into_any(),
                result(&failure.after),
                (lost, shift).into_any(),
                view! { <button aria-label=format!("Try the failure of {name}") on:click=fail>"Try"</button> }.into_any(),
            ]
        };
        let headings = [
            capitalised(noun),
            objective(ranked.iter().map(|it| &it.after).chain(ranked.iter().map(|it| &it.before))),
            "Damage".into(),
            String::new(),
        ];
        let more = (ranked.len() > MOST_SHOWN)
            .then(|| view! { <p class="hint">{format!("The worst {MOST_SHOWN} of {}. The CSV has all.", grouped(ranked.len()))}</p> });
        (
            table(
                "Failures, worst first",
                &headings,
                ranked.iter().take(MOST_SHOWN).map(row).collect(),
            ),
            more,
        )
    };
    let save = move || {
        let noun = untrack(words).0;
        let name =
            format!("{}-{}-failures.csv", what_if.session.kind, noun.replace([' ', '/'], ""));
        what_if.session.site.notices.save(&name, &csv(noun, &ranked.read_untracked()));
    };
    let save = Action::new("CSV", &[], icondata_lu::LuDownload.data, save)
        .when(move || !ranked.read().is_empty());
    view! {
        <div class="row">
            <span>"Fail each"</span>
            {if let [(_, noun)] = nouns[..] { view! { <b>{noun}</b> }.into_any() } else { switch("What fails", &nouns, chosen) }}
            <span class="spacer">"in turn"</span>
            {save.labelled_button()}
        </div>
        <p class="hint">{move || words().1}</p>
        {status}
        {ranking}
    }
    .into_any()
}

fn csv(noun: &str, ranked: &[Failure]) -> String {
    let labels: Vec<&str> = ranked
        .iter()
        .take(1)
        .flat_map(|it| &it.before.measures)
        .map(|it| it.label.as_str())
        .collect();
    let row = |Failure { name, lost, lost_ids, after, .. }: &Failure| {
        let value = |label| {
            after.measures.iter().find(|it| it.label == label).map(|it| it.exact().to_string())
        };
        let values = labels.iter().map(|&label| value(label).unwrap_or_default());
        [name.clone(), lost.to_string()]
            .into_iter()
            .chain(values)
            .chain([after.reason.clone().unwrap_or_default(), lost_ids.join(", ")])
            .collect()
    };
    write_csv(
        &[&[&*capitalised(noun), "Lost"], &labels[..], &["Reason", "What is lost"]].concat(),
        ranked.iter().map(row),
    )
}
