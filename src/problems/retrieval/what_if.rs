//! What can be measured, swept and failed in retrieval.

use super::{Algorithm, Disk, Retrieval, Scenario, answer::Answer, failures::Failures};
use crate::{
    amount::Amount,
    kind::what_if::{
        Adjustable, Choice, Damage, FailureMode, MOST_OFFERED, Measure, Parameter, Solved, Target,
        WhatIf, count_of, scaled,
    },
};

const SITES: usize = 1;

impl WhatIf for Retrieval {
    const QUICKEST_FIRST: &'static [Algorithm] = &[
        Algorithm::FirstCopy,
        Algorithm::Greedy,
        Algorithm::Fast,
        Algorithm::PushRelabel,
        Algorithm::PushRelabelSynchronous,
        Algorithm::BlackBox,
        Algorithm::PushRelabelParallel,
        Algorithm::FordFulkersonBasic,
        Algorithm::FordFulkerson,
        Algorithm::PushRelabelIncremental,
    ];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Bucket", "Disk"];

    fn measures(answer: &Answer) -> Vec<Measure> {
        response_time(answer.response_ms)
    }

    fn choices(_: &Scenario, answer: &Answer) -> Vec<Choice> {
        let reads = answer.assignment.0.iter().cloned();
        reads.map(|(subject, disk)| Choice { subject, places: vec![disk] }).collect()
    }

    fn parameters(scenario: &Scenario) -> Vec<Adjustable<Scenario>> {
        let Scenario { sites, disks, buckets, query, .. } = scenario;
        // A wait matters until it is longer than a few of the slowest reads.
        let slowest = disks.iter().map(|disk| disk.access_ms).max().unwrap_or(Amount::whole(1));
        let wait = |now| [Amount::ZERO, scaled(slowest, 500).max(scaled(now, 200))];
        let mut all = Vec::new();
        for (index, site) in sites.iter().enumerate().take(MOST_OFFERED) {
            let delay = Parameter::amount("Delay", &site.id, "ms", wait(site.delay_ms));
            all.push(delay.set_by(move |it: &mut Scenario, time| it.sites[index].delay_ms = time));
        }
        let read = query.as_ref().map_or(buckets.len(), Vec::len);
        let copies = buckets.iter().map(|bucket| bucket.disks.len()).max().unwrap_or(0);
        all.push(Parameter::count("Buckets read", read.min(1), read).set_by(
            |it: &mut Scenario, count| {
                let every = || it.buckets.iter().map(|bucket| bucket.id.clone()).collect();
                it.query.get_or_insert_with(every).truncate(count_of(count) as usize);
            },
        ));
        all.push(Parameter::count("Copies kept", copies.min(1), copies).set_by(
            |it: &mut Scenario, count| {
                it.buckets
                    .iter_mut()
                    .for_each(|bucket| bucket.disks.truncate(count_of(count) as usize));
            },
        ));
        for (index, disk) in disks.iter().enumerate().take(MOST_OFFERED) {
            let range = [scaled(disk.access_ms, 25), scaled(disk.access_ms, 275)];
            let access = Parameter::amount("Access time", &disk.id, "ms", range);
            let load = Parameter::amount("Load", &disk.id, "ms", wait(disk.load_ms));
            all.push(
                access.set_by(move |it: &mut Scenario, time| it.disks[index].access_ms = time),
            );
            all.push(load.set_by(move |it: &mut Scenario, time| it.disks[index].load_ms = time));
        }
        all
    }

    fn failure_modes(scenario: &Scenario) -> Vec<FailureMode> {
        let mut disks = Target::each(scenario.disks.iter().map(|disk| disk.id.clone()));
        disks.retain(|target| !scenario.disks[target.index].offline);
        vec![
            FailureMode {
                noun: "disk",
                meaning: "The disk goes offline, and the query is scheduled again. A bucket with no \
                          other copy online is lost, whether or not this query reads it.",
                loses: "bucket",
                targets: disks,
            },
            FailureMode {
                noun: "site",
                meaning: "All of the site's disks go offline, and the query is scheduled again. A \
                          bucket with no copy online elsewhere is lost.",
                loses: "bucket",
                targets: Target::each(scenario.sites.iter().map(|site| site.id.clone())),
            },
        ]
    }

    fn fail(scenario: &Scenario, mode: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        for (position, disk) in failed.disks.iter_mut().enumerate() {
            disk.offline = !survives(scenario, position, mode, index);
        }
        failed
    }

    fn damages<'a>(
        Solved { scenario, problem, answer }: Solved<'a, Self>,
    ) -> Box<dyn Fn(usize, usize) -> Damage + Sync + 'a> {
        let failures = Failures::new(scenario, problem, answer);
        Box::new(move |mode, index| {
            let disks = 0..scenario.disks.len();
            failures.without(
                &disks.filter(|&it| !survives(scenario, it, mode, index)).collect::<Vec<_>>(),
            )
        })
    }
}

pub(super) fn response_time(response: Amount) -> Vec<Measure> {
    vec![Measure::new("Response time", "ms", response)]
}

fn survives(scenario: &Scenario, position: usize, mode: usize, index: usize) -> bool {
    let Disk { site, offline, .. } = &scenario.disks[position];
    let fails = match mode {
        SITES => scenario.sites.get(index).is_some_and(|it| site.as_ref() == Some(&it.id)),
        _ => position == index,
    };
    !offline && !fails
}
