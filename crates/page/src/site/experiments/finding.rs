//! What a run says of the claim, and of our account of it.

use leptos::prelude::*;
use replicaflow::internal::experiments::{Check, Experiment, Finding, Verdict, named};

pub fn verdict(Finding { verdict, sentence, checks, .. }: Finding, is_whole: bool) -> AnyView {
    let tone = match verdict {
        Verdict::Agrees => "success",
        Verdict::Disagrees => "failure",
        Verdict::PartlyAgrees | Verdict::CannotTell => "",
    };
    let word: &str = verdict.into();
    view! {
        <p class=format!("feedback {tone}")><b>{word}{(!is_whole).then_some(", so far")}</b></p>
        {checks.is_empty().then(|| view! { <p>{sentence}</p> })}
        {list(checks)}
    }
    .into_any()
}

pub fn cause(experiment: &'static Experiment, finding: Memo<Finding>) -> AnyView {
    let account = experiment.account;
    let other = account.see.and_then(|id| named(id).ok());
    let link = |it: &Experiment| view! { <p>"See also: "<a href=format!("#/experiments/{}", it.id)>{it.title}</a></p> };
    view! {
        <p>{account.cause}</p>
        <div role="group" aria-label="Tests of the cause">{move || list(finding.get().causes)}</div>
        {other.map(link)}
        <p class="hint">{account.summary()}</p>
    }
    .into_any()
}

fn list(checks: Vec<Check>) -> AnyView {
    let check = |Check { measured, needed, passes }| {
        let (tone, word) = if passes { ("success", "Passes") } else { ("failure", "Fails") };
        view! { <li>{measured}" "<span class="hint"><b class=tone>{word}": "</b>"it had to be "{needed}"."</span></li> }
    };
    view! { <ul>{checks.into_iter().map(check).collect_view()}</ul> }.into_any()
}
