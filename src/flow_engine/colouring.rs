//! Colours for the edges of a bipartite graph, no two alike at a node.
//!
//! This is Kőnig's alternating-chain method, which needs only as many colours as the largest degree.
//! Its memory is linear in the number of edges.

use rustc_hash::FxHashMap;

use crate::trace::Observer;

/// How many of the first colours are tried at both ends, before each end offers one of its own.
const COLOURS_SCANNED: u32 = 16;

pub enum ColourEvent {
    Count(u32),
    /// No colour is free at both ends of `edge`, so the edges of `chain` swap these two.
    Swap {
        edge: u32,
        colours: [u32; 2],
        chain: Vec<u32>,
    },
    Colour {
        edge: u32,
        colour: u32,
    },
}

/// The colour of every edge, and the number of colours. The first edges start in `booked`.
/// No node may be the first end of one edge and the second of another.
pub fn colour_edges(
    ends: Vec<[u32; 2]>,
    booked: &[u32],
    observer: &mut impl Observer<ColourEvent>,
) -> (Vec<u32>, u32) {
    let mut table = Table::new(ends);
    let count = table.busy.iter().map(Vec::len).max().unwrap_or(0) as u32;
    if count > 0 && booked.is_empty() {
        observer.report(|| ColourEvent::Count(count));
    }
    (0..).zip(booked).for_each(|(edge, &colour)| table.book(edge, colour));
    for edge in booked.len() as u32..table.ends.len() as u32 {
        let ends = table.ends[edge as usize];
        let offered = ends.map(|node| table.free_colour(node));
        let is_free =
            |&colour: &u32| ends.iter().all(|&node| table.edge_in(node, colour).is_none());
        let common = (0..count.min(COLOURS_SCANNED)).chain(offered).find(is_free);
        let colour = common.unwrap_or_else(|| {
            let chain = table.shorter_chain(ends, offered);
            let freed = table.colours[chain[0] as usize];
            table.swap(offered, &chain);
            observer.report(|| ColourEvent::Swap { edge, colours: offered, chain });
            freed
        });
        table.book(edge, colour);
        observer.report(|| ColourEvent::Colour { edge, colour });
    }
    (table.colours, count)
}

struct Table {
    ends: Vec<[u32; 2]>,
    colours: Vec<u32>,
    /// By node, its edge in each of the first colours, as many as it has edges.
    busy: Vec<Vec<Option<u32>>>,
    /// The same for later colours, by node and colour.
    busy_later: FxHashMap<(u32, u32), u32>,
    /// By node, all of those first colours that are free, among some that no longer are.
    maybe_free: Vec<Vec<u32>>,
}

impl Table {
    fn new(ends: Vec<[u32; 2]>) -> Self {
        let mut degrees =
            vec![0; ends.as_flattened().iter().max().map_or(0, |&last| last as usize + 1)];
        ends.as_flattened().iter().for_each(|&node| degrees[node as usize] += 1_u32);
        Self {
            colours: vec![0; ends.len()],
            busy: degrees.iter().map(|&degree| vec![None; degree as usize]).collect(),
            busy_later: FxHashMap::with_capacity_and_hasher(ends.len(), Default::default()),
            maybe_free: degrees.iter().map(|&degree| (0..degree).rev().collect()).collect(),
            ends,
        }
    }

    fn edge_in(&self, node: u32, colour: u32) -> Option<u32> {
        match self.busy[node as usize].get(colour as usize) {
            Some(&edge) => edge,
            None => self.busy_later.get(&(node, colour)).copied(),
        }
    }

    fn free_colour(&mut self, node: u32) -> u32 {
        let (colours, busy) = (&mut self.maybe_free[node as usize], &self.busy[node as usize]);
        while colours.pop_if(|colour| busy[*colour as usize].is_some()).is_some() {}
        *colours.last().expect("a node with an edge that has no colour has a colour with no edge")
    }

    fn book(&mut self, edge: u32, colour: u32) {
        self.colours[edge as usize] = colour;
        for node in self.ends[edge as usize] {
            match self.busy[node as usize].get_mut(colour as usize) {
                Some(slot) => *slot = Some(edge),
                None => _ = self.busy_later.insert((node, colour), edge),
            }
        }
    }

    fn cancel(&mut self, edge: u32) {
        let colour = self.colours[edge as usize];
        for node in self.ends[edge as usize] {
            match self.busy[node as usize].get_mut(colour as usize) {
                Some(slot) => *slot = None,
                None => _ = self.busy_later.remove(&(node, colour)),
            }
        }
    }

    fn swap(&mut self, colours: [u32; 2], edges: &[u32]) {
        edges.iter().for_each(|&edge| self.cancel(edge));
        for &edge in edges {
            self.book(edge, colours[0] + colours[1] - self.colours[edge as usize]);
        }
        // A node inside the chain keeps both colours, so only its ends can have gained a free one.
        for edge in [edges[0], edges[edges.len() - 1]] {
            let left = colours[0] + colours[1] - self.colours[edge as usize];
            for node in self.ends[edge as usize] {
                if self.busy[node as usize].get(left as usize) == Some(&None) {
                    self.maybe_free[node as usize].push(left);
                }
            }
        }
    }

    /// Follows the chain from each end in step, so that a long one costs no more than a short one.
    fn shorter_chain(&self, mut nodes: [u32; 2], free: [u32; 2]) -> Vec<u32> {
        let mut chains = [Vec::new(), Vec::new()];
        loop {
            for side in [1, 0] {
                let colour = free[(side + 1 + chains[side].len()) % 2];
                let Some(edge) = self.edge_in(nodes[side], colour) else {
                    return std::mem::take(&mut chains[side]);
                };
                chains[side].push(edge);
                let [first, second] = self.ends[edge as usize];
                nodes[side] = if nodes[side] == first { second } else { first };
            }
        }
    }
}
