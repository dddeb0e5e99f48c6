//! The exact plan, as a minimum-cost flow by successive shortest paths.
//!
//! Tokens flow from their bin to its node and on to a sink, and each further one pays more. The flow starts
//! as every token where it is, and every node passing on its fair share. Each path then carries one token too
//! many to a place that lacks one: by moves, or by changing two shares where no move leads. Prices keep
//! every reduced cost at 0 or more, and at the end they are the proof.

use std::{
    cmp::Reverse,
    collections::{BTreeSet, BinaryHeap},
};

use super::{
    Balance, Event, Move, NO_NODE,
    bins::Bins,
    cost::{Cost, fair_shares, rise},
    seating::Seating,
};
use crate::{
    error::{Error, Result},
    trace::Observer,
};

/// About a minute's worth.
const MOST_WORK: u64 = 1 << 32;
const NO_SHARD: u32 = u32::MAX;

/// What a token pays to sit in each bin, and then on each node. At these prices no shard would rather be
/// elsewhere, and no node would rather hold more or fewer.
#[derive(Clone, Debug)]
pub struct Prices(pub Vec<Cost>);

/// `seats` must be a safe placement with the fewest moves.
pub fn even_out<S: Seating>(
    seating: &S,
    seats: Vec<u32>,
    observer: &mut impl Observer<Event>,
) -> Result<(Vec<u32>, Prices)> {
    let mut flow = Flow::new(seating, seats);
    let mut givers: Vec<usize> = (0..flow.excess.len()).collect();
    while !givers.is_empty() {
        // In turns, the fullest first, so that all shrink together.
        givers.retain(|&vertex| flow.excess[vertex] > 0);
        givers.sort_by_key(|&vertex| Reverse(flow.excess[vertex]));
        for &giver in &givers {
            let work_before = flow.work;
            let chain = flow.send_from(giver)?;
            observer.tick((flow.work - work_before) as usize);
            if !chain.is_empty() {
                observer.report(|| S::chain(chain));
            }
        }
    }
    let at_sink = flow.prices.pop().unwrap_or_default();
    Ok((flow.bins.seats, Prices(flow.prices.into_iter().map(|price| price - at_sink).collect())))
}

/// Its vertices are the bins, the nodes and the sink, in that order.
struct Flow<'a, S> {
    seating: &'a S,
    bins: Bins<'a, S>,
    node_count: usize,
    /// By bin or node, what it passes on towards the sink.
    shares: Vec<u32>,
    excess: Vec<i32>,
    prices: Vec<Cost>,
    search: Search,
    work: u64,
}

impl<'a, S: Seating> Flow<'a, S> {
    fn new(seating: &'a S, seats: Vec<u32>) -> Self {
        let (problem, bins) = (seating.problem(), Bins::new(seating, seats));
        let (node_count, bin_count) = (problem.nodes.len(), bins.count());
        let mut loads = vec![0; bin_count];
        for shard in problem.planned_shards() {
            let seated = bins.seats[seating.slots(shard)].iter().filter(|&&node| node != NO_NODE);
            seated.for_each(|&node| loads[bins.first_of(shard) + node as usize] += 1);
        }
        // Tokens never leave a component, so each has a level of its own. Starting there saves most searches.
        let (mut shares, mut levels) =
            (vec![0; bin_count + node_count], vec![0; bin_count + node_count]);
        let mut share_out = |vertices: &[usize], loads: &dyn Fn(usize) -> u32| {
            let (loads, weights): (Vec<_>, Vec<_>) =
                vertices.iter().map(|&it| (loads(it), seating.weight(it % node_count))).unzip();
            let (own, level) = fair_shares(&loads, &weights);
            vertices
                .iter()
                .zip(&own)
                .for_each(|(&vertex, &share)| (shares[vertex], levels[vertex]) = (share, level));
            own
        };
        let (components, mut totals) = (bins.components(), vec![0; node_count]);
        for component in &components {
            let own = share_out(component, &|bin| loads[bin]);
            component.iter().zip(own).for_each(|(bin, share)| totals[bin % node_count] += share);
        }
        let nodes_of = |bins: &[usize]| {
            Vec::from_iter(BTreeSet::from_iter(bins.iter().map(|bin| bin_count + bin % node_count)))
        };
        let is_by_group = problem.balance == Balance::Group;
        for component in if is_by_group { vec![components.concat()] } else { components } {
            share_out(&nodes_of(&component), &|node| totals[node - bin_count]);
        }
        let price = |vertex: usize| {
            let within_group = if is_by_group && vertex < bin_count { levels[vertex] } else { 0 };
            Cost::in_total(levels[bin_count + vertex % node_count])
                + Cost::within_group(within_group)
        };
        let prices: Vec<Cost> = (0..shares.len()).map(price).chain([Cost::default()]).collect();
        let arriving = loads.iter().chain(&totals);
        let excess = arriving
            .zip(&shares)
            .map(|(&load, &share)| load as i32 - share as i32)
            .chain([0])
            .collect();
        Self {
            search: Search::new(prices.len()),
            seating,
            bins,
            node_count,
            shares,
            excess,
            prices,
            work: 0,
        }
    }

