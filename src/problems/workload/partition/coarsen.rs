//! One level of coarsening: each vertex joins the cluster that it shares most queries with.

use rand::{RngExt, seq::SliceRandom};

use crate::{
    kind::Random,
    problems::workload::hypergraph::{Hypergraph, NOWHERE},
};

/// A long query says little about any pair of its items, so only this many of them are rated.
const MOST_RATED: usize = 48;

pub struct Level {
    pub graph: Hypergraph,
    /// By vertex of the finer level.
    pub cluster_of: Vec<u32>,
}

/// Merges vertices until `target` are left, or half of them. No cluster is larger than
/// `largest`, or crosses the blocks in `apart`. `None` if too little can be merged.
pub fn coarsen(
    graph: &Hypergraph,
    target: usize,
    largest: i64,
    apart: Option<&[u32]>,
    random: &mut Random,
) -> Option<Level> {
    let count = graph.sizes.len();
    let mut order: Vec<u32> = graph.items().collect();
    let (mut leader, mut sizes) = (order.clone(), graph.sizes.clone());
    order.shuffle(random);
    let mut is_joined = vec![false; count];
    let (mut ratings, mut rated) = (vec![0.0_f32; count], Vec::new());
    // Vertices with one query or none are interchangeable. By query, the last that found no mate.
    let mut lonely = vec![NOWHERE; graph.weights.len() + 1];
    let mut left = count;
    for vertex in order {
        if left <= target.max(count / 2) {
            break;
        }
        if is_joined[vertex as usize] {
            continue;
        }
        let queries = graph.queries_of(vertex);
        for &query in queries {
            let mut others = graph.items_of(query);
            let share = graph.weight(query) as f32 / (others.len() - 1) as f32;
            if others.len() > MOST_RATED {
                others =
                    &others[random.random_range(0..=others.len() - MOST_RATED)..][..MOST_RATED];
            }
            for cluster in others.iter().map(|&other| leader[other as usize]) {
                if ratings[cluster as usize] == 0.0 {
                    rated.push(cluster);
                }
                ratings[cluster as usize] += share;
            }
        }
        let can_join = |cluster: u32| {
            cluster != vertex
                && sizes[cluster as usize] + graph.size(vertex) <= largest
                && apart.is_none_or(|block| block[cluster as usize] == block[vertex as usize])
        };
        let (mut best, mut mate) = (0.0, None);
        for cluster in rated.drain(..) {
            // Favouring small clusters keeps them even.
            let rating = std::mem::take(&mut ratings[cluster as usize]);
            let rating = rating / (sizes[cluster as usize].max(1) as f32).sqrt();
            if rating > best && can_join(cluster) {
                (best, mate) = (rating, Some(cluster));
            }
        }
        if mate.is_none() && queries.len() <= 1 {
            let slot = queries.first().map_or(0, |&query| query as usize + 1);
            let waiting = std::mem::replace(&mut lonely[slot], vertex);
            mate =
                (waiting != NOWHERE).then(|| leader[waiting as usize]).filter(|&it| can_join(it));
        }
        if let Some(cluster) = mate {
            leader[vertex as usize] = cluster;
            sizes[cluster as usize] += graph.size(vertex);
            is_joined[cluster as usize] = true;
            left -= 1;
        }
    }
    if (count - left) * 20 <= count {
        return None;
    }
    let (mut number, mut next) = (vec![NOWHERE; count], 0..);
    let numbered = |&leader: &u32| {
        if number[leader as usize] == NOWHERE {
            number[leader as usize] = next.next().unwrap_or(NOWHERE);
        }
        number[leader as usize]
    };
    let cluster_of: Vec<u32> = leader.iter().map(numbered).collect();
    Some(Level { graph: graph.project(&cluster_of, left, graph.queries()), cluster_of })
}
