//! The faster disk that helps most. Only a disk in the proof's bottleneck can help.

use super::{Edit, Idea, MOST_NAMED};
use crate::{
    amount::{Amount, milliseconds},
    problems::retrieval::{Problem, Proof, Scenario, fast},
    trace::Silent,
    wording::{listed, quoted},
};

const MOST_UPGRADES: usize = 8;
/// The copies and disks looked at, over all the upgrades that are tried alone.
const MOST_WORK: usize = 50_000_000;

/// An upgraded disk is as fast as the fastest there is, and at least twice as fast as it was. Leaves
/// the upgrades in `problem`.
pub(super) fn ideas(scenario: &Scenario, problem: &mut Problem) -> Vec<Idea> {
    let fastest = scenario.disks.iter().map(|disk| disk.access_ms.millionths()).min().unwrap_or(1);
    let upgraded: Vec<i64> =
        problem.disks.iter().map(|it| (it.access / 2).clamp(1, fastest)).collect();
    let (response, suspects) = solve(problem, &upgraded);

    let tries = (MOST_WORK / (problem.copies.len() + problem.disks.len())).max(1);
    let alone = |&disk: &usize| {
        let was = std::mem::replace(&mut problem.disks[disk].access, upgraded[disk]);
        let response = problem.response(&fast::solve(problem, &mut Silent).disk_of);
        problem.disks[disk].access = was;
        (response, disk)
    };
    let chosen = match suspects.iter().take(tries).map(alone).min() {
        Some((after, disk)) if after < response => vec![disk],
        _ => together(problem, &upgraded, response),
    };

    let id = |disk: usize| problem.disk_id(disk as u32);
    let told =
        |&disk: &usize| format!("{} to {} a read", quoted(id(disk)), milliseconds(upgraded[disk]));
    let why = match chosen.len() {
        0 => return Vec::new(),
        _ if suspects.len() > tries => "",
        1 => " No other single upgrade helps more.",
        _ => " No single upgrade helps.",
    };
    let upgrade =
        |&disk: &usize| (id(disk).into(), Amount::from_millionths(upgraded[disk]).to_string());
    vec![Idea {
        sentence: format!("Upgrade {}.{why}", listed(chosen.iter().map(told), MOST_NAMED)),
        edit: Edit { upgrades: chosen.iter().map(upgrade).collect(), ..Edit::default() },
    }]
}

/// Upgrades a disk of each bottleneck in turn, until the response falls. Empty if it does not.
fn together(problem: &mut Problem, upgraded: &[i64], response: i64) -> Vec<usize> {
    let mut chosen = Vec::new();
    loop {
        let (now, suspects) = solve(problem, upgraded);
        match suspects.first() {
            _ if now < response => return chosen,
            Some(&disk) if chosen.len() < MOST_UPGRADES => {
                problem.disks[disk].access = upgraded[disk];
                chosen.push(disk);
            }
            _ => return Vec::new(),
        }
    }
}

/// The response, and the bottleneck's disks that an upgrade lets read more before it, most first.
fn solve(problem: &Problem, upgraded: &[i64]) -> (i64, Vec<usize>) {
    let schedule = fast::solve(problem, &mut Silent);
    let response = problem.response(&schedule.disk_of);
    let proof = Proof::new(problem, &schedule.bottleneck.unwrap_or_default(), response);
    let gain = |disk: usize| {
        let mut timing = problem.disks[disk];
        let before = timing.capacity(response - 1);
        timing.access = upgraded[disk];
        timing.capacity(response - 1).min(timing.holds) - before
    };
    let disks = proof.disks.iter().map(|&disk| disk as usize);
    let mut suspects: Vec<usize> = disks.filter(|&disk| gain(disk) > 0).collect();
    suspects.sort_by_key(|&disk| -gain(disk));
    (response, suspects)
}
