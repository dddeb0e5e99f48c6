//! The events of a run that is being put together.

use crate::{
    error::{Error, Result},
    trace::Observer,
    wording::grouped,
};

/// The whole run is recorded again after every move, while the page waits.
pub(super) const MOST_STEPS: usize = 10_000;

pub(super) fn too_long() -> String {
    format!("A run of more than {} steps is too long to play by hand.", grouped(MOST_STEPS))
}

/// One observer for every game, so that each solver is compiled into the page once.
pub struct Log<E> {
    events: Vec<E>,
    omits_next: bool,
}

impl<E> Log<E> {
    pub fn after(events: Vec<E>) -> Self {
        Self { events, omits_next: false }
    }

    /// For a solver that opens with an event which the run already has.
    pub fn omit_next(&mut self) {
        self.omits_next = true;
    }

    pub fn finish(self) -> Result<Vec<E>> {
        if self.events.len() > MOST_STEPS { Err(Error::new(too_long())) } else { Ok(self.events) }
    }
}

impl<E> Observer<E> for Log<E> {
    fn report(&mut self, event: impl FnOnce() -> E) {
        if !std::mem::take(&mut self.omits_next) && self.events.len() <= MOST_STEPS {
            self.events.push(event());
        }
    }
}
