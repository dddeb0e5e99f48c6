//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

use crate::{
    kind::{Kind, Outcome, Settings, narration::Narrate, with_threads},
    trace::{Frame, Recorder, Timeline},
};

/// The same cases on every run, unless `PROPTEST_RNG_SEED` asks for others.
pub fn seeded(cases: u32) -> Config {
    let config = Config::default();
    let rng_seed = match config.rng_seed {
        RngSeed::Random => RngSeed::Fixed(1),
        chosen => chosen,
    };
    Config { cases, rng_seed, failure_persistence: None, ..config }
}

/// A solve as the page sees it: its verified outcome and every frame of its replay.
pub struct Replayed<K: Kind> {
    pub problem: K::Problem,
    pub outcome: Outcome<K::Answer>,
    pub frames: Vec<Frame<K::Problem>>,
}

/// Also checks that every step is narrated, and points at a line of the pseudocode.
pub fn replay<K: Narrate>(
    scenario: &K::Scenario,
    algorithm: K::Algorithm,
    settings: &Settings,
) -> crate::error::Result<Replayed<K>> {
    let problem = K::validate(scenario)?;
    let (solution, recording) = with_threads(settings.threads, || {
        let mut recorder = Recorder::new(&problem, |_| {});
        (K::solve(&problem, algorithm, settings, &mut recorder), recorder.finish())
    })?;
    let outcome = K::outcome(&problem, solution?)?;
    K::verify(scenario, &outcome).unwrap_or_else(|fault| panic!("{}: {fault}", algorithm.into()));
    let timeline = Timeline::new(recording)?;
    let mut frames = vec![timeline.seek(&problem, 0, None)];
    for step in 1..=timeline.last_step() {
        frames.push(timeline.seek(&problem, step, frames.last()));
    }
    frames.iter().for_each(|frame| assert_narrated::<K>(&problem, algorithm, frame));
    let end = &frames[frames.len() - 1];
    assert_ne!(K::conclude(&problem, end).headline, "");
    assert!(K::is_replayed_by(&problem, &outcome, &end.state), "{}", algorithm.into());
    Ok(Replayed { problem, outcome, frames })
}

pub fn assert_narrated<K: Narrate>(
    problem: &K::Problem,
    algorithm: K::Algorithm,
    frame: &Frame<K::Problem>,
) {
    let (told, pseudocode) =
        (K::explain(problem, algorithm, frame), K::method(algorithm).pseudocode);
    let has_line = told.line.is_empty() || pseudocode.iter().any(|&(key, _)| key == told.line);
    assert!(has_line && !told.narration.is_empty(), "{}: {}", told.line, told.narration);
}
