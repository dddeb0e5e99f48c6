//! What the failure of some disks costs. All that is the same for every failure is worked out once.

use super::{
    Answer, Problem, Scenario, Schedule, fast, problem::holders, verify::Holdings,
    what_if::response_time,
};
use crate::{
    amount::Amount,
    error::Error,
    kind::what_if::{Damage, Ending, Summary},
    trace::Silent,
};

/// Disks and buckets go by their positions in the scenario, unless they are said to be the problem's.
pub(super) struct Failures<'a> {
    scenario: &'a Scenario,
    problem: &'a Problem,
    /// By bucket, its disks, and by disk that is online, its buckets.
    disks_of: Vec<Vec<u32>>,
    buckets_on: Vec<Vec<usize>>,
    /// If the answer in use is optimal. Each failure then starts from it. A baseline is run again instead.
    optimal: Option<(Schedule, Holdings)>,
}

impl<'a> Failures<'a> {
    pub fn new(scenario: &'a Scenario, problem: &'a Problem, answer: &Answer) -> Self {
        let disks_of = holders(scenario).unwrap_or_default();
        let mut buckets_on = vec![Vec::new(); scenario.disks.len()];
        for (bucket, disks) in disks_of.iter().enumerate() {
            let online = disks.iter().filter(|&&disk| !scenario.disks[disk as usize].offline);
            online.for_each(|&disk| buckets_on[disk as usize].push(bucket));
        }
        let start = |_| (fast::solve(problem, &mut Silent), Holdings::new(scenario));
        Self {
            scenario,
            problem,
            disks_of,
            buckets_on,
            optimal: answer.bottleneck.as_ref().map(start),
        }
    }

    /// `failed` is in rising order, and includes the disks that are offline already.
    pub fn without(&self, failed: &[usize]) -> Damage {
        let has_failed = |disk: usize| failed.binary_search(&disk).is_ok();
        let is_lost =
            |&&bucket: &&usize| self.disks_of[bucket].iter().all(|&it| has_failed(it as usize));
        let held = failed.iter().flat_map(|&disk| &self.buckets_on[disk]);
        let mut lost: Vec<usize> = held.filter(is_lost).copied().collect();
        lost.sort_unstable();
        lost.dedup();
        let names = lost.iter().map(|&bucket| self.scenario.buckets[bucket].id.clone());
        Damage { after: self.summary(failed, &lost), ..Damage::losing(names.collect()) }
    }

    fn summary(&self, failed: &[usize], lost: &[usize]) -> Option<Summary> {
        let (Self { problem, .. }, (optimal, holdings)) = (self, self.optimal.as_ref()?);
        let bucket_position = |bucket: u32| problem.bucket_names[bucket as usize].index;
        let disk_position = |disk: u32| problem.disk_names[disk as usize].index;
        let is_lost = |&bucket: &u32| lost.binary_search(&bucket_position(bucket)).is_ok();
        let stranded: Vec<u32> =
            if lost.is_empty() { Vec::new() } else { problem.buckets().filter(is_lost).collect() };
        if !stranded.is_empty() {
            return Some(Summary::unsolved(Ending::Infeasible, problem.why_unread(&stranded)));
        }
        let mut problems_failed = problem.all_disks();
        problems_failed.retain(|&disk| failed.binary_search(&disk_position(disk)).is_ok());
        let Schedule { disk_of, bottleneck } =
            fast::solve_without(problem, optimal, &problems_failed);

        let reads =
            (0..).zip(disk_of).map(|(bucket, disk)| (bucket_position(bucket), disk_position(disk)));
        let bottleneck = bottleneck.into_iter().flatten().map(disk_position);
        Some(match holdings.optimum_without(failed, &reads.collect::<Vec<_>>(), bottleneck) {
            Ok(response) => {
                let measures = response_time(Amount::from_millionths(response as i64));
                Summary { ending: Ending::Optimal, reason: None, measures }
            }
            Err(fault) => Summary::unsolved(Ending::Refused, Error::internal(fault).to_string()),
        })
    }
}
