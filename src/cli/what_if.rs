//! `replicaflow what-if`.

use std::process::ExitCode;

use serde::Serialize;

use super::{input::Input, print};
use crate::{
    Error, Options, formats,
    kind::algorithm_named,
    problems::{AnyScenario, ForKind, Registered, cluster, for_kind},
    what_if::{self, Failure, Question, Row, worst_first},
    wording::{counted, grouped, listed, quoted},
};

const MOST_LINES: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// Fail only one sort of thing, such as disk, node or (for a cluster's racks) domain; an unknown name lists them
    #[arg(long, value_name = "NOUN")]
    only: Option<String>,
    /// The algorithm that solves what is left
    #[arg(long, value_name = "NAME")]
    algorithm: Option<String>,
    /// Print every failure, as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: Input,
}

/// The failures of one sort of thing, the worst first.
#[derive(Serialize)]
struct Ranking {
    of: &'static str,
    summary: String,
    failures: Vec<Ranked>,
}

#[derive(Serialize)]
struct Ranked {
    name: String,
    /// Whether it loses nothing, and leaves a full answer.
    survives: bool,
    lost: u64,
    /// The first thousand.
    lost_ids: Vec<String>,
    effect: String,
}

impl Arguments {
    pub fn run(self) -> Result<ExitCode, Error> {
        let scenario = self.input.open()?.scenario;
        let risks = match &scenario {
            AnyScenario::Cluster(it) if !self.json && self.only.is_none() => {
                cluster::Problem::new(it).map(|it| it.risks_in_words()).unwrap_or_default()
            }
            _ => Vec::new(),
        };
        let (rankings, has_answer) = for_kind(scenario.kind(), Ranker(&self, scenario))
            .map_err(|cause| Error::at(self.input.place(), cause))?;
        let survives =
            has_answer && rankings.iter().flat_map(|it| &it.failures).all(|it| it.survives);
        if self.json {
            print(&format!(
                "{}\n",
                serde_json::json!({"survives": survives, "rankings": rankings})
            ))?;
        } else {
            let lines = rankings.iter().flat_map(Ranking::lines).chain(risks);
            // Names are users' text, and must not be able to steer a terminal.
            print(
                &lines
                    .map(|line| line.replace(char::is_control, "\u{FFFD}") + "\n")
                    .collect::<String>(),
            )?;
        }
        Ok(ExitCode::from(u8::from(!survives)))
    }
}

struct Ranker<'a>(&'a Arguments, AnyScenario);

impl ForKind for Ranker<'_> {
    /// Also whether there is an answer while nothing has failed.
    type Output = (Vec<Ranking>, bool);

    fn run<K: Registered>(self) -> Result<Self::Output, Error> {
        let (Arguments { only, algorithm, .. }, scenario) = (self.0, K::take(self.1)?);
        let (algorithm, modes) =
            (algorithm_named::<K>(algorithm.as_deref())?.into(), K::failure_modes(&scenario));
        if let Some(noun) = only.as_ref().filter(|&noun| modes.iter().all(|it| it.noun != noun)) {
            let known = listed(modes.iter().map(|it| it.noun), 9);
            return Err(Error::at(
                "only",
                format!("{} has no {}; it has {known}", K::NAME, quoted(noun)),
            ));
        }
        let (text, mut rankings, mut has_answer) =
            (formats::write::<K>(&scenario), Vec::new(), true);
        let settings = Options::default().settings()?;
        for (position, mode) in modes.iter().enumerate() {
            if only
                .as_ref()
                .map_or(position > 0 && mode.targets.is_empty(), |noun| noun != mode.noun)
            {
                continue;
            }
            let (mut failures, mut is_expected) = (Vec::new(), false);
            let summary = what_if::answer(
                &text,
                algorithm,
                &settings,
                &Question::Failures { mode: position },
                &mut |row| match row {
                    Row::Failure(failure) => failures.push(failure),
                    _ => is_expected = true,
                },
            )?;
            if !is_expected {
                // It is the same for every sort of thing.
                rankings.push(Ranking { of: mode.noun, summary, failures: Vec::new() });
                return Ok((rankings, false));
            }
            has_answer &= failures.iter().all(|it| it.before.is_solved());
            failures.sort_by(worst_first);
            let failures = failures.into_iter().map(|it| Ranked::of(it, mode.loses)).collect();
            rankings.push(Ranking { of: mode.noun, summary, failures });
        }
        Ok((rankings, has_answer))
    }
}

impl Ranked {
    fn of(failure: Failure, loses: &str) -> Self {
        let Failure { name, lost, lost_names, lost_ids, before, after, .. } = failure;
        let terms = after.measures.iter().filter(|it| it.is_objective).map(|it| {
            let earlier = before.measures.iter().find(|own| own.label == it.label && own != &it);
            let earlier = earlier.map(|it| format!("{} → ", it.text())).unwrap_or_default();
            format!("{} {earlier}{}", it.label.to_lowercase(), it.text())
        });
        let outcome = after.reason.clone().unwrap_or(terms.collect::<Vec<_>>().join(", "));
        let loss = (lost > 0).then(|| format!("loses {} ({lost_names})", counted(lost, loses)));
        let repeats_loss = lost_ids.first().is_some_and(|id| outcome.contains(&quoted(id)));
        let effect: Vec<_> = loss.into_iter().chain((!repeats_loss).then_some(outcome)).collect();
        let survives = lost == 0 && after.is_solved();
        Self { name, survives, lost, lost_ids, effect: effect.join("; ") }
    }
}

impl Ranking {
    fn lines(&self) -> Vec<String> {
        let rows =
            self.failures.iter().take(MOST_LINES).map(|it| format!("  {}: {}", it.name, it.effect));
        let more = self
            .failures
            .len()
            .checked_sub(MOST_LINES + 1)
            .map(|more| format!("  and {} more", grouped(more + 1)));
        [self.summary.clone()].into_iter().chain(rows).chain(more).collect()
    }
}
