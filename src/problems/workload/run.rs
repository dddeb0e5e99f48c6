//! What the algorithms share during one solve, and how they report their placements.

use rand::SeedableRng;

use super::{Event, Placement, Problem, Step, packing::Packing};
use crate::{kind::Random, trace::Observer};

pub(super) struct Run<'a, O> {
    pub problem: &'a Problem,
    /// One way to store everything, in as few partitions as was easy to find.
    pub packing: Packing,
    /// Partitions already found, by their count and limit. Several methods start from the same.
    pub partitioned: Vec<((u32, i64), Vec<u32>)>,
    /// Set while `best` runs another method, whose steps it does not show.
    pub is_muted: bool,
    /// The placement as the observer knows it.
    pub shown: Placement,
    seed: u64,
    observer: &'a mut O,
}

impl<'a, O: Observer<Event>> Run<'a, O> {
    pub fn new(problem: &'a Problem, packing: Packing, seed: u64, observer: &'a mut O) -> Self {
        let shown = if O::WATCHING { Placement::empty(problem) } else { Placement::default() };
        Self { problem, packing, partitioned: Vec::new(), is_muted: false, shown, seed, observer }
    }

    /// Always starts afresh, so that a method gives the same answer alone and within `best`.
    pub fn random(&self) -> Random {
        Random::seed_from_u64(self.seed)
    }

    pub fn is_watched(&self) -> bool {
        O::WATCHING && !self.is_muted
    }

    pub fn shows_every_move(&self) -> bool {
        self.is_watched() && self.problem.is_small()
    }

    pub fn progress(&mut self, work: usize) {
        self.observer.tick(work);
    }

    /// Reports a step that moves no copy.
    pub fn tell(&mut self, step: impl FnOnce() -> Step) {
        if self.is_watched() {
            self.observer.report(|| Event { step: step(), changes: Vec::new(), total_span: None });
        }
    }

    pub fn finish(&mut self, placement: &Placement) {
        let problem = self.problem;
        let is_optimal = || problem.total_span(placement) == problem.least_total_span();
        self.show(placement, || Step::Done { is_optimal: is_optimal() });
    }

    /// Reports a step that leads to `placement`. It takes time in the size of the problem.
    pub fn show(&mut self, placement: &Placement, step: impl FnOnce() -> Step) {
        if self.is_watched() {
            let changes = self.shown.changes_to(self.problem, placement);
            let total_span = Some(self.problem.total_span(placement));
            self.shown.clone_from(placement);
            self.observer.report(|| Event { step: step(), changes, total_span });
            self.progress(self.problem.graph.pin_count());
        }
    }
}
