//! Why no schedule is faster.

use serde::{Deserialize, Serialize};

use super::{Problem, problem::Timing};

/// Each tidying pass leaves a valid proof, so a few are enough.
const TIDYING_PASSES: usize = 8;

/// `buckets` have copies on `disks` alone, and before the response time these end only `reads`
/// reads, which is fewer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Proof {
    pub disks: Vec<u32>,
    pub buckets: Vec<u32>,
    pub reads: i64,
}

impl Proof {
    /// Whether the bottleneck is every disk, so that none is more to blame than another.
    pub fn is_even(&self, problem: &Problem) -> bool {
        self.disks.len() > 1 && self.disks.len() == problem.disks.len()
    }

    /// Drops from a solver's `bottleneck` the disks that could read all they hold of it in time:
    /// each takes with it at least as many reads as buckets.
    pub(super) fn new(problem: &Problem, bottleneck: &[u32], response: i64) -> Self {
        Self::with_timings(problem, &problem.disks, bottleneck, response)
    }

    pub(super) fn with_timings(
        problem: &Problem,
        timings: &[Timing],
        bottleneck: &[u32],
        response: i64,
    ) -> Self {
        let sooner = |disk: u32| timings[disk as usize].capacity(response - 1);
        let mut disks = bottleneck.to_vec();
        disks.sort_unstable();
        let mut buckets = problem.confined_to(&disks);
        for _ in 0..TIDYING_PASSES {
            let copies = buckets.iter().flat_map(|&bucket| problem.disks_of(bucket));
            let holds = problem.loads(&copies.copied().collect::<Vec<_>>());
            let before = disks.len();
            disks.retain(|&disk| sooner(disk) < holds[disk as usize]);
            if disks.len() == before {
                break;
            }
            buckets = problem.confined_to(&disks);
        }
        Self { reads: disks.iter().map(|&disk| sooner(disk)).sum(), disks, buckets }
    }
}

impl Problem {
    /// The buckets whose copies all lie on `disks`.
    pub fn confined_to(&self, disks: &[u32]) -> Vec<u32> {
        let mut is_inside = vec![false; self.disks.len()];
        disks.iter().for_each(|&disk| is_inside[disk as usize] = true);
        let is_confined =
            |&bucket: &u32| self.disks_of(bucket).iter().all(|&it| is_inside[it as usize]);
        self.buckets().filter(is_confined).collect()
    }
}
