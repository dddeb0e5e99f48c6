//! Dijkstra's search over full nodes, for the cheapest way to make room for one more copy.
//!
//! A copy that could move makes one offer to a whole batch: the cost so far, plus the links to that
//! rack. A node's distance is its best offer plus its toll. Most batches are passed over at once,
//! as they cannot beat the best chain yet, or have had as good an offer.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{PartialPlacement, batches::Batches};
use crate::{
    problems::racks::{
        Event, Move, Problem,
        cost::{Cost, LATE, UNPLACED, cost},
        tree::Distances,
    },
    trace::Observer,
};

const NO_OFFER: Cost = Cost::MAX;

/// A request's copy, and the position that it would leave: none for the new copy.
type Mover = (u32, Option<u32>);

pub struct Search<'a> {
    problem: &'a Problem,
    distances: Distances<'a>,
    frontier: Frontier,
    /// By request, the search that last tried to move a copy of it, and at what cost so far.
    tried: Vec<(u32, Cost)>,
    /// Positions, with their distances.
    settled: Vec<(u32, Cost)>,
    /// Batches and nodes looked at, in all searches.
    pub steps: u64,
    steps_reported: u64,
}

#[derive(Default)]
struct Frontier {
    /// Counts the searches.
    round: u32,
    /// By batch, the round in which its offers were last cleared.
    cleared: Vec<u32>,
    /// By position, the best offer and who made it.
    offers: Vec<Cost>,
    movers: Vec<Mover>,
    /// By position, no less than the worst offer up to there in its batch.
    ceilings: Vec<Cost>,
    /// By position, whether the present mover's offers to batches pass it by.
    is_exempt: Vec<bool>,
    /// Distance, order of arrival and position. Ties go to the earlier, which keeps chains short.
    heap: BinaryHeap<Reverse<(Cost, u64, u32)>>,
    arrivals: u64,
    /// The cheapest whole chain so far: its cost, its last mover and where that one goes.
    best: Cost,
    ending: (Mover, Option<u32>),
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, batches: &Batches) -> Self {
        let count = batches.open_nodes.len();
        let frontier = Frontier {
            cleared: vec![0; batches.batches.len()],
            offers: vec![NO_OFFER; count],
            movers: vec![(0, None); count],
            ceilings: vec![NO_OFFER; count],
            is_exempt: vec![false; count],
            ..Frontier::default()
        };
        Self {
            problem,
            distances: Distances::new(&problem.tree),
            frontier,
            tried: vec![(0, 0); problem.requests.len()],
            settled: Vec::new(),
            steps: 0,
            steps_reported: 0,
        }
    }

    /// Returns moves between positions, and raises prices so that none of them has a cost.
    pub fn cheapest_chain(
        &mut self,
        placement: &mut PartialPlacement,
        request: u32,
        observer: &mut impl Observer<Event>,
    ) -> Vec<Move> {
        self.frontier.round += 1;
        self.frontier.heap.clear();
        self.frontier.best = NO_OFFER;
        self.try_moving(placement, (request, None), 0);
        while let Some((position, distance)) = self.frontier.nearest(&placement.batches) {
            self.settled.push((position, distance));
            let open_node = &placement.batches.open_nodes[position as usize];
            if self.problem.is_small() {
                observer.report(|| Event::Probe { node: open_node.node });
            }
            observer.tick(
                (self.steps - std::mem::replace(&mut self.steps_reported, self.steps)) as usize,
            );
            for &(tenant, cost) in &placement.tenants[position as usize] {
                self.try_moving(
                    placement,
                    (tenant, Some(position)),
                    distance - cost - open_node.price,
                );
                if self.frontier.best <= distance {
                    break;
                }
            }
        }
        self.raise_prices(&mut placement.batches);
        self.frontier.chain()
    }

    /// `base` is the cost of the chain so far, with the mover taken off its node.
    fn try_moving(&mut self, placement: &PartialPlacement, mover: Mover, base: Cost) {
        let (request, frontier, batches) =
            (mover.0 as usize, &mut self.frontier, &placement.batches);
        self.steps += 1;
        if self.tried[request].0 == frontier.round && self.tried[request].1 <= base {
            return;
        }
        self.tried[request] = (frontier.round, base);
        if base + UNPLACED < frontier.best {
            (frontier.best, frontier.ending) = (base + UNPLACED, (mover, None));
        }

        let (block, held) = (&self.problem.requests[request], &placement.held[request]);
        let overrides = block.overrides.iter().filter_map(|&(node, time)| {
            batches.position_of[node as usize].map(|position| (position as usize, time))
        });
        held.iter().for_each(|&position| frontier.is_exempt[position as usize] = true);
        for (position, time) in overrides.clone() {
            let open_node = &batches.open_nodes[position];
            let is_held = std::mem::replace(&mut frontier.is_exempt[position], true);
            if !is_held && batches.batches[open_node.batch as usize].rack != block.rack {
                let offer = base + cost(time, block.deadline) - Cost::from(open_node.disk);
                frontier.open(batches, open_node.batch as usize);
                frontier.offer(batches, position, offer, mover);
            }
        }

        let distances = self.distances.from(block.rack);
        for (index, batch) in batches.batches.iter().enumerate() {
            let distance = distances[batch.rack as usize];
            let offer = base + Cost::from(distance);
            if offer + batch.least_toll >= frontier.best || batch.rack == block.rack {
                continue;
            }
            let (slack, positions) = (block.deadline - distance, &batch.positions);
            if batch.fastest <= slack && frontier.could_improve(index, positions.end, offer) {
                let on_time =
                    batches.open_nodes[positions.clone()].partition_point(|it| it.disk <= slack);
                frontier.offer_up_to(batches, index, positions.start + on_time, offer, mover);
            }
            // Nodes that are on time have had a better offer, and ignore this one.
            if offer + LATE + batch.least_toll < frontier.best {
                frontier.offer_up_to(batches, index, positions.end, offer + LATE, mover);
            }
        }

        held.iter().for_each(|&position| frontier.is_exempt[position as usize] = false);
        overrides.for_each(|(position, _)| frontier.is_exempt[position] = false);
        self.steps += (distances.len() + batches.batches.len() + block.overrides.len()) as u64;
    }

    fn raise_prices(&mut self, batches: &mut Batches) {
        let mut changed = Vec::new();
        for (position, distance) in self.settled.drain(..) {
            let open_node = &mut batches.open_nodes[position as usize];
            if distance < self.frontier.best {
                open_node.price += self.frontier.best - distance;
                changed.push(open_node.batch as usize);
            }
        }
        changed.sort_unstable();
        changed.dedup();
        changed.into_iter().for_each(|batch| batches.refresh(batch));
    }
}

