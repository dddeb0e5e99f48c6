//! What can be measured, swept and failed in retrieval.

use std::collections::HashSet;

use super::{Algorithm, Bucket, Disk, Retrieval, Scenario, answer::Answer};
use crate::{
    amount::Amount,
    problems::what_if::{
        Choice, Damage, MOST_OFFERED, Measure, Parameter, Solved, Sort, Target, WhatIf, count_of,
        scaled,
    },
};

const SITES: usize = 1;

#[derive(Clone, Copy)]
pub enum Knob {
    CopiesKept,
    BucketsRead,
    Delay(usize),
    Access(usize),
    Load(usize),
}

impl WhatIf for Retrieval {
    const QUICKEST_FIRST: &'static [Algorithm] = &[
        Algorithm::FirstCopy,
        Algorithm::Greedy,
        Algorithm::Fast,
        Algorithm::PushRelabel,
        Algorithm::BlackBox,
        Algorithm::PushRelabelParallel,
        Algorithm::FordFulkersonBasic,
        Algorithm::FordFulkerson,
        Algorithm::PushRelabelIncremental,
    ];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Bucket", "Disk"];

    type Knob = Knob;

    fn measures(answer: &Answer) -> Vec<Measure> {
        vec![Measure::new("Response time", "ms", answer.response_ms)]
    }

    fn choices(_: &Scenario, answer: &Answer) -> Vec<Choice> {
        let reads = answer.assignment.0.iter().cloned();
        reads.map(|(subject, disk)| Choice { subject, places: vec![disk] }).collect()
    }

    fn knobs(scenario: &Scenario) -> Vec<(Knob, Parameter)> {
        let Scenario { sites, disks, buckets, query, .. } = scenario;
        // A wait matters until it is longer than a few of the slowest reads.
        let slowest = disks.iter().map(|disk| disk.access_ms).max().unwrap_or(Amount::whole(1));
        let wait = |now| [Amount::ZERO, scaled(slowest, 500).max(scaled(now, 200))];
        let mut knobs = Vec::new();
        for (index, site) in sites.iter().enumerate().take(MOST_OFFERED) {
            let delay = Parameter::amount("Delay", &site.id, "ms", wait(site.delay_ms));
            knobs.push((Knob::Delay(index), delay));
        }
        let read = query.as_ref().map_or(buckets.len(), Vec::len);
        let copies = buckets.iter().map(|bucket| bucket.disks.len()).max().unwrap_or(0);
        knobs.push((Knob::BucketsRead, Parameter::count("Buckets read", read.min(1), read)));
        knobs.push((Knob::CopiesKept, Parameter::count("Copies kept", copies.min(1), copies)));
        for (index, disk) in disks.iter().enumerate().take(MOST_OFFERED) {
            let range = [scaled(disk.access_ms, 25), scaled(disk.access_ms, 275)];
            let access = Parameter::amount("Access time", &disk.id, "ms", range);
            let load = Parameter::amount("Load", &disk.id, "ms", wait(disk.load_ms));
            knobs.extend([(Knob::Access(index), access), (Knob::Load(index), load)]);
        }
        knobs
    }

    fn turn(scenario: &mut Scenario, knob: Knob, value: Amount) {
        let (Scenario { sites, disks, buckets, query, .. }, count) =
            (scenario, count_of(value) as usize);
        match knob {
            Knob::CopiesKept => buckets.iter_mut().for_each(|it| it.disks.truncate(count)),
            Knob::BucketsRead => query
                .get_or_insert_with(|| buckets.iter().map(|it| it.id.clone()).collect())
                .truncate(count),
            Knob::Delay(site) => sites[site].delay_ms = value,
            Knob::Access(disk) => disks[disk].access_ms = value,
            Knob::Load(disk) => disks[disk].load_ms = value,
        }
    }

    fn sorts(scenario: &Scenario) -> Vec<Sort> {
        let mut disks = Target::each(scenario.disks.iter().map(|disk| disk.id.clone()));
        disks.retain(|target| !scenario.disks[target.index].offline);
        vec![
            Sort {
                noun: "disk",
                meaning: "The disk goes offline, and the query is scheduled again. A bucket with no \
                          other copy online is lost, whether or not this query reads it.",
                loses: "bucket",
                targets: disks,
            },
            Sort {
                noun: "site",
                meaning: "All of the site's disks go offline, and the query is scheduled again. A \
                          bucket with no copy online elsewhere is lost.",
                loses: "bucket",
                targets: Target::each(scenario.sites.iter().map(|site| site.id.clone())),
            },
        ]
    }

    fn fail(scenario: &Scenario, sort: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        for (position, disk) in failed.disks.iter_mut().enumerate() {
            disk.offline = !survives(scenario, position, sort, index);
        }
        failed
    }

    fn damage(&Solved { scenario, .. }: &Solved<Self>, sort: usize, index: usize) -> Damage {
        let ids_where = |keeps: &dyn Fn(usize, &Disk) -> bool| -> HashSet<&String> {
            let disks = scenario.disks.iter().enumerate();
            disks.filter(|&(position, disk)| keeps(position, disk)).map(|it| &it.1.id).collect()
        };
        let before = ids_where(&|_, disk| !disk.offline);
        let after = ids_where(&|position, _| survives(scenario, position, sort, index));
        let is_on = |bucket: &Bucket, disks: &HashSet<&String>| {
            bucket.disks.iter().any(|disk| disks.contains(disk))
        };
        let lost = scenario.buckets.iter().filter(|it| !is_on(it, &after) && is_on(it, &before));
        Damage::losing(lost.map(|bucket| bucket.id.clone()).collect())
    }
}

fn survives(scenario: &Scenario, position: usize, sort: usize, index: usize) -> bool {
    let Disk { site, offline, .. } = &scenario.disks[position];
    let fails = match sort {
        SITES => scenario.sites.get(index).is_some_and(|it| site.as_ref() == Some(&it.id)),
        _ => position == index,
    };
    !offline && !fails
}
