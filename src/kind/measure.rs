//! Timing a solve on a clock that a browser blurs to a tenth of a millisecond.

use std::time::Duration;

use web_time::Instant;

use crate::{
    error::Result,
    kind::{Kind, Outcome, Settings, verified, with_threads},
    trace::{Counter, Silent},
};

/// A verified outcome, and the mean milliseconds of as many solves as fill `at_least`.
pub fn timed<K: Kind>(
    scenario: &K::Scenario,
    problem: &K::Problem,
    algorithm: K::Algorithm,
    settings: &Settings,
    at_least: Duration,
) -> Result<(Outcome<K::Answer>, f64)> {
    let (solution, milliseconds) = on_pool::<K, _>(algorithm, settings, || {
        mean_time(at_least, &|| K::solve(problem, algorithm, settings, &mut Silent))
    })?;
    Ok((verified::<K>(scenario, problem, solution)?, milliseconds))
}

/// What `work` gives, and the mean milliseconds of as many calls as fill `at_least`.
pub fn mean_time<T>(at_least: Duration, work: &dyn Fn() -> Result<T>) -> Result<(T, f64)> {
    let started = Instant::now();
    let (first, mut calls) = (work()?, 1_u32);
    loop {
        let elapsed = started.elapsed();
        if elapsed >= at_least || calls >= 1 << 20 {
            return Ok((first, 1e3 * elapsed.as_secs_f64() / f64::from(calls)));
        }
        for _ in 0..calls {
            std::hint::black_box(work()?);
        }
        calls *= 2;
    }
}

/// The verified outcome of one solve.
pub fn solved<K: Kind>(
    scenario: &K::Scenario,
    algorithm: K::Algorithm,
    settings: &Settings,
) -> Result<Outcome<K::Answer>> {
    Ok(timed::<K>(scenario, &K::validate(scenario)?, algorithm, settings, Duration::ZERO)?.0)
}

/// How many events a solve reports.
pub fn operations<K: Kind>(
    problem: &K::Problem,
    algorithm: K::Algorithm,
    settings: &Settings,
) -> Result<u64> {
    on_pool::<K, _>(algorithm, settings, || {
        let mut counter = Counter::default();
        K::solve(problem, algorithm, settings, &mut counter).map(|_| counter.0)
    })
}

fn on_pool<K: Kind, T: Send>(
    algorithm: K::Algorithm,
    settings: &Settings,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    if K::is_parallel(algorithm) { with_threads(settings.threads, work)? } else { work() }
}
