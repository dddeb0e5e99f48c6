//! Where a scenario's buckets stand on the grid.

use std::collections::HashSet;

use replicaflow::internal::problems::retrieval::Scenario;

pub type Cell = [u32; 2];

pub const MOST_COPIES: usize = 4;
/// Cells further out than this are taken for labels rather than places.
const MOST_SIDE: u32 = 500;

#[derive(Clone, PartialEq)]
pub struct Grid {
    /// Rows and columns.
    pub size: [u32; 2],
    /// How many copies are shown.
    pub copies: usize,
    /// By bucket.
    pub cells: Vec<Cell>,
    buckets: Vec<Option<u32>>,
}

impl Grid {
    /// Whether each bucket has a cell to itself.
    pub fn exists(scenario: &Scenario) -> bool {
        Self::of(scenario).cells.len() == scenario.buckets.len()
    }

    /// One empty cell, for data that has no grid.
    pub fn of(scenario: &Scenario) -> Self {
        let copies = scenario.buckets.iter().map(|bucket| bucket.disks.len()).max().unwrap_or(1);
        let copies = copies.clamp(1, MOST_COPIES);
        let own = scenario
            .buckets
            .iter()
            .map(|it| it.cell.filter(|cell| cell.iter().all(|&it| it < MOST_SIDE)));
        let own = own.collect::<Option<_>>().and_then(|cells| Self::with_cells(cells, copies));
        own.unwrap_or(Self { size: [1, 1], copies, cells: Vec::new(), buckets: vec![None] })
    }

    fn with_cells(cells: Vec<Cell>, copies: usize) -> Option<Self> {
        let size = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis] + 1).max().unwrap_or(1));
        let mut buckets = vec![None; (size[0] * size[1]) as usize];
        for (bucket, [row, column]) in (0..).zip(&cells) {
            if buckets[(row * size[1] + column) as usize].replace(bucket).is_some() {
                return None;
            }
        }
        Some(Self { size, copies, cells, buckets })
    }

    pub fn bucket_at(&self, [row, column]: Cell) -> Option<usize> {
        let is_inside = row < self.size[0] && column < self.size[1];
        is_inside
            .then(|| self.buckets[(row * self.size[1] + column) as usize])?
            .map(|it| it as usize)
    }
}

/// By bucket, whether the query reads it.
pub fn queried(scenario: &Scenario) -> Vec<bool> {
    let ids = scenario.query.as_ref().map(|ids| ids.iter().collect::<HashSet<_>>());
    scenario.buckets.iter().map(|it| ids.as_ref().is_none_or(|ids| ids.contains(&it.id))).collect()
}
