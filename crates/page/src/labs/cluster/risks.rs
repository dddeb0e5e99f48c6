//! The card that tells what may stop together, now and after the plan.

use leptos::prelude::*;
use replicaflow::internal::problems::cluster::{
    Cluster, LevelRisks, NodeState, Outage, Problem, Risks,
};

use super::edits::toggle;
use crate::{
    display_mode::DisplayMode,
    forms::Store,
    lab::session::Session,
    widgets::{card, heading, switch},
};

const MOST_BATCHES_SHOWN: usize = 30;

pub fn view(session: Session<Cluster>) -> AnyView {
    let (is_after, is_editable) = (RwSignal::new(false), DisplayMode::here().is_editable);
    let content = move || {
        let run = session.solved()?;
        let review = run.end.state.review.as_ref()?;
        let stop = move |nodes: Vec<usize>| {
            session.player.seek(0);
            session.document.edit(|it| toggle(it, &nodes, NodeState::Down));
        };
        let stop = (is_editable && !is_after.get()).then(|| Callback::new(stop));
        Some(told(&run.problem, if is_after.get() { &review.after } else { &review.before }, stop))
    };
    let header = (
        heading("If these stop together", "further shards"),
        switch("When", &[(false, "Now"), (true, "After the plan")], is_after),
    );
    card(
        "wide risks",
        header,
        view! { <div class="scrolling" role="group" aria-label="Risks" tabindex="0">{content}</div> },
    )
}

fn told(problem: &Problem, risks: &Risks, stop: Option<Callback<Vec<usize>>>) -> AnyView {
    let row = |level: Option<usize>, outage: &Outage| {
        let is_stopped = |&node: &usize| {
            outage
                .domains
                .contains(&level.map_or(node as u32, |it| problem.levels[it].domain_of[node]))
        };
        let (nodes, name): (Vec<usize>, _) = (
            (0..problem.nodes.len()).filter(is_stopped).collect(),
            problem.outage_name(level, outage),
        );
        let button = stop.filter(|_| !outage.is_harmless()).map(|stop| {
            view! { <button class="quiet" aria-label=format!("Stop {name}") on:click=move |_| stop.run(nodes.clone())>"Stop"</button> }
        });
        let class = match outage {
            _ if outage.is_harmless() => "harmless",
            Outage { lost: 0, .. } => "refusing",
            _ => "losing",
        };
        view! { <li><span>{name}</span><b class=class>{outage.harm()}</b>{button}</li> }
    };
    // Once a count loses data, a larger one tells nothing new; nor does a smaller one than is harmless.
    let telling = |worst: &[Outage]| {
        let first = worst.iter().rposition(Outage::is_harmless).unwrap_or(0);
        first..worst.iter().position(|it| it.lost > 0).map_or(worst.len(), |it| it + 1).max(first)
    };
    let rows = risks.levels.iter().flat_map(|LevelRisks { level, worst, .. }| {
        worst[telling(worst)].iter().map(|it| row(*level, it))
    });
    let batches = risks
        .batches
        .iter()
        .take(MOST_BATCHES_SHOWN)
        .map(|it| view! { <li>{problem.node_names(it, 200)}</li> });
    let note = if risks.batches.len() > MOST_BATCHES_SHOWN {
        "The command's what-if lists them all."
    } else {
        "Fewer batches may do."
    };
    view! {
        <ul class="outages">{rows.collect_view()}</ul>
        {problem.cautions(risks).into_iter().map(|it| view! { <p class="hint warning">{it}</p> }).collect_view()}
        {risks.restart().map(|title| view! { <details><summary>{title}</summary><ol>{batches.collect_view()}</ol><p class="hint">{note}</p></details> })}
    }
    .into_any()
}
