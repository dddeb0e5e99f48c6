//! Runs the parallel methods on the current rayon pool.

use std::{
    cell::Cell,
    collections::VecDeque,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    time::Duration,
};

use rayon::prelude::*;
use web_time::Instant;

use super::{Node, Thread, round::Round};

/// A queue shorter than this is not worth waking another thread for.
pub const LEAST_NODES_TO_SHARE: usize = 32;
/// A thread that finds no job for a few milliseconds goes to sleep: it may be keeping another from its core.
const MOST_IDLE_LOOKS: u32 = 100_000;
/// How long [`each`] waits for another thread to take a part, and to finish it.
const MOST_MICROSECONDS_TO_BEGIN: u32 = 5;
const MOST_MICROSECONDS_TO_END: u32 = 1000;

/// With more threads than cores, keeping pace is slow. After so long in a round, they stop trying.
const MOST_PACING_TIME: Duration = Duration::from_millis(40);

/// Plain WebAssembly has none. Knowing that, the compiler leaves rayon out of an embed.
const HAS_THREADS: bool = cfg!(any(not(target_family = "wasm"), target_feature = "atomics"));

pub fn threads() -> usize {
    if HAS_THREADS { rayon::current_num_threads() } else { 1 }
}

/// The threads share the first touch of each page, which costs more than the writing.
pub fn defaults<T: Default + Send>(count: usize) -> Vec<T> {
    (0..count).into_par_iter().with_min_len(1 << 14).map(|_| T::default()).collect()
}

/// Runs the two at once, if there is a second thread.
pub fn both<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if threads() > 1 { rayon::join(a, b) } else { (a(), b()) }
}

/// Does `work` on each of `parts` at once. Within [`enter`], a part tends to stay with one thread from
/// call to call, and so in one cache.
pub fn each<T: Send>(parts: &mut [T], work: &(dyn Fn(&mut T) + Sync)) {
    if !HAS_THREADS || parts.len() < 2 {
        return parts.iter_mut().for_each(work);
    }
    let (ours, theirs) = parts.split_at_mut(parts.len() / 2);
    let [has_begun, is_done] = &[const { AtomicBool::new(false) }; 2];
    rayon::join(
        || {
            each(ours, work);
            // Left to itself, rayon would take the other part over at once, or sleep until it is done.
            _ = wait_for(has_begun, MOST_MICROSECONDS_TO_BEGIN)
                && wait_for(is_done, MOST_MICROSECONDS_TO_END);
        },
        || {
            has_begun.store(true, Relaxed);
            each(theirs, work);
            is_done.store(true, Relaxed);
        },
    );
}

/// Spins for roughly so long at most, and tells whether the flag was set.
fn wait_for(flag: &AtomicBool, microseconds: u32) -> bool {
    // WebAssembly has no instruction to pause, and its clock is too coarse.
    let spins = if cfg!(target_family = "wasm") { 2000 } else { 50 };
    (1..=microseconds).any(|microsecond| {
        // With more threads than cores, the one that is waited for may need this core.
        if microsecond % 32 == 0 {
            std::thread::yield_now();
        }
        (0..spins).any(|_| {
            std::hint::spin_loop();
            flag.load(Relaxed)
        })
    })
}

thread_local! {
    /// Whether this thread is inside [`enter`], so that the others are awake already.
    static IS_LEADING: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` on one of the pool's threads, while the others stay awake for it. Waking a thread takes
/// as long as many of the jobs that it would be woken for, above all in a browser.
pub fn enter<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if threads() == 1 || IS_LEADING.get() {
        return work();
    }
    let is_done = &AtomicBool::new(false);
    rayon::scope(|scope| {
        let leader = rayon::current_thread_index();
        scope.spawn_broadcast(move |_, thread| {
            if Some(thread.index()) != leader {
                stay_awake(is_done);
            }
        });
        IS_LEADING.set(true);
        let result = work();
        IS_LEADING.set(false);
        is_done.store(true, Relaxed);
        result
    })
}

fn stay_awake(is_done: &AtomicBool) {
    // Counted, not timed: a thread that was put off its core for a while has not been idle.
    let mut idle_looks = 0;
    while !is_done.load(Relaxed) && idle_looks < MOST_IDLE_LOOKS {
        idle_looks += 1;
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => idle_looks = 0,
            _ if idle_looks % 256 == 0 => std::thread::yield_now(),
            _ => std::hint::spin_loop(),
        }
    }
}

/// Neighbours tend to have close numbers, so each thread starts with one stretch of `active`.
///
/// A thread that is slow to wake loses its stretch to another, unless `waits_for_all`. If the round
/// `is_paced`, none gets more than a node ahead of the others. Without these, a replay of a small network
/// would show one thread finishing before the next has woken.
pub(super) fn run(round: &Round, active: &[Node], waits_for_all: bool, is_paced: bool) {
    if !HAS_THREADS {
        return round.work_through(Some(0), active.to_vec().into(), &|| {}, &mut drop);
    }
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
