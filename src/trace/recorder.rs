//! The observer that records, in bounded memory however long the run.

use serde::{Deserialize, Serialize};

use super::{
    Observer, Phase, PhaseChange, Recording, Replay,
    recording::{Checkpoint, Outline},
};

const EVENTS_PER_PROGRESS_REPORT: u64 = 1 << 14;
/// Some tens of milliseconds.
const WORK_PER_PROGRESS_REPORT: usize = 1 << 23;
/// Below this, a checkpoint would save less time than it takes to decode.
const LEAST_BYTES_BETWEEN_CHECKPOINTS: usize = 8 << 10;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub detail_bytes: usize,
    pub detail_phases: usize,
    pub summary_bytes: usize,
}

const BUDGET: Budget =
    Budget { detail_bytes: 24 << 20, detail_phases: 20_000, summary_bytes: 12 << 20 };

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub steps: u64,
    pub phase: String,
}

/// Keeps every step until its budget is spent, and from there on only the end of each phase. If
/// even those are too many, it keeps an evenly spaced sample of them.
pub struct Recorder<'a, R: Replay, P> {
    problem: &'a R,
    on_progress: P,
    budget: Budget,
    state: R::State,
    last_event: Option<R::Event>,
    event_count: u64,
    unreported_work: usize,
    phase: Phase,
    outline: Outline,
    steps: Vec<u8>,
    next_checkpoint_offset: usize,
    summaries: Summaries,
}

/// Phases past the budget, each with its last frame.
#[derive(Default)]
struct Summaries {
    kept: Vec<(Phase, Vec<u8>)>,
    bytes: usize,
    seen: usize,
    halvings: u32,
}

impl<'a, R: Replay, P: FnMut(Progress)> Recorder<'a, R, P> {
    pub fn new(problem: &'a R, on_progress: P) -> Self {
        Self::with_budget(problem, on_progress, BUDGET)
    }

    pub(super) fn with_budget(problem: &'a R, on_progress: P, budget: Budget) -> Self {
        let mut recorder = Self {
            problem,
            on_progress,
            budget,
            state: problem.start(),
            last_event: None,
            event_count: 0,
            unreported_work: 0,
            phase: Phase { stage: "Start".into(), name: "Start".into(), ..Phase::default() },
            outline: Outline::default(),
            steps: Vec::new(),
            next_checkpoint_offset: 0,
            summaries: Summaries::default(),
        };
        recorder.add_checkpoint(&recorder.encoded_frame());
        recorder
    }

    /// After the last event.
    pub fn state(&self) -> &R::State {
        &self.state
    }

    pub fn finish(mut self) -> Recording {
        self.close_phase(true);
        for (phase, frame) in std::mem::take(&mut self.summaries.kept) {
            self.outline.last_step += 1;
            self.outline.phases.push(Phase { first_step: self.outline.last_step, ..phase });
            self.add_checkpoint(&frame);
        }
        Recording { outline: append(&self.outline, Vec::new()), steps: self.steps }
    }

    fn record(&mut self, event: R::Event) {
        match self.problem.phase_change(&self.state, &event) {
            Some(PhaseChange::Open { stage, name }) => self.open_phase(stage, name),
            Some(PhaseChange::Verdict { text, tone }) => {
                (self.phase.verdict, self.phase.tone) = (text.into(), tone);
            }
            None => {}
        }
        self.problem.apply(&mut self.state, &event);
        self.last_event = Some(event);
        if self.outline.detail_ends.is_none() {
            self.add_step();
        }
        self.event_count += 1;
        if self.event_count.is_multiple_of(EVENTS_PER_PROGRESS_REPORT) {
            self.report_progress();
        }
    }

    fn report_progress(&mut self) {
        self.unreported_work = 0;
        (self.on_progress)(Progress { steps: self.event_count, phase: self.phase.name.clone() });
    }

    fn add_step(&mut self) {
        if self.steps.len() > self.budget.detail_bytes
            || self.outline.phases.len() >= self.budget.detail_phases
        {
            self.outline.detail_ends = Some(self.outline.last_step);
            return;
        }
        self.outline.last_step += 1;
        if self.steps.len() >= self.next_checkpoint_offset {
            self.add_checkpoint(&self.encoded_frame());
        } else if let Some(event) = &self.last_event {
            self.steps = append(event, std::mem::take(&mut self.steps));
        }
    }

    /// Checkpoints stand as far apart as they are large, so they at most double the recording.
    fn add_checkpoint(&mut self, frame: &[u8]) {
        let checkpoint = Checkpoint { step: self.outline.last_step, offset: self.steps.len() };
        self.outline.checkpoints.push(checkpoint);
        self.steps.extend_from_slice(frame);
        self.next_checkpoint_offset =
            self.steps.len() + frame.len().max(LEAST_BYTES_BETWEEN_CHECKPOINTS);
    }

    fn encoded_frame(&self) -> Vec<u8> {
        append(&(&self.state, &self.last_event), Vec::new())
    }

    fn open_phase(&mut self, stage: &str, name: String) {
        self.close_phase(stage != self.phase.stage);
        let first_step = self.outline.last_step + 1;
        self.phase = Phase { stage: stage.into(), name, first_step, ..Phase::default() };
    }

    fn close_phase(&mut self, ends_stage: bool) {
        let phase = std::mem::take(&mut self.phase);
        match self.outline.detail_ends {
            None => self.outline.phases.push(phase),
            // The budget ran out inside this phase: one more step jumps to its end.
            Some(last_detail) if phase.first_step <= last_detail => {
                self.outline.phases.push(phase);
                self.outline.last_step += 1;
                self.add_checkpoint(&self.encoded_frame());
            }
            Some(_) => {
                self.summaries.seen += 1;
                if ends_stage || self.summaries.seen.trailing_zeros() >= self.summaries.halvings {
                    let frame = self.encoded_frame();
                    self.summaries.keep(phase, frame, self.budget);
                }
            }
        }
    }
}

impl Summaries {
    fn keep(&mut self, phase: Phase, frame: Vec<u8>, budget: Budget) {
        if self.bytes > budget.summary_bytes || self.kept.len() >= budget.detail_phases {
            let mut stays = true;
            self.kept.retain(|_| {
                stays = !stays;
                stays
            });
            self.bytes = self.kept.iter().map(|(_, frame)| frame.len()).sum();
            self.halvings += 1;
        }
        self.bytes += frame.len();
        self.kept.push((phase, frame));
    }
}

impl<R: Replay, P: FnMut(Progress)> Observer<R::Event> for Recorder<'_, R, P> {
    fn report(&mut self, event: impl FnOnce() -> R::Event) {
        self.record(event());
    }

    fn tick(&mut self, work: usize) {
        self.unreported_work = self.unreported_work.saturating_add(work);
        if self.unreported_work >= WORK_PER_PROGRESS_REPORT {
            self.report_progress();
        }
    }
}

fn append(value: &impl Serialize, bytes: Vec<u8>) -> Vec<u8> {
    postcard::to_extend(value, bytes).expect("plain data encodes into a growing buffer")
}
