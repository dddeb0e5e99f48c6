//! What can be measured, swept and failed in a workload.

use std::collections::HashMap;

use super::{
    Algorithm, MOST_PARTITIONS, Placement, Scenario, Workload,
    answer::{Answer, Partitioning},
    partition_name,
};
use crate::{
    amount::Amount,
    kind::what_if::{
        Adjustable, Choice, Damage, Ending, FailureMode, Measure, Parameter, Solved, Summary,
        Target, WhatIf, count_of, scaled,
    },
    wording::grouped,
};

impl WhatIf for Workload {
    const QUICKEST_FIRST: &'static [Algorithm] = &[
        Algorithm::Random,
        Algorithm::RandomThreeWay,
        Algorithm::Hpa,
        Algorithm::Ds,
        Algorithm::Ihpa,
        Algorithm::Pra,
        Algorithm::SdaThreeWay,
        Algorithm::PraThreeWay,
        Algorithm::IhpaThreeWay,
        Algorithm::Lmbr,
        Algorithm::Best,
    ];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Item", "Partitions"];
    const PLACES_ARE_ALIKE: bool = true;

    fn measures(answer: &Answer) -> Vec<Measure> {
        let Some(Partitioning { average_span, placement, .. }) = &answer.partitioning else {
            return Vec::new();
        };
        measures(*average_span, placement.iter().map(Vec::len).sum())
    }

    fn choices(scenario: &Scenario, answer: &Answer) -> Vec<Choice> {
        let unplaced = |item: &super::Item| Choice { subject: item.id.clone(), places: Vec::new() };
        let mut choices: Vec<_> = scenario.items.iter().map(unplaced).collect();
        for (item, partition) in copies(scenario, answer) {
            choices[item as usize].places.push(partition_name(partition));
        }
        choices
    }

    fn parameters(scenario: &Scenario) -> Vec<Adjustable<Scenario>> {
        let (now, capacity) = (partitions(scenario), scenario.capacity.unwrap_or_default());
        let most = (2 * now).min(MOST_PARTITIONS) as usize;
        let range = [scaled(capacity, 50), scaled(capacity, 300)];
        vec![
            Parameter::count("Partitions", now.div_ceil(2) as usize, most)
                .set_by(|it: &mut Scenario, count| it.partitions = Some(count_of(count))),
            Parameter::amount("Capacity", "each partition", "", range)
                .set_by(|it: &mut Scenario, value| it.capacity = Some(value)),
        ]
    }

    fn failure_modes(scenario: &Scenario) -> Vec<FailureMode> {
        vec![FailureMode {
            noun: "partition",
            meaning: "The partition's copies are gone, and queries use those that remain. An item \
                      with no other copy is lost. Trying the failure places everything again on one \
                      partition fewer.",
            loses: "item",
            targets: Target::each((0..partitions(scenario)).map(partition_name)),
        }]
    }

    fn fail(scenario: &Scenario, _: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        if let Some(count) = failed.partitions.as_mut().filter(|count| index < **count as usize) {
            // A scenario must have a partition, so the last one stays, and holds nothing.
            match *count {
                1 => failed.capacity = Some(Amount::ZERO),
                _ => *count -= 1,
            }
        }
        failed
    }

    fn damage(
        &Solved { scenario, problem, answer }: &Solved<Self>,
        _: usize,
        index: usize,
    ) -> Damage {
        let survivors = copies(scenario, answer)
            .into_iter()
            .filter(|&(_, partition)| partition as usize != index);
        let placement = Placement::of(problem, survivors);
        let lost = problem.unstored(&placement);
        let after = if lost.is_empty() {
            let measures =
                measures(problem.average_span(&placement), placement.copy_count() as usize);
            Summary { ending: Ending::Feasible, reason: None, measures }
        } else {
            let is_lost = |&item: &u32| placement.copies(item) == 0;
            let fails = |&query: &u32| problem.graph.items_of(query).iter().any(is_lost);
            let (failing, all) =
                (problem.graph.queries().filter(fails).count(), scenario.queries.len());
            let reason =
                format!("{} of the {} queries cannot be answered", grouped(failing), grouped(all));
            Summary::unsolved(Ending::Infeasible, reason)
        };
        let names = lost.into_iter().map(|item| problem.item_id(item).into()).collect();
        Damage { after: Some(after), ..Damage::losing(names) }
    }
}

fn measures(average_span: Amount, copies: usize) -> Vec<Measure> {
    vec![Measure::new("Average span", "", average_span), Measure::count("Copies", copies).aside()]
}

fn partitions(scenario: &Scenario) -> u32 {
    scenario.partitions.unwrap_or(0).min(MOST_PARTITIONS)
}

/// The item and the partition of every copy.
fn copies(scenario: &Scenario, answer: &Answer) -> Vec<(u32, u32)> {
    let positions: HashMap<&String, u32> =
        scenario.items.iter().map(|it| &it.id).zip(0..).collect();
    let mut copies = Vec::new();
    for (partition, ids) in
        (0..).zip(answer.partitioning.iter().flat_map(|stored| &stored.placement))
    {
        copies.extend(ids.iter().map(|id| (positions[id], partition)));
    }
    copies
}
