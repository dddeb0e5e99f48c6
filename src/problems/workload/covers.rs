//! For LMBR: where every query reads each of its items, kept up to date as copies are added.

use std::collections::BTreeSet;

use super::{
    Change, Move, Placement, Problem,
    cover::Coverer,
    hypergraph::{Hypergraph, Lists, NOWHERE},
    peeling::Peeling,
    placement::PartitionSets,
};

/// Partitions to copy from and to.
pub(super) type Pair = (u32, u32);

pub(super) struct Covers<'a> {
    problem: &'a Problem,
    pub placement: Placement,
    /// By partition, the queries that read from it and from another.
    pub readers: Vec<BTreeSet<u32>>,
    /// Roughly how many pins have been looked at.
    pub work: usize,
    /// By pin, the partition that it is read from.
    sources: Vec<u32>,
    /// By query, its cover if that has several partitions.
    split: PartitionSets,
    /// By query; 0 if it is not followed.
    spans: Vec<u32>,
    coverer: Coverer,
    /// By item, its number in the hypergraph being built.
    numbers: Vec<u32>,
    takes_shortcuts: bool,
}

impl<'a> Covers<'a> {
    pub fn new(problem: &'a Problem, placement: Placement) -> Self {
        let graph = &problem.graph;
        let mut covers = Self {
            problem,
            placement,
            readers: vec![BTreeSet::new(); problem.partitions as usize],
            work: 0,
            sources: vec![NOWHERE; graph.pin_count()],
            split: PartitionSets::new(graph.weights.len(), problem.partitions),
            spans: vec![0; graph.weights.len()],
            coverer: Coverer::new(problem),
            numbers: vec![NOWHERE; graph.sizes.len()],
            takes_shortcuts: true,
        };
        for (query, _) in
            (0..).zip(problem.followed_queries()).filter(|&(_, is_followed)| is_followed)
        {
            covers.cover(query);
        }
        covers
    }

    pub fn without_shortcuts(self) -> Self {
        Self { takes_shortcuts: false, ..self }
    }

    /// The queries that read from both partitions.
    fn readers_of(&self, (from, to): Pair) -> Vec<u32> {
        if self.takes_shortcuts {
            let readers = self.readers[from as usize].iter().copied();
            return readers.filter(|&query| self.split.contains(query, to)).collect();
        }
        let graph = &self.problem.graph;
        let reads_both = |&query: &u32| {
            [from, to].iter().all(|it| self.sources[graph.pin_range(query)].contains(it))
        };
        graph.queries().filter(reads_both).collect()
    }

    /// Covers the query anew. Returns the partitions from which it has stopped reading some item,
    /// and those that are new in its cover.
    fn cover(&mut self, query: u32) -> [Vec<u32>; 2] {
        let graph = &self.problem.graph;
        let sources = &mut self.sources[graph.pin_range(query)];
        let (mut relieved, mut cover) = (Vec::new(), Vec::new());
        let span = self.coverer.cover(&self.placement, graph.items_of(query), |pick, position| {
            let before = std::mem::replace(&mut sources[position], pick);
            relieved.extend((before != pick && before != NOWHERE).then_some(before));
            cover.extend((cover.last() != Some(&pick)).then_some(pick));
        });
        self.spans[query as usize] = span;
        self.work += 8 * sources.len();
        cover.retain(|_| span > 1);
        let left: Vec<u32> = self.split.members(query).filter(|it| !cover.contains(it)).collect();
        cover.retain(|&partition| !self.split.contains(query, partition));
        for &partition in left.iter().chain(&cover) {
            self.split.toggle(query, partition);
            let readers = &mut self.readers[partition as usize];
            if !readers.remove(&query) {
                readers.insert(query);
            }
        }
        relieved.sort_unstable();
        relieved.dedup();
        relieved.retain(|&partition| self.split.contains(query, partition));
        [relieved, cover]
    }

    /// The other partitions that some query reads from together with this one.
    pub fn partners(&self, partition: u32) -> BTreeSet<u32> {
        let covers = self.readers[partition as usize].iter().flat_map(|&it| self.split.members(it));
        let mut partners = BTreeSet::new();
        partners.extend(covers.filter(|&other| other != partition));
        partners
    }

