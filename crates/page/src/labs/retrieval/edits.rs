//! Changes to a retrieval scenario. Each leaves a valid one valid.

use std::collections::HashSet;

use rand::SeedableRng;
use replicaflow::internal::{
    kind::Random,
    problems::retrieval::{
        Bucket, Disk, Scenario, Site,
        generate::{Allocation, MODELS, allocate, cell_id, wraparound_range},
    },
};

use super::grid::{Cell, Grid, queried};
use crate::forms::fresh_id;

/// `reads` tells, by bucket, whether the query reads it.
pub fn set_query(scenario: &mut Scenario, reads: &[bool]) {
    let read = scenario.buckets.iter().zip(reads).filter(|&(_, &reads)| reads);
    scenario.query = Some(read.map(|(bucket, _)| bucket.id.clone()).collect());
}

pub fn set_queried(
    scenario: &mut Scenario,
    buckets: impl IntoIterator<Item = usize>,
    is_read: bool,
) {
    let mut reads = queried(scenario);
    buckets.into_iter().for_each(|bucket| reads[bucket] = is_read);
    set_query(scenario, &reads);
}

/// Makes `disk` hold the bucket's copy number `copy`, or its next copy if it has fewer.
pub fn paint(scenario: &mut Scenario, bucket: usize, copy: usize, disk: usize) {
    let Some(disk) = scenario.disks.get(disk).map(|disk| disk.id.clone()) else { return };
    let disks = &mut scenario.buckets[bucket].disks;
    if copy < disks.len() {
        disks[copy] = disk;
    } else if !disks.contains(&disk) {
        disks.push(disk);
    }
}

/// The disks of each copy under a scheme, by cell. Copies take turns among the sites, if there are
/// several.
fn scheme(
    scenario: &Scenario,
    allocation: Allocation,
    size: [u32; 2],
    copies: usize,
    seed: u64,
) -> impl Fn(Cell) -> Vec<String> + use<> {
    let disks = &scenario.disks;
    let at_site = |site: &Site| {
        (0..disks.len()).filter(|&it| disks[it].site.as_ref() == Some(&site.id)).collect()
    };
    let mut pools: Vec<Vec<usize>> = scenario.sites.iter().map(at_site).collect();
    pools.push((0..disks.len()).filter(|&it| disks[it].site.is_none()).collect());
    pools.retain(|pool| !pool.is_empty());
    if pools.len() > copies {
        pools = vec![(0..disks.len()).collect()];
    }
    let pools: Vec<_> = pools.into_iter().cycle().take(copies).collect();
    let holders =
        allocate(allocation, size.map(|it| it as usize), &pools, &mut Random::seed_from_u64(seed));
    let ids: Vec<String> = disks.iter().map(|disk| disk.id.clone()).collect();
    move |[row, column]| {
        holders[(row * size[1] + column) as usize].iter().map(|&it| ids[it].clone()).collect()
    }
}

pub fn fill(scenario: &mut Scenario, allocation: Allocation, seed: u64) {
    let grid = Grid::of(scenario);
    let disks_at = scheme(scenario, allocation, grid.size, grid.copies, seed);
    scenario
        .buckets
        .iter_mut()
        .zip(grid.cells)
        .for_each(|(bucket, cell)| bucket.disks = disks_at(cell));
}

/// Keeps what still fits. New cells, and new copies, follow the orthogonal scheme.
pub fn resize(scenario: &mut Scenario, size: [u32; 2], copies: usize) {
    let (grid, reads) = (Grid::of(scenario), queried(scenario));
    let disks_at = scheme(scenario, Allocation::Orthogonal, size, copies, 0);
    let old = std::mem::take(&mut scenario.buckets);
    let taken: HashSet<&String> = old.iter().map(|bucket| &bucket.id).collect();
    let mut new_reads = Vec::new();
    for cell in wraparound_range([0, 0], size, size) {
        let kept = grid.bucket_at(cell);
        let mut bucket = kept.map(|index| old[index].clone()).unwrap_or_else(|| {
            let mut id = cell_id(cell);
            while taken.contains(&id) {
                id.push('\'');
            }
            Bucket { id, cell: None, disks: disks_at(cell) }
        });
        bucket.cell = Some(cell);
        if copies != grid.copies {
            bucket.disks.extend(disks_at(cell).into_iter().skip(bucket.disks.len()));
            bucket.disks.truncate(copies);
        }
        scenario.buckets.push(bucket);
        new_reads.push(kept.is_some_and(|index| reads[index]));
    }
    set_query(scenario, &new_reads);
}

/// Takes the first free cell, if there is a grid, and joins the query.
pub fn add_bucket(scenario: &mut Scenario) {
    let grid = Grid::of(scenario);
    let mut cells = wraparound_range([0, 0], grid.size, grid.size).into_iter();
    let cell = cells.find(|&cell| grid.bucket_at(cell).is_none()).unwrap_or([grid.size[0], 0]);
    let id = fresh_id("b", scenario.buckets.len(), scenario.buckets.iter().map(|it| &it.id));
    let disks = scenario.disks.iter().take(1).map(|disk| disk.id.clone()).collect();
    scenario.query.iter_mut().for_each(|query| query.push(id.clone()));
    let cell = Grid::exists(scenario).then_some(cell);
    scenario.buckets.push(Bucket { id, cell, disks });
}

pub fn remove_bucket(scenario: &mut Scenario, bucket: usize) {
    let removed = scenario.buckets.remove(bucket);
    scenario.query.iter_mut().for_each(|query| query.retain(|id| *id != removed.id));
}

/// It joins the last site, and holds nothing yet.
pub fn add_disk(scenario: &mut Scenario) {
    scenario.disks.push(Disk {
        id: fresh_id("d", scenario.disks.len(), scenario.disks.iter().map(|it| &it.id)),
        site: scenario.sites.last().map(|site| site.id.clone()),
        access_ms: scenario.disks.last().map_or(MODELS[2].1, |disk| disk.access_ms),
        ..Disk::default()
    });
}

/// Its copies go with it.
pub fn remove_disk(scenario: &mut Scenario, disk: usize) {
    let removed = scenario.disks.remove(disk);
    scenario.buckets.iter_mut().for_each(|bucket| bucket.disks.retain(|id| *id != removed.id));
}

pub fn add_site(scenario: &mut Scenario) {
    let id = fresh_id("site", scenario.sites.len() + 1, scenario.sites.iter().map(|it| &it.id));
    scenario.sites.push(Site { id, ..Site::default() });
}

/// Its disks stay, at no site.
pub fn remove_site(scenario: &mut Scenario, site: usize) {
    let removed = scenario.sites.remove(site);
    scenario.disks.iter_mut().for_each(|disk| drop(disk.site.take_if(|id| *id == removed.id)));
}
