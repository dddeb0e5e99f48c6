//! A limit for the methods whose running time can grow with the size of the numbers.

use crate::wording::grouped;

const MOST_AUGMENTATIONS: u64 = 1_000_000;
pub const MOST_EDGES_SEEN: u64 = 2_000_000_000;

/// A method reached its limit on work. It displays as what the method had done by then.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum GaveUp {
    #[error("{} augmentations", grouped(MOST_AUGMENTATIONS))]
    Augmentations,
    #[error("looking at {} arcs", grouped(MOST_EDGES_SEEN))]
    EdgesSeen,
}

#[derive(Default)]
pub(super) struct Work {
    augmentations: u64,
    edges_seen: u64,
}

impl Work {
    /// Books one path or cycle, and the search for it.
    pub fn add_augmentation(&mut self, edges_seen: u64) -> Result<(), GaveUp> {
        self.augmentations += 1;
        if self.augmentations > MOST_AUGMENTATIONS {
            return Err(GaveUp::Augmentations);
        }
        self.add_edges(edges_seen)
    }

    pub fn add_edges(&mut self, edges_seen: u64) -> Result<(), GaveUp> {
        self.edges_seen += edges_seen;
        if self.edges_seen > MOST_EDGES_SEEN { Err(GaveUp::EdgesSeen) } else { Ok(()) }
    }
}
