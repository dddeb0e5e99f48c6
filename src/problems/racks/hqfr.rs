//! High-QoS first replication: the tightest deadline chooses first, and nothing is undone.

use super::{Event, Placement, Problem, problem::Times};
use crate::trace::Observer;

/// O(requests × nodes).
pub fn solve<'a>(problem: &'a Problem, observer: &mut impl Observer<Event>) -> Placement<'a> {
    resume(problem, Placement::new(problem), 0, observer)
}

/// Goes on after `turns` requests have had their turn. The last of those may still lack copies.
pub fn resume<'a>(
    problem: &'a Problem,
    mut placement: Placement<'a>,
    turns: usize,
    observer: &mut impl Observer<Event>,
) -> Placement<'a> {
    let (order, mut times) = (problem.by_deadline(), Times::new(problem));
    if let Some(&request) = order[..turns].last() {
        take_fastest(&mut placement, request, times.of(request), observer);
    }
    for &request in &order[turns..] {
        observer.report(|| Event::Turn { request });
        take_fastest(&mut placement, request, times.of(request), observer);
    }
    placement
}

/// Nodes that meet the deadline are faster than those that do not, so one order serves for both.
pub fn take_fastest(
    placement: &mut Placement,
    request: u32,
    times: &[i64],
    observer: &mut impl Observer<Event>,
) {
    let wanted = placement.missing(request) as usize;
    let mut fastest: Vec<u32> = Vec::with_capacity(wanted + 1);
    for node in placement.open_to(request) {
        let is_ahead = |other: &u32| times[*other as usize] <= times[node as usize];
        if fastest.len() < wanted || !fastest.last().is_none_or(is_ahead) {
            fastest.insert(fastest.partition_point(is_ahead), node);
            fastest.truncate(wanted);
        }
    }
    placement.complete(request, fastest, observer);
}
