//! Where every token sits, kept so that the cheapest move from one node to each other is quick to find.
//!
//! There is no arc for each shard and node. A bin lists its tokens by what it costs them to leave, and the
//! first few mostly reach all the nodes that any can.

use std::collections::{BTreeMap, BTreeSet};

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::{Balance, Move, NO_NODE, cost::Fee, seating::Seating};

/// How many equally cheap tokens are weighed, so as not to pile a group on one node.
const MOST_WEIGHED: usize = 24;

/// A token's fee to leave, a number that mixes the groups, and its shard.
type Offer = (Fee, u32, u32);

/// One node's tokens or, where each group is evened out, those of one group.
#[derive(Default)]
struct Bin {
    roaming: BTreeSet<Offer>,
    /// It has every node that one of those can go to, and may have more.
    reach: FixedBitSet,
    /// By node, the tokens that have a fee of their own for it.
    listed: BTreeMap<u32, BTreeSet<Offer>>,
}

pub struct Bins<'a, S> {
    seating: &'a S,
    pub seats: Vec<u32>,
    bins: Vec<Bin>,
    /// Tokens by group and node.
    piles: FxHashMap<(u32, u32), i32>,
    admitting: FixedBitSet,
    unreached: FixedBitSet,
}

fn offer(fee: Fee, shard: u32) -> Offer {
    (fee, shard.wrapping_mul(0x9E37_79B9), shard)
}

fn others(seats: &[u32], node: u32) -> impl Iterator<Item = u32> + Clone {
    seats.iter().copied().filter(move |&it| it != node && it != NO_NODE)
}

impl<'a, S: Seating> Bins<'a, S> {
    pub fn new(seating: &'a S, seats: Vec<u32>) -> Self {
        let problem = seating.problem();
        let classes = if problem.balance == Balance::Group { problem.groups.len() } else { 1 };
        let bins =
            std::iter::repeat_with(Bin::default).take(classes * problem.nodes.len()).collect();
        let (admitting, unreached) = Default::default();
        let mut all =
            Self { seating, seats, bins, piles: FxHashMap::default(), admitting, unreached };
        problem.planned_shards().for_each(|shard| all.book(shard, true));
        all
    }

    pub fn count(&self) -> usize {
        self.bins.len()
    }

    /// The first of the bins that a shard's tokens can be in, which are one for each node.
    pub fn first_of(&self, shard: u32) -> usize {
        let problem = self.seating.problem();
        if problem.balance == Balance::Group {
            problem.shard(shard).group as usize * problem.nodes.len()
        } else {
            0
        }
    }

