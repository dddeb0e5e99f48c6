//! The one, two and three domains whose failure together would hurt most.
//!
//! By inclusion and exclusion, a set's harm is the sum of a term for each of its subsets, and only sets
//! within one shard's copies have a term. So each set is judged by a few look-ups.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Health, Level, NodeState, Problem};
use crate::wording::grouped;

/// With more domains, only the triples that hold a shard or the worst pair are tried.
const MOST_DOMAINS_FOR_ALL_TRIPLES: usize = 400;
/// Wide erasure codes have very many triples. Past this, the worst pair is only extended.
const MOST_TERMS: usize = 3_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outage {
    pub domains: Vec<u32>,
    /// How many more shards would refuse writes, lost ones included.
    pub unavailable: usize,
    /// How many more would be lost.
    pub lost: usize,
    /// Whether every set of as many domains was judged.
    pub is_exhaustive: bool,
}

impl Outage {
    /// "3 refuse writes, 1 is lost".
    pub fn harm(&self) -> String {
        let told = |count: usize, one: &str, many: &str| {
            (count > 0)
                .then(|| format!("{} {}", grouped(count), if count == 1 { one } else { many }))
        };
        let parts = [
            told(self.unavailable, "refuses writes", "refuse writes"),
            told(self.lost, "is lost", "are lost"),
        ];
        let harm = parts.into_iter().flatten().reduce(|first, second| format!("{first}, {second}"));
        match (harm, self.is_exhaustive) {
            (None, true) => "no harm".into(),
            (None, false) => "no harm found; not all were tried".into(),
            (Some(harm), true) => harm,
            (Some(harm), false) => format!("{harm}; not all were tried"),
        }
    }

    pub fn is_harmless(&self) -> bool {
        self.unavailable + self.lost == 0
    }
}

/// Lost shards in the upper half and unavailable ones in the lower, so that harms add up and sort.
type Harm = i64;

#[derive(Default)]
struct Terms {
    singles: Vec<Harm>,
    pairs: FxHashMap<[u32; 2], Harm>,
    triples: FxHashMap<[u32; 3], Harm>,
    lacks_triples: bool,
}

pub fn worst_outages(problem: &Problem, placement: &[u32], level: Option<&Level>) -> Vec<Outage> {
    let domain_of = |node: u32| level.map_or(node, |level| level.domain_of[node as usize]);
    let mut terms = Terms {
        singles: vec![0; level.map_or(problem.nodes.len(), |it| it.domains.len())],
        ..Terms::default()
    };
    let (mut domains, mut counts) = (Vec::new(), Vec::new());
    for shard in problem.planned_shards() {
        domains.clear();
        domains.extend(problem.live_holders(placement, shard).map(domain_of));
        domains.sort_unstable();
        counts.clear();
        counts.extend(domains.chunk_by(u32::eq).map(|same| (same[0], same.len() as u32)));
        let weigh = |live| match problem.rule(shard).health(live) {
            Health::Serving => 0,
            Health::Unavailable => 1,
            Health::Lost => (1 << 32) + 1,
        };
        let live = domains.len() as u32;
        terms.add(&counts, |stopped| weigh(live - stopped) - weigh(live));
    }
    let running = (0..problem.nodes.len() as u32)
        .filter(|&it| problem.nodes[it as usize].state != NodeState::Down);
    let mut running: Vec<u32> = running.map(domain_of).collect();
    running.sort_unstable();
    running.dedup();

    let pair = terms.worst_pair(&running);
    let is_exhaustive = running.len() <= MOST_DOMAINS_FOR_ALL_TRIPLES && !terms.lacks_triples;
    let found = [
        running
            .iter()
            .rev()
            .max_by_key(|&&it| terms.singles[it as usize])
            .map(|&it| (vec![it], true)),
        pair.map(|it| (it.to_vec(), true)),
        pair.and_then(|pair| terms.worst_triple(&running, pair, is_exhaustive))
            .map(|it| (it.to_vec(), is_exhaustive)),
    ];
    let outage = |(domains, is_exhaustive): (Vec<u32>, bool)| {
        let (mut unavailable, mut lost) = (0, 0);
        for (shard, health) in problem.harmed(placement, |node| domains.contains(&domain_of(node)))
        {
            let live = problem.live_holders(placement, shard).count() as u32;
            unavailable += usize::from(problem.rule(shard).health(live) == Health::Serving);
            lost += usize::from(health == Health::Lost);
        }
        Outage { domains, unavailable, lost, is_exhaustive }
    };
    // That all of several fail together needs no telling.
    found
        .into_iter()
        .flatten()
        .filter(|(set, _)| set.len() < running.len().max(2))
        .map(outage)
        .collect()
}

