//! Random queries on an n × n grid.

use rand::{RngExt, seq::SliceRandom};
use serde::Deserialize;

use crate::kind::Random;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// A rectangle, which may wrap around the grid's edges.
    Range,
    Arbitrary,
}

/// How large queries are: the paper's loads 1 to 3.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Load {
    /// Every query of the shape is as likely: on average n²/4 buckets for ranges, n²/2 otherwise.
    Natural,
    /// Every number of reads a disk, k from 1 to n, is as likely: on average n²/2 buckets.
    Uniform,
    /// Each k is half as likely as the one before: on average about 3n/2 buckets.
    Small,
}

/// The cells of a rectangle of `size` from `corner`, on a `grid` whose edges meet.
pub fn wraparound_range(corner: [u32; 2], size: [u32; 2], grid: [u32; 2]) -> Vec<[u32; 2]> {
    let along =
        |axis: usize| (0..size[axis]).map(move |offset| (corner[axis] + offset) % grid[axis]);
    along(0).flat_map(|row| along(1).map(move |column| [row, column])).collect()
}

pub(super) fn random_query(n: u32, shape: Shape, load: Load, random: &mut Random) -> Vec<[u32; 2]> {
    let band = |k: u32| (k - 1) * n + 1..=k * n;
    let sizes = match load {
        Load::Natural => 1..=n * n,
        Load::Uniform => band(random.random_range(1..=n)),
        Load::Small => loop {
            if let Some(k) = (1..=n).find(|_| random.random()) {
                break band(k);
            }
        },
    };
    match (shape, load) {
        (Shape::Range, _) => {
            let all = (1..=n).flat_map(|rows| (1..=n).map(move |columns| [rows, columns]));
            let fitting: Vec<_> =
                all.filter(|[rows, columns]| sizes.contains(&(rows * columns))).collect();
            let corner = [random.random_range(0..n), random.random_range(0..n)];
            wraparound_range(corner, fitting[random.random_range(0..fitting.len())], [n, n])
        }
        (Shape::Arbitrary, Load::Natural) => {
            let count = (0..n * n).filter(|_| random.random()).count();
            arbitrary(n, count.max(1), random)
        }
        (Shape::Arbitrary, _) => arbitrary(n, random.random_range(sizes) as usize, random),
    }
}

/// `count` distinct cells, in reading order.
pub(super) fn arbitrary(n: u32, count: usize, random: &mut Random) -> Vec<[u32; 2]> {
    let mut cells = wraparound_range([0, 0], [n, n], [n, n]);
    cells.shuffle(random);
    cells.truncate(count);
    cells.sort_unstable();
    cells
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn a_range_wraps_around_both_edges() {
        assert_eq!(wraparound_range([2, 3], [2, 2], [3, 4]), [[2, 3], [2, 0], [0, 3], [0, 0]]);
    }

    #[test]
    fn mean_sizes_are_the_papers() {
        let mut random = Random::seed_from_u64(1);
        for (shape, load, expected) in [
            (Shape::Range, Load::Natural, 10.5 * 10.5),
            (Shape::Arbitrary, Load::Natural, 200.0),
            (Shape::Range, Load::Uniform, 200.0),
            (Shape::Arbitrary, Load::Uniform, 200.0),
            (Shape::Range, Load::Small, 30.0),
            (Shape::Arbitrary, Load::Small, 30.0),
        ] {
            let total: usize =
                (0..1000).map(|_| random_query(20, shape, load, &mut random).len()).sum();
            let ratio = total as f64 / 1000.0 / expected;
            assert!((0.9..1.1).contains(&ratio), "{shape:?}, {load:?}: {ratio}");
        }
    }
}
