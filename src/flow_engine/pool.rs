//! Runs a round of the parallel method on the current rayon pool.

use std::{
    collections::VecDeque,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    time::Duration,
};

use web_time::Instant;

use super::{Node, Thread, round::Round};

/// A queue shorter than this is not worth waking another thread for.
pub const LEAST_NODES_TO_SHARE: usize = 32;
/// A thread that finds no job for so long goes to sleep: it may be keeping another from its core.
const MOST_IDLE_TIME: Duration = Duration::from_millis(4);

/// With more threads than cores, keeping pace is slow. After so long in a round, they stop trying.
const MOST_PACING_TIME: Duration = Duration::from_millis(40);

pub fn threads() -> usize {
    rayon::current_num_threads()
}

/// Runs `work` on one of the pool's threads, while the others stay awake for it. Waking a thread takes
/// as long as many of the jobs that it would be woken for, above all in a browser.
pub fn enter<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let is_done = &AtomicBool::new(false);
    rayon::scope(|scope| {
        let leader = rayon::current_thread_index();
        scope.spawn_broadcast(move |_, thread| {
            if Some(thread.index()) != leader {
                stay_awake(is_done);
            }
        });
        let result = work();
        is_done.store(true, Relaxed);
        result
    })
}

fn stay_awake(is_done: &AtomicBool) {
    let mut last_job = Instant::now();
    while !is_done.load(Relaxed) && last_job.elapsed() < MOST_IDLE_TIME {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last_job = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
}

/// Neighbours tend to have close numbers, so each thread starts with one stretch of `active`.
///
/// A thread that is slow to wake loses its stretch to another, unless `waits_for_all`. If the round
/// `is_paced`, none gets more than a node ahead of the others. Without these, a replay of a small network
/// would show one thread finishing before the next has woken.
pub(super) fn run(round: &Round, active: &[Node], waits_for_all: bool, is_paced: bool) {
    let length = active.len().div_ceil(threads());
    let share = |index| active.chunks(length).nth(index).unwrap_or_default().to_vec().into();
    let (share, pace) = (&share, &is_paced.then(Pace::new));
    rayon::scope(|scope| {
        if waits_for_all {
            return scope.spawn_broadcast(move |scope, it| {
                work(round, share(it.index()), scope, &|| {
                    pace.iter().for_each(|pace| pace.keep(it.index()))
                });
                pace.iter()
                    .for_each(|pace| pace.nodes_begun[it.index()].store(usize::MAX, Relaxed));
            });
        }
        (0..threads())
            .for_each(|index| scope.spawn(move |scope| work(round, share(index), scope, &|| {})));
    });
}

fn work<'scope>(
    round: &'scope Round,
    owned: VecDeque<Node>,
    scope: &rayon::Scope<'scope>,
    pause: &dyn Fn(),
) {
    let thread = rayon::current_thread_index().map(|index| index as Thread);
    round.work_through(thread, owned, pause, &mut |half| {
        scope.spawn(|scope| work(round, half, scope, &|| {}))
    });
}

struct Pace {
    /// By thread. One that has finished keeps no other waiting.
    nodes_begun: Vec<AtomicUsize>,
    started: Instant,
}

impl Pace {
    fn new() -> Self {
        Self {
            nodes_begun: (0..threads()).map(|_| AtomicUsize::new(0)).collect(),
            started: Instant::now(),
        }
    }

    /// Waits for the others to catch up.
    fn keep(&self, thread: usize) {
        let own = self.nodes_begun[thread].fetch_add(1, Relaxed);
        let is_ahead = || self.nodes_begun.iter().any(|other| other.load(Relaxed) <= own);
        while is_ahead() && self.started.elapsed() < MOST_PACING_TIME {
            std::thread::yield_now();
        }
    }
}
