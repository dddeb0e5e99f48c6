//! Seeded exercises: random scenarios, tried out by following the hints.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};

use super::{Coach, Judgement, Practice, complete};
use crate::kind::{Random, Settings};

pub(super) const MOVES: RangeInclusive<usize> = 5..=20;
const MOST_DRAWS: usize = 400;

/// The same scenario for the same seed, on every platform. It suits `algorithm` or, if that has no
/// game, its [`Practice::playable`] one.
pub fn exercise<K: Practice>(algorithm: K::Algorithm, seed: u64) -> K::Scenario {
    let mut random = Random::seed_from_u64(seed);
    let mut draw = || K::draw(algorithm, format!("Exercise {seed}"), &mut random);
    let is_worth_playing = |scenario: &K::Scenario| rehearse::<K>(scenario, algorithm).is_some();
    (0..MOST_DRAWS).map(|_| draw()).find(is_worth_playing).unwrap_or_else(draw)
}

/// How many moves the hints take, if that is within [`MOVES`] and one of them takes thought.
pub(super) fn rehearse<K: Practice>(
    scenario: &K::Scenario,
    algorithm: K::Algorithm,
) -> Option<usize> {
    let (problem, settings) = (&K::validate(scenario).ok()?, &Settings::DEFAULT);
    let algorithm = K::playable(problem, algorithm);
    let mut timeline = complete::<K>(scenario, problem, algorithm, settings, Vec::new()).ok()?;
    let mut step =
        Coach::<K> { scenario, problem, algorithm, settings, timeline: &timeline }.next_turn(0)?;
    let mut takes_thought = false;
    for moves in 1..=*MOVES.end() {
        let coach = Coach::<K> { scenario, problem, algorithm, settings, timeline: &timeline };
        let hint = coach.game(&coach.frame(step))?.hint();
        let Ok(Judgement::Legal(played)) = coach.judge(step, &hint.picks) else { return None };
        takes_thought |= hint.is_subtle;
        let Some(next) = played.next_turn else {
            return (takes_thought && MOVES.contains(&moves)).then_some(moves);
        };
        (timeline, step) = (played.timeline, next);
    }
    None
}

/// `count` distinct numbers below `end`, in a random order.
pub fn some_of(count: u32, end: u32, random: &mut Random) -> Vec<u32> {
    let mut left: Vec<u32> = (0..end).collect();
    (0..count).map(|taken| left.swap_remove(random.random_range(0..end - taken) as usize)).collect()
}
