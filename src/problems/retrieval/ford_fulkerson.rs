//! Algorithms 1 and 2: one augmenting path for each bucket, allowing more reads when there is none.

use super::{Event, Problem, Schedule, network::Network};
use crate::{
    error::{Error, Result},
    flow_engine::PathSearch,
    trace::{Nested, Observer},
    wording::quoted,
};

/// Algorithm 1, for equal disks: all start at an even share, and all gain a read together.
/// O(copies × buckets²).
pub fn basic(problem: &Problem, observer: &mut impl Observer<Event>) -> Result<Schedule> {
    from_equal_shares(Network::new(problem), observer)
}

pub fn from_equal_shares(
    mut network: Network,
    observer: &mut impl Observer<Event>,
) -> Result<Schedule> {
    let (problem, first) = (network.problem, network.problem.disks[0]);
    let differs =
        |disk: &super::problem::Timing| (disk.start, disk.access) != (first.start, first.access);
    if let Some(other) = problem.disks.iter().position(differs) {
        return Err(Error::new(format!(
            "ford-fulkerson-basic needs equal disks, but {} and {} differ in access_ms, load_ms \
             or delay_ms; ford-fulkerson takes any disks",
            quoted(problem.disk_id(0)),
            quoted(problem.disk_id(other as u32)),
        )));
    }
    let share = problem.bucket_count().div_ceil(problem.disks.len()) as i64;
    network.allow_until(first.finish(share));
    observer.report(|| Event::CountingBound { time: first.finish(share) });
    Ok(place_each(network, observer, Network::raise_all))
}

/// Algorithm 2, for any disks: all start at nothing, and the soonest read is allowed next.
/// O(copies² × buckets²).
pub fn general(problem: &Problem, observer: &mut impl Observer<Event>) -> Schedule {
    place_each(Network::new(problem), observer, Network::raise_cheapest)
}

/// Places the buckets that the network's flow does not.
pub fn place_each<'a, O: Observer<Event>>(
    mut network: Network<'a>,
    observer: &mut O,
    mut allow_more: impl FnMut(&mut Network<'a>, &mut O),
) -> Schedule {
    let problem = network.problem;
    let mut search = PathSearch::new(&network.graph);
    let mut bottleneck = problem.all_disks();
    for bucket in problem.buckets() {
        let arc = problem.source_arc(bucket);
        while network.graph.flow(arc) == 0
            && search
                .augment_through(&mut network.graph, arc, &mut Nested(observer, Event::Flow))
                .is_none()
        {
            bottleneck = network.disks_where(|node| search.reached(node));
            allow_more(&mut network, observer);
        }
    }
    Schedule { disk_of: network.assignment(), bottleneck: Some(bottleneck) }
}
