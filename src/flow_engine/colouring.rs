//! Colours for the edges of a bipartite graph, no two alike at a node.
//!
//! This is Kőnig's alternating-chain method, which needs only as many colours as the largest degree.
//! Its memory is linear in the number of edges, and flat, as a large timetable waits mostly for the cache.

use std::hint::black_box;

use rustc_hash::FxHashMap;

use crate::trace::Observer;

/// How many of the first colours are tried at both ends, before each end offers one of its own.
const COLOURS_SCANNED: u32 = 16;
/// A node with no more edges keeps them in a list, and not by colour.
const MOST_LISTED: u32 = 16;
const BATCH: u32 = 64;
const NONE: u32 = u32::MAX;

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
    let count = table.nodes.iter().map(|node| node.degree).max().unwrap_or(0);
    if count > 0 && booked.is_empty() {
        observer.report(|| ColourEvent::Count(count));
    }
    (0..).zip(booked).for_each(|(edge, &colour)| table.book(edge, colour));
    for edge in booked.len() as u32..table.ends.len() as u32 {
        if edge % BATCH == 0 {
            table.fetch(edge);
        }
        let ends = table.ends[edge as usize];
        let offered = ends.map(|node| table.free_colour(node));
        let is_free =
            |&colour: &u32| ends.iter().all(|&node| table.edge_in(node, colour).is_none());
        let [first, second] = ends.map(|node| table.nodes[node as usize].first_colours);
        let scanned =
            Some((first | second).trailing_ones()).filter(|&it| it < count.min(COLOURS_SCANNED));
        let common = scanned.or_else(|| offered.into_iter().find(is_free));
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
    nodes: Vec<NodeColours>,
    /// A place for each end of each edge, node after node, holding a colour and its edge or else `NONE`.
    /// Unless the node keeps a list, a colour has the place of its number.
    places: Vec<(u32, u32)>,
    /// By node and colour, the edges whose colours are past the node's places.
    later: FxHashMap<(u32, u32), u32>,
    /// The nodes' stacks of colours that swaps have freed: each colour, and the entry below it.
    freed: Vec<(u32, u32)>,
}

#[derive(Clone, Copy, Default)]
struct NodeColours {
    first_place: u32,
    degree: u32,
    /// A bit for each of the first colours that is taken.
    first_colours: u32,
    /// Each colour below this is taken, or is on its stack.
    untried: u32,
    last_freed: u32,
}

impl Table {
    fn new(ends: Vec<[u32; 2]>) -> Self {
        let count = ends.as_flattened().iter().max().map_or(0, |&last| last as usize + 1);
        let mut nodes = vec![NodeColours { last_freed: NONE, ..NodeColours::default() }; count];
        ends.as_flattened().iter().for_each(|&node| nodes[node as usize].degree += 1);
        for node in 1..count {
            nodes[node].first_place = nodes[node - 1].first_place + nodes[node - 1].degree;
        }
        let (colours, places) = (vec![0; ends.len()], vec![(NONE, NONE); 2 * ends.len()]);
        Self { ends, colours, nodes, places, later: FxHashMap::default(), freed: Vec::new() }
    }

    /// Reads the nodes of a batch of edges with no branch between them, so that their cache misses overlap.
    fn fetch(&self, first_edge: u32) {
        let ends = self.ends[first_edge as usize..].iter().take(BATCH as usize).flatten();
        let nodes = ends.map(|&node| &self.nodes[node as usize]);
        black_box(nodes.fold(0, |all, node| all ^ self.places[node.first_place as usize].0));
    }

    /// Where the node would keep `colour`. In a list, that is the place that holds `listed`.
    fn place(&self, node: u32, colour: u32, listed: u32) -> Option<usize> {
        let NodeColours { first_place, degree, .. } = self.nodes[node as usize];
        let offset = match degree {
            ..=MOST_LISTED => self.places[first_place as usize..][..degree as usize]
                .iter()
                .position(|it| it.0 == listed),
            _ => (colour < degree).then_some(colour as usize),
        };
        Some(first_place as usize + offset?)
    }

    fn edge_in(&self, node: u32, colour: u32) -> Option<u32> {
        match self.place(node, colour, colour) {
            Some(place) => Some(self.places[place].1).filter(|&edge| edge != NONE),
            None if self.nodes[node as usize].degree <= MOST_LISTED => None,
            None => self.later.get(&(node, colour)).copied(),
        }
    }

    /// One below its degree, as it has an edge with no colour.
    fn free_colour(&mut self, node: u32) -> u32 {
        loop {
            let NodeColours { untried, last_freed, .. } = self.nodes[node as usize];
            let freed = self.freed.get(last_freed as usize).copied();
            let colour = freed.map_or(untried, |(colour, _)| colour);
            if self.edge_in(node, colour).is_none() {
                return colour;
            }
            match freed {
                Some((_, below)) => self.nodes[node as usize].last_freed = below,
                None => self.nodes[node as usize].untried += 1,
            }
        }
    }

    fn book(&mut self, edge: u32, colour: u32) {
        self.colours[edge as usize] = colour;
        for node in self.ends[edge as usize] {
            self.nodes[node as usize].first_colours |= 1_u32.unbounded_shl(colour);
            match self.place(node, colour, NONE) {
                Some(place) => self.places[place] = (colour, edge),
                None => _ = self.later.insert((node, colour), edge),
            }
        }
    }

    fn cancel(&mut self, edge: u32) {
        let colour = self.colours[edge as usize];
        for node in self.ends[edge as usize] {
            self.nodes[node as usize].first_colours &= !1_u32.unbounded_shl(colour);
            match self.place(node, colour, colour) {
                Some(place) => self.places[place] = (NONE, NONE),
                None => _ = self.later.remove(&(node, colour)),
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
                if left < self.nodes[node as usize].degree && self.edge_in(node, left).is_none() {
                    let last_freed = &mut self.nodes[node as usize].last_freed;
                    let below = std::mem::replace(last_freed, self.freed.len() as u32);
                    self.freed.push((left, below));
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