    /// The sets of bins that tokens can move among. A bin that no token is in, or can reach, is in none.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let node_count = self.seating.problem().nodes.len();
        let (mut parents, mut is_used) =
            (Vec::from_iter(0..self.count()), vec![false; self.count()]);
        let root = |parents: &mut [usize], mut bin: usize| {
            while parents[bin] != bin {
                (parents[bin], bin) = (parents[parents[bin]], parents[bin]);
            }
            bin
        };
        for shard in self.seating.problem().planned_shards() {
            others(&self.seats[self.seating.slots(shard)], NO_NODE)
                .for_each(|node| is_used[self.first_of(shard) + node as usize] = true);
        }
        for (from, Bin { reach, listed, .. }) in self.bins.iter().enumerate() {
            for node in reach.ones().chain(listed.keys().map(|&it| it as usize)) {
                let to = from - from % node_count + node;
                let [first, second] = [from, to].map(|bin| root(&mut parents, bin));
                (parents[second], is_used[to]) = (first, true);
            }
        }
        let mut components = BTreeMap::<usize, Vec<usize>>::new();
        (0..self.count())
            .filter(|&bin| is_used[bin])
            .for_each(|bin| components.entry(root(&mut parents, bin)).or_default().push(bin));
        components.into_values().collect()
    }

    /// Enters a shard's tokens in their bins, or takes them out.
    fn book(&mut self, shard: u32, enters: bool) {
        let (seating, first) = (self.seating, self.first_of(shard));
        let (problem, seats) = (seating.problem(), &self.seats[seating.slots(shard)]);
        let put = |set: &mut BTreeSet<Offer>, fee| match enters {
            true => set.insert(offer(fee, shard)),
            false => set.remove(&offer(fee, shard)),
        };
        for node in others(seats, NO_NODE) {
            let (bin, paid) = (&mut self.bins[first + node as usize], seating.fee(shard, node));
            *self.piles.entry((problem.shard(shard).group, node)).or_default() +=
                if enters { 1 } else { -1 };
            if let Some(fee) = seating.roaming_fee(shard) {
                put(&mut bin.roaming, fee - paid);
                if enters {
                    problem.admitting(shard, others(seats, node), &mut self.admitting);
                    bin.reach.union_with(&self.admitting);
                }
            }
            for to in seating.listed(shard, others(seats, node)).filter(|&to| to != node) {
                let set = bin.listed.entry(to).or_default();
                put(set, seating.fee(shard, to) - paid);
                if set.is_empty() {
                    bin.listed.remove(&to);
                }
            }
        }
    }

    /// Tells of the cheapest move from a bin to each node that one leads to, as its node, fee and shard.
    /// It may tell of a dearer one as well, and stops once `found` has enough. Returns how much work that took.
    pub fn cheapest_moves(
        &mut self,
        bin: usize,
        mut found: impl FnMut(usize, Fee, u32) -> bool,
    ) -> usize {
        let (seating, problem) = (self.seating, self.seating.problem());
        let (node, Bin { roaming, reach, listed }) =
            (bin % problem.nodes.len(), &mut self.bins[bin]);
        let mut has_enough = false;
        for (&to, offers) in listed.iter() {
            has_enough |=
                offers.first().is_some_and(|&(fee, _, shard)| found(to as usize, fee, shard));
        }
        reach.grow(problem.nodes.len());
        reach.remove(node);
        self.unreached.clone_from(reach);
        let mut work = listed.len() + reach.count_ones(..);
        for &(fee, _, shard) in roaming.iter() {
            if has_enough || self.unreached.is_clear() {
                return work;
            }
            problem.admitting(
                shard,
                others(&self.seats[seating.slots(shard)], node as u32),
                &mut self.admitting,
            );
            self.admitting.intersect_with(&self.unreached);
            self.admitting.ones().for_each(|to| has_enough |= found(to, fee, shard));
            self.unreached.difference_with(&self.admitting);
            work += 1;
        }
        reach.difference_with(&self.unreached);
        work
    }

    /// Of the moves that cost what `proposed` does, one whose group has most more tokens at its start than at its end.
    pub fn least_piling(&self, proposed: Move) -> Move {
        let (Move { shard, from, to }, seating) = (proposed, self.seating);
        let (problem, bin) = (seating.problem(), &self.bins[self.first_of(shard) + from as usize]);
        let fee = seating.fee(shard, to) - seating.fee(shard, from);
        let alike = (fee, 0, 0)..(fee + 1, 0, 0);
        let listed = bin
            .listed
            .get(&to)
            .into_iter()
            .flat_map(|it| it.range(alike.clone()))
            .take(MOST_WEIGHED);
        let roaming =
            bin.roaming.range(alike.clone()).take(MOST_WEIGHED).filter(|&&(.., shard)| {
                problem.admits(shard, others(&self.seats[seating.slots(shard)], from), to)
            });
        let pile = |shard: u32, node| {
            self.piles.get(&(problem.shard(shard).group, node)).copied().unwrap_or(0)
        };
        let shards = listed.chain(roaming).map(|&(.., shard)| shard);
        Move {
            shard: shards.min_by_key(|&it| pile(it, to) - pile(it, from)).unwrap_or(shard),
            from,
            to,
        }
    }

    /// Makes all of a chain's moves at once, as a shard may be in it twice.
    pub fn shift(&mut self, chain: &[Move]) {
        let shards: BTreeSet<u32> = chain.iter().map(|it| it.shard).collect();
        shards.iter().for_each(|&shard| self.book(shard, false));
        chain.iter().for_each(|step| step.apply(&mut self.seats[self.seating.slots(step.shard)]));
        shards.iter().for_each(|&shard| self.book(shard, true));
    }
}
