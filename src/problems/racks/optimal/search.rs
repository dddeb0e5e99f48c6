//! Dijkstra's search over full nodes, for the cheapest way to make room for one more copy.
//!
//! A copy that could move makes one offer to a whole shelf: the cost so far, plus the links to that
//! rack. A node's distance is its best offer plus its toll. Most shelves are passed over at once,
//! as they cannot beat the best chain yet, or have had as good an offer.

use std::{cmp::Reverse, collections::BinaryHeap};

use super::{Market, shelves::Shelves};
use crate::{
    problems::racks::{
        Event, Move, Problem,
        cost::{Cost, LATE, UNPLACED, cost},
        tree::Distances,
    },
    trace::Observer,
};

const NO_OFFER: Cost = Cost::MAX;
const STEPS_PER_REPORT: u64 = 1 << 12;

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
    /// Shelves and nodes looked at, in all searches.
    pub steps: u64,
    next_report: u64,
}

#[derive(Default)]
struct Frontier {
    /// Counts the searches.
    round: u32,
    /// By shelf, the round in which its offers were last cleared.
    cleared: Vec<u32>,
    /// By position, the best offer and who made it.
    offers: Vec<Cost>,
    movers: Vec<Mover>,
    /// By position, no less than the worst offer up to there on its shelf.
    ceilings: Vec<Cost>,
    /// By position, whether the present mover's offers to shelves pass it by.
    is_exempt: Vec<bool>,
    /// Distance, order of arrival and position. Ties go to the earlier, which keeps chains short.
    heap: BinaryHeap<Reverse<(Cost, u64, u32)>>,
    arrivals: u64,
    /// The cheapest whole chain so far: its cost, its last mover and where that one goes.
    best: Cost,
    ending: (Mover, Option<u32>),
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, shelves: &Shelves) -> Self {
        let count = shelves.spots.len();
        let frontier = Frontier {
            cleared: vec![0; shelves.shelves.len()],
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
            next_report: 0,
        }
    }

    /// Returns moves between positions, and raises prices so that none of them has a cost.
    pub fn cheapest_chain(
        &mut self,
        market: &mut Market,
        request: u32,
        observer: &mut impl Observer<Event>,
    ) -> Vec<Move> {
        self.frontier.round += 1;
        self.frontier.heap.clear();
        self.frontier.best = NO_OFFER;
        self.next_report = self.steps + STEPS_PER_REPORT;
        self.try_moving(market, (request, None), 0);
        while let Some((position, distance)) = self.frontier.nearest(&market.shelves) {
            self.settled.push((position, distance));
            let spot = &market.shelves.spots[position as usize];
            if self.problem.is_small() {
                observer.report(|| Event::Probe { node: spot.node });
            } else if self.steps >= self.next_report {
                self.next_report = self.steps + STEPS_PER_REPORT;
                observer.report(|| Event::Searching);
            }
            for &(tenant, cost) in &market.tenants[position as usize] {
                self.try_moving(market, (tenant, Some(position)), distance - cost - spot.price);
                if self.frontier.best <= distance {
                    break;
                }
            }
        }
        self.raise_prices(&mut market.shelves);
        self.frontier.chain()
    }

    /// `base` is the cost of the chain so far, with the mover taken off its node.
    fn try_moving(&mut self, market: &Market, mover: Mover, base: Cost) {
        let (request, frontier, shelves) = (mover.0 as usize, &mut self.frontier, &market.shelves);
        self.steps += 1;
        if self.tried[request].0 == frontier.round && self.tried[request].1 <= base {
            return;
        }
        self.tried[request] = (frontier.round, base);
        if base + UNPLACED < frontier.best {
            (frontier.best, frontier.ending) = (base + UNPLACED, (mover, None));
        }

        let (block, held) = (&self.problem.requests[request], &market.held[request]);
        let overrides = block.overrides.iter().filter_map(|&(node, time)| {
            shelves.position_of[node as usize].map(|position| (position as usize, time))
        });
        held.iter().for_each(|&position| frontier.is_exempt[position as usize] = true);
        for (position, time) in overrides.clone() {
            let spot = &shelves.spots[position];
            let is_held = std::mem::replace(&mut frontier.is_exempt[position], true);
            if !is_held && shelves.shelves[spot.shelf as usize].rack != block.rack {
                let offer = base + cost(time, block.deadline) - Cost::from(spot.disk);
                frontier.open(shelves, spot.shelf as usize);
                frontier.offer(shelves, position, offer, mover);
            }
        }

        let distances = self.distances.from(block.rack);
        for (index, shelf) in shelves.shelves.iter().enumerate() {
            let distance = distances[shelf.rack as usize];
            let offer = base + Cost::from(distance);
            if offer + shelf.least_toll >= frontier.best || shelf.rack == block.rack {
                continue;
            }
            let (slack, positions) = (block.deadline - distance, &shelf.positions);
            if shelf.fastest <= slack && frontier.could_improve(index, positions.end, offer) {
                let on_time =
                    shelves.spots[positions.clone()].partition_point(|it| it.disk <= slack);
                frontier.offer_up_to(shelves, index, positions.start + on_time, offer, mover);
            }
            // Nodes that are on time have had a better offer, and ignore this one.
            if offer + LATE + shelf.least_toll < frontier.best {
                frontier.offer_up_to(shelves, index, positions.end, offer + LATE, mover);
            }
        }

        held.iter().for_each(|&position| frontier.is_exempt[position as usize] = false);
        overrides.for_each(|(position, _)| frontier.is_exempt[position] = false);
        self.steps += (distances.len() + shelves.shelves.len() + block.overrides.len()) as u64;
    }

    fn raise_prices(&mut self, shelves: &mut Shelves) {
        let mut changed = Vec::new();
        for (position, distance) in self.settled.drain(..) {
            let spot = &mut shelves.spots[position as usize];
            if distance < self.frontier.best {
                spot.price += self.frontier.best - distance;
                changed.push(spot.shelf as usize);
            }
        }
        changed.sort_unstable();
        changed.dedup();
        changed.into_iter().for_each(|shelf| shelves.refresh(shelf));
    }
}

