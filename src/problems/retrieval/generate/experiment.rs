//! The paper's five experiments: an n × n grid, with one copy at each of two sites of n disks.

use std::ops::Range;

use rand::{RngExt, SeedableRng};
use serde::Deserialize;

use super::{
    Allocation, Load, Shape, allocate, cell_id,
    query::{arbitrary, random_query, wraparound_range},
};
use crate::{
    amount::Amount,
    kind::Random,
    problems::retrieval::{Bucket, Disk, Scenario, Site},
};

/// Names and access times of the five disks that the paper measured.
pub const MODELS: [(&str, Amount); 5] = [
    ("7.2K HDD", Amount::from_millionths(13_200_000)),
    ("10K HDD", Amount::from_millionths(8_300_000)),
    ("15K HDD", Amount::from_millionths(6_100_000)),
    ("SSD", Amount::from_millionths(500_000)),
    ("Fast SSD", Amount::from_millionths(200_000)),
];
const FAST_HDD: Range<usize> = 2..3;
const HDDS: Range<usize> = 0..3;
const SSDS: Range<usize> = 3..5;
const ANY: Range<usize> = 0..5;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct Recipe {
    /// n, at least 1.
    pub size: u32,
    /// 1 to 5.
    pub experiment: u32,
    pub allocation: Allocation,
    pub shape: Shape,
    pub load: Load,
    /// An arbitrary query of just this many buckets, in place of `shape` and `load`.
    pub buckets: Option<usize>,
    pub seed: u64,
}

pub fn generate(recipe: &Recipe) -> Scenario {
    let n = recipe.size;
    let random = &mut Random::seed_from_u64(recipe.seed);
    let (sites, disks) = hardware(recipe, random);
    let per_site = n as usize;
    let pools = [(0..per_site).collect(), (per_site..2 * per_site).collect()];
    let copies = allocate(recipe.allocation, [per_site; 2], &pools, random);
    let buckets =
        wraparound_range([0, 0], [n, n], [n, n]).into_iter().zip(copies).map(|(cell, copies)| {
            let disks = copies.iter().map(|&disk| disks[disk].id.clone()).collect();
            Bucket { id: cell_id(cell), cell: Some(cell), disks }
        });
    let query = match recipe.buckets {
        Some(count) => arbitrary(n, count, random),
        None => random_query(n, recipe.shape, recipe.load, random),
    };
    Scenario {
        title: Some(format!("Experiment {} on a {n} × {n} grid", recipe.experiment)),
        description: None,
        buckets: buckets.collect(),
        query: Some(query.into_iter().map(cell_id).collect()),
        sites,
        disks,
    }
}

fn hardware(recipe: &Recipe, random: &mut Random) -> (Vec<Site>, Vec<Disk>) {
    let models = match recipe.experiment {
        1 => [FAST_HDD, FAST_HDD],
        2 => [SSDS, HDDS],
        3 => [HDDS, SSDS],
        _ => [ANY, ANY],
    };
    let wait = |random: &mut Random| match recipe.experiment {
        5 => Amount::whole(2 * random.random_range(1..=5)),
        _ => Amount::ZERO,
    };
    let (mut sites, mut disks) = (Vec::new(), Vec::new());
    for (site, models) in ["a", "b"].into_iter().zip(models) {
        sites.push(Site { id: site.into(), delay_ms: wait(random) });
        disks.extend((0..recipe.size).map(|number| Disk {
            id: format!("{site}{number}"),
            site: Some(site.into()),
            access_ms: MODELS[random.random_range(models.clone())].1,
            load_ms: wait(random),
            offline: false,
        }));
    }
    (sites, disks)
}
