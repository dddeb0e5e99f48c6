//! Items as vertices and queries as hyperedges, in flat arrays.

use std::ops::Range;

/// In a mapping of items: this one is left out.
pub const NOWHERE: u32 = u32::MAX;

/// Many short lists, one after another.
#[derive(Clone)]
pub struct Lists {
    starts: Vec<u32>,
    values: Vec<u32>,
}

impl Default for Lists {
    fn default() -> Self {
        Self { starts: vec![0], values: Vec::new() }
    }
}

impl Lists {
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        self.values.extend(list);
        self.starts.push(self.values.len() as u32);
    }

    #[inline]
    fn range(&self, list: u32) -> Range<usize> {
        self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize
    }

    #[inline]
    pub fn get(&self, list: u32) -> &[u32] {
        &self.values[self.range(list)]
    }

    /// For each value below `count`, the lists that hold it, in order.
    fn transposed(&self, count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        self.values.iter().for_each(|&value| starts[value as usize] += 1);
        (0..count).for_each(|value| starts[value + 1] += starts[value]);
        let mut values = vec![0; self.values.len()];
        for list in (0..self.starts.len() as u32 - 1).rev() {
            for &value in self.get(list) {
                starts[value as usize] -= 1;
                values[starts[value as usize] as usize] = list;
            }
        }
        Self { starts, values }
    }
}

/// Sizes and weights are in millionths. No query lists an item twice.
pub struct Hypergraph {
    pub sizes: Vec<i64>,
    pub weights: Vec<i64>,
    pins: Lists,
    incident: Lists,
}

impl Hypergraph {
    pub(super) fn new(sizes: Vec<i64>, weights: Vec<i64>, pins: Lists) -> Self {
        Self { incident: pins.transposed(sizes.len()), sizes, weights, pins }
    }

    pub fn items(&self) -> Range<u32> {
        0..self.sizes.len() as u32
    }

    pub fn queries(&self) -> Range<u32> {
        0..self.weights.len() as u32
    }

    /// A pin is one item of one query.
    pub fn pin_count(&self) -> usize {
        self.pins.values.len()
    }

    /// Where the query's pins stand in the list of all pins.
    pub(super) fn pin_range(&self, query: u32) -> Range<usize> {
        self.pins.range(query)
    }

    #[inline]
    pub fn items_of(&self, query: u32) -> &[u32] {
        self.pins.get(query)
    }

    #[inline]
    pub fn queries_of(&self, item: u32) -> &[u32] {
        self.incident.get(item)
    }

    #[inline]
    pub fn size(&self, item: u32) -> i64 {
        self.sizes[item as usize]
    }

    #[inline]
    pub fn weight(&self, query: u32) -> i64 {
        self.weights[query as usize]
    }

    pub fn size_of(&self, items: &[u32]) -> i64 {
        items.iter().map(|&item| self.size(item)).sum()
    }

    pub fn total_size(&self) -> i64 {
        self.sizes.iter().sum()
    }

    /// The hypergraph of `queries` in which each item has become `image[item]`, one of `count`.
    /// Queries that cannot be split are dropped, and equal ones become one of their total weight.
    pub(super) fn project(
        &self,
        image: &[u32],
        count: usize,
        queries: impl Iterator<Item = u32>,
    ) -> Self {
        let mut sizes = vec![0; count];
        for (&target, size) in
            image.iter().zip(&self.sizes).filter(|&(target, _)| *target != NOWHERE)
        {
            sizes[target as usize] += size;
        }
        let (mut pins, mut weights, mut items) = (Lists::default(), Vec::new(), Vec::new());
        // Each slot remembers the last query with its hash. A miss costs speed, not correctness.
        let mut recent = vec![NOWHERE; 2 * self.weights.len() + 1];
        for query in queries.filter(|&query| self.weight(query) > 0) {
            items.clear();
            let targets = self.items_of(query).iter().map(|&item| image[item as usize]);
            items.extend(targets.filter(|&target| target != NOWHERE));
            items.sort_unstable();
            items.dedup();
            if items.len() < 2 {
                continue;
            }
            let mix =
                |hash: u32, &item: &u32| (hash.rotate_left(13) ^ item).wrapping_mul(0x9E37_79B1);
            let slot = items.iter().fold(1, mix) as usize % recent.len();
            match recent[slot] {
                twin if twin != NOWHERE && pins.get(twin) == items => {
                    weights[twin as usize] += self.weight(query);
                }
                _ => {
                    recent[slot] = weights.len() as u32;
                    weights.push(self.weight(query));
                    pins.push(items.iter().copied());
                }
            }
        }
        Self::new(sizes, weights, pins)
    }

    /// The hypergraph of `queries` over `items` alone, which are numbered in their order.
    pub(super) fn restrict(&self, items: &[u32], queries: impl Iterator<Item = u32>) -> Self {
        let mut image = vec![NOWHERE; self.sizes.len()];
        (0..).zip(items).for_each(|(index, &item)| image[item as usize] = index);
        self.project(&image, items.len(), queries)
    }
}
