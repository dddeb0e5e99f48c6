//! What a lecturer sets, and the instance that it gives each student.

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use super::{Attempt, Homework, attempt::Work};
use crate::{
    error::{Error, Result},
    kind::{Random, Settings, algorithm_named},
    practice::{EventOf, Log, Position},
    problems::{network::Network, retrieval::Retrieval},
    trace::Replay,
    wording::quoted,
};

const LONGEST_NAME: usize = 80;
const MOST_DRAWS: usize = 100_000;

/// Push-relabel as in the textbooks, with no heuristic that moves heights by itself.
pub(super) const SETTINGS: Settings =
    Settings { gap: false, global_relabel: false, ..Settings::DEFAULT };

pub struct Topic {
    pub kind: &'static str,
    pub algorithm: &'static str,
    pub label: &'static str,
    start: fn(&str, u64) -> Result<Box<dyn Attempt>>,
}

const fn topic<K: Homework>(algorithm: &'static str, label: &'static str) -> Topic {
    Topic { kind: K::NAME, algorithm, label, start: start::<K> }
}

pub const TOPICS: &[Topic] = &[
    topic::<Network>("ford-fulkerson", "Maximum flow: any augmenting paths (Ford-Fulkerson)"),
    topic::<Network>("edmonds-karp", "Maximum flow: shortest paths (Edmonds-Karp)"),
    topic::<Network>("dinic", "Maximum flow: rounds of paths (Dinic)"),
    topic::<Network>("push-relabel", "Maximum flow: push-relabel"),
    topic::<Network>("shortest-paths", "Cheapest flow: successive shortest paths"),
    topic::<Network>("cycle-cancelling", "Cheapest flow: cycle cancelling"),
    topic::<Retrieval>("ford-fulkerson", "Retrieval: a disk for each bucket"),
];

/// The same for a whole class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    pub kind: String,
    pub algorithm: String,
    pub title: String,
    /// Tells this homework's instances from another's.
    pub seed: u32,
}

impl Assignment {
    pub fn topic(&self) -> Result<&'static Topic> {
        if self.title.chars().count() > LONGEST_NAME {
            return Err(Error::new(format!("a title may have {LONGEST_NAME} characters")));
        }
        let is_set = |it: &&Topic| it.kind == self.kind && it.algorithm == self.algorithm;
        TOPICS.iter().find(is_set).ok_or_else(|| {
            let (algorithm, kind) = (quoted(&self.algorithm), quoted(&self.kind));
            Error::new(format!("there is no homework on {algorithm} in {kind}"))
        })
    }

    /// A fresh attempt at the instance of `student`, which [`student_id`] has tidied.
    pub fn start(&self, student: &str) -> Result<Box<dyn Attempt>> {
        let names = [&self.algorithm, &self.title, student].join("\n");
        let seed = u64::from(self.seed) << 32 | u64::from(crc32fast::hash(names.as_bytes()));
        (self.topic()?.start)(&self.algorithm, seed)
    }
}

/// An id as it counts: case and spacing make no difference.
pub fn student_id(typed: &str) -> Result<String> {
    let id = typed.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    match id.chars().count() {
        0 => Err(Error::new("type your student id first")),
        1..=LONGEST_NAME => Ok(id),
        _ => Err(Error::new(format!("an id may have {LONGEST_NAME} characters"))),
    }
}

fn start<K: Homework>(algorithm: &str, seed: u64) -> Result<Box<dyn Attempt>> {
    let (algorithm, random) =
        (algorithm_named::<K>(Some(algorithm))?, &mut Random::seed_from_u64(seed));
    for _ in 0..MOST_DRAWS {
        let scenario = K::instance(algorithm, random);
        let problem = K::validate(&scenario)?;
        if let Some(par) = K::par(&problem, algorithm) {
            return Ok(Box::new(Work::<K>::new(scenario, problem, algorithm, par)?));
        }
    }
    Err(Error::internal("no instance of the set difficulty was found"))
}

/// The events of the algorithm left to itself.
pub(super) fn own_run<K: Homework>(
    problem: &K::Problem,
    algorithm: K::Algorithm,
) -> Option<Vec<EventOf<K>>> {
    let (state, mut log) = (&problem.start(), Log::after(Vec::new()));
    let position = Position { problem, algorithm, settings: &SETTINGS, state, event: None };
    K::carry_on(position, &mut log).and_then(|_| log.finish()).ok()
}
