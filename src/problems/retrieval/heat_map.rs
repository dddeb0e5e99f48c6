//! How far each way of allocating a grid is from the ideal, over its range queries.

use rand::{SeedableRng, seq::SliceRandom};
use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::{
    Problem, Scenario, Schedule, fast,
    generate::{Allocation, allocate, pools, wraparound_range},
    ideal::further_reads,
    verify::Holdings,
};
use crate::{
    error::{Error, Result},
    kind::{Random, ensure, failed_check},
    trace::Silent,
    wording::{counted, grouped, listed, significant},
};

/// The scenario's own allocation, and each scheme.
pub const HEAT_MAP_COUNT: usize = 1 + Allocation::VARIANTS.len();

const MOST_GRID_SIDE: u32 = 150;
const MOST_DISKS: usize = 1000;
const MOST_COPIES: usize = 4;
const MOST_QUERY_SIDE: u32 = 20;
/// The copies and disks looked at for one map. It covers every query of a 16 × 16 grid with two copies.
const MOST_WORK: u64 = 12_000_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HeatMap {
    pub name: String,
    /// At `[r - 1][c - 1]`: by how many percent the optimal response to a query of r rows and c
    /// columns exceeds the ideal, on average over its positions. Empty if there is a `reason`.
    pub excess: Vec<Vec<f64>>,
    /// Over all the queries, in percent.
    pub mean_excess: f64,
    pub worst_excess: f64,
    /// The percentage of the queries that are read in the ideal time.
    pub ideal_queries: f64,
    /// Why some queries cannot be read at all.
    pub reason: Option<String>,
}

/// The queries that every map is measured on.
struct Ranges {
    grid: [u32; 2],
    /// The most rows and columns of a query.
    largest: [u32; 2],
    corners: Vec<[u32; 2]>,
    /// At n − 1, the response to n buckets if each were on every disk.
    ideals: Vec<i64>,
}

/// Sends a map for the scenario's own allocation, then for each scheme on the same disks. Returns a
/// closing sentence.
pub fn heat_maps(scenario: &Scenario, seed: u64, send: &mut dyn FnMut(HeatMap)) -> Result<String> {
    Problem::new(scenario)?;
    let mut scenario = Scenario { query: None, ..scenario.clone() };
    let grid = arrange(&mut scenario)?;
    let most_copies = scenario.buckets.iter().map(|bucket| bucket.disks.len()).max().unwrap_or(1);
    let ranges = Ranges::new(&scenario, grid, most_copies, seed)?;
    let pools = pools(&scenario, most_copies.clamp(1, MOST_COPIES));

    let mut maps = Vec::new();
    for scheme in [None].into_iter().chain(Allocation::VARIANTS.iter().copied().map(Some)) {
        if let Some(scheme) = scheme {
            let random = &mut Random::seed_from_u64(seed);
            let holders = allocate(scheme, grid.map(|side| side as usize), &pools, random);
            for (bucket, disks) in scenario.buckets.iter_mut().zip(holders) {
                bucket.disks = disks.iter().map(|&disk| scenario.disks[disk].id.clone()).collect();
            }
        }
        let name = scheme.map_or("This scenario".into(), |scheme| format!("{scheme:?}"));
        let map = HeatMap { name, ..ranges.measure(&scenario)? };
        send(map.clone());
        maps.extend(map.reason.is_none().then_some(map));
    }
    Ok(closing(&maps, &ranges))
}

/// Puts the buckets in reading order, and returns the grid's rows and columns.
fn arrange(scenario: &mut Scenario) -> Result<[u32; 2]> {
    if !(1..=MOST_DISKS).contains(&scenario.disks.len()) {
        let cause = format!("a heat map needs from 1 to {} disks", grouped(MOST_DISKS));
        return Err(Error::at("disks", cause));
    }
    scenario.buckets.sort_by_key(|bucket| bucket.cell);
    let last = scenario.buckets.last().and_then(|bucket| bucket.cell).unwrap_or_default();
    if last.iter().any(|&it| it >= MOST_GRID_SIDE) {
        let cause = format!("a heat map's grid is at most {MOST_GRID_SIDE} × {MOST_GRID_SIDE}");
        return Err(Error::at("buckets", cause));
    }
    let grid = last.map(|it| it + 1);
    let cells = wraparound_range([0, 0], grid, grid).into_iter().map(Some);
    if !cells.eq(scenario.buckets.iter().map(|bucket| bucket.cell)) {
        return Err(Error::at("buckets", "a heat map needs a grid with one bucket in every cell"));
    }
    Ok(grid)
}

impl Ranges {
    fn new(scenario: &Scenario, grid: [u32; 2], copies: usize, seed: u64) -> Result<Self> {
        let largest @ [rows, columns] = grid.map(|side| side.min(MOST_QUERY_SIDE));
        let (sizes, buckets) = (rows * columns, rows * (rows + 1) * columns * (columns + 1) / 4);
        let disks = scenario.disks.len() as u64;
        let work = u64::from(buckets) * (copies as u64).min(disks) + u64::from(sizes) * disks;
        let mut corners = wraparound_range([0, 0], grid, grid);
        corners.shuffle(&mut Random::seed_from_u64(seed));
        corners.truncate((MOST_WORK / work).max(1) as usize);
        let ideals =
            further_reads(scenario, &[])?.take(sizes as usize).map(|(end, _)| end).collect();
        Ok(Self { grid, largest, corners, ideals })
    }

