//! The experiments by paper, each with the verdict that we recorded and its cause.

use leptos::{html, prelude::*};
use replicaflow::internal::experiments::{Account, Experiment, PAPERS, Paper, Verdict};

use crate::site::LabEntry;

/// The chosen one's paper is unfolded if `is_open`.
pub fn view(chosen: &'static Experiment, is_open: bool) -> AnyView {
    view! {
        <nav aria-label="Experiments" class="papers">
            <p class="hint">"These verdicts were recorded earlier. The chart is a fresh run: unfold a paper to choose another."</p>
            {PAPERS.into_iter().map(|it| paper(it, chosen, is_open)).collect_view()}
        </nav>
    }
    .into_any()
}

fn paper(
    Paper { gist, experiments }: Paper,
    chosen: &'static Experiment,
    is_open: bool,
) -> AnyView {
    let title = LabEntry::named(experiments[0].lab()).map_or("", |lab| lab.title);
    let (ours, theirs): (Vec<&Experiment>, Vec<_>) =
        experiments.iter().partition(|it| it.is_ours());
    let tally = |verdict| {
        let count = theirs.iter().filter(|it| it.account.verdict == verdict).count();
        let word = match verdict {
            Verdict::Agrees => "agree",
            Verdict::PartlyAgrees => "partly",
            _ => "disagree",
        };
        (count > 0).then(|| view! { <span class=class(verdict)>{format!("{count} {word}")}</span> })
    };
    let tallies = [Verdict::Agrees, Verdict::PartlyAgrees, Verdict::Disagrees].map(tally);
    let list = |all: Vec<&'static Experiment>| view! { <ul>{all.into_iter().map(|it| entry(it, chosen)).collect_view()}</ul> };
    view! {
        <details open=is_open && experiments[0].lab() == chosen.lab()>
            <summary><b>{title}</b><span class="hint">{gist}</span><span class="tallies">{tallies}</span></summary>
            {list(theirs)}
            {(!ours.is_empty()).then(|| view! { <h2>"Our own set-ups"</h2>{list(ours)} })}
        </details>
    }
    .into_any()
}

fn entry(experiment: &'static Experiment, chosen: &Experiment) -> AnyView {
    let (Account { verdict, gist, .. }, is_chosen) =
        (experiment.account, experiment.id == chosen.id);
    let link = NodeRef::<html::A>::new();
    if is_chosen {
        link.on_load(|link| request_animation_frame(move || reveal(&link)));
    }
    let verdict = (!experiment.is_ours())
        .then(|| view! { <span class=class(verdict)>{<&str>::from(verdict)}</span>" " });
    view! {
        <li>
            <a node_ref=link href=format!("#/experiments/{}", experiment.id) aria-current=is_chosen.then_some("page")>
                {experiment.title}<span class="hint">{verdict}{gist}</span>
            </a>
        </li>
    }
    .into_any()
}

/// Scrolls the list alone: on a phone it lies below the chart, which must stay in view.
fn reveal(link: &web_sys::Element) {
    if let Ok(Some(list)) = link.closest("nav") {
        let (inner, outer) = (link.get_bounding_client_rect(), list.get_bounding_client_rect());
        if inner.bottom() > outer.bottom() {
            list.set_scroll_top((inner.top() - outer.top() - outer.height() / 2.0) as i32);
        }
    }
}

fn class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Agrees => "stamp agrees",
        Verdict::Disagrees => "stamp disagrees",
        Verdict::PartlyAgrees | Verdict::CannotTell => "stamp partly",
    }
}
