//! Schemes that spread the copies of a grid's buckets over disks.

use rand::RngExt;
use serde::Deserialize;

use crate::{
    amount::greatest_common_divisor,
    kind::Random,
    problems::retrieval::{Scenario, Site},
};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Allocation {
    /// With n disks for each of two copies on an n × n grid, every pair of disks shares one bucket.
    Orthogonal,
    /// Later copies are the first, shifted.
    Dependent,
    Random,
}

/// For each copy, the scenario's disks that it may go to. Copies take turns among the sites, unless
/// those outnumber them.
pub fn pools(Scenario { sites, disks, .. }: &Scenario, copies: usize) -> Vec<Vec<usize>> {
    let at = |site: Option<&Site>| -> Vec<usize> {
        (0..disks.len()).filter(|&it| disks[it].site.as_ref() == site.map(|it| &it.id)).collect()
    };
    let mut pools: Vec<_> = sites.iter().map(Some).chain([None]).map(at).collect();
    pools.retain(|pool| !pool.is_empty());
    if pools.len() > copies {
        pools = vec![(0..disks.len()).collect()];
    }
    pools.into_iter().cycle().take(copies).collect()
}

/// By cell, row after row, the disk of each copy. Copy k goes to one of the disks in `pools[k]`,
/// none of which may be empty.
pub fn allocate(
    scheme: Allocation,
    [rows, columns]: [usize; 2],
    pools: &[Vec<usize>],
    random: &mut Random,
) -> Vec<Vec<usize>> {
    let cells = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    if scheme == Allocation::Random {
        return cells.map(|_| distinct_disks(pools, random)).collect();
    }
    let mut steps = Vec::new();
    let mut shifts = Vec::new();
    for pool in pools {
        let disks = pool.len();
        if scheme == Allocation::Orthogonal || steps.is_empty() {
            steps.push(best_row_step(disks, [rows, columns], &steps));
            shifts.push(0);
        } else {
            let unused: Vec<usize> = (1..disks).filter(|it| !shifts.contains(it)).collect();
            steps.push(steps[0]);
            shifts.push(if unused.is_empty() {
                0
            } else {
                unused[random.random_range(0..unused.len())]
            });
        }
    }
    cells
        .map(|(row, column)| {
            let copies = pools.iter().zip(&steps).zip(&shifts);
            copies
                .map(|((pool, step), shift)| pool[(step * row + column + shift) % pool.len()])
                .collect()
        })
        .collect()
}

/// One disk from each pool, and no disk twice while there is a choice.
fn distinct_disks(pools: &[Vec<usize>], random: &mut Random) -> Vec<usize> {
    let mut chosen = Vec::with_capacity(pools.len());
    for pool in pools {
        let has_choice = pool.iter().any(|disk| !chosen.contains(disk));
        let mut draws = std::iter::repeat_with(|| pool[random.random_range(0..pool.len())]);
        let disk = draws.find(|disk| !has_choice || !chosen.contains(disk));
        chosen.extend(disk);
    }
    chosen
}

/// The a for which (a × row + column) mod `disks` has the lowest additive error.
///
/// A first copy's step is coprime to `disks`, so that a column uses every disk. A later step differs
/// from those `taken` by a coprime, which is what makes two copies orthogonal; where no step does
/// for all of them, it does for the last.
fn best_row_step(disks: usize, grid: [usize; 2], taken: &[usize]) -> usize {
    let is_coprime_to = |step: usize, other: usize| {
        greatest_common_divisor(step.abs_diff(other) as i64, disks as i64) == 1
    };
    let others = if taken.is_empty() { &[0] } else { taken };
    let mut best = (usize::MAX, others[others.len() - 1] + 1);
    for step in (0..disks).filter(|&step| others.iter().all(|&other| is_coprime_to(step, other))) {
        best = best.min((additive_error(step, disks, grid, best.0), step));
    }
    best.1
}

/// Over all range queries, the most reads that a disk makes beyond an equal share. Gives up on
/// reaching `enough`.
fn additive_error(step: usize, disks: usize, [rows, columns]: [usize; 2], enough: usize) -> usize {
    let mut worst = 0;
    let mut reads = vec![0; disks];
    let mut column_disks = Vec::with_capacity(rows);
    for height in 1..=rows.min(disks) {
        column_disks.push(step * (height - 1) % disks);
        reads.fill(0);
        let mut most = 0;
        for column in 0..columns.min(disks) {
            for &first in &column_disks {
                let disk =
                    if first + column < disks { first + column } else { first + column - disks };
                reads[disk] += 1;
                most = most.max(reads[disk]);
            }
            worst = worst.max(most - (height * (column + 1)).div_ceil(disks));
            if worst >= enough {
                return worst;
            }
        }
    }
    worst
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use rand::SeedableRng;

    use super::*;

    fn square(scheme: Allocation, n: usize, pools: &[Vec<usize>]) -> Vec<Vec<usize>> {
        allocate(scheme, [n, n], pools, &mut Random::seed_from_u64(n as u64))
    }

    #[test]
    fn an_orthogonal_pair_uses_each_pair_of_disks_once_for_every_size() {
        for n in 1..=40 {
            let cells =
                square(Allocation::Orthogonal, n, &[(0..n).collect(), (n..2 * n).collect()]);
            assert_eq!(cells.iter().collect::<HashSet<_>>().len(), n * n, "{n} disks");
        }
    }

    #[test]
    fn a_dependent_copy_is_the_first_one_shifted() {
        for n in 2..=20 {
            let cells = square(Allocation::Dependent, n, &vec![(0..n).collect(); 2]);
            let shifts: HashSet<_> =
                cells.iter().map(|disks| (disks[1] + n - disks[0]) % n).collect();
            assert!(shifts.len() == 1 && !shifts.contains(&0), "{n} disks: {shifts:?}");
        }
    }

    #[test]
    fn random_copies_are_on_distinct_disks_while_there_are_enough() {
        for disks in square(Allocation::Random, 12, &vec![vec![0, 1, 2]; 4]) {
            assert_eq!((disks.len(), disks[..3].iter().collect::<HashSet<_>>().len()), (4, 3));
        }
    }

    #[test]
    fn the_search_finds_the_known_additive_errors() {
        // Five disks are the most on which every range query can be read in an equal share.
        for (n, error) in [(2, 0), (3, 0), (4, 1), (5, 0), (7, 1), (13, 1)] {
            let step = best_row_step(n, [n, n], &[]);
            assert_eq!(additive_error(step, n, [n, n], usize::MAX), error, "{n} disks");
        }
    }
}