impl Frontier {
    /// Clears what earlier searches left in a batch.
    fn open(&mut self, batches: &Batches, batch: usize) {
        if std::mem::replace(&mut self.cleared[batch], self.round) != self.round {
            let positions = &batches.batches[batch].positions;
            self.offers[positions.clone()].fill(NO_OFFER);
            self.ceilings[positions.clone()].fill(NO_OFFER);
        }
    }

    fn could_improve(&self, batch: usize, end: usize, offer: Cost) -> bool {
        self.cleared[batch] != self.round || offer < self.ceilings[end - 1]
    }

    /// Makes an offer to a batch's positions before `end`, of which there is at least one.
    fn offer_up_to(
        &mut self,
        batches: &Batches,
        batch: usize,
        end: usize,
        offer: Cost,
        mover: Mover,
    ) {
        if !self.could_improve(batch, end, offer) {
            return;
        }
        self.open(batches, batch);
        let mut ceiling = Cost::MIN;
        for position in batches.batches[batch].positions.clone() {
            if position < end && !self.is_exempt[position] {
                self.offer(batches, position, offer, mover);
            }
            ceiling = ceiling.max(self.offers[position]);
            self.ceilings[position] = ceiling;
        }
    }

    fn offer(&mut self, batches: &Batches, position: usize, offer: Cost, mover: Mover) {
        if offer >= self.offers[position] {
            return;
        }
        self.offers[position] = offer;
        let open_node = &batches.open_nodes[position];
        let distance = offer + open_node.toll();
        if distance >= self.best {
            return;
        }
        if open_node.room > 0 {
            (self.best, self.ending) = (distance, (mover, Some(position as u32)));
        } else {
            self.movers[position] = mover;
            self.arrivals += 1;
            self.heap.push(Reverse((distance, self.arrivals, position as u32)));
        }
    }

    /// The nearest full node not yet settled, if it could lead to a better chain.
    fn nearest(&mut self, batches: &Batches) -> Option<(u32, Cost)> {
        loop {
            let Reverse((distance, _, position)) =
                self.heap.pop().filter(|Reverse((distance, ..))| *distance < self.best)?;
            if distance
                == self.offers[position as usize] + batches.open_nodes[position as usize].toll()
            {
                return Some((position, distance));
            }
        }
    }

    fn chain(&self) -> Vec<Move> {
        let earlier = |&((_, from), _): &(Mover, _)| Some((self.movers[from? as usize], from));
        let steps = std::iter::successors(Some(self.ending), earlier);
        let mut moves: Vec<_> =
            steps.map(|((request, from), to)| Move { request, from, to }).collect();
        moves.reverse();
        moves
    }
}
