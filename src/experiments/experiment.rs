//! What an experiment is: one chart, how to fill it, and what its paper says of it.

use serde::{Deserialize, Serialize};

use super::{
    finding::{Test, Verdict},
    trials::Inputs,
};
use crate::{
    error::{Error, Result},
    formats::csv_out::write_csv,
    limits::MOST_BYTES,
    wording::{counted, grouped},
};

#[derive(Clone, Copy)]
pub struct Experiment {
    /// Stable: links and scripts use it.
    pub id: &'static str,
    pub title: &'static str,
    pub x: Axis,
    pub y: Axis,
    pub is_logarithmic: bool,
    /// Algorithms by name, unless the inputs say otherwise. A variant of one has words in brackets.
    pub series: &'static [&'static str],
    /// Where in the paper, as "Figure 5", or else [`OURS`].
    pub source: &'static str,
    pub claim: &'static str,
    /// `{}` stands for the plan's size.
    pub(super) set_up: &'static str,
    pub(super) inputs: Inputs,
    pub(super) quick: Plan,
    pub(super) full: Plan,
    pub(super) tests: &'static [Test],
    pub account: Account,
}

/// The source of a set-up that is in no paper. Its claim is what we expect.
pub(super) const OURS: &str = "Our own set-up";

/// What we found with seed 0, and why. `scripts/bench experiments` checks that it still holds.
#[derive(Clone, Copy)]
pub struct Account {
    pub preset: Preset,
    pub verdict: Verdict,
    /// The cause in a few words.
    pub gist: &'static str,
    pub cause: &'static str,
    /// Another experiment that tests the cause, by id.
    pub see: Option<&'static str>,
    /// What a run shows if that is the cause. They do not count towards the verdict.
    pub(super) tests: &'static [Test],
}

impl Account {
    /// So that nobody takes it for the run in hand.
    pub fn summary(&self) -> String {
        let size = if self.preset == Preset::Full { "the full size" } else { "the quick size" };
        format!(
            "Recorded earlier, with seed 0 at {size}: {}.",
            <&str>::from(self.verdict).to_lowercase()
        )
    }
}

/// An input that the user gives.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub text: String,
}

impl File {
    pub fn new(name: String, bytes: &[u8]) -> Result<Self> {
        if bytes.len() as u64 > MOST_BYTES {
            return Err(Error::limit_at(
                name,
                format!("it is over the limit of {} bytes", grouped(MOST_BYTES)),
            ));
        }
        Ok(Self { name, text: String::from_utf8_lossy(bytes).into() })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Axis {
    pub label: &'static str,
    /// May be empty.
    pub unit: &'static str,
}

impl Axis {
    pub(super) const TIME: Self = Self::new("Time to solve", "ms");
    pub(super) const SPEED_UP: Self = Self::new("Speed-up", "×");

    pub(super) const fn new(label: &'static str, unit: &'static str) -> Self {
        Self { label, unit }
    }

    /// "Time to solve (ms)".
    pub fn heading(self) -> String {
        match self.unit {
            "" => self.label.into(),
            unit => format!("{} ({unit})", self.label),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Preset {
    /// A few seconds.
    Quick,
    /// The paper's size.
    Full,
}

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub xs: &'static [u32],
    /// The random inputs at each x.
    pub runs: u32,
    /// The one other size that differs between presets, if there is one.
    pub size: u32,
}

/// Every series at one x, over the runs so far. It replaces an earlier point at the same x.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub x: u32,
    /// By series.
    pub values: Vec<f64>,
    pub runs: u32,
    pub threads: usize,
    /// The runs made at all x, of `total`.
    pub done: u32,
    pub total: u32,
}

/// Adds a point that was just sent to those before it.
pub fn add(points: &mut Vec<Point>, point: Point) {
    points.pop_if(|last| last.x == point.x);
    points.push(point);
}

impl Experiment {
    /// The name of its kind of scenario.
    pub fn lab(&self) -> &'static str {
        self.id.split('-').next().unwrap_or_default()
    }

    /// Whether it measures time, and so differs from run to run and from machine to machine.
    pub fn is_timed(&self) -> bool {
        [Axis::TIME, Axis::SPEED_UP].contains(&self.y)
    }

    pub fn is_ours(&self) -> bool {
        self.source == OURS
    }

    pub fn wants_threads(&self) -> bool {
        matches!(self.inputs, Inputs::Threads)
    }

    pub fn wants_files(&self) -> bool {
        matches!(self.inputs, Inputs::Files)
    }

    /// Every x that a run will reach, so that the axis can be drawn first.
    pub fn xs(&self, preset: Preset, files: usize) -> Vec<u32> {
        if self.wants_files() {
            (1..=files as u32).collect()
        } else {
            self.plan(preset).xs.to_vec()
        }
    }

    /// The inputs, and how many of them, in a few sentences.
    pub fn set_up(&self, preset: Preset) -> String {
        let Plan { runs, size, .. } = self.plan(preset);
        let inputs = self.set_up.replace("{}", &grouped(size));
        if self.wants_files() {
            return inputs;
        }
        let average = match (runs, self.is_timed()) {
            (1, _) => "from",
            (_, true) => "the median of",
            (_, false) => "the mean of",
        };
        format!("{inputs} Each point is {average} {}.", counted(runs, "random input"))
    }

    pub(super) fn plan(&self, preset: Preset) -> Plan {
        match preset {
            Preset::Quick => self.quick,
            Preset::Full => self.full,
        }
    }

    /// A row for each x, and a column for each series. Variants come after `runs`, so that adding one
    /// moves no column.
    pub fn csv(&self, points: &[Point]) -> String {
        let x = self.x.heading();
        let (plain, variants) =
            self.series.split_at(self.series.partition_point(|it| !it.contains('(')));
        let row = |Point { x, values, runs, .. }: &Point| {
            let values = values.iter().map(|value| ((value * 1e6).round() / 1e6).to_string());
            let mut cells: Vec<String> = [x.to_string()].into_iter().chain(values).collect();
            cells.insert(1 + plain.len(), runs.to_string());
            cells
        };
        write_csv(&[&[x.as_str()], plain, &["runs"], variants].concat(), points.iter().map(row))
    }
}
