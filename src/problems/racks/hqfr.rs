//! High-QoS first replication: the tightest deadline chooses first, and nothing is undone.

use super::{Event, Placement, Problem, fastest::Fastest, problem::Times};
use crate::trace::{Observer, Silent};

/// O(requests × racks).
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
    let (order, mut fastest) = (problem.by_deadline(), Fastest::new(problem));
    for (turn, &request) in order.iter().enumerate().skip(turns.saturating_sub(1)) {
        if turn >= turns {
            observer.report(|| Event::Turn { request });
        }
        // Nodes that meet the deadline are faster than those that do not, so one order serves for both.
        let nodes = fastest.open_to(request, &placement);
        placement.complete(request, nodes, observer);
    }
    placement
}

/// The same placement in O(requests × nodes).
pub fn over_every_node(problem: &Problem) -> Placement<'_> {
    let (mut placement, mut times) = (Placement::new(problem), Times::new(problem));
    for request in problem.by_deadline() {
        let (time, wanted) = (times.of(request), problem.replicas as usize);
        let mut offers: Vec<_> =
            placement.open_to(request).map(|node| (time(node), node)).collect();
        if offers.len() > wanted {
            offers.select_nth_unstable(wanted);
            offers.truncate(wanted);
        }
        placement.complete(request, offers.into_iter().map(|(_, node)| node), &mut Silent);
    }
    placement
}
