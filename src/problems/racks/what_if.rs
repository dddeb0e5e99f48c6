//! What can be measured, swept and failed in racks.

use super::{Algorithm, Failure, Racks, Scenario, Source, answer::Answer};
use crate::{
    amount::Amount,
    problems::what_if::{
        Choice, Damage, Measure, Parameter, Solved, Sort, Target, WhatIf, count_of, scaled,
    },
};

const RACKS: usize = 1;

#[derive(Clone, Copy)]
pub enum Knob {
    Replicas,
    Deadlines,
    Space,
    Links,
}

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

    type Knob = Knob;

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

    fn knobs(scenario: &Scenario) -> Vec<(Knob, Parameter)> {
        let replicas = scenario.replicas.min(97) as usize + 3;
        vec![
            (Knob::Replicas, Parameter::count("Replicas", 1, replicas)),
            (Knob::Deadlines, Parameter::percent("All deadlines", 25, 175)),
            (Knob::Space, Parameter::count("Space on every node", 1, 10)),
            (Knob::Links, Parameter::percent("All link times", 0, 300)),
        ]
    }

    fn turn(scenario: &mut Scenario, knob: Knob, value: Amount) {
        let (Scenario { replicas, racks, nodes, requests, .. }, count) =
            (scenario, count_of(value));
        let scale = |amount: &mut Amount| *amount = scaled(*amount, count);
        match knob {
            Knob::Replicas => *replicas = count,
            Knob::Deadlines => requests.iter_mut().for_each(|it| scale(&mut it.deadline_ms)),
            Knob::Space => nodes.iter_mut().for_each(|node| node.space = count.into()),
            Knob::Links => racks.iter_mut().for_each(|rack| scale(&mut rack.link_ms)),
        }
    }

    fn sorts(scenario: &Scenario) -> Vec<Sort> {
        vec![
            Sort {
                noun: "node",
                meaning: "The node can hold no copy, and all copies are placed again. A block is \
                          lost if its original was there and it had no copy.",
                loses: "block",
                targets: Target::each(scenario.nodes.iter().map(|node| node.id.clone())),
            },
            Sort {
                noun: "rack",
                meaning: "The rack's nodes can hold no copy, though its links still work, and all \
                          copies are placed again. A block is lost if its original was there and \
                          it had no copy.",
                loses: "block",
                targets: Target::each(scenario.racks.iter().map(|rack| rack.id.clone())),
            },
        ]
    }

    fn fail(scenario: &Scenario, sort: usize, index: usize) -> Scenario {
        let mut failed = scenario.clone();
        let rack = scenario.racks.get(index).map(|rack| &rack.id);
        for (position, node) in failed.nodes.iter_mut().enumerate() {
            if if sort == RACKS { rack == Some(&node.rack) } else { position == index } {
                node.space = 0;
            }
        }
        failed
    }

    fn damage(Solved { problem, answer, .. }: &Solved<Self>, sort: usize, index: usize) -> Damage {
        let failure = if sort == RACKS { Failure::Rack } else { Failure::Node }(index as u32);
        let touched = problem.recoveries(&answer.copies, failure).into_iter();
        let lost = touched.filter(|block| block.source == Source::Lost);
        Damage::losing(lost.map(|it| problem.requests[it.request as usize].id.clone()).collect())
    }
}
