//! Which partitions hold a copy of each item.

use serde::{Deserialize, Serialize};

use super::Problem;

/// A set of partitions for each item or query.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct PartitionSets {
    words_per_set: usize,
    words: Vec<u64>,
}

impl PartitionSets {
    pub fn new(sets: usize, partitions: u32) -> Self {
        let words_per_set = partitions.div_ceil(64) as usize;
        Self { words_per_set, words: vec![0; sets * words_per_set] }
    }

    #[inline]
    fn row(&self, set: u32) -> &[u64] {
        &self.words[set as usize * self.words_per_set..][..self.words_per_set]
    }

    #[inline]
    pub fn contains(&self, set: u32, partition: u32) -> bool {
        let word = self.words[set as usize * self.words_per_set + partition as usize / 64];
        word >> (partition % 64) & 1 == 1
    }

    #[inline]
    pub fn toggle(&mut self, set: u32, partition: u32) {
        let word = set as usize * self.words_per_set + partition as usize / 64;
        self.words[word] ^= 1 << (partition % 64);
    }

    #[inline]
    pub fn members(&self, set: u32) -> impl Iterator<Item = u32> {
        self.row(set).iter().zip(0..).flat_map(|(&word, index)| {
            let mut left = word;
            std::iter::from_fn(move || {
                let bit = (left != 0).then(|| left.trailing_zeros())?;
                left &= left - 1;
                Some(64 * index + bit)
            })
        })
    }
}

/// It may be unfinished or overfull, as it is during a run or when made by hand.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    homes: PartitionSets,
    loads: Vec<i64>,
}

/// A copy that was added (no `from`), removed (no `to`) or moved.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub item: u32,
    pub from: Option<u32>,
    pub to: Option<u32>,
}

impl Change {
    pub fn added(item: u32, to: u32) -> Self {
        Self { item, from: None, to: Some(to) }
    }

    pub fn removed(item: u32, from: u32) -> Self {
        Self { item, from: Some(from), to: None }
    }

    pub fn moved(item: u32, from: u32, to: u32) -> Self {
        Self { item, from: Some(from), to: Some(to) }
    }

    pub fn reversed(self) -> Self {
        Self { item: self.item, from: self.to, to: self.from }
    }
}

impl Placement {
    pub fn empty(problem: &Problem) -> Self {
        Self {
            homes: PartitionSets::new(problem.graph.sizes.len(), problem.partitions),
            loads: vec![0; problem.partitions as usize],
        }
    }

    /// From pairs of an item and a partition.
    pub fn of(problem: &Problem, copies: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut placement = Self::empty(problem);
        copies.into_iter().for_each(|(item, partition)| placement.add(problem, item, partition));
        placement
    }

    #[inline]
    pub fn holds(&self, item: u32, partition: u32) -> bool {
        self.homes.contains(item, partition)
    }

    /// The partitions that hold the item, in order.
    #[inline]
    pub fn homes(&self, item: u32) -> impl Iterator<Item = u32> {
        self.homes.members(item)
    }

    #[inline]
    pub fn copies(&self, item: u32) -> u32 {
        self.homes.row(item).iter().map(|word| word.count_ones()).sum()
    }

    pub fn copy_count(&self) -> u32 {
        self.homes.words.iter().map(|word| word.count_ones()).sum()
    }

    /// With at most 64 partitions: by item, its homes as bits.
    #[inline]
    pub(super) fn masks(&self) -> Option<&[u64]> {
        (self.homes.words_per_set == 1).then_some(&self.homes.words)
    }

    /// By partition, the size of its copies in millionths.
    pub fn loads(&self) -> &[i64] {
        &self.loads
    }

    #[inline]
    pub(super) fn room(&self, problem: &Problem, partition: u32) -> i64 {
        problem.usable - self.loads[partition as usize]
    }

    pub fn overfull(&self, problem: &Problem) -> Vec<u32> {
        (0..problem.partitions).filter(|&it| self.loads[it as usize] > problem.capacity).collect()
    }

    /// By partition, its items in order.
    pub fn contents(&self, problem: &Problem) -> Vec<Vec<u32>> {
        let mut contents = vec![Vec::new(); self.loads.len()];
        for item in problem.graph.items() {
            self.homes(item).for_each(|home| contents[home as usize].push(item));
        }
        contents
    }

    pub fn add(&mut self, problem: &Problem, item: u32, partition: u32) {
        self.apply(problem, Change::added(item, partition));
    }

    /// Removing a copy that is not there, or adding one that is, does nothing.
    #[inline]
    pub fn apply(&mut self, problem: &Problem, Change { item, from, to }: Change) {
        if let Some(from) = from.filter(|&from| self.holds(item, from)) {
            self.homes.toggle(item, from);
            self.loads[from as usize] -= problem.graph.size(item);
        }
        if let Some(to) = to.filter(|&to| !self.holds(item, to)) {
            self.homes.toggle(item, to);
            self.loads[to as usize] += problem.graph.size(item);
        }
    }

    /// Gives the item the homes that it has in `other`.
    pub(super) fn follow(&mut self, problem: &Problem, other: &Self, item: u32) {
        let mut changes = Vec::new();
        self.compare_item(other, item, &mut changes);
        changes.into_iter().for_each(|change| self.apply(problem, change));
    }

    /// What turns this placement into `other`.
    pub(super) fn changes_to(&self, problem: &Problem, other: &Self) -> Vec<Change> {
        let mut changes = Vec::new();
        problem.graph.items().for_each(|item| self.compare_item(other, item, &mut changes));
        changes
    }

    fn compare_item(&self, other: &Self, item: u32, changes: &mut Vec<Change>) {
        if self.homes.row(item) == other.homes.row(item) {
            return;
        }
        let mut lost = self.homes(item).filter(|&home| !other.holds(item, home)).fuse();
        for to in other.homes(item).filter(|&home| !self.holds(item, home)) {
            changes.push(Change { item, from: lost.next(), to: Some(to) });
        }
        changes.extend(lost.map(|from| Change::removed(item, from)));
    }
}