impl Terms {
    /// `counts` are a shard's domains in order, with their live copies. `harm` is that of so many stopping.
    fn add(&mut self, counts: &[(u32, u32)], harm: impl Fn(u32) -> Harm) {
        let most = counts.iter().map(|it| it.1).max().unwrap_or(0);
        if harm((3 * most).min(counts.iter().map(|it| it.1).sum())) == 0 {
            return;
        }
        self.lacks_triples |= self.triples.len() > MOST_TERMS;
        for (first, &(a, in_a)) in counts.iter().enumerate() {
            self.singles[a as usize] += harm(in_a);
            for (second, &(b, in_b)) in counts.iter().enumerate().skip(first + 1) {
                let pair = harm(in_a + in_b) - harm(in_a) - harm(in_b);
                if pair != 0 {
                    *self.pairs.entry([a, b]).or_default() += pair;
                }
                for &(c, in_c) in counts[second + 1..].iter().take_while(|_| !self.lacks_triples) {
                    let triple = harm(in_a + in_b + in_c) - harm(in_a + in_c) - harm(in_b + in_c)
                        + harm(in_c)
                        - pair;
                    if triple != 0 {
                        *self.triples.entry([a, b, c]).or_default() += triple;
                    }
                }
            }
        }
    }

    fn of_pair(&self, pair: [u32; 2]) -> Harm {
        self.singles[pair[0] as usize]
            + self.singles[pair[1] as usize]
            + self.pairs.get(&pair).unwrap_or(&0)
    }

    fn of_triple(&self, triple @ [a, b, c]: [u32; 3]) -> Harm {
        let pairs = [[a, c], [b, c]].iter().filter_map(|pair| self.pairs.get(pair)).sum::<Harm>();
        self.of_pair([a, b])
            + self.singles[c as usize]
            + pairs
            + self.triples.get(&triple).unwrap_or(&0)
    }

    fn worst_pair(&self, running: &[u32]) -> Option<[u32; 2]> {
        let mut worst = Worst::default();
        self.pairs.keys().for_each(|&pair| worst.consider(pair, self.of_pair(pair)));
        for (index, &a) in running.iter().enumerate() {
            for &b in &running[index + 1..] {
                if worst.is_below(self.singles[a as usize] + self.singles[b as usize]) {
                    worst.consider([a, b], self.of_pair([a, b]));
                }
            }
        }
        worst.set()
    }

    fn worst_triple(&self, running: &[u32], [a, b]: [u32; 2], tries_all: bool) -> Option<[u32; 3]> {
        let mut worst = Worst::default();
        let extended = running.iter().filter(|&&c| c != a && c != b).map(|&c| {
            let mut triple = [a, b, c];
            triple.sort_unstable();
            triple
        });
        self.triples
            .keys()
            .copied()
            .chain(extended)
            .for_each(|it| worst.consider(it, self.of_triple(it)));
        // Those with a term of their own are done, so the rest need a look-up only if they could win without one.
        let running = if tries_all { running } else { &[] };
        let row = |&a: &u32| {
            running.iter().map(|&b| self.pairs.get(&[a, b]).copied().unwrap_or(0)).collect()
        };
        let pairs: Vec<Vec<Harm>> = running.iter().map(row).collect();
        for a in 0..running.len() {
            for b in a + 1..running.len() {
                let both = self.of_pair([running[a], running[b]]);
                for c in b + 1..running.len() {
                    if worst.is_below(
                        both + self.singles[running[c] as usize] + pairs[a][c] + pairs[b][c],
                    ) {
                        let triple = [a, b, c].map(|it| running[it]);
                        worst.consider(triple, self.of_triple(triple));
                    }
                }
            }
        }
        worst.set()
    }
}

/// The most harmful set so far. Of equals it keeps the first in order, whatever order they come in.
#[derive(Default)]
struct Worst<const SIZE: usize>(Option<(Harm, std::cmp::Reverse<[u32; SIZE]>)>);

impl<const SIZE: usize> Worst<SIZE> {
    fn is_below(&self, harm: Harm) -> bool {
        self.0.is_none_or(|(most, _)| most < harm)
    }

    fn consider(&mut self, set: [u32; SIZE], harm: Harm) {
        self.0 = self.0.max(Some((harm, std::cmp::Reverse(set))));
    }

    fn set(self) -> Option<[u32; SIZE]> {
        self.0.map(|(_, set)| set.0)
    }
}
