//! Runs a method on every object. Objects share no limit, so each is a problem of its own.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rand::SeedableRng;
use rayon::prelude::*;

use super::{
    Decision, Event, Nearest, Problem, evaluate, optimal,
    repair::{Repairer, Rule},
    two_phase,
};
use crate::{
    error::Result,
    kind::Random,
    trace::{Observer, Silent},
};

/// Enough that threads seldom wait for each other, and few enough that events keep coming.
const OBJECTS_PER_THREAD_IN_A_BATCH: usize = 8;

pub fn in_two_phases<O: Observer<Event>>(
    problem: &Problem,
    rule: Rule,
    seed: u64,
    observer: &mut O,
) -> Result<Vec<Vec<u32>>> {
    let repairer = &mut Repairer { rule, random: Random::seed_from_u64(seed) };
    let place = |object| {
        let replicas = if O::WATCHING && problem.is_detailed() {
            two_phase::place(problem, object, &[], repairer, observer)?
        } else {
            two_phase::place(problem, object, &[], repairer, &mut Silent)?
        };
        Ok(announce(problem, object, replicas, observer))
    };
    (0..problem.objects.len() as u32).map(place).collect()
}

pub fn optimally<O: Observer<Event>>(problem: &Problem, observer: &mut O) -> Result<Vec<Vec<u32>>> {
    let count = problem.objects.len() as u32;
    if O::WATCHING && problem.is_detailed() {
        let place = |object| {
            let replicas = optimal::place(problem, object, observer)?;
            Ok(announce(problem, object, replicas, observer))
        };
        return (0..count).map(place).collect();
    }
    // Objects after one that is refused are skipped, so the error is the same on any pool.
    let first_refused = AtomicU32::new(count);
    let place = |object| {
        if object > first_refused.load(Relaxed) {
            return Ok(Vec::new());
        }
        optimal::place(problem, object, &mut Silent)
            .inspect_err(|_| _ = first_refused.fetch_min(object, Relaxed))
    };
    let batch_size = OBJECTS_PER_THREAD_IN_A_BATCH * rayon::current_num_threads();
    let mut placed = Vec::with_capacity(count as usize);
    for first in (0..count).step_by(batch_size) {
        let batch = first..count.min(first + batch_size as u32);
        let results: Vec<_> = batch.clone().into_par_iter().map(place).collect();
        for (object, replicas) in batch.zip(results) {
            placed.push(announce(problem, object, replicas?, observer));
        }
    }
    Ok(placed)
}

/// Reports an object's decisions from the top down, and its cost.
pub fn announce<O: Observer<Event>>(
    problem: &Problem,
    object: u32,
    mut replicas: Vec<u32>,
    observer: &mut O,
) -> Vec<u32> {
    replicas.sort_unstable();
    if O::WATCHING {
        let result = evaluate(problem, object, &replicas);
        for &node in if problem.is_detailed() { &problem.order[..] } else { &[] } {
            let Some(Nearest { holder, hops }) = result.nearest[node as usize] else { continue };
            let (stores, requests) = (result.holds[node as usize], result.loads[node as usize]);
            let decision = Decision { stores, holder, hops, requests };
            observer.report(|| Event::Decide { node, decision });
        }
        let (storage, transfer) = (result.storage, result.transfer);
        observer.report(|| Event::Placed { object, replicas: replicas.clone(), storage, transfer });
        // An object takes some hundreds of operations a node.
        observer.tick(problem.nodes.len().saturating_mul(512));
    }
    replicas
}