    fn count(&self) -> usize {
        self.corners.len() * (self.largest[0] * self.largest[1]) as usize
    }

    /// `scenario` reads every bucket, in reading order.
    fn measure(&self, scenario: &Scenario) -> Result<HeatMap> {
        let (whole, holdings) = (Problem::new(scenario)?, Holdings::new(scenario));
        if !whole.stranded.is_empty() {
            return Ok(HeatMap { reason: Some(whole.why_infeasible()), ..HeatMap::default() });
        }
        let (mut total, mut worst_excess, mut ideal_count) = (0.0, 0.0, 0);
        let mut mean_of = |size: [u32; 2]| {
            let (ideal, mut sum) = (self.ideals[(size[0] * size[1] - 1) as usize], 0.0);
            for &corner in &self.corners {
                let cells = wraparound_range(corner, size, self.grid).into_iter();
                let query =
                    whole.restricted_to(cells.map(|[row, column]| row * self.grid[1] + column));
                let schedule = fast::solve(&query, &mut Silent);
                let response =
                    verified_response(&whole, &query, &holdings, schedule).map_err(failed_check)?;
                let excess = 100.0 * (response - i128::from(ideal)) as f64 / ideal as f64;
                (sum, worst_excess) = (sum + excess, excess.max(worst_excess));
                ideal_count += u32::from(response == ideal.into());
            }
            total += sum;
            Ok(sum / self.corners.len() as f64)
        };
        let row = |rows| (1..=self.largest[1]).map(|columns| mean_of([rows, columns])).collect();
        let (excess, count) =
            ((1..=self.largest[0]).map(row).collect::<Result<_>>()?, self.count() as f64);
        let (mean_excess, ideal_queries) = (total / count, 100.0 * f64::from(ideal_count) / count);
        Ok(HeatMap { excess, mean_excess, worst_excess, ideal_queries, ..HeatMap::default() })
    }
}

/// The verifier's own figure, once it has checked the schedule and its proof.
fn verified_response(
    whole: &Problem,
    query: &Problem,
    holdings: &Holdings,
    Schedule { disk_of, bottleneck }: Schedule,
) -> Result<i128, String> {
    ensure(disk_of.len() == query.bucket_count(), "the buckets read are not the query's")?;
    let position = |&disk: &u32| whole.disk_names[disk as usize].index;
    let buckets = query.bucket_names.iter().map(|name| name.index);
    let reads: Vec<_> = buckets.zip(disk_of.iter().map(position)).collect();
    let response = holdings.response(&reads)?;
    // A disk that could read all it holds any sooner is no part of the proof.
    let is_busy = |&&disk: &&u32| {
        let timing = query.disks[disk as usize];
        timing.holds > 0 && i128::from(timing.finish(timing.holds)) >= response
    };
    holdings.proven(&reads, response, bottleneck.iter().flatten().filter(is_busy).map(position))?;
    Ok(response)
}

fn closing(maps: &[HeatMap], ranges: &Ranges) -> String {
    let Some(least) = maps.iter().map(|map| map.mean_excess).min_by(f64::total_cmp) else {
        return "With these disks offline, every allocation leaves a bucket unreadable.".into();
    };
    let (Ranges { grid, largest: [rows, columns], .. }, count) = (ranges, ranges.count());
    let queries = match count as u64 == u64::from(grid[0] * grid[1]).pow(2) {
        true => format!("all {}", counted(count, "range")),
        false => format!("a sample of {} of up to {rows} × {columns}", counted(count, "range")),
    };
    let best =
        maps.iter().filter(|map| map.mean_excess == least).map(|map| map.name.to_lowercase());
    format!(
        "Nearest the ideal, over {queries}: {}, {}% above it on average.",
        listed(best, HEAT_MAP_COUNT),
        significant(least)
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        formats,
        problems::retrieval::{Retrieval, baselines},
    };

    #[test]
    fn a_slower_schedule_does_not_reach_a_map() {
        let text = include_str!("../../../www/examples/retrieval/greedy-loses.json");
        let scenario =
            Scenario { query: None, ..formats::read::<Retrieval>(text).unwrap().scenario };
        let (whole, holdings) = (Problem::new(&scenario).unwrap(), Holdings::new(&scenario));
        let check = |it| verified_response(&whole, &whole, &holdings, it);
        let best = fast::solve(&whole, &mut Silent);
        let (response, bottleneck) = (whole.response(&best.disk_of), best.bottleneck.clone());
        assert_eq!(check(best), Ok(response.into()));
        let slower = Schedule { bottleneck, ..baselines::greedy(&whole, &mut Silent) };
        assert!(check(slower).unwrap_err().contains("does not rule out"));
    }
}