    /// Sends one token along a cheapest path, and returns the moves that this takes.
    fn send_from(&mut self, giver: usize) -> Result<Vec<Move>> {
        let taker =
            self.find_taker(giver).ok_or_else(|| Error::internal("a copy has nowhere to go"))?;
        if self.work > MOST_WORK {
            return Err(Error::limit(
                "the plan takes too long to find; even out the totals, or plan fewer groups at once",
            ));
        }
        let Search { settled, distances, reached_by, .. } = &self.search;
        for &vertex in settled {
            self.prices[vertex] = self.prices[vertex] + distances[taker] - distances[vertex];
        }
        let (mut chain, mut vertex) = (Vec::new(), taker);
        while vertex != giver {
            let (before, shard) = reached_by[vertex];
            if shard != NO_SHARD {
                let [from, to] = [before, vertex].map(|bin| (bin % self.node_count) as u32);
                chain.push(self.bins.least_piling(Move { shard, from, to }));
            } else if before < vertex {
                self.shares[before] += 1;
            } else {
                self.shares[vertex] -= 1;
            }
            vertex = before;
        }
        chain.reverse();
        self.bins.shift(&chain);
        self.excess[giver] -= 1;
        self.excess[taker] += 1;
        Ok(chain)
    }

    /// Dijkstra's search for the nearest vertex that lacks a token.
    ///
    /// A vertex keeps the first of its cheapest offers, so a path has no short cut. That is why two moves of
    /// one shard on a path never clash.
    fn find_taker(&mut self, giver: usize) -> Option<usize> {
        let Self { seating, bins, node_count, shares, excess, prices, search, work } = self;
        let (balance, node_count, first_node, sink) =
            (seating.problem().balance, *node_count, bins.count(), shares.len());
        let price_of = |vertex: usize, count: u32| {
            let rise = || rise(count, seating.weight(vertex % node_count));
            match balance {
                _ if vertex >= first_node => Cost::in_total(rise()),
                Balance::Group => Cost::within_group(rise()),
                _ => Cost::default(),
            }
        };
        search.start(giver);
        while let Some(vertex) = search.settle_next() {
            let base = search.distances[vertex] - prices[vertex];
            let mut offer = |to: usize, cost: Cost, shard| {
                search.offer(to, base + cost + prices[to], (vertex, shard), -excess[to])
            };
            let node = vertex % node_count;
            if vertex < sink {
                let above = if vertex < first_node { first_node + node } else { sink };
                offer(above, price_of(vertex, shares[vertex] + 1), NO_SHARD);
            }
            if vertex < first_node {
                let moves =
                    |to, fee, shard| offer(vertex - node + to, Cost::of(fee, balance), shard);
                *work += bins.cheapest_moves(vertex, moves) as u64;
                continue;
            }
            let below = if vertex == sink {
                (first_node..sink).step_by(1)
            } else {
                (node..first_node).step_by(node_count)
            };
            *work += below.len() as u64;
            for lower in below.filter(|&it| shares[it] > 0) {
                offer(lower, Cost::default() - price_of(lower, shares[lower]), NO_SHARD);
            }
        }
        search.taker
    }
}

struct Search {
    distances: Vec<Cost>,
    /// The vertex before, and the shard that moves, if one does.
    reached_by: Vec<(usize, u32)>,
    /// Ties go to the earlier, which keeps chains short.
    queue: BinaryHeap<Reverse<(Cost, u32)>>,
    /// Every offer's vertex, in order.
    offered: Vec<usize>,
    settled: Vec<usize>,
    /// The nearest so far that lacks a token, with its distance and its lack.
    taker: Option<usize>,
    bound: Cost,
    lack: i32,
}

impl Search {
    fn new(count: usize) -> Self {
        Self {
            distances: vec![Cost::NEVER; count],
            reached_by: vec![(0, NO_SHARD); count],
            queue: BinaryHeap::new(),
            offered: Vec::new(),
            settled: Vec::new(),
            taker: None,
            bound: Cost::NEVER,
            lack: 0,
        }
    }

    fn start(&mut self, giver: usize) {
        self.offered.drain(..).for_each(|vertex| self.distances[vertex] = Cost::NEVER);
        self.queue.clear();
        self.settled.clear();
        (self.taker, self.bound) = (None, Cost::NEVER);
        self.offer(giver, Cost::default(), (giver, NO_SHARD), 0);
    }

    /// Of takers that are as near, the one with the largest `lack` wins. Tells whether it
    /// found one that none can be nearer than.
    fn offer(
        &mut self,
        vertex: usize,
        distance: Cost,
        reached_by: (usize, u32),
        lack: i32,
    ) -> bool {
        let is_near = distance < self.bound || lack > self.lack && distance == self.bound;
        if is_near && distance < self.distances[vertex] {
            (self.distances[vertex], self.reached_by[vertex]) = (distance, reached_by);
            match lack {
                1.. => (self.taker, self.bound, self.lack) = (Some(vertex), distance, lack),
                _ => self.queue.push(Reverse((distance, self.offered.len() as u32))),
            }
            self.offered.push(vertex);
            return lack > 0 && distance <= self.distances[reached_by.0];
        }
        false
    }

    /// The next that is nearer than the taker.
    fn settle_next(&mut self) -> Option<usize> {
        loop {
            let Reverse((distance, offer)) =
                self.queue.pop().filter(|Reverse((it, _))| *it < self.bound)?;
            let vertex = self.offered[offer as usize];
            if distance == self.distances[vertex] {
                self.settled.push(vertex);
                return Some(vertex);
            }
        }
    }
}
