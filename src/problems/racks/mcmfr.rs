//! The paper's two minimum-cost flows: one for copies on time, and one for the rest.

use super::{
    Event, Link, Pass, Placement, Problem,
    problem::Times,
    transport::{MOST_LINKS, Transport, check_size},
};
use crate::{error::Result, trace::Observer};

/// Copies × arcs: each copy's search may look at every arc.
const MOST_WORK: u64 = 2_000_000_000;

pub fn solve<'a>(
    problem: &'a Problem,
    observer: &mut impl Observer<Event>,
) -> Result<Placement<'a>> {
    let hosts = problem.nodes.iter().filter(|node| node.space > 0).count();
    let most = MOST_LINKS.min(MOST_WORK / problem.copy_count().max(1) as u64);
    let pairs = problem.requests.len() as u64 * hosts as u64;
    check_size("mcmfr", pairs, most, "optimal, which is exact, or c-mcmfr")?;

    let mut placement = Placement::new(problem);
    for pass in [Pass::First, Pass::Second] {
        if placement.short().next().is_none() {
            break;
        }
        let links = links(problem, &placement, pass);
        let requests = 0..problem.requests.len() as u32;
        let transport = Transport {
            pass,
            wanted: &requests.map(|request| placement.missing(request)).collect::<Vec<_>>(),
            room: &placement.room,
            links: &links,
            path_event: |moves, _| Event::Path { moves },
        };
        let flows = transport.solve(observer)?;
        for (link, _) in links.iter().zip(flows).filter(|&(_, flow)| flow > 0) {
            placement.add(link.from, link.to);
        }
    }
    Ok(placement)
}

fn links(problem: &Problem, placement: &Placement, pass: Pass) -> Vec<Link> {
    let (mut links, mut times) = (Vec::new(), Times::new(problem));
    for from in placement.short() {
        let (times, deadline) = (times.of(from), problem.requests[from as usize].deadline);
        let link = |to| Link { from, to, time: times(to), capacity: 1, held: 0 };
        let is_in_pass = |link: &Link| (link.time <= deadline) == (pass == Pass::First);
        links.extend(placement.open_to(from).map(link).filter(is_in_pass));
    }
    links
}
