//! What can be measured, swept and failed in racks.

use super::{Algorithm, Failure, Racks, Scenario, Source, answer::Answer};
use crate::kind::what_if::{
    Adjustable, Choice, Damage, FailureMode, Measure, Parameter, Solved, Target, WhatIf, count_of,
    scale_all,
};

const RACKS: usize = 1;

impl WhatIf for Racks {
    const QUICKEST_FIRST: &'static [Algorithm] = &[
        Algorithm::Random,
        Algorithm::Hadoop,
        Algorithm::Hqfr,
        Algorithm::Optimal,
        Algorithm::CMcmfr,
        Algorithm::Mcmfr,
    ];
    const CHOICE_HEADINGS: [&'static str; 2] = ["Request", "Nodes"];

    fn measures(answer: &Answer) -> Vec<Measure> {
        vec![
            Measure::count("Unplaced copies", answer.unplaced),
            Measure::count("Late copies", answer.violations),
            Measure::new("Cost", "ms", answer.cost_ms),
            Measure::new("Average recovery", "ms", answer.average_recovery_ms).aside(),
            Measure::new("Worst recovery", "ms", answer.worst_recovery_ms).aside(),
        ]
    }

    fn choices(_: &Scenario, answer: &Answer) -> Vec<Choice> {
        Choice::of_each(&answer.placement.0)
    }

    fn parameters(scenario: &Scenario) -> Vec<Adjustable<Scenario>> {
        let replicas = scenario.replicas.min(97) as usize + 3;
        vec![
            Parameter::count("Replicas", 1, replicas)
                .set_by(|it: &mut Scenario, count| it.replicas = count_of(count)),
            Parameter::percent("All deadlines", 25, 175).set_by(|it: &mut Scenario, percent| {
                scale_all(it.requests.iter_mut().map(|request| &mut request.deadline_ms), percent);
            }),
            Parameter::count("Space on every node", 1, 10).set_by(|it: &mut Scenario, count| {
                it.nodes.iter_mut().for_each(|node| node.space = count_of(count).into());
            }),
            Parameter::percent("All link times", 0, 300).set_by(|it: &mut Scenario, percent| {
                scale_all(it.racks.iter_mut().map(|rack| &mut rack.link_ms), percent);
            }),
        ]
    }

    fn failure_modes(scenario: &Scenario) -> Vec<FailureMode> {
        vec![
            FailureMode {
                noun: "node",
                meaning: "The node can hold no copy, and all copies are placed again. A block is \
                          lost if its original was there and it had no copy.",
                loses: "block",
                targets: Target::each(scenario.nodes.iter().map(|node| node.id.clone())),
            },
            FailureMode {
                noun: "rack",
                meaning: "The rack's nodes can hold no copy, though its links still work, and all \
                          copies are placed again. A block is lost if its original was there and \
                          it had no copy.",
                loses: "block",
                targets: Target::each(scenario.racks.iter().map(|rack| rack.id.clone())),
            },
        ]
    }

    fn fail(scenario: &Scenario, mode: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        let rack = scenario.racks.get(index).map(|rack| &rack.id);
        for (position, node) in failed.nodes.iter_mut().enumerate() {
            if if mode == RACKS { rack == Some(&node.rack) } else { position == index } {
                node.space = 0;
            }
        }
        failed
    }

    fn damage(Solved { problem, answer, .. }: &Solved<Self>, mode: usize, index: usize) -> Damage {
        let failure = if mode == RACKS { Failure::Rack } else { Failure::Node }(index as u32);
        let touched = problem.recoveries(&answer.copies, failure).into_iter();
        let lost = touched.filter(|block| block.source == Source::Lost);
        Damage::losing(lost.map(|it| problem.requests[it.request as usize].id.clone()).collect())
    }
}
