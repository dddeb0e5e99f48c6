//! Seeking in a recording.

use std::ops::Range;

use super::{Frame, Phase, Recording, Replay, recording::Outline};
use crate::error::{Error, Result};

const MISMATCH: &str = "a recording decodes as the types that made it";

/// Rebuilds the state at any step from the nearest checkpoint before it.
pub struct Timeline {
    outline: Outline,
    steps: Vec<u8>,
}

impl Timeline {
    pub fn new(recording: Recording) -> Result<Self> {
        let outline = postcard::from_bytes(&recording.outline)
            .map_err(|cause| Error::internal(format!("the solver's recording: {cause}")))?;
        Ok(Self { outline, steps: recording.steps })
    }

    pub fn last_step(&self) -> usize {
        self.outline.last_step
    }

    /// In order, none of them empty. The first holds step 0.
    pub fn phases(&self) -> &[Phase] {
        &self.outline.phases
    }

    /// The step after which only the ends of phases were kept, if the run was too long.
    pub fn detail_ends(&self) -> Option<usize> {
        self.outline.detail_ends
    }

    /// The frame at `step`. `near` is any frame of this timeline; if it lies just before, it saves
    /// going back to the checkpoint.
    pub fn seek<R: Replay>(&self, problem: &R, step: usize, near: Option<&Frame<R>>) -> Frame<R> {
        let step = step.min(self.last_step());
        let checkpoints = &self.outline.checkpoints;
        let checkpoint = &checkpoints[checkpoints.partition_point(|it| it.step <= step) - 1];
        let mut frame = match near.filter(|near| (checkpoint.step..=step).contains(&near.step)) {
            Some(near) => Frame { state: near.state.clone(), event: near.event.clone(), ..*near },
            None => {
                let ((state, event), offset) = self.decode(checkpoint.offset);
                Frame { step: checkpoint.step, state, event, offset }
            }
        };
        while frame.step < step {
            let (event, offset) = self.decode(frame.offset);
            problem.apply(&mut frame.state, &event);
            (frame.step, frame.event, frame.offset) = (frame.step + 1, Some(event), offset);
        }
        frame
    }

    /// The steps whose events pass `test`, in the stretch between two checkpoints that holds `step`,
    /// and that stretch. Nothing is applied, so it is far quicker than seeking.
    pub fn steps_where<R: Replay>(
        &self,
        step: usize,
        test: &dyn Fn(&R::Event) -> bool,
    ) -> (Vec<usize>, Range<usize>) {
        let checkpoints = &self.outline.checkpoints;
        let next = checkpoints.partition_point(|it| it.step <= step);
        let stretch = checkpoints[next - 1].step
            ..checkpoints.get(next).map_or(self.last_step() + 1, |it| it.step);
        let ((_, mut event), mut offset) =
            self.decode::<(R::State, Option<R::Event>)>(checkpoints[next - 1].offset);
        let mut found = Vec::new();
        for step in stretch.clone() {
            if step > stretch.start {
                let decoded = self.decode(offset);
                (event, offset) = (Some(decoded.0), decoded.1);
            }
            found.extend(event.as_ref().is_some_and(test).then_some(step));
        }
        (found, stretch)
    }

    fn decode<T: serde::de::DeserializeOwned>(&self, offset: usize) -> (T, usize) {
        let (value, rest) = postcard::take_from_bytes(&self.steps[offset..]).expect(MISMATCH);
        (value, self.steps.len() - rest.len())
    }
}