    /// Peels the items that queries of both partitions read from the first and lack in the second.
    /// Of the groups on the way that fit, the one that frees most queries for its size.
    pub fn best_move(&mut self, (from, to): Pair) -> Option<Move> {
        let (whole, room) = (&self.problem.graph, self.placement.room(self.problem, to));
        let (mut items, mut queries, mut pins) = (Vec::new(), Vec::new(), Lists::default());
        let mut lacking = Vec::new();
        self.work += self.readers[from as usize].len();
        for query in self.readers_of((from, to)) {
            let reads = whole.items_of(query).iter().zip(&self.sources[whole.pin_range(query)]);
            self.work += 8 * reads.len();
            let reads =
                reads.filter(|&(&item, &source)| source == from && !self.placement.holds(item, to));
            lacking.clear();
            lacking.extend(reads.map(|(&item, _)| item));
            if lacking.is_empty() || whole.size_of(&lacking) > room {
                continue;
            }
            queries.push(query);
            pins.push(lacking.iter().map(|&item| {
                if self.numbers[item as usize] == NOWHERE {
                    self.numbers[item as usize] = items.len() as u32;
                    items.push(item);
                }
                self.numbers[item as usize]
            }));
        }
        if queries.is_empty() {
            return None;
        }
        items.iter().for_each(|&item| self.numbers[item as usize] = NOWHERE);
        let sizes = items.iter().map(|&item| whole.size(item)).collect();
        let weights = queries.iter().map(|&query| whole.weight(query)).collect();
        let graph = Hypergraph::new(sizes, weights, pins);

        let (mut peeling, mut peeled, mut lost) = (Peeling::new(&graph), Vec::new(), Vec::new());
        let mut best: Option<(i64, i64, usize, usize)> = None;
        while peeling.weight > 0 {
            let (gain, size) = (peeling.weight, peeling.size);
            let beats = |(best_gain, best_size, ..): (i64, i64, usize, usize)| {
                i128::from(gain) * i128::from(best_size) > i128::from(best_gain) * i128::from(size)
            };
            if size <= room && best.is_none_or(beats) {
                best = Some((gain, size, peeled.len(), lost.len()));
            }
            peeled.push(peeling.peel(|query| lost.push(query))?.0);
        }
        let (gain, size, items_gone, queries_gone) = best?;
        let remaining = |all: &[u32], gone: &[u32]| {
            let mut all = all.to_vec();
            gone.iter().for_each(|&index| all[index as usize] = NOWHERE);
            all.retain(|&it| it != NOWHERE);
            all.sort_unstable();
            all
        };
        let items = remaining(&items, &peeled[..items_gone]);
        Some(Move {
            from,
            to,
            items,
            queries: remaining(&queries, &lost[..queries_gone]),
            gain,
            size,
        })
    }

    /// Makes the move, and returns the pairs whose best move may have got better. Greedy covers can
    /// miss a gain that is there: if the total span would not fall, it does nothing.
    pub fn make(&mut self, chosen: &Move) -> Option<BTreeSet<Pair>> {
        let (problem, graph) = (self.problem, &self.problem.graph);
        let touched = chosen.items.iter().flat_map(|&item| graph.queries_of(item)).copied();
        let mut touched: Vec<u32> = touched.filter(|&it| self.spans[it as usize] > 1).collect();
        touched.sort_unstable();
        touched.dedup();
        chosen.items.iter().for_each(|&item| self.placement.add(problem, item, chosen.to));
        let gain_of = |&query: &u32| {
            let span = self.coverer.span(&self.placement, graph.items_of(query));
            graph.weight(query) * (i64::from(self.spans[query as usize]) - i64::from(span))
        };
        if touched.iter().map(gain_of).sum::<i64>() <= 0 {
            for &item in &chosen.items {
                self.placement.apply(problem, Change::removed(item, chosen.to));
            }
            return None;
        }
        let mut improved = BTreeSet::new();
        for query in touched {
            let [relieved, joined] = self.cover(query);
            for other in self.split.members(query) {
                improved.extend(relieved.iter().chain(&joined).map(|&from| (from, other)));
                improved.extend(joined.iter().map(|&to| (other, to)));
            }
            if self.split.contains(query, chosen.to) {
                let reads = graph.items_of(query).iter().zip(&self.sources[graph.pin_range(query)]);
                let copied = reads.filter(|(item, _)| chosen.items.binary_search(item).is_ok());
                improved.extend(copied.map(|(_, &source)| (source, chosen.to)));
            }
        }
        if !self.takes_shortcuts {
            improved
                .extend((0..problem.partitions).flat_map(|it| [(it, chosen.to), (chosen.to, it)]));
        }
        improved.retain(|(from, to)| from != to);
        Some(improved)
    }
}
