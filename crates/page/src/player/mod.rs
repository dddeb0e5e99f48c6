//! Moving through a run: by step, by phase, by scrubbing, or by playing.

mod controls;
mod notes;
mod scrubber;
mod track;

use std::sync::Arc;

use leptos::prelude::*;
use replicaflow::internal::trace::{Phase, Timeline};
use web_time::Instant;

pub use notes::{Note, read_notes, write_notes};

/// Long enough to read a sentence.
const STEP_MS: f64 = 1100.0;
/// How long a change takes to draw, at most.
const BEAT_MS: f64 = 600.0;
/// How many steps' time a loop rests on its last one.
const REST_STEPS: f64 = 2.5;
const MOST_ANIMATED_SPEED: f64 = 8.0;
const QUICK_BEAT_MS: f64 = 90.0;

#[derive(Clone, Copy)]
pub struct Player {
    timeline: RwSignal<Option<Arc<Timeline>>>,
    /// May lie past the end, which then means the end of whichever run comes next too.
    position: RwSignal<usize>,
    step: Memo<usize>,
    is_playing: RwSignal<bool>,
    is_scrubbing: RwSignal<bool>,
    /// Whether the last change was a new run, as after an edit, and not a step.
    is_new: RwSignal<bool>,
    pub speed: RwSignal<f64>,
    /// The first and the last of the steps that play round and round.
    pub looped: StoredValue<Option<[usize; 2]>>,
    pub notes: RwSignal<Vec<Note>>,
    /// Whether the answer, and the names of the phases to come, wait until the run reaches them.
    pub hides_future: RwSignal<bool>,
}

impl Player {
    pub fn new() -> Self {
        let (timeline, position) = (RwSignal::new(None::<Arc<Timeline>>), RwSignal::new(0));
        let last_step = move || timeline.read().as_ref().map_or(0, |it| it.last_step());
        let player = Self {
            timeline,
            position,
            step: Memo::new(move |_| position.get().min(last_step())),
            is_playing: RwSignal::new(false),
            is_scrubbing: RwSignal::new(false),
            is_new: RwSignal::new(true),
            speed: RwSignal::new(1.0),
            looped: StoredValue::new(None),
            notes: RwSignal::default(),
            hides_future: RwSignal::new(false),
        };
        // Each start of play takes a new number, which ends the frame loop of the one before.
        let turn = StoredValue::new(0_u32);
        Effect::new(move || {
            *turn.write_value() += 1;
            if player.is_playing() {
                // A press of Play moves at once; a loop shows its first step for as long as the others.
                let owed = if player.looped.get_value().is_some() { 0.0 } else { 1.0 };
                player.tick(turn, turn.get_value(), Instant::now(), owed);
            }
        });
        player
    }

    /// Takes a new run. It is shown from its start, or its end if the last one was at its end.
    pub fn load(self, timeline: Option<Arc<Timeline>>) {
        self.pause();
        if self.position.get_untracked() != usize::MAX {
            self.position.set(0);
        }
        self.is_new.set(true);
        self.timeline.set(timeline);
    }

    pub fn step(self) -> usize {
        self.step.get()
    }

    pub fn last_step(self) -> usize {
        self.timeline.read().as_ref().map_or(0, |it| it.last_step())
    }

    pub fn detail_ends(self) -> Option<usize> {
        self.timeline.read().as_ref()?.detail_ends()
    }

    pub fn is_at_end(self) -> bool {
        self.step() == self.last_step()
    }

    pub fn is_playing(self) -> bool {
        self.is_playing.get()
    }

    /// The note on the present step.
    pub fn note(self) -> Option<Note> {
        let step = self.step();
        self.notes.read().iter().find(|note| note.step == step).cloned()
    }

    pub fn phase_ends(self) -> Vec<usize> {
        let ends = |phases: &[Phase], _| phases[1..].iter().map(|it| it.first_step - 1).collect();
        [self.with_phases(ends).unwrap_or_default(), vec![self.last_step()]].concat()
    }

