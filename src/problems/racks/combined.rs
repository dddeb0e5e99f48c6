//! C-MCMFR: the two flows run between groups, and what they choose is spread back to nodes.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{Event, Groups, Pass, Placement, Problem, fastest::Fastest, transport::Transport};
use crate::{error::Result, trace::Observer};

pub fn solve<'a>(
    problem: &'a Problem,
    observer: &mut impl Observer<Event>,
) -> Result<Placement<'a>> {
    let mut placement = Placement::new(problem);
    for pass in [Pass::First, Pass::Second] {
        if placement.short().next().is_none() {
            return Ok(placement);
        }
        let mut groups = Groups::by_rack(problem, &placement, pass)?;
        observer.report(|| Event::MergeRacks { pass, groups: groups.clone() });
        // In the second pass every rack is linked to all others, and merging would only blur times.
        if pass == Pass::First {
            groups = groups.by_equivalence(&placement);
            observer.report(|| Event::MergeEquivalent { groups: groups.clone() });
        }
        let transport = Transport {
            pass,
            wanted: &groups.wanted,
            room: &groups.room,
            links: &groups.links,
            path_event: |moves, amount| Event::GroupPath { moves, amount },
        };
        let mut flows: Vec<(u32, u32)> = (0..).zip(transport.solve(observer)?).collect();
        flows.retain(|&(_, amount)| amount > 0);
        flows.sort_by_key(|&(link, _)| groups.links[link as usize].time);
        let mut fastest = Fastest::grouped(problem, &groups.nodes);
        for (link, amount) in flows {
            spread(problem, &mut placement, &groups, &mut fastest, link, amount, observer);
        }
    }
    place_leftovers(problem, &mut placement, observer);
    Ok(placement)
}

/// The request that lacks most goes next, to the fastest node that has no copy of its block yet.
fn spread(
    problem: &Problem,
    placement: &mut Placement,
    groups: &Groups,
    fastest: &mut Fastest,
    link: u32,
    mut amount: u32,
    observer: &mut impl Observer<Event>,
) {
    let ends = groups.links[link as usize];
    let rank = |placement: &Placement, request: u32| {
        (
            placement.missing(request),
            Reverse((problem.requests[request as usize].deadline, request)),
        )
    };
    let members = groups.requests[ends.from as usize].iter();
    let mut waiting: BinaryHeap<_> = members.map(|&request| rank(placement, request)).collect();
    while amount > 0 {
        let Some((1.., Reverse((_, request)))) = waiting.pop() else {
            return observer.report(|| Event::Release { link, amount });
        };
        if let Some(node) = fastest.in_group(ends.to as usize, 1, request, placement).pop() {
            placement.add(request, node);
            observer.report(|| Event::Spread { link, request, node });
            waiting.push(rank(placement, request));
            amount -= 1;
        }
    }
}

/// A flow between groups cannot see which nodes hold a block already, so some room may be unused.
fn place_leftovers(
    problem: &Problem,
    placement: &mut Placement,
    observer: &mut impl Observer<Event>,
) {
    let (mut fastest, mut has_begun) = (Fastest::new(problem), false);
    for request in problem.by_deadline() {
        let nodes = fastest.open_to(request, placement);
        if !nodes.is_empty() {
            if !std::mem::replace(&mut has_begun, true) {
                observer.report(|| Event::Leftovers);
            }
            placement.complete(request, nodes, observer);
        }
    }
}
