//! How a run's steps are laid along the scrubber.

use std::ops::Range;

use replicaflow::internal::{
    trace::{Phase, Tone},
    wording::counted,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    /// What it may be called, longest first.
    pub names: Vec<String>,
    /// Whether the first name tells how the phase turned out.
    pub has_verdict: bool,
    pub tone: Tone,
    pub steps: Range<usize>,
    /// Its stretch of the track, from 0 to 1.
    pub span: Range<f64>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Track(pub Vec<Segment>);

impl Track {
    /// A segment for each phase; if those are more than `most`, for each stage; if those are too,
    /// for equal numbers of phases.
    pub fn new(phases: &[Phase], last_step: usize, most: usize) -> Self {
        let stages = || phases.chunk_by(|a, b| a.stage == b.stage);
        let groups: Vec<&[Phase]> = match () {
            _ if phases.len() <= most => phases.chunks(1).collect(),
            _ if stages().count() <= most => stages().collect(),
            _ => phases.chunks(phases.len().div_ceil(most)).collect(),
        };
        let ends = groups.iter().skip(1).map(|group| group[0].first_step).chain([last_step + 1]);
        let steps: Vec<_> =
            groups.iter().zip(ends).map(|(group, end)| group[0].first_step..end).collect();

        // Widths grow more slowly than lengths, and have a floor, so that short phases can be hit.
        let roots = steps.iter().map(|steps| (steps.len() as f64).sqrt());
        let floor = roots.clone().sum::<f64>() / steps.len().max(1) as f64 * 0.9;
        let total = roots.clone().map(|root| root + floor).sum::<f64>();
        let mut start = 0.0;
        let segment = |((group, steps), root): ((&[Phase], &Range<usize>), f64)| {
            let span = start..start + (root + floor) / total;
            start = span.end;
            let tone = if group.len() == 1 { group[0].tone } else { Tone::Neutral };
            let has_verdict = group.len() == 1 && !group[0].verdict.is_empty();
            Segment { names: names(group), has_verdict, tone, steps: steps.clone(), span }
        };
        Self(groups.into_iter().zip(&steps).zip(roots).map(segment).collect())
    }

    /// The middle of the step's share of its segment.
    pub fn position_of(&self, step: usize) -> f64 {
        self.0.iter().find(|it| it.steps.contains(&step)).map_or(
            0.0,
            |Segment { steps, span, .. }| {
                span.start
                    + (span.end - span.start) * ((step - steps.start) as f64 + 0.5)
                        / steps.len() as f64
            },
        )
    }

    pub fn step_at(&self, position: f64) -> usize {
        let segment = self.0.iter().find(|it| position < it.span.end).or(self.0.last());
        segment.map_or(0, |Segment { steps, span, .. }| {
            let within = (position - span.start) / (span.end - span.start) * steps.len() as f64;
            steps.start + (within as usize).min(steps.len() - 1)
        })
    }
}

fn names(group: &[Phase]) -> Vec<String> {
    let Phase { stage, name, verdict, .. } = &group[0];
    if group.len() > 1 {
        return vec![format!("{stage}: {}", counted(group.len(), "phase")), stage.clone()];
    }
    let with_verdict = (!verdict.is_empty()).then(|| format!("{name}: {verdict}"));
    let number = name.find(|letter: char| letter.is_ascii_digit());
    // From the start of its word, so that "P1" stays whole.
    let number = number.map(|at| &name[name[..at].rfind(' ').map_or(0, |space| space + 1)..]);
    let shortest = number.unwrap_or(name).split(char::is_whitespace).next();
    let names = [with_verdict.as_deref(), Some(name), number, shortest];
    names.into_iter().flatten().map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn phases() -> Vec<Phase> {
        let phase = |(stage, first_step): (&str, _)| Phase {
            stage: stage.into(),
            name: format!("Guess {first_step} ms"),
            verdict: "enough".into(),
            first_step,
            ..Phase::default()
        };
        [("Start", 0), ("Halving", 1), ("Halving", 40), ("Halving", 900), ("Proof", 999)]
            .map(phase)
            .into()
    }

    #[test]
    fn every_step_can_be_scrubbed_to_however_phases_are_grouped() {
        for (most, segments) in [(5, 5), (4, 3), (2, 2)] {
            let track = Track::new(&phases(), 999, most);
            assert_eq!(track.0.len(), segments);
            assert!((0..=999).all(|step| track.step_at(track.position_of(step)) == step));
            assert_eq!((track.step_at(-1.0), track.step_at(2.0)), (0, 999));
        }
    }

    #[test]
    fn names_shorten_to_their_number() {
        assert_eq!(names(&phases()[2..3]), ["Guess 40 ms: enough", "Guess 40 ms", "40 ms", "40"]);
    }
}