    pub fn phase_name(self) -> String {
        self.with_phases(|phases, index| phases[index].name.clone()).unwrap_or_default()
    }

    /// How long the picture may take to show a step.
    pub fn beat_ms(self) -> f64 {
        match () {
            _ if self.is_scrubbing.get() || self.is_new.get() => QUICK_BEAT_MS,
            // A change that would be over in a few frames is not worth the time that it takes to draw.
            _ if self.is_playing() && self.speed.get() > MOST_ANIMATED_SPEED => 0.0,
            _ if self.is_playing() => (0.7 * STEP_MS / self.speed.get()).min(2.0 * BEAT_MS),
            _ => BEAT_MS,
        }
    }

    pub fn pause(self) {
        if self.is_playing.get_untracked() {
            self.is_playing.set(false);
        }
    }

    pub fn seek(self, step: usize) {
        self.pause();
        self.go_to(step);
    }

    fn go_to(self, step: usize) {
        let is_end = step > 0 && step >= untrack(|| self.last_step());
        self.is_new.maybe_update(std::mem::take);
        self.position.set(if is_end { usize::MAX } else { step });
    }

    /// The first and the last step that playing covers.
    fn span(self) -> [usize; 2] {
        let last = untrack(|| self.last_step());
        self.looped.get_value().map_or([0, last], |ends| ends.map(|end| end.min(last)))
    }

    pub fn play(self) {
        let [first, last] = self.span();
        if first < last && !self.is_playing.get_untracked() {
            if !(first..last).contains(&self.step.get_untracked()) {
                self.go_to(first);
            }
            self.is_playing.set(true);
        }
    }

    fn toggle(self) {
        if self.is_playing.get_untracked() { self.pause() } else { self.play() }
    }

    fn step_by(self, steps: isize) {
        self.seek(self.step.get_untracked().saturating_add_signed(steps));
    }

    fn next_phase(self) {
        let next =
            untrack(|| self.with_phases(|phases, index| Some(phases.get(index + 1)?.first_step)));
        self.seek(next.flatten().unwrap_or(usize::MAX));
    }

    /// To the start of this phase or, from there, of the one before.
    fn previous_phase(self) {
        self.step_by(-1);
        self.seek(
            untrack(|| self.with_phases(|phases, index| phases[index].first_step)).unwrap_or(0),
        );
    }

    /// Calls `look` with the phases and the index of the present one.
    fn with_phases<T>(self, look: impl FnOnce(&[Phase], usize) -> T) -> Option<T> {
        let (timeline, step) = (self.timeline.get()?, self.step());
        let phases = timeline.phases();
        Some(look(phases, phases.partition_point(|phase| phase.first_step <= step) - 1))
    }

    /// `owed` is the part of a step that earlier frames have earned.
    fn tick(self, turn: StoredValue<u32>, own_turn: u32, then: Instant, owed: f64) {
        request_animation_frame(move || {
            if turn.try_get_value() != Some(own_turn) || !self.is_playing.get_untracked() {
                return;
            }
            let now = Instant::now();
            // A hidden tab gets no frames, and should not leap ahead when it is back.
            let elapsed_ms = ((now - then).as_secs_f64() * 1000.0).min(250.0);
            let owed = owed + elapsed_ms * self.speed.get_untracked() / STEP_MS;
            let (step, [first, last]) = (self.step.get_untracked(), self.span());
            let (next, owed) = match step < last {
                true => (last.min(step.saturating_add(owed as usize)), owed.fract()),
                false if owed >= REST_STEPS => (first, 0.0),
                false => (step, owed),
            };
            let notes = self.notes.read_untracked();
            let stops = notes.iter().filter(|it| it.pauses).map(|it| it.step);
            let stop = stops.filter(|&it| step < it && it <= next || it == next && it < step).min();
            if next != step {
                self.go_to(stop.unwrap_or(next));
            }
            if stop.is_some() || next >= last && self.looped.get_value().is_none() {
                self.pause();
            } else {
                self.tick(turn, own_turn, now, owed);
            }
        });
    }
}
