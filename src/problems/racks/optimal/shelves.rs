//! The nodes that have space, laid out so that a search can pass over many at once.

use std::ops::Range;

use crate::problems::racks::{Problem, cost::Cost};

/// Bounds the work of updating one shelf.
const MOST_ON_A_SHELF: usize = 64;

pub struct Spot {
    pub node: u32,
    pub shelf: u32,
    /// Signed, as a chain of moves may fill a node before it empties it.
    pub room: i64,
    pub disk: i64,
    /// Zero while the node has room. It never falls.
    pub price: Cost,
}

impl Spot {
    /// What the node adds to the cost of reaching its rack.
    pub fn toll(&self) -> Cost {
        Cost::from(self.disk) + self.price
    }
}

/// Nodes of one rack, fastest disk first. Those that meet a deadline are thus the first few.
pub struct Shelf {
    pub rack: u32,
    pub positions: Range<usize>,
    pub fastest: i64,
    pub least_toll: Cost,
}

pub struct Shelves {
    pub spots: Vec<Spot>,
    pub shelves: Vec<Shelf>,
    /// By node, its index in `spots`.
    pub position_of: Vec<Option<u32>>,
}

impl Shelves {
    pub fn new(problem: &Problem) -> Self {
        let usable = (0..).zip(&problem.nodes).filter(|(_, host)| host.space > 0);
        let mut order: Vec<(u32, i64, u32)> =
            usable.map(|(node, it)| (it.rack, it.disk, node)).collect();
        order.sort_unstable();

        let (mut spots, mut shelves) = (Vec::new(), Vec::new());
        let mut position_of = vec![None; problem.nodes.len()];
        for run in order.chunk_by(|a, b| a.0 == b.0).flat_map(|rack| rack.chunks(MOST_ON_A_SHELF)) {
            let ((rack, fastest, _), start) = (run[0], spots.len());
            for &(_, disk, node) in run {
                position_of[node as usize] = Some(spots.len() as u32);
                let room = problem.nodes[node as usize].space.into();
                spots.push(Spot { node, shelf: shelves.len() as u32, room, disk, price: 0 });
            }
            let positions = start..spots.len();
            shelves.push(Shelf { rack, positions, fastest, least_toll: fastest.into() });
        }
        Self { spots, shelves, position_of }
    }

    /// Takes note of the prices that rose on a shelf.
    pub fn refresh(&mut self, shelf: usize) {
        let shelf = &mut self.shelves[shelf];
        let tolls = self.spots[shelf.positions.clone()].iter().map(Spot::toll);
        shelf.least_toll = tolls.fold(Cost::MAX, Cost::min);
    }
}
