//! The two things that are spread over nodes, copies and leaders, and where each may go.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::{
    Event, Move, NO_NODE, Placement, Problem,
    cost::{Fee, LEADER_STAYS, moving, rise},
};
use crate::{amount::Amount, trace::Observer};

/// Each shard has some tokens, and each token sits on a node.
pub trait Seating {
    fn problem(&self) -> &Problem;

    /// The positions of a shard's tokens in the list of all.
    fn slots(&self, shard: u32) -> Range<usize>;

    fn weight(&self, node: usize) -> i64;

    fn fee(&self, shard: u32, node: u32) -> Fee;

    /// The nodes with a fee of their own that a token may go to, beside the shard's `others`.
    fn listed(
        &self,
        shard: u32,
        others: impl Iterator<Item = u32> + Clone,
    ) -> impl Iterator<Item = u32>;

    /// The fee on any other node, if a token may go to others.
    fn roaming_fee(&self, shard: u32) -> Option<Fee>;

    fn chain(moves: Vec<Move>) -> Event;
}

pub struct Copies<'a>(pub &'a Problem);

impl Seating for Copies<'_> {
    fn problem(&self) -> &Problem {
        self.0
    }

    fn slots(&self, shard: u32) -> Range<usize> {
        self.0.shard(shard).slots()
    }

    fn weight(&self, node: usize) -> i64 {
        self.0.nodes[node].weight
    }

    fn fee(&self, shard: u32, node: u32) -> Fee {
        match self.0.homes(shard).contains(&node) {
            true if self.0.shard(shard).leader == node => LEADER_STAYS,
            true => 0,
            false => moving(self.0.shard(shard).bytes),
        }
    }

    fn listed(
        &self,
        shard: u32,
        others: impl Iterator<Item = u32> + Clone,
    ) -> impl Iterator<Item = u32> {
        self.0
            .holders(&self.0.placement, shard)
            .filter(move |&home| self.0.admits(shard, others.clone(), home))
    }

    fn roaming_fee(&self, shard: u32) -> Option<Fee> {
        Some(moving(self.0.shard(shard).bytes))
    }

    fn chain(moves: Vec<Move>) -> Event {
        Event::Chain(moves)
    }
}

impl Copies<'_> {
    /// A safe placement with the fewest moves: every copy stays that may, and the rest go to the emptiest nodes.
    pub fn start(&self, observer: &mut impl Observer<Event>) -> Placement {
        let (problem, mut placement) = (self.0, self.0.placement.clone());
        let mut kept = Vec::new();
        for shard in problem.planned_shards() {
            kept.clear();
            let (homes, leader) =
                (problem.holders(&problem.placement, shard), problem.shard(shard).leader);
            let is_live = |&home: &u32| problem.is_live(shard, home);
            let (live, stale) =
                (homes.clone().filter(is_live), homes.clone().filter(|it| !is_live(it)));
            for home in homes.filter(|&it| it == leader).chain(live).chain(stale) {
                kept.extend(problem.admits(shard, kept.iter().copied(), home).then_some(home));
            }
            placement[self.slots(shard)]
                .iter_mut()
                .filter(|it| !kept.contains(it))
                .for_each(|it| *it = NO_NODE);
        }
        let (mut loads, mut open) = (problem.loads(&placement), FixedBitSet::new());
        for shard in problem.planned_shards() {
            for slot in self.slots(shard) {
                if placement[slot] != NO_NODE {
                    continue;
                }
                problem.admitting(shard, problem.holders(&placement, shard), &mut open);
                let emptiest =
                    open.ones().min_by_key(|&node| rise(loads[node] + 1, self.weight(node)));
                observer.tick(problem.nodes.len());
                emptiest.inspect(|&node| loads[node] += 1);
                placement[slot] = emptiest.map_or(NO_NODE, |node| node as u32);
                observer.report(|| {
                    Event::Rehome(Move {
                        shard,
                        from: problem.placement[slot],
                        to: placement[slot],
                    })
                });
            }
        }
        placement
    }
}

/// One token for each shard, on one of its copies in a placement.
pub struct Leaders<'a>(pub &'a Problem, pub &'a [u32]);

impl Seating for Leaders<'_> {
    fn problem(&self) -> &Problem {
        self.0
    }

    fn slots(&self, shard: u32) -> Range<usize> {
        shard as usize..shard as usize + 1
    }

    fn weight(&self, node: usize) -> i64 {
        Some(self.0.nodes[node].weight).filter(|&it| it > 0).unwrap_or(Amount::SCALE)
    }

    fn fee(&self, shard: u32, node: u32) -> Fee {
        if self.0.shard(shard).leader == node { 0 } else { moving(0) }
    }

    fn listed(
        &self,
        shard: u32,
        _: impl Iterator<Item = u32> + Clone,
    ) -> impl Iterator<Item = u32> {
        self.0.candidates_to_lead(self.1, shard)
    }

    fn roaming_fee(&self, _: u32) -> Option<Fee> {
        None
    }

    fn chain(moves: Vec<Move>) -> Event {
        Event::Handover(moves)
    }
}

impl Leaders<'_> {
    /// Every leader stays that may, and the other shards take the copy whose node leads least.
    pub fn start(&self, observer: &mut impl Observer<Event>) -> Vec<u32> {
        let (problem, mut loads) = (self.0, vec![0; self.0.nodes.len()]);
        let mut leaders = vec![NO_NODE; problem.shards.len()];
        let candidates = |shard| problem.candidates_to_lead(self.1, shard);
        for shard in problem.planned_shards() {
            if let Some(node) = candidates(shard).find(|&it| it == problem.shard(shard).leader) {
                (leaders[shard as usize], loads[node as usize]) = (node, loads[node as usize] + 1);
            }
        }
        for shard in problem.planned_shards() {
            if leaders[shard as usize] == NO_NODE {
                let idlest = candidates(shard)
                    .min_by_key(|&it| rise(loads[it as usize] + 1, self.weight(it as usize)));
                idlest.inspect(|&node| loads[node as usize] += 1);
                leaders[shard as usize] = idlest.unwrap_or(NO_NODE);
                observer.report(|| {
                    Event::Elect(Move {
                        shard,
                        from: problem.shard(shard).leader,
                        to: leaders[shard as usize],
                    })
                });
            }
        }
        leaders
    }
}
