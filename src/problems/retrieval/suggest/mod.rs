//! What to add to a scenario, to make its query faster or its data safer.

mod copies;
mod safety;
#[cfg(test)]
mod tests;
mod upgrade;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Algorithm, Problem, Retrieval, Scenario, answer::Answer};
use crate::{
    error::Result,
    kind::{
        Settings,
        measure::solved,
        what_if::{Summary, WhatIf},
    },
    wording::{counted, listed, quoted},
};

const MOST_NAMED: usize = 4;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    pub sentence: String,
    /// The optimal result without the edit, and with it. Both were solved and verified.
    pub before: Summary,
    pub after: Summary,
    pub edit: Edit,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    /// A bucket's id, and that of the disk that gets a copy of it.
    pub copies: Vec<(String, String)>,
    /// A disk's id, and its new access time as a decimal.
    pub upgrades: Vec<(String, String)>,
}

impl Edit {
    /// From the positions of buckets and disks in the scenario.
    fn copying(scenario: &Scenario, copies: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let ids = |(bucket, disk): (usize, usize)| {
            (scenario.buckets[bucket].id.clone(), scenario.disks[disk].id.clone())
        };
        Self { copies: copies.into_iter().map(ids).collect(), upgrades: Vec::new() }
    }

    /// Passes over what the scenario no longer has, and the copies that it has already.
    pub fn apply(&self, scenario: &mut Scenario) {
        let mut copies = BTreeMap::<&str, Vec<&String>>::new();
        let disks: BTreeSet<&str> = scenario.disks.iter().map(|disk| disk.id.as_str()).collect();
        for (bucket, disk) in self.copies.iter().filter(|(_, disk)| disks.contains(disk.as_str())) {
            copies.entry(bucket).or_default().push(disk);
        }
        for bucket in &mut scenario.buckets {
            for &disk in copies.get(bucket.id.as_str()).into_iter().flatten() {
                if !bucket.disks.contains(disk) {
                    bucket.disks.push(disk.clone());
                }
            }
        }
        for (id, access) in &self.upgrades {
            let disk = scenario.disks.iter_mut().find(|disk| disk.id == *id);
            if let Some((disk, access)) = disk.zip(access.parse().ok()) {
                disk.access_ms = access;
            }
        }
    }

    /// `"a" to "d1" and "b" to "d2"`.
    fn copies_told(&self) -> String {
        let told =
            |(bucket, disk): &(String, String)| format!("{} to {}", quoted(bucket), quoted(disk));
        listed(self.copies.iter().map(told), MOST_NAMED)
    }
}

/// A suggestion before it is confirmed.
struct Idea {
    sentence: String,
    edit: Edit,
}

/// Sends suggestions for unreadable data, then for speed, then for safety. Returns a closing sentence.
pub fn suggest(scenario: &Scenario, send: &mut dyn FnMut(Suggestion)) -> Result<String> {
    let optimum =
        |scenario: &Scenario| solved::<Retrieval>(scenario, Algorithm::Fast, &Settings::DEFAULT);
    let outcome = optimum(scenario)?;
    let before = Summary::of::<Retrieval>(&outcome);
    let mut offer = |ideas: Vec<Idea>| -> Result<bool> {
        let has_any = !ideas.is_empty();
        for Idea { sentence, edit } in ideas {
            let mut changed = scenario.clone();
            edit.apply(&mut changed);
            let after = Summary::of::<Retrieval>(&optimum(&changed)?);
            send(Suggestion { sentence, before: before.clone(), after, edit });
        }
        Ok(has_any)
    };

    let survey = safety::Survey::new(scenario)?;
    offer(survey.restorations())?;
    let speed = match &outcome.answer {
        Some(answer @ Answer { bottleneck: Some(bottleneck), response_ms, .. }) => {
            let (mut problem, response) = (Problem::new(scenario)?, response_ms.millionths());
            let copies_help = offer(copies::ideas(scenario, &problem, response)?)?;
            offer(upgrade::ideas(scenario, &mut problem))?;
            let response = Retrieval::measures(answer)[0].text();
            if copies_help {
                format!(
                    "The query takes {response} because {} can only come from {}.",
                    counted(bottleneck.buckets, "bucket"),
                    listed(bottleneck.disks.iter().map(|id| quoted(id)), MOST_NAMED),
                )
            } else {
                format!("No extra copy can beat {response}: only faster or more disks can.")
            }
        }
        Some(_) => "The query reads nothing.".into(),
        None => format!("The query fails: {}.", outcome.reason.unwrap_or_default()),
    };
    offer(survey.protections())?;
    Ok(format!("{speed} {}", survey.told()))
}