impl Frontier {
    /// Clears what earlier searches left on a shelf.
    fn open(&mut self, shelves: &Shelves, shelf: usize) {
        if std::mem::replace(&mut self.cleared[shelf], self.round) != self.round {
            let positions = &shelves.shelves[shelf].positions;
            self.offers[positions.clone()].fill(NO_OFFER);
            self.ceilings[positions.clone()].fill(NO_OFFER);
        }
    }

    fn could_improve(&self, shelf: usize, end: usize, offer: Cost) -> bool {
        self.cleared[shelf] != self.round || offer < self.ceilings[end - 1]
    }

    /// Makes an offer to a shelf's positions before `end`, of which there is at least one.
    fn offer_up_to(
        &mut self,
        shelves: &Shelves,
        shelf: usize,
        end: usize,
        offer: Cost,
        mover: Mover,
    ) {
        if !self.could_improve(shelf, end, offer) {
            return;
        }
        self.open(shelves, shelf);
        let mut ceiling = Cost::MIN;
        for position in shelves.shelves[shelf].positions.clone() {
            if position < end && !self.is_exempt[position] {
                self.offer(shelves, position, offer, mover);
            }
            ceiling = ceiling.max(self.offers[position]);
            self.ceilings[position] = ceiling;
        }
    }

    fn offer(&mut self, shelves: &Shelves, position: usize, offer: Cost, mover: Mover) {
        if offer >= self.offers[position] {
            return;
        }
        self.offers[position] = offer;
        let spot = &shelves.spots[position];
        let distance = offer + spot.toll();
        if distance >= self.best {
            return;
        }
        if spot.room > 0 {
            (self.best, self.ending) = (distance, (mover, Some(position as u32)));
        } else {
            self.movers[position] = mover;
            self.arrivals += 1;
            self.heap.push(Reverse((distance, self.arrivals, position as u32)));
        }
    }

    /// The nearest full node not yet settled, if it could lead to a better chain.
    fn nearest(&mut self, shelves: &Shelves) -> Option<(u32, Cost)> {
        loop {
            let Reverse((distance, _, position)) =
                self.heap.pop().filter(|it| it.0.0 < self.best)?;
            if distance == self.offers[position as usize] + shelves.spots[position as usize].toll()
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
