//! A partition that knows the gain of every possible move.

use crate::problems::workload::hypergraph::Hypergraph;

/// The size of the tables, in entries, past which it is better to halve the hypergraph first.
const MOST_CELLS: u64 = 1 << 24;
const MOST_BLOCKS: u32 = 64;

/// A move that was kept.
#[derive(Clone, Copy)]
pub struct Shift {
    pub vertex: u32,
    pub from: u32,
    pub to: u32,
    pub gain: i64,
    /// Whether `from` was over its limit.
    pub relieves: bool,
}

pub struct Blocks<'a> {
    pub graph: &'a Hypergraph,
    pub limits: &'a [i64],
    pub block_of: Vec<u32>,
    /// By block, its limit less its load.
    pub rooms: Vec<i64>,
    pub connectivity: i64,
    /// By how much the blocks exceed their limits, in all.
    pub overload: i64,
    /// The vertices whose gains the last move changed, with repeats.
    pub affected: Vec<u32>,
    /// By query and block, how many of its vertices are there.
    pins_in: Vec<u32>,
    /// By vertex and block, the weight of its queries that touch the block.
    touching: Vec<i64>,
    /// By vertex, the weight of its queries that would still touch its block without it.
    staying: Vec<i64>,
}

impl<'a> Blocks<'a> {
    pub fn can_hold(graph: &Hypergraph, count: u32) -> bool {
        let rows = (graph.sizes.len() + graph.weights.len()) as u64;
        count <= 2 || (count <= MOST_BLOCKS && rows * u64::from(count) <= MOST_CELLS)
    }

    pub fn new(graph: &'a Hypergraph, limits: &'a [i64], block_of: Vec<u32>) -> Self {
        let count = limits.len();
        let mut rooms = limits.to_vec();
        block_of.iter().zip(&graph.sizes).for_each(|(&block, size)| rooms[block as usize] -= size);
        let mut pins_in = vec![0; graph.weights.len() * count];
        let (mut touching, mut staying) =
            (vec![0; block_of.len() * count], vec![0; block_of.len()]);
        let (mut connectivity, mut touched) = (0, Vec::new());
        for (query, pins_in) in graph.queries().zip(pins_in.chunks_mut(count)) {
            let (vertices, weight) = (graph.items_of(query), graph.weight(query));
            touched.clear();
            for block in vertices.iter().map(|&vertex| block_of[vertex as usize] as usize) {
                if pins_in[block] == 0 {
                    touched.push(block);
                }
                pins_in[block] += 1;
            }
            connectivity += weight * (touched.len() as i64 - 1);
            for vertex in vertices.iter().map(|&vertex| vertex as usize) {
                touched.iter().for_each(|block| touching[vertex * count + block] += weight);
                if pins_in[block_of[vertex] as usize] > 1 {
                    staying[vertex] += weight;
                }
            }
        }
        let overload = rooms.iter().map(|&room| (-room).max(0)).sum();
        let affected = Vec::new();
        Self {
            graph,
            limits,
            block_of,
            rooms,
            connectivity,
            overload,
            affected,
            pins_in,
            touching,
            staying,
        }
    }

    /// Lower is better: fitting comes first.
    pub fn score(&self) -> (i64, i64) {
        (self.overload, self.connectivity)
    }

    #[inline]
    pub fn block(&self, vertex: u32) -> u32 {
        self.block_of[vertex as usize]
    }

    #[inline]
    fn touching(&self, vertex: u32) -> &[i64] {
        &self.touching[vertex as usize * self.limits.len()..][..self.limits.len()]
    }

    /// The other blocks that the vertex's queries touch.
    pub fn neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let own = self.block(vertex);
        let touched = (0..)
            .zip(self.touching(vertex))
            .filter(move |&(block, pins)| *pins > 0 && block != own);
        touched.map(|(block, _)| block)
    }

    /// By how much connectivity would fall.
    #[inline]
    pub fn gain(&self, vertex: u32, to: u32) -> i64 {
        self.touching(vertex)[to as usize] - self.staying[vertex as usize]
    }

    /// Of the other blocks with room for the vertex, the one with the highest gain, then the
    /// emptiest. Its queries with the vertex must weigh at least `least_touching`.
    #[inline]
    pub fn best_target(&self, vertex: u32, least_touching: i64) -> Option<u32> {
        let (own, size) = (self.block(vertex), self.graph.size(vertex));
        let (mut best, mut target) = ((least_touching, i64::MIN), None);
        for (block, (&touching, &room)) in (0..).zip(self.touching(vertex).iter().zip(&self.rooms))
        {
            if touching >= best.0 && block != own && room >= size && (touching, room) > best {
                (best, target) = ((touching, room), Some(block));
            }
        }
        target
    }

    pub fn shift(&mut self, vertex: u32, to: u32) -> Shift {
        let (from, gain) = (self.block(vertex), self.gain(vertex, to));
        let shift = Shift { vertex, from, to, gain, relieves: self.rooms[from as usize] < 0 };
        let (graph, count) = (self.graph, self.limits.len());
        let (from, to, size) = (shift.from as usize, to as usize, graph.size(vertex));
        for (block, change) in [(from, size), (to, -size)] {
            self.overload -= (-self.rooms[block]).max(0);
            self.rooms[block] += change;
            self.overload += (-self.rooms[block]).max(0);
        }
        self.connectivity -= shift.gain;
        self.block_of[vertex as usize] = shift.to;
        self.staying[vertex as usize] = self.touching(vertex)[to];
        self.affected.clear();
        for &query in graph.queries_of(vertex) {
            let (vertices, weight) = (graph.items_of(query), graph.weight(query));
            let pins_in = &mut self.pins_in[query as usize * count..][..count];
            pins_in[from] -= 1;
            pins_in[to] += 1;
            for (block, others, change) in
                [(from, pins_in[from], -weight), (to, pins_in[to] - 1, weight)]
            {
                if others == 0 {
                    for &other in vertices {
                        self.touching[other as usize * count + block] += change;
                    }
                    self.affected.extend_from_slice(vertices);
                } else if others == 1 {
                    let is_there = |&&other: &&u32| {
                        other != vertex && self.block_of[other as usize] as usize == block
                    };
                    if let Some(&other) = vertices.iter().find(is_there) {
                        self.staying[other as usize] += change;
                        self.affected.push(other);
                    }
                }
            }
        }
        shift
    }
}
